// Gathers the evidence on a job's tasks. Slurm is asked only while some of them may be in its queue.
import { join } from 'node:path';
import * as z from 'zod';
import { InputError, SolveError } from '@edgewave/core/messages';
import { fileSize, readPart } from '../disk.ts';
import { exists } from '../files.ts';
import { isMishap, isUnderWay, MISHAPS, type JobStatus, type TaskStatus } from './options.ts';
import { collectedMark, namesIn, readJson, saveJson, type Attempt, type Job } from './record.ts';
import { askConfiguration, askQueue, type QueueRow } from './slurm.ts';
import { ending, judge, type Verdict } from './verdict.ts';

const LOG_TAIL_BYTES = 4096;
/** How long sbatch may take, during which an attempt has a record but is not in the queue. */
const SUBMITTING_MILLISECONDS = 120_000;

/** Kept from the first time that it was seen, while Slurm still remembered. */
const keptVerdict = z.object({ state: z.enum(MISHAPS), message: z.string().optional() });

/** Lists each folder once, which also makes a shared disk look for new files. */
function fileReader(): <T>(attempt: Attempt, name: string, schema: z.ZodType<T>) => Promise<T | undefined> {
  const listings = new Map<Attempt, Promise<Set<string>>>();
  return async (attempt, name, schema) => {
    if (!listings.has(attempt))
      listings.set(
        attempt,
        namesIn(attempt.folder).then((names) => new Set(names)),
      );
    return (await listings.get(attempt)!).has(name) ? readJson(join(attempt.folder, name), schema) : undefined;
  };
}

async function tailOf(log: string): Promise<string> {
  try {
    const offset = Math.max(0, (await fileSize(log, 'log')) - LOG_TAIL_BYTES);
    return new TextDecoder().decode(await readPart(log, 'log', offset, LOG_TAIL_BYTES));
  } catch {
    return '';
  }
}

/** Another cluster may share the disk, and may hide other users' jobs. */
export async function requireOwn({ cluster, user }: Attempt): Promise<void> {
  if (user !== process.getuid?.()) {
    throw new InputError('another user submitted this job', { remedy: 'Only they can follow or stop it.' });
  }
  if ((await askConfiguration()).cluster !== cluster) {
    throw new InputError(`this job is on the cluster ${JSON.stringify(cluster)}`, { remedy: 'Log in there.' });
  }
}

async function askAbout(attempts: readonly Attempt[]): Promise<{ rows: QueueRow[]; problem?: string }> {
  if (attempts.length === 0) return { rows: [] };
  try {
    const rows = await askQueue(attempts.map(({ name }) => name));
    for (const attempt of attempts) if (!rows.some(({ name }) => name === attempt.name)) await requireOwn(attempt);
    return { rows };
  } catch (error) {
    if (!(error instanceof InputError || error instanceof SolveError)) throw error;
    return { rows: [], problem: error.problem };
  }
}

function stateOf(tasks: readonly TaskStatus[]): JobStatus['state'] {
  const some = (state: TaskStatus['state']): boolean => tasks.some((task) => task.state === state);
  if (tasks.some(isUnderWay)) return some('running') ? 'running' : some('pending') ? 'pending' : 'unknown';
  if (tasks.every(({ state }) => state === 'done')) return 'done';
  return tasks.every(({ state }) => state === 'done' || state === 'cancelled') ? 'cancelled' : 'failed';
}

export async function statusOf(job: Job): Promise<JobStatus> {
  const latest = new Map(job.attempts.flatMap((attempt) => attempt.tasks.map((task) => [task, attempt] as const)));
  let read = fileReader();
  const settled = new Map<number, Verdict>();
  for (const [task, attempt] of latest) {
    const isDone = (await read(attempt, `${task}.end`, ending))?.status === 0;
    const verdict = isDone ? ({ state: 'done' } as const) : await read(attempt, `${task}.verdict`, keptVerdict);
    if (verdict) settled.set(task, verdict);
  }
  const open = new Set([...latest].flatMap(([task, attempt]) => (settled.has(task) ? [] : [attempt])));
  const { rows, problem } = await askAbout([...open]);
  const queued = new Map(rows.map((row) => [`${row.name} ${row.task}`, row]));
  // Files are read after the queue, or a task that ended between the two would seem to have vanished.
  read = fileReader();

  async function verdictOn(task: number, attempt: Attempt, log: string): Promise<Verdict> {
    const own = queued.get(`${attempt.name} ${task}`);
    const ended = await read(attempt, `${task}.end`, ending);
    const row = own ?? (ended ? undefined : queued.get(`${attempt.name} undefined`));
    const isNew = !attempt.slurmId && Date.now() - Date.parse(attempt.created) < SUBMITTING_MILLISECONDS;
    if (isNew && !row && !ended) return { state: 'pending', message: 'It is being submitted.' };
    const verdict = judge({
      ending: ended,
      row,
      slurmAnswered: !problem,
      wasCancelled: (await read(attempt, 'cancelled', z.boolean())) ?? false,
      limitMinutes: attempt.resources.minutes,
      log: row?.state === 'PENDING' || row?.state === 'RUNNING' ? '' : await tailOf(log),
    });
    // Whoever may only read the folder still gets an answer.
    if (isMishap(verdict.state) && !problem)
      await Promise.allSettled([saveJson(join(attempt.folder, `${task}.verdict`), verdict)]);
    return verdict;
  }

  const tasks: TaskStatus[] = [];
  for (const [task, attempt] of latest) {
    const log = join(attempt.folder, `${task}.log`);
    const verdict = settled.get(task) ?? (await verdictOn(task, attempt, log));
    const fraction = verdict.state === 'done' ? 1 : await read(attempt, `${task}.progress`, z.number().min(0).max(1));
    tasks.push({ task, ...verdict, fraction: fraction ?? 0, attempt: attempt.number, log });
  }
  const { threads, minutes, mebibytes, partition, account } = job.attempts.at(-1)!.resources;
  return {
    job: job.number,
    folder: job.folder,
    created: job.created,
    studies: job.studies,
    slurm_ids: job.attempts.flatMap(({ slurmId }) => slurmId ?? []),
    state: (await exists(collectedMark(job.folder))) ? 'collected' : stateOf(tasks),
    fraction: tasks.reduce((sum, { fraction }) => sum + fraction, 0) / tasks.length,
    resources: { threads, minutes, mebibytes, partition, account },
    tasks,
    problem,
  };
}
