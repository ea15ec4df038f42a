// Another excitation of a stored driven run, without a solve.
import { inFile, InputError } from '../errors.ts';
import { decodeText } from '../formats/text.ts';
import { checkDrivenStudy } from '../methods/driven/index.ts';
import { FIELDS_SAVED } from '../methods/driven/run.ts';
import { studyFingerprint } from '../project/digest.ts';
import type { DrivenStudy } from '../project/driven.ts';
import { parseJson } from '../project/json.ts';
import type { Placed, Study } from '../project/project.ts';
import { antennaFindings } from '../results/antenna/checks.ts';
import { antennaDatasets } from '../results/antenna/datasets.ts';
import type { Antenna } from '../results/antenna/response.ts';
import { isOfSolver, standsAlone } from '../results/dataset.ts';
import type { StudyReport } from '../results/report.ts';
import type { SolvedRun } from '../results/run.ts';
import { quote } from '../suggest.ts';
import type { InputFile, OpenMesh } from './project-mesh.ts';
import { readProjectText, selectStudies } from './studies.ts';

/** The `responseFingerprint` of a study of a project that has passed its checks. */
export function responseFingerprintOf({ bytes }: InputFile, study: string): string {
  const { studies } = parseJson(decodeText(bytes)).value as { studies: Study[] };
  const written = { ...studies.find(({ name }) => name === study), excitation: undefined, copolar: undefined };
  return studyFingerprint(written);
}

/** A stored run's fields hold only for its own excitation. */
type Recombined = Pick<SolvedRun, 'fields'> & { readonly study: StudyReport };

function recombine({ placeOf }: Placed, study: DrivenStudy, run: SolvedRun): Recombined {
  const before = run.study.antenna!;
  const { response } = before;
  const antenna = { response, excitation: study.excitation, copolar: study.copolar };
  const doubtsOf = (one: Antenna): string[] => [
    ...checkDrivenStudy(
      { ports: response.ports, placeOf },
      { ...study, excitation: one.excitation as DrivenStudy['excitation'] },
    ).warnings.map(({ message }) => message),
    ...antennaFindings(one).flatMap(({ check, warning }) => (check.passed ? [] : [warning])),
  ];
  const [doubts, outdated] = [antenna, before].map(doubtsOf);
  const checks = new Map(antennaFindings(antenna).map(({ check }) => [check.label, check]));
  const keepsFields = JSON.stringify(before.excitation) === JSON.stringify(antenna.excitation);
  return {
    fields: keepsFields ? run.fields : [],
    study: {
      ...run.study,
      name: study.name,
      antenna,
      datasets: [
        ...antennaDatasets(response, antenna.excitation, antenna.copolar),
        ...run.datasets.filter(keepsFields ? standsAlone : isOfSolver),
      ],
      run: run.study.run.filter(({ label }) => keepsFields || label !== FIELDS_SAVED),
      checks: run.study.checks.map((check) => checks.get(check.label) ?? check),
      warnings: [...run.study.warnings.filter((warning) => !outdated.includes(warning)), ...doubts],
    },
  };
}

export interface Recombination {
  readonly name?: string;
  /** `apply` is given a run of the same model, with the same `responseFingerprint`. */
  readonly studies: readonly { readonly name: string; apply(run: SolvedRun): Recombined }[];
}

/** Reads a project's driven studies, or the one named. Its mesh is opened, for its digest, but not read. */
export function prepareRecombination(file: InputFile, openMesh: OpenMesh, studyName?: string): Recombination {
  return inFile(file.name, () => {
    const project = readProjectText(decodeText(file.bytes));
    const studies = selectStudies(project, studyName).filter(
      (study): study is Study & DrivenStudy => study.type === 'driven',
    );
    if (studies.length === 0) {
      const problem =
        studyName === undefined ? 'the project has no driven study' : `${quote(studyName)} is not a driven study`;
      throw new InputError(problem, { place: 'studies', remedy: 'Only an antenna can be recombined: use solve.' });
    }
    if (project.mesh.file) openMesh(project.mesh.file);
    return {
      name: project.name,
      studies: studies.map((study) => ({
        name: study.name,
        apply: (run) => inFile(file.name, () => recombine(project, study, run)),
      })),
    };
  });
}
