import { SolveError } from '../../errors.ts';
import { formatCount, plural } from '../../wording.ts';

export type IterationFault = 'stall' | 'breakdown' | 'divergence' | 'steps';

/** How an iteration ended short of its tolerance. Residuals are relative. */
export interface Failure {
  /** For people, such as `BiCG with ILU(0)`. */
  readonly solver: string;
  readonly fault: IterationFault;
  readonly residual: number;
  readonly step: number;
  readonly tolerance: number;
}

/** `remedy` is in whole sentences. */
export function iterationError({ solver, fault, residual, step, tolerance }: Failure, remedy: string): SolveError {
  const event = {
    stall: `stalled at step ${formatCount(step)}`,
    breakdown: `broke down at step ${formatCount(step)}`,
    divergence: `diverged at step ${formatCount(step)}`,
    steps: `did not converge in ${plural(step, 'step')}`,
  }[fault];
  const reached = Number.isFinite(residual) ? residual.toExponential(1) : 'not a number';
  const more = fault === 'steps' ? 'Raise "iteration.steps" if the residual was still falling. ' : '';
  return new SolveError(
    `${solver} ${event}: the relative residual is ${reached}, and the tolerance ${tolerance.toExponential(1)}`,
    { remedy: more + remedy },
  );
}

/** Whether the last `patience` residuals hold none that is a tenth below the best before them. */
export function hasStalled(residuals: ArrayLike<number>, patience: number): boolean {
  const first = residuals.length - patience;
  if (first < 1) return false;
  let [before, since] = [Infinity, Infinity];
  for (let step = 0; step < first; step++) before = Math.min(before, residuals[step]);
  for (let step = first; step < residuals.length; step++) since = Math.min(since, residuals[step]);
  return !(since < 0.9 * before);
}
