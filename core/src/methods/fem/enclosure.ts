import { InputError } from '../../errors.ts';
import { triangulateSides } from '../../mesh/sides.ts';
import { cellOfSide, edgesOfSide, flood, isOuterFace, nodesOfSide } from '../../mesh/topology.ts';
import { findRoot, sequence, unite } from '../../numerics/integers.ts';
import { mirrorPoint, type Mirror } from '../../numerics/plane.ts';
import { cross, dot, mean, minus, vectorAt } from '../../numerics/vector.ts';
import type { Model } from '../../project/model.ts';
import { settingAt } from '../../project/project.ts';
import { remember } from '../../remember.ts';
import { plural } from '../../wording.ts';
import { quote } from '../../suggest.ts';
import { labelOfSide, locateSide } from '../../project/surfaces.ts';
import { planeOfSide } from './symmetry/planes.ts';

// The far field is that of a target alone in free space. These checks refuse the models for which it would be wrong.

const locate = (model: Model, side: number): string => locateSide(model.topology, side, model.unitToMetres);

/** The sides that carry the absorbing boundary, which must be outer faces of vacuum and all of one order. */
export function findAbsorber(
  model: Model,
  planes: readonly Mirror[],
  isVacuum: (cell: number) => boolean,
): { order: 1 | 2; sides: number[] } {
  const { topology } = model;
  const sides: number[] = [];
  let order: 1 | 2 | undefined;
  for (const { name, condition, faces } of model.surfaces) {
    for (const face of faces) {
      const side = topology.faceSides[2 * face];
      const fail = (problem: string, remedy: string): InputError =>
        new InputError(`${quote(name)} ${problem} at ${locate(model, side)}`, {
          ...settingAt(model, ['surfaces', name]),
          element: labelOfSide(topology, side),
          remedy,
        });
      if (condition.type === 'resistive' && isOuterFace(topology, face) && planeOfSide(planes, topology, side) < 0) {
        throw fail(
          'is a resistive sheet, but has no cell behind it',
          'Mesh both its sides, or make it an "impedance" surface.',
        );
      }
      if (condition.type !== 'abc') continue;
      if (!isOuterFace(topology, face))
        throw fail('is an absorbing boundary, but lies inside the mesh', 'Put it on the outer faces only.');
      if (planeOfSide(planes, topology, side) >= 0)
        throw fail(
          'is an absorbing boundary, but lies in a symmetry plane',
          'Give all the faces of the cut the condition "symmetry".',
        );
      if (!isVacuum(cellOfSide(side)))
        throw fail('is an absorbing boundary, but touches a material', 'Surround the target with air.');
      if (condition.order !== (order ??= condition.order)) {
        throw fail('differs in order from the rest of the absorbing boundary', 'Give all its parts the same order.');
      }
      sides.push(side);
    }
  }
  if (order) return { order, sides };
  throw new InputError('no surface is an absorbing boundary, so no wave can enter or leave', {
    ...settingAt(model, ['surfaces']),
    remedy:
      'Make the outer surface of the air an absorbing boundary ("abc"), or that of the cells an exact one ("integral").',
  });
}

/** The connected parts of a set of sides. */
function partsOf({ topology }: Model, sides: readonly number[]): number[][] {
  const root = sequence(sides.length);
  const firstWithEdge = new Map<number, number>();
  sides.forEach((side, index) => {
    for (const edge of edgesOfSide(topology, side))
      unite(
        root,
        index,
        remember(firstWithEdge, edge, () => index),
      );
  });
  const parts = new Map<number, number[]>();
  sides.forEach((side, index) => remember(parts, findRoot(root, index), () => []).push(side));
  return [...parts.values()];
}

/** The sides are closed but for the planes, which add no volume to cones from a point that lies in them all. */
function facesOutwards({ topology }: Model, planes: readonly Mirror[], sides: number[]): boolean {
  const triangles = triangulateSides(topology, sides);
  const apex = planes.reduce((point, plane) => mean([point, mirrorPoint(plane, point)]), vectorAt(triangles, 0));
  let volume = 0;
  for (let corner = 0; corner < triangles.length / 3; corner += 3) {
    const [a, b, c] = [0, 1, 2].map((i) => minus(vectorAt(triangles, corner + i), apex));
    volume += dot(a, cross(b, c));
  }
  return volume > 0;
}

/** Insists on one closed absorbing boundary round a target that does not touch it, all in one connected mesh. */
export function checkEnclosure(
  model: Model,
  planes: readonly Mirror[],
  absorber: readonly number[],
  target: readonly number[],
  hasFaintCells: boolean,
): void {
  const fail = (problem: string, remedy: string, side?: number): InputError =>
    new InputError(problem, {
      ...settingAt(model, ['surfaces']),
      element: side === undefined ? undefined : labelOfSide(model.topology, side),
      remedy,
    });
  const outerNodes = new Set(absorber.flatMap((side) => nodesOfSide(model.mesh, side)));
  const touching = target.find((side) => nodesOfSide(model.mesh, side).some((node) => outerNodes.has(node)));
  if (touching !== undefined) {
    const problem = `the absorbing boundary meets another surface or a material at ${locate(model, touching)}`;
    const remedy =
      'It must be closed, with air between it and the target all round. ' +
      'If the model was cut in a plane of symmetry, give the cut the condition "symmetry".';
    throw fail(problem, remedy, touching);
  }
  const parts = partsOf(model, absorber);
  const hollow = parts.find((part) => !facesOutwards(model, planes, part));
  if (hollow) {
    const problem = `the absorbing boundary covers the wall of a hole in the mesh, at ${locate(model, hollow[0])}`;
    throw fail(problem, 'Give the target\'s surface its own condition, such as metal ("pec").', hollow[0]);
  }
  if (parts.length > 1) {
    throw fail(
      `the absorbing boundary has a separate part at ${locate(model, parts[1][0])}`,
      'Put all targets in one volume of air.',
      parts[1][0],
    );
  }
  const isJoined = flood(model.topology, [cellOfSide(absorber[0])], () => true);
  const apart = model.topology.solids.filter((cell) => !isJoined[cell]);
  if (apart.length > 0) {
    throw new InputError(
      `this cell is in a part of the mesh, ${plural(apart.length, 'cell')} in all, that shares no face with the air`,
      {
        file: model.meshFile,
        place: `element ${model.mesh.cellLabels[apart[0]]}`,
        path: ['mesh'],
        element: model.mesh.cellLabels[apart[0]],
        remedy:
          'Join the volumes before meshing (Gmsh: BooleanFragments), or merge their nodes. Delete any that are not meant.',
      },
    );
  }
  if (target.length === 0 && !hasFaintCells && model.ports.length + model.loads.length === 0) {
    throw fail(
      'there is nothing but vacuum inside the absorbing boundary',
      'Give the surface of the target a condition, or its volume a material.',
    );
  }
}
