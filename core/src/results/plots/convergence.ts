/** The residuals of an iterative solver against the step, with a curve for each of a few frequencies. */
import { formatCount } from '../../wording.ts';
import type { Dataset } from '../dataset.ts';
import { compareCuts } from './curves.ts';
import type { PlotSet } from './plot.ts';
import { choosePositions, sweepAlong } from './sweep.ts';

/** The frequency whose residual is the last to change. */
function slowestOf({ axes: [frequencies, steps], variables: [{ values }] }: Dataset): number {
  const count = steps.values.length;
  const ends = Array.from(frequencies.values, (_, f) =>
    values.subarray(f * count, (f + 1) * count).findLastIndex((value, _, all) => value !== all[count - 1]),
  );
  return ends.reduce((slowest, end, f) => (end > ends[slowest] ? f : slowest), 0);
}

export function plotConvergence(dataset: Dataset, mostCurves: number): PlotSet {
  const { axes, variables } = dataset;
  const [frequencies, steps] = [sweepAlong(axes, 0), sweepAlong(axes, 1)];
  if (steps.values.length < 2) return { groups: [], notes: [] };
  const positions = choosePositions(frequencies, mostCurves, slowestOf(dataset));
  const [{ level }] = compareCuts(axes, variables, steps, [0, 0], { axis: 0, positions });
  const count = frequencies.values.length;
  const notes = [
    'Of the worst right-hand side; −20 dB is a factor of ten.',
    ...(count > 1 ? ['A curve stays level once its solves have ended.'] : []),
    ...(count > positions.length
      ? [`${positions.length} of ${formatCount(count)} frequencies, with the slowest.`]
      : []),
  ];
  return { groups: [[{ ...level, notes: [...level.notes, ...notes] }]], notes: [] };
}
