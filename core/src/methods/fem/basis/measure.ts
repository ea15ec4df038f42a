// How alike two incident waves are where a target takes them in. With the phase taken at the middle of a region that
// is symmetric about it, their inner product is real.
import type { Extent, Ground } from '../../../integral/aperture/aperture.ts';
import { planeCurrents } from '../../../integral/aperture/plane.ts';
import { cylinderCurrents } from '../../../integral/cylinder/currents.ts';
import { fieldOf, imagesOf, type Parity, type Wave } from '../../../integral/wave-set.ts';
import { componentsIn, pointOfCylindrical, type Frame } from '../../../numerics/frame.ts';
import { view, type Kernels } from '../../../numerics/kernels/kernels.ts';
import { gaussLegendre } from '../../../numerics/quadrature.ts';
import { sharedDoubles } from '../../../numerics/threads.ts';
import { cross, dot, plus, times, type Vector } from '../../../numerics/vector.ts';

/** A box or an ellipsoid round a target, about the origin of a frame. Waves are compared by E and H on its surface. */
export interface Hull {
  readonly kind: 'box' | 'ellipsoid';
  readonly frame: Frame;
  readonly halves: Vector;
}

/** Apertures. Waves are compared by the currents that they drive on the closed ground there. */
interface Opening {
  readonly kind: 'opening';
  readonly ground: Ground;
  readonly extent: Extent;
}

export interface Measure {
  readonly k: number;
  readonly region: Hull | Opening;
  /** Only the waves' parts of this parity count. The hull is symmetric about its planes. */
  readonly parity: Parity;
}

/** What the products need of each of some waves: `width` numbers for each. */
export interface Features {
  readonly count: number;
  readonly width: number;
  readonly values: Float64Array;
}

/** Where the waves' phase is taken. */
export function centreOf({ region }: Measure): Vector {
  if (region.kind !== 'opening') return region.frame.origin;
  const { ground, extent } = region;
  const { frame } = ground;
  const [u, v] = [extent.u, extent.v].map(([least, most]) => (least + most) / 2);
  if (ground.kind === 'plane') return plus(frame.origin, plus(times(frame.x, u), times(frame.y, v)));
  const halfAngle = Math.min(Math.PI, (extent.u[1] - extent.u[0]) / 2 / ground.radius);
  return pointOfCylindrical(frame, [(ground.radius * (1 + Math.cos(halfAngle))) / 2, u / ground.radius, v]);
}

/** For each image of a wave: its E and Z₀H; then its phases at the ends of the hull's axes, their cosines and their sines. */
const [PHASES, COSINES, SINES, IMAGE_WIDTH] = [6, 9, 12, 15];

function hullFeatures({ k, parity }: Measure, { frame, halves }: Hull, waves: readonly Wave[]): Features {
  const width = IMAGE_WIDTH * 2 ** parity.length;
  const values = sharedDoubles(width * waves.length);
  waves.forEach(({ direction: own, polarisation }, wave) =>
    imagesOf(own, parity).forEach(({ direction, signs }, image) => {
      const e = times(fieldOf({ direction, polarisation }), signs[polarisation]);
      const phases = componentsIn(frame, direction.radial).map((part, axis) => k * part * halves[axis]);
      const fields = [...e, ...cross(direction.radial, e)];
      values.set(
        [...fields, ...phases, ...phases.map(Math.cos), ...phases.map(Math.sin)],
        width * wave + IMAGE_WIDTH * image,
      );
    }),
  );
  return { count: waves.length, width, values };
}

