// The finished pieces of a study, so that a run that was stopped goes on, and many runs share one sweep.
import { SolveError, solvingIn } from '../errors.ts';
import { formatCount, formatFrequency } from '../wording.ts';
import { bestCover, gapsIn, spanOf, type Share, type Span } from './shares.ts';

type Timings = Record<string, number>;

export interface Piece<Value = unknown> extends Span {
  /** Plain data and typed arrays: all that the results, checks and warnings need of this work. */
  readonly value: Value;
  /** Wall seconds of each stage. */
  readonly timings: Readonly<Timings>;
}

/** Holds the pieces of one study of one model, so a key need only tell them apart. */
export interface PieceStore {
  keys(): string[];
  /** Only those that are intact. */
  find(key: string): Piece[];
  /** Takes a copy. */
  keep(key: string, piece: Piece): void;
  /** Frees the space of a large piece that has been superseded. */
  forget(key: string): void;
}

export interface JournalOptions {
  /** Without it nothing is kept. */
  readonly store?: PieceStore;
  /** The only part to solve. */
  readonly share?: Share;
  /** Whether to fail rather than solve anything. */
  readonly isCollecting?: boolean;
  /** `what` is done, such as `37 of 101 points`, which is `count` things. */
  readonly onResume?: (what: string, count: number) => void;
}

export interface Sweep {
  /** A key for each row, which messages show too, such as `3000000000 Hz`. */
  readonly keys: readonly string[];
  /** How many each row has, and how many a piece may have: by default 1. */
  readonly columns?: number;
  readonly step?: number;
  /** How many of the user's points a column stands for: by default 1. */
  readonly points?: number;
  /** The share of a row's time that comes before its first column, and is spent again if any is missing. */
  readonly start?: number;
}

export interface Place extends Span {
  readonly row: number;
}

export type Swept<Value> = Place & { readonly value: Value };

/** Ends a run that has solved its share, and so has no result. */
export class ShareSolved extends Error {}

const ALL: Share = { index: 0, count: 1 };
const ONE: Span = { first: 0, count: 1 };
const MOST_LISTED = 4;

const sumOf = (spans: readonly Span[]): number => spans.reduce((sum, { count }) => sum + count, 0);

const HERTZ = /[\d.]+(?:e[+-]\d+)? Hz/;

/** A key has every digit of its frequency, and a message only those that people need. */
const readable = (key: string): string => key.replace(HERTZ, (hertz) => formatFrequency(parseFloat(hertz)));

function placeOf(key: string): string | undefined {
  const hertz = HERTZ.exec(key)?.[0];
  return hertz && `at ${readable(hertz)}`;
}

function missing(what: string): SolveError {
  return new SolveError(`the results cannot be collected: ${what} not solved`, {
    remedy:
      'Wait for the tasks that are still running, and retry those that failed. Points that another version of Edgewave solved do not count.',
  });
}

function addTimings(sum: Timings, { timings }: Piece): void {
  for (const [stage, seconds] of Object.entries(timings)) sum[stage] = (sum[stage] ?? 0) + seconds;
}

/**
 * A method wraps its work in `sweep` or `once`, and takes memory for its solver only within them. The `timings` that they
 * are given, those of its `Stages`, gain the times of the pieces that are found.
 */
export class Journal {
  /** Shares of the whole study's time: what is this run's to do, and what it has found done. */
  private readonly weights = { own: 1, found: 0 };
  private readonly options: JournalOptions;
  private share: Share | undefined;

  constructor(options: JournalOptions = {}) {
    this.options = options;
    this.share = options.share;
  }

  /** From the share of the whole study's time that this run has spent: how far it is, and how much of that it skipped. */
  progressAt(spent: number): { fraction: number; skipped: number } {
    const { own, found } = this.weights;
    return { fraction: Math.min(1, (found + spent) / own), skipped: Math.min(1, found / own) };
  }

