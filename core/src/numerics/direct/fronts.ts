import { findRoot, invertPermutation, listAt, positionsByKey, sequence, type Lists } from '../integers.ts';
import { numberVertices, totalWeight, type Graph } from '../sparse/graph.ts';
import { sharedIntegers, shareIntegers } from '../threads.ts';
import { eliminationTree, postorderOf, type EliminationTree } from './elimination-tree.ts';

/**
 * The assembly tree, children before parents. A front is a dense matrix over its pivots, which it eliminates, and its
 * border, whose Schur complement (the update) it hands to its parent.
 */
export interface Fronts {
  /** Front f eliminates the unknowns `firstPivot[f] .. firstPivot[f + 1]`. */
  readonly firstPivot: Int32Array;
  /** Each front's border unknowns, ascending. */
  readonly border: Lists;
  /** For each item of `border`, its row in the parent's front. */
  readonly rowInParent: Int32Array;
  readonly parent: Int32Array;
  readonly children: Lists;
}

export const pivotCount = (fronts: Fronts, f: number): number => fronts.firstPivot[f + 1] - fronts.firstPivot[f];

export const frontSize = (fronts: Fronts, f: number): number =>
  pivotCount(fronts, f) + fronts.border.start[f + 1] - fronts.border.start[f];

export function frontFlops(fronts: Fronts, front: number): number {
  const size = frontSize(fronts, front);
  return (4 / 3) * (size ** 3 - (size - pivotCount(fronts, front)) ** 3);
}

/** Writes each unknown of a front's row in it to `rowOf`. */
export function mapRows({ firstPivot, border }: Fronts, front: number, rowOf: Int32Array): void {
  let row = 0;
  for (let unknown = firstPivot[front]; unknown < firstPivot[front + 1]; unknown++) rowOf[unknown] = row++;
  for (let p = border.start[front]; p < border.start[front + 1]; p++) rowOf[border.items[p]] = row++;
}

/** Small fronts cost more in overhead than in arithmetic, so they may hold more zeros. */
const zerosAllowed = (pivots: number): number => (pivots <= 16 ? 0.7 : pivots <= 48 ? 0.3 : pivots <= 128 ? 0.1 : 0.02);

/** Merges vertices into their parents while few zeros are stored; returns the top vertex of each one's front. */
function amalgamate({ postorder, parent, reach }: EliminationTree, weight: Int32Array): Int32Array {
  const children = positionsByKey(parent.length, parent);
  const pivots = weight.slice();
  const zeros = new Float64Array(parent.length);
  const top = sequence(parent.length);
  for (const vertex of postorder) {
    const candidates = listAt(children, vertex);
    if (candidates.length > 1) candidates.sort((a, b) => reach[b] - reach[a]);
    for (const child of candidates) {
      const merged = pivots[vertex] + pivots[child];
      const added = pivots[child] * (pivots[vertex] + reach[vertex] - reach[child]);
      const allZeros = zeros[vertex] + zeros[child] + added;
      if (added > 0 && allZeros > zerosAllowed(merged) * merged * (merged / 2 + reach[vertex])) continue;
      top[child] = vertex;
      pivots[vertex] = merged;
      zeros[vertex] = allZeros;
    }
  }
  return top.map((_, vertex) => findRoot(top, vertex));
}

function joined(first: Int32Array, second: Int32Array): Int32Array {
  const both = new Int32Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** The tree of the vertices in `order` alone. Its roots may still reach the `kept` ones. */
function treeBefore(graph: Graph, order: Int32Array, kept: Int32Array): EliminationTree {
  const { postorder, parent, reach } = eliminationTree(graph, joined(order, kept));
  return {
    postorder: postorder.filter((vertex) => vertex < order.length),
    parent: parent.subarray(0, order.length).map((above) => (above < order.length ? above : -1)),
    reach,
  };
}

/**
 * Groups the vertices into fronts and numbers the unknowns as they will be eliminated. The last vertices of the graph may
 * be left out of `order`: they are **kept**, and numbered last.
 */
export function analyseFronts(graph: Graph, order: Int32Array): { fronts: Fronts; firstUnknown: Int32Array } {
  const { start, items, weight } = graph;
  const kept = sequence(weight.length).subarray(order.length);
  const tree = treeBefore(graph, order, kept);
  const topOf = amalgamate(tree, weight);
  const unordered = tree.postorder.filter((vertex) => topOf[vertex] === vertex);
  const frontOfTop = new Int32Array(weight.length);
  const parentsOf = (list: Int32Array): Int32Array => {
    list.forEach((top, front) => (frontOfTop[top] = front));
    return list.map((top) => (tree.parent[top] < 0 ? -1 : frontOfTop[topOf[tree.parent[top]]]));
  };
  const tops = postorderOf(parentsOf(unordered)).map((front) => unordered[front]);
  const parent = parentsOf(tops);
  const children = positionsByKey(tops.length, parent);
  const members = positionsByKey(
    tops.length,
    topOf.map((top) => frontOfTop[top]),
  );
  const firstUnknown = numberVertices(graph, joined(members.items, kept));
  const position = invertPermutation(joined(members.items, kept));

  const firstPivot = sharedIntegers(tops.length + 1);
  const borderStart = sharedIntegers(tops.length + 1);
  tops.forEach((top, front) => {
    firstPivot[front + 1] = listAt(members, front).reduce((sum, vertex) => sum + weight[vertex], firstPivot[front]);
    borderStart[front + 1] = borderStart[front] + tree.reach[top];
  });
  const fronts: Fronts = {
    firstPivot,
    border: { start: borderStart, items: sharedIntegers(borderStart[tops.length]) },
    rowInParent: sharedIntegers(borderStart[tops.length]),
    parent: shareIntegers(parent),
    children: { start: shareIntegers(children.start), items: shareIntegers(children.items) },
  };

  // A border is what the front's own vertices and its children's borders touch beyond the front.
  const { border } = fronts;
  const rowOf = new Int32Array(totalWeight(graph));
  const seenBy = new Int32Array(rowOf.length).fill(-1);
  for (let front = 0; front < tops.length; front++) {
    let end = border.start[front];
    const include = (unknown: number): void => {
      if (unknown < firstPivot[front + 1] || seenBy[unknown] === front) return;
      seenBy[unknown] = front;
      border.items[end++] = unknown;
    };
    for (const vertex of listAt(members, front)) {
      for (let p = start[vertex]; p < start[vertex + 1]; p++) {
        if (position[items[p]] < members.start[front + 1]) continue;
        for (let i = 0; i < weight[items[p]]; i++) include(firstUnknown[items[p]] + i);
      }
    }
    for (const child of listAt(children, front)) listAt(border, child).forEach(include);
    listAt(border, front).sort();
    mapRows(fronts, front, rowOf);
    for (const child of listAt(children, front)) {
      for (let p = border.start[child]; p < border.start[child + 1]; p++)
        fronts.rowInParent[p] = rowOf[border.items[p]];
    }
  }
  return { fronts, firstUnknown };
}
