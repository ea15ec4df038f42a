import type { OnProgress } from '../threads.ts';

/** Right-hand sides in shared memory, laid out [row][vector]. */
export interface RightHandSides {
  readonly count: number;
  readonly values: Float64Array;
  /** The unknown of each row, or −1 for a row to ignore; all other unknowns have zeros. By default row i is unknown i. */
  readonly unknownOfRow?: Int32Array;
}

/** Solves with a `SymmetricMatrix` that it was given when made, and whose values the caller changes. */
export interface SparseSolver {
  /** Takes in the matrix's present values: a factorisation, or a preconditioner. */
  factor(onProgress?: OnProgress): Promise<void>;
  /**
   * Writes the solutions to shared memory, laid out [unknown][vector]. Returns the true relative residual, which the
   * caller must judge; it is NaN if the arithmetic broke down. An iteration that misses its tolerance throws a `SolveError`.
   */
  solve(rhs: RightHandSides, solution: Float64Array, onProgress?: OnProgress): Promise<number>;
}
