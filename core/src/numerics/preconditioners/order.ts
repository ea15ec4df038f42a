// The order of the unknowns, on which an incomplete factorisation depends, and which of them can be worked on at once.
import { positionsByKey, invertPermutation, type Lists } from '../integers.ts';
import type { Graph } from '../sparse/graph.ts';
import { shareIntegers } from '../threads.ts';

/** A level with less than two pieces of this many rows is not worth a barrier. */
const PIECE_ROWS = 32;

/** Rows in stages that follow each other. The pieces of a stage do not depend on each other. */
export interface Schedule {
  /** The first piece of each stage, and the first row of each piece. */
  readonly firstPiece: Int32Array;
  readonly firstRow: Int32Array;
}

/** The reverse Cuthill-McKee order: wave fronts from a far end of each connected part, the last one first. */
export function frontOrder({ start, items, weight }: Graph): Int32Array {
  const order = new Int32Array(weight.length);
  const visit = new Int32Array(weight.length);
  const byDegree = (a: number, b: number): number => start[a + 1] - start[a] - (start[b + 1] - start[b]) || a - b;
  const spread = (root: number, first: number, pass: number): number => {
    let end = first;
    visit[(order[end++] = root)] = pass;
    for (let next = first; next < end; next++) {
      const [vertex, found] = [order[next], end];
      for (let p = start[vertex]; p < start[vertex + 1]; p++)
        if (visit[items[p]] < pass) visit[(order[end++] = items[p])] = pass;
      if (end - found > 1) order.subarray(found, end).sort(byDegree);
    }
    return end;
  };
  for (let vertex = 0, done = 0; vertex < weight.length; vertex++) {
    if (visit[vertex] > 0) continue;
    const end = spread(vertex, done, 1);
    for (const pass of [2, 3]) spread(order[end - 1], done, pass);
    done = end;
  }
  return order.reverse();
}

/** One stage, with a piece for each block. */
export const blockSchedule = (firstRow: readonly number[]): Schedule => ({
  firstPiece: shareIntegers([0, firstRow.length - 1]),
  firstRow: shareIntegers(firstRow),
});

/**
 * Sorts unknowns by the longest chain of earlier neighbours that leads to them. No two neighbours change places, so the
 * incomplete factors stay the same.
 */
export function levelSchedule({ start, items }: Lists, order: Int32Array): { order: Int32Array; schedule: Schedule } {
  const rank = invertPermutation(order);
  const level = new Int32Array(order.length);
  let depth = 0;
  order.forEach((unknown, row) => {
    for (let p = start[unknown]; p < start[unknown + 1]; p++)
      if (rank[items[p]] < row) level[row] = Math.max(level[row], level[rank[items[p]]] + 1);
    depth = Math.max(depth, level[row] + 1);
  });
  const levels = positionsByKey(depth, level);
  const [firstPiece, firstRow]: number[][] = [[], []];
  for (let at = 0, wasThin = false; at < depth; at++) {
    const rows = levels.start[at + 1] - levels.start[at];
    const pieces = Math.max(1, Math.floor(rows / PIECE_ROWS));
    if (pieces > 1 || !wasThin) {
      firstPiece.push(firstRow.length);
      for (let piece = 0; piece < pieces; piece++)
        firstRow.push(levels.start[at] + Math.floor((rows * piece) / pieces));
    }
    wasThin = pieces === 1;
  }
  return {
    order: levels.items.map((row) => order[row]),
    schedule: {
      firstPiece: shareIntegers([...firstPiece, firstRow.length]),
      firstRow: shareIntegers([...firstRow, order.length]),
    },
  };
}
