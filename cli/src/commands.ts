import {
  describeNews,
  formatFrequency,
  formatNumber,
  plural,
  startJob,
  VERSION,
  type Jobs,
  type OutputSummary,
  type RunningJob,
} from '@edgewave/electron/jobs';
import type { Invocation } from './arguments.ts';
import type { Status } from './status.ts';
import { print, printJson, table } from './terminal.ts';
import { USAGE } from './usage.ts';

/** Waits for a job's answer, and lets Ctrl-C reach it meanwhile. */
export type Follow = <Answer>(job: RunningJob<Answer>) => Promise<Answer>;

/** Resolves to the exit status. */
export type Command = (invocation: Invocation, follow: Follow, status: Status) => Promise<number> | number;

function resultRows({ statistics, antenna, facts = [] }: OutputSummary['studies'][number]): string[][] {
  if (antenna) return [...facts.map(({ label, value }) => [label, value]), ['Full solves', String(antenna.solves)]];
  return [
    ['', ...['peak', 'mean', 'median'].map((heading) => heading.padStart(8))],
    ...statistics.map(({ column, frequency_hz: hertz, peak, mean, median }) => [
      hertz === undefined ? column : `${column} at ${formatFrequency(hertz)}`,
      ...[peak, mean, median].map((level) => level.toFixed(2).padStart(8)),
    ]),
  ];
}

function solveLines({ studies, files, warnings }: OutputSummary): string[] {
  const results = studies.flatMap((study) => [
    `${study.name}: ${study.title}`,
    ...table(resultRows(study), '  '),
    ...table(
      study.checks.map(({ label, value, wanted, passed }) => [passed ? 'ok' : 'FAILED', label, `${value} (${wanted})`]),
      '  ',
    ),
    ...study.notices.map((notice) => `  Notice: ${notice}`),
    '',
  ]);
  const doubts = studies.reduce((count, study) => count + study.warnings.length, warnings.length);
  return [
    ...results,
    ...(doubts > 0 ? [`${plural(doubts, 'warning')}: see the report.`] : []),
    ...files.map((file) => `Wrote ${file}`),
  ];
}

export function printResults(summary: OutputSummary, json: boolean): void {
  if (json) printJson(summary);
  else print(solveLines(summary));
}

export function showEvents(status: Status): (event: Jobs['solve']['event']) => void {
  const expected = new Map<string, number>();
  return (event) => {
    if (event.kind === 'progress')
      return status.progress(event.study, event.stage, event.fraction, expected.get(event.study) ?? 0, event.skipped);
    if (event.kind === 'estimate') expected.set(event.study, event.estimate.seconds);
    status.line(`${event.kind === 'warning' ? 'Warning: ' : ''}${describeNews(event)}`);
  };
}

const writeResults =
  (job: 'solve' | 'recombine'): Command =>
  async ({ operands, study, out, fresh, engine, json }, follow, status) => {
    const request = { project: operands[0], study, out, fresh, ...engine };
    const summary = await follow(startJob(job, request, showEvents(status)));
    printResults(summary, json);
    return 0;
  };

const inspect: Command = async ({ operands, json }, follow) => {
  const { summary, facts } = await follow(startJob('inspect', { mesh: operands[0] }));
  if (json) printJson(summary);
  else print(table(facts.map(({ label, value }) => [label, value])));
  return 0;
};

const verify: Command = async ({ operands, engine, json }, follow, status) => {
  const onRow = ({ id, quantity, computed, reference, tolerance, source, pass }: Jobs['verify']['event']): void => {
    const line = `${pass ? 'pass' : 'FAIL'}  ${id.padEnd(18)}  ${quantity}: ${formatNumber(computed)}, wanted ${reference} ± ${tolerance} (${source})`;
    if (json) status.line(line);
    else print([line]);
  };
  const rows = await follow(startJob('verify', { ids: operands, ...engine }, onRow));
  const failed = rows.filter(({ pass }) => !pass).length;
  if (json) printJson(rows);
  else print([`${rows.length - failed} passed, ${failed} failed`]);
  return failed > 0 ? 1 : 0;
};

const say =
  (text: string): Command =>
  () => {
    print(text.split('\n'));
    return 0;
  };

const onCluster =
  (name: 'submit' | 'status' | 'cancel' | 'retry' | 'collect'): Command =>
  async (...given) =>
    (await import('./cluster.ts'))[name](...given);

export const COMMANDS: Record<Invocation['command'], Command> = {
  solve: writeResults('solve'),
  recombine: writeResults('recombine'),
  submit: onCluster('submit'),
  status: onCluster('status'),
  cancel: onCluster('cancel'),
  retry: onCluster('retry'),
  collect: onCluster('collect'),
  inspect,
  verify,
  // The application loads only for those that need it.
  serve: async (...given) => (await import('./application.ts')).serve(...given),
  open: async (...given) => (await import('./application.ts')).open(...given),
  help: say(USAGE),
  version: say(VERSION),
};
