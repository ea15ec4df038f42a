import { FREE_SPACE_IMPEDANCE } from '../numerics/constants.ts';
import type { RightHandSides } from '../numerics/sparse/solver.ts';
import { sharedDoubles } from '../numerics/threads.ts';

/** Real linear functionals of a field, each a sparse vector over a space's unknowns. */
export interface Functionals {
  readonly count: number;
  /** Functional f has the entries `start[f] .. start[f + 1]`. */
  readonly start: Int32Array;
  readonly unknowns: Int32Array;
  readonly weights: Float64Array;
}

/** `factor` × each functional of `count` complex fields laid out [unknown][field], as [functional][field]. */
export function applyFunctionals(P: Functionals, factor: number, count: number, fields: Float64Array): Float64Array {
  const result = new Float64Array(2 * count * P.count);
  for (let f = 0; f < P.count; f++) {
    for (let p = P.start[f]; p < P.start[f + 1]; p++) {
      const [weight, from] = [factor * P.weights[p], 2 * count * P.unknowns[p]];
      for (let v = 0; v < 2 * count; v++) result[2 * count * f + v] += weight * fields[from + v];
    }
  }
  return result;
}

/** One ampere in each terminal in turn: the right-hand sides −jkZ₀p. */
export function unitCurrentLoads({ count, start, unknowns, weights }: Functionals, k: number): RightHandSides {
  const values = sharedDoubles(2 * count * unknowns.length);
  for (let f = 0; f < count; f++) {
    for (let p = start[f]; p < start[f + 1]; p++)
      values[2 * (count * p + f) + 1] = -k * FREE_SPACE_IMPEDANCE * weights[p];
  }
  return { count, values, unknownOfRow: unknowns };
}
