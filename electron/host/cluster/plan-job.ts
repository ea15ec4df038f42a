// Runs on a job's thread: all the checks of a solve, and the very bytes that passed them.
import { prepareProject, type InputFile } from '@edgewave/core';
import { withEngine } from '@edgewave/core/node';
import type { JobPort, Jobs } from '../api.ts';
import { openInputs } from '../inputs.ts';
import { requireDistinctFiles } from '../study-output.ts';

export function planJob(request: Jobs['plan']['request'], port: JobPort<never>): Promise<Jobs['plan']['answer']> {
  const { file, openMesh } = openInputs(request);
  let mesh: InputFile | undefined;
  return withEngine(port.threadScript, request, (engine) => {
    const project = prepareProject(file, (path) => (mesh = openMesh(path)), request.study, engine);
    requireDistinctFiles(request.project, project.studies);
    return Promise.resolve({ news: project.news, project: file.bytes, mesh });
  });
}
