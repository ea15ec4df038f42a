// The structure of a matrix that is split into a fine level, in small blocks, and a coarse one.
import { collectLists, positionsByKey, type Lists } from '../integers.ts';
import { frontOrder, levelSchedule, type Schedule } from '../preconditioners/order.ts';
import type { SweepArena } from '../preconditioners/arena.ts';
import type { SparseRows } from '../preconditioners/rows.ts';
import { neighboursOf } from '../preconditioners/patterns.ts';
import { matrixOfGraph, type SymmetricMatrix } from '../sparse/matrix.ts';
import { sharedDoubles, sharedIntegers, shareIntegers } from '../threads.ts';
import type { Coarse, Hierarchy } from './coarse.ts';

/** Dense square blocks along a diagonal, each by columns. */
export interface Blocks {
  /** The first row of each, and its first entry. */
  readonly firstRow: Int32Array;
  readonly firstEntry: Int32Array;
}

/**
 * A matrix A with its fine unknowns first. They are changed, block by block, by a G that makes the diagonal blocks
 * identities, so that with C the coarse part, G A Gᵀ = [I 0; 0 C] − F − Fᵀ. All is in shared memory.
 */
export interface Levels {
  readonly matrix: SymmetricMatrix;
  /** The matrix's unknown in each row. */
  readonly order: Int32Array;
  readonly fineSize: number;
  /** Of the fine rows. */
  readonly schedule: Schedule;
  readonly blocks: Blocks;
  readonly G: Float64Array;
  readonly inverseG: Float64Array;
  /** F and Fᵀ. The rows of a block have the same columns in Fᵀ. */
  readonly lower: SparseRows;
  readonly upper: SparseRows;
  /** C as its solver wants it, and in both triangles. */
  readonly coarse: SymmetricMatrix;
  readonly coarseRows: SparseRows;
}

/** The vertices of each site that has fine unknowns, in an order whose stages can be smoothed side by side. */
function sortSites({ graph, coarseWeight, siteOf }: Hierarchy): { members: Lists; schedule: Schedule } {
  const { start, items, weight } = graph;
  const numberOf = new Int32Array(siteOf.reduce((most, site) => Math.max(most, site), 0) + 1).fill(-1);
  let count = 0;
  const blockOf = siteOf.map((site, vertex) => {
    if (weight[vertex] === coarseWeight[vertex]) return -1;
    return numberOf[site] < 0 ? (numberOf[site] = count++) : numberOf[site];
  });
  // A neighbour that is listed twice does no harm to either order.
  const neighbours = collectLists(count, (add) => {
    blockOf.forEach((block, vertex) => {
      for (let p = start[vertex]; block >= 0 && p < start[vertex + 1]; p++)
        if (blockOf[items[p]] >= 0) add(block, blockOf[items[p]]);
    });
  });
  const { order, schedule } = levelSchedule(neighbours, frontOrder({ ...neighbours, weight: new Int32Array(count) }));
  const rank = new Int32Array(count);
  order.forEach((block, at) => (rank[block] = at));
  const ranks = blockOf.map((block) => (block < 0 ? -1 : rank[block]));
  return { members: positionsByKey(count, ranks), schedule };
}

/** `columnsOf` writes those of a block to a buffer, in any order, and returns their number. */
function upperRows(
  size: number,
  firstRow: Int32Array,
  columnsOf: (block: number, out: Int32Array) => number,
  arena: SweepArena,
): SparseRows {
  const rowStart = arena.integers(size + 1);
  const buffer = new Int32Array(size);
  const blocks = firstRow.length - 1;
  for (let block = 0; block < blocks; block++) {
    const length = columnsOf(block, buffer);
    for (let row = firstRow[block]; row < firstRow[block + 1]; row++) rowStart[row + 1] = rowStart[row] + length;
  }
  rowStart.fill(rowStart[firstRow[blocks]], firstRow[blocks]);
  const column = arena.integers(rowStart[size]);
  for (let block = 0; block < blocks; block++) {
    const columns = buffer.subarray(0, columnsOf(block, buffer)).sort();
    for (let row = firstRow[block]; row < firstRow[block + 1]; row++) column.set(columns, rowStart[row]);
  }
  return { size, rowStart, column, values: arena.doubles(2 * column.length) };
}

