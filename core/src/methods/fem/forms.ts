import { absorbingForms, type AbsorbingBoundary } from '../../fem/absorbing.ts';
import { constant, curlCurl, mass, type Coefficient, type Form } from '../../fem/form.ts';
import { patchesOf, sidePieces, type Patch } from '../../fem/patch.ts';
import { edgesOfSide, MOST_EDGES } from '../../mesh/topology.ts';
import { ONE } from '../../numerics/complex.ts';
import { wavenumberAt } from '../../numerics/constants.ts';
import { scaleTensor } from '../../numerics/tensor.ts';
import { contrastsOf, type Domain } from './domain.ts';
import {
  byMaterial,
  impedanceForms,
  interiorOf,
  splitVolumeOf,
  volumesOf,
  type Interior,
  type SplitVolume,
  type Volume,
} from './volume.ts';

/** The patches of a domain. */
export interface Parts extends Interior {
  /** The exterior cells that meet the target: only they carry the incident wave's load. */
  readonly collar: SplitVolume;
  readonly faint: readonly Volume[];
  readonly walls: readonly Patch[];
  readonly sheets: readonly Patch[];
  readonly absorber: AbsorbingBoundary;
  /** The faces of each plane of symmetry. */
  readonly cuts: readonly (readonly Patch[])[];
}

export function partsOf(domain: Domain, absorber: AbsorbingBoundary): Parts {
  const { topology } = domain;
  const isOnInterface = new Uint8Array(topology.edgeCount);
  for (const side of [...domain.walls, ...domain.sheets])
    for (const edge of edgesOfSide(topology, side)) isOnInterface[edge] = 1;
  const faintCells = new Set(domain.faintCells);
  const meetsTarget = (cell: number): boolean => {
    for (let slot = MOST_EDGES * cell; slot < MOST_EDGES * (cell + 1); slot++)
      if (topology.cellEdges[slot] >= 0 && isOnInterface[topology.cellEdges[slot]]) return true;
    return faintCells.has(cell);
  };
  return {
    ...interiorOf(domain),
    collar: splitVolumeOf(
      domain,
      domain.cells.filter((cell) => domain.isExterior[cell] && meetsTarget(cell)),
    ),
    faint: volumesOf(domain, domain.faintCells),
    walls: patchesOf(sidePieces(topology, domain.walls)),
    sheets: patchesOf(sidePieces(topology, domain.sheets)),
    absorber,
    cuts: domain.planes.map(({ sides }) => patchesOf(sidePieces(topology, sides))),
  };
}

export const surfaceForms = (parts: Parts, k: number): Form[] => [
  ...impedanceForms(parts, k),
  ...absorbingForms(parts.absorber, k),
];

/**
 * The H(curl) inner product on the interface, by which the incident wave is projected there. An interpolant would do
 * for the fields, but the projection's error is orthogonal to the currents, so the far field converges twice as fast.
 */
export const projectionForms = ({ walls, sheets }: Parts, k: number): Form[] =>
  [...walls, ...sheets].map((patch) => ({ patch, terms: [curlCurl(constant(ONE)), mass(constant([k * k, 0]))] }));

/** Faint cells, with what turns E and ∇×E in them into the sources f and m of `FarField`. */
export interface FaintSources {
  readonly patch: Patch;
  readonly sources: readonly Coefficient[];
}

export const faintSources = ({ faint }: Parts, hertz: number): FaintSources[] =>
  faint.map((volume) => ({
    patch: volume.patch,
    sources: [wavenumberAt(hertz) ** 2, 1].map((factor, which) =>
      byMaterial(volume, hertz, (medium) => scaleTensor(contrastsOf(medium)[which], factor)),
    ),
  }));
