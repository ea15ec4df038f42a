// Single plane waves, and their parts that are even or odd about planes of symmetry.
import type { Direction } from '../numerics/direction.ts';
import { writePhasor } from '../numerics/phasor.ts';
import { reflect, type Plane } from '../numerics/plane.ts';
import { sharedDoubles } from '../numerics/threads.ts';
import { cross, dot, times, type Vector } from '../numerics/vector.ts';

/** The unit plane wave E = e exp(+jk r̂·x), which arrives from a direction. */
export interface Wave {
  readonly direction: Direction;
  /** 0 for e = θ̂, 1 for e = φ̂. */
  readonly polarisation: number;
}

/**
 * Perpendicular planes, each with the factor by which mirroring multiplies a field: 1 where the plane is a magnetic wall
 * to it, and −1 where it is an electric wall. Every field is a sum of one part for each choice of the signs.
 */
export type Parity = readonly (Plane & { readonly sign: number })[];

export const wavesFrom = (directions: readonly Direction[]): Wave[] =>
  directions.flatMap((direction) => [0, 1].map((polarisation) => ({ direction, polarisation })));

export const fieldOf = ({ direction, polarisation }: Wave): Vector =>
  polarisation === 0 ? direction.theta : direction.phi;

export const paritiesOf = (planes: readonly Plane[]): Parity[] =>
  Array.from({ length: 2 ** planes.length }, (_, bits) =>
    planes.map(({ normal, offset }, plane) => ({ normal, offset, sign: (bits >> plane) & 1 ? -1 : 1 })),
  );

/** The mirror image of the waves from one direction: those from another, times a sign and exp(jk path). */
export interface Image {
  readonly direction: Direction;
  /** For each polarisation. */
  readonly signs: readonly [number, number];
  readonly path: number;
}

/** The mean of these is the part of a wave that has the parity. The first is the wave itself. */
export function imagesOf(direction: Direction, parity: Parity): Image[] {
  const images: Image[] = [{ direction, signs: [1, 1], path: 0 }];
  for (const { normal, offset, sign } of parity) {
    const mirrored = images.map(({ direction: { radial, theta, phi }, signs, path }): Image => {
      const [r, t, p] = [radial, theta, phi].map((vector) => reflect(vector, normal));
      // φ̂ is turned round, to keep the three right-handed.
      return {
        direction: { radial: r, theta: t, phi: times(p, -1) },
        signs: [sign * signs[0], -sign * signs[1]],
        path: path + 2 * offset * dot(radial, normal),
      };
    });
    images.push(...mirrored);
  }
  return images;
}

/** Waves as plain data, each a sum of `terms` plane waves. */
export interface WaveSet {
  readonly count: number;
  readonly terms: number;
  /** k r̂, the phase at the origin, e and k r̂ × e, laid out [wave][term]. */
  readonly values: Float64Array;
}

const TERM_LENGTH = 10;

/** The parts of some waves that have a parity. */
export function waveSetOf(k: number, waves: readonly Wave[], parity: Parity): WaveSet {
  const terms = 2 ** parity.length;
  const values = sharedDoubles(TERM_LENGTH * terms * waves.length);
  waves.forEach(({ direction: own, polarisation }, wave) =>
    imagesOf(own, parity).forEach(({ direction, signs, path }, term) => {
      const ray = times(direction.radial, k);
      const e = times(fieldOf({ direction, polarisation }), signs[polarisation] / terms);
      values.set([...ray, k * path, ...e, ...cross(ray, e)], TERM_LENGTH * (terms * wave + term));
    }),
  );
  return { count: waves.length, terms, values };
}

export const sliceWaves = ({ terms, values }: WaveSet, from: number, to: number): WaveSet => ({
  count: to - from,
  terms,
  values: values.subarray(TERM_LENGTH * terms * from, TERM_LENGTH * terms * to),
});

const phasor = new Float64Array(2);

/** Samples waves and their curls. Both outputs are complex and laid out [point][xyz][wave]. */
export function sampleWaves(
  { count, terms, values }: WaveSet,
  positions: Float64Array,
  field: Float64Array,
  curl: Float64Array,
): void {
  const row = 2 * count;
  field.fill(0);
  curl.fill(0);
  for (let at = 0; at < positions.length; at += 3) {
    const x = positions[at];
    const y = positions[at + 1];
    const z = positions[at + 2];
    for (let wave = 0, from = 0; wave < count; wave++) {
      for (let term = 0; term < terms; term++, from += TERM_LENGTH) {
        writePhasor(1, values[from] * x + values[from + 1] * y + values[from + 2] * z + values[from + 3], phasor, 0, 1);
        const re = phasor[0];
        const im = phasor[1];
        for (let axis = 0, to = at * row + 2 * wave; axis < 3; axis++, to += row) {
          const e = values[from + 4 + axis];
          const h = values[from + 7 + axis];
          field[to] += e * re;
          field[to + 1] += e * im;
          curl[to] -= h * im;
          curl[to + 1] += h * re;
        }
      }
    }
  }
}

/** The directions of some waves, once each, and each wave's place among the two waves of each of those. */
export function directionsOf(waves: readonly Wave[]): { directions: Direction[]; places: number[] } {
  const directions = [...new Set(waves.map(({ direction }) => direction))];
  const placeOf = new Map(directions.map((direction, d) => [direction, 2 * d]));
  return { directions, places: waves.map(({ direction, polarisation }) => placeOf.get(direction)! + polarisation) };
}
