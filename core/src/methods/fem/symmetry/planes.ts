// The planes of symmetry of a model, found from the faces that carry the condition.
import { boundingBox } from '../../../mesh/measure.ts';
import { areaOf, cornerPoints, midPoints } from '../../../mesh/sides.ts';
import { isOuterFace, sidesOfCell, type Topology } from '../../../mesh/topology.ts';
import { heightOver, liesIn, type Mirror } from '../../../numerics/plane.ts';
import { dot, length, mean, minus, plus, times, unit, vectorAt, type Vector } from '../../../numerics/vector.ts';
import type { Model } from '../../../project/model.ts';
import { formatNumber, formatPoint } from '../../../wording.ts';
import { faultAt } from '../region.ts';

/** Its normal points out of the mesh. */
export interface SymmetryPlane extends Mirror {
  /** Of the surface that its first face is in. */
  readonly name: string;
}

/** As a share of the mesh's size, and in radians: more than the rounding of a mesh file. */
const SLACK = 1e-5;
/** Faces whose normals have a smaller product than this are taken for parts of different planes. */
const SAME_PLANE = 0.99;

interface Face {
  readonly name: string;
  readonly side: number;
  readonly area: Vector;
}

export const pointsOfSide = (topology: Topology, side: number): Vector[] => [
  ...cornerPoints(topology, side),
  ...midPoints(topology, side),
];

/** Such as `x = 0`, in the unit of the project. */
export function describePlane({ normal, offset, slack }: Mirror, unitToMetres: number): string {
  const axis = normal.findIndex((part) => Math.abs(part) > 1 - SLACK ** 2);
  const rounded = (metres: number): number => (Math.abs(metres) <= slack ? 0 : metres / unitToMetres);
  if (axis >= 0) return `${'xyz'[axis]} = ${formatNumber(rounded(offset * normal[axis]), 6)}`;
  const parts = normal.map((part) => (Math.abs(part) < SLACK ? 0 : part));
  return `through ${formatPoint(times(normal, offset).map(rounded))} with the normal ${formatPoint(parts)}`;
}

function facesByNormal(model: Model): Face[][] {
  const { topology } = model;
  const groups: Face[][] = [];
  for (const { name, condition, faces } of model.surfaces) {
    for (const face of condition.type === 'symmetry' ? faces : []) {
      const side = topology.faceSides[2 * face];
      if (!isOuterFace(topology, face)) {
        const remedy = 'Mesh only one side of the plane, or remove the condition.';
        throw faultAt(model, name, side, 'is a symmetry plane, but has cells on both sides', remedy);
      }
      const area = areaOf(cornerPoints(topology, side));
      const group = groups.find(([first]) => dot(unit(first.area), unit(area)) > SAME_PLANE);
      if (group) group.push({ name, side, area });
      else groups.push([{ name, side, area }]);
    }
  }
  return groups;
}

function planeThrough(
  model: Model,
  faces: readonly Face[],
  earlier: readonly SymmetryPlane[],
  slack: number,
): SymmetryPlane {
  const { topology, unitToMetres } = model;
  const total = faces.map(({ area }) => area).reduce(plus);
  const fitted = (normal: Vector): SymmetryPlane => {
    const moment = faces.reduce(
      (sum, { side, area }) => sum + dot(area, normal) * dot(normal, mean(cornerPoints(topology, side))),
      0,
    );
    return { name: faces[0].name, normal, offset: moment / dot(total, normal), slack };
  };
  const plane = fitted(unit(total));
  const heights = faces.map(({ side }) =>
    Math.max(...pointsOfSide(topology, side).map((point) => Math.abs(heightOver(plane, point)))),
  );
  const worst = heights.reduce((best, height, i) => (height > heights[best] ? i : best), 0);
  if (heights[worst] > slack) {
    const problem = `is a symmetry plane, but is not flat: it is ${formatNumber(heights[worst] / unitToMetres, 2)} from its mean plane`;
    throw faultAt(
      model,
      faces[worst].name,
      faces[worst].side,
      problem,
      'Give the condition only to the faces where the model was cut.',
    );
  }
  for (const other of earlier) {
    const cosine = dot(other.normal, plane.normal);
    if (Math.abs(cosine) <= SLACK) continue;
    const degrees = formatNumber((Math.acos(Math.min(1, -cosine)) * 180) / Math.PI, 6);
    const problem = `is a symmetry plane at ${degrees}° to another (${describePlane(other, unitToMetres)})`;
    const remedy =
      'Cut the model along one, two or three planes at right angles, and give the condition only to those faces.';
    throw faultAt(model, plane.name, faces[0].side, problem, remedy);
  }
  // Mirrors commute only if they are exactly at right angles.
  return fitted(
    unit(earlier.reduce((rest, { normal }) => minus(rest, times(normal, dot(rest, normal))), plane.normal)),
  );
}

function requireOneSide(model: Model, plane: SymmetryPlane): void {
  const { mesh, topology, unitToMetres } = model;
  const isBeyond = (point: Vector): boolean => heightOver(plane, point) > plane.slack;
  const cell = topology.solids.find((solid) =>
    mesh.cellNodes
      .subarray(mesh.cellStart[solid], mesh.cellStart[solid + 1])
      .some((node) => isBeyond(vectorAt(mesh.coordinates, node))),
  );
  if (cell === undefined) return;
  const problem = `is a symmetry plane (${describePlane(plane, unitToMetres)}), but the mesh goes on beyond it`;
  throw faultAt(model, plane.name, [...sidesOfCell(mesh, cell)][0], problem, 'Mesh only one side of the plane.');
}

/** None, or up to three at right angles with all the mesh on one side of each. */
export function symmetryPlanesOf(model: Model): SymmetryPlane[] {
  const groups = facesByNormal(model);
  if (groups.length === 0) return [];
  const { min, max } = boundingBox(model.mesh);
  const planes: SymmetryPlane[] = [];
  for (const faces of groups) planes.push(planeThrough(model, faces, planes, SLACK * length(minus(max, min))));
  for (const plane of planes) requireOneSide(model, plane);
  return planes;
}

/** The position of the plane that a side lies in, or −1. */
export const planeOfSide = (planes: readonly Mirror[], topology: Topology, side: number): number =>
  planes.findIndex((plane) => liesIn(plane, pointsOfSide(topology, side)));
