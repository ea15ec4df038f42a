import { meetingOf, Team, type Meeting } from '../krylov/team.ts';
import { Vectors } from '../krylov/vectors.ts';
import type { SymmetricMatrix } from '../sparse/matrix.ts';
import { defineTask, shareOf, sharedDoubles, type ThreadContext, type ThreadPool } from '../threads.ts';
import { fillSplit } from './fill.ts';
import { widthFor } from './rows.ts';
import { planSplit, type Preconditioning, type Split, type Vertices } from './split.ts';
import { SplitSystem } from './system.ts';

/** With fewer of the matrix's entries than this, a thread of a team would mostly wait. */
const MEMBER_ENTRIES = 50_000;

/** Work on `count` vectors. The teams share them out; each has its threads, and its blocks of work space. */
export interface SplitJob {
  readonly split: Split;
  readonly count: number;
  readonly teams: readonly { readonly meeting: Meeting; readonly blocks: readonly Float64Array[] }[];
}

/** A few vectors that a team works on together. */
export interface Group {
  readonly first: number;
  readonly system: SplitSystem;
  readonly vectors: Vectors;
  readonly isLeader: boolean;
}

/** Threads take vectors of their own if there are enough, since they then never wait. If not, they form teams. */
export function teamsFor(vectors: number, entries: number, threads: number): { teams: number; size: number } {
  const teams = Math.min(vectors, threads);
  return { teams, size: Math.min(Math.floor(threads / teams), Math.ceil(entries / MEMBER_ENTRIES)) };
}

/** Those of this thread, in order. */
export function* groupsOf({ split, count, teams }: SplitJob, context: ThreadContext): Generator<Group> {
  const { size } = teams[0].meeting;
  const thread = Math.floor(context.thread / size);
  if (thread >= teams.length) return;
  const team = new Team(teams[thread].meeting, context.thread % size);
  const [from, to] = shareOf(count, { ...context, thread, threadCount: teams.length });
  for (let first = from; first < to; first += widthFor(to - first)) {
    const vectors = new Vectors(split.order.length, widthFor(to - first), team, teams[thread].blocks);
    yield { first, vectors, system: new SplitSystem(split, team, vectors), isLeader: team.member === 0 };
  }
}

const applySplit = defineTask('applySplit', (job: SplitJob & Record<'R' | 'Z', Float64Array>, context): void => {
  for (const { first, system, vectors } of groupsOf(job, context)) {
    const Y = vectors.take();
    system.enter({ values: job.R, count: job.count, first }, Y);
    system.leave(Y, { values: job.Z, count: job.count, first });
  }
});

/** A preconditioner M of a matrix whose values the caller changes, on a pool's threads. */
export class Preconditioner {
  private readonly split: Split;
  private readonly pool: ThreadPool;
  private readonly blocks: Float64Array[] = [];

  constructor(matrix: SymmetricMatrix, vertices: Vertices, choice: Preconditioning, pool: ThreadPool) {
    this.split = planSplit(matrix, vertices, choice, pool);
    this.pool = pool;
  }

  /** Takes in the matrix's present values. */
  async factor(): Promise<void> {
    const { split, pool } = this;
    const { size } = teamsFor(1, split.matrix.column.length, pool.threadCount);
    await pool.run(fillSplit, { split, meeting: meetingOf(size) });
  }

  /** Z ← M⁻¹ R, for two shared blocks laid out [unknown][vector]. */
  async apply(count: number, R: Float64Array, Z: Float64Array): Promise<void> {
    Z.fill(0, 0, 2 * count * this.split.order.length);
    await this.pool.run(applySplit, { ...this.jobFor(count, 1), R, Z });
  }

  /** With work space for each group to take `taken` blocks, which is kept for the next job. */
  jobFor(count: number, taken: number): SplitJob {
    const { split, blocks } = this;
    const { teams, size } = teamsFor(count, split.matrix.column.length, this.pool.threadCount);
    const length = 2 * split.order.length * widthFor(Math.ceil(count / teams));
    const blockAt = (i: number): Float64Array =>
      blocks[i]?.length >= length ? blocks[i] : (blocks[i] = sharedDoubles(length));
    return {
      split,
      count,
      teams: Array.from({ length: teams }, (_, team) => ({
        meeting: meetingOf(size),
        // The system takes one too.
        blocks: Array.from({ length: taken + 1 }, (_, block) => blockAt(team * (taken + 1) + block)),
      })),
    };
  }
}
