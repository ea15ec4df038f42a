// The loop over frequencies and directions that every method's monostatic and bistatic studies share.
import { directionAt, type Direction } from '../numerics/direction.ts';
import { waveOfFields, type ScatteringWithFields } from '../project/saved-fields.ts';
import type { Dataset } from '../results/dataset.ts';
import { Journal, keyOfFrequency, lazily } from './journal.ts';
import type { Conclusion, Monitor, Saved, StudyResult } from './method.ts';
import { emptyRcsDataset, receiversOf, storeAmplitudes } from './rcs.ts';
import type { Spread } from './shares.ts';
import { Stages } from './stages.ts';

/** Some directions at one frequency. */
export interface Looks {
  /** The one transmitter; or the same list as `listening`, where each receiver has its own. */
  readonly sending: readonly Direction[];
  readonly listening: readonly Direction[];
  /** The position of the first receiver among the study's. */
  readonly first: number;
  /** Their share of the study's points, for its stages. */
  readonly part: number;
}

/** A target that is ready to be lit at one frequency. */
export interface Tuned {
  /** Complex, laid out [receiver][received][transmitted]. */
  amplitudes(looks: Looks): Promise<Float64Array>;
  /** Under the two waves from a direction. */
  fields(direction: Direction): Promise<Saved>;
}

export interface Target<Notes> {
  /** `share` is the frequency's share of the study, for its stages. */
  tune(hertz: number, share: number): Promise<Tuned>;
  /** Plain data on the solves since the last call, which is stored with their results. */
  takeNotes(hertz: number): Notes;
}

export interface RcsSolver<Stage extends string, Notes> {
  /** Expected in each stage, of which `solve` and `far field` grow with the directions. */
  readonly seconds: Record<Stage, number>;
  /** The most incident directions to ask for at a time. */
  readonly blockSize: number;
  /** Takes the memory. It is not called if every point is in the journal. */
  open(stages: Stages<Stage>): Target<Notes>;
  /** The checks, from the notes of all the pieces, whichever run solved them. */
  conclude(notes: readonly Notes[], dataset: Dataset): Conclusion;
}

/** One solve serves all the receivers of a bistatic study, so they stay together. */
export const spreadOfRcs = ({ type, frequency, theta, phi }: ScatteringWithFields): Spread => ({
  rows: frequency.length,
  columns: type === 'monostatic' ? theta.length * phi.length : 1,
});

function startShareOf(seconds: Record<string, number>): number {
  const total = Object.values(seconds).reduce((sum, stage) => sum + stage);
  return 1 - ((seconds.solve ?? 0) + (seconds['far field'] ?? 0)) / total;
}

/** One factorisation for each frequency, which then serves every incident wave. */
export async function sweepRcs<Stage extends string, Notes>(
  study: ScatteringWithFields,
  solver: RcsSolver<Stage, Notes>,
  monitor: Monitor,
  journal = new Journal(),
): Promise<StudyResult> {
  const { frequency } = study;
  const stages = new Stages(solver.seconds, monitor);
  const target = lazily(() => solver.open(stages));
  const receivers = receiversOf(study);
  const transmitters = study.type === 'bistatic' && [directionAt(study.incidence.theta, study.incidence.phi)];
  const { rows, columns } = spreadOfRcs(study);
  const points = receivers.length / columns;
  const wanted = waveOfFields(study);
  let latest: { readonly row: number; readonly tuned: Tuned } | undefined;

  const firstRows = new Map(frequency.map((hertz, row) => [hertz, row] as const).reverse());
  const keys = frequency.map(
    (hertz, row) => keyOfFrequency(hertz) + (firstRows.get(hertz) === row ? '' : ` again as no. ${row + 1}`),
  );
  const sweep = { keys, columns, points, step: solver.blockSize, start: startShareOf(solver.seconds) };
  const pieces = await journal.sweep(stages.timings, sweep, async ({ row, first, count }) => {
    if (latest?.row !== row) latest = { row, tuned: await target().tune(frequency[row], 1 / rows) };
    const { tuned } = latest;
    const listening = receivers.slice(points * first, points * (first + count));
    const looks = { sending: transmitters || listening, listening, first, part: count / columns / rows };
    const amplitudes = await tuned.amplitudes(looks);
    const savesFields = wanted && first + count === columns && row === firstRows.get(wanted.frequency);
    const saved = savesFields ? await tuned.fields(directionAt(wanted.theta, wanted.phi)) : undefined;
    return { amplitudes, saved, notes: target().takeNotes(frequency[row]) };
  });

  const dataset = emptyRcsDataset(study);
  for (const { row, first, value } of pieces)
    storeAmplitudes(dataset, row * receivers.length + first, value.amplitudes);
  const saved = pieces.find(({ value }) => value.saved)?.value.saved;
  const notes = pieces.map(({ value }) => value.notes);
  const conclusion = solver.conclude(notes, dataset);
  return {
    ...conclusion,
    datasets: [dataset, ...(saved?.datasets ?? []), ...(conclusion.datasets ?? [])],
    fields: saved?.fields ?? [],
    warnings: [...conclusion.warnings, ...(saved?.warnings ?? [])],
    timings: stages.timings,
  };
}
