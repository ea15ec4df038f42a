// The entry of the thread that runs one job, so that the host's own thread stays free and can stop it.
import { parentPort, workerData } from 'node:worker_threads';
import { inspectMesh, prepareProject, reviewProject, verify, type VerificationRow } from '@edgewave/core';
import { InputError, SolveError } from '@edgewave/core/messages';
import { withEngine } from '@edgewave/core/node';
import type { JobMessage, JobPort, Jobs, OutputFile } from './api.ts';
import { planJob } from './cluster/plan-job.ts';
import { readInput } from './files.ts';
import { openInputs } from './inputs.ts';
import { recombineJob } from './recombine-job.ts';
import { reportJob } from './report-job.ts';
import { solveJob } from './solve-job.ts';

type Handlers = {
  [Name in keyof Jobs]: (
    request: Jobs[Name]['request'],
    port: JobPort<Jobs[Name]['event']>,
  ) => Promise<Jobs[Name]['answer']>;
};

const HANDLERS: Handlers = {
  solve: solveJob,
  recombine: recombineJob,
  estimate(request, { threadScript }) {
    const { file, openMesh } = openInputs(request);
    return withEngine(threadScript, request, (engine) =>
      Promise.resolve(prepareProject(file, openMesh, request.study, engine).news),
    );
  },
  plan: planJob,
  review(request) {
    const { file, openMesh } = openInputs(request);
    return Promise.resolve(reviewProject(file, openMesh));
  },
  report: reportJob,
  inspect: ({ mesh }) =>
    Promise.resolve(inspectMesh(readInput(mesh, 'mesh', 'Give the path of a UNV, MSH or STL file.'), mesh)),
  async verify(request, { emit, threadScript }) {
    const rows: VerificationRow[] = [];
    for await (const row of verify(request.ids, (choice, action) =>
      withEngine(threadScript, { ...request, ...choice }, action),
    )) {
      rows.push(row);
      emit(row);
    }
    return rows;
  },
};

/** These can be moved to the host, whose thread a copy of large fields would hold up. */
const ownBuffers = (files: readonly OutputFile[]): ArrayBuffer[] =>
  files.flatMap(({ content: { buffer, length } }) =>
    buffer instanceof ArrayBuffer && buffer.byteLength === length ? [buffer] : [],
  );

async function serve<Name extends keyof Jobs>({
  name,
  request,
}: {
  name: Name;
  request: Jobs[Name]['request'];
}): Promise<void> {
  const post = (message: JobMessage<Name>, moved?: ArrayBuffer[]): void => parentPort!.postMessage(message, moved);
  try {
    const answer = await HANDLERS[name](request, {
      emit: (event) => post({ kind: 'event', event }),
      save: (folder, files, journals) => post({ kind: 'save', folder, files, journals }, ownBuffers(files)),
      threadScript: new URL('thread.js', import.meta.url),
    });
    post({ kind: 'done', answer });
  } catch (error) {
    if (!(error instanceof InputError || error instanceof SolveError)) throw error;
    post({ kind: 'failed', name: error.name, problem: error.problem, fault: error.fault });
  }
}

await serve(workerData as Parameters<typeof serve>[0]);
