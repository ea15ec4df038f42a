// The ways in which a job ends: it is cancelled, or awaited and collected.
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { SolveEvent } from '@edgewave/core';
import { SolveError } from '@edgewave/core/messages';
import type { SolveSummary } from '../api.ts';
import { Cancelled, runJob } from '../jobs.ts';
import { isUnderWay, pauseMilliseconds, type JobStatus } from './options.ts';
import { cancelledMark, collectedMark, readJob, saveJson, type Job, type Place } from './record.ts';
import { cancelArray } from './slurm.ts';
import { snapshotRequest } from './snapshot.ts';
import { requireOwn, statusOf } from './status.ts';
import { groupTasks } from './wording.ts';

const MOST_LISTED = 8;

/** Returns the tasks that were stopped. What they have stored stays, for a retry. */
export async function cancel(job: Job): Promise<number[]> {
  const stopped = (await statusOf(job)).tasks.filter(isUnderWay);
  for (const attempt of job.attempts.filter(({ number }) => stopped.some((task) => task.attempt === number))) {
    await requireOwn(attempt);
    await cancelArray(attempt.name);
    await saveJson(cancelledMark(attempt), true);
  }
  return stopped.map(({ task }) => task);
}

/** Until no task is under way. A controller that does not answer is waited for. */
export async function waitFor(job: Job, onStatus: (status: JobStatus) => void, signal: AbortSignal): Promise<Job> {
  for (const start = performance.now(); ; job = await readJob(job.folder)) {
    const status = await statusOf(job);
    if (signal.aborted) throw new Cancelled();
    onStatus(status);
    if (!isUnderWay(status)) return job;
    await sleep(pauseMilliseconds(performance.now() - start), undefined, { signal }).catch(() => {
      throw new Cancelled();
    });
  }
}

const describeUnfinished = ({ tasks }: JobStatus): string =>
  groupTasks(tasks.filter(({ state }) => state !== 'done'))
    .slice(0, MOST_LISTED)
    .map(({ tasks, words, message, log }) => `T${tasks.slice(1)}: ${words}.${log ? ` ${message}` : ''}`)
    .join(' ');

/** When every task was done and yet pieces are missing. On a retry, those that lack nothing end at once. */
async function reopenTasks(job: Job, { tasks }: JobStatus): Promise<void> {
  const verdict = { state: 'failed', message: "Some of the job's stored points have been lost or damaged." };
  for (const { task, attempt } of tasks) {
    const { folder } = job.attempts.find(({ number }) => number === attempt)!;
    await saveJson(join(folder, `${task}.verdict`), verdict);
    await rm(join(folder, `${task}.end`), { force: true });
  }
}

/** Writes what `solve` would, from the tasks' pieces alone. */
export async function collect(
  job: Job,
  { project, out }: Place,
  signal: AbortSignal,
  onEvent?: (event: SolveEvent) => void,
  onSaved?: (names: readonly string[]) => void,
): Promise<SolveSummary> {
  const request = { ...(await snapshotRequest(job, project)), study: job.study, out, threads: 1 };
  const status = await statusOf(job);
  try {
    const summary = await runJob('solve', { ...request, collect: true }, signal, onEvent, onSaved);
    await saveJson(collectedMark(job.folder), new Date().toISOString());
    return summary;
  } catch (error) {
    if (!(error instanceof SolveError && error.problem.includes('cannot be collected'))) throw error;
    const unfinished = describeUnfinished(status);
    await rm(collectedMark(job.folder), { force: true });
    if (!unfinished) await reopenTasks(job, status);
    const advice = isUnderWay(status) ? 'Wait for the job, or see its status.' : 'Retry the job, then collect it.';
    throw new SolveError(error.problem, { remedy: `${unfinished || 'Their files are lost or damaged.'} ${advice}` });
  }
}
