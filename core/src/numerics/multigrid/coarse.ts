// The coarse level: the leading unknowns of each vertex, which are factored.
import { planFactorization, type FactorPlan } from '../direct/plan.ts';
import { collectLists, sequence } from '../integers.ts';
import type { Vertices } from '../preconditioners/split.ts';

/** The unknowns of a matrix in a hierarchical basis. */
export interface Hierarchy extends Vertices {
  /** How many of each vertex's first unknowns are coarse. The others are fine. */
  readonly coarseWeight: Int32Array;
  /** Such as the entity of a mesh. The fine unknowns of one site are smoothed together, and are at most 128. */
  readonly siteOf: Int32Array;
}

/** The structure of the matrix among the coarse unknowns. */
export interface Coarse extends Vertices {
  /** The hierarchy's vertex for each of this graph's. */
  readonly vertices: Int32Array;
  readonly plan: FactorPlan;
}

/** `order` eliminates the whole graph. What separates that also separates the coarse part of it. */
export function planCoarse({ graph: whole, coarseWeight }: Hierarchy, order: Int32Array, threadCount: number): Coarse {
  const vertices = order.filter((vertex) => coarseWeight[vertex] > 0);
  const own = new Int32Array(order.length).fill(-1);
  vertices.forEach((vertex, i) => (own[vertex] = i));
  const neighbours = collectLists(vertices.length, (add) => {
    vertices.forEach((vertex, i) => {
      for (let p = whole.start[vertex]; p < whole.start[vertex + 1]; p++)
        if (own[whole.items[p]] >= 0) add(i, own[whole.items[p]]);
    });
  });
  const graph = { ...neighbours, weight: vertices.map((vertex) => coarseWeight[vertex]) };
  return { graph, vertices, ...planFactorization(graph, sequence(vertices.length), threadCount) };
}
