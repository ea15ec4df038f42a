import type { Warning } from '../../errors.ts';
import { expectedReflectionDb } from '../../fem/reflection.ts';
import { boundingBox } from '../../mesh/measure.ts';
import { SPEED_OF_LIGHT, wavenumberAt } from '../../numerics/constants.ts';
import { length, minus } from '../../numerics/vector.ts';
import { labelOfSide, locateSide } from '../../project/surfaces.ts';
import { formatLength } from '../../project/units.ts';
import { quote } from '../../suggest.ts';
import { formatFrequency, formatNumber } from '../../wording.ts';
import type { Absorption, Review } from '../method.ts';
import { joinReviews, judged, warned } from '../review.ts';
import type { Geometry } from './geometry.ts';
import type { Region } from './region.ts';

/** Cells to a wavelength at the rim of a sheet, for orders 1 to 4. */
const LEAST_RIM_CELLS = [400, 100, 45, 25];
/** Wavelengths from the target to an absorbing boundary of order 1 and 2. */
const LEAST_DISTANCE = [0.3, 0.2];

/** A printed sheet resonates, and the singular field at its rim shifts the resonance by an error that falls only as h/p². */
export function reviewRims(
  { rimWidth: width, domain }: { rimWidth: number | undefined; domain: Region },
  order: number,
  highest: number,
): Review {
  if (width === undefined) return warned([]);
  const [wavelength, least] = [SPEED_OF_LIGHT / highest, LEAST_RIM_CELLS[order - 1]];
  const value = `${formatNumber(wavelength / width, 3)} per wavelength at ${formatFrequency(highest)}`;
  const warning =
    `The cells at the rim of a sheet on a material are large: ${value}, and order ${order} needs ${least}. ` +
    `Near a resonance the result can be several dB off. Grade them to ${formatLength(wavelength / least, domain.model.unitToMetres)} at the rim.`;
  return judged(
    'Cells at sheet rims',
    value,
    `at least ${least} at order ${order}`,
    wavelength / width >= least,
    warning,
  );
}

/** A setting that cannot act on the result was probably meant for another group. */
export function reviewReach({ model, cells, surfaces }: Region): Review {
  const materialsOf = (list: Int32Array): Set<number> => new Set(list.map((cell) => model.materialOfCell[cell]));
  const [used, reached] = [materialsOf(model.topology.solids), materialsOf(cells)];
  const sealed = [
    ...model.materials
      .filter((_, index) => index > 0 && used.has(index) && !reached.has(index))
      .map(({ name }) => ['material', name]),
    ...surfaces
      .filter(({ faces, sides }) => faces.length > 0 && sides.length === 0)
      .map(({ name }) => ['surface', name]),
  ];
  return warned(
    sealed.map(([kind, name]) => ({
      path: [`${kind}s`, name],
      message: `The ${kind} ${quote(name)} has no effect: it is sealed behind a closed, opaque surface.`,
    })),
  );
}

export function absorptionAt({ targetRadius, gap }: Geometry, frequency: number): Absorption {
  const k = wavenumberAt(frequency);
  return {
    frequency,
    wavelengths: (gap * frequency) / SPEED_OF_LIGHT,
    orders: ([1, 2] as const).map((order) => ({
      leastWavelengths: LEAST_DISTANCE[order - 1],
      reflectionDb: expectedReflectionDb(k * targetRadius, k * gap, order),
    })),
  };
}

export function reviewAbsorber({ domain, boundary, gap: metres }: Geometry, lowest: number): Review {
  const { topology, absorber, model } = domain;
  const wavelength = SPEED_OF_LIGHT / lowest;
  const least = LEAST_DISTANCE[absorber.order - 1];
  const value = `${formatNumber(metres / wavelength, 3)} wavelengths at ${formatFrequency(lowest)}`;
  const warning =
    `The absorbing boundary (ABC) is too close to the target: ${value}, and order ${absorber.order} needs ${least}. ` +
    `Move it at least ${formatLength(least * wavelength, model.unitToMetres)} away.`;
  const { min, max } = boundingBox(model.mesh);
  // Shallower dents than these are the noise of a coarse mesh.
  const valley =
    boundary.creases.find(({ angle }) => angle < -0.5)?.side ??
    boundary.pieces
      .flatMap(({ members }) => [...members])
      .find((_, face) => {
        const { uu, vv } = boundary.faces[face];
        return (uu + vv) * length(minus(max, min)) < -1;
      });
  const concave = (side: number): Warning => ({
    path: ['surfaces', domain.surfaces.find(({ sides }) => sides.includes(side))!.name],
    element: labelOfSide(topology, side),
    message:
      `The absorbing boundary (ABC) is concave at ${locateSide(topology, side, model.unitToMetres)}. ` +
      'A wave that leaves there cannot come back in, as it should: make the boundary convex.',
  });
  return joinReviews(
    judged(
      'ABC distance',
      value,
      `at least ${least} at order ${absorber.order}`,
      metres >= 0.999 * least * wavelength,
      warning,
    ),
    warned(valley === undefined ? [] : [concave(valley)]),
  );
}
