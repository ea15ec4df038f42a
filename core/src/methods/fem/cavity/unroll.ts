import { entitiesOf, referenceElement } from '../../../elements/element.ts';
import type { Patch, Piece } from '../../../fem/patch.ts';
import { forEachCarrier, type Space } from '../../../fem/space.ts';
import type { Aperture, ApertureFaces, Extent, Ground } from '../../../integral/aperture/aperture.ts';
import { cornerPoints } from '../../../mesh/sides.ts';
import { edgesOfSide, nodesOfSide, type Topology } from '../../../mesh/topology.ts';
import { coordinatesIn, cylindricalIn, unwrapAngle } from '../../../numerics/frame.ts';
import { sharedDoubles, sharedIntegers, shareIntegers } from '../../../numerics/threads.ts';
import { mean, vectorAt, type Vector } from '../../../numerics/vector.ts';
import type { Fit } from './fit.ts';

type Pair = readonly [u: number, v: number];

/** The corners of a side, then the middles of its edges, in the ground's surface coordinates. */
function unrolledSide(topology: Topology, { frame, radius }: Fit, side: number): Pair[] {
  const points = cornerPoints(topology, side);
  const middle = cylindricalIn(frame, mean(points))[1];
  const unrolled = (point: Vector): Pair => {
    const [x, y, z] = coordinatesIn(frame, point);
    return radius === undefined ? [x, y] : [radius * unwrapAngle(Math.atan2(y, x), middle), z];
  };
  const corners = points.map(unrolled);
  const middles = edgesOfSide(topology, side).map((edge, i): Pair => {
    const [node, from, to] = [topology.edgeMidNode[edge], corners[i], corners[(i + 1) % corners.length]];
    return node < 0
      ? [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2]
      : unrolled(vectorAt(topology.mesh.coordinates, node));
  });
  return [...corners, ...middles];
}

export function extentOf(topology: Topology, fit: Fit, sides: readonly number[]): Extent {
  const points = sides.flatMap((side) => unrolledSide(topology, fit, side));
  const [u, v] = [0, 1].map((axis): Pair => [
    points.reduce((least, point) => Math.min(least, point[axis]), Infinity),
    points.reduce((most, point) => Math.max(most, point[axis]), -Infinity),
  ]);
  return { u, v };
}

/** Numbers the unknowns of some cells as they are met, without a graph. The field is zero on the entities `isClosed`. */
export function numberPlainly(
  order: number,
  cells: readonly Patch[],
  isClosed: Uint8Array,
): { space: Space; size: number } {
  const space: Space = { family: 'Hcurl', order, firstDof: sharedIntegers(isClosed.length).fill(-1) };
  const isMet = isClosed.slice();
  let size = 0;
  for (const patch of cells) {
    forEachCarrier(patch, space, (entity, dofs) => {
      if (isMet[entity]) return;
      isMet[entity] = 1;
      space.firstDof[entity] = size;
      size += dofs;
    });
  }
  return { space, size };
}

/** An aperture within a system. Its unknowns are in the system's order. */
export interface Trace {
  readonly aperture: Aperture;
  /** The aperture's own unknowns, by entity. */
  readonly space: Space;
  readonly systemOfAperture: Int32Array;
}

export function traceOf(
  topology: Topology,
  pieces: readonly Piece[],
  ground: Ground,
  extent: Extent,
  system: Space,
): Trace {
  const counts = new Map<number, number>();
  for (const { patch } of pieces)
    forEachCarrier(patch, system, (entity, dofs) => system.firstDof[entity] >= 0 && counts.set(entity, dofs));
  const firstDof = sharedIntegers(system.firstDof.length).fill(-1);
  const unknowns: number[] = [];
  for (const [entity, dofs] of [...counts].sort(([a], [b]) => system.firstDof[a] - system.firstDof[b])) {
    firstDof[entity] = unknowns.length;
    for (let i = 0; i < dofs; i++) unknowns.push(system.firstDof[entity] + i);
  }

  const faces = pieces.map(({ patch, members }): ApertureFaces => {
    const shape = patch.shape === 'triangle' ? 'triangle' : 'quadrilateral';
    const { dofsPerEntity } = referenceElement(shape, 'Hcurl', system.order);
    const sides = Array.from(members);
    const coordinates = sides.flatMap((side) => unrolledSide(topology, ground, side).flat());
    const points = sharedDoubles(coordinates.length);
    points.set(coordinates);
    const entityCount = entitiesOf(shape).length;
    const dofs = Array.from(patch.entities).flatMap((entity, at) =>
      Array.from({ length: dofsPerEntity[at % entityCount] }, (_, i) =>
        firstDof[entity] < 0 ? -1 : firstDof[entity] + i,
      ),
    );
    const nodes = shareIntegers(sides.flatMap((side) => nodesOfSide(topology.mesh, side)));
    return { shape, count: patch.count, nodes, points, dofs: shareIntegers(dofs) };
  });
  return {
    aperture: { ground, order: system.order, size: unknowns.length, faces, extent },
    space: { ...system, firstDof },
    systemOfAperture: shareIntegers(unknowns),
  };
}

/** The aperture's rows of `count` vectors over the system, in shared memory. */
export function onAperture({ systemOfAperture }: Trace, count: number, vectors: Float64Array): Float64Array {
  const rows = sharedDoubles(2 * count * systemOfAperture.length);
  systemOfAperture.forEach((unknown, row) => {
    for (let v = 0; v < 2 * count; v++) rows[2 * count * row + v] = vectors[2 * count * unknown + v];
  });
  return rows;
}
