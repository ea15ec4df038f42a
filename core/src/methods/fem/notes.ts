// What a finite element solver tells of each piece of a sweep, and the checks that follow from them all.
import type { Conclusion } from '../method.ts';
import { reviewResidual } from './residual.ts';
import { summariseRecords } from './solvers/convergence.ts';
import type { SolverRecord } from './solvers/way.ts';

/** Plain data, since the journal stores it. */
export interface SolveNotes {
  readonly hertz: number;
  /** The largest relative one. */
  readonly residual: number;
  readonly record?: SolverRecord;
}

export function concludeSolves(notes: readonly SolveNotes[]): Conclusion {
  const largest = notes.reduce((most, { residual }) => Math.max(most, residual), 0);
  return reviewResidual(largest, summariseRecords(notes));
}
