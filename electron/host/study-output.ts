// The files and the summary of a study's results.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import {
  antennaFacts,
  antennaFigures,
  noticesAmong,
  statisticsOf,
  writeCsv,
  writeTouchstone,
  type Report,
  type SolveEvent,
  type StudyReport,
} from '@edgewave/core';
import { InputError } from '@edgewave/core/messages';
import { renderReport } from '@edgewave/core/node';
import type { OutputFile, StudyFindings } from './api.ts';
import { fileStem } from './files.ts';

/** What follows the study's name in a field file or a table of fields or residuals, and in the files that only some driven studies have. */
const [FIELD_ENDING, ANTENNA_ENDING] = [
  /\.(\w+\.vtu|(near|cut\d+|convergence)\.csv)$/,
  /\.((pattern|coupling|active)\.csv|s\d+p)$/,
];

const textFile = (name: string, text: string): OutputFile => ({ name, content: new TextEncoder().encode(text) });

export const fileNameOf = (study: string, part: string, extension: string): string =>
  [fileStem(study), part, extension].filter(Boolean).join('.');

export const tablesOf = ({ name, datasets, antenna }: StudyReport): OutputFile[] => [
  ...datasets.map((dataset) => textFile(fileNameOf(name, dataset.name, 'csv'), writeCsv(dataset))),
  ...(antenna
    ? [textFile(fileNameOf(name, '', `s${antenna.response.ports.length}p`), writeTouchstone(antenna.response))]
    : []),
];

export async function reportFiles(report: Omit<Report, 'created'>): Promise<OutputFile[]> {
  const { html, pdf } = await renderReport({ ...report, created: new Date() });
  return [{ name: 'report.pdf', content: pdf }, textFile('report.html', html)];
}

/** Of files under the name of a study that has just run without making them. */
export function outdatedWarnings(
  out: string,
  studies: readonly StudyReport[],
  current: ReadonlySet<string>,
): SolveEvent[] {
  const isOf = (file: string, { name, antenna }: StudyReport): boolean =>
    [FIELD_ENDING, ...(antenna ? [ANTENNA_ENDING] : [])].some(
      (ending) => ending.test(file) && file.replace(ending, '') === fileStem(name),
    );
  return (existsSync(out) ? readdirSync(out) : [])
    .filter((file) => !current.has(file) && studies.some((study) => isOf(file, study)))
    .map((file) => ({
      kind: 'warning',
      message: `${join(out, file)} is from an earlier run, and may not match these results.`,
    }));
}

/** Windows and macOS do not tell case apart. */
export function requireDistinctFiles(project: string, studies: readonly { name: string; type: string }[]): void {
  const stems = studies.map(({ name }) => fileStem(name).toLowerCase());
  for (const [index, stem] of stems.entries()) {
    const [owner, sampled] = [ANTENNA_ENDING, FIELD_ENDING].map((ending) => `${stem}.csv`.replace(ending, ''));
    const other = stems.findIndex(
      (one, i) =>
        (i < index && one === stem) ||
        (i !== index && (one === sampled || (one === owner && studies[i].type === 'driven'))),
    );
    if (other < 0) continue;
    const both = [other, index].map((i) => JSON.stringify(studies[i].name)).join(' and ');
    throw new InputError(`the studies ${both} would write to the same files`, {
      file: project,
      place: 'studies',
      remedy: 'Rename one.',
    });
  }
}

export function findingsOf(study: StudyReport): StudyFindings {
  const { name, title, setup, checks, warnings, antenna } = study;
  const [main] = study.datasets;
  const statistics = statisticsOf(main).map(({ column, within, peak, mean, median }) => {
    return { column, frequency_hz: within && main.axes[within.axis].values[within.position], peak, mean, median };
  });
  const figures = antenna && antennaFigures(antenna);
  return {
    name,
    title,
    checks,
    warnings,
    notices: noticesAmong(setup),
    statistics,
    ...(figures && { antenna: figures, facts: antennaFacts(antenna, figures) }),
  };
}
