/** An axis of a dataset as a plot runs along it: ascending, without repeats and in a readable unit. */
import type { Axis } from '../dataset.ts';
import { ascendingOrder, strideOf } from '../grid.ts';
import { displayUnit, type DisplayUnit } from '../labels.ts';
import type { PlotAxis } from './plot.ts';

export interface Sweep {
  /** Its place among the dataset's axes. */
  readonly number: number;
  readonly axis: Axis;
  readonly stride: number;
  /** Where each of `values` is in the axis. */
  readonly positions: Int32Array;
  readonly values: Float64Array;
  readonly unit: DisplayUnit;
  readonly plotAxis: PlotAxis;
  /** If angles were taken round the turn: the positions where an arc starts anew, after a gap. */
  readonly openings?: readonly number[];
}

/** A sweep of one axis, in `unit` or else in the unit that suits it. */
export function sweepAlong(axes: readonly Axis[], number: number, unit?: DisplayUnit): Sweep {
  const axis = axes[number];
  const positions = ascendingOrder(axis.values);
  const ends = [positions[0], positions[positions.length - 1]].map((position) => axis.values[position]);
  const { symbol, factor } = unit ?? displayUnit(axis, Math.max(...ends.map(Math.abs)));
  const values = new Float64Array(positions.length);
  for (let i = 0; i < values.length; i++) values[i] = axis.values[positions[i]] / factor;
  const plotAxis: PlotAxis = axis.name.endsWith('port')
    ? { label: axis.label, unit: symbol, min: ends[0] - 0.5, max: ends[1] + 0.5, isWhole: true }
    : {
        label: axis.label,
        unit: symbol,
        min: ends[0] / factor,
        max: ends[1] / factor,
        ...(axis.name === 'step' && { isWhole: true }),
      };
  return { number, axis, stride: strideOf(axes, number), positions, values, unit: { symbol, factor }, plotAxis };
}

/** The axes that have more than one value. */
export const sweepsOf = (axes: readonly Axis[]): Sweep[] =>
  axes.map((_, number) => sweepAlong(axes, number)).filter(({ values }) => values.length > 1);

/**
 * Up to `count` positions spread evenly along a sweep, of which the nearest gives way to `wanted`. Angles are taken
 * from the first quadrant if it has enough: across a full turn they would all lie in one plane.
 */
export function choosePositions({ axis, positions }: Sweep, count: number, wanted: number): number[] {
  if (positions.length <= count) return [...positions];
  const { values, unit } = axis;
  const quadrant = positions.filter(
    (position) => unit === 'deg' && values[position] > -1e-9 && values[position] < 90 + 1e-9,
  );
  const spansQuadrant = quadrant.length >= count && values[quadrant[quadrant.length - 1]] - values[quadrant[0]] > 60;
  const pool = spansQuadrant ? quadrant : positions;
  const spread = Array.from({ length: count }, (_, i) => pool[Math.round((i * (pool.length - 1)) / (count - 1))]);
  const distance = (position: number): number => Math.abs(values[position] - values[wanted]);
  const nearest = spread.reduce((a, b) => (distance(b) < distance(a) ? b : a));
  return spread.map((position) => (position === nearest ? wanted : position));
}
