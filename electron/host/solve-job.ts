import { join } from 'node:path';
import {
  prepareProject,
  responseFingerprintOf,
  writeVtu,
  type SolvedRun,
  type SolvedStudy,
  type SolveEvent,
} from '@edgewave/core';
import { withEngine } from '@edgewave/core/node';
import type { JobPort, OutputFile, SolveRequest, SolveSummary, StudySummary } from './api.ts';
import { projectStem, requireWritable, resultsFolder } from './files.ts';
import { fingerprintsOf, openInputs, sha256Of } from './inputs.ts';
import { runFile } from './run-files.ts';
import {
  fileNameOf,
  findingsOf,
  outdatedWarnings,
  reportFiles,
  requireDistinctFiles,
  tablesOf,
} from './study-output.ts';
import { VERSION } from './version.ts';

/** Finished studies are saved at least this often, so that a later failure or Ctrl-C loses little. */
const SAVE_MILLISECONDS = 30_000;

const fieldFilesOf = ({ name, fields }: SolvedStudy): OutputFile[] =>
  fields.map((set) => ({ name: fileNameOf(name, set.name, 'vtu'), content: writeVtu(set.mesh, set.arrays) }));

function runOf(
  { name, title, setup, run, checks, warnings, datasets, fields, antenna }: SolvedStudy,
  fieldFiles: readonly OutputFile[],
  shared: Pick<SolvedRun, 'model' | 'fingerprints' | 'responseFingerprint'>,
): SolvedRun {
  return {
    ...shared,
    kind: 'solved',
    label: name,
    created: new Date().toISOString(),
    datasets,
    study: { name, title, setup, run, checks, warnings, ...(antenna && { antenna }) },
    fields: fieldFiles.map((file, i) => ({ name: fields[i].name, file: file.name, sha256: sha256Of(file.content) })),
  };
}

function summarise(study: SolvedStudy): StudySummary {
  const { estimate, timings } = study;
  return {
    ...findingsOf(study),
    unknowns: estimate.unknowns,
    estimated_bytes: estimate.bytes,
    solver: estimate.solver,
    seconds: timings,
  };
}

export function solveJob(request: SolveRequest, port: JobPort<SolveEvent>): Promise<SolveSummary> {
  const { file, openMesh, digests } = openInputs(request);
  const out = request.out ?? resultsFolder(request.project);
  const saveMilliseconds = request.edited ? 0 : SAVE_MILLISECONDS;

  return withEngine(port.threadScript, request, async (engine) => {
    const project = prepareProject(file, openMesh, request.study, engine);
    requireDistinctFiles(request.project, project.studies);
    requireWritable(out);
    project.news.forEach(port.emit);

    const inputs = digests();
    const model = { ...project.model, version: VERSION, inputs };
    const fingerprints = fingerprintsOf(file, inputs.at(1)?.sha256);
    const solved: SolvedStudy[] = [];
    const names = new Set<string>();
    let [unsaved, runs, savedAt] = [[] as OutputFile[], [] as OutputFile[], performance.now()];
    for (const study of project.studies) {
      if (solved.length > 0) await engine.releaseMemory();
      const result = await study.run(port.emit);
      const fields = fieldFilesOf(result);
      unsaved.push(...tablesOf(result), ...fields);
      if (request.out === undefined) {
        const response = result.antenna && { responseFingerprint: responseFingerprintOf(file, study.name) };
        runs.push(
          await runFile(out, runOf(result, fields, { model, fingerprints: fingerprints(study.name), ...response })),
        );
      }
      solved.push({ ...result, fields: [] });
      if (solved.length < project.studies.length && performance.now() - savedAt < saveMilliseconds) continue;
      const title = project.name || projectStem(request.project);
      unsaved.push(...(await reportFiles({ ...model, title, studies: solved })));
      port.save(out, [...unsaved, ...runs]);
      for (const { name } of unsaved) names.add(name);
      [unsaved, runs, savedAt] = [[], [], performance.now()];
    }
    outdatedWarnings(out, solved, names).forEach(port.emit);
    return {
      out,
      files: [...names].map((name) => join(out, name)),
      backend: engine.backend,
      threads: engine.pool.threadCount,
      peak_bytes: 1024 * process.resourceUsage().maxRSS,
      warnings: project.model.warnings,
      studies: solved.map(summarise),
    };
  });
}
