import { findRoot, invertPermutation, positionsByKey, sequence } from '../integers.ts';
import type { Graph } from '../sparse/graph.ts';

/** Indexed by vertex. */
export interface EliminationTree {
  /** The vertices, each subtree together and its root last. */
  readonly postorder: Int32Array;
  /** −1 at a root. */
  readonly parent: Int32Array;
  /** The unknowns that a vertex is coupled to in the factor, and that come after it. */
  readonly reach: Int32Array;
}

/** The nodes of a forest with children before their parent, and siblings in the order of their numbers. */
export function postorderOf(parent: Int32Array): Int32Array {
  const children = positionsByKey(parent.length, parent);
  const pending: number[] = [];
  for (let node = 0; node < parent.length; node++) if (parent[node] < 0) pending.push(node);
  const order = new Int32Array(parent.length);
  for (let at = parent.length - 1; at >= 0; at--) {
    const node = (order[at] = pending.pop()!);
    for (let p = children.start[node]; p < children.start[node + 1]; p++) pending.push(children.items[p]);
  }
  return order;
}

function parentsInOrder({ start, items }: Graph, order: Int32Array): Int32Array {
  const position = invertPermutation(order);
  const parent = new Int32Array(order.length).fill(-1);
  const top = sequence(order.length);
  for (let step = 0; step < order.length; step++) {
    const vertex = order[step];
    for (let p = start[vertex]; p < start[vertex + 1]; p++) {
      if (position[items[p]] > step) continue;
      const root = findRoot(top, items[p]);
      if (root !== vertex) parent[root] = top[root] = vertex;
    }
  }
  return parent;
}

/**
 * The tree and the factor's column counts, without forming the factor. A row of the factor is the union of the tree
 * paths from its entries in the matrix up to its diagonal; so the row's weight is added at each entry, taken off where
 * a path meets the one before, and summed over subtrees (Gilbert, Ng and Peyton).
 */
export function eliminationTree(graph: Graph, order: Int32Array): EliminationTree {
  const { start, items, weight } = graph;
  const parent = parentsInOrder(graph, order);
  const postorder = postorderOf(parent);
  const position = invertPermutation(postorder);
  const reach = new Int32Array(order.length);
  const lastEntry = new Int32Array(order.length).fill(-1);
  const unfinished = sequence(order.length);
  for (let step = 0; step < postorder.length; step++) {
    const vertex = postorder[step];
    for (let p = start[vertex]; p < start[vertex + 1]; p++) {
      const row = items[p];
      if (position[row] < step) continue;
      reach[vertex] += weight[row];
      reach[lastEntry[row] < 0 ? row : findRoot(unfinished, lastEntry[row])] -= weight[row];
      lastEntry[row] = vertex;
    }
    if (parent[vertex] < 0) continue;
    reach[parent[vertex]] += reach[vertex];
    unfinished[vertex] = parent[vertex];
  }
  return { postorder, parent, reach };
}
