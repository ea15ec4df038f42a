// The coarse level: the leading unknowns of each vertex, which are factored.
import { planFactorization, type FactorPlan } from '../direct/plan.ts';
import { collectLists, positionsByKey, sequence } from '../integers.ts';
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

/** The entries of the fine level: within the sites, and in one triangle between them and to the coarse level. */
export function countFineEntries({ graph, coarseWeight, siteOf }: Hierarchy): { within: number; between: number } {
  const { start, items, weight } = graph;
  const sites = siteOf.reduce((most, site) => Math.max(most, site), 0) + 1;
  const members = positionsByKey(sites, siteOf);
  const width = new Int32Array(sites);
  siteOf.forEach((site, vertex) => (width[site] += weight[vertex] - coarseWeight[vertex]));
  const [siteSeenBy, vertexSeenBy] = [sites, weight.length].map((length) => new Int32Array(length).fill(-1));
  let [within, between] = [0, 0];
  for (let site = 0; site < sites; site++) {
    within += width[site] ** 2;
    for (let m = members.start[site]; m < members.start[site + 1]; m++) {
      const vertex = members.items[m];
      if (weight[vertex] === coarseWeight[vertex]) continue;
      for (let p = start[vertex], end = start[vertex + 1]; p <= end; p++) {
        const other = p < end ? items[p] : vertex;
        if (vertexSeenBy[other] === site) continue;
        vertexSeenBy[other] = site;
        between += width[site] * coarseWeight[other];
        if (weight[other] === coarseWeight[other] || siteOf[other] <= site || siteSeenBy[siteOf[other]] === site)
          continue;
        siteSeenBy[siteOf[other]] = site;
        between += width[site] * width[siteOf[other]];
      }
    }
  }
  return { within, between };
}
