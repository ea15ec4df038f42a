import type { Factor } from '../direct/factor.ts';
import { entryLength, type FactorPlan } from '../direct/plan.ts';
import { DirectSolver } from '../direct/solver.ts';
import type { Precision } from '../kernels/kernels.ts';
import { groupsOf, teamsFor, TeamSpace, type TeamJob } from '../krylov/groups.ts';
import { KRYLOV_METHODS, type MethodName } from '../krylov/methods.ts';
import { runPass, type Pass, type Splitting } from '../krylov/pass.ts';
import { meetingOf } from '../krylov/team.ts';
import type { Course } from '../krylov/watch.ts';
import { SweepArena } from '../preconditioners/arena.ts';
import { widthFor } from '../preconditioners/rows.ts';
import { seededRandom } from '../random.ts';
import type { SymmetricMatrix } from '../sparse/matrix.ts';
import { defineTask, sharedDoubles, sharedIntegers, type OnProgress, type ThreadPool } from '../threads.ts';
import type { Coarse, Hierarchy } from './coarse.ts';
import { fillLevels } from './fill.ts';
import { planLevels, type Levels } from './levels.ts';
import { CycleSystem, type CoarseWork } from './system.ts';

/** For each right-hand side in hand: the method's own, the residual, the solution, the cycle's and the coarse solve's. */
export const blocksFor = (method: MethodName): number => KRYLOV_METHODS[method].blocks + 4;

interface CycleJob extends Pass, TeamJob {
  readonly levels: Levels;
  readonly factor: Factor;
  /** One for each team. */
  readonly works: readonly CoarseWork[];
}

const passOnCycles = defineTask('passOnCycles', (job: CycleJob, context): Course[] => {
  const groups = groupsOf(
    job,
    context,
    (team, vectors, sweep, index) =>
      new CycleSystem(job.levels, job.factor, job.works[index], team, vectors, sweep, context),
  );
  return runPass(job, groups, context);
});

/** A cycle of two levels as the preconditioner of a matrix whose values the caller changes: see `CycleSystem`. */
export class Cycle implements Splitting {
  private readonly levels: Levels;
  private readonly pool: ThreadPool;
  private readonly space: TeamSpace;
  private readonly coarse: DirectSolver;
  private readonly works: CoarseWork[] = [];

  /** `fallback` is a plan in double precision, for when single is too rough for the coarse level. */
  constructor(matrix: SymmetricMatrix, hierarchy: Hierarchy, coarse: Coarse, pool: ThreadPool, fallback?: FactorPlan) {
    const arena = new SweepArena();
    this.levels = planLevels(matrix, hierarchy, coarse, arena);
    this.pool = pool;
    this.space = new TeamSpace(matrix.size, matrix.column.length, pool.threadCount, arena);
    this.coarse = new DirectSolver(coarse.plan, this.levels.coarse, pool, fallback);
  }

  get precision(): Precision {
    return this.coarse.storage.precision;
  }

  async factor(onProgress?: OnProgress): Promise<void> {
    const { levels, pool } = this;
    const { size } = teamsFor(1, levels.matrix.column.length, pool.threadCount);
    await pool.run(fillLevels, { levels, meeting: meetingOf(size) });
    await this.coarse.factor(onProgress);
    if (this.precision === 'double') return;
    // The cycles never check the coarse solver. One refined solve does, and makes it fall back if it must.
    const [values, solution] = [0, 1].map(() => sharedDoubles(2 * levels.coarse.size));
    const random = seededRandom(1);
    for (let i = 0; i < values.length; i++) values[i] = random() - 0.5;
    await this.coarse.solve({ count: 1, values }, solution);
  }

  async pass(pass: Pass, onProgress?: OnProgress): Promise<Course[]> {
    const job = this.space.jobFor(pass.count, blocksFor(pass.method) - 1);
    const factor = this.coarse.held;
    const { size, passedAt, fronts } = factor.plan;
    const length = entryLength(factor.plan) * widthFor(Math.ceil(pass.count / job.teams.length));
    const works = job.teams.map((_, team) =>
      this.works[team]?.values.length >= length * size
        ? this.works[team]
        : (this.works[team] = {
            values: sharedDoubles(length * size),
            passed: sharedDoubles(length * passedAt.at(-1)!),
            finished: sharedIntegers(fronts.parent.length + 1),
          }),
    );
    return (
      await this.pool.run(passOnCycles, { ...pass, ...job, levels: this.levels, factor, works }, onProgress)
    ).flat();
  }
}
