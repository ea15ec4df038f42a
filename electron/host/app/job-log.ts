import type { SolveEvent } from '@edgewave/core';
import { formatDuration } from '@edgewave/core/messages';
import { describeNews, secondsLeft } from '../progress.ts';
import type { Failure, QueuedJob } from './protocol.ts';

const LONGEST_LOG = 500;

/** Turns what a solve says of each study into the state of the whole job. */
export class JobLog {
  /** Replaced, never changed, so that a listener may keep it. */
  shown: QueuedJob;
  /** Seconds for each study, in the order in which they run. */
  private readonly expected = new Map<string, number>();
  /** Of those, the seconds that an earlier run had done. */
  private readonly skipped = new Map<string, number>();
  private readonly loggedStages = new Set<string>();
  private readonly now: () => number;
  private startedAt = 0;
  private solvingSince?: number;

  constructor(job: Pick<QueuedJob, 'id' | 'project' | 'study'>, now: () => number = () => performance.now() / 1000) {
    this.shown = { ...job, state: 'waiting', fraction: 0, stage: '', log: [], runs: [] };
    this.now = now;
  }

  get isActive(): boolean {
    return this.shown.state === 'waiting' || this.shown.state === 'running';
  }

  start(): void {
    this.startedAt = this.now();
    this.change({ state: 'running', stage: 'checking' });
  }

  hear(event: SolveEvent): void {
    if (event.kind === 'progress') return this.advance(event);
    if (event.kind === 'estimate') this.expected.set(event.study, event.estimate.seconds);
    this.note(event.kind === 'warning' ? 'warning' : 'info', describeNews(event));
  }

  addRuns(ids: readonly string[]): void {
    this.change({ runs: [...this.shown.runs, ...ids] });
  }

  end(failure?: Failure): void {
    const state = !failure ? 'done' : failure.name === 'Cancelled' ? 'cancelled' : 'failed';
    const text = failure?.message ?? `Done in ${formatDuration(this.now() - this.startedAt)}.`;
    this.note(state === 'failed' ? 'error' : 'info', text);
    this.change({ state, stage: '', secondsLeft: undefined, fraction: failure ? this.shown.fraction : 1 });
  }

  private advance({ study, stage, fraction: ofStudy, skipped = 0 }: Extract<SolveEvent, { kind: 'progress' }>): void {
    this.skipped.set(study, skipped * (this.expected.get(study) ?? 0));
    const spared = [...this.skipped.values()].reduce((sum, seconds) => sum + seconds);
    let [done, total] = [0, 0];
    for (const [name, seconds] of this.expected) {
      if (name === study) done = total + ofStudy * seconds;
      total += seconds;
    }
    const fraction = Math.max(this.shown.fraction, total > 0 ? done / total : 0);
    const spent = this.now() - (this.solvingSince ??= this.now());
    const named = `${study}: ${stage}`;
    // A sweep goes through its stages once for each frequency.
    if (!this.loggedStages.has(named)) this.note('info', named);
    this.loggedStages.add(named);
    this.change({
      fraction,
      stage: this.expected.size > 1 ? named : stage,
      secondsLeft: secondsLeft(fraction, spent, total, total > 0 ? spared / total : 0),
    });
  }

  private note(level: QueuedJob['log'][number]['level'], text: string): void {
    this.change({ log: [...this.shown.log, { time: Date.now(), level, text }].slice(-LONGEST_LOG) });
  }

  private change(changes: Partial<QueuedJob>): void {
    this.shown = { ...this.shown, ...changes };
  }
}
