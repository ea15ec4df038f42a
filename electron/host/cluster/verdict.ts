// How a task stands, from what it has written and what Slurm says. Accounting is not needed.
import { constants } from 'node:os';
import * as z from 'zod';
import { formatDuration } from '@edgewave/core/messages';
import type { Mishap, TaskStatus } from './options.ts';
import type { QueueRow } from './slurm.ts';

/** What resources/slurm-task.sh writes when the solver has gone. */
export const ending = z.object({
  status: z.int(),
  seconds: z.number(),
  /** The script got SIGTERM too. */
  stopped: z.boolean(),
  /** The kernel killed a process for want of memory meanwhile. */
  starved: z.boolean(),
});

export type Verdict = Pick<TaskStatus, 'state' | 'message'>;

export interface Evidence {
  readonly ending?: z.infer<typeof ending>;
  /** Absent if Slurm has forgotten the task, or could not be asked. */
  readonly row?: Pick<QueueRow, 'state' | 'reason'>;
  readonly slurmAnswered: boolean;
  /** By `edgewave cancel`. */
  readonly wasCancelled: boolean;
  readonly limitMinutes: number;
  /** The end of its log. */
  readonly log: string;
}

/** Slurm's clock starts before the script's, by the node's prolog. It looks at the limits every 30 s. */
const LIMIT_SLACK_SECONDS = 15;

const WAITING = /^(PENDING|CONFIGURING|REQUEUE|RESV_DEL_HOLD|SPECIAL_EXIT)/;
const ALLOCATION_FAILED = /allocation failed|out of memory|could not allocate|bad_alloc/i;

/** The states of Slurm in which a task has ended. All others count as under way. */
const ENDED: Partial<Record<string, Mishap | 'by itself'>> = {
  COMPLETED: 'by itself',
  FAILED: 'by itself',
  CANCELLED: 'cancelled',
  TIMEOUT: 'timed-out',
  DEADLINE: 'timed-out',
  OUT_OF_MEMORY: 'out-of-memory',
  NODE_FAIL: 'killed',
  BOOT_FAIL: 'killed',
  PREEMPTED: 'killed',
  REVOKED: 'killed',
};

/** The solver's own error, or else the last words of whatever stood in its way. */
function lastWords(log: string): string | undefined {
  const error = [...log.matchAll(/^\w*Error: (.*)$/gm)].at(-1)?.[1];
  return error ?? (log.trim().split('\n').slice(-3).join(' ') || undefined);
}

const signalName = (number: number): string =>
  Object.entries(constants.signals).find(([, value]) => value === number)?.[0] ?? `signal ${number}`;

export function judge({ ending, row, slurmAnswered, wasCancelled, limitMinutes, log }: Evidence): Verdict {
  if (ending?.status === 0) return { state: 'done' };
  const said = row && ENDED[row.state];
  if (row && !said) {
    if (WAITING.test(row.state)) return { state: 'pending', message: row.reason === 'None' ? undefined : row.reason };
    if (wasCancelled) return { state: 'cancelled' };
    return { state: 'running', message: /^(SUSPENDED|STOPPED)/.test(row.state) ? 'Slurm has paused it.' : undefined };
  }

  const timedOut = { state: 'timed-out', message: `Its limit was ${formatDuration(60 * limitMinutes)}.` } as const;
  if (said === 'timed-out') return timedOut;
  if (said === 'out-of-memory') return { state: said, message: 'It used more memory than it had asked for.' };
  if (said === 'killed') return { state: said, message: `Slurm ended it: ${row!.state}.` };
  if (said === 'cancelled' || (wasCancelled && (!ending || ending.stopped))) return { state: 'cancelled' };

  if (!ending) {
    if (!slurmAnswered) return { state: 'unknown' };
    // A shared disk may show a new file a minute late.
    if (row?.state === 'COMPLETED') return { state: 'running', message: 'It has ended; its files are awaited.' };
    if (row && !log) {
      const message = `It could not start (${row.reason}). The nodes must be able to write in the job's folder.`;
      return { state: 'failed', message };
    }
    return { state: 'killed', message: 'It left the queue without a word, as when a node fails.' };
  }
  if (ending.stopped) {
    if (ending.seconds >= 60 * limitMinutes - LIMIT_SLACK_SECONDS) return timedOut;
    // Slurm may have put it back in the queue.
    return slurmAnswered ? { state: 'cancelled', message: 'Slurm stopped it before its time.' } : { state: 'unknown' };
  }
  const signal = ending.status > 128 ? signalName(ending.status - 128) : undefined;
  if (signal === 'SIGKILL' && ending.starved) return { state: 'out-of-memory', message: 'The kernel killed it.' };
  const message = lastWords(log) ?? `It ended with status ${ending.status}.`;
  if (ALLOCATION_FAILED.test(message)) return { state: 'out-of-memory', message };
  return signal ? { state: 'killed', message: `It got ${signal}.` } : { state: 'failed', message };
}
