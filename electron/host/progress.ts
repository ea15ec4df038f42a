import type { SolveEvent } from '@edgewave/core';
import { formatBytes, formatDuration, plural } from '@edgewave/core/messages';

/** The estimate counts as a tenth of the work already timed, so it steadies the start and then fades. */
export const secondsLeft = (fraction: number, spentSeconds: number, expectedSeconds: number): number =>
  ((1 - fraction) * (spentSeconds + 0.1 * expectedSeconds)) / (fraction + 0.1);

export function describeNews(event: Exclude<SolveEvent, { kind: 'progress' }>): string {
  if (event.kind === 'warning') return `${event.study === undefined ? '' : `${event.study}: `}${event.message}`;
  const { unknowns, bytes, seconds, solver } = event.estimate;
  return (
    `${event.study}: ${plural(unknowns, 'unknown')}; ${event.backend} back end (${event.libraries}), ${plural(event.threads, 'thread')}; ` +
    `estimated memory ${formatBytes(bytes)}, time ${formatDuration(Math.ceil(seconds))}` +
    (solver ? `; solver: ${solver}` : '')
  );
}
