import { hasStalled, type IterationFault } from './failure.ts';

export interface Stopping {
  /** For each vector, the norm of the residual that is small enough. */
  readonly goals: readonly number[];
  readonly mostSteps: number;
  /** The fewest steps without progress that count as a stall. By default there is no such thing. */
  readonly patience?: number;
  /** Is told the largest ratio of a residual to its goal, before each step. */
  readonly onStep?: (excess: number) => void;
}

/** How the iteration went for one vector. */
export interface Course {
  /** The residual's norm after 0, 1, 2... steps. */
  readonly norms: number[];
  fault?: IterationFault;
}

/** Writes the norms of the residuals. */
export type Measure = (out: Float64Array, R: Float64Array, step: number) => void;

/** A residual that has grown this much is all rounding error when it comes down again. */
const HOPELESS_GROWTH = 1e16;
/** A factor that differs this much from that of the step before is a quotient of rounding errors. */
const WILD_JUMP = 1e11;
const STALL_INTERVAL = 100;

/** Decides when each vector of an iteration stops. One that has stopped gets factors of zero, and so stays where it is. */
export class Watch {
  readonly courses: readonly Course[];
  readonly isActive: boolean[];
  step = -1;
  private readonly stopping: Stopping;
  private readonly measure: Measure;
  private readonly norms: Float64Array;

  constructor(stopping: Stopping, measure: Measure) {
    this.stopping = stopping;
    this.measure = measure;
    this.courses = stopping.goals.map(() => ({ norms: [] }));
    this.isActive = stopping.goals.map(() => true);
    this.norms = new Float64Array(stopping.goals.length);
  }

  /** Looks at the residuals, before each step. */
  goesOn(R: Float64Array): boolean {
    const { norms, courses, isActive } = this;
    const { goals, onStep } = this.stopping;
    this.measure(norms, R, ++this.step);
    let excess = 0;
    for (let v = 0; v < norms.length; v++) {
      if (!isActive[v]) continue;
      courses[v].norms.push(norms[v]);
      if (norms[v] <= goals[v] || (courses[v].fault = this.faultOf(courses[v].norms))) isActive[v] = false;
      else excess = Math.max(excess, norms[v] / goals[v]);
    }
    if (excess > 0) onStep?.(excess);
    return excess > 0;
  }

  /** Complex quotients, in place of those of the step before. One that is zero or infinite, or all but, is a breakdown. */
  divide(out: Float64Array, top: Float64Array, bottom: Float64Array): void {
    for (let v = 0, at = 0; v < this.norms.length; v++, at += 2) {
      const before = Math.abs(out[at]) + Math.abs(out[at + 1]);
      const size = Math.abs(bottom[at]) + Math.abs(bottom[at + 1]);
      const re = bottom[at] / size;
      const im = bottom[at + 1] / size;
      out[at] = (top[at] * re + top[at + 1] * im) / (size * (re * re + im * im));
      out[at + 1] = (top[at + 1] * re - top[at] * im) / (size * (re * re + im * im));
      const found = Math.abs(out[at]) + Math.abs(out[at + 1]);
      if (this.isActive[v] && !(found > before / WILD_JUMP && found < (before * WILD_JUMP || Infinity))) {
        this.isActive[v] = false;
        this.courses[v].fault = 'breakdown';
      }
      if (!this.isActive[v]) out[at] = out[at + 1] = 0;
    }
  }

  private faultOf(norms: readonly number[]): IterationFault | undefined {
    const { step } = this;
    const { mostSteps, patience = Infinity } = this.stopping;
    if (!Number.isFinite(norms[step])) return 'breakdown';
    if (norms[step] > HOPELESS_GROWTH * norms[0]) return 'divergence';
    // The plateaus of an indefinite system grow with the steps that it needs.
    if (step % STALL_INTERVAL === 0 && hasStalled(norms, Math.max(patience, step >> 1))) return 'stall';
    return step >= mostSteps ? 'steps' : undefined;
  }
}
