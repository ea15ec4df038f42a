import { cellOfSide, flood, isSideOf, MOST_FACES, oppositeSide } from '../../mesh/topology.ts';
import { scale } from '../../numerics/complex.ts';
import { IDENTITY, invertTensor, subtractTensors, tensorNorm, type Tensor } from '../../numerics/tensor.ts';
import { boundsVolume } from '../../project/conditions.ts';
import type { Medium } from '../../project/materials.ts';
import type { Model } from '../../project/model.ts';
import { largestOver, type Band } from '../band.ts';
import { checkEnclosure, findAbsorber } from './enclosure.ts';
import { faultAt, regionBehind, requireElements, surfacesBySide, type Region } from './region.ts';
import { planeOfSide, symmetryPlanesOf, type SymmetryPlane } from './symmetry/planes.ts';

/**
 * Where each form of the equations holds. In the **exterior**, the air that reaches the absorbing boundary, the unknown
 * is the scattered field, so the incident wave suffers no numerical dispersion on its way in. On the **interface**
 * round the target, and within it, the unknown is the total field, which stays accurate however well the target conducts.
 */
export interface Domain extends Region {
  readonly isExterior: Uint8Array;
  /** Exterior cells that are not quite vacuum. */
  readonly faintCells: Int32Array;
  /** The interface, as sides of exterior cells: walls have the exterior on one side, sheets on both and are listed once. */
  readonly walls: readonly number[];
  readonly sheets: readonly number[];
  readonly absorber: { readonly order: 1 | 2; readonly sides: readonly number[] };
  /** Those of symmetry, each with the sides where it is an electric wall to the fields that are odd about it. */
  readonly planes: readonly (SymmetryPlane & { readonly sides: readonly number[] })[];
}

/** The return of a material nearer to vacuum than this, such as a foam, would drown in the error of a total field. */
const FAINT_CONTRAST = 0.5;

/** ε − 1 and 1 − 1/μ, which make a material's equivalent currents. */
export const contrastsOf = ({ epsilon, mu }: Medium): Tensor[] => [
  subtractTensors(epsilon, IDENTITY),
  subtractTensors(IDENTITY, invertTensor(mu)),
];

export const contrastOf = (medium: Medium): number => Math.max(...contrastsOf(medium).map(tensorNorm));

export type Kind = 'vacuum' | 'faint' | 'dense';

/** One discretisation serves a whole sweep, so a material is what it is at its largest contrast. */
export const kindsOf = (band: Band): Kind[] =>
  band.map((samples) => {
    const { value } = largestOver(samples, contrastOf);
    return value === 0 ? 'vacuum' : value < FAINT_CONTRAST ? 'faint' : 'dense';
  });

/**
 * An opaque sheet that lies in a plane is the same to both parities. A resistive one gives half its current to each side
 * of an even field, as a surface of twice the impedance would, and is an electric wall to an odd one.
 */
function cutBy(
  { model, topology, surfaces }: Region,
  found: readonly SymmetryPlane[],
): Pick<Domain, 'planes' | 'surfaces'> {
  const planes = found.map((plane) => ({ ...plane, sides: [] as number[] }));
  const parted = surfaces.flatMap((surface) => {
    const { condition } = surface;
    if (planes.length === 0 || (condition.type !== 'symmetry' && condition.type !== 'resistive')) return [surface];
    const [within, others]: number[][] = [[], []];
    for (const side of surface.sides) {
      const plane = oppositeSide(topology, side) < 0 ? planeOfSide(planes, topology, side) : -1;
      if (plane >= 0) planes[plane].sides.push(side);
      else if (condition.type === 'symmetry')
        throw faultAt(
          model,
          surface.name,
          side,
          'is a symmetry plane, but is not quite at right angles to the others',
          'Cut the model more exactly.',
        );
      (plane < 0 ? others : within).push(side);
    }
    if (condition.type === 'symmetry' || within.length === 0) return [surface];
    const halved = { ...surface, sides: within, condition: { ...condition, ohms: scale(condition.ohms, 2) } };
    return others.length > 0 ? [halved, { ...surface, sides: others }] : [halved];
  });
  return { planes, surfaces: parted };
}

export function scatteringDomain(model: Model, kinds: readonly Kind[]): Domain {
  requireElements(model);
  const { materialOfCell } = model;
  const kindOf = (cell: number): Kind => kinds[materialOfCell[cell]];
  const planes = symmetryPlanesOf(model);
  const absorber = findAbsorber(model, planes, (cell) => kindOf(cell) === 'vacuum');

  const seeds = absorber.sides.map(cellOfSide);
  const region = regionBehind(model, seeds);
  const { topology, cells } = region;
  const surfaceAt = surfacesBySide(model);
  const isExterior = flood(
    topology,
    seeds,
    (side, beyond) => !surfaceAt(side) && kindOf(cellOfSide(beyond)) !== 'dense',
  );

  const [walls, sheets]: number[][] = [[], []];
  for (const cell of cells) {
    for (let side = MOST_FACES * cell; isSideOf(topology, side, cell); side++) {
      const surface = surfaceAt(side);
      const beyond = oppositeSide(topology, side);
      if (!isExterior[cell] || (surface && boundsVolume(surface.condition))) continue;
      if (beyond < 0 || !isExterior[cellOfSide(beyond)]) walls.push(side);
      else if (surface && side > beyond) sheets.push(side);
    }
  }
  const domain = {
    ...region,
    ...cutBy(region, planes),
    isExterior,
    faintCells: cells.filter((cell) => isExterior[cell] && kindOf(cell) === 'faint'),
    walls,
    sheets,
    absorber,
  };
  checkEnclosure(model, planes, absorber.sides, [...walls, ...sheets], domain.faintCells.length > 0);
  return domain;
}
