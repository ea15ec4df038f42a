import { inFile, SolveError, solvingIn, type Warning } from '../errors.ts';
import { decodeText } from '../formats/text.ts';
import { meshFacts, summariseMesh } from '../mesh/summary.ts';
import type { PieceStore } from '../methods/journal.ts';
import type { CheckedStudy, Estimate, StudyResult } from '../methods/method.ts';
import type { Share, Spread } from '../methods/shares.ts';
import type { Backend, Engine } from '../numerics/engine.ts';
import { buildModel } from '../project/model.ts';
import { once } from '../remember.ts';
import { quote } from '../suggest.ts';
import { drawAhead } from '../results/document/model-views.ts';
import type { FieldSet } from '../results/dataset.ts';
import type { Fact, Report, StudyReport } from '../results/report.ts';
import { countNonFinite } from '../results/statistics.ts';
import { formatBytes, formatCount, formatDuration } from '../wording.ts';
import { modelFacts, modelPicture } from './describe-model.ts';
import { runJournalled, runShare, type Launch, type Outcome, type RunEvent } from './journalled.ts';
import { readProjectMesh, type InputFile, type OpenMesh } from './project-mesh.ts';
import { checkStudy, readProjectText, selectStudies } from './studies.ts';

export type { InputFile };

export type SolveEvent =
  | { readonly kind: 'warning'; readonly study?: string; readonly message: string }
  | {
      readonly kind: 'estimate';
      readonly study: string;
      readonly estimate: Estimate;
      /** At most rows × columns tasks can share the study. */
      readonly spread: Spread;
      readonly backend: Backend;
      readonly libraries: string;
      readonly threads: number;
    }
  | RunEvent;

type Emit = (event: SolveEvent) => void;

export interface SolvedStudy extends StudyReport {
  readonly estimate: Estimate;
  readonly fields: readonly FieldSet[];
  readonly timings: StudyResult['timings'];
  readonly resumed?: Outcome['resumed'];
}

/** A project whose input is all checked, and whose studies all fit. */
export interface ReadyProject {
  /** What the report says of the model. It is worked out at the first call, so no solver waits for it. */
  readonly describe: () => Pick<Report, 'picture' | 'setup' | 'mesh' | 'warnings'>;
  /** Of the model as a whole. */
  readonly warnings: readonly string[];
  readonly name?: string;
  /** The pool is busy with the report's pictures until this ends. */
  readonly drawing: Promise<void>;
  readonly studies: readonly {
    readonly name: string;
    readonly type: string;
    /** Skips what is in the store, and adds the rest to it. */
    run(emit: Emit, store?: PieceStore): Promise<SolvedStudy>;
    /** Adds only one task's share to the store. */
    runShare(emit: Emit, store: PieceStore, share: Share): Promise<void>;
    /** From the store alone. Throws a `SolveError` if that lacks anything. */
    collect(emit: Emit, store: PieceStore): Promise<SolvedStudy>;
  }[];
  /** The estimates, then the warnings: what the user should hear before anything runs. */
  readonly news: readonly SolveEvent[];
}

const messagesOf = (warnings: readonly Warning[]): string[] => warnings.map(({ message }) => message);

function runFacts({ result, estimate, backend, resumed }: Outcome): Fact[] {
  const { unknowns, bytes, solver } = estimate;
  const stages = Object.entries(result.timings);
  const total = formatDuration(stages.reduce((sum, [, seconds]) => sum + seconds, 0));
  return [
    { label: 'Unknowns', value: formatCount(unknowns) },
    { label: 'Back end', value: backend },
    ...(solver ? [{ label: 'Solver', value: solver }] : []),
    { label: 'Estimated memory', value: formatBytes(bytes) },
    {
      label: 'Time',
      value: `${total}: ${stages.map(([stage, seconds]) => `${stage} ${formatDuration(seconds)}`).join(', ')}`,
    },
    ...(resumed
      ? [{ label: 'Resumed', value: `${resumed} came from an earlier run; the time includes that work` }]
      : []),
  ];
}

async function runStudy(
  checked: CheckedStudy,
  launch: Launch & { readonly emit: Emit },
  store?: PieceStore,
  isCollecting = false,
): Promise<SolvedStudy> {
  const { name, emit } = launch;
  const outcome = await runJournalled(launch, { store, isCollecting });
  const { result, estimate, resumed } = outcome;
  if (result.datasets.some((dataset) => countNonFinite(dataset) > 0)) {
    // Another back end may do better.
    if (!isCollecting) store?.keys().forEach((key) => store.forget(key));
    throw new SolveError(`the study ${quote(name)} gave values that are not finite`, {
      remedy: 'Check the frequency and the unit of the mesh.',
    });
  }
  for (const { message } of result.warnings) emit({ kind: 'warning', study: name, message });
  return {
    ...result,
    name,
    title: checked.title,
    setup: checked.setup,
    estimate,
    resumed,
    run: [...runFacts(outcome), ...(result.facts ?? [])],
    checks: [...checked.checks, ...result.checks],
    warnings: messagesOf([...checked.warnings, ...result.warnings]),
  };
}

/**
 * Reads a project and its mesh, then checks and plans its studies, or the one named. So all bad input shows before
 * anything runs.
 */
export function prepareProject(
  file: InputFile,
  openMesh: OpenMesh,
  studyName: string | undefined,
  engine: Engine,
  willReport = false,
): ReadyProject {
  return inFile(file.name, () => {
    const project = readProjectText(decodeText(file.bytes));
    const studies = selectStudies(project, studyName);
    const imported = readProjectMesh(project, openMesh);
    const model = buildModel(project, imported);
    const picture = once(() => modelPicture(model));
    // The pool idles while this thread checks and plans. A fault in the drawing shows when the report is written.
    const drawing =
      willReport && studies.every(({ type }) => type !== 'driven')
        ? drawAhead(picture(), engine.pool).catch(() => undefined)
        : Promise.resolve();
    const checked = studies.map((study) => checkStudy(model, study));
    const planned = checked.map((study) => study.plan(engine));

    const machine = { backend: engine.backend, libraries: engine.libraries, threads: engine.pool.threadCount };
    const warn = (warnings: readonly Warning[], study?: string): SolveEvent[] =>
      warnings.map(({ message }) => ({ kind: 'warning', study, message }));
    return {
      name: project.name,
      drawing,
      news: [
        ...studies.map(({ name }, i): SolveEvent => ({
          kind: 'estimate',
          study: name,
          estimate: planned[i].estimate,
          spread: planned[i].spread ?? { rows: 1, columns: 1 },
          ...machine,
        })),
        ...warn(model.warnings),
        ...studies.flatMap(({ name }, i) => warn(checked[i].warnings, name)),
      ],
      warnings: messagesOf(model.warnings),
      describe: once(() => ({
        picture: picture(),
        setup: modelFacts(project, model),
        mesh: meshFacts(summariseMesh(imported, model.unitToMetres)),
        warnings: messagesOf(model.warnings),
      })),
      studies: studies.map(({ name, type }, i) => {
        const launch = { name, planned: planned[i], engine };
        const place = studies.length > 1 ? `study ${quote(name)}` : undefined;
        return {
          name,
          type,
          run: (emit, store) => solvingIn(place, runStudy(checked[i], { ...launch, emit }, store)),
          runShare: (emit, store, share) => solvingIn(place, runShare({ ...launch, emit }, store, share)),
          collect: (emit, store) => solvingIn(place, runStudy(checked[i], { ...launch, emit }, store, true)),
        };
      }),
    };
  });
}
