/** How engineers are used to seeing a quantity. None of this is stored. */
import type { Variable } from '../dataset.ts';
import type { Range } from './plot.ts';
import { extentOf, rangeFor } from './ranges.ts';

export interface Manner {
  /** Of the plot's axis. */
  readonly label: string;
  /** A level that designs are held against. */
  readonly limit?: number;
  readonly isLowBest?: boolean;
  /** Of a reflection: the resistance that it refers to. */
  readonly ohms?: number;
  /** From all the finite values in sight, in ascending order. */
  readonly range: (ascending: Float64Array) => Range;
}

export interface ShownVariable extends Variable {
  readonly manner?: Manner;
}

const round = (min: number, max: number): Range =>
  rangeFor('linear', [{ values: Float64Array.of(min, max), secondary: false }]);

/** The multiple of 5 above a level that is not just a rounding error above another. */
const fiveAbove = (level: number): number => 5 * Math.ceil(level / 5 - 1e-4) + 0;

/** From 0 dB, past the limit, to the deepest dip: but not into the noise. */
export const S_PARAMETER: Manner = {
  label: 'Magnitude',
  limit: -10,
  isLowBest: true,
  range(levels) {
    const deepest = Math.max(Math.min(levels[levels.length >> 2] - 10, -50), -100);
    return {
      min: -fiveAbove(-Math.min(Math.max(levels[0], deepest), -15)),
      max: Math.max(fiveAbove(levels.at(-1)!), 0),
    };
  },
};

export const COUPLING: Manner = {
  label: 'Magnitude',
  range(levels) {
    const max = fiveAbove(levels.at(-1)!);
    return { min: Math.min(Math.max(-fiveAbove(-levels[0]), max - 60), max - 10), max };
  },
};

/** An antiresonance would flatten all the rest. */
export const impedanceAbout = (ohms: number): Manner => ({
  label: 'Impedance',
  range(values) {
    const bound = Math.max(10 * ohms, 4 * values.map(Math.abs).sort()[values.length >> 1]);
    return round(Math.max(Math.min(values[0], 0), -bound), Math.min(Math.max(values.at(-1)!, 0), bound));
  },
});

export const VSWR: Manner = {
  label: 'VSWR',
  limit: 2,
  isLowBest: true,
  range: (values) => ({ min: 1, max: round(0, Math.min(Math.max(values.at(-1)!, 3), Math.max(6, 3 * values[0]))).max }),
};

export const EFFICIENCY: Manner = {
  label: 'Efficiency',
  range: (values) => ({ min: 0, max: Math.max(fiveAbove(values.at(-1)!), 100) }),
};

/** Deep enough for side lobes, and no deeper behind a ground, where there is no field. */
export const GAIN: Manner = {
  label: 'Gain',
  range(levels) {
    const max = fiveAbove(levels.at(-1)!);
    return { min: Math.min(Math.max(-fiveAbove(-levels[0]), max - 40), max - 10), max };
  },
};

export const AXIAL_RATIO: Manner = {
  label: 'Axial ratio',
  limit: 3,
  isLowBest: true,
  range: (levels) => ({ min: 0, max: levels[0] < 10 ? 15 : fiveAbove(levels.at(-1)! + 1) }),
};

/** In steps of whole decades. */
export const RESIDUAL: Manner = {
  label: 'Relative residual',
  range: (levels) => ({ min: 20 * Math.floor(levels[0] / 20), max: 20 * Math.ceil(levels.at(-1)! / 20 - 1e-4) + 0 }),
};

export function rangeIn({ range }: Manner, series: readonly Float64Array[]): Range {
  if (series.every((values) => extentOf(values).max === -Infinity)) return { min: 0, max: 1 };
  return range(Float64Array.from(series.flatMap((values) => [...values].filter(Number.isFinite))).sort());
}
