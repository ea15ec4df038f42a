// Sends a project's studies to the cluster, and sends again the tasks that did not finish.
import { randomBytes } from 'node:crypto';
import { rm, rmdir } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { SolveEvent } from '@edgewave/core';
import { InputError, plural, SolveError } from '@edgewave/core/messages';
import type { Jobs, SolveRequest } from '../api.ts';
import { BUILT, RESOURCES } from '../built.ts';
import { requireWritable } from '../files.ts';
import { runJob } from '../jobs.ts';
import { programId } from '../program.ts';
import { isMishap, type ClusterOptions } from './options.ts';
import * as record from './record.ts';
import * as sharing from './sharing.ts';
import * as slurm from './slurm.ts';
import { keepCopy, snapshotRequest } from './snapshot.ts';
import { requireOwn, statusOf } from './status.ts';

export type SubmitRequest = Pick<SolveRequest, 'project' | 'edited' | 'study' | 'out' | 'backend'> & ClusterOptions;

/** The desktop application's own runtime cannot run a script. */
function nodeProgram(): string {
  const node = process.versions.electron ? slurm.findProgram('node') : process.execPath;
  if (node) return node;
  throw new InputError('tasks on a cluster need Node.js, which was not found', { remedy: 'Put node on the PATH.' });
}

/** The record comes first, so that no array is ever in the queue without one. */
async function sendAttempt(
  folder: string,
  fields: Pick<record.AttemptRecord, 'cluster' | 'tasks' | 'resources'>,
): Promise<void> {
  const name = `edgewave-${randomBytes(8).toString('hex')}`;
  const attempt = { name, user: process.getuid!(), created: new Date().toISOString(), ...fields };
  const [script, entry] = [join(RESOURCES, 'slurm-task.sh'), fileURLToPath(new URL('task.js', BUILT))];
  try {
    const command = [script, folder, nodeProgram(), entry, folder];
    await record.saveJson(join(folder, 'attempt.json'), attempt);
    const slurmId = await slurm.submitArray(name, attempt.tasks, attempt.resources, command);
    await record.saveJson(join(folder, 'attempt.json'), { ...attempt, slurmId });
  } catch (error) {
    // A controller that was too busy to answer may have queued it all the same.
    await Promise.allSettled([slurm.cancelArray(name)]);
    await rm(folder, { recursive: true, force: true });
    throw error;
  }
}

function noticesOf(works: readonly sharing.Work[], tasks: number, asked: number | undefined, most: number): string[] {
  const whole = works.filter(({ rows, columns }) => rows * columns === 1).map(({ study }) => JSON.stringify(study));
  const why = tasks === most ? 'the cluster allows no more in an array' : 'there are no more points to share out';
  const [{ rows, columns }] = works;
  return [
    ...(asked !== undefined && tasks < asked ? [`The job has ${plural(tasks, 'task')}, since ${why}.`] : []),
    ...whole.map(
      (study) =>
        `${study} cannot be divided, so one task solves it. A driven study is divided only with "sweep": "direct".`,
    ),
    ...(asked === undefined && works.length === 1 && rows === 1 && columns > 1
      ? ['One frequency makes one task. Ask for more tasks to divide its angles; each repeats the factorisation.']
      : []),
  ];
}

const worksOf = (news: readonly SolveEvent[]): sharing.Work[] =>
  news.flatMap((event) =>
    event.kind === 'estimate' ? [{ ...event.estimate, ...event.spread, study: event.study }] : [],
  );

async function keepInputs(
  folder: string,
  path: string,
  { project, mesh }: Jobs['plan']['answer'],
): Promise<Pick<record.JobRecord, 'project' | 'mesh'>> {
  return {
    project: await keepCopy(folder, 'project', path, project),
    mesh: mesh && (await keepCopy(folder, 'mesh', mesh.name, mesh.bytes)),
  };
}

/** Leaves nothing behind if it fails. `signal` stops the planning; what has been planned is sent. */
export async function submit(
  request: SubmitRequest,
  { onNews, onNotice }: { onNews?: (event: SolveEvent) => void; onNotice: (text: string) => void },
  signal: AbortSignal,
): Promise<record.Job> {
  const { project, edited, study, backend } = request;
  const out = record.outOf(request);
  slurm.requireProgram('sbatch');
  requireWritable(out);
  const [{ cluster, mostTasks }, capacity] = [
    await slurm.askConfiguration(),
    await slurm.askCapacity(request.partition),
  ];
  if (mostTasks < 1) throw new InputError('this cluster allows no job arrays', { remedy: 'Ask its administrator.' });
  sharing.requireCapacity(request, capacity);

  const threads = request.threads ?? Math.min(sharing.USUAL_THREADS, capacity.processors);
  const memoryLimit = sharing.memoryToPlanFor(request, capacity);
  const plan = await runJob('plan', { project, edited, study, backend, threads, memoryLimit }, signal);
  const works = worksOf(plan.news);
  const wanted = request.tasks ?? Math.min(sharing.rowsIn(works), sharing.USUAL_MOST_TASKS);
  const tasks = sharing.dealOut(works, Math.min(wanted, mostTasks));
  const resources = sharing.firstResources(works, tasks, { ...request, threads }, capacity);
  for (const event of plan.news) onNews?.(event);
  for (const message of noticesOf(works, tasks.length, request.tasks, mostTasks)) onNotice(message);
  if (!capacity.mebibytes && !request.memory)
    onNotice("Slurm does not know its nodes' memory, so each task will check that the study fits on its own.");

  const number = await record.claimNumber(join(out, record.CLUSTER));
  const folder = resolve(record.jobFolder(out, number));
  try {
    const job: record.JobRecord = {
      format: record.FORMAT,
      program: programId(),
      created: new Date().toISOString(),
      ...(await keepInputs(folder, project, plan)),
      study,
      studies: works.map(({ study }) => study),
      backend,
      tasks,
    };
    await record.saveJson(join(folder, 'job.json'), job);
    await record.claimNumber(record.attemptsFolder(folder));
    await sendAttempt(record.attemptFolder(folder, 1), { cluster, tasks: [...tasks.keys()], resources });
  } catch (error) {
    await rm(folder, { recursive: true, force: true });
    // These go only if they are empty.
    await rmdir(dirname(folder))
      .then(() => rmdir(out))
      .catch(() => undefined);
    throw error;
  }
  return record.readJob(record.jobFolder(out, number));
}

/** Returns the tasks that were sent again, which go on from what they had stored. Those in the queue are left alone. */
export async function retry(job: record.Job, options: ClusterOptions): Promise<number[]> {
  const { tasks, state, problem } = await statusOf(job);
  const unfinished = tasks.filter(({ state }) => isMishap(state));
  if (problem) throw new SolveError(`cannot tell which tasks have failed: ${problem}`);
  if (unfinished.length === 0 || state === 'collected') return [];
  const last = job.attempts.at(-1)!;
  await Promise.all([snapshotRequest(job), requireOwn(last)]);
  const capacity = await slurm.askCapacity(options.partition ?? last.resources.partition);
  sharing.requireCapacity(options, capacity);
  const resources = sharing.retryResources(last.resources, unfinished, options, capacity);

  const folder = await record.claimAttempt(job);
  const numbers = unfinished.map(({ task }) => task);
  await sendAttempt(resolve(folder), { cluster: last.cluster, tasks: numbers, resources });
  return numbers;
}
