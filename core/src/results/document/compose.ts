/** What a report says, and in which order. */
import { isOfSolver, isOfFields, standsAlone } from '../dataset.ts';
import type { Check, Fact, Report, StudyReport } from '../report.ts';
import { describeAntenna } from './antenna.ts';
import { section, type Block, type Cell, type ReportDocument } from './blocks.ts';
import { modelFigures, numberFigures, plotFigures } from './figures.ts';
import { resultTables } from './result-tables.ts';
import { verdictOf, withResultCheck } from './verdict.ts';

const CONVENTIONS = {
  general:
    'The time factor is exp(+jωt), so loss is a negative imaginary part of ε and μ. θ is measured from +z, and φ from ' +
    '+x towards +y. Element order 1 is the Whitney element, or on a surface that of Rao, Wilton and Glisson.',
  scattering:
    'A direction of incidence points towards the radar. A polarisation names the received component ' +
    'first: θφ (tp in the CSV file) is received θ, transmitted φ. For a unit incident wave and a far field ' +
    'F\u00a0exp(−jkr)\u00a0/\u00a0r, the radar cross section is σ\u00a0=\u00a04π\u00a0|F|², and dBsm is ' +
    '10\u00a0log₁₀(σ\u00a0/\u00a01\u00a0m²). Phase is that of F, and refers to the origin of the mesh.',
  antenna:
    'S-parameters refer to each port’s own impedance. Gain and radiation efficiency refer to the accepted power, ' +
    'realised gain and total efficiency to the power offered, and directivity to the radiated power. An active ' +
    'reflection or impedance is that of a port while the whole excitation is applied. Linear co- and cross-polar ' +
    'gains follow Ludwig’s third definition, and circular hands the IEEE’s. A negative θ lies in the half-plane ' +
    'φ\u00a0+\u00a0180°. Beamwidths are between half-power points, and side lobes are relative to the peak of their cut. ' +
    'Dashed rules mark −10\u00a0dB, a VSWR of 2 and an axial ratio of 3\u00a0dB.',
};

const SCOPE_OF_CHECKS =
  'The checks find common faults of a set-up. They do not bound the error: only a second solve on a finer model shows ' +
  'that, above all at sharp edges, resonances and nulls.';

/** Facts up to this many characters fit on a line in half the page's width. */
const SHORT_LABEL = 26;
const SHORT_VALUE = 32;

export function composeReport(report: Report): ReportDocument {
  const { title, created } = report;
  const studies = report.studies.map(withResultCheck);
  const antennas = studies.map((study) => study.antenna && describeAntenna(study, study.antenna));
  const conventions = [
    CONVENTIONS.general,
    ...(antennas.includes(undefined) ? [CONVENTIONS.scattering] : []),
    ...(antennas.some(Boolean) ? [CONVENTIONS.antenna] : []),
  ];
  const blocks: Block[] = [
    verdictOf({ warnings: report.warnings, studies }),
    { kind: 'note', text: SCOPE_OF_CHECKS },
    ...studies.flatMap(({ name }, i) => section(2, `Summary of “${name}”`, facts(antennas[i]?.summary ?? []))),
    ...section(2, 'Model', [
      ...modelFigures(report.picture, studies.find(({ antenna }) => antenna)?.antenna?.response),
      ...section(3, 'Set-up', facts(report.setup)),
      ...section(3, 'Mesh', facts(report.mesh)),
      ...section(3, 'Input files', inputTable(report.inputs)),
    ]),
    ...studies.flatMap((study, i) => studyBlocks(study, [...(antennas[i]?.results ?? []), ...datasetBlocks(study)])),
    ...section(2, 'Conventions', [{ kind: 'note', text: conventions.join(' ') }]),
  ];
  const producer = `Edgewave ${report.version}`;
  const byline = `${producer} · ${created.toISOString().slice(0, 16).replace('T', ' ')} UTC`;
  return { title: title.trim() || 'Report', producer, created, byline, blocks: numberFigures(blocks) };
}

/** An antenna's own datasets have been described already. */
const datasetBlocks = ({ datasets, antenna }: StudyReport): Block[] =>
  datasets.flatMap((dataset) => {
    if (antenna && !standsAlone(dataset)) return [];
    if (isOfSolver(dataset)) return section(3, dataset.label, plotFigures(dataset));
    const variables = dataset.variables.filter(({ secondary }) => !(secondary && isOfFields(dataset)));
    const shown = { ...dataset, variables };
    return section(3, dataset.label || 'Results', [...resultTables(shown), ...plotFigures(shown)]);
  });

function studyBlocks(study: StudyReport, results: readonly Block[]): Block[] {
  // Someone who turns straight to a study's plots must still meet its faults.
  const verdict = verdictOf({ warnings: [], studies: [study] });
  const reminder = {
    ...verdict,
    headline: `In this study: ${verdict.headline}. See the top of the report.`,
    items: [],
  };
  return section(2, `Study “${study.name}”: ${study.title}`, [
    ...(verdict.items.length > 0 ? [reminder] : []),
    ...section(3, 'Set-up', facts(study.setup)),
    ...results,
    ...section(3, 'Checks', checkTable(study.checks)),
    ...section(3, 'Run', facts(study.run)),
  ]);
}

function facts(list: readonly Fact[]): Block[] {
  if (list.length === 0) return [];
  const areShort = list.every(({ label, value }) => label.length <= SHORT_LABEL && value.length <= SHORT_VALUE);
  const half = Math.ceil(list.length / 2);
  return [{ kind: 'facts', lists: areShort && list.length > 1 ? [list.slice(0, half), list.slice(half)] : [list] }];
}

function inputTable(inputs: Report['inputs']): Block[] {
  const columns = [
    { title: 'File', weight: 1 },
    { title: 'SHA-256', weight: 1.7 },
  ];
  const rows = inputs.map(({ name, sha256 }): Cell[] => [{ text: name }, { text: sha256, style: 'code' }]);
  return rows.length > 0 ? [{ kind: 'table', columns, rows }] : [];
}

function checkTable(checks: readonly Check[]): Block[] {
  const columns = [
    { title: 'Check', weight: 4 },
    { title: 'Found', weight: 8 },
    { title: 'Wanted', weight: 4.5 },
    { title: 'Result', weight: 2 },
  ];
  const rows = checks.map(({ label, value, wanted, passed }): Cell[] => [
    { text: label },
    { text: value },
    { text: wanted },
    passed ? { text: 'Passed', style: 'passed' } : { text: 'FAILED', style: 'failed' },
  ]);
  return rows.length > 0 ? [{ kind: 'table', columns, rows }] : [];
}
