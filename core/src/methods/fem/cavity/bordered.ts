import type { DenseAperture } from '../../../integral/aperture/dense.ts';
import { collectLists } from '../../../numerics/integers.ts';
import type { Graph } from '../../../numerics/sparse/graph.ts';
import type { SymmetricMatrix } from '../../../numerics/sparse/matrix.ts';

// The matrix of a cavity with the aperture's dense block in place, for the direct solver.

/** The same graph, with all the marked vertices coupled to each other. */
export function withClique({ start, items, weight }: Graph, isMarked: Uint8Array): Graph {
  const members = Array.from(isMarked.keys()).filter((vertex) => isMarked[vertex]);
  const neighbours = collectLists(weight.length, (add) => {
    for (let vertex = 0; vertex < weight.length; vertex++) {
      for (let p = start[vertex]; p < start[vertex + 1]; p++)
        if (!isMarked[vertex] || !isMarked[items[p]]) add(vertex, items[p]);
      if (isMarked[vertex]) for (const other of members) if (other !== vertex) add(vertex, other);
    }
  });
  return { ...neighbours, weight };
}

/** The same graph, with `hub` coupled to all the other marked vertices. If it is their first, it has the factor of the clique. */
export function withStar({ start, items, weight }: Graph, isMarked: Uint8Array, hub: number): Graph {
  const neighbours = collectLists(weight.length, (add) => {
    for (let vertex = 0; vertex < weight.length; vertex++) {
      for (let p = start[vertex]; p < start[vertex + 1]; p++)
        if (!isMarked[vertex] || !isMarked[items[p]]) add(vertex, items[p]);
      if (!isMarked[vertex] || vertex === hub) continue;
      add(vertex, hub);
      add(hub, vertex);
    }
  });
  return { ...neighbours, weight };
}

/** The same order, but with the marked vertices last. */
export const markedLast = (order: Int32Array, isMarked: Uint8Array): Int32Array =>
  Int32Array.from([...order.filter((vertex) => !isMarked[vertex]), ...order.filter((vertex) => isMarked[vertex])]);

/** whole ← local + B. The aperture's unknowns ascend in the system. */
export function joinBlocks(
  whole: SymmetricMatrix,
  local: SymmetricMatrix,
  B: DenseAperture,
  systemOfAperture: Int32Array,
): void {
  const { rowStart, column, values } = whole;
  const add = (row: number, columns: Int32Array, entries: Float64Array): void => {
    for (let p = 0, q = rowStart[row]; p < columns.length; p++) {
      while (column[q] < columns[p]) q++;
      values[2 * q] += entries[2 * p];
      values[2 * q + 1] += entries[2 * p + 1];
    }
  };
  values.fill(0);
  for (let row = 0; row < whole.size; row++) {
    const [from, to] = [local.rowStart[row], local.rowStart[row + 1]];
    add(row, local.column.subarray(from, to), local.values.subarray(2 * from));
  }
  systemOfAperture.forEach((row, own) => add(row, systemOfAperture.subarray(own), B.rowAt(own)));
}
