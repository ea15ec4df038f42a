import { SolveError } from '../../errors.ts';
import type { Conclusion } from '../method.ts';
import { judged } from '../review.ts';
import type { SolverRecord } from './solvers/way.ts';

/** Beyond the first relative residual a solution gets a warning, and beyond the second it is not handed on. */
const [LARGEST_RESIDUAL, FAILED_RESIDUAL] = [1e-7, 1e-4];

/** An iteration may have been asked for a looser `tolerance`. */
export function requireSolved(residual: number, otherwise = '', tolerance = 0): void {
  if (residual <= Math.max(FAILED_RESIDUAL, tolerance)) return;
  const fault = otherwise ? 'the iteration did not converge' : 'the system is singular to working precision';
  throw new SolveError(`${fault} (relative residual ${residual.toExponential(1)})`, {
    remedy:
      `Check the frequency, the unit of the mesh and the materials, and look for sliver cells. ${otherwise}`.trim(),
  });
}

/** What counts of a factorisation's residual beside an iteration, whose `tolerance` may be far tighter than it needs. */
export const besideIteration = (residual: number, tolerance?: number): number =>
  tolerance !== undefined && residual <= LARGEST_RESIDUAL ? 0 : residual;

/** The check of the largest residual, with what the solver has to tell. */
export function reviewResidual(residual: number, record?: SolverRecord): Conclusion {
  const { facts = [], datasets = [], tolerance = LARGEST_RESIDUAL } = record ?? {};
  const value = residual.toExponential(1);
  const warning = `The solver's relative residual is ${value}: the system is nearly singular, so the result may be inexact. Look for sliver cells.`;
  return {
    facts,
    datasets,
    ...judged('Solver residual', value, `at most ${tolerance}`, residual <= tolerance, warning),
  };
}
