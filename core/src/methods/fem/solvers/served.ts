// Which solvers serve which models, and which of them have a use for which settings.
import { InputError } from '../../../errors.ts';
import { isKrylovMethod } from '../../../numerics/krylov/methods.ts';
import { quote } from '../../../suggest.ts';
import type { Review } from '../../method.ts';
import { warned } from '../../review.ts';
import { schemeOf } from '../cavity/gcr/scheme.ts';
import type { FemStudy } from '../settings.ts';

type Boundary = 'absorbing' | 'aperture' | 'exact';

function requireServed({ name, solver, order }: FemStudy, boundary: Boundary): void {
  const refuse = (why: string, remedy: string): InputError =>
    new InputError(`the study ${quote(name)} cannot use the solver "${solver}": ${why}`, { remedy });
  if (solver === 'auto' || solver === 'direct') return;
  if (boundary === 'exact') {
    if (solver === 'bicg') return;
    throw refuse(
      'the volume within an exact boundary is always factored in memory',
      'Set "solver" to "auto". For a large surface, set "solver" in "integral" to "compressed".',
    );
  }
  if (boundary === 'absorbing' && (solver === 'gcr' || solver === 'frontal')) {
    throw refuse(
      'it serves cavities, and no surface is an "aperture"',
      'Set "solver" to "auto", or to "multigrid" or "disk" to save memory.',
    );
  }
  if (solver === 'multigrid' && order === 1) {
    throw refuse(
      'it factors the elements of order 1 and iterates on the higher orders, and this study has none',
      'Use order 2 on cells twice as large, or set "solver" to "disk" to save memory.',
    );
  }
}

function whyPrecisionIsIdle(study: FemStudy, boundary: Boundary): string | undefined {
  const { solver } = study;
  if (boundary === 'exact') return 'the volume within an exact boundary is always factored in double precision';
  if (solver === 'frontal' || isKrylovMethod(solver)) return `the solver "${solver}" always works in double precision`;
  if (solver === 'gcr' && schemeOf(study).nesting?.inner.solver !== 'factor')
    return 'this GCR does not factor the interior';
  return undefined;
}

/** Throws if the study names a solver that cannot serve a volume with this outer boundary. */
export function reviewSolverSetting(study: FemStudy, boundary: Boundary): Review {
  requireServed(study, boundary);
  const { solver, precision, iteration } = study;
  const why = precision !== 'auto' && whyPrecisionIsIdle(study, boundary);
  const isExact = boundary === 'exact';
  const messages = [
    isExact &&
      solver === 'bicg' &&
      'BiCG does not serve an exact boundary, so this study is solved directly. Set "solver" to "auto".',
    why && `"precision" has no effect: ${why}. Remove it.`,
    isExact &&
      Object.values(iteration).some((value) => value !== undefined && value !== 'auto') &&
      'The "iteration" settings have no effect within an exact boundary. Remove them.',
  ];
  return warned(messages.flatMap((message) => (message ? [{ message }] : [])));
}
