import { cellSize, cellThickness } from '../../mesh/measure.ts';
import { SPEED_OF_LIGHT } from '../../numerics/constants.ts';
import { listAt, positionsByKey } from '../../numerics/integers.ts';
import { invertTensor, tensorNorm } from '../../numerics/tensor.ts';
import { formatLength } from '../../project/units.ts';
import { quote } from '../../suggest.ts';
import { formatFrequency, formatNumber } from '../../wording.ts';
import { largestOver, shortestWavelength, surfaceInstead, type Band, type Sample } from '../band.ts';
import type { Review } from '../method.ts';
import type { Region } from './region.ts';
import { reviewTaper } from './taper.ts';
import { joinReviews, judged, warned } from '../review.ts';

/** Cells to a wavelength, for orders 1 to 4. docs/validation.md gives the errors at these limits. */
export const LEAST_CELLS = [10, 4, 2.5, 1.7];
/** With fewer cells to a wavelength than this, the unit is likelier at fault than a material. */
const WRONG_UNIT = 0.1;
/** Below this edge length in wavelengths, rounding swamps the part of the field that has no curl. */
const LEAST_CELL_SIZE = 1e-7;

/** The size of the smallest cell and of the large cells of each material; nothing if none is in reach. */
export type CellSizes = readonly ({ readonly smallest: number; readonly large: number } | undefined)[];

/** Large is what the largest tenth of the cells, by volume, exceed. A count would let small cells hide them. */
export function cellSizesOf({ model, cells }: Region): CellSizes {
  const byMaterial = positionsByKey(
    model.materials.length,
    cells.map((cell) => model.materialOfCell[cell]),
  );
  return model.materials.map((_, material) => {
    const own = listAt(byMaterial, material);
    const sizes = new Float64Array(own.length).map((_, i) => cellSize(model.mesh, cells[own[i]])).sort();
    const smallest = own.reduce((least, at) => Math.min(least, cellThickness(model.mesh, cells[at])), Infinity);
    let rest = 0.9 * sizes.reduce((sum, size) => sum + size * size * size, 0);
    const large = sizes.find((size) => (rest -= size * size * size) <= 0);
    return large === undefined ? undefined : { smallest, large };
  });
}

/** In vacuum, or in the material where that is longer, as it is near a zero of ε or μ. */
const longestWavelength = ({ hertz, epsilon, mu }: Sample): number =>
  (SPEED_OF_LIGHT / hertz) * Math.sqrt(Math.max(1, tensorNorm(invertTensor(epsilon)) * tensorNorm(invertTensor(mu))));

/** Each material at its own worst frequency, which for a resonant one need not be the highest. */
export function reviewResolution(
  { domain, cellSizes }: { domain: Region; cellSizes: CellSizes },
  band: Band,
  order: number,
): Review {
  const meshed = domain.model.materials.flatMap(({ name }, material) => {
    const sizes = cellSizes[material];
    if (!sizes) return [];
    const coarse = largestOver(band[material], (one) => sizes.large / shortestWavelength(one));
    const fine = largestOver(band[material], (one) => longestWavelength(one) / sizes.smallest);
    return [{ material, name, coarse, fine }];
  });

  const [{ material, name, coarse }] = meshed.toSorted((a, b) => b.coarse.value - a.coarse.value);
  const [count, least] = [1 / coarse.value, LEAST_CELLS[order - 1]];
  const enough = LEAST_CELLS.findIndex((limit) => count >= limit);
  const value = `${formatNumber(count, 3)} in ${quote(name)} at ${formatFrequency(coarse.hertz)}`;
  const lastResort =
    material > 0 && count > WRONG_UNIT
      ? 'make a good conductor a "pec" or "impedance" surface'
      : 'check the unit of the mesh';
  const otherwise = surfaceInstead(coarse) ?? (enough < 0 ? lastResort : `order ${enough + 1}`);
  const remedy = `Use cells of at most ${formatLength(shortestWavelength(coarse) / least, domain.model.unitToMetres)} there, or ${otherwise}.`;
  const warning = `The mesh is too coarse for the frequency: cells per wavelength are ${value}, and order ${order} needs ${least}. ${remedy}`;

  const [finest] = meshed.toSorted((a, b) => b.fine.value - a.fine.value);
  const { value: cells, hertz } = finest.fine;
  const isNearZero = longestWavelength(finest.fine) > (10 * SPEED_OF_LIGHT) / hertz;
  const rounding =
    `The smallest cell is ${formatNumber(1 / cells, 2)} wavelengths at ${formatFrequency(hertz)}, so rounding may spoil the result. ` +
    (isNearZero
      ? `The epsilon or mu of ${quote(finest.name)} is nearly zero there: give it some loss.`
      : 'Check the frequency and the unit of the mesh.');
  return joinReviews(
    judged('Cells per wavelength', value, `at least ${least} at order ${order}`, count >= least, warning),
    warned(1 / cells < LEAST_CELL_SIZE ? [{ message: rounding }] : []),
    reviewTaper(domain, order),
  );
}
