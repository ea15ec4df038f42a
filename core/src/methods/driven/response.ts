// An antenna's response, put together from the points of a sweep.
import type { Vector } from '../../numerics/vector.ts';
import { amongSwept, type DrivenStudy } from '../../project/driven.ts';
import { matrixAt, type AntennaResponse } from '../../results/antenna/response.ts';
import type { Radiator } from './radiator.ts';
import type { Circuits } from './terminations.ts';

const BALANCE_LIMIT = 0.02;
const MATRICES = ['scattering', 'radiated', 'dissipated', 'inLoads'] as const;

/** What holds at every frequency. */
export type Outline = Pick<AntennaResponse, 'ports' | 'broadside' | 'balanceLimit' | 'hasFaintPowers'>;

/** What is kept of one frequency, with one watt offered to each port in turn. */
export interface Point extends Pick<AntennaResponse, (typeof MATRICES)[number]> {
  readonly hertz: number;
  /** Laid out as one frequency of `ElementPatterns.fields`. */
  readonly pattern?: Float64Array;
}

/** The journal does not keep the sign of a zero, which would turn an azimuth of 180° into −180°. */
const plain = ([x, y, z]: Vector): Vector => [x + 0, y + 0, z + 0];

export const outlineOf = ({ ports, phaseCentres }: Circuits, radiator: Radiator): Outline => ({
  ports: ports.map(({ name, ohms }, port) => ({
    name,
    ohms,
    centre: plain(phaseCentres?.[port] ?? radiator.centres[port]),
  })),
  broadside: plain(radiator.broadside),
  balanceLimit: radiator.balanceLimit ?? BALANCE_LIMIT,
  ...(radiator.hasFaintPowers && { hasFaintPowers: true }),
});

/** The axes of the study's pattern, if it has one. */
export function patternAxesOf({
  frequency,
  theta,
  phi,
  patternFrequency = frequency,
}: DrivenStudy): Record<'frequency' | 'theta' | 'phi', Float64Array> | undefined {
  if (!theta || !phi) return undefined;
  const swept = amongSwept(frequency, patternFrequency) as number[];
  return { frequency: Float64Array.from(swept), theta: Float64Array.from(theta), phi: Float64Array.from(phi) };
}

/** There is a point for each distinct frequency of the study, in any order. */
export function responseOf(
  outline: Outline,
  study: DrivenStudy,
  points: readonly Point[],
): Omit<AntennaResponse, 'solves'> {
  const pointAt = new Map(points.map((point) => [point.hertz, point]));
  const { length } = outline.ports;
  const matrices = (): Float64Array => new Float64Array(2 * study.frequency.length * length ** 2);
  const response = {
    ...outline,
    frequency: Float64Array.from(study.frequency),
    scattering: matrices(),
    radiated: matrices(),
    dissipated: matrices(),
    inLoads: matrices(),
  };
  study.frequency.forEach((hertz, position) => {
    for (const name of MATRICES) matrixAt(response, name, position).set(pointAt.get(hertz)![name]);
  });
  const axes = patternAxesOf(study);
  if (!axes) return response;
  const stride = 4 * axes.theta.length * axes.phi.length * length;
  const fields = new Float64Array(stride * axes.frequency.length);
  axes.frequency.forEach((hertz, position) => fields.set(pointAt.get(hertz)!.pattern!, stride * position));
  return { ...response, patterns: { ...axes, fields } };
}
