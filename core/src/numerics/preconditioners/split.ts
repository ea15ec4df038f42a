import { collectLists, invertPermutation, type Lists } from '../integers.ts';
import type { Graph } from '../sparse/graph.ts';
import type { SymmetricMatrix } from '../sparse/matrix.ts';
import { sharedDoubles, shareIntegers, type ThreadPool } from '../threads.ts';
import { blockSchedule, frontOrder, levelSchedule, type Schedule } from './order.ts';
import type { SparseRows } from './rows.ts';

/**
 * The preconditioners of Chatterjee, Volakis and Windheiser, and ILU(0) of the matrix with some loss added.
 * Each is M = (D + L) D⁻¹ (D + L)ᵀ, with L strictly lower.
 * - `couples`: where L has entries.
 * - `eliminates`: whether D and L come from elimination within those places. If not, they are A's own entries.
 */
export const PRECONDITIONERS = {
  none: { title: 'no preconditioner', couples: 'nothing', eliminates: false },
  diagonal: { title: 'the diagonal preconditioner', couples: 'nothing', eliminates: false },
  'block-diagonal': { title: 'the block-diagonal preconditioner', couples: 'full blocks', eliminates: true },
  ilu: { title: 'ILU(0)', couples: 'neighbours', eliminates: true },
  'modified-ilu': { title: 'the modified ILU', couples: 'neighbours', eliminates: false },
  'block-ilu': { title: 'the block ILU', couples: 'neighbours in blocks', eliminates: false },
  'shifted-ilu': { title: 'the shifted ILU', couples: 'neighbours', eliminates: true },
} as const;

export interface Preconditioning {
  readonly name: keyof typeof PRECONDITIONERS;
  /** Of `block-diagonal`. */
  readonly blockSize: number;
  /** Of `block-ilu`. */
  readonly blocks: number;
}

/** The graph of a matrix, to order it by. It may lack a dense block. */
export interface Vertices {
  readonly graph: Graph;
  readonly firstUnknown: Int32Array;
}

/**
 * A matrix and its preconditioner, reordered and scaled by S = D^(−1/2), so that S M S = (I − F)(I − F)ᵀ. All is in shared memory.
 */
export interface Split {
  readonly name: Preconditioning['name'];
  readonly matrix: SymmetricMatrix;
  /** The matrix's unknown in each row. */
  readonly order: Int32Array;
  readonly schedule: Schedule;
  /** S, and 1 / |S|². */
  readonly scale: Float64Array;
  readonly weights: Float64Array;
  /** F and Fᵀ. */
  readonly lower: SparseRows;
  readonly upper: SparseRows;
  /** S A S, in both triangles. If `isRest`, less (I − F) + (I − F)ᵀ, which leaves little or nothing off the diagonal. */
  readonly product: SparseRows;
  readonly isRest: boolean;
}

/** With each unknown among its own. */
export const neighboursOf = ({ size, rowStart, column }: SymmetricMatrix): Lists =>
  collectLists(size, (add) => {
    for (let row = 0; row < size; row++) {
      add(row, row);
      for (let p = rowStart[row] + 1; p < rowStart[row + 1]; p++) {
        add(row, column[p]);
        add(column[p], row);
      }
    }
  });

/** The first row of each block, and the end. A block ends with a vertex, unless that alone is too large. */
function smallBlocks(weights: Int32Array, most: number): number[] {
  const firstRow = [0];
  let row = 0;
  for (const weight of weights) {
    if (row + weight - firstRow.at(-1)! > most && row > firstRow.at(-1)!) firstRow.push(row);
    for (row += weight; row - firstRow.at(-1)! > most;) firstRow.push(firstRow.at(-1)! + most);
  }
  return [...firstRow, row];
}

const evenBlocks = (size: number, count: number): number[] =>
  Array.from({ length: count + 1 }, (_, block) => Math.floor((size * block) / count));

/** The structure alone: `fillSplit` gives it values. */
export function planSplit(
  matrix: SymmetricMatrix,
  { graph, firstUnknown }: Vertices,
  { name, blockSize, blocks }: Preconditioning,
  pool: ThreadPool,
): Split {
  const { size } = matrix;
  const { couples, eliminates } = PRECONDITIONERS[name];
  const neighbours = neighboursOf(matrix);
  const vertices = frontOrder(graph);
  const fronts = new Int32Array(size);
  let next = 0;
  for (const vertex of vertices)
    for (let i = 0; i < graph.weight[vertex]; i++) fronts[next++] = firstUnknown[vertex] + i;
  const firstRow =
    couples === 'full blocks'
      ? smallBlocks(
          vertices.map((vertex) => graph.weight[vertex]),
          blockSize,
        )
      : evenBlocks(size, couples === 'neighbours in blocks' ? Math.min(blocks, size) : 1);
  const { order, schedule } =
    couples === 'neighbours' ? levelSchedule(neighbours, fronts) : { order: fronts, schedule: blockSchedule(firstRow) };
  const rank = invertPermutation(order);
  const blockOf = new Int32Array(size);
  for (let block = 1; block < firstRow.length; block++) blockOf.fill(block - 1, firstRow[block - 1], firstRow[block]);

  /** Of the places that a symmetric pattern has, those that `keeps` accepts. */
  const rowsOf = (pattern: 'matrix' | 'blocks', keeps: (row: number, column: number) => boolean): SparseRows => {
    const { start, items } = collectLists(size, (add) => {
      for (let column = 0; column < size; column++) {
        const ends = pattern === 'matrix' ? neighbours.start : firstRow;
        const list = pattern === 'matrix' ? order[column] : blockOf[column];
        for (let p = ends[list]; p < ends[list + 1]; p++) {
          const row = pattern === 'matrix' ? rank[neighbours.items[p]] : p;
          if (keeps(row, column)) add(row, column);
        }
      }
    });
    return {
      size,
      rowStart: shareIntegers(start),
      column: shareIntegers(items),
      values: pool.allocate(2 * items.length),
    };
  };
  const pattern = couples === 'full blocks' ? 'blocks' : 'matrix';
  const isCoupled = (row: number, column: number): boolean => couples !== 'nothing' && blockOf[row] === blockOf[column];
  const isRest = couples !== 'nothing' && !eliminates;
  return {
    ...{ name, matrix, schedule, isRest },
    order: shareIntegers(order),
    scale: sharedDoubles(2 * size),
    weights: sharedDoubles(size),
    lower: rowsOf(pattern, (row, column) => column < row && isCoupled(row, column)),
    upper: rowsOf(pattern, (row, column) => column > row && isCoupled(row, column)),
    product: rowsOf('matrix', (row, column) => !isRest || row === column || !isCoupled(row, column)),
  };
}
