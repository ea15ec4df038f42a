// The tolerance that an iteration on the whole matrix needs, and doubts about a study's iteration settings.
import type { Warning } from '../../../errors.ts';
import { cellSize } from '../../../mesh/measure.ts';
import { wavenumberAt } from '../../../numerics/constants.ts';
import { isKrylovMethod } from '../../../numerics/krylov/methods.ts';
import { formatList } from '../../../results/labels.ts';
import { quote } from '../../../suggest.ts';
import type { Review } from '../../method.ts';
import { rangeOf } from '../../rcs.ts';
import { joinReviews, warned } from '../../review.ts';
import type { Region } from '../region.ts';
import type { FemStudy } from '../settings.ts';

/** The default; that above which weak returns may be off by more than 0.05 dB; and the least that rounding allows. */
const [USUAL, SAFE, ATTAINABLE] = [1e-7, 1e-5, 1e-12];
/** In radians: 30 cells to a wavelength. */
const SMALL_CELL = 0.2;
const SAMPLED_CELLS = 1000;

/** The matrix holds a gradient field only by (kh)², so in small cells a residual hides that much more of it. */
function tighteningFor({ model, cells }: Region, study: FemStudy): number {
  const stride = Math.ceil(cells.length / SAMPLED_CELLS);
  const sample = cells.filter((_, i) => i % stride === 0);
  const sizes = Float64Array.from(sample, (cell) => cellSize(model.mesh, cell)).sort();
  const phase = wavenumberAt(rangeOf(study.frequency)[0]) * sizes[sizes.length >> 1];
  return Math.min(1, 10 ** Math.round(2 * Math.log10(phase / SMALL_CELL)));
}

const rounded = (tolerance: number): number => Number(tolerance.toPrecision(1));

export const toleranceFor = (region: Region, study: FemStudy): number =>
  study.iteration.tolerance ?? Math.max(ATTAINABLE, rounded(USUAL * tighteningFor(region, study)));

/** Whether an iteration on the whole matrix can be expected to reach its tolerance, and the result then be trusted. */
export function isDependable(region: Region, study: FemStudy): boolean {
  const tightening = tighteningFor(region, study);
  return rounded(USUAL * tightening) >= ATTAINABLE && toleranceFor(region, study) <= rounded(SAFE * tightening);
}

/** `hasAperture` tells that the preconditioner "auto" is a factorisation, which solves for the gradients itself. */
function reviewTolerance(region: Region, study: FemStudy, hasAperture: boolean): Review {
  const { solver, iteration } = study;
  const isOnWhole =
    solver === 'multigrid' || (isKrylovMethod(solver) && !(hasAperture && iteration.preconditioner === 'auto'));
  const tolerance = isOnWhole ? toleranceFor(region, study) : iteration.tolerance;
  const safe = isOnWhole ? rounded(SAFE * tighteningFor(region, study)) : SAFE;
  if (tolerance === undefined || tolerance <= safe) return warned([]);
  const reason = safe < SAFE ? ' for cells so small against the wavelength' : '';
  const remedy =
    safe < ATTAINABLE
      ? 'Set "solver" to "direct".'
      : `Set "iteration.tolerance" to ${safe.toExponential(0)} or less, or leave it out.`;
  const message =
    `The iteration's tolerance of ${tolerance.toExponential(1)} is loose${reason}: weak returns, nulls and resonances ` +
    `may be off by more than 0.05 dB. ${remedy}`;
  return warned([{ message }]);
}

/** Of settings that have no effect on the study's solver, and of a tolerance too loose to trust. */
export function reviewIteration(region: Region, study: FemStudy, hasAperture: boolean): Review {
  const { solver, iteration } = study;
  const { preconditioner, blockSize, blocks, tolerance, steps } = iteration;
  const isPreconditioned = isKrylovMethod(solver);
  const isDirect = ['direct', 'disk', 'frontal'].includes(solver);
  const idle = Object.entries({
    preconditioner: preconditioner !== 'auto' && !isPreconditioned,
    blockSize: blockSize !== undefined && !(isPreconditioned && preconditioner === 'block-diagonal'),
    blocks: blocks !== undefined && !(isPreconditioned && preconditioner === 'block-ilu'),
    tolerance: tolerance !== undefined && isDirect,
    steps: steps !== undefined && isDirect,
  }).flatMap(([key, isIdle]) => (isIdle ? [quote(`iteration.${key}`)] : []));

  const warnings: Warning[] = [];
  if (idle.length > 0) {
    const chosen = `the solver ${quote(solver)}${isPreconditioned ? ` and the preconditioner ${quote(preconditioner)}` : ''}`;
    const [verb, pronoun] = idle.length > 1 ? ['have', 'them'] : ['has', 'it'];
    warnings.push({ message: `${formatList(idle)} ${verb} no effect with ${chosen}. Remove ${pronoun}.` });
  }
  return joinReviews(warned(warnings), isDirect ? warned([]) : reviewTolerance(region, study, hasAperture));
}
