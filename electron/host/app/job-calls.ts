import { InputError } from '@edgewave/core/messages';
import type { ProjectRequest, SolveRequest } from '../api.ts';
import { fileSize } from '../disk.ts';
import { exists, JOURNALS, meshPath } from '../files.ts';
import { runJob } from '../jobs.ts';
import { RUNS } from '../run-files.ts';
import type { Access } from './access.ts';
import type { Calls, Context } from './context.ts';
import { outlineOf } from './project-text.ts';
import type { Request } from './protocol.ts';
import type { Queue } from './queue.ts';
import { inResults, runFileOf } from './run-calls.ts';

type JobCalls = Calls<'review' | 'estimate' | 'cancelEstimate' | 'enqueue' | 'removeJob' | 'report'>;

/** A mesh that is out of reach is refused by the job, so that a review lists that with the other problems. */
export async function projectRequest(
  access: Access,
  { project: given, text }: Request<'review'>,
): Promise<ProjectRequest> {
  const project = await access.require(given, 'read');
  const file = outlineOf(text).mesh?.file;
  try {
    if (file === undefined) throw new InputError('the project names no mesh', { remedy: 'Choose a mesh file.' });
    const path = await access.require(meshPath(project, file), 'read');
    // A thread that waits on a pipe could not be stopped.
    if (await exists(path)) await fileSize(path, 'mesh');
    return { project, edited: { text, mesh: { path } } };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { project, edited: { text, mesh: { problem: error.problem, fault: error.fault } } };
  }
}

export function jobCalls({ access, state }: Context, queue: Queue): { calls: JobCalls; close: () => void } {
  const stops = { review: new AbortController(), estimate: new AbortController(), report: new AbortController() };

  function supersede(name: 'review' | 'estimate'): AbortSignal {
    stops[name].abort();
    return (stops[name] = new AbortController()).signal;
  }

  async function solveRequest(request: Request<'enqueue'>): Promise<SolveRequest> {
    const { threads, backend, memory } = await state.preferences();
    const engine = { threads, backend, memoryLimit: memory && memory * 2 ** 30 };
    return { ...(await projectRequest(access, request)), ...engine, study: request.study };
  }

  const calls: JobCalls = {
    async review(request) {
      const signal = supersede('review');
      return runJob('review', await projectRequest(access, request), signal);
    },
    async estimate(request) {
      const signal = supersede('estimate');
      return runJob('estimate', await solveRequest(request), signal);
    },
    cancelEstimate: () => stops.estimate.abort(),
    async enqueue(request) {
      const { project, study } = request;
      await access.require(project, 'write');
      return queue.add({ project, study }, async () => {
        for (const name of [RUNS, JOURNALS]) await inResults(access, project, name, 'write');
        return solveRequest(request);
      });
    },
    removeJob: ({ id }) => queue.remove(id),
    async report({ project, ids, title }) {
      const runFiles = await Promise.all(ids.map((id) => runFileOf(access, project, id, 'read')));
      return runJob('report', { runFiles, title }, stops.report.signal);
    },
  };
  return { calls, close: () => Object.values(stops).forEach((stop) => stop.abort()) };
}
