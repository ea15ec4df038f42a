import { SolveError } from '../../errors.ts';
import { listAt } from '../integers.ts';
import { view, type Reals } from '../kernels/kernels.ts';
import { equilibrate, multiplyAdd, type SymmetricMatrix } from '../sparse/matrix.ts';
import type { RightHandSides, SparseSolver } from '../sparse/solver.ts';
import { sharedDoubles, sharedIntegers, type OnProgress, type ThreadPool } from '../threads.ts';
import { panelView, realsOf, type Factor } from './factor.ts';
import { factorize } from './factorize.ts';
import { KnownSolution } from './known-solution.ts';
import { entryLength, type FactorPlan, type Storage } from './plan.ts';
import { loadResiduals, loadWork, probeOf, sizesOf, takeCorrections, type Refinement } from './refinement.ts';
import { groupsFor, substitute } from './substitute.ts';

/** Refinement stops at this relative residual. In single precision it goes on until the known solution is this good too. */
const [GOOD_RESIDUAL, GOOD_ERROR] = [{ double: 1e-10, single: 1e-8 }, 1e-6];
/** A step must cut what is left to this share, or refinement has stalled. Single precision has a better way out. */
const LEAST_GAIN = { double: 0.5, single: 0.1 };
const MOST_REFINEMENTS = 10;

const norm = (values: Float64Array): number => {
  let sum = 0;
  for (const value of values) sum += value * value;
  return Math.sqrt(sum);
};

/** For a matrix [A C; Cᵀ ·] whose last unknowns are kept, the part of −Cᵀ A⁻¹ C from one connected part of A. */
export interface Complement {
  /** Ascending. */
  readonly unknowns: Int32Array;
  /** Each from its diagonal down. */
  readonly columns: readonly Float64Array[];
}

/**
 * Solves a sparse complex symmetric system by a supernodal multifrontal LDLᵀ factorisation, and refines the solutions in
 * double precision.
 */
export class DirectSolver implements SparseSolver {
  private readonly matrix: SymmetricMatrix;
  private readonly pool: ThreadPool;
  private readonly fallback?: FactorPlan;
  /** Equilibrates each row, for the choice of pivots. */
  private readonly scale: Float64Array;
  private readonly spare: Partial<Record<'work' | 'passed' | 'combined', Float64Array>> = {};
  private factors: Factor;

  /**
   * Takes its memory once: after new values are put in `matrix`, `factor` uses the same again. When refinement stalls in
   * single precision, the solver goes over to `fallback` for good, a plan in double precision for the same fronts.
   */
  constructor(plan: FactorPlan, matrix: SymmetricMatrix, pool: ThreadPool, fallback?: FactorPlan) {
    this.matrix = matrix;
    this.pool = pool;
    this.fallback = fallback;
    this.scale = sharedDoubles(plan.size);
    // Memory that is never written costs nothing, and lets the fallback take over these slabs.
    const slabs = plan.slabLengths.map((length, i) => pool.allocate(Math.max(length, fallback?.slabLengths[i] ?? 0)));
    this.factors = { plan, slabs, file: plan.onDisk ? pool.disk.create() : undefined };
  }

  /** As it is now, which may be the fallback's. */
  get storage(): Storage {
    return this.factors.plan;
  }

  /** For a task that substitutes by itself. */
  get held(): Factor {
    return this.factors;
  }

  async factor(onProgress?: OnProgress): Promise<void> {
    const { matrix, scale, factors } = this;
    equilibrate(matrix, scale);
    const finished = sharedIntegers(factors.plan.panels.column.length + 1);
    await this.pool.run(factorize, { ...factors, matrix, scale, finished }, onProgress);
  }

  /** What the elimination adds among the kept unknowns, for a plan in double precision. It holds until the next `factor`, and the caller may change it. */
  complements(): Complement[] {
    const { plan, slabs } = this.factors;
    const { fronts, panels } = plan;
    return Array.from(fronts.parent.keys())
      .filter((front) => fronts.parent[front] < 0 && panels.firstUpdate[front] < panels.first[front + 1])
      .map((root) => {
        const columns: Float64Array[] = [];
        for (let panel = panels.firstUpdate[root]; panel < panels.first[root + 1]; panel++) {
          const { data, offset, stride } = panelView(panels, panel, slabs, []);
          for (let j = 0; j < panels.width[panel]; j++)
            columns.push(data.subarray(offset + 2 * j * (stride + 1), offset + 2 * (j + 1) * stride));
        }
        return { unknowns: listAt(fronts.border, root), columns };
      });
  }

