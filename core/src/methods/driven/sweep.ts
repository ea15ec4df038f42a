// The two ways through the frequencies of a driven study, and what each keeps in the journal.
import { plural } from '../../wording.ts';
import { keyOfFrequency, lazily, type Journal } from '../journal.ts';
import type { Monitor, Saved } from '../method.ts';
import { Stages } from '../stages.ts';
import type { Stage } from './cost.ts';
import { FastSweep, type SweepActions, type SweepOutcome } from './fast-sweep.ts';
import type { States } from './radiator.ts';
import { Recorder, type DrivenRun, type Recorded } from './recorder.ts';
import type { Outline, Point } from './response.ts';
import { sumStates } from './states.ts';

const SAMPLE = 'sample at ';

interface Ends<Notes> {
  readonly outline: Outline;
  readonly saved?: Saved & { readonly hertz: number; readonly notes: readonly Notes[] };
}

interface Swept<Notes> extends Ends<Notes> {
  readonly points: readonly Point[];
  readonly notes: readonly Notes[];
  readonly outcome: SweepOutcome;
  readonly solves: number;
  readonly timings: Record<string, number>;
}

type Match = Pick<Recorded<unknown>, 'hertz' | 'reflected'>;

const isBetter = ({ reflected }: Match, best?: Match): boolean =>
  reflected !== undefined && !(best && best.reflected! <= reflected);

const keyOfState = (hertz: number): string => `state at ${keyOfFrequency(hertz)}`;

/** Threads need in shared memory what comes from the journal. */
function movedTo(values: Float64Array, states: States): States {
  if (states.values !== values) values.set(states.values);
  return { ...states, values };
}

export class DrivenSweep<Notes> {
  private readonly run: DrivenRun<Notes>;
  private readonly journal: Journal;
  private readonly stages: Stages<Stage>;
  private readonly recorder: Recorder<Notes>;
  private readonly scratch = lazily(() => this.recorder.allocate());
  /** The excitation's state where this run has seen it best matched, for the saved fields. */
  private kept?: Match & { readonly state: States };

  constructor(run: DrivenRun<Notes>, monitor: Monitor, journal: Journal) {
    [this.run, this.journal] = [run, journal];
    this.stages = new Stages(run.cost.seconds, monitor);
    this.recorder = new Recorder(run, this.stages);
  }

  /** A solve at each frequency. */
  async direct(): Promise<Swept<Notes>> {
    const { journal, recorder, stages } = this;
    const { frequencies } = this.run;
    let ends: Ends<Notes> | undefined;
    const pieces = await journal.sweep(
      stages.timings,
      { keys: Array.from(frequencies, keyOfFrequency) },
      async ({ row }) => {
        const { hertz, states } = await recorder.solve(frequencies[row], 1 / frequencies.length, this.scratch());
        const point = await recorder.record(hertz, states);
        const former = this.kept && keyOfState(this.kept.hertz);
        if (await this.consider(point, () => states)) journal.note(keyOfState(hertz), this.kept!.state, former);
        return point;
      },
      // The best match of all is the best of some task, so the fields of a collection are always there.
      async (own) => void (ends = await this.finish(own.map(({ value }) => value))),
    );
    const points = pieces.map(({ value }) => value);
    return {
      ...ends!,
      points,
      notes: [...points.flatMap(({ notes }) => notes), ...(ends!.saved?.notes ?? [])],
      outcome: { interpolated: 0, error: 0, hidden: [], unresolved: [] },
      solves: frequencies.length,
      timings: stages.timings,
    };
  }

  /** Its choices follow from its samples, so with those in the journal it retraces its steps without a solve. */
  async fast(): Promise<Swept<Notes>> {
    const { journal, recorder, stages } = this;
    const { study, frequencies, cost, pool } = this.run;
    const { timings } = stages;
    const [points, notes]: [Recorded<Notes>[], Notes[]] = [[], []];
    let [solves, shareLeft] = [0, 1];
    const stored = journal.count(SAMPLE);
    journal.resume(`${plural(stored, 'solve')} of the fast sweep`, stored);

    const record = async (hertz: number, key: string, states: () => States | Promise<States>): Promise<void> => {
      const solve = async (): Promise<Recorded<Notes>> => recorder.record(hertz, await states());
      const point = await journal.once(timings, key, solve, recorder.weightAt(hertz));
      await this.consider(point, states);
      points.push(point);
      notes.push(...point.notes);
    };
    const actions: SweepActions = {
      async solve(hertz, spent = recorder.allocate()) {
        // It may take more solves than expected, so it always leaves a share for them.
        const share = shareLeft / Math.max(cost.solves - solves++, 3);
        shareLeft -= share;
        const { sample, own } = await journal.once(
          timings,
          SAMPLE + keyOfFrequency(hertz),
          async () => ({ sample: await recorder.solve(hertz, share, spent), own: recorder.takeNotes(hertz) }),
          stages.weightOf('solve', share),
        );
        notes.push(...own);
        return { ...sample, states: movedTo(spent, sample.states) };
      },
      record: ({ hertz, states }) => record(hertz, `point at ${keyOfFrequency(hertz)}`, () => states),
      interpolate: (hertz, samples, coefficients) => {
        const sets = samples.map(({ states }) => states);
        const sum = lazily(() => stages.run('power', 0, () => sumStates(sets, coefficients, this.scratch(), pool)));
        // With less memory a run may take other samples, and its check would not speak for these points.
        return record(hertz, `point at ${keyOfFrequency(hertz)} from ${samples.map(({ hertz }) => hertz).join()}`, sum);
      },
    };
    const { capacity } = cost;
    const settings = { frequencies, capacity, tolerance: study.tolerance, isThorough: study.sweep === 'fast' };
    const outcome = await new FastSweep(settings, actions).run();
    const ends = await this.finish(points);
    return { ...ends, points, notes: [...notes, ...(ends.saved?.notes ?? [])], outcome, solves, timings };
  }

  /** Whether the point is the best matched so far, and so was kept. */
  private async consider({ hertz, reflected }: Match, states: () => States | Promise<States>): Promise<boolean> {
    if (!isBetter({ hertz, reflected }, this.kept)) return false;
    this.kept = { hertz, reflected, state: await this.recorder.excite(hertz, await states(), this.kept?.state.values) };
    return true;
  }

  private async finish(points: readonly Match[]): Promise<Ends<Notes>> {
    const { journal, recorder } = this;
    const { timings } = this.stages;
    const outline = await journal.once(timings, 'ports', () => Promise.resolve(recorder.outline()));
    const best = points.reduce<Match | undefined>((best, one) => (isBetter(one, best) ? one : best), undefined);
    if (!best) return { outline };
    const { hertz } = best;
    const saved = await journal.once(timings, `fields at ${keyOfFrequency(hertz)}`, async () => ({
      ...(await recorder.fields(hertz, await this.stateAt(hertz))),
      hertz,
      notes: recorder.takeNotes(hertz),
    }));
    return { outline, saved };
  }

  private async stateAt(hertz: number): Promise<States> {
    const { recorder, kept } = this;
    if (kept?.hertz === hertz) return kept.state;
    const stored = this.journal.recall<States>(keyOfState(hertz));
    if (stored) return movedTo(recorder.allocate(1), stored);
    const { states } = await recorder.solve(hertz, 0, this.scratch());
    // The point has told of this solve already.
    recorder.takeNotes(hertz);
    return recorder.excite(hertz, states);
  }
}
