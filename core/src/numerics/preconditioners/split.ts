import { sequence } from '../integers.ts';
import type { Graph } from '../sparse/graph.ts';
import type { SymmetricMatrix } from '../sparse/matrix.ts';
import { sharedDoubles, shareIntegers } from '../threads.ts';
import type { SweepArena } from './arena.ts';
import { blockSchedule, frontOrder, levelSchedule, type Schedule } from './order.ts';
import { boundsOf, fullBlocks, neighboursOf, reordered, within } from './patterns.ts';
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
  arena: SweepArena,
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
  const isRest = couples !== 'nothing' && !eliminates;
  const whole = reordered(neighbours, order);
  const pattern = couples === 'full blocks' ? fullBlocks(firstRow) : whole;
  // F has entries only among the rows [first, end) of a block.
  const [first, end] = couples === 'nothing' ? [sequence(size), sequence(size + 1).subarray(1)] : boundsOf(firstRow);
  const outside = (row: number): number[] => [0, first[row], row, row + 1, end[row], size];
  return {
    ...{ name, matrix, schedule, isRest },
    order: shareIntegers(order),
    scale: sharedDoubles(2 * size),
    weights: sharedDoubles(size),
    lower: arena.rowsOf(within(pattern, (row) => [first[row], row])),
    upper: arena.rowsOf(within(pattern, (row) => [row + 1, end[row]])),
    product: arena.rowsOf(isRest ? within(whole, outside) : whole),
  };
}