function transposed({ size, rowStart: start, column: items }: SparseRows, arena: SweepArena): SparseRows {
  const [rowStart, column] = [arena.integers(size + 1), arena.integers(items.length)];
  for (let p = 0; p < items.length; p++) rowStart[items[p] + 1]++;
  for (let row = 0; row < size; row++) rowStart[row + 1] += rowStart[row];
  const next = rowStart.slice();
  for (let row = 0; row < size; row++) for (let p = start[row]; p < start[row + 1]; p++) column[next[items[p]]++] = row;
  return { size, rowStart, column, values: arena.doubles(2 * column.length) };
}

/** The structure alone: `fillLevels` gives it values. */
export function planLevels(matrix: SymmetricMatrix, hierarchy: Hierarchy, coarse: Coarse, arena: SweepArena): Levels {
  const { graph, firstUnknown, coarseWeight } = hierarchy;
  const { members, schedule } = sortSites(hierarchy);
  const count = members.start.length - 1;
  const order = sharedIntegers(matrix.size);
  const [firstRow, firstEntry] = [sharedIntegers(count + 1), sharedIntegers(count + 1)];
  const blockOf = new Int32Array(coarseWeight.length).fill(-1);
  let fineSize = 0;
  for (let block = 0; block < count; block++) {
    for (let m = members.start[block]; m < members.start[block + 1]; m++) {
      const vertex = members.items[m];
      blockOf[vertex] = block;
      for (let i = coarseWeight[vertex]; i < graph.weight[vertex]; i++) order[fineSize++] = firstUnknown[vertex] + i;
    }
    firstRow[block + 1] = fineSize;
    firstEntry[block + 1] = firstEntry[block] + (fineSize - firstRow[block]) ** 2;
  }
  const coarseRowOf = new Int32Array(coarseWeight.length);
  coarse.vertices.forEach((vertex, own) => {
    coarseRowOf[vertex] = fineSize + coarse.firstUnknown[own];
    for (let i = 0; i < coarseWeight[vertex]; i++) order[coarseRowOf[vertex] + i] = firstUnknown[vertex] + i;
  });

  const seenIn = new Int32Array(matrix.size);
  let [call, length] = [0, 0];
  const include = (from: number, to: number, out: Int32Array): void => {
    if (from === to || seenIn[from] === call) return;
    seenIn[from] = call;
    for (let row = from; row < to; row++) out[length++] = row;
  };
  const columnsOf = (block: number, out: Int32Array): number => {
    call++;
    length = 0;
    for (let m = members.start[block]; m < members.start[block + 1]; m++) {
      const vertex = members.items[m];
      for (let p = graph.start[vertex], end = graph.start[vertex + 1]; p <= end; p++) {
        const other = p < end ? graph.items[p] : vertex;
        include(coarseRowOf[other], coarseRowOf[other] + coarseWeight[other], out);
        if (blockOf[other] > block) include(firstRow[blockOf[other]], firstRow[blockOf[other] + 1], out);
      }
    }
    return length;
  };
  const upper = upperRows(matrix.size, firstRow, columnsOf, arena);

  const C = matrixOfGraph(coarse.graph, coarse.firstUnknown);
  return {
    ...{ matrix, order, fineSize, upper },
    schedule: { ...schedule, firstRow: shareIntegers(schedule.firstRow.map((block) => firstRow[block])) },
    blocks: { firstRow, firstEntry },
    G: sharedDoubles(2 * firstEntry[count]),
    inverseG: sharedDoubles(2 * firstEntry[count]),
    lower: transposed(upper, arena),
    coarse: C,
    coarseRows: arena.rowsOf(neighboursOf(C)),
  };
}
