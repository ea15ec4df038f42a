/** The few of a set of vectors whose combinations give all the others. */
export interface Skeleton {
  /** In the order in which they were taken. */
  readonly members: readonly number[];
  /** For each vector of the set, the square of its distance from their span. */
  readonly squares: Float64Array;
  /** The Cholesky factor of the set's Gram matrix: a column for each member. */
  readonly columns: readonly Float64Array[];
}

/**
 * Takes the vector that is farthest from those taken, until none is farther than `tolerance` or there are `most`. The
 * vectors are known only by their `squares` and by real inner products, which costs half the digits: a distance below
 * 1e-7 of a length is rounding.
 */
export function chooseSkeleton(
  squares: Float64Array,
  productsWith: (vector: number) => Float64Array,
  tolerance: number,
  most: number,
): Skeleton {
  const left = squares.slice();
  const members: number[] = [];
  const columns: Float64Array[] = [];
  while (members.length < most) {
    let pivot = 0;
    for (let i = 1; i < left.length; i++) if (left[i] > left[pivot]) pivot = i;
    if (!(left[pivot] > tolerance ** 2)) break;
    const column = productsWith(pivot);
    for (const earlier of columns) {
      const factor = earlier[pivot];
      for (let i = 0; i < column.length; i++) column[i] -= factor * earlier[i];
    }
    const size = Math.sqrt(left[pivot]);
    for (let i = 0; i < column.length; i++) {
      column[i] /= size;
      left[i] -= column[i] * column[i];
    }
    column[pivot] = size;
    left[pivot] = 0;
    members.push(pivot);
    columns.push(column);
  }
  return { members, squares: left, columns };
}

/** Writes the lower triangle, laid out [row][member], whose rows combine the members into orthonormal vectors. */
export function orthonormalise({ members, columns }: Skeleton, out: Float64Array): void {
  const rank = members.length;
  members.forEach((member, i) => {
    const row = rank * i;
    out.fill(0, row, row + rank);
    out[row + i] = 1;
    for (let k = 0; k < i; k++) {
      const factor = columns[k][member];
      for (let j = 0; j <= k; j++) out[row + j] -= factor * out[rank * k + j];
    }
    for (let j = 0; j <= i; j++) out[row + j] /= columns[i][member];
  });
}
