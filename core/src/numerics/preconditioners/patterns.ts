// Where sparse matrices have entries: for each row, a list of ascending columns.
import { collectLists, invertPermutation, type Lists } from '../integers.ts';
import type { SymmetricMatrix } from '../sparse/matrix.ts';

/** Both triangles and the diagonal. */
export function neighboursOf({ size, rowStart, column }: SymmetricMatrix): Lists {
  const start = new Int32Array(size + 1);
  for (let p = 0; p < rowStart[size]; p++) start[column[p] + 1]++;
  for (let row = 0; row < size; row++) start[row + 1] += start[row] + rowStart[row + 1] - rowStart[row] - 1;
  const [items, next] = [new Int32Array(start[size]), start.slice()];
  for (let row = 0; row < size; row++) {
    let own = next[row];
    items[own++] = row;
    for (let p = rowStart[row] + 1, end = rowStart[row + 1]; p < end; p++)
      items[next[(items[own++] = column[p])]++] = row;
  }
  return { start, items };
}

/** A symmetric pattern with `order[i]` as its row and column i. */
export function reordered(pattern: Lists, order: Int32Array): Lists {
  const rank = invertPermutation(order);
  const start = new Int32Array(order.length + 1);
  order.forEach((old, row) => (start[row + 1] = start[row] + pattern.start[old + 1] - pattern.start[old]));
  const [items, next] = [new Int32Array(pattern.items.length), start.slice()];
  for (let column = 0; column < order.length; column++) {
    for (let p = pattern.start[order[column]], end = pattern.start[order[column] + 1]; p < end; p++)
      items[next[rank[pattern.items[p]]]++] = column;
  }
  return { start, items };
}

/** For each row, where its block starts and where it ends. `firstRow` has the end of the last block too. */
export function boundsOf(firstRow: readonly number[]): Int32Array[] {
  return [0, 1].map((side) => {
    const bounds = new Int32Array(firstRow.at(-1)!);
    for (let block = 0; block + 1 < firstRow.length; block++)
      bounds.fill(firstRow[block + side], firstRow[block], firstRow[block + 1]);
    return bounds;
  });
}

export function fullBlocks(firstRow: readonly number[]): Lists {
  const [first, end] = boundsOf(firstRow);
  return collectLists(first.length, (add) => {
    for (let row = 0; row < first.length; row++)
      for (let column = first[row]; column < end[row]; column++) add(row, column);
  });
}

/** The entries in some ascending ranges [from, to) of columns, which `rangesOf` gives as from, to, from, to... */
export function within(pattern: Lists, rangesOf: (row: number) => readonly number[]): Lists {
  const start = new Int32Array(pattern.start.length);
  const items = new Int32Array(pattern.items.length);
  let count = 0;
  for (let row = 0; row + 1 < start.length; row++) {
    const ranges = rangesOf(row);
    for (let range = 0, p = pattern.start[row], end = pattern.start[row + 1]; range < ranges.length; range += 2) {
      while (p < end && pattern.items[p] < ranges[range]) p++;
      while (p < end && pattern.items[p] < ranges[range + 1]) items[count++] = pattern.items[p++];
    }
    start[row + 1] = count;
  }
  return { start, items: items.subarray(0, count) };
}
