import { gather, invertPermutation, listAt, positionsByKey, sequence, type Lists } from '../integers.ts';
import { numberVertices, skeletonOf, type Graph } from '../sparse/graph.ts';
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
  const { start, items } = children;
  for (let step = 0; step < postorder.length; step++) {
    const vertex = postorder[step];
    if (start[vertex + 1] - start[vertex] > 2) listAt(children, vertex).sort((a, b) => reach[b] - reach[a]);
    const swaps =
      start[vertex + 1] - start[vertex] === 2 && reach[items[start[vertex]]] < reach[items[start[vertex] + 1]];
    for (let p = start[vertex]; p < start[vertex + 1]; p++) {
      const child = items[swaps ? 2 * start[vertex] + 1 - p : p];
      const merged = pivots[vertex] + pivots[child];
      const added = pivots[child] * (pivots[vertex] + reach[vertex] - reach[child]);
      const allZeros = zeros[vertex] + zeros[child] + added;
      if (added > 0 && allZeros > zerosAllowed(merged) * merged * (merged / 2 + reach[vertex])) continue;
      top[child] = vertex;
      pivots[vertex] = merged;
      zeros[vertex] = allZeros;
    }
  }
  for (let step = postorder.length - 1; step >= 0; step--) top[postorder[step]] = top[top[postorder[step]]];
  return top;
}

function joined(first: Int32Array, second: Int32Array): Int32Array {
  const both = new Int32Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** The tree of the vertices in `order` alone. Its roots may still reach the `kept` ones. */
function treeBefore(graph: Graph, order: Int32Array, kept: Int32Array): EliminationTree {
  const tree = eliminationTree(graph, joined(order, kept));
  if (kept.length === 0) return tree;
  const { postorder, parent, reach } = tree;
  return {
    postorder: postorder.filter((vertex) => vertex < order.length),
    parent: parent.subarray(0, order.length).map((above) => (above < order.length ? above : -1)),
    reach,
  };
}

/**
 * Fills in the borders: what a front's own vertices and its children's borders touch beyond it. They are found as
 * positions in `members.items`, where the vertices stand as they are numbered, and then spelt out as unknowns.
 */
function findBorders(fronts: Fronts, graph: Graph, members: Lists, firstUnknown: Int32Array): void {
  const { border, children, firstPivot, rowInParent } = fronts;
  const { start, items, weight } = graph;
  const vertexAt = members.items;
  const position = invertPermutation(vertexAt);
  const [found, foundStart] = [new Int32Array(border.items.length), new Int32Array(border.start.length)];
  const seenBy = new Int32Array(weight.length).fill(-1);
  const rowAt = new Int32Array(weight.length);
  for (let front = 0, end = 0; front < fronts.parent.length; foundStart[++front] = end) {
    const beyond = members.start[front + 1];
    for (let at = members.start[front]; at < beyond; at++) {
      const vertex = vertexAt[at];
      rowAt[at] = firstUnknown[vertex] - firstPivot[front];
      for (let p = start[vertex]; p < start[vertex + 1]; p++) {
        const other = position[items[p]];
        if (other >= beyond && seenBy[other] !== front) seenBy[(found[end++] = other)] = front;
      }
    }
    for (let c = children.start[front]; c < children.start[front + 1]; c++) {
      for (let p = foundStart[children.items[c]], last = foundStart[children.items[c] + 1]; p < last; p++)
        if (found[p] >= beyond && seenBy[found[p]] !== front) seenBy[(found[end++] = found[p])] = front;
    }
    found.subarray(foundStart[front], end).sort();

    const firstRow = pivotCount(fronts, front) - border.start[front];
    for (let p = foundStart[front], to = border.start[front]; p < end; p++) {
      const vertex = vertexAt[found[p]];
      rowAt[found[p]] = firstRow + to;
      for (let i = 0; i < weight[vertex]; i++) border.items[to++] = firstUnknown[vertex] + i;
    }
    for (let c = children.start[front]; c < children.start[front + 1]; c++) {
      const child = children.items[c];
      for (let p = foundStart[child], to = border.start[child]; p < foundStart[child + 1]; p++)
        for (let i = 0, count = weight[vertexAt[found[p]]]; i < count; i++) rowInParent[to++] = rowAt[found[p]] + i;
    }
  }
}

/**
 * Groups the vertices into fronts and numbers the unknowns as they will be eliminated. The last vertices of the graph may
 * be left out of `order`: they are **kept**, and numbered last.
 */
export function analyseFronts(whole: Graph, order: Int32Array): { fronts: Fronts; firstUnknown: Int32Array } {
  const { weight } = whole;
  const kept = sequence(weight.length).subarray(order.length);
  const graph = skeletonOf(whole, invertPermutation(joined(order, kept)));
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
  // Within a front the vertices keep their order, in which a child's border has long runs.
  const { start, items } = positionsByKey(tops.length, gather(frontOfTop, gather(topOf, order)));
  const members = { start, items: joined(gather(order, items), kept) };
  const firstUnknown = numberVertices(graph, members.items);

  const firstPivot = sharedIntegers(tops.length + 1);
  const borderStart = sharedIntegers(tops.length + 1);
  tops.forEach((top, front) => {
    const last = members.items[start[front + 1] - 1];
    firstPivot[front + 1] = firstUnknown[last] + weight[last];
    borderStart[front + 1] = borderStart[front] + tree.reach[top];
  });
  const fronts: Fronts = {
    firstPivot,
    border: { start: borderStart, items: sharedIntegers(borderStart[tops.length]) },
    rowInParent: sharedIntegers(borderStart[tops.length]),
    parent: shareIntegers(parent),
    children: { start: shareIntegers(children.start), items: shareIntegers(children.items) },
  };
  findBorders(fronts, graph, members, firstUnknown);
  return { fronts, firstUnknown };
}
