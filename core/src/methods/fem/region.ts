import { hasElements } from '../../elements/element.ts';
import { InputError } from '../../errors.ts';
import { typeOfCell } from '../../mesh/mesh.ts';
import {
  cellOfSide,
  cutAlong,
  flood,
  isOuterFace,
  oppositeSide,
  isSideOf,
  MOST_FACES,
  type Topology,
} from '../../mesh/topology.ts';
import { isMetal } from '../../project/conditions.ts';
import type { Model } from '../../project/model.ts';
import { settingAt } from '../../project/project.ts';
import { labelOfSide, locateSide, REMAINDER, type Surface } from '../../project/surfaces.ts';
import { quote } from '../../suggest.ts';
import { plural } from '../../wording.ts';

/** The part of a model that the field equations hold in. */
export interface Region {
  readonly model: Model;
  /** The model's, slit along opaque sheets. */
  readonly topology: Topology;
  /** The cells that a wave can reach. */
  readonly cells: Int32Array;
  /** Each surface of the model, with one side for each of its faces in reach. */
  readonly surfaces: readonly (Surface & { readonly sides: readonly number[] })[];
}

/** A fault of the surface `name`, at one of its sides. */
export function faultAt(model: Model, name: string, side: number, problem: string, remedy: string): InputError {
  return new InputError(`${quote(name)} ${problem}, at ${locateSide(model.topology, side, model.unitToMetres)}`, {
    ...settingAt(model, ['surfaces', name]),
    element: labelOfSide(model.topology, side),
    remedy,
  });
}

/** Only an exact boundary brings the moment method, which solves dielectric bodies and loose cells. */
function refuseLooseSurfaces(model: Model): void {
  const isExact = model.surfaces.some(({ condition }) => condition.type === 'integral');
  for (const { name, condition, faces, cells } of model.surfaces) {
    const setting = settingAt(model, ['surfaces', name]);
    if (condition.type === 'dielectric' && (faces.length > 0 || !isExact)) {
      throw new InputError(
        `${quote(name)} is a dielectric surface, but finite elements take their materials from volume cells`,
        {
          ...setting,
          remedy: 'Give the material to the volume group in "regions", or use the moment method ("method": "mom").',
        },
      );
    }
    if (isExact || name === REMAINDER || cells.length === 0) continue;
    const element = model.mesh.cellLabels[cells[0]];
    throw new InputError(`element ${element} of the group ${quote(name)} is not a face of any volume cell`, {
      ...setting,
      element,
      remedy: 'Embed the surface in the volume, so that they share their nodes, and mesh again.',
    });
  }
}

export function requireElements(model: Model): void {
  const { mesh, meshFile, topology } = model;
  if (topology.solids.length === 0) {
    throw new InputError('the mesh has no volume cells, which the finite element method needs', {
      file: meshFile,
      path: ['mesh'],
      remedy:
        'Solve a surface mesh by the moment method ("method": "mom"). Or fill the cavity, or the air between the target and an outer boundary, with cells.',
    });
  }
  refuseLooseSurfaces(model);
  const others = topology.solids.filter((cell) => !hasElements(typeOfCell(mesh, cell).shape));
  if (others.length > 0) {
    throw new InputError(`${plural(others.length, 'cell is a pyramid', 'cells are pyramids')}`, {
      file: meshFile,
      place: `element ${mesh.cellLabels[others[0]]}`,
      path: ['mesh'],
      element: mesh.cellLabels[others[0]],
      remedy: 'Mesh the volume with tetrahedra, prisms and hexahedra.',
    });
  }
}

/** Gives the surface, if any, that a side lies in. */
export function surfacesBySide({ surfaces, topology }: Model): (side: number) => Surface | undefined {
  const surfaceOfFace = new Int32Array(topology.faceCount).fill(-1);
  for (const [index, { faces }] of surfaces.entries()) for (const face of faces) surfaceOfFace[face] = index;
  return (side) => {
    const index = surfaceOfFace[topology.faceOfSide[side]];
    return index < 0 ? undefined : surfaces[index];
  };
}

/** What a wave reaches from the cells `seeds`. */
export function regionBehind(model: Model, seeds: readonly number[]): Region {
  // Metal needs no slit: the field is zero on both its sides.
  const opaque = model.surfaces.filter(({ condition }) => condition.type !== 'resistive' && !isMetal(condition));
  const slit = opaque.flatMap(({ faces }) => faces.filter((face) => !isOuterFace(model.topology, face)));
  const topology = cutAlong(model.topology, slit);
  const surfaceAt = surfacesBySide(model);

  // A closed metal shell keeps the wave out; its inside would only add unknowns and resonances.
  const isReached = flood(topology, seeds, (side) => {
    const surface = surfaceAt(side);
    return !surface || !isMetal(surface.condition);
  });
  const cells = topology.solids.filter((cell) => isReached[cell]);
  const sidesOf = new Map(model.surfaces.map((surface) => [surface, [] as number[]]));
  for (const cell of cells) {
    for (let side = MOST_FACES * cell; isSideOf(topology, side, cell); side++) {
      const surface = surfaceAt(side);
      const beyond = oppositeSide(topology, side);
      if (surface && (side > beyond || !isReached[cellOfSide(beyond)])) sidesOf.get(surface)!.push(side);
    }
  }
  return { model, topology, cells, surfaces: [...sidesOf].map(([surface, sides]) => ({ ...surface, sides })) };
}
