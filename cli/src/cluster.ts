// The commands that send studies to a Slurm cluster and follow them there.
import * as cluster from '@edgewave/electron/cluster';
import { plural } from '@edgewave/electron/jobs';
import type { Invocation } from './arguments.ts';
import { printResults, showEvents, type Command, type Follow } from './commands.ts';
import type { Status } from './status.ts';
import { print, printJson, table } from './terminal.ts';

const placeOf = ({ operands, out }: Invocation): cluster.Place => ({ project: operands[0], out });

const chosenJob = (invocation: Invocation): Promise<cluster.Job> =>
  cluster.chooseJob(placeOf(invocation), invocation.job);

function stoppable<T>(follow: Follow, action: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const stopping = new AbortController();
  const answer = action(stopping.signal);
  return follow({
    answer,
    async cancel() {
      stopping.abort();
      await Promise.allSettled([answer]);
    },
  });
}

const NEXT_STEP: Partial<Record<cluster.JobStatus['state'], string>> = {
  done: '"edgewave collect" writes its results.',
  failed: '"edgewave retry" runs the unfinished tasks again, from where they stopped.',
  cancelled: '"edgewave retry" takes it up again.',
};

function statusLines({ job, studies, slurm_ids: ids, state, fraction, tasks, problem }: cluster.JobStatus): string[] {
  const heading = `Job ${job} (${studies.join(', ')}; Slurm ${ids.join(', ')}): ${state}`;
  if (state === 'collected') return [heading];
  const rows = cluster
    .groupTasks(tasks)
    .map(({ tasks, words, message = '', log }) => [tasks, words, log ? `${message} See ${log}` : message]);
  const advice = problem ? `Slurm could not be asked: ${problem}.` : NEXT_STEP[state];
  return [`${heading}, ${Math.floor(100 * fraction)} %`, ...table(rows, '  '), ...(advice ? [`  ${advice}`] : [])];
}

async function collectJob(job: cluster.Job, invocation: Invocation, follow: Follow, status: Status): Promise<number> {
  const summary = await stoppable(follow, async (signal) => {
    if (invocation.wait) {
      status.line(`Waiting for job ${job.number}. Ctrl-C leaves it in the queue; "edgewave cancel" stops it.`);
      let shown = '';
      const show = ({ tasks, fraction, problem }: cluster.JobStatus): void => {
        const text = `${cluster.describeTasks(tasks)}${problem ? `; ${problem}` : ''}`;
        const news = `${text} ${Math.floor(10 * fraction)}`;
        if (news !== shown) status.line(`Job ${job.number}, ${Math.floor(100 * fraction)} %: ${text}`);
        shown = news;
      };
      job = await cluster.waitFor(job, show, signal);
    }
    const showEvent = showEvents(status);
    return cluster.collect(job, placeOf(invocation), signal, (event) => event.kind !== 'progress' && showEvent(event));
  });
  printResults(summary, invocation.json);
  return 0;
}

/** `tasks` have just been sent. */
async function announce(sent: cluster.Job, tasks: readonly number[], ...given: Parameters<Command>): Promise<number> {
  const [{ wait, json }, , status] = given;
  const job = await cluster.readJob(sent.folder);
  const { slurmId, resources } = job.attempts.at(-1)!;
  const line =
    tasks.length === 0
      ? `Job ${job.number} has no task to retry.`
      : `Job ${job.number}: sent ${cluster.taskList(tasks)} as Slurm job ${slurmId}, each with ${cluster.describeResources(resources)}.`;
  if (wait) {
    status.line(line);
    return collectJob(job, ...given);
  }
  if (json) printJson({ ...(await cluster.statusOf(job)), sent: tasks });
  else print([line, '"edgewave status" follows it, and "edgewave collect" writes its results.']);
  return 0;
}

export const submit: Command = async (invocation, follow, status) => {
  const { study, engine, resources } = invocation;
  const request = { ...placeOf(invocation), study, backend: engine.backend, ...resources };
  const listeners = { onNews: showEvents(status), onNotice: (text: string) => status.line(`Notice: ${text}`) };
  const job = await stoppable(follow, (signal) => cluster.submit(request, listeners, signal));
  // Ctrl-C came too late to hold the job back, so its number is told.
  const wait = invocation.wait && !process.exitCode;
  return announce(job, [...job.tasks.keys()], { ...invocation, wait }, follow, status);
};

export const retry: Command = async (...given) => {
  const job = await chosenJob(given[0]);
  return announce(job, await cluster.retry(job, given[0].resources), ...given);
};

export const collect: Command = async (...given) => collectJob(await chosenJob(given[0]), ...given);

/** A damaged record does not hide the other jobs. */
export const status: Command = async (invocation) => {
  const place = placeOf(invocation);
  const numbers = invocation.job === undefined ? await cluster.listJobs(place) : [invocation.job];
  const jobs: cluster.JobStatus[] = [];
  const faults: Error[] = [];
  for (const number of numbers.length > 0 ? numbers : [undefined]) {
    const job = await cluster.chooseJob(place, number).catch((error: Error) => void faults.push(error));
    if (job) jobs.push(await cluster.statusOf(job));
  }
  if (jobs.length === 0) throw faults[0];
  if (invocation.json) printJson({ jobs });
  else print(jobs.flatMap(statusLines));
  if (faults.length > 0) throw faults[0];
  return 0;
};

export const cancel: Command = async (invocation) => {
  const job = await chosenJob(invocation);
  const stopped = await cluster.cancel(job);
  if (invocation.json) printJson({ ...(await cluster.statusOf(job)), stopped });
  else if (stopped.length === 0) print([`Job ${job.number} has no task in the queue.`]);
  else print([`Job ${job.number}: cancelled ${plural(stopped.length, 'task')}. ${NEXT_STEP.cancelled}`]);
  return 0;
};
