import type { OnProgress } from '../numerics/threads.ts';
import type { Monitor } from './method.ts';

/** Turns the progress of each stage into that of the whole study, and times the stages. */
export class Stages<Name extends string> {
  readonly timings: Record<string, number> = {};
  private readonly seconds: Record<Name, number>;
  private readonly monitor: Monitor;
  private readonly total: number;
  private spent = 0;

  /** `seconds` is the time expected in each stage, over all its visits. */
  constructor(seconds: Record<Name, number>, monitor: Monitor) {
    this.seconds = seconds;
    this.monitor = monitor;
    this.total = Object.values<number>(seconds).reduce((sum, value) => sum + value);
  }

  /** How much of the whole study `share` of a stage is. */
  weightOf(name: Name, share: number): number {
    return (share * this.seconds[name]) / this.total;
  }

  /** Runs `share` of a stage. */
  async run<T>(name: Name, share: number, action: (onProgress: OnProgress) => Promise<T>): Promise<T> {
    const expected = share * this.seconds[name];
    const report = (fraction: number): void =>
      this.monitor(name, Math.min(1, (this.spent + fraction * expected) / this.total));
    const start = performance.now();
    report(0);
    const result = await action(report);
    this.timings[name] = (this.timings[name] ?? 0) + (performance.now() - start) / 1000;
    this.spent += expected;
    return result;
  }
}
