// A greedy sweep: solve where the interpolant is most in doubt, until it has foretold two solves running.
import { countBelow, nearestPosition } from '../../results/grid.ts';
import { Interpolant, type Pole } from './interpolant.ts';
import { errorOf, type Sample } from './samples.ts';

const PASSES = 2;
/** One interpolant has at most this many samples. A band that needs more is cut in two. */
export const MOST_SAMPLES = 32;
/** A thorough sweep looks at this many places in each part of the band, and may solve at as many. */
const GRID = 200;
/** A pole with less part in the field is no resonance to speak of; one that is sharper cannot be solved at. */
const [LEAST_SHARE, HIGHEST_Q] = [0.1, 1e8];
/** The poles of an interpolant that misses by more than this mean nothing. */
const RESOLVED = 0.03;

export interface SweepSettings {
  /** Ascending and distinct. */
  readonly frequencies: Float64Array;
  readonly tolerance: number;
  /** How many samples fit in memory. */
  readonly capacity: number;
  /** Whether to go on until the whole band is known, even if that takes more solves than it has frequencies. */
  readonly isThorough: boolean;
}

export interface SweepActions {
  /** It may write over `spent`, the values of a sample that is no longer needed. */
  solve(hertz: number, spent?: Float64Array): Promise<Sample>;
  /** One of these two is called once for each of the frequencies, in any order. */
  record(sample: Sample): Promise<void>;
  interpolate(hertz: number, samples: readonly Sample[], coefficients: Float64Array): Promise<void>;
}

export interface SweepOutcome {
  /** How many frequencies were not solved at. */
  interpolated: number;
  /** The most that their interpolants missed their last tests by. */
  error: number;
  /** Resonances whose peaks hold none of the frequencies. */
  readonly hidden: Pole[];
  /** Parts of the band where nothing is known between the frequencies. */
  readonly unresolved: [low: number, high: number][];
}

/** An interpolant, with its errors at the last solves, each found before that solve was added. */
interface Fit {
  readonly samples: readonly Sample[];
  readonly interpolant: Interpolant;
  readonly errors: readonly number[];
}

function worstOf(candidates: readonly number[], measure: (hertz: number) => number, above = -1): number | undefined {
  let worst: number | undefined;
  for (const hertz of candidates) {
    const value = measure(hertz);
    if (!(value <= above)) [worst, above] = [hertz, Number.isNaN(value) ? Infinity : value];
  }
  return worst;
}

export class FastSweep {
  private readonly settings: SweepSettings;
  private readonly actions: SweepActions;
  private readonly outcome: SweepOutcome = { interpolated: 0, error: 0, hidden: [], unresolved: [] };
  private readonly open: Set<number>;
  /** In the order of their solves. */
  private held: Sample[] = [];
  private readonly spent: Float64Array[] = [];
  /** How many more solves may go to other frequencies than the study's. */
  private spare: number;

  constructor(settings: SweepSettings, actions: SweepActions) {
    this.settings = settings;
    this.actions = actions;
    this.open = new Set(settings.frequencies);
    this.spare = settings.isThorough ? GRID : Math.max(2, Math.floor(settings.frequencies.length / 4));
  }

  /** Works up the band, a part at a time. */
  async run(): Promise<SweepOutcome> {
    const { frequencies } = this.settings;
    const ends = [frequencies.at(-1)!];
    for (let low = frequencies[0]; ends.length > 0;) {
      const high = ends.at(-1)!;
      const fit = await this.refine(low, high);
      if (fit) {
        await this.finish(fit, low, high);
        low = ends.pop()!;
        this.drop(({ hertz }) => hertz < high);
      } else {
        const solved = Float64Array.from(this.within(low, high), ({ hertz }) => hertz).sort();
        ends.push(solved[solved.length >> 1]);
      }
    }
    return this.outcome;
  }

  private within(low: number, high: number): Sample[] {
    return this.held.filter(({ hertz }) => hertz >= low && hertz <= high);
  }

  private openWithin(low: number, high: number): number[] {
    const { frequencies } = this.settings;
    const inside = frequencies.subarray(countBelow(frequencies, low), countBelow(frequencies, high));
    return [...inside].filter((hertz) => this.open.has(hertz));
  }

