import { gather, invertPermutation, positionsByKey } from '../../integers.ts';
import type { Cells, Ordering } from '../../sparse/graph.ts';
import { Cutter } from './cutter.ts';

/** The fronts of so few cells are merged anyway, so such a part is halved as it comes. */
const LEAF_CELLS = 8;

/** The first and last position of the cells that each vertex lies on. */
function spansOf({ cliques, cellOfClique }: Cells, position: Int32Array, vertexCount: number): Int32Array[] {
  const [first, last] = [new Int32Array(vertexCount).fill(position.length - 1), new Int32Array(vertexCount)];
  for (let clique = 0; clique < cellOfClique.length; clique++) {
    if (cellOfClique[clique] < 0) continue;
    const at = position[cellOfClique[clique]];
    for (let p = cliques.start[clique]; p < cliques.start[clique + 1]; p++) {
      const vertex = cliques.items[p];
      if (at < first[vertex]) first[vertex] = at;
      if (at > last[vertex]) last[vertex] = at;
    }
  }
  return [first, last];
}

/**
 * Nested dissection of the mesh itself: parts are sets of cells, and separators are made of faces. The graph of cells
 * is small, and the same at every order of the elements. Each vertex comes with the smallest part that holds all its
 * cells, so a cell's interior is eliminated first and alone.
 */
function dissectCells(cells: Cells, vertexCount: number): Int32Array {
  const cutter = new Cutter(cells);
  const count = cutter.parts.cellAt.length;
  // Parts are numbered after their halves. One of n cells has 2n − 1 parts in it, itself included.
  const middleOf = new Int32Array(2 * count - 1);
  const dissect = (part: number, from: number, to: number): void => {
    if (to - from === 1) return;
    const middle = (middleOf[part] = to - from > LEAF_CELLS ? cutter.cut(from, to) : (from + to) >> 1);
    dissect(part - 2 * (to - middle), from, middle);
    dissect(part - 1, middle, to);
  };
  dissect(2 * count - 2, 0, count);

  const [first, last] = spansOf(cells, invertPermutation(cutter.parts.cellAt), vertexCount);
  const partOf = new Int32Array(vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    let part = 2 * count - 2;
    for (let from = 0, to = count; to - from > 1;) {
      const middle = middleOf[part];
      if (first[vertex] < middle === last[vertex] >= middle) break;
      if (first[vertex] < middle) {
        part -= 2 * (to - middle);
        to = middle;
      } else {
        part--;
        from = middle;
      }
    }
    partOf[vertex] = part;
  }
  // Within a separator, the vertices that border on one smaller part come together.
  const inTurn = positionsByKey(count, first).items;
  return gather(inTurn, positionsByKey(middleOf.length, gather(partOf, inTurn)).items);
}

/** Dissects the mesh where a graph has one, and leaves other graphs to `general`. */
export const alongFaces =
  (general: Ordering): Ordering =>
  (graph) =>
    graph.cells ? dissectCells(graph.cells, graph.weight.length) : general(graph);
