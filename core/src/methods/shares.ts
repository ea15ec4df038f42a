// How the points of a sweep are divided: among the tasks of a cluster, and between what is done and what is not.

/** The points of a study. Each row, such as a frequency, has a costly start; its columns, such as directions, are cheap. */
export interface Spread {
  readonly rows: number;
  readonly columns: number;
}

/** One of `count` tasks, from 0. */
export interface Share {
  readonly index: number;
  readonly count: number;
}

/** Neighbouring columns of a row. */
export interface Span {
  readonly first: number;
  readonly count: number;
}

export const endOf = ({ first, count }: Span): number => first + count;

/**
 * A task's columns of a row, which may be none. Rows are dealt out in turn, since their cost drifts along a sweep. Only
 * spare tasks split a row, since each must repeat its start.
 */
export function spanOf({ rows, columns }: Spread, row: number, { index, count }: Share): Span {
  if (count <= rows) return { first: 0, count: row % count === index ? columns : 0 };
  const [turn, tasks] = [Math.floor(index / rows), Math.min(columns, Math.ceil((count - row) / rows))];
  if (index % rows !== row || turn >= tasks) return { first: 0, count: 0 };
  const [first, end] = [turn, turn + 1].map((part) => Math.floor((part * columns) / tasks));
  return { first, count: end - first };
}

/** Those that cover the most of `within` without overlap, in order. Runs with other blocks or shares leave overlaps. */
export function bestCover<Part extends Span>(parts: readonly Part[], within: Span): Part[] {
  interface Chain {
    readonly covered: number;
    readonly end: number;
    readonly last?: readonly [Part, Chain];
  }
  const chains: Chain[] = [{ covered: 0, end: within.first }];
  for (const part of parts.toSorted((a, b) => endOf(a) - endOf(b))) {
    if (part.first < within.first || endOf(part) > endOf(within)) continue;
    const before = chains.findLast(({ end }) => end <= part.first)!;
    const covered = before.covered + part.count;
    if (covered > chains.at(-1)!.covered) chains.push({ covered, end: endOf(part), last: [part, before] });
  }
  const cover: Part[] = [];
  for (let { last } = chains.at(-1)!; last; { last } = last[1]) cover.push(last[0]);
  return cover.reverse();
}

/** What an ordered cover leaves of `within`, in spans of at most `step`. */
export function gapsIn(cover: readonly Span[], within: Span, step: number): Span[] {
  const gaps: Span[] = [];
  let first = within.first;
  for (const next of [...cover, { first: endOf(within), count: 0 }]) {
    for (; first < next.first; first += step) gaps.push({ first, count: Math.min(step, next.first - first) });
    first = endOf(next);
  }
  return gaps;
}