  /**
   * Solves what is missing, row by row, and returns all the pieces in order. `finish` may add work of its own with `once`;
   * in a task it is given that task's pieces, and the run then ends.
   */
  async sweep<Value>(
    timings: Timings,
    { keys, columns = 1, step = columns, points = 1, start = 0 }: Sweep,
    solve: (place: Place) => Promise<Value>,
    finish?: (pieces: readonly Swept<Value>[]) => Promise<void>,
  ): Promise<Swept<Value>[]> {
    const { share } = this;
    // Whatever `solve` sweeps in turn is all its own.
    this.share = undefined;
    const rows = keys.map((key, row) => {
      const own = spanOf({ rows: keys.length, columns }, row, share ?? ALL);
      const found = own.count > 0 ? bestCover(this.find<Value>(key), own) : [];
      return { key, row, own, found, gaps: gapsIn(found, own, step) };
    });
    const total = points * sumOf(rows.map(({ own }) => own));
    const done = points * sumOf(rows.flatMap(({ found }) => found));
    const open = rows.filter(({ gaps }) => gaps.length > 0).map(({ key }) => readable(key));
    if (this.options.isCollecting && open.length > 0) {
      const listed = open.slice(0, MOST_LISTED).join(', ') + (open.length > MOST_LISTED ? ' and more' : '');
      throw missing(
        total > 1 ? `${formatCount(total - done)} of ${formatCount(total)} points (${listed}) are` : 'the study is',
      );
    }
    const weightOf = (count: number): number => (count && start + ((1 - start) * count) / columns) / keys.length;
    if (share) this.weights.own = rows.reduce((sum, { own }) => sum + weightOf(own.count), 0) || 1;
    for (const { own, gaps } of rows) this.weights.found += weightOf(own.count) - weightOf(sumOf(gaps));
    if (done === total && !share) this.resume('the whole study', Math.min(done, 1));
    else this.resume(`${formatCount(done)} of ${formatCount(total)} points`, done);

    const pieces: Swept<Value>[] = [];
    for (const { key, row, found, gaps } of rows) {
      for (const piece of found) addTimings(timings, piece);
      const place = keys.length > 1 ? placeOf(key) : undefined;
      for (const gap of gaps)
        found.push(await this.solve(timings, key, gap, () => solvingIn(place, solve({ row, ...gap }))));
      for (const { first, count, value } of found.sort((a, b) => a.first - b.first))
        pieces.push({ row, first, count, value });
    }
    await finish?.(pieces);
    if (share) throw new ShareSolved();
    return pieces;
  }

  /** Work outside a sweep, or of one that finds its own way. `weight` is its share of the study's time. */
  async once<Value>(timings: Timings, key: string, solve: () => Promise<Value>, weight = 0): Promise<Value> {
    const piece = this.find<Value>(key).at(0);
    if (!piece && this.options.isCollecting) throw missing(`a part of the study (${readable(key)}) is`);
    if (!piece) return (await this.solve(timings, key, ONE, () => solvingIn(placeOf(key), solve()))).value;
    addTimings(timings, piece);
    this.weights.found += weight;
    return piece.value;
  }

  /** How many keys start in this way. */
  count(prefix: string): number {
    return this.options.store?.keys().filter((key) => key.startsWith(prefix)).length ?? 0;
  }

  /** For what may spare work, but which no result needs. */
  note(key: string, value: unknown, inPlaceOf?: string): void {
    this.options.store?.keep(key, { ...ONE, value, timings: {} });
    if (inPlaceOf !== undefined) this.options.store?.forget(inPlaceOf);
  }

  recall<Value>(key: string): Value | undefined {
    return this.find<Value>(key).at(0)?.value;
  }

  /** Tells the user. `sweep` does so itself. */
  resume(what: string, count: number): void {
    if (count > 0 && !this.options.isCollecting) this.options.onResume?.(what, count);
  }

  private find<Value>(key: string): Piece<Value>[] {
    return (this.options.store?.find(key) ?? []) as Piece<Value>[];
  }

  private async solve<Value>(
    sum: Timings,
    key: string,
    span: Span,
    solve: () => Promise<Value>,
  ): Promise<Piece<Value>> {
    const before = { ...sum };
    const value = await solve();
    const spent = Object.entries(sum).filter(([stage, seconds]) => seconds !== before[stage]);
    const timings = Object.fromEntries(spent.map(([stage, seconds]) => [stage, seconds - (before[stage] ?? 0)]));
    const piece = { ...span, value, timings };
    this.options.store?.keep(key, piece);
    return piece;
  }
}

/** Makes it at the first call: a run that finds all its pieces takes no memory for a solver. */
export function lazily<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

export const keyOfFrequency = (hertz: number): string => `${hertz} Hz`;
