import { sharedDoubles } from '../threads.ts';
import { Team } from './team.ts';

/** Each vector passes over this many doubles in turn, with its scalars in registers and the rest in the cache. */
const TILE = 1024;

/**
 * Arithmetic on blocks of `count` vectors, laid out [unknown][vector], with one scalar for each vector. A member of a
 * team does its share of the unknowns.
 */
export class Vectors {
  readonly count: number;
  /** This member's share, in doubles. */
  readonly from: number;
  readonly to: number;
  private readonly size: number;
  private readonly tile: number;
  private readonly team: Team;
  private readonly spare: Float64Array[];

  /** A team must be given all the blocks that it will take. */
  constructor(size: number, count: number, team = new Team(), spare: readonly Float64Array[] = []) {
    this.count = count;
    this.size = size;
    this.from = 2 * count * team.from(size);
    this.to = 2 * count * team.to(size);
    this.tile = 2 * count * Math.ceil(TILE / (2 * count));
    this.team = team;
    this.spare = [...spare];
  }

  /** A block of zeros, or a copy. */
  take(original?: Float64Array): Float64Array {
    const block = this.spare.pop() ?? sharedDoubles(2 * this.count * this.size);
    if (original) block.set(original.subarray(this.from, this.to), this.from);
    else block.fill(0, this.from, this.to);
    return block;
  }

  giveBack(...blocks: Float64Array[]): void {
    this.spare.push(...blocks);
  }

  /** Complex zeros. */
  scalars(): Float64Array {
    return new Float64Array(2 * this.count);
  }

  /** With `weights`, of Σ weight |x|². */
  norms(out: Float64Array, X: Float64Array, weights?: Float64Array): void {
    const { count, from, to, tile } = this;
    out.fill(0);
    for (let first = from; first < to; first += tile) {
      const last = Math.min(first + tile, to);
      for (let v = 0; v < count; v++) {
        let sum = 0;
        for (let at = first + 2 * v, row = (first / (2 * count)) | 0; at < last; at += 2 * count, row++)
          sum += (weights ? weights[row] : 1) * (X[at] * X[at] + X[at + 1] * X[at + 1]);
        out[v] += sum;
      }
    }
    this.team.sum(out);
    for (let v = 0; v < count; v++) out[v] = Math.sqrt(out[v]);
  }

  /** xᵀ y, without conjugation. */
  products(out: Float64Array, X: Float64Array, Y: Float64Array): void {
    const { count, from, to, tile } = this;
    out.fill(0);
    for (let first = from; first < to; first += tile) {
      const last = Math.min(first + tile, to);
      for (let v = 0; v < 2 * count; v += 2) {
        let re = 0;
        let im = 0;
        for (let at = first + v; at < last; at += 2 * count) {
          re += X[at] * Y[at] - X[at + 1] * Y[at + 1];
          im += X[at] * Y[at + 1] + X[at + 1] * Y[at];
        }
        out[v] += re;
        out[v + 1] += im;
      }
    }
    this.team.sum(out);
  }

  /** out ← X + sign × factor × Y. `out` may be either of them. */
  combine(out: Float64Array, X: Float64Array, sign: number, factors: Float64Array, Y: Float64Array): void {
    const { count, from, to, tile } = this;
    for (let first = from; first < to; first += tile) {
      const last = Math.min(first + tile, to);
      for (let v = 0; v < 2 * count; v += 2) {
        const re = sign * factors[v];
        const im = sign * factors[v + 1];
        for (let at = first + v; at < last; at += 2 * count) {
          const yRe = Y[at];
          const yIm = Y[at + 1];
          out[at] = X[at] + re * yRe - im * yIm;
          out[at + 1] = X[at + 1] + re * yIm + im * yRe;
        }
      }
    }
  }

  /** X ← X + Y. */
  add(X: Float64Array, Y: Float64Array): void {
    for (let at = this.from, to = this.to; at < to; at++) X[at] += Y[at];
  }

  /** X ← X + share × (Y − X), for real shares. */
  blend(X: Float64Array, shares: Float64Array, Y: Float64Array): void {
    const { count, from, to, tile } = this;
    for (let first = from; first < to; first += tile) {
      const last = Math.min(first + tile, to);
      for (let v = 0; v < count; v++) {
        const share = shares[v];
        for (let at = first + 2 * v; at < last; at += 2 * count) {
          X[at] += share * (Y[at] - X[at]);
          X[at + 1] += share * (Y[at + 1] - X[at + 1]);
        }
      }
    }
  }
}
