import { InputError } from '../../errors.ts';
import type { Engine } from '../../numerics/engine.ts';
import type { DrivenStudy } from '../../project/driven.ts';
import { formatBytes } from '../../wording.ts';
import { MOST_SAMPLES } from './fast-sweep.ts';
import type { RadiatorCost } from './radiator.ts';

/** Fewer frequencies than this cannot test an interpolant; fewer samples in memory make it no faster. */
const [LEAST_FREQUENCIES, LEAST_SAMPLES] = [5, 8];
/** A pattern's datasets with their CSV rows, for each point; and how often the response is copied on its way to a file. */
const [POINT_BYTES, COPIES] = [1200, 4];
/** To add one complex entry of a state to another. */
const ENTRY_SECONDS = 3e-9;

export type Stage = 'solve' | 'power' | 'far field' | 'fields';

export interface DrivenCost {
  readonly bytes: number;
  readonly seconds: Record<Stage, number>;
  /** As many as are expected. */
  readonly solves: number;
  /** How many samples a fast sweep may keep; or why every frequency is solved. */
  readonly capacity: number;
  readonly whyDirect?: string;
}

/** Whatever the machine. */
export const solvesEach = ({ sweep }: DrivenStudy, count: number): boolean =>
  sweep === 'direct' || count < (sweep === 'fast' ? 2 : LEAST_FREQUENCIES);

/** `frequencies` are ascending and distinct; `points` are those of the pattern. Throws if the study does not fit. */
export function estimateDriven(
  study: DrivenStudy,
  frequencies: Float64Array,
  ports: number,
  points: number,
  radiator: RadiatorCost,
  { memoryLimit, memoryAdvice = '', pool }: Engine,
): DrivenCost {
  const count = frequencies.length;
  const stateBytes = 16 * radiator.size * ports;
  const resultBytes = POINT_BYTES * points + COPIES * ports * (32 * points + 64 * ports * study.frequency.length);
  const leastBytes = radiator.bytes + resultBytes + stateBytes;
  if (leastBytes > memoryLimit) {
    const problem = `this study needs about ${formatBytes(leastBytes)} of memory, and ${formatBytes(memoryLimit)} is available`;
    const way =
      resultBytes > radiator.bytes
        ? 'Ask for fewer frequencies or directions.'
        : 'Use a coarser mesh or a lower order.';
    throw new InputError(problem, { remedy: `${way} ${memoryAdvice}`.trim() });
  }
  const capacity = Math.min(MOST_SAMPLES, Math.floor((0.9 * (memoryLimit - leastBytes)) / stateBytes));
  const whyDirect = [
    solvesEach(study, count) && 'one at each frequency',
    capacity < LEAST_SAMPLES && 'one at each frequency, since a fast sweep does not fit in memory',
  ].find((reason) => reason !== false);
  // Resonances grow with the octaves of the band, and an array splits each.
  const likely = Math.round((6 + 12 * Math.log2(frequencies[count - 1] / frequencies[0])) * (1 + Math.log2(ports) / 4));
  const solves = whyDirect ? count : Math.min(likely, study.sweep === 'fast' ? Infinity : count);
  const kept = whyDirect ? 0 : Math.min(capacity, 2 * solves);
  return {
    bytes: leastBytes + kept * stateBytes,
    seconds: {
      solve: solves * radiator.solveSeconds,
      power:
        count *
        (radiator.powerSeconds + (ENTRY_SECONDS * Math.min(kept, solves) * radiator.size * ports) / pool.threadCount),
      'far field': points * radiator.directionSeconds,
      fields: radiator.samplingSeconds ?? 0,
    },
    solves,
    capacity,
    whyDirect,
  };
}
