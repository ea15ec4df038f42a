// The steps around a substitution: loading right-hand sides, taking up corrections, and measuring what is left.
import type { Reals } from '../kernels/kernels.ts';
import { seededRandom } from '../random.ts';
import { BLOCK_VECTORS, BlockProduct } from '../sparse/block-product.ts';
import type { SymmetricMatrix } from '../sparse/matrix.ts';
import type { RightHandSides } from '../sparse/solver.ts';
import { defineTask, shareOf } from '../threads.ts';

/** The vectors of one solve, all laid out [unknown][vector]. */
export interface Refinement {
  readonly matrix: SymmetricMatrix;
  readonly eliminated: number;
  readonly rhs: RightHandSides;
  readonly solution: Float64Array;
  /** What the substitution works on, `stride` vectors of which the first are the solution's. It may be `solution` itself. */
  readonly work: Reals;
  readonly stride: number;
  /** Each vector is divided by its size in `work`, which keeps it in the range of single precision. */
  readonly sizes: Float64Array;
}

/** Visits the rows that count, with where each starts. */
function forEachRow(
  size: number,
  { count, unknownOfRow }: RightHandSides,
  visit: (unknown: number, at: number) => void,
): void {
  for (let row = 0; row < (unknownOfRow?.length ?? size); row++) {
    const unknown = unknownOfRow ? unknownOfRow[row] : row;
    if (unknown >= 0 && unknown < size) visit(unknown, 2 * row * count);
  }
}

/** The norm of each right-hand side, or 1 for one of zeros. */
export function sizesOf(size: number, rhs: RightHandSides): Float64Array {
  const { count, values } = rhs;
  const squares = new Float64Array(count);
  forEachRow(size, rhs, (_, at) => {
    for (let v = 0; v < count; v++) squares[v] += values[at + 2 * v] ** 2 + values[at + 2 * v + 1] ** 2;
  });
  return squares.map((square) => (square === 0 ? 1 : Math.sqrt(square)));
}

/** Weights of random phase that give every right-hand side the same size, and the sum of them so weighted. */
export function probeOf(
  size: number,
  rhs: RightHandSides,
  sizes: Float64Array,
): Record<'weights' | 'sum', Float64Array> {
  const random = seededRandom(rhs.count);
  const weights = new Float64Array(2 * rhs.count);
  sizes.forEach((norm, v) => {
    const angle = 2 * Math.PI * random();
    weights.set([Math.cos(angle) / norm, Math.sin(angle) / norm], 2 * v);
  });
  const sum = new Float64Array(2 * size);
  forEachRow(size, rhs, (unknown, at) => addWeighted(weights, rhs.values, at, sum, 2 * unknown));
  return { weights, sum };
}

function addWeighted(weights: Float64Array, from: Float64Array, at: number, sum: Float64Array, target: number): void {
  let re = 0;
  let im = 0;
  for (let v = 0; v < weights.length; v += 2) {
    re += weights[v] * from[at + v] - weights[v + 1] * from[at + v + 1];
    im += weights[v] * from[at + v + 1] + weights[v + 1] * from[at + v];
  }
  sum[target] += re;
  sum[target + 1] += im;
}

/** work ← B, and solution ← 0. */
export const loadWork = defineTask('loadWork', (job: Refinement, context): void => {
  const { matrix, rhs, work, stride, solution } = job;
  const { count, values } = rhs;
  const factors = job.sizes.map((size) => 1 / size);
  const [from, to] = shareOf(matrix.size, context);
  solution.fill(0, 2 * count * from, 2 * count * to);
  work.fill(0, 2 * stride * from, 2 * stride * to);
  forEachRow(matrix.size, rhs, (unknown, at) => {
    if (unknown < from || unknown >= Math.min(to, job.eliminated)) return;
    for (let v = 0, target = 2 * stride * unknown; v < 2 * count; v++)
      work[target + v] += factors[v >> 1] * values[at + v];
  });
});

/** work ← B − A X. */
export const loadResiduals = defineTask('loadResiduals', (job: Refinement, context): void => {
  const { matrix, rhs, work, stride, solution } = job;
  const factors = job.sizes.map((size) => 1 / size);
  const row = 2 * BLOCK_VECTORS;
  let product: BlockProduct | undefined;
  for (let first; (first = BLOCK_VECTORS * context.claim()) < rhs.count;) {
    const { X, Y } = (product ??= new BlockProduct(matrix));
    const length = 2 * Math.min(BLOCK_VECTORS, rhs.count - first);
    for (let unknown = 0, at = 2 * first; unknown < matrix.size; unknown++, at += 2 * rhs.count) {
      for (let v = 0; v < length; v++) X[unknown * row + v] = solution[at + v];
    }
    Y.fill(0);
    forEachRow(matrix.size, rhs, (unknown, at) => {
      for (let v = 0; v < length; v++) Y[unknown * row + v] += rhs.values[at + 2 * first + v];
    });
    product.subtract();
    for (let unknown = 0, at = 2 * first; unknown < job.eliminated; unknown++, at += 2 * stride) {
      for (let v = 0; v < length; v++) work[at + v] = factors[first + (v >> 1)] * Y[unknown * row + v];
    }
  }
});

/** X ← X + work, unless they are the same; then `combined` ← X × `weights`. */
export const takeCorrections = defineTask(
  'takeCorrections',
  (job: Refinement & { isInPlace: boolean; weights: Float64Array; combined: Float64Array }, context): void => {
    const { work, stride, solution, sizes, weights, combined } = job;
    const length = weights.length;
    const [from, to] = shareOf(job.matrix.size, context);
    combined.fill(0, 2 * from, 2 * to);
    for (let unknown = from; unknown < to; unknown++) {
      const [source, target] = [2 * stride * unknown, length * unknown];
      if (!job.isInPlace) for (let v = 0; v < length; v++) solution[target + v] += sizes[v >> 1] * work[source + v];
      addWeighted(weights, solution, target, combined, 2 * unknown);
    }
  },
);
