import type { Columns, TeamSystem } from '../krylov/groups.ts';
import type { Team } from '../krylov/team.ts';
import type { Vectors } from '../krylov/vectors.ts';
import type { SparseRows, Sweep } from './rows.ts';
import type { Split } from './split.ts';
import { sweepBackward, sweepForward, sweepRows } from './stages.ts';

/**
 * The system C⁻¹ A C⁻ᵀ y = C⁻¹ b for a preconditioner M = C Cᵀ, as a team works on it. It is still symmetric, and BiCG
 * takes the same steps on it as on A with M.
 */
export class SplitSystem implements TeamSystem {
  private readonly split: Split;
  private readonly team: Team;
  private readonly vectors: Vectors;
  private readonly sweep: Sweep;
  private readonly T: Float64Array;
  private readonly hasFactors: boolean;

  constructor(split: Split, team: Team, vectors: Vectors, sweep: Sweep) {
    this.split = split;
    this.team = team;
    this.vectors = vectors;
    this.sweep = sweep;
    this.T = vectors.take();
    this.hasFactors = split.isRest || split.lower.column.length > 0;
  }

  /**
   * Where the factors hold A's own entries, Eisenstat's identity spares the product with them:
   * for t = (I − F)⁻ᵀ x and the rest N, (I − F)⁻¹ S A S t = t + (I − F)⁻¹ (x + N t).
   */
  multiply(_: number, X: Float64Array, __: Float64Array, Y: Float64Array): void {
    const { split, T } = this;
    this.team.meet();
    if (!this.hasFactors) return this.multiplyRows(split.product, 0, X, X, Y);
    this.backward(X, T);
    this.multiplyRows(split.product, split.isRest ? 1 : 0, X, T, Y);
    this.forward(Y);
    if (split.isRest) this.vectors.add(Y, T);
  }

  enter({ values, count, first }: Columns, R: Float64Array): void {
    const { order, scale } = this.split;
    const width = this.vectors.count;
    for (let row = this.team.from(order.length); row < this.team.to(order.length); row++) {
      for (let v = 0, at = 2 * (order[row] * count + first); v < width; v++, at += 2) {
        R[2 * (row * width + v)] = scale[2 * row] * values[at] - scale[2 * row + 1] * values[at + 1];
        R[2 * (row * width + v) + 1] = scale[2 * row] * values[at + 1] + scale[2 * row + 1] * values[at];
      }
    }
    this.team.meet();
    this.forward(R);
  }

  leave(Y: Float64Array, { values, count, first }: Columns): void {
    const { order, scale } = this.split;
    const { T } = this;
    const width = this.vectors.count;
    this.team.meet();
    this.backward(Y, T);
    for (let row = this.team.from(order.length); row < this.team.to(order.length); row++) {
      for (let v = 0, at = 2 * (order[row] * count + first); v < width; v++, at += 2) {
        const own = 2 * (row * width + v);
        values[at] += scale[2 * row] * T[own] - scale[2 * row + 1] * T[own + 1];
        values[at + 1] += scale[2 * row] * T[own + 1] + scale[2 * row + 1] * T[own];
      }
    }
    this.team.meet();
  }

  measure(out: Float64Array, R: Float64Array): void {
    this.team.meet();
    if (this.hasFactors) this.multiplyRows(this.split.lower, -1, R, R, this.T);
    this.vectors.norms(out, this.hasFactors ? this.T : R, this.split.weights);
  }

  private multiplyRows(rows: SparseRows, keep: number, base: Float64Array, X: Float64Array, Y: Float64Array): void {
    sweepRows(this.sweep, rows, this.team, keep, base, X, Y);
  }

  /** Y ← (I − F)⁻¹ Y. */
  private forward(Y: Float64Array): void {
    sweepForward(this.sweep, this.split.lower, this.split.schedule, this.team, Y);
  }

  /** Y ← (I − F)⁻ᵀ X. */
  private backward(X: Float64Array, Y: Float64Array): void {
    sweepBackward(this.sweep, this.split.upper, this.split.schedule, this.team, X, Y);
  }
}
