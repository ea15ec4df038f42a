import { heldAt, worstOf } from '../../../numerics/krylov/history.ts';
import { CONVERGENCE, type Dataset } from '../../../results/dataset.ts';
import { toDecibels } from '../../../results/quantities.ts';
import type { Fact } from '../../../results/report.ts';
import { formatCount, plural } from '../../../wording.ts';
import type { Convergence, SolverRecord } from './way.ts';

/** A longer history is thinned to this many steps. */
const MOST_POINTS = 500;

/** Gathers the residuals of an iterative solver until they are asked for. */
export class ConvergenceLog {
  private readonly title: string;
  private readonly tolerance: number;
  private worst: ArrayLike<number> = [0];
  private readonly steps: number[] = [];

  /** `title` is for people, such as `BiCG with ILU(0)`. */
  constructor(title: string, tolerance: number) {
    this.title = title;
    this.tolerance = tolerance;
  }

  /** One solve: the relative residual of its worst right-hand side after 0, 1, 2... steps. */
  add(residuals: ArrayLike<number>): void {
    if (residuals.length === 0) return;
    this.steps.push(residuals.length - 1);
    this.worst = worstOf([this.worst, residuals]);
  }

  /** Of the solves since the last call. */
  record(): SolverRecord {
    const { title, tolerance } = this;
    const residuals = Array.from(this.worst, (residual) => Number(residual.toPrecision(4)));
    const convergence = { title, steps: this.steps.splice(0), residuals };
    this.worst = [0];
    return { facts: [], datasets: [], tolerance, ...(convergence.steps.length > 0 && { convergence }) };
  }
}

type Solves = Convergence & { readonly hertz: number };

function describeSteps(all: readonly Solves[], tolerance = 0): Fact[] {
  return [...new Set(all.map(({ title }) => title))].map((title) => {
    const steps = all.flatMap((one) => (one.title === title ? one.steps : [])).sort((a, b) => a - b);
    const mean = Math.round(steps.reduce((sum, count) => sum + count) / steps.length);
    const [least, most] = [steps[0], steps.at(-1)!].map(formatCount);
    const spread = least === most ? '' : ` a solve (${least} to ${most})`;
    const value = `${title}: ${plural(mean, 'step')}${spread} to a residual of ${tolerance.toExponential(1)}`;
    return { label: 'Iteration', value };
  });
}

/** The mean steps of each nested loop. Hooghiemstra's work index is that of the inner loop times that of the outer. */
function describeNested(all: readonly Solves[]): Fact[] {
  const loops = all.flatMap(({ nested }) => nested ?? []);
  const outer = all.flatMap(({ steps }) => steps);
  const sum = (counts: readonly number[]): number => counts.reduce((total, count) => total + count, 0);
  return [...new Set(loops.map(({ name }) => name))].flatMap((name) => {
    const own = loops.filter((loop) => loop.name === name);
    const mean = sum(own.map(({ steps }) => steps)) / (sum(own.map(({ solves }) => solves)) || 1);
    const index = { label: 'Work index', value: formatCount(Math.round((mean * sum(outer)) / outer.length)) };
    return [
      { label: `Steps of the ${name} loop`, value: `${mean.toFixed(1)} a solve` },
      ...(name === 'inner' ? [index] : []),
    ];
  });
}

function convergenceDataset(all: readonly Solves[]): Dataset {
  const histories = new Map<number, ArrayLike<number>>();
  for (const { hertz, residuals } of all) histories.set(hertz, worstOf([residuals, histories.get(hertz) ?? [0]]));
  const frequencies = Float64Array.from(histories.keys()).sort();
  const last = all.reduce((most, { residuals }) => Math.max(most, residuals.length - 1), 0);
  const count = Math.min(last + 1, MOST_POINTS);
  const steps = Float64Array.from({ length: count }, (_, i) => Math.round((i * last) / (count - 1 || 1)));
  const values = new Float64Array(frequencies.length * count);
  frequencies.forEach((hertz, f) => {
    const history = histories.get(hertz)!;
    steps.forEach((step, i) => (values[f * count + i] = toDecibels(heldAt(history, step) ** 2)));
  });
  return {
    name: CONVERGENCE,
    label: 'Convergence',
    axes: [
      { name: 'frequency', label: 'Frequency', unit: 'Hz', values: frequencies },
      { name: 'step', label: 'Step', unit: '', values: steps },
    ],
    variables: [{ name: 'residual', label: 'Relative residual', quantity: 'real', unit: 'dB', values }],
    draw: 'curves',
  };
}

/** The records of a study's pieces as one, with their residuals as a dataset. A fact that repeats is told once. */
export function summariseRecords(
  pieces: readonly { readonly hertz: number; readonly record?: SolverRecord }[],
): SolverRecord {
  const records = pieces.flatMap(({ record }) => record ?? []);
  const facts = new Map(records.flatMap(({ facts }) => facts).map((fact) => [`${fact.label} ${fact.value}`, fact]));
  const tolerance = records.reduce((most, record) => Math.max(most, record.tolerance ?? 0), 0) || undefined;
  const solves = pieces.flatMap(({ hertz, record }) => (record?.convergence ? [{ hertz, ...record.convergence }] : []));
  return {
    facts: [...facts.values(), ...describeSteps(solves, tolerance), ...describeNested(solves)],
    datasets: solves.length > 0 ? [convergenceDataset(solves)] : [],
    tolerance,
  };
}
