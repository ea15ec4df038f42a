import type { SolveEvent } from '@edgewave/core';
import { formatBytes, formatDuration, plural } from '@edgewave/core/messages';

/**
 * The estimate counts as a tenth of the work already timed, so it steadies the start and then fades. `skipped` is the part
 * of `fraction` that an earlier run had done.
 */
export function secondsLeft(fraction: number, spentSeconds: number, expectedSeconds: number, skipped = 0): number {
  if (fraction >= 1) return 0;
  const own = 1 - skipped;
  return ((1 - fraction) * (spentSeconds + 0.1 * own * expectedSeconds)) / (fraction - skipped + 0.1 * own);
}

export function describeNews(event: Exclude<SolveEvent, { kind: 'progress' }>): string {
  if (event.kind !== 'estimate') return `${event.study === undefined ? '' : `${event.study}: `}${event.message}`;
  const { unknowns, bytes, seconds, solver } = event.estimate;
  return (
    `${event.study}: ${plural(unknowns, 'unknown')}; ${event.backend} back end (${event.libraries}), ${plural(event.threads, 'thread')}; ` +
    `estimated memory ${formatBytes(bytes)}, time ${formatDuration(Math.ceil(seconds))}` +
    (solver ? `; solver: ${solver}` : '')
  );
}
