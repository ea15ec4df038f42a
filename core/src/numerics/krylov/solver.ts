import type { SymmetricMatrix } from '../sparse/matrix.ts';
import { SparseProduct } from '../sparse/product.ts';
import type { RightHandSides, SparseSolver } from '../sparse/solver.ts';
import { sharedDoubles, type OnProgress, type ThreadPool } from '../threads.ts';
import { normsOf } from './bicg.ts';
import { iterationError, type IterationFault } from './failure.ts';
import { worstOf } from './history.ts';
import type { MethodName } from './methods.ts';
import type { Pass, Splitting } from './pass.ts';

export interface KrylovOptions {
  readonly method: MethodName;
  /** For people, such as `BiCG with ILU(0)`. */
  readonly title: string;
  /** Of ‖b − A x‖ / ‖b‖, for each right-hand side. */
  readonly tolerance: number;
  readonly mostSteps: number;
  /** What to try after a fault, in whole sentences. */
  readonly remedy: string;
  /** Is told the history of each solve's worst right-hand side. */
  readonly onSolved?: (residuals: Float32Array) => void;
}

/** A fresh start mends a breakdown, and the drift of the residual that the recurrences carry along. */
const MOST_PASSES = 8;

/** Solves a sparse complex symmetric system by a preconditioned iteration, or throws. */
export class KrylovSolver implements SparseSolver {
  private readonly size: number;
  private readonly options: KrylovOptions;
  private readonly preconditioner: Splitting;
  private readonly product: SparseProduct;
  private residual = sharedDoubles(0);

  constructor(matrix: SymmetricMatrix, preconditioner: Splitting, options: KrylovOptions, pool: ThreadPool) {
    this.size = matrix.size;
    this.options = options;
    this.preconditioner = preconditioner;
    this.product = new SparseProduct(matrix, pool);
  }

  factor(onProgress?: OnProgress): Promise<void> {
    return this.preconditioner.factor(onProgress);
  }

  async solve(rhs: RightHandSides, solution: Float64Array, onProgress?: OnProgress): Promise<number> {
    const { size, options } = this;
    const { method, tolerance } = options;
    const { count } = rhs;
    if (this.residual.length < 2 * count * size) this.residual = sharedDoubles(2 * count * size);
    const residual = this.residual.subarray(0, 2 * count * size);
    solution.fill(0, 0, residual.length);
    spread(rhs, residual);
    const sizes = normsOf(count, residual).map((norm) => (norm === 0 ? 1 : norm));
    const histories = normsOf(count, residual).map((norm, v) => [norm / sizes[v]]);
    const common = { count, method, residual, solution, patience: patienceFor(size) };
    let faults: (IterationFault | undefined)[] = sizes.map(() => undefined);

    for (let pass = 1; ; pass++) {
      const before = histories.map((history) => history.at(-1)!);
      const job: Pass = {
        ...common,
        // A little below the tolerance, since the true residual differs by rounding.
        goals: sizes.map((norm, v) => (before[v] <= tolerance ? Infinity : 0.95 * tolerance * norm)),
        mostSteps:
          options.mostSteps - Math.max(...histories.map(({ length }, v) => (before[v] <= tolerance ? 0 : length - 1))),
        isShaken: faults.map((fault) => fault === 'breakdown'),
      };
      const courses = await this.preconditioner.pass(job, pass === 1 ? onProgress : undefined);
      faults = courses.map(({ fault }) => fault);
      spread(rhs, residual);
      await this.product.multiplyAdd(-1, count, solution, residual);
      const reached = normsOf(count, residual).map((norm, v) => norm / sizes[v]);
      histories.forEach((history, v) => {
        for (const norm of courses[v].norms.slice(1)) history.push(norm / sizes[v]);
        history[history.length - 1] = reached[v];
      });
      if (reached.every((value) => value <= tolerance)) {
        options.onSolved?.(worstOf(histories));
        return Math.max(...reached);
      }
      reached.forEach((value, v) => {
        if (value <= tolerance) return;
        const mayMend = pass < MOST_PASSES && Number.isFinite(value);
        const fault = faults[v] ?? (mayMend && (pass === 1 || value < before[v] / 2) ? undefined : 'stall');
        if (!fault || (fault === 'breakdown' && mayMend)) return;
        const step = histories[v].length - 1;
        throw iterationError({ solver: options.title, fault, residual: value, step, tolerance }, options.remedy);
      });
    }
  }
}

/** The steps that waves need to cross a model and come back grow with its size. */
const patienceFor = (unknowns: number): number => 500 + Math.ceil(20 * Math.sqrt(unknowns));

/** Writes right-hand sides out in full. */
function spread({ count, values, unknownOfRow }: RightHandSides, full: Float64Array): void {
  if (!unknownOfRow) return full.set(values.subarray(0, full.length));
  full.fill(0);
  unknownOfRow.forEach((unknown, row) => {
    for (let v = 0; unknown >= 0 && v < 2 * count; v++) full[2 * count * unknown + v] += values[2 * count * row + v];
  });
}
