import { accumulate, transposeLists, type Lists } from '../integers.ts';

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

/** By a graph's `items`, so that a copy with other edges does not inherit them. */
const cliquesBehind = new WeakMap<Int32Array, Lists>();

/** The graph in which the members of each clique, such as the unknowns of an element, are all neighbours. */
export function graphOfCliques(weight: Int32Array, cliques: Lists): Graph {
  const cliquesOf = transposeLists(cliques, weight.length);
  const members = cliques.items;
  let most = 1;
  for (let clique = 1; clique < cliques.start.length; clique++) {
    const size = cliques.start[clique] - cliques.start[clique - 1];
    most += size * (size - 1);
  }
  // The pages that stay unused are never touched, so they take no memory.
  const room = new Int32Array(most);
  const start = new Int32Array(weight.length + 1);
  const seenBy = new Int32Array(weight.length).fill(-1);
  for (let vertex = 0, end = 0; vertex < weight.length; start[++vertex] = end) {
    seenBy[vertex] = vertex;
    for (let q = cliquesOf.start[vertex]; q < cliquesOf.start[vertex + 1]; q++) {
      const clique = cliquesOf.items[q];
      for (let p = cliques.start[clique], last = cliques.start[clique + 1]; p < last; p++) {
        const other = (room[end] = members[p]);
        // One more unless seen, without a branch.
        end += (seenBy[other] - vertex) >>> 31;
        seenBy[other] = vertex;
      }
    }
  }
  const items = room.subarray(0, start[weight.length]);
  cliquesBehind.set(items, cliques);
  return { start, items, weight };
}

/**
 * A graph with the same factor when its vertices are eliminated at these positions, and fewer edges where it is made of
 * cliques: the first vertex of a clique to go joins all the others, so a star round it is enough. Edges may repeat.
 */
export function skeletonOf(graph: Graph, position: Int32Array): Graph {
  const cliques = cliquesBehind.get(graph.items);
  if (!cliques) return graph;
  const members = cliques.items;
  const centres = new Int32Array(cliques.start.length - 1);
  const start = new Int32Array(graph.weight.length + 1);
  for (let clique = 0; clique < centres.length; clique++) {
    const first = cliques.start[clique];
    const last = cliques.start[clique + 1];
    if (first === last) continue;
    let centre = members[first];
    for (let p = first; p < last; p++) if (position[members[p]] < position[centre]) centre = members[p];
    centres[clique] = centre;
    for (let p = first; p < last; p++) {
      if (members[p] === centre) continue;
      start[centre + 1]++;
      start[members[p] + 1]++;
    }
  }
  accumulate(start);
  const [items, next] = [new Int32Array(start[graph.weight.length]), start.slice()];
  for (let clique = 0; clique < centres.length; clique++) {
    const centre = centres[clique];
    for (let p = cliques.start[clique]; p < cliques.start[clique + 1]; p++) {
      if (members[p] === centre) continue;
      items[next[centre]++] = members[p];
      items[next[members[p]]++] = centre;
    }
  }
  return { start, items, weight: graph.weight };
}

export function totalWeight({ weight }: Graph): number {
  let sum = 0;
  for (let vertex = 0; vertex < weight.length; vertex++) sum += weight[vertex];
  return sum;
}

/** The number of each vertex's first unknown, when the vertices are numbered in the given order. */
export function numberVertices(graph: Graph, order: Int32Array): Int32Array {
  const firstUnknown = new Int32Array(order.length);
  let next = 0;
  for (let i = 0; i < order.length; i++) {
    firstUnknown[order[i]] = next;
    next += graph.weight[order[i]];
  }
  return firstUnknown;
}
