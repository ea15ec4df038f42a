import { remember } from '../../remember.ts';
import { accumulate } from '../integers.ts';
import type { MatrixView } from '../kernels/kernels.ts';
import { sharedDoubles, sharedIntegers } from '../threads.ts';
import { totalWeight, type Graph } from './graph.ts';

/**
 * A complex symmetric matrix in shared memory: its upper triangle in compressed rows, columns ascending from the
 * diagonal. The rows of one graph vertex end in the same columns.
 */
export interface SymmetricMatrix {
  readonly size: number;
  readonly rowStart: Int32Array;
  readonly column: Int32Array;
  readonly values: Float64Array;
}

export const BYTES_PER_ENTRY = 20;

const counted = new WeakMap<Graph, number>();

/** How many entries the matrix of a graph stores. Every solver's estimate asks, so it is remembered. */
export const countEntries = (graph: Graph): number =>
  remember(counted, graph, () => {
    const { start, items, weight } = graph;
    let twice = 0;
    for (let vertex = 0; vertex < weight.length; vertex++) {
      let coupled = weight[vertex] + 1;
      for (let p = start[vertex]; p < start[vertex + 1]; p++) coupled += weight[items[p]];
      twice += weight[vertex] * coupled;
    }
    return twice / 2;
  });

/** Writes the length of each row to the next one's place in `rowStart`. */
function measureRows({ start, items, weight }: Graph, firstUnknown: Int32Array, rowStart: Int32Array): void {
  for (let vertex = 0; vertex < weight.length; vertex++) {
    const first = firstUnknown[vertex];
    let length = weight[vertex];
    // The shift masks the neighbours that come before, without a branch.
    for (let p = start[vertex], last = start[vertex + 1]; p < last; p++)
      length += weight[items[p]] & ((first - firstUnknown[items[p]]) >> 31);
    for (let i = 0; i < weight[vertex]; i++) rowStart[first + i + 1] = length - i;
  }
}

/** Each vertex in turn adds its columns to the first rows of those before it, which so need no sorting. */
function fillFirstRows(graph: Graph, vertexAt: Int32Array, rowStart: Int32Array, column: Int32Array): void {
  const { start, items, weight } = graph;
  const ends = new Int32Array(weight.length).fill(-1);
  for (let first = 0; first < vertexAt.length; first += weight[vertexAt[first]]) {
    const vertex = vertexAt[first];
    const width = weight[vertex];
    for (let p = start[vertex], last = start[vertex + 1]; p < last; p++) {
      const end = ends[items[p]];
      if (end < 0) continue;
      for (let i = 0; i < width; i++) column[end + i] = first + i;
      ends[items[p]] = end + width;
    }
    for (let i = 0; i < width; i++) column[rowStart[first] + i] = first + i;
    ends[vertex] = rowStart[first] + width;
  }
}

/** A vertex's later rows each leave out one more column. */
function fillLaterRows(weight: Int32Array, vertexAt: Int32Array, rowStart: Int32Array, column: Int32Array): void {
  for (let first = 0; first < vertexAt.length; first += weight[vertexAt[first]]) {
    for (let row = first + 1; row < first + weight[vertexAt[first]]; row++) {
      const shift = rowStart[row + 1] - rowStart[row];
      for (let p = rowStart[row], last = rowStart[row + 1]; p < last; p++) column[p] = column[p - shift];
    }
  }
}

/** The zero matrix with a graph's structure, where vertex v has the unknowns from `firstUnknown[v]` on. */
export function matrixOfGraph(graph: Graph, firstUnknown: Int32Array, allocate = sharedDoubles): SymmetricMatrix {
  const size = totalWeight(graph);
  const vertexAt = new Int32Array(size);
  for (let vertex = 0; vertex < firstUnknown.length; vertex++) vertexAt[firstUnknown[vertex]] = vertex;
  const rowStart = sharedIntegers(size + 1);
  measureRows(graph, firstUnknown, rowStart);
  accumulate(rowStart);
  const entries = rowStart[size];
  const room = allocate(Math.ceil(entries / 2));
  const column = new Int32Array(room.buffer, room.byteOffset, entries);
  fillFirstRows(graph, vertexAt, rowStart, column);
  fillLaterRows(graph.weight, vertexAt, rowStart, column);
  return { size, rowStart, column, values: allocate(2 * entries) };
}

/** Where the entry (row, column ≥ row) is stored. It must be in the structure. */
export function findEntry(A: SymmetricMatrix, row: number, column: number): number {
  let low = A.rowStart[row];
  let high = A.rowStart[row + 1] - 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    // Masks, since a branch here goes either way as often.
    const isBefore = (A.column[middle] - column) >> 31;
    low += (middle + 1 - low) & isBefore;
    high = middle + ((high - middle) & isBefore);
  }
  return low;
}

