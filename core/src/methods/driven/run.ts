import { SolveError, type Warning } from '../../errors.ts';
import type { ThreadPool } from '../../numerics/threads.ts';
import type { DrivenStudy } from '../../project/driven.ts';
import { antennaFindings, type Finding } from '../../results/antenna/checks.ts';
import { antennaDatasets } from '../../results/antenna/datasets.ts';
import { formatFrequency, formatNumber, plural } from '../../wording.ts';
import type { Monitor, StudyResult } from '../method.ts';
import { Stages } from '../stages.ts';
import type { DrivenCost } from './cost.ts';
import { FastSweep, type SweepActions, type SweepOutcome } from './fast-sweep.ts';
import type { Radiator } from './radiator.ts';
import { Recorder } from './recorder.ts';
import { sketchOf } from './samples.ts';
import { mixStates, sumStates } from './states.ts';
import { closedCurrents, scatteringOf, wattSources, type Circuits } from './terminations.ts';

const BALANCE_LIMIT = 0.02;
const MOST_LISTED = 6;

export const FIELDS_SAVED = 'Fields saved';

export interface DrivenRun {
  readonly circuits: Circuits;
  readonly study: DrivenStudy;
  /** Ascending and distinct. */
  readonly frequencies: Float64Array;
  readonly cost: DrivenCost;
  readonly pool: ThreadPool;
}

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
export async function runDriven(
  { circuits, study, frequencies, cost, pool }: DrivenRun,
  radiator: Radiator,
  monitor: Monitor,
): Promise<StudyResult> {
  const stages = new Stages(cost.seconds, monitor);
  const recorder = new Recorder(circuits, study, radiator);
  const allocate = (): Float64Array => pool.allocate(2 * radiator.size * circuits.ports.length);
  const scratch = allocate();
  let [solves, shareLeft] = [0, 1];

  const actions: SweepActions = {
    solve(hertz, spent = allocate()) {
      // A fast sweep may take more solves than expected, so it always leaves a share for them.
      const share = shareLeft / Math.max(cost.solves - solves++, cost.whyDirect ? 1 : 3);
      shareLeft -= share;
      return stages.run('solve', share, async (onProgress) => {
        const open = await radiator.solve(hertz, onProgress);
        const currents = closedCurrents(circuits, radiator, hertz, open, wattSources(circuits));
        if (!currents.every(Number.isFinite)) {
          throw new SolveError(`the ports and loads have no solution at ${formatFrequency(hertz)}`, {
            remedy: 'Look for two pins in one place, or leave that frequency out.',
          });
        }
        const states = await mixStates(open, currents, spent, pool);
        return { hertz, states, scattering: scatteringOf(circuits, currents), sketch: sketchOf(states.values) };
      });
    },
    sum: (samples, coefficients) =>
      stages.run('power', 0, () =>
        sumStates(
          samples.map(({ states }) => states),
          coefficients,
          scratch,
          pool,
        ),
      ),
    async record(hertz, states) {
      await stages.run('power', 1 / frequencies.length, () => recorder.recordNetwork(hertz, states, pool));
      const { patternPositions } = recorder;
      if (patternPositions.has(hertz))
        await stages.run('far field', 1 / patternPositions.size, () => recorder.recordPattern(hertz, states));
    },
  };

  let outcome: SweepOutcome = { interpolated: 0, error: 0, hidden: [], unresolved: [] };
  if (cost.whyDirect) {
    for (const hertz of frequencies) await actions.record(hertz, (await actions.solve(hertz, scratch)).states);
  } else {
    const settings = {
      frequencies,
      tolerance: study.tolerance,
      capacity: cost.capacity,
      isThorough: study.sweep === 'fast',
    };
    outcome = await new FastSweep(settings, actions).run();
  }

  const fields = await recorder.fields();
  const response = {
    ...recorder.response,
    solves,
    balanceLimit: radiator.balanceLimit ?? BALANCE_LIMIT,
    ...(radiator.hasFaintPowers && { hasFaintPowers: true }),
  };
  const antenna = { response, excitation: study.excitation, copolar: study.copolar };
  const findings = [
    ...antennaFindings(antenna),
    ...(outcome.interpolated > 0 ? [sweepFinding(outcome, study.tolerance)] : []),
  ];
  const own = radiator.review?.() ?? { checks: [], warnings: [] };
  const how =
    cost.whyDirect ??
    `with ${outcome.interpolated} of ${plural(frequencies.length, 'frequency', 'frequencies')} interpolated`;
  return {
    antenna,
    datasets: [...antennaDatasets(response, study.excitation, study.copolar), ...(own.datasets ?? [])],
    fields: fields?.sets ?? [],
    timings: stages.timings,
    facts: [
      { label: 'Full solves', value: `${solves}, ${how}` },
      ...(fields ? [{ label: FIELDS_SAVED, value: formatFrequency(fields.hertz) }] : []),
      ...(own.facts ?? []),
    ],
    checks: [...findings.map(({ check }) => check), ...own.checks],
    warnings: [
      ...findings.flatMap(({ check, warning }) => (check.passed ? [] : [{ message: warning }])),
      ...sweepWarnings(outcome, study),
      ...own.warnings,
    ],
  };
}
