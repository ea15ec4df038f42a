import { formatDuration, secondsLeft } from '@edgewave/electron/jobs';
import { printable } from './terminal.ts';

const BAR_WIDTH = 24;
/** A log gets a line for each of this many steps. */
const LOGGED_STEPS = 10;

interface Stream {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

/** Standard error: lines of news and, below them on a terminal, a progress bar. */
export class Status {
  private readonly stream: Stream;
  private readonly now: () => number;
  private barIsShown = false;
  private task?: { readonly name: string; readonly start: number; loggedStep: number };

  constructor(stream: Stream, now: () => number = () => performance.now() / 1000) {
    this.stream = stream;
    this.now = now;
  }

  line(text: string): void {
    this.clear();
    this.stream.write(`${printable(text)}\n`);
  }

  progress(name: string, stage: string, fraction: number, expectedSeconds: number, skipped = 0): void {
    if (this.task?.name !== name) this.task = { name, start: this.now(), loggedStep: -1 };
    const left = secondsLeft(fraction, this.now() - this.task.start, expectedSeconds, skipped);
    const bar = '#'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '-');
    const percent = String(Math.floor(100 * fraction)).padStart(3);
    const text = `[${bar}] ${percent}%  ${formatDuration(Math.ceil(left))} left  ${stage}  ${printable(name)}`;
    const step = Math.floor(fraction * LOGGED_STEPS);
    if (this.stream.isTTY) {
      this.stream.write(`\r${text.slice(0, (this.stream.columns || 80) - 1)}\x1b[K`);
      this.barIsShown = true;
    } else if (step > this.task.loggedStep) {
      this.task.loggedStep = step;
      this.line(text);
    }
  }

  clear(): void {
    if (this.barIsShown) this.stream.write('\r\x1b[K');
    this.barIsShown = false;
  }
}
