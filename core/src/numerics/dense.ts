// Small complex matrices, such as those of a network: interleaved, and laid out [row][column].
import type { Complex } from './complex.ts';

export const entryOf = (values: Float64Array, index: number): Complex => [values[2 * index], values[2 * index + 1]];

export function diagonalMatrix(entries: readonly Complex[]): Float64Array {
  const matrix = new Float64Array(2 * entries.length ** 2);
  entries.forEach((entry, i) => matrix.set(entry, 2 * i * (entries.length + 1)));
  return matrix;
}

/** y ← y + (re + j im) x, for `count` entries from the given ones on. */
export function addScaled(
  count: number,
  re: number,
  im: number,
  x: Float64Array,
  xFirst: number,
  y: Float64Array,
  yFirst: number,
): void {
  for (let from = 2 * xFirst, to = 2 * yFirst, end = to + 2 * count; to < end; from += 2, to += 2) {
    const xRe = x[from];
    const xIm = x[from + 1];
    y[to] += re * xRe - im * xIm;
    y[to + 1] += re * xIm + im * xRe;
  }
}

/** xᴴ y. */
export function innerProduct(x: Float64Array, y: Float64Array): Complex {
  let re = 0;
  let im = 0;
  for (let at = 0; at < x.length; at += 2) {
    re += x[at] * y[at] + x[at + 1] * y[at + 1];
    im += x[at] * y[at + 1] - x[at + 1] * y[at];
  }
  return [re, im];
}

export const normOf = (x: Float64Array): number => Math.sqrt(innerProduct(x, x)[0]);

/** A B, where A has `inner` columns and B as many rows. */
export function multiplyDense(A: Float64Array, inner: number, B: Float64Array): Float64Array {
  const [rows, columns] = [A.length / 2 / inner, B.length / 2 / inner];
  const product = new Float64Array(2 * rows * columns);
  for (let i = 0, at = 0; i < rows; i++) {
    for (let k = 0; k < inner; k++, at += 2) addScaled(columns, A[at], A[at + 1], B, k * columns, product, i * columns);
  }
  return product;
}

/** Aᴴ, where A has this many rows. */
export function adjointOf(A: Float64Array, rows: number): Float64Array {
  const columns = A.length / 2 / rows;
  return A.map((_, at) => {
    const from = 2 * (((at >> 1) % rows) * columns + Math.floor(at / 2 / rows));
    return at & 1 ? -A[from + 1] : A[from];
  });
}

/** The X with A X = B, by LU with row exchanges. A singular A gives values that are not finite. */
export function solveDense(A: Float64Array, B: Float64Array): Float64Array {
  const n = Math.sqrt(A.length / 2);
  const count = B.length / 2 / n;
  const rows = Array.from({ length: n }, (_, i) => {
    const row = new Float64Array(2 * (n + count));
    row.set(A.subarray(2 * n * i, 2 * n * (i + 1)));
    // Rows of like size, so that a huge impedance does not pass for a good pivot.
    const size = normOf(row);
    row.set(B.subarray(2 * count * i, 2 * count * (i + 1)), 2 * n);
    return row.map((value) => value / size);
  });
  for (let k = 0; k < n; k++) {
    const sizeIn = (i: number): number => rows[i][2 * k] ** 2 + rows[i][2 * k + 1] ** 2;
    let best = k;
    for (let i = k + 1; i < n; i++) if (sizeIn(i) > sizeIn(best)) best = i;
    const pivot = new Float64Array(2 * (n + count));
    addScaled(
      n + count,
      rows[best][2 * k] / sizeIn(best),
      -rows[best][2 * k + 1] / sizeIn(best),
      rows[best],
      0,
      pivot,
      0,
    );
    rows[best] = rows[k];
    rows[k] = pivot;
    for (const row of rows.slice(k + 1)) addScaled(n + count - k, -row[2 * k], -row[2 * k + 1], pivot, k, row, k);
  }
  const X = new Float64Array(B.length);
  for (let k = n - 1; k >= 0; k--) {
    X.set(rows[k].subarray(2 * n), 2 * count * k);
    for (let j = k + 1; j < n; j++) addScaled(count, -rows[k][2 * j], -rows[k][2 * j + 1], X, j * count, X, k * count);
  }
  return X;
}

/** Whether bound × I − H is positive definite: then elimination meets only positive pivots. */
function liesBelow(H: Float64Array, bound: number): boolean {
  const n = Math.sqrt(H.length / 2);
  const M = H.map((value, at) => (at % (2 * n + 2) === 0 ? bound : 0) - value);
  for (let k = 0; k < n; k++) {
    const pivot = M[2 * k * (n + 1)];
    if (!(pivot > 0)) return false;
    for (let i = k + 1; i < n; i++) {
      const at = 2 * (k * n + i);
      addScaled(n - i, -M[at] / pivot, M[at + 1] / pivot, M, k * n + i, M, i * n + i);
    }
  }
  return true;
}

/** The largest singular value of a square matrix, or `least` if that is more, which is quick to find. */
export function spectralNorm(A: Float64Array, least = 0): number {
  const n = Math.sqrt(A.length / 2);
  const H = multiplyDense(adjointOf(A, n), n, A);
  if (liesBelow(H, least ** 2)) return least;
  let [low, high] = [least, Math.max(least, normOf(A))];
  while (high - low > 1e-9 * high) {
    const middle = (low + high) / 2;
    if (liesBelow(H, middle ** 2)) high = middle;
    else low = middle;
  }
  return high;
}

/** Some rows of a matrix that has this many columns. */
export function rowsOf(A: Float64Array, columns: number, rows: readonly number[]): Float64Array {
  const picked = new Float64Array(2 * columns * rows.length);
  rows.forEach((row, i) => picked.set(A.subarray(2 * columns * row, 2 * columns * (row + 1)), 2 * columns * i));
  return picked;
}
