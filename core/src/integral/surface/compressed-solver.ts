import { HierarchicalSolver } from '../../numerics/hierarchical/solver.ts';
import { defineMatrixFamily } from '../../numerics/hierarchical/tasks.ts';
import { sharedIntegers, type OnProgress, type ThreadPool } from '../../numerics/threads.ts';
import { remember } from '../../remember.ts';
import { amplificationOf } from './compressed-cost.ts';
import { SystemEntries, type Cluster } from './entries.ts';
import { supportsOf } from './supports.ts';
import type { SurfaceSolver, SurfaceSystem } from './system.ts';

/** Shorter lists are the single rows and columns of a cross approximation, which do not come again. */
const LEAST_KEPT = 48;

const surfaceMatrices = defineMatrixFamily('surface matrix', (system: SurfaceSystem) => {
  const entries = new SystemEntries(system);
  const kept = new Map<Int32Array, Cluster>();
  const prepared = (unknowns: Int32Array): Int32Array | Cluster =>
    unknowns.length < LEAST_KEPT ? unknowns : remember(kept, unknowns, () => entries.prepare(unknowns));
  return { block: (rows, columns, out) => entries.block(prepared(rows), prepared(columns), out) };
});

/** Unknowns are of one kind when the same terms hold them: one current, on the border of the same regions. */
function kindsOf({ size, media, extra }: SurfaceSystem): Int32Array {
  const expansions = new Set(media.flatMap(({ terms }) => terms.flatMap(({ test, source }) => [test, source])));
  const kinds = sharedIntegers(size);
  let count = 0;
  for (const { unknowns } of [...expansions, ...extra]) {
    const earlier = count;
    const renamed = new Map<number, number>();
    for (const unknown of unknowns) {
      if (kinds[unknown] <= earlier) kinds[unknown] = remember(renamed, kinds[unknown], () => ++count);
    }
  }
  return kinds;
}

/**
 * Stores the matrix in hierarchical form, and factorises it in that form. `tolerance` bounds the relative residual of
 * every solution in rows of the true matrix. It may take up to `memoryLimit` bytes.
 */
export class CompressedSurfaceSolver implements SurfaceSolver {
  private readonly solver: HierarchicalSolver<SurfaceSystem>;

  constructor(pool: ThreadPool, tolerance: number, memoryLimit?: number) {
    this.solver = new HierarchicalSolver(pool, surfaceMatrices, { tolerance, memoryLimit });
  }

  fill(system: SurfaceSystem, onProgress: OnProgress): Promise<void> {
    const layout = {
      isSymmetric: system.isSymmetric,
      boxes: supportsOf(system),
      kinds: kindsOf(system),
      amplification: amplificationOf(system),
    };
    return this.solver.fill(system, layout, onProgress);
  }

  factor(onProgress: OnProgress): Promise<number> {
    return this.solver.factor(onProgress);
  }

  solve(count: number, values: Float64Array, onProgress: OnProgress): Promise<void> {
    return this.solver.solve(count, values, onProgress);
  }
}
