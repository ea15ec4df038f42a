import { cellOfSide, flood, isSideOf, MOST_FACES, oppositeSide } from '../../mesh/topology.ts';
import { IDENTITY, invertTensor, subtractTensors, tensorNorm, type Tensor } from '../../numerics/tensor.ts';
import type { Medium } from '../../project/materials.ts';
import type { Model } from '../../project/model.ts';
import { largestOver, type Band } from '../band.ts';
import { checkEnclosure, findAbsorber } from './enclosure.ts';
import { regionBehind, requireElements, surfacesBySide, type Region } from './region.ts';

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

export function scatteringDomain(model: Model, kinds: readonly Kind[]): Domain {
  requireElements(model);
  const { materialOfCell } = model;
  const kindOf = (cell: number): Kind => kinds[materialOfCell[cell]];
  const absorber = findAbsorber(model, (cell) => kindOf(cell) === 'vacuum');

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
      if (!isExterior[cell] || surface?.condition.type === 'abc') continue;
      if (beyond < 0 || !isExterior[cellOfSide(beyond)]) walls.push(side);
      else if (surface && side > beyond) sheets.push(side);
    }
  }
  const domain = {
    ...region,
    isExterior,
    faintCells: cells.filter((cell) => isExterior[cell] && kindOf(cell) === 'faint'),
    walls,
    sheets,
    absorber,
  };
  checkEnclosure(model, absorber.sides, [...walls, ...sheets], domain.faintCells.length > 0);
  return domain;
}
