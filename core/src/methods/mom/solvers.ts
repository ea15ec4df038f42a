// The choice between the whole matrix and its compressed form.
import { InputError } from '../../errors.ts';
import { compressedCost } from '../../integral/surface/compressed-cost.ts';
import { CompressedSurfaceSolver } from '../../integral/surface/compressed-solver.ts';
import { denseCost } from '../../integral/surface/dense-cost.ts';
import { DenseSurfaceSolver } from '../../integral/surface/dense-solver.ts';
import type { SolverCost, SurfaceSystem } from '../../integral/surface/system.ts';
import type { Engine } from '../../numerics/engine.ts';
import { TRIAL_ALLOWANCE } from '../../numerics/hierarchical/solver.ts';
import { formatBytes, formatCount, formatDuration, formatNumber } from '../../wording.ts';
import type { Scheme } from './extensions.ts';
import { DEFAULT_TOLERANCE } from './settings.ts';
import type { SurfaceStudy } from './study.ts';

/** The whole matrix is exact, so it is kept unless it takes this many times as long, and that is worth saving. */
const [SLOWER, NOTICEABLE_SECONDS] = [2, 20];
/** The error of a solution that deserves a warning, where nothing is left out of the matrix. */
const DENSE_ERROR = 1e-5;

export interface ChosenSolver {
  readonly scheme: Scheme;
  readonly cost: SolverCost;
  /** Which and why, for the report. */
  readonly reason: string;
  /** Its solutions should be this exact. */
  readonly allowedError: number;
  readonly isCompressed: boolean;
}

/** What a study takes beside its solver. */
export interface Demand {
  readonly otherBytes: number;
  readonly factorisations: number;
  /** At each of them. */
  readonly vectors: number;
}

const whole = (fills: number): Scheme => ({
  name: 'dense',
  cost: (system, engine) => denseCost(system, engine, fills),
  solver: (pool) => new DenseSurfaceSolver(pool, fills),
});

const compressed = (tolerance: number, memoryLimit: number): Scheme => ({
  name: `compressed to ${formatNumber(tolerance)}`,
  cost: (system, engine) => compressedCost(system, tolerance, engine),
  solver: (pool) => new CompressedSurfaceSolver(pool, tolerance, memoryLimit),
});

/** A fast sweep would mistake the noise of compression for a response, so it gets a finer one. */
const toleranceOf = ({ type, tolerance = DEFAULT_TOLERANCE }: SurfaceStudy): number =>
  type === 'driven' ? tolerance / 10 : tolerance;

type Candidate = Omit<ChosenSolver, 'reason'> & { readonly bytes: number; readonly seconds: number };

/** `least` is the smallest of the solvers allowed, and `barred` one that the settings rule out. */
function refuse(system: SurfaceSystem, least: Candidate, barred: string | undefined, engine: Engine): InputError {
  const other = least.bytes - least.cost.bytes;
  const room = (0.9 * engine.memoryLimit - other) / least.cost.bytes;
  // The whole matrix grows as the square of the unknowns, and the compressed one at least as fast as they do.
  const share = room > 0 ? Math.min(0.9, least.isCompressed ? room : Math.sqrt(room)) : 0;
  const count = formatCount(Number((share * system.size).toPrecision(2)));
  const ways = [
    barred,
    share > 0 && `about ${count} unknowns (triangles ${formatNumber(share ** -0.5, 2)} times as large)`,
    `this study with ${formatBytes(1.1 * least.bytes)} of memory`,
  ].filter(Boolean);
  const problem =
    `${formatCount(system.size)} unknowns need about ${formatBytes(least.bytes)} of memory` +
    `${least.isCompressed ? ' when compressed' : ''}, and ${formatBytes(engine.memoryLimit)} is available`;
  return new InputError(problem, {
    remedy: `What would fit: ${ways.join('; or ')}. ${engine.memoryAdvice ?? ''}`.trim(),
  });
}

/** Throws an `InputError`, saying what would fit, if no solver that the study allows does. */
export function chooseSolver(
  system: SurfaceSystem,
  study: SurfaceStudy,
  { otherBytes, factorisations, vectors }: Demand,
  engine: Engine,
  own?: Scheme,
): ChosenSolver {
  const weigh = (scheme: Scheme, allowedError: number, isCompressed = false): Candidate => {
    const cost = scheme.cost(system, engine);
    const seconds = factorisations * (cost.fillSeconds + cost.factorSeconds + vectors * cost.secondsPerVector);
    return { scheme, cost, allowedError, isCompressed, seconds, bytes: otherBytes + cost.bytes };
  };
  const fits = ({ bytes }: Candidate): boolean => bytes <= engine.memoryLimit;
  const taken = (candidate: Candidate, why: string): ChosenSolver => ({
    ...candidate,
    reason: `${candidate.scheme.name}${why && `, ${why}`}`,
  });
  if (own) {
    const only = weigh(own, DENSE_ERROR);
    if (fits(only)) return taken(only, '');
    throw refuse(system, only, undefined, engine);
  }

  const { solver = 'auto' } = study;
  const dense = weigh(whole(factorisations), DENSE_ERROR);
  if (solver === 'dense' && fits(dense)) return taken(dense, 'as the study asks');
  if (solver === 'auto' && fits(dense) && dense.seconds < NOTICEABLE_SECONDS)
    return taken(dense, 'since the whole matrix fits in memory and is quick');
  const tolerance = toleranceOf(study);
  const small = weigh(compressed(tolerance, engine.memoryLimit - otherBytes), TRIAL_ALLOWANCE * tolerance, true);
  if (solver === 'compressed' && fits(small)) return taken(small, 'as the study asks');
  if (solver !== 'auto') {
    const [asked, other] = solver === 'dense' ? [dense, small] : [small, dense];
    throw refuse(system, asked, fits(other) ? '"solver": "auto"' : undefined, engine);
  }
  if (!fits(dense)) {
    if (fits(small)) return taken(small, `since the whole matrix would need ${formatBytes(dense.bytes)}`);
    throw refuse(system, small.bytes < dense.bytes ? small : dense, undefined, engine);
  }
  return fits(small) && dense.seconds > SLOWER * small.seconds
    ? taken(small, `since the whole matrix would take about ${formatDuration(dense.seconds)}`)
    : taken(dense, 'since the whole matrix fits in memory and compression would save little time');
}
