// Which solvers serve which models.
import { InputError } from '../../../errors.ts';
import { quote } from '../../../suggest.ts';
import type { Review } from '../../method.ts';
import { warned } from '../../review.ts';
import type { FemStudy } from '../settings.ts';

/** Throws if the study names a solver that cannot serve a volume with this outer boundary. */
export function reviewSolverSetting(
  { name, solver, order }: FemStudy,
  boundary: 'absorbing' | 'aperture' | 'exact',
): Review {
  const refuse = (why: string, remedy: string): InputError =>
    new InputError(`the study ${quote(name)} cannot use the solver "${solver}": ${why}`, { remedy });
  if (solver === 'auto' || solver === 'direct') return warned([]);
  if (boundary === 'exact') {
    const message = 'BiCG does not serve an exact boundary, so this study is solved directly. Set "solver" to "auto".';
    if (solver === 'bicg') return warned([{ message }]);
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
  return warned([]);
}
