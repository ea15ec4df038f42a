import { transposeLists, type Lists } from '../integers.ts';

/**
 * The structure of a symmetric matrix, as each vertex's neighbours. A vertex stands for `weight` unknowns that are
 * coupled to each other and to the same neighbours, such as those of one edge of a mesh.
 */
export interface Graph extends Lists {
  readonly weight: Int32Array;
  /** The volume mesh that the graph comes from, if it does. It only guides the ordering. */
  readonly cells?: Cells;
}

/** What an ordering may know of a volume mesh. */
export interface Cells {
  /** x, y, z of each cell. */
  readonly centres: Float64Array;
  /** The most faces that a cell has. */
  readonly degree: number;
  /** `degree` to a cell: the cell beyond each face, or −1 where there is none or the face couples nothing. */
  readonly neighbours: Int32Array;
  /** The vertices of each cell, and of each element on a cell's surface. */
  readonly cliques: Lists;
  /** −1 for a clique that adds nothing to those of the cells. */
  readonly cellOfClique: Int32Array;
}

/** The vertices in an order of elimination that keeps the factors sparse. */
export type Ordering = (graph: Graph) => Int32Array;

/** The graph in which the members of each clique, such as the unknowns of an element, are all neighbours. */
export function graphOfCliques(weight: Int32Array, cliques: Lists): Graph {
  const cliquesOf = transposeLists(cliques, weight.length);
  const start = new Int32Array(weight.length + 1);
  const seenBy = new Int32Array(weight.length);
  const members = cliques.items;
  /** Returns the end of the vertex's list. Without `items` it only counts. */
  const gather = (vertex: number, items: Int32Array | undefined): number => {
    let end = start[vertex];
    seenBy[vertex] = vertex;
    for (let q = cliquesOf.start[vertex]; q < cliquesOf.start[vertex + 1]; q++) {
      const clique = cliquesOf.items[q];
      for (let p = cliques.start[clique], last = cliques.start[clique + 1]; p < last; p++) {
        const other = members[p];
        if (seenBy[other] === vertex) continue;
        seenBy[other] = vertex;
        if (items) items[end] = other;
        end++;
      }
    }
    return end;
  };
  seenBy.fill(-1);
  for (let vertex = 0; vertex < weight.length; vertex++) start[vertex + 1] = gather(vertex, undefined);
  const items = new Int32Array(start[weight.length]);
  seenBy.fill(-1);
  for (let vertex = 0; vertex < weight.length; vertex++) gather(vertex, items);
  return { start, items, weight };
}

export const totalWeight = (graph: Graph): number => graph.weight.reduce((sum, weight) => sum + weight, 0);

/** The number of each vertex's first unknown, when the vertices are numbered in the given order. */
export function numberVertices(graph: Graph, order: Int32Array): Int32Array {
  const firstUnknown = new Int32Array(order.length);
  let next = 0;
  for (const vertex of order) {
    firstUnknown[vertex] = next;
    next += graph.weight[vertex];
  }
  return firstUnknown;
}
