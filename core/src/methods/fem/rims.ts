import { areaOf, cornerPoints } from '../../mesh/sides.ts';
import { edgesOfSide, MOST_EDGES, type Topology } from '../../mesh/topology.ts';
import { liesIn } from '../../numerics/plane.ts';
import { length, minus } from '../../numerics/vector.ts';
import { boundsVolume } from '../../project/conditions.ts';
import type { Domain } from './domain.ts';

/** An edge, as a side and its place round that side. */
export interface RimEdge {
  readonly side: number;
  readonly place: number;
}

/** The edges that only one of the sides has. */
export function rimOf(topology: Topology, sides: readonly number[]): RimEdge[] {
  const facesAtEdge = new Int32Array(topology.edgeCount);
  for (const side of sides) for (const edge of edgesOfSide(topology, side)) facesAtEdge[edge]++;
  return sides.flatMap((side) =>
    edgesOfSide(topology, side).flatMap((edge, place) => (facesAtEdge[edge] === 1 ? [{ side, place }] : [])),
  );
}

export function lengthOf(topology: Topology, { side, place }: RimEdge): number {
  const corners = cornerPoints(topology, side);
  return length(minus(corners[(place + 1) % corners.length], corners[place]));
}

/** The free rims of a model's opaque sheets. */
export function sheetRims({ topology, surfaces }: Domain['model']): RimEdge[] {
  const opaque = surfaces.filter(({ condition }) => !boundsVolume(condition) && condition.type !== 'resistive');
  return rimOf(
    topology,
    opaque.flatMap(({ faces }) => faces.map((face) => topology.faceSides[2 * face])),
  );
}

/** The mean width of the faces along a rim, across it. Nothing if there is no rim. */
export function widthAlong(topology: Topology, rim: readonly RimEdge[]): number | undefined {
  let [area, along] = [0, 0];
  for (const { side, place } of rim) {
    const corners = cornerPoints(topology, side);
    area += (corners.length === 3 ? 2 : 1) * length(areaOf(corners));
    along += lengthOf(topology, { side, place });
  }
  return along > 0 ? area / along : undefined;
}

/** The rims that touch a material in some cells, as those of a printed patch do. */
export function rimsOnMaterial(model: Domain['model'], cells: Int32Array): RimEdge[] {
  const { topology } = model;
  const isOnMaterial = new Uint8Array(topology.edgeCount);
  for (const cell of cells) {
    if (model.materialOfCell[cell] === 0) continue;
    for (const edge of topology.cellEdges.subarray(MOST_EDGES * cell, MOST_EDGES * (cell + 1)))
      if (edge >= 0) isOnMaterial[edge] = 1;
  }
  return sheetRims(model).filter(({ side, place }) => isOnMaterial[edgesOfSide(topology, side)[place]]);
}

/** The width at the rims that touch a material of the target. */
export function rimWidthOnMaterial({ model, cells, isExterior, planes }: Domain): number | undefined {
  const target = cells.filter((cell) => !isExterior[cell]);
  // A sheet that meets a plane of symmetry goes on beyond it.
  const isCut = ({ side, place }: RimEdge): boolean => {
    const corners = cornerPoints(model.topology, side);
    const ends = [corners[place], corners[(place + 1) % corners.length]];
    return planes.some((plane) => liesIn(plane, ends) && !liesIn(plane, corners));
  };
  return widthAlong(
    model.topology,
    rimsOnMaterial(model, target).filter((edge) => !isCut(edge)),
  );
}
