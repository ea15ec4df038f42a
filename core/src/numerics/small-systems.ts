type Rows = readonly (readonly number[])[];

/** The X with A X = B, for a small regular A, by Gauss–Jordan elimination with row exchanges. */
export function solveSmall(A: Rows, B: Rows): number[][] {
  const n = A.length;
  const rows = A.map((row, i) => [...row, ...B[i]]);
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    const pivotRow = rows[best].map((value) => value / rows[best][k]);
    rows[best] = rows[k];
    for (let i = 0; i < n; i++) {
      rows[i] = i === k ? pivotRow : rows[i].map((value, j) => value - rows[i][k] * pivotRow[j]);
    }
  }
  return rows.map((row) => row.slice(n));
}

export const invertSmall = (A: Rows): number[][] =>
  solveSmall(
    A,
    A.map((row, i) => row.map((_, j) => Number(i === j))),
  );

/** The x that makes A x nearest to b, by the normal equations. The ridge sets to zero what the rows do not determine. */
export function leastSquares(A: Rows, b: readonly number[], ridge = Number.MIN_VALUE): number[] {
  const n = A[0].length;
  const N = new Float64Array(n * (n + 1));
  for (let at = 0; at < A.length; at++) {
    const row = A[at];
    for (let i = 0, p = 0; i < n; i++, p += n + 1) {
      for (let j = i; j < n; j++) N[p + j] += row[i] * row[j];
      N[p + n] += row[i] * b[at];
    }
  }
  // They are symmetric and positive, so elimination needs only the upper triangle, and no exchanges.
  for (let k = 0, p = 0; k < n; k++, p += n + 1) {
    N[p + k] += ridge;
    for (let i = k + 1; i < n; i++) for (let j = i; j <= n; j++) N[i * (n + 1) + j] -= (N[p + i] / N[p + k]) * N[p + j];
  }
  const x = A[0].map(() => 0);
  for (let k = n - 1, p = k * (n + 1); k >= 0; k--, p -= n + 1) {
    for (let j = k + 1; j < n; j++) N[p + n] -= N[p + j] * x[j];
    x[k] = N[p + n] / N[p + k];
  }
  return x;
}
