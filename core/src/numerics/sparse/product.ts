import { view } from '../kernels/kernels.ts';
import { defineTask, shareOf, sharedDoubles, type ThreadPool } from '../threads.ts';
import { multiplyRows, type SymmetricMatrix } from './matrix.ts';

interface ProductJob {
  readonly A: SymmetricMatrix;
  readonly sign: number;
  readonly count: number;
  readonly X: Float64Array;
  readonly Y: Float64Array;
  /** For each band of rows but the first, where it adds up its products. */
  readonly parts: readonly Float64Array[];
}

/** The first row of one of some bands that hold equally many entries. */
export function firstRowOf(rowStart: Int32Array, band: number, bands: number): number {
  let [low, high] = [0, rowStart.length - 1];
  if (band === bands) return high;
  const entries = (rowStart[high] * band) / bands;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (rowStart[middle] < entries) low = middle + 1;
    else high = middle;
  }
  return low;
}

const multiplyBands = defineTask('multiplyBands', ({ A, sign, count, X, Y, parts }: ProductJob, context): void => {
  const bands = parts.length + 1;
  const threadCount = Math.floor(context.threadCount / bands);
  const band = Math.floor(context.thread / threadCount);
  if (band >= bands) return;
  const [from, to] = shareOf(count, { ...context, thread: context.thread % threadCount, threadCount });
  const [x, y] = [X, band > 0 ? parts[band - 1] : Y].map((data) => view(data, 2 * from, count));
  multiplyRows(A, sign, to - from, x, y, firstRowOf(A.rowStart, band, bands), firstRowOf(A.rowStart, band + 1, bands));
});

/** Leaves the parts zero. */
const addBands = defineTask('addBands', ({ A, count, Y, parts }: ProductJob, context): void => {
  const [from, to] = shareOf(2 * count * A.size, context);
  for (const part of parts) {
    for (let at = from; at < to; at++) Y[at] += part[at];
    part.fill(0, from, to);
  }
});

/** Products with a symmetric matrix on a pool's threads. They share out the vectors, and the rows too if vectors are few. */
export class SparseProduct {
  private readonly A: SymmetricMatrix;
  private readonly pool: ThreadPool;
  private readonly parts: Float64Array[] = [];

  constructor(A: SymmetricMatrix, pool: ThreadPool) {
    this.A = A;
    this.pool = pool;
  }

  /** Y ← Y + sign A X, on shared vectors laid out [unknown][vector]. */
  async multiplyAdd(sign: number, count: number, X: Float64Array, Y: Float64Array): Promise<void> {
    const { A, pool } = this;
    const length = 2 * count * A.size;
    const parts = Array.from({ length: Math.floor(pool.threadCount / count) - 1 }, (_, i) =>
      this.parts[i]?.length >= length ? this.parts[i] : (this.parts[i] = sharedDoubles(length)),
    );
    const job = { A, sign, count, X, Y, parts };
    await pool.run(multiplyBands, job);
    if (parts.length > 0) await pool.run(addBands, job);
  }
}
