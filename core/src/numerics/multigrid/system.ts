import { realsOf, type Factor } from '../direct/factor.ts';
import { substitute } from '../direct/substitute.ts';
import type { Columns, TeamSystem } from '../krylov/groups.ts';
import type { Team } from '../krylov/team.ts';
import type { Vectors } from '../krylov/vectors.ts';
import type { Sweep } from '../preconditioners/rows.ts';
import { sweepBackward, sweepForward, sweepRows } from '../preconditioners/stages.ts';
import type { ThreadContext } from '../threads.ts';
import { multiplyInPlace } from './blocks.ts';
import type { Levels } from './levels.ts';

/** What one team needs to substitute with the coarse factor: see `SubstitutionJob`. */
export interface CoarseWork {
  readonly values: Float64Array;
  readonly passed: Float64Array;
  /** With one more at the end, for the team's claims. */
  readonly finished: Int32Array;
}

/**
 * A cycle is a block Gauss-Seidel sweep forward over the fine unknowns, a solve for the coarse ones, and a sweep back. As a
 * matrix that is M = (I − F) [I 0; 0 C] (I − F)ᵀ, in the basis of `Levels`. So the iteration works on
 * (I − F)⁻¹ G A Gᵀ (I − F)⁻ᵀ, with C as its only preconditioner, and a step reads each entry of A once (Eisenstat).
 */
export class CycleSystem implements TeamSystem {
  readonly ignoresMX = true;
  private readonly levels: Levels;
  private readonly factor: Factor;
  private readonly work: CoarseWork;
  private readonly team: Team;
  private readonly vectors: Vectors;
  private readonly context: ThreadContext;
  private readonly sweep: Sweep;
  private readonly T: Float64Array;
  /** In doubles: where the coarse rows start, and this member's share of the fine rows and of the coarse ones. */
  private readonly tail: number;
  private readonly fine: readonly [number, number];
  private readonly coarse: readonly [number, number];

  constructor(
    levels: Levels,
    factor: Factor,
    work: CoarseWork,
    team: Team,
    vectors: Vectors,
    sweep: Sweep,
    context: ThreadContext,
  ) {
    const { fineSize, coarse } = (this.levels = levels);
    const length = 2 * vectors.count;
    this.factor = factor;
    this.work = work;
    this.team = team;
    this.vectors = vectors;
    this.context = { ...context, claim: () => Atomics.add(work.finished, work.finished.length - 1, 1), advance() {} };
    this.sweep = sweep;
    this.T = vectors.take();
    this.tail = length * fineSize;
    this.fine = [length * team.from(fineSize), length * team.to(fineSize)];
    this.coarse = [this.tail + length * team.from(coarse.size), this.tail + length * team.to(coarse.size)];
  }

  /** For t = (I − F)⁻ᵀ x and w = (I − F)⁻¹ [x − t; C x], the product is w with t added to its fine rows. */
  multiply(_: number, X: Float64Array, __: Float64Array, Y: Float64Array): void {
    const { T, tail, team } = this;
    const [from, to] = this.fine;
    this.backward(X);
    for (let at = from; at < to; at++) Y[at] = X[at] - T[at];
    sweepRows(this.sweep, this.levels.coarseRows, team, 0, X.subarray(tail), X.subarray(tail), Y.subarray(tail));
    this.forward(Y);
    for (let at = from; at < to; at++) Y[at] += T[at];
    team.meet();
  }

  precondition(count: number, R: Float64Array, Z: Float64Array): void {
    const { team, tail, factor } = this;
    const { finished } = this.work;
    const [values, passed] = [this.work.values, this.work.passed].map((all) => realsOf(factor.plan.precision, all));
    const [from, to] = this.coarse;
    team.meet();
    Z.set(R.subarray(...this.fine), this.fine[0]);
    values.set(R.subarray(from, to), from - tail);
    if (team.member === 0) finished.fill(0);
    team.meet();
    substitute.run({ ...factor, count, values, passed, groups: 1, finished }, this.context);
    team.meet();
    Z.set(values.subarray(from - tail, to - tail), from);
    team.meet();
  }

  enter({ values, count, first }: Columns, R: Float64Array): void {
    const { order, G } = this.levels;
    const length = 2 * this.vectors.count;
    for (let row = this.team.from(order.length), end = this.team.to(order.length); row < end; row++)
      for (let v = 0, at = 2 * (order[row] * count + first); v < length; v++) R[row * length + v] = values[at + v];
    this.multiplyBlocks(G, false, R);
    this.forward(R);
  }

  leave(Y: Float64Array, { values, count, first }: Columns): void {
    const { T, team } = this;
    const { order, G } = this.levels;
    const length = 2 * this.vectors.count;
    this.backward(Y);
    this.multiplyBlocks(G, true, T);
    for (let row = team.from(order.length), end = team.to(order.length); row < end; row++)
      for (let v = 0, at = 2 * (order[row] * count + first); v < length; v++) values[at + v] += T[row * length + v];
    team.meet();
  }

  measure(out: Float64Array, R: Float64Array): void {
    this.team.meet();
    sweepRows(this.sweep, this.levels.lower, this.team, -1, R, R, this.T);
    this.multiplyBlocks(this.levels.inverseG, false, this.T);
    this.vectors.norms(out, this.T);
  }

  /** Y ← (I − F)⁻¹ Y. */
  private forward(Y: Float64Array): void {
    const { sweep, team } = this;
    const { lower, schedule, fineSize, coarse } = this.levels;
    sweepForward(sweep, lower, schedule, team, Y);
    sweep(lower, fineSize + team.from(coarse.size), fineSize + team.to(coarse.size), 1, 1, Y, Y, Y);
    team.meet();
  }

  /** T ← (I − F)⁻ᵀ X. */
  private backward(X: Float64Array): void {
    const { T, team } = this;
    team.meet();
    T.set(X.subarray(...this.coarse), this.coarse[0]);
    team.meet();
    sweepBackward(this.sweep, this.levels.upper, this.levels.schedule, team, X, T);
  }

  private multiplyBlocks(M: Float64Array, isTransposed: boolean, X: Float64Array): void {
    const { team } = this;
    const { firstRow, firstEntry } = this.levels.blocks;
    const length = 2 * this.vectors.count;
    team.meet();
    for (let block = team.from(firstRow.length - 1), end = team.to(firstRow.length - 1); block < end; block++) {
      const w = firstRow[block + 1] - firstRow[block];
      for (let v = 0; v < length; v += 2)
        multiplyInPlace(w, M, 2 * firstEntry[block], isTransposed, X, firstRow[block] * length + v, length);
    }
    team.meet();
  }
}
