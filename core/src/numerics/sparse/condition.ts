import { sharedDoubles } from '../threads.ts';
import { equilibrate, type SymmetricMatrix } from './matrix.ts';

/** Two are usual. */
const MOST_STEPS = 5;

const sizeAt = (values: Float64Array, i: number): number => Math.hypot(values[2 * i], values[2 * i + 1]);

function scaledNorm({ size, rowStart, column, values }: SymmetricMatrix, scale: Float64Array): number {
  const sums = new Float64Array(size);
  for (let row = 0; row < size; row++) {
    for (let p = rowStart[row]; p < rowStart[row + 1]; p++) {
      const entry = Math.sqrt(values[2 * p] ** 2 + values[2 * p + 1] ** 2) * scale[row] * scale[column[p]];
      sums[row] += entry;
      if (column[p] !== row) sums[column[p]] += entry;
    }
  }
  return sums.reduce((most, sum) => Math.max(most, sum), 0);
}

/**
 * The condition number in the 1-norm of A, equilibrated, so that the sizes of the basis functions do not count. It is the
 * estimate of Hager and Higham: a lower bound, and as a rule within a factor of 3. `solve` gets shared memory.
 */
export async function estimateCondition(
  A: SymmetricMatrix,
  solve: (load: Float64Array, solution: Float64Array) => Promise<unknown>,
): Promise<number> {
  const { size } = A;
  const scale = new Float64Array(size);
  equilibrate(A, scale);
  const [x, y] = [sharedDoubles(2 * size), sharedDoubles(2 * size)];
  const invert = async (): Promise<void> => {
    for (let at = 0; at < x.length; at++) x[at] /= scale[at >> 1];
    await solve(x, y);
    for (let at = 0; at < y.length; at++) y[at] /= scale[at >> 1];
  };

  for (let i = 0; i < size; i++) x[2 * i] = 1 / size;
  let [largest, column] = [0, -1];
  for (let step = 0; step < MOST_STEPS; step++) {
    await invert();
    const norm = scale.reduce((sum, _, i) => sum + sizeAt(y, i), 0);
    if (norm <= largest) break;
    largest = norm;
    // The gradient of the norm shows which column of the inverse to try next. As A = Aᵀ, its conjugate takes one solve.
    for (let i = 0; i < size; i++) {
      const length = sizeAt(y, i);
      x[2 * i] = length > 0 ? y[2 * i] / length : 1;
      x[2 * i + 1] = length > 0 ? -y[2 * i + 1] / length : 0;
    }
    await invert();
    const next = scale.reduce((best, _, i) => (sizeAt(y, i) > sizeAt(y, best) ? i : best), 0);
    if (next === column) break;
    column = next;
    x.fill(0)[2 * column] = 1;
  }
  return largest * scaledNorm(A, scale);
}