  async solve(rhs: RightHandSides, solution: Float64Array, onProgress?: OnProgress): Promise<number> {
    if (rhs.count === 0) return 0;
    const { residual, isGood } = await this.refine(rhs, solution, onProgress);
    const { plan, slabs, file } = this.factors;
    if (isGood || plan.precision === 'double') return residual;
    const { fallback, pool } = this;
    if (!fallback) {
      throw new SolveError('single precision is too rough for this system, and there is no room for double', {
        remedy: 'Free some memory or scratch space; or look for sliver cells, and cells far smaller than they need be.',
      });
    }
    this.factors = {
      plan: fallback,
      slabs: fallback.slabLengths.map((length, i) => slabs[i] ?? pool.allocate(length)),
      file: fallback.onDisk ? (file ?? pool.disk.create()) : undefined,
    };
    await this.factor();
    return this.solve(rhs, solution);
  }

  /** X ← A⁻¹ X on shared vectors, as well as the factors give it, and unchecked: for a preconditioner. */
  async apply(count: number, X: Float64Array): Promise<void> {
    const { plan } = this.factors;
    X.fill(0, 2 * count * plan.eliminated, 2 * count * plan.size);
    if (plan.precision === 'double') return this.substitute(count, X);
    const work = this.numbers('work', count * plan.size);
    work.set(X.subarray(0, work.length));
    await this.substitute(count, work);
    X.set(work);
  }

  /**
   * The residual is ‖B w − A X w‖ / ‖B w‖, for weights w of random phase that give every right-hand side the same size.
   * A fault in any one solution shows, for the price of a single product with the matrix.
   */
  private async refine(
    rhs: RightHandSides,
    solution: Float64Array,
    onProgress?: OnProgress,
  ): Promise<{ residual: number; isGood: boolean }> {
    const { matrix, pool } = this;
    const { size, eliminated, precision } = this.factors.plan;
    const known = precision === 'single' ? new KnownSolution(matrix, this.scale, eliminated) : undefined;
    const stride = rhs.count + (known ? 1 : 0);
    const sizes = sizesOf(size, rhs);
    const { weights, sum } = probeOf(size, rhs, sizes);
    const combined = (this.spare.combined ??= sharedDoubles(2 * size));
    const loadSize = norm(sum) || 1;

    for (let step = 0, before = Infinity; ; step++) {
      const isInPlace = !known && step === 0;
      const work = isInPlace ? solution : this.numbers('work', stride * size);
      const job: Refinement = {
        matrix,
        eliminated,
        rhs,
        solution,
        work,
        stride,
        sizes: known ? sizes : sizes.map(() => 1),
      };
      work.fill(0, 2 * stride * eliminated, 2 * stride * size);
      await pool.run(step === 0 ? loadWork : loadResiduals, job);
      known?.load(work, stride);
      await this.substitute(stride, work, (share) => onProgress?.(Math.min(1, (step + share) / (known ? 2 : 1))));
      await pool.run(takeCorrections, { ...job, isInPlace, weights, combined });

      const left = sum.slice();
      multiplyAdd(matrix, -1, 1, view(combined, 0, 1), view(left, 0, 1));
      const residual = norm(left.subarray(0, 2 * eliminated)) / loadSize;
      const excess = Math.max(residual / GOOD_RESIDUAL[precision], (known?.correct(work, stride) ?? 0) / GOOD_ERROR);
      if (!(excess > 1 && excess < LEAST_GAIN[precision] * before) || step === MOST_REFINEMENTS)
        return { residual, isGood: excess <= 1 };
      before = excess;
    }
  }

  private async substitute(count: number, values: Reals, onProgress?: OnProgress): Promise<void> {
    const { factors, pool } = this;
    const { passedAt, fronts, onDisk } = factors.plan;
    const groups = groupsFor(count, pool.threadCount, onDisk);
    const passed = this.numbers('passed', count * passedAt.at(-1)!);
    const finished = sharedIntegers(groups * fronts.parent.length);
    await pool.run(substitute, { ...factors, count, values, passed, groups, finished }, onProgress);
  }

  /** Shared room for some complex entries in the factor's precision, kept from one solve to the next. */
  private numbers(use: 'work' | 'passed', entries: number): Reals {
    const { plan } = this.factors;
    const length = entryLength(plan) * entries;
    if (!this.spare[use] || this.spare[use].length < length) this.spare[use] = this.pool.allocate(length);
    return realsOf(plan.precision, this.spare[use].subarray(0, length));
  }
}
