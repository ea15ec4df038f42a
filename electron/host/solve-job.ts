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
import { JOURNALS, projectStem, requireWritable, resultsFolder } from './files.ts';
import { fingerprintsOf, openInputs, sha256Of } from './inputs.ts';
import { journalFingerprints, openJournal, removeStaleJournals } from './journal/journals.ts';
import type { FolderStore } from './journal/store.ts';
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

/** A collection opens no solver, so no machine is too small for it. */
const UNLIMITED = { memoryLimit: 2 ** 60, diskLimit: 2 ** 60 };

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
  const { estimate, timings, resumed } = study;
  return {
    ...findingsOf(study),
    unknowns: estimate.unknowns,
    estimated_bytes: estimate.bytes,
    solver: estimate.solver,
    seconds: timings,
    resumed,
  };
}

/** The points before a failure are kept too. */
const flushing = <T>(store: FolderStore, running: Promise<T>): Promise<T> => running.finally(() => store.flush());

export function solveJob(request: SolveRequest, port: JobPort<SolveEvent>): Promise<SolveSummary> {
  const { file, openMesh, digests } = openInputs(request);
  const out = request.out ?? resultsFolder(request.project);
  const journals = request.journal ?? join(out, JOURNALS);
  const { share, collect } = request;
  const saveMilliseconds = request.edited ? 0 : SAVE_MILLISECONDS;

  return withEngine(port.threadScript, request, async (engine) => {
    const project = prepareProject(
      file,
      openMesh,
      request.study,
      collect ? { ...engine, ...UNLIMITED } : engine,
      !share,
    );
    requireDistinctFiles(request.project, project.studies);
    requireWritable(share ? journals : out);
    project.news.filter(({ kind }) => !collect || kind !== 'estimate').forEach(port.emit);

    const inputs = digests();
    const fingerprints = fingerprintsOf(file, inputs.at(1)?.sha256);
    const identities = journalFingerprints(file, inputs.at(1)?.sha256);
    const isOwn = request.journal === undefined;
    if (isOwn) removeStaleJournals(journals, [...identities.values()]);
    const opening = { isNeeded: Boolean(share ?? collect), isFresh: request.fresh, emit: port.emit };
    const stores = project.studies.map(({ name }) =>
      openJournal(journals, identities.get(name)!, { ...opening, study: name }),
    );
    const solved: SolvedStudy[] = [];
    const names = new Set<string>();
    let [unsaved, runs, savedAt] = [[] as OutputFile[], [] as OutputFile[], performance.now()];
    await project.drawing;
    for (const [index, study] of project.studies.entries()) {
      if (index > 0) await engine.releaseMemory();
      const store = stores[index];
      if (share) {
        await flushing(store, study.runShare(port.emit, store, share));
        continue;
      }
      const result = await flushing(store, collect ? study.collect(port.emit, store) : study.run(port.emit, store));
      const model = { ...project.describe(), version: VERSION, inputs };
      const fields = fieldFilesOf(result);
      unsaved.push(...tablesOf(result), ...fields);
      if (request.out === undefined) {
        const response = result.antenna && { responseFingerprint: responseFingerprintOf(file, study.name) };
        runs.push(
          await runFile(out, runOf(result, fields, { model, fingerprints: fingerprints(study.name), ...response })),
        );
      }
      solved.push({ ...result, fields: [] });
      const isLast = solved.length === project.studies.length;
      if (!isLast && performance.now() - savedAt < saveMilliseconds) continue;
      const title = project.name || projectStem(request.project);
      unsaved.push(...(await reportFiles({ ...model, title, studies: solved })));
      // The report is of all the studies, so a run that resumes needs even those whose files are saved.
      port.save(out, [...unsaved, ...runs], isLast && isOwn ? stores.map(({ folder }) => folder) : []);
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
      warnings: project.warnings,
      studies: solved.map(summarise),
    };
  });
}
