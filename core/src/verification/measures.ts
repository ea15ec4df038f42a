import { directionAt } from '../numerics/direction.ts';
import { abs, subtract, type Complex } from '../numerics/complex.ts';
import type { Dataset } from '../results/dataset.ts';
import type { Ray } from './mie.ts';

/** Scattering amplitudes at each point of a sweep, for tt, tp, pt and pp. */
export type Amplitudes = Complex[][];

export const amplitudesOf = ({ variables }: Dataset): Amplitudes =>
  variables.map(({ values }) =>
    Array.from({ length: values.length / 2 }, (_, i): Complex => [values[2 * i], values[2 * i + 1]]),
  );

/** What a closed form gives at the points of a bistatic dataset. */
export function exactAmplitudes(
  { axes }: Dataset,
  incidence: { theta: number; phi: number },
  amplitude: (incident: Ray, received: Ray) => Complex,
): Amplitudes {
  const source = directionAt(incidence.theta, incidence.phi);
  const receivers = Array.from(axes[1].values).flatMap((theta) =>
    Array.from(axes[2].values, (phi) => directionAt(theta, phi)),
  );
  const polarisations = ['theta', 'phi'] as const;
  return polarisations.flatMap((received) =>
    polarisations.map((sent) =>
      receivers.map((receiver) => amplitude([source.radial, source[sent]], [receiver.radial, receiver[received]])),
    ),
  );
}

export const levelDb = (amplitude: Complex): number => 10 * Math.log10(4 * Math.PI * abs(amplitude) ** 2);

/** The mean absolute difference of two curves in dB, both floored 80 dB below the reference's peak. */
export function meanDifferenceDb(computed: readonly number[], reference: readonly number[]): number {
  const floor = reference.reduce((a, b) => Math.max(a, b)) - 80;
  return (
    reference.reduce((sum, level, i) => sum + Math.abs(Math.max(computed[i], floor) - Math.max(level, floor)), 0) /
    reference.length
  );
}

/** The mean error of the worse co-polar curve. */
export const meanErrorDb = (computed: Amplitudes, reference: Amplitudes): number =>
  Math.max(...[0, 3].map((which) => meanDifferenceDb(computed[which].map(levelDb), reference[which].map(levelDb))));

/** Over the returns within 60 dB of the strongest: weaker ones are zeros by symmetry, or all but. */
export function largestDifferenceDb(computed: Amplitudes, reference: Amplitudes): number {
  const [levels, wanted] = [computed, reference].map((amplitudes) => amplitudes.flat().map(levelDb));
  const floor = Math.max(...wanted) - 60;
  return Math.max(...levels.map((level, i) => (wanted[i] < floor ? 0 : Math.abs(level - wanted[i]))));
}

export const rootMeanSquare = (values: readonly Complex[]): number =>
  Math.sqrt(values.reduce((sum, value) => sum + abs(value) ** 2, 0) / values.length);

/** The error of the whole polarisation matrix, phase included, relative to its size. */
export function relativeError(computed: Amplitudes, reference: Amplitudes): number {
  const exact = reference.flat();
  return rootMeanSquare(computed.flat().map((value, i) => subtract(value, exact[i]))) / rootMeanSquare(exact);
}

/** The power of the cell size by which an error falls between two meshes with these numbers of divisions. */
export const convergenceRate = (divisions: readonly number[], errors: readonly number[]): number =>
  Math.log(errors[0] / errors[1]) / Math.log(divisions[1] / divisions[0]);
