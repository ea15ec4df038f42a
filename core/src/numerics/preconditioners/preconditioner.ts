import { groupsOf, teamsFor, TeamSpace, type Group, type TeamJob } from '../krylov/groups.ts';
import { KRYLOV_METHODS } from '../krylov/methods.ts';
import { runPass, type Pass, type Splitting } from '../krylov/pass.ts';
import { meetingOf } from '../krylov/team.ts';
import type { Course } from '../krylov/watch.ts';
import type { SymmetricMatrix } from '../sparse/matrix.ts';
import { defineTask, type OnProgress, type ThreadContext, type ThreadPool } from '../threads.ts';
import { SweepArena } from './arena.ts';
import { fillSplit } from './fill.ts';
import { planSplit, type Preconditioning, type Split, type Vertices } from './split.ts';
import { SplitSystem } from './system.ts';

interface SplitJob extends TeamJob {
  readonly split: Split;
}

const splitGroupsOf = (job: SplitJob, context: ThreadContext): Iterable<Group> =>
  groupsOf(job, context, (team, vectors, sweep) => new SplitSystem(job.split, team, vectors, sweep));

const passOnSplit = defineTask('passOnSplit', (job: SplitJob & Pass, context): Course[] =>
  runPass(job, splitGroupsOf(job, context), context),
);

const applySplit = defineTask('applySplit', (job: SplitJob & Record<'R' | 'Z', Float64Array>, context): void => {
  for (const { first, system, vectors } of splitGroupsOf(job, context)) {
    const Y = vectors.take();
    system.enter({ values: job.R, count: job.count, first }, Y);
    system.leave(Y, { values: job.Z, count: job.count, first });
  }
});

/** A preconditioner M of a matrix whose values the caller changes, on a pool's threads. */
export class Preconditioner implements Splitting {
  private readonly split: Split;
  private readonly pool: ThreadPool;
  private readonly space: TeamSpace;

  constructor(matrix: SymmetricMatrix, vertices: Vertices, choice: Preconditioning, pool: ThreadPool) {
    const arena = new SweepArena();
    this.split = planSplit(matrix, vertices, choice, arena);
    this.pool = pool;
    this.space = new TeamSpace(matrix.size, matrix.column.length, pool.threadCount, arena);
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
    await this.pool.run(applySplit, { ...this.space.jobFor(count, 1), split: this.split, R, Z });
  }

  async pass(pass: Pass, onProgress?: OnProgress): Promise<Course[]> {
    const work = this.space.jobFor(pass.count, 2 + KRYLOV_METHODS[pass.method].blocks);
    return (await this.pool.run(passOnSplit, { ...pass, ...work, split: this.split }, onProgress)).flat();
  }
}
