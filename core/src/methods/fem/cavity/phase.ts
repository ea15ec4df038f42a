import { ElementMap } from '../../../fem/element-map.ts';
import { cellPieces } from '../../../fem/patch.ts';
import { areaOf, cornerPoints } from '../../../mesh/sides.ts';
import { quadrature } from '../../../numerics/quadrature.ts';
import { length, vectorAt } from '../../../numerics/vector.ts';
import { formatLength } from '../../../project/units.ts';
import type { Fact } from '../../../results/report.ts';
import { formatCount, formatFrequency, formatNumber } from '../../../wording.ts';
import { largestOver, shortestWavelength, type Band } from '../../band.ts';
import type { Review } from '../../method.ts';
import { rangeOf } from '../../rcs.ts';
import { LEAST_CELLS, type CellSizes } from '../resolution.ts';
import { judged } from '../../review.ts';
import type { CavityDomain } from './domain.ts';
import { heightAbove } from './fit.ts';
import { forecastMesh } from './forecast.ts';

/** Degrees. Beyond this the returns of the rim and of the floor no longer add up as they should. */
const MOST_PHASE_ERROR = 10;
/** Wavelengths of depth from which the report forecasts a mesh. */
const DEEP = 1;

/** How far the deepest node lies behind the ground. */
export const depthOf = ({ model: { mesh }, ground }: CavityDomain): number =>
  mesh.nodeLabels.reduce((most, _, node) => Math.max(most, -heightAbove(ground, vectorAt(mesh.coordinates, node))), 0);

/** How far a wave must go from the aperture to the farthest node: at least as far as the crow flies from the aperture's box. */
function reachOf(domain: CavityDomain): number {
  const { model, topology, openings } = domain;
  const corners = openings.flatMap((side) => cornerPoints(topology, side));
  const box = [0, 1, 2].map((axis) => rangeOf(corners.map((corner) => corner[axis])));
  const beyond = (node: number, axis: number): number => {
    const value = model.mesh.coordinates[3 * node + axis];
    return Math.max(0, box[axis][0] - value, value - box[axis][1]);
  };
  let reach = depthOf(domain);
  for (const cell of domain.cells) {
    for (let p = model.mesh.cellStart[cell]; p < model.mesh.cellStart[cell + 1]; p++) {
      const node = model.mesh.cellNodes[p];
      reach = Math.max(reach, Math.sqrt(beyond(node, 0) ** 2 + beyond(node, 1) ** 2 + beyond(node, 2) ** 2));
    }
  }
  return reach;
}

/** The relative error of the wavenumber on cells of a length kh, after Ainsworth: (p! / (2p)!)² (kh)^2p / (4p + 2). */
function dispersionOf(kh: number, p: number): number {
  let ratio = 1;
  for (let i = p + 1; i <= 2 * p; i++) ratio *= kh / i;
  return ratio ** 2 / (4 * p + 2);
}

/** Of each material. Its share of the whole stands for its share of a wave's way. */
function volumesOf({ model, topology, cells }: CavityDomain): number[] {
  const volumes = model.materials.map(() => 0);
  for (const { patch, members } of cellPieces(topology, cells)) {
    const map = new ElementMap(patch, quadrature(patch.shape, 1));
    members.forEach((cell, element) => {
      map.moveTo(element);
      volumes[model.materialOfCell[cell]] += map.weights[0];
    });
  }
  return volumes;
}

/** A material's largest wavenumber, and the way that a wave goes in it. */
interface Stretch {
  readonly k: number;
  readonly path: number;
}

const degreesOn = ({ k, path }: Stretch, size: number, order: number): number =>
  (180 / Math.PI) * k * path * dispersionOf(k * size, order);

/** The even mesh of tetrahedra that would just keep to the limits on phase and on cells per wavelength. */
function describeForecast(domain: CavityDomain, volume: number, stretches: readonly Stretch[], order: number): Fact {
  const { model, topology, openings } = domain;
  const shortest = (2 * Math.PI) / Math.max(...stretches.map(({ k }) => k));
  const resolved = shortest / LEAST_CELLS[order - 1];
  const degrees = stretches.reduce((sum, stretch) => sum + degreesOn(stretch, resolved, order), 0);
  const h = resolved * Math.min(1, (MOST_PHASE_ERROR / degrees) ** (1 / (2 * order)));
  const area = openings.reduce((sum, side) => sum + length(areaOf(cornerPoints(topology, side))), 0);
  const { tetrahedra, unknowns, apertureUnknowns } = forecastMesh(volume, area, h, order);
  const about = (count: number): string => formatCount(Math.ceil(Number(count.toPrecision(2))));
  return {
    label: 'Coarsest even mesh',
    value:
      `edges of ${formatLength(h, model.unitToMetres)}: about ${about(tetrahedra)} tetrahedra and ` +
      `${unknowns.map(about).join(' to ')} unknowns, ${about(apertureUnknowns)} of them on the aperture`,
  };
}

/** In a deep cavity the phase error adds up over the way in and out, so cells per wavelength are not enough. */
export function reviewPhaseError(
  domain: CavityDomain,
  cellSizes: CellSizes,
  band: Band,
  order: number,
): Review & { readonly facts: readonly Fact[] } {
  const [depth, volumes] = [reachOf(domain), volumesOf(domain)];
  const volume = volumes.reduce((sum, part) => sum + part);
  const errors = cellSizes.flatMap((sizes, material) => {
    if (!sizes) return [];
    const { value: k, hertz } = largestOver(band[material], (sample) => (2 * Math.PI) / shortestWavelength(sample));
    const stretch = { k, path: (2 * depth * volumes[material]) / volume };
    return [{ ...stretch, hertz, size: sizes.large, degrees: degreesOn(stretch, sizes.large, order) }];
  });
  const { hertz, size, degrees } = errors.reduce((worst, one) => (one.degrees > worst.degrees ? one : worst));
  const value = `about ${formatNumber(degrees, 2)}° at ${formatFrequency(hertz)}`;
  const shrink = (MOST_PHASE_ERROR / degrees) ** (1 / (2 * order));
  const warning =
    `The cavity is deep for its cells: on the way to its floor and back, the phase errs by ${value}. ` +
    `Raise the order, or use cells of at most ${formatLength(shrink * size, domain.model.unitToMetres)}, which makes about ${formatNumber(shrink ** -3, 2)} times the unknowns.`;
  const isDeep = errors.reduce((sum, { k, path }) => sum + k * path, 0) > 4 * Math.PI * DEEP;
  const review = judged(
    'Phase error over the depth',
    value,
    `at most ${MOST_PHASE_ERROR}°`,
    degrees <= MOST_PHASE_ERROR,
    warning,
  );
  return { ...review, facts: isDeep ? [describeForecast(domain, volume, errors, order)] : [] };
}
