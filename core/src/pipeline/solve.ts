import { inFile, SolveError, type Warning } from '../errors.ts';
import { decodeText } from '../formats/text.ts';
import { meshFacts, summariseMesh } from '../mesh/summary.ts';
import type { CheckedStudy, Estimate, PlannedStudy, StudyResult } from '../methods/method.ts';
import type { Backend, Engine } from '../numerics/engine.ts';
import { buildModel } from '../project/model.ts';
import type { Study } from '../project/project.ts';
import { quote } from '../suggest.ts';
import type { FieldSet } from '../results/dataset.ts';
import type { Fact, Report, StudyReport } from '../results/report.ts';
import { countNonFinite } from '../results/statistics.ts';
import { formatBytes, formatCount, formatDuration, plural } from '../wording.ts';
import { modelFacts, modelPicture } from './describe-model.ts';
import { readProjectMesh, type InputFile, type OpenMesh } from './project-mesh.ts';
import { checkStudy, readProjectText, selectStudies } from './studies.ts';

export type { InputFile };

export type SolveEvent =
  | { readonly kind: 'warning'; readonly study?: string; readonly message: string }
  | {
      readonly kind: 'estimate';
      readonly study: string;
      readonly estimate: Estimate;
      readonly backend: Backend;
      readonly libraries: string;
      readonly threads: number;
    }
  | { readonly kind: 'progress'; readonly study: string; readonly stage: string; readonly fraction: number };

export interface SolvedStudy extends StudyReport {
  readonly estimate: Estimate;
  readonly fields: readonly FieldSet[];
  readonly timings: StudyResult['timings'];
}

/** A project whose input is all checked, and whose studies all fit. */
export interface ReadyProject {
  /** What the report says of the model. */
  readonly model: Pick<Report, 'picture' | 'setup' | 'mesh' | 'warnings'>;
  readonly name?: string;
  readonly studies: readonly {
    readonly name: string;
    readonly type: string;
    run(emit: (event: SolveEvent) => void): Promise<SolvedStudy>;
  }[];
  /** The estimates, then the warnings: what the user should hear before anything runs. */
  readonly news: readonly SolveEvent[];
}

const messagesOf = (warnings: readonly Warning[]): string[] => warnings.map(({ message }) => message);

function runFacts(engine: Engine, { unknowns, bytes, solver }: Estimate, timings: StudyResult['timings']): Fact[] {
  const stages = Object.entries(timings);
  const total = formatDuration(stages.reduce((sum, [, seconds]) => sum + seconds, 0));
  return [
    { label: 'Unknowns', value: formatCount(unknowns) },
    {
      label: 'Back end',
      value: `${engine.backend} (${engine.libraries}), ${plural(engine.pool.threadCount, 'thread')}`,
    },
    ...(solver ? [{ label: 'Solver', value: solver }] : []),
    { label: 'Estimated memory', value: formatBytes(bytes) },
    {
      label: 'Time',
      value: `${total}: ${stages.map(([stage, seconds]) => `${stage} ${formatDuration(seconds)}`).join(', ')}`,
    },
  ];
}

async function runStudy(
  { name }: Study,
  checked: CheckedStudy,
  planned: PlannedStudy,
  engine: Engine,
  emit: (event: SolveEvent) => void,
): Promise<SolvedStudy> {
  const result = await planned.run((stage, fraction) => emit({ kind: 'progress', study: name, stage, fraction }));
  if (result.datasets.some((dataset) => countNonFinite(dataset) > 0)) {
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
    estimate: planned.estimate,
    run: [...runFacts(engine, planned.estimate, result.timings), ...(result.facts ?? [])],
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
): ReadyProject {
  return inFile(file.name, () => {
    const project = readProjectText(decodeText(file.bytes));
    const studies = selectStudies(project, studyName);
    const imported = readProjectMesh(project, openMesh);
    const model = buildModel(project, imported);
    const checked = studies.map((study) => checkStudy(model, study));
    const planned = checked.map((study) => study.plan(engine));

    const machine = { backend: engine.backend, libraries: engine.libraries, threads: engine.pool.threadCount };
    const warn = (warnings: readonly Warning[], study?: string): SolveEvent[] =>
      warnings.map(({ message }) => ({ kind: 'warning', study, message }));
    return {
      name: project.name,
      news: [
        ...studies.map(({ name }, i): SolveEvent => ({
          kind: 'estimate',
          study: name,
          estimate: planned[i].estimate,
          ...machine,
        })),
        ...warn(model.warnings),
        ...studies.flatMap(({ name }, i) => warn(checked[i].warnings, name)),
      ],
      model: {
        picture: modelPicture(model),
        setup: modelFacts(project, model),
        mesh: meshFacts(summariseMesh(imported, model.unitToMetres)),
        warnings: messagesOf(model.warnings),
      },
      studies: studies.map((study, i) => ({
        name: study.name,
        type: study.type,
        run: (emit) => runStudy(study, checked[i], planned[i], engine, emit),
      })),
    };
  });
}
