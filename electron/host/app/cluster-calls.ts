// A project's jobs on a cluster. The host keeps nothing of them: all is in the results folder, whoever submitted them.
import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '@edgewave/core/messages';
import { cancel, collect } from '../cluster/finish.ts';
import { isUnderWay, type JobStatus } from '../cluster/options.ts';
import { attemptsFolder, CLUSTER, listJobs, readJob, type Job } from '../cluster/record.ts';
import { statusOf } from '../cluster/status.ts';
import { retry, submit } from '../cluster/submit.ts';
import { onDisk } from '../disk.ts';
import { Cancelled } from '../jobs.ts';
import { idOfRunPath, RUNS } from '../run-files.ts';
import type { Use } from './access.ts';
import type { Calls, Context } from './context.ts';
import { failureOf } from './failure.ts';
import { projectRequest } from './job-calls.ts';
import type { ClusterListing, Request } from './protocol.ts';
import { inResults } from './run-calls.ts';

type ClusterCalls = Calls<
  | 'listClusterJobs'
  | 'submitToCluster'
  | 'cancelSubmission'
  | 'cancelClusterJob'
  | 'retryClusterJob'
  | 'collectClusterJob'
  | 'deleteClusterJob'
>;

/** Edgewave makes no links in a job's folder, and one could lead out of reach. */
async function requireNoLinks(folder: string, recursive: boolean): Promise<void> {
  const entries = await onDisk('read this job', folder, () => readdir(folder, { recursive, withFileTypes: true }));
  const link = entries.find((entry) => entry.isSymbolicLink());
  if (link)
    throw new InputError("a job's folder may hold no links", {
      file: join(link.parentPath, link.name),
      remedy: 'Put the file itself there.',
    });
}

export function clusterCalls({ access, emit }: Context): { calls: ClusterCalls; close: () => void } {
  const closing = new AbortController();
  let submitting = new AbortController();

  /** A status needs only the records, and so is spared a walk through the journal. */
  async function openJob({ project, job }: Request<'cancelClusterJob'>, use: Use): Promise<Job> {
    await inResults(access, project, CLUSTER, use);
    const folder = await inResults(access, project, join(CLUSTER, String(job)), use);
    await requireNoLinks(folder, use === 'write');
    await requireNoLinks(attemptsFolder(folder), true);
    return readJob(folder);
  }

  async function list(given: string): Promise<ClusterListing> {
    const [jobs, problems] = [[] as JobStatus[], [] as string[]];
    const note = (error: unknown): never[] => (problems.push(failureOf(error).message), []);
    const project = await access.require(given, 'read');
    const numbers = inResults(access, project, CLUSTER, 'read').then(() => listJobs({ project }));
    for (const job of await numbers.catch(note)) {
      await openJob({ project, job }, 'read')
        .then(statusOf)
        .then((status) => jobs.push(status), note);
    }
    return { jobs, problems };
  }

  /** A controller that does not answer must not keep the window open. */
  function unlessClosed<T>(answer: Promise<T>): Promise<T> {
    const answered = new AbortController();
    const closed = new Promise<never>((_, reject) =>
      closing.signal.addEventListener('abort', () => reject(new Cancelled()), answered),
    );
    return Promise.race([answer, closed]).finally(() => answered.abort());
  }

  const calls: ClusterCalls = {
    listClusterJobs: ({ project }) => unlessClosed(list(project)),
    async submitToCluster({ study, options, ...edited }) {
      const { signal } = (submitting = new AbortController());
      await inResults(access, edited.project, CLUSTER, 'write');
      const notices: string[] = [];
      const request = { ...(await projectRequest(access, edited)), ...options, study };
      const job = await submit(request, { onNotice: (text) => notices.push(text) }, signal);
      return { job: job.number, notices };
    },
    cancelSubmission: () => submitting.abort(),
    cancelClusterJob: async (request) => cancel(await openJob(request, 'write')),
    retryClusterJob: async (request) => retry(await openJob(request, 'write'), request.options),
    async collectClusterJob(request) {
      const job = await openJob(request, 'write');
      await inResults(access, request.project, RUNS, 'write');
      const project = await access.require(request.project, 'write');
      const runs: string[] = [];
      await collect(job, { project }, closing.signal, undefined, (names) => {
        runs.push(...names.flatMap((name) => idOfRunPath(name) ?? []));
        emit({ kind: 'runsChanged', project: request.project });
      });
      return runs;
    },
    async deleteClusterJob(request) {
      const job = await openJob(request, 'write');
      if (isUnderWay(await statusOf(job)))
        throw new InputError('this job may still be in the queue', { remedy: 'Cancel it first.' });
      await onDisk('delete this job', job.folder, () => rm(job.folder, { recursive: true }));
    },
  };
  return { calls, close: () => [closing, submitting].forEach((controller) => controller.abort()) };
}