/**
 * Y ← Y + sign A X for `count` vectors, stored unknown by unknown: entry (v, i) of a view is unknown i of vector v.
 * With `leading`, only the entries of A in its first `leading` rows and columns take part.
 */
export function multiplyAdd(
  A: SymmetricMatrix,
  sign: number,
  count: number,
  X: MatrixView,
  Y: MatrixView,
  leading = A.size,
): void {
  multiplyRows(A, sign, count, X, Y, 0, leading);
}

/** The same for the entries that are stored in the rows [from, to), and their mirror images. */
export function multiplyRows(
  A: SymmetricMatrix,
  sign: number,
  count: number,
  X: MatrixView,
  Y: MatrixView,
  from: number,
  to: number,
): void {
  // A few rows at a time pass over all the vectors, so that their entries stay in the cache.
  for (let first = from; first < to; first += ROWS_AT_ONCE) {
    const last = Math.min(first + ROWS_AT_ONCE, to);
    for (let v = 0; v + 1 < count; v += 2) multiplyPair(A, sign, v, X, Y, first, last);
    if (count % 2 === 1) multiplyOne(A, sign, count - 1, X, Y, first, last);
  }
}

const ROWS_AT_ONCE = 16;

type Kernel = (
  A: SymmetricMatrix,
  sign: number,
  v: number,
  X: MatrixView,
  Y: MatrixView,
  from: number,
  to: number,
) => void;

// prettier-ignore
const multiplyOne: Kernel = ({ rowStart, column, values }, sign, v, X, Y, from, to) => {
  const x = X.data, xFirst = X.offset + 2 * v, xStride = 2 * X.stride;
  const y = Y.data, yFirst = Y.offset + 2 * v, yStride = 2 * Y.stride;
  for (let row = from; row < to; row++) {
    const ownRe = sign * x[xFirst + row * xStride];
    const ownIm = sign * x[xFirst + row * xStride + 1];
    let sumRe = 0, sumIm = 0;
    for (let p = rowStart[row], end = rowStart[row + 1]; p < end; p++) {
      const other = column[p], re = values[2 * p], im = values[2 * p + 1];
      const i = xFirst + other * xStride;
      sumRe += re * x[i] - im * x[i + 1];
      sumIm += re * x[i + 1] + im * x[i];
      if (other === row) continue;
      const j = yFirst + other * yStride;
      y[j] += re * ownRe - im * ownIm;
      y[j + 1] += re * ownIm + im * ownRe;
    }
    y[yFirst + row * yStride] += sign * sumRe;
    y[yFirst + row * yStride + 1] += sign * sumIm;
  }
};

// prettier-ignore
const multiplyPair: Kernel = ({ rowStart, column, values }, sign, v, X, Y, from, to) => {
  const x = X.data, xFirst = X.offset + 2 * v, xStride = 2 * X.stride;
  const y = Y.data, yFirst = Y.offset + 2 * v, yStride = 2 * Y.stride;
  for (let row = from; row < to; row++) {
    const own = xFirst + row * xStride;
    const x0 = sign * x[own], x1 = sign * x[own + 1], x2 = sign * x[own + 2], x3 = sign * x[own + 3];
    let s0 = 0, s1 = 0, s2 = 0, s3 = 0;
    for (let p = rowStart[row], end = rowStart[row + 1]; p < end; p++) {
      const other = column[p], re = values[2 * p], im = values[2 * p + 1];
      const i = xFirst + other * xStride;
      s0 += re * x[i] - im * x[i + 1];
      s1 += re * x[i + 1] + im * x[i];
      s2 += re * x[i + 2] - im * x[i + 3];
      s3 += re * x[i + 3] + im * x[i + 2];
      if (other === row) continue;
      const j = yFirst + other * yStride;
      y[j] += re * x0 - im * x1;
      y[j + 1] += re * x1 + im * x0;
      y[j + 2] += re * x2 - im * x3;
      y[j + 3] += re * x3 + im * x2;
    }
    const at = yFirst + row * yStride;
    y[at] += sign * s0;
    y[at + 1] += sign * s1;
    y[at + 2] += sign * s2;
    y[at + 3] += sign * s3;
  }
};

/** Writes 1 / √(the largest entry of each row). */
export function equilibrate({ size, rowStart, column, values }: SymmetricMatrix, scale: Float64Array): void {
  scale.fill(0);
  for (let row = 0; row < size; row++) {
    let largest = scale[row];
    for (let p = rowStart[row]; p < rowStart[row + 1]; p++) {
      const entry = Math.abs(values[2 * p]) + Math.abs(values[2 * p + 1]);
      if (entry > largest) largest = entry;
      if (entry > scale[column[p]]) scale[column[p]] = entry;
    }
    scale[row] = largest > 0 ? 1 / Math.sqrt(largest) : 1;
  }
}