  private drop(isSpent: (sample: Sample) => boolean): void {
    this.spent.push(...this.held.filter(isSpent).map(({ states }) => states.values));
    this.held = this.held.filter((sample) => !isSpent(sample));
  }

  private async solve(hertz: number): Promise<Sample> {
    if (this.held.length >= this.settings.capacity) {
      // It lies above the present part, which has fewer samples than fit.
      const highest = Math.max(...this.held.map((sample) => sample.hertz));
      this.drop((sample) => sample.hertz === highest);
    }
    const sample = await this.actions.solve(hertz, this.spent.pop());
    this.held.push(sample);
    if (this.open.delete(hertz)) await this.actions.record(sample);
    else this.spare--;
    return sample;
  }

  /** The study's own frequencies come first, since a solve at one of them is never wasted. */
  private candidates(low: number, high: number): number[] {
    const open = this.openWithin(low, high);
    if (!this.settings.isThorough || this.spare <= 0) return open;
    const step = (high - low) / GRID;
    const taken = Float64Array.from([...open, ...this.within(low, high).map(({ hertz }) => hertz)]).sort();
    const grid = Array.from({ length: GRID }, (_, i) => low + (i + 0.5) * step);
    return [...open, ...grid.filter((hertz) => Math.abs(taken[nearestPosition(taken, hertz)] - hertz) > step)];
  }

  private hiddenPoles({ interpolant }: Fit): Pole[] {
    const { frequencies } = this.settings;
    return interpolant.poles().filter(({ hertz, halfWidth, share }) => {
      const distance = Math.abs(frequencies[nearestPosition(frequencies, hertz)] - hertz);
      return share >= LEAST_SHARE && distance > Math.abs(halfWidth) && 2 * HIGHEST_Q * Math.abs(halfWidth) > hertz;
    });
  }

  private nextFrequency(fit: Fit, earlier: Fit | undefined, candidates: readonly number[]): number | undefined {
    const { samples, interpolant, errors } = fit;
    const { tolerance } = this.settings;
    // The last sample may itself have brought a false pole, which shows as a change.
    const next = errors.every((error) => error <= tolerance)
      ? worstOf(candidates, (hertz) => interpolant.changeAt(hertz, earlier!.interpolant), tolerance)
      : worstOf(candidates, (hertz) => interpolant.doubtAt(hertz));
    if (next !== undefined || this.spare <= 0) return next;
    // Only a solve on its peak tells a sharp resonance from a false pole.
    const isUnseen = (pole: Pole): boolean =>
      samples.every(({ hertz }) => Math.abs(hertz - pole.hertz) > Math.abs(pole.halfWidth));
    return errors.at(-1)! <= RESOLVED ? this.hiddenPoles(fit).find(isUnseen)?.hertz : undefined;
  }

  /** Nothing if this part of the band needs too many samples. */
  private async refine(low: number, high: number): Promise<Fit | undefined> {
    const most = Math.min(MOST_SAMPLES, this.settings.capacity);
    for (const end of [low, high]) {
      if (this.held.every(({ hertz }) => hertz !== end)) await this.solve(end);
    }
    let errors = new Array<number>(PASSES).fill(Infinity);
    for (let earlier: Fit | undefined; ;) {
      const samples = this.within(low, high);
      const interpolant = new Interpolant(
        samples.map(({ hertz }) => hertz),
        samples.map(({ sketch }) => sketch),
      );
      const fit = { samples, interpolant, errors };
      const next = this.nextFrequency(fit, earlier, this.candidates(low, high));
      if (next === undefined) return fit;
      if (samples.length >= most) return undefined;
      errors = [...errors.slice(1), errorOf(samples, interpolant.coefficientsAt(next), await this.solve(next))];
      earlier = fit;
    }
  }

  private async finish(fit: Fit, low: number, high: number): Promise<void> {
    const { outcome, actions } = this;
    for (const hertz of this.openWithin(low, high)) {
      await actions.interpolate(hertz, fit.samples, fit.interpolant.coefficientsAt(hertz));
      outcome.interpolated++;
      outcome.error = Math.max(outcome.error, ...fit.errors);
    }
    if (fit.errors.at(-1)! <= RESOLVED)
      outcome.hidden.push(...this.hiddenPoles(fit).filter(({ halfWidth }) => halfWidth > 0));
    else outcome.unresolved.push([low, high]);
  }
}