function openingFeatures(measure: Measure, { ground, extent }: Opening, waves: readonly Wave[]): Features {
  const { k } = measure;
  const [us, vs] = [extent.u, extent.v].map(([least, most], axis) => {
    const turn = axis === 0 && ground.kind === 'cylinder' ? 1 / ground.radius : 0;
    // Enough points to interpolate a wave to nine digits.
    const phase = ((k + turn) * (most - least)) / 2;
    const rule = gaussLegendre(Math.ceil(phase + 6 * Math.cbrt(phase)) + 4);
    return Array.from({ length: rule.length / 2 }, (_, i) => least + (most - least) * rule[2 * i]);
  });
  const positions = Float64Array.from(us.flatMap((u) => vs.flatMap((v) => [u, v])));
  const width = 2 * positions.length;
  const values = sharedDoubles(width * waves.length);
  const currents = new Float64Array(2 * width);
  const [centre, scale] = [centreOf(measure), 1 / Math.sqrt(width)];
  waves.forEach(({ direction, polarisation }, wave) => {
    if (direction !== waves[wave - 1]?.direction) {
      const sample =
        ground.kind === 'plane'
          ? planeCurrents(ground, k, [direction])
          : cylinderCurrents(ground, k, [direction], extent);
      sample(positions, currents);
    }
    const phase = -k * dot(direction.radial, centre);
    const [re, im] = [scale * Math.cos(phase), scale * Math.sin(phase)];
    for (let from = 2 * polarisation, to = width * wave; from < currents.length; from += 4, to += 2) {
      values[to] = re * currents[from] - im * currents[from + 1];
      values[to + 1] = re * currents[from + 1] + im * currents[from];
    }
  });
  return { count: waves.length, width, values };
}

export const featuresOf = (measure: Measure, waves: readonly Wave[]): Features =>
  measure.region.kind === 'opening'
    ? openingFeatures(measure, measure.region, waves)
    : hullFeatures(measure, measure.region, waves);

const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(x) / x);

/** sinc of the difference of two phases. Their own sines and cosines are quicker, unless the difference is small. */
function sincBetween(a: Float64Array, p: number, b: Float64Array, q: number): number {
  const x = a[p + PHASES] - b[q + PHASES];
  return Math.abs(x) < 0.5 ? sinc(x) : (a[p + SINES] * b[q + COSINES] - a[p + COSINES] * b[q + SINES]) / x;
}

const cosineBetween = (a: Float64Array, p: number, b: Float64Array, q: number): number =>
  a[p + COSINES] * b[q + COSINES] + a[p + SINES] * b[q + SINES];

/** The mean over a hull of the phase factor between the images at `p` in `a` and at `q` in `b`. */
function meanOver({ kind, halves }: Hull, a: Float64Array, p: number, b: Float64Array, q: number): number {
  if (kind === 'ellipsoid') {
    let square = 0;
    for (let at = PHASES; at < COSINES; at++) square += (a[p + at] - b[q + at]) * (a[p + at] - b[q + at]);
    return sinc(Math.sqrt(square));
  }
  const areaX = halves[1] * halves[2];
  const areaY = halves[2] * halves[0];
  const areaZ = halves[0] * halves[1];
  const alongX = sincBetween(a, p, b, q);
  const alongY = sincBetween(a, p + 1, b, q + 1);
  const alongZ = sincBetween(a, p + 2, b, q + 2);
  const sum =
    areaX * cosineBetween(a, p, b, q) * alongY * alongZ +
    areaY * alongX * cosineBetween(a, p + 1, b, q + 1) * alongZ +
    areaZ * alongX * alongY * cosineBetween(a, p + 2, b, q + 2);
  return sum / (areaX + areaY + areaZ);
}

/** Of wave i of A and wave j of B. That of a whole wave with itself is about 1. */
export function productOf({ region }: Measure, A: Features, i: number, B: Features, j: number): number {
  const { width, values: a } = A;
  const b = B.values;
  const p = width * i;
  let sum = 0;
  if (region.kind === 'opening') {
    for (let at = 0, q = width * j; at < width; at++) sum += a[p + at] * b[q + at];
    return sum;
  }
  for (let q = width * j, end = q + width; q < end; q += IMAGE_WIDTH) {
    let fields = 0;
    for (let at = 0; at < PHASES; at++) fields += a[p + at] * b[q + at];
    if (fields !== 0) sum += fields * meanOver(region, a, p, b, q);
  }
  return (sum * IMAGE_WIDTH) / (2 * width);
}

/** All the products, laid out [wave of B][wave of A]. */
export function productsOf(measure: Measure, A: Features, B: Features, kernels: Kernels): Float64Array {
  const products = new Float64Array(A.count * B.count);
  if (measure.region.kind === 'opening') {
    const [a, b] = [A, B].map(({ values, width }) => view(values, 0, width));
    kernels.realGemm('TN', A.count, B.count, A.width, 1, a, b, 0, view(products, 0, A.count));
  } else {
    for (let j = 0, at = 0; j < B.count; j++)
      for (let i = 0; i < A.count; i++) products[at++] = productOf(measure, A, i, B, j);
  }
  return products;
}
