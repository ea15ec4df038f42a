import type { Warning } from '../../errors.ts';
import type { DrivenStudy } from '../../project/driven.ts';
import { antennaFindings, type Finding } from '../../results/antenna/checks.ts';
import { antennaDatasets } from '../../results/antenna/datasets.ts';
import { formatFrequency, formatNumber, plural } from '../../wording.ts';
import { Journal } from '../journal.ts';
import type { Monitor, StudyResult } from '../method.ts';
import type { SweepOutcome } from './fast-sweep.ts';
import type { DrivenRun } from './recorder.ts';
import { responseOf } from './response.ts';
import { DrivenSweep } from './sweep.ts';

const MOST_LISTED = 6;

export const FIELDS_SAVED = 'Fields saved';

function sweepFinding({ error }: SweepOutcome, tolerance: number): Finding {
  const value = error.toExponential(1);
  return {
    check: {
      label: 'Error of the fast sweep',
      value,
      wanted: `at most ${formatNumber(tolerance)}`,
      passed: error <= tolerance,
    },
    warning: `The fast sweep may be off by ${value}. Set "sweep" to "direct".`,
  };
}

function sweepWarnings({ hidden, unresolved }: SweepOutcome, { sweep }: DrivenStudy): Warning[] {
  const peaks = hidden
    .toSorted((a, b) => a.hertz - b.hertz)
    .map(({ hertz, halfWidth }) => {
      const Q = hertz / halfWidth / 2;
      const digits = 2 + Math.max(1, Math.ceil(Math.log10(Q)));
      return `${formatFrequency(Number(hertz.toPrecision(digits)))} (loaded Q ${formatNumber(Q, 2)})`;
    });
  const listed = peaks.slice(0, MOST_LISTED).join(', ') + (peaks.length > MOST_LISTED ? ' and higher' : '');
  const messages = [
    peaks.length > 0 &&
      `The results do not show ${plural(peaks.length, 'resonance')} between the study's frequencies, at ${listed}. Add frequencies there.`,
    unresolved.length > 0 &&
      `From ${formatFrequency(unresolved[0][0])} to ${formatFrequency(unresolved.at(-1)![1])} the frequencies are too far apart ` +
        `to tell what lies between them, such as a resonance. Add frequencies${sweep === 'fast' ? '' : ', or set "sweep" to "fast"'}.`,
  ];
  return messages.flatMap((message) => (message ? [{ message }] : []));
}

/** Solves with the terminals open, closes them, and records the ports' states at each frequency. */
export async function runDriven<Notes>(
  run: DrivenRun<Notes>,
  monitor: Monitor,
  journal = new Journal(),
): Promise<StudyResult> {
  const { study, frequencies, cost } = run;
  const sweep = new DrivenSweep(run, monitor, journal);
  const { outline, points, saved, outcome, solves, notes, timings } = await (cost.whyDirect
    ? sweep.direct()
    : sweep.fast());
  const response = { ...responseOf(outline, study, points), solves };
  const antenna = { response, excitation: study.excitation, copolar: study.copolar };
  const findings = [
    ...antennaFindings(antenna),
    ...(outcome.interpolated > 0 ? [sweepFinding(outcome, study.tolerance)] : []),
  ];
  const own = run.conclude(notes);
  const how =
    cost.whyDirect ??
    `with ${outcome.interpolated} of ${plural(frequencies.length, 'frequency', 'frequencies')} interpolated`;
  return {
    antenna,
    datasets: [
      ...antennaDatasets(response, study.excitation, study.copolar),
      ...(saved?.datasets ?? []),
      ...(own.datasets ?? []),
    ],
    fields: saved?.fields ?? [],
    timings,
    facts: [
      { label: 'Full solves', value: `${solves}, ${how}` },
      ...(saved ? [{ label: FIELDS_SAVED, value: formatFrequency(saved.hertz) }] : []),
      ...(own.facts ?? []),
    ],
    checks: [...findings.map(({ check }) => check), ...own.checks],
    warnings: [
      ...findings.flatMap(({ check, warning }) => (check.passed ? [] : [{ message: warning }])),
      ...sweepWarnings(outcome, study),
      ...own.warnings,
      ...(saved?.warnings ?? []),
    ],
  };
}
