// Which unknowns multigrid factors, and which of the others it smooths together.
import { entitiesOf } from '../../../elements/element.ts';
import type { Patch } from '../../../fem/patch.ts';
import { forEachCarrier } from '../../../fem/space.ts';
import { findRoot, sequence } from '../../../numerics/integers.ts';
import type { Hierarchy } from '../../../numerics/multigrid/coarse.ts';
import { SHAPES } from '../../../numerics/shapes.ts';
import type { Numbering } from '../discretisation.ts';

/** Entities are close whose middles are within this share of their size: in a regular tetrahedron the least is 0.2. */
const CLOSE = 0.08;
/** The unknowns that joined entities may have, at orders 2 to 4. Each is then coupled to the neighbours of all. */
const MOST_JOINED = [48, 96, 128];
/** An entity with more neighbours lies in a dense block, such as an aperture's, which joining would widen. */
const MOST_NEIGHBOURS = 150;

interface Pair {
  readonly a: number;
  readonly b: number;
  readonly closeness: number;
}

/** Entities that lie upon each other across a thin cell, of those with `dofs`. */
function closePairs({ shape, count, entities }: Patch, coordinates: Float64Array, dofs: Int32Array): Pair[] {
  const corners = entitiesOf(shape);
  const first = SHAPES[shape].vertices.length;
  const [middles, sizes] = [new Float64Array(3 * corners.length), new Float64Array(corners.length)];
  const pairs: Pair[] = [];
  const apart = (points: Float64Array, i: number, j: number): number =>
    (points[3 * i] - points[3 * j]) ** 2 +
    (points[3 * i + 1] - points[3 * j + 1]) ** 2 +
    (points[3 * i + 2] - points[3 * j + 2]) ** 2;
  for (let at = 0; at < count * corners.length; at += corners.length) {
    middles.fill(0);
    sizes.fill(0);
    for (let i = first; i < corners.length; i++) {
      if (dofs[entities[at + i]] === 0) continue;
      for (const corner of corners[i]) {
        const node = entities[at + corner];
        for (let axis = 0; axis < 3; axis++) middles[3 * i + axis] += coordinates[3 * node + axis] / corners[i].length;
        for (const other of corners[i]) sizes[i] = Math.max(sizes[i], apart(coordinates, node, entities[at + other]));
      }
      for (let j = first; j < i; j++) {
        const closeness = apart(middles, i, j) / Math.min(sizes[i], sizes[j]);
        if (closeness < CLOSE ** 2) pairs.push({ a: entities[at + i], b: entities[at + j], closeness });
      }
    }
  }
  return pairs;
}

/**
 * The unknowns of `coarseOrder` are the first of each entity, in every field. A site has all the fields of an entity,
 * since an absorbing boundary's scalar and the gradients there form a saddle. It also has the entities across a thin cell,
 * whose functions are nearly dependent.
 */
export function hierarchyOf(
  { graph, firstUnknown, spaces, size }: Numbering,
  cells: readonly Patch[],
  coordinates: Float64Array,
  coarseOrder: number,
): Hierarchy {
  const vertexAt = new Int32Array(size);
  firstUnknown.forEach((first, vertex) => (vertexAt[first] = vertex));
  const [coarseWeight, entityOf] = [0, 1].map(() => new Int32Array(firstUnknown.length));
  for (const { family, firstDof } of spaces) {
    firstDof.forEach((first, entity) => first >= 0 && (entityOf[vertexAt[first]] = entity));
    for (const patch of cells) {
      forEachCarrier(patch, { family, order: coarseOrder }, (entity, dofs) => {
        if (firstDof[entity] >= 0) coarseWeight[vertexAt[firstDof[entity]]] = dofs;
      });
    }
  }

  const dofs = new Int32Array(spaces[0].firstDof.length);
  entityOf.forEach((entity, vertex) => (dofs[entity] += graph.weight[vertex] - coarseWeight[vertex]));
  entityOf.forEach((entity, vertex) => {
    if (graph.start[vertex + 1] - graph.start[vertex] > MOST_NEIGHBOURS) dofs[entity] = 0;
  });
  const pairs = cells.flatMap((patch) => closePairs(patch, coordinates, dofs));
  const site = sequence(dofs.length);
  for (const pair of pairs.sort((one, other) => one.closeness - other.closeness)) {
    const [a, b] = [findRoot(site, pair.a), findRoot(site, pair.b)];
    if (a === b || dofs[a] + dofs[b] > MOST_JOINED[spaces[0].order - 2]) continue;
    site[b] = a;
    dofs[a] += dofs[b];
  }
  return { graph, firstUnknown, coarseWeight, siteOf: entityOf.map((entity) => findRoot(site, entity)) };
}
