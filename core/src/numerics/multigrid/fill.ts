// The values of the two levels.
import { invertPivotBlock } from '../direct/pivot-block.ts';
import { PANEL_WIDTH } from '../direct/plan.ts';
import { view } from '../kernels/kernels.ts';
import { Team, type Meeting } from '../krylov/team.ts';
import type { SparseRows } from '../preconditioners/rows.ts';
import { findEntry, type SymmetricMatrix } from '../sparse/matrix.ts';
import { defineTask } from '../threads.ts';
import { multiplyInPlace } from './blocks.ts';
import type { Levels } from './levels.ts';

/** Writes `sign` times the entry (i, j), which may lie outside the structure, to the double `at`. */
function copyEntry(A: SymmetricMatrix, i: number, j: number, sign: number, to: Float64Array, at: number): void {
  const last = Math.max(i, j);
  const source = findEntry(A, Math.min(i, j), last);
  const factor = A.column[source] === last ? sign : 0;
  to[at] = factor * A.values[2 * source];
  to[at + 1] = factor * A.values[2 * source + 1];
}

/** `order` gives the matrix's unknown for each row and column. */
function gather(A: SymmetricMatrix, order: Int32Array, sign: number, rows: SparseRows, from: number, to: number): void {
  const { rowStart, column, values } = rows;
  for (let row = from; row < to; row++) {
    for (let p = rowStart[row]; p < rowStart[row + 1]; p++)
      copyEntry(A, order[row], order[column[p]], sign, values, 2 * p);
  }
}

const scale = new Float64Array(PANEL_WIDTH);

/** Finds the G with G D Gᵀ = I for a diagonal block D, and G⁻¹ = D Gᵀ. */
function invertBlock({ matrix, order, blocks, G, inverseG: D }: Levels, block: number): void {
  const first = blocks.firstRow[block];
  const w = blocks.firstRow[block + 1] - first;
  const at = 2 * blocks.firstEntry[block];
  for (let j = 0; j < w; j++) {
    let largest = 0;
    for (let i = 0, p = at + 2 * w * j; i < w; i++, p += 2) {
      copyEntry(matrix, order[first + i], order[first + j], 1, D, p);
      largest = Math.max(largest, Math.abs(D[p]) + Math.abs(D[p + 1]));
    }
    scale[j] = 1 / Math.sqrt(largest || 1);
  }
  invertPivotBlock(w, view(D, at, w), scale, 0, view(G, at, w));
  for (let i = 0; i < w; i++) multiplyInPlace(w, G, at, false, D, at + 2 * i, 2 * w);
}

/** Multiplies a block's rows of Fᵀ by its own G from the left, and by its neighbours' Gᵀ from the right. */
function changeBasis({ blocks, G, upper, fineSize }: Levels, blockAt: Int32Array, block: number): void {
  const { firstRow, firstEntry } = blocks;
  const { rowStart, column, values } = upper;
  const w = firstRow[block + 1] - firstRow[block];
  const first = rowStart[firstRow[block]];
  const length = rowStart[firstRow[block] + 1] - first;
  for (let p = first; p < first + length; p++)
    multiplyInPlace(w, G, 2 * firstEntry[block], false, values, 2 * p, 2 * length);
  for (let p = first; p < first + length && column[p] < fineSize;) {
    const other = blockAt[column[p]];
    const width = firstRow[other + 1] - firstRow[other];
    for (let i = 0; i < w; i++)
      multiplyInPlace(width, G, 2 * firstEntry[other], false, values, 2 * (p + i * length), 2);
    p += width;
  }
}

/** Takes in the matrix's present values, on all the meeting's threads. */
export const fillLevels = defineTask('fillLevels', (job: { levels: Levels; meeting: Meeting }, context): void => {
  if (context.thread >= job.meeting.size) return;
  const team = new Team(job.meeting, context.thread);
  const { levels } = job;
  const { matrix, order, fineSize, lower, upper, coarse } = levels;
  const { firstRow } = levels.blocks;
  const count = firstRow.length - 1;
  const [from, to] = [team.from(count), team.to(count)];
  for (const rows of [coarse, levels.coarseRows])
    gather(matrix, order.subarray(fineSize), 1, rows, team.from(coarse.size), team.to(coarse.size));
  gather(matrix, order, -1, upper, firstRow[from], firstRow[to]);
  for (let block = from; block < to; block++) invertBlock(levels, block);
  team.meet();

  const blockAt = new Int32Array(fineSize);
  for (let block = 0; block < count; block++) blockAt[firstRow[block]] = block;
  for (let block = from; block < to; block++) changeBasis(levels, blockAt, block);
  for (let row = firstRow[from]; row < firstRow[to]; row++) {
    for (let p = upper.rowStart[row]; p < upper.rowStart[row + 1]; p++) {
      const target = findEntry(lower, upper.column[p], row);
      lower.values[2 * target] = upper.values[2 * p];
      lower.values[2 * target + 1] = upper.values[2 * p + 1];
    }
  }
});
