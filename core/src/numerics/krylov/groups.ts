// How a pool's threads share out the vectors of an iteration.
import { sweepIn, type SweepArena } from '../preconditioners/arena.ts';
import { widthFor, type Sweep } from '../preconditioners/rows.ts';
import { shareOf, type ThreadContext } from '../threads.ts';
import type { KrylovSystem } from './bicg.ts';
import { meetingOf, Team, type Meeting } from './team.ts';
import { Vectors } from './vectors.ts';

/** With fewer of the matrix's entries than this, a thread of a team would mostly wait. */
const MEMBER_ENTRIES = 50_000;

/** Some vectors of a block that is laid out [unknown][vector], in the matrix's own order. */
export interface Columns {
  readonly values: Float64Array;
  readonly count: number;
  readonly first: number;
}

/** The system C⁻¹ A C⁻ᵀ y = C⁻¹ b, as a team works on it. It takes one block of work space. */
export interface TeamSystem extends KrylovSystem<void> {
  /** R ← C⁻¹ B. */
  enter(B: Columns, R: Float64Array): void;
  /** X ← X + C⁻ᵀ Y. */
  leave(Y: Float64Array, X: Columns): void;
  /** ‖C r‖: the norms of the residuals of A x = b. */
  measure(out: Float64Array, R: Float64Array): void;
}

/** Work on `count` vectors. The teams share them out; each has its threads, and its blocks of work space. */
export interface TeamJob {
  readonly size: number;
  readonly count: number;
  /** That of the arena, if it holds all that is swept. */
  readonly memory?: WebAssembly.Memory;
  readonly teams: readonly { readonly meeting: Meeting; readonly blocks: readonly Float64Array[] }[];
}

/** A few vectors that a team works on together. */
export interface Group {
  readonly first: number;
  readonly system: TeamSystem;
  readonly vectors: Vectors;
  readonly isLeader: boolean;
}

/** Threads take vectors of their own if there are enough, since they then never wait. If not, they form teams. */
export function teamsFor(vectors: number, entries: number, threads: number): { teams: number; size: number } {
  const teams = Math.min(vectors, threads);
  return { teams, size: Math.min(Math.floor(threads / teams), Math.ceil(entries / MEMBER_ENTRIES)) };
}

/** Those of this thread, in order. `systemOf` is also told which of the teams this is. */
export function* groupsOf(
  { size, count, teams, memory }: TeamJob,
  context: ThreadContext,
  systemOf: (team: Team, vectors: Vectors, sweep: Sweep, index: number) => TeamSystem,
): Generator<Group> {
  const members = teams[0].meeting.size;
  const thread = Math.floor(context.thread / members);
  if (thread >= teams.length) return;
  const team = new Team(teams[thread].meeting, context.thread % members);
  const [from, to] = shareOf(count, { ...context, thread, threadCount: teams.length });
  for (let first = from; first < to; first += widthFor(to - first)) {
    const vectors = new Vectors(size, widthFor(to - first), team, teams[thread].blocks);
    yield {
      first,
      vectors,
      system: systemOf(team, vectors, sweepIn(memory, vectors.count), thread),
      isLeader: team.member === 0,
    };
  }
}

/** The work space of the teams for one matrix, which is kept from job to job. */
export class TeamSpace {
  private readonly size: number;
  private readonly entries: number;
  private readonly threads: number;
  private readonly arena: SweepArena;
  private readonly blocks: Float64Array[] = [];

  constructor(size: number, entries: number, threads: number, arena: SweepArena) {
    this.arena = arena;
    this.size = size;
    this.entries = entries;
    this.threads = threads;
  }

  /** Each group may take `taken` blocks, beside that of its system. */
  jobFor(count: number, taken: number): TeamJob {
    const { size, blocks } = this;
    const { teams, size: members } = teamsFor(count, this.entries, this.threads);
    const length = 2 * size * widthFor(Math.ceil(count / teams));
    const blockAt = (i: number): Float64Array =>
      blocks[i]?.length >= length ? blocks[i] : (blocks[i] = this.arena.doubles(length));
    return {
      size,
      count,
      teams: Array.from({ length: teams }, (_, team) => ({
        meeting: meetingOf(members),
        blocks: Array.from({ length: taken + 1 }, (_, block) => blockAt(team * (taken + 1) + block)),
      })),
      memory: this.arena.memory,
    };
  }
}
