import { listAt } from '../integers.ts';
import { view, type MatrixView } from '../kernels/kernels.ts';
import { seededRandom } from '../random.ts';
import { multiplyAdd, type SymmetricMatrix } from '../sparse/matrix.ts';
import type { RightHandSides, SparseSolver } from '../sparse/solver.ts';
import { defineTask, shareOf, sharedDoubles, sharedIntegers, type OnProgress, type ThreadPool } from '../threads.ts';
import { factorize, type Factor, type FactorJob } from './factorize.ts';
import { panelView, type FactorPlan } from './plan.ts';
import { substitute } from './substitute.ts';

/** Refinement stops at this relative residual, or when a step no longer halves it. */
const GOOD_RESIDUAL = 1e-10;
const MOST_REFINEMENTS = 10;

/** Some vectors of a block, with the unknown that each of their rows stands for. */
interface Rows extends MatrixView {
  readonly unknownOfRow?: Int32Array;
}

/** Visits the rows that count, with where each starts. */
function forEachRow(
  size: number,
  { offset, stride, unknownOfRow }: Rows,
  visit: (unknown: number, at: number) => void,
): void {
  for (let row = 0; row < (unknownOfRow?.length ?? size); row++) {
    const unknown = unknownOfRow ? unknownOfRow[row] : row;
    if (unknown >= 0) visit(unknown, offset + 2 * row * stride);
  }
}

/** to ← to + from. */
function addRows(size: number, count: number, from: Rows, { data, offset, stride }: MatrixView): void {
  forEachRow(size, from, (unknown, at) => {
    for (let v = 0, target = offset + 2 * unknown * stride; v < 2 * count; v++) data[target + v] += from.data[at + v];
  });
}

const norm = (values: Float64Array): number => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0));

/**
 * ‖B w − A X w‖ / ‖B w‖, for weights w of random phase that give every right-hand side the same size. A fault in any
 * one solution shows, for the price of a single product with the matrix.
 */
function probeResidual({ matrix: A, plan }: Factor, count: number, X: MatrixView, B: Rows): number {
  const squares = new Float64Array(count);
  forEachRow(A.size, B, (_, at) => {
    for (let v = 0; v < 2 * count; v++) squares[v >> 1] += B.data[at + v] * B.data[at + v];
  });
  const random = seededRandom(count);
  const weights = new Float64Array(2 * count);
  squares.forEach((square, v) => {
    const angle = 2 * Math.PI * random();
    if (square !== 0) weights.set([Math.cos(angle) / Math.sqrt(square), Math.sin(angle) / Math.sqrt(square)], 2 * v);
  });
  const combine = (vectors: Rows): Float64Array => {
    const { data } = vectors;
    const sum = new Float64Array(2 * A.size);
    forEachRow(A.size, vectors, (unknown, at) => {
      let re = 0;
      let im = 0;
      for (let v = 0; v < 2 * count; v += 2) {
        re += weights[v] * data[at + v] - weights[v + 1] * data[at + v + 1];
        im += weights[v] * data[at + v + 1] + weights[v + 1] * data[at + v];
      }
      sum[2 * unknown] += re;
      sum[2 * unknown + 1] += im;
    });
    return sum;
  };
  const residual = combine(B);
  const size = norm(residual);
  multiplyAdd(A, -1, 1, view(combine(X), 0, 1), view(residual, 0, 1));
  return norm(residual.subarray(0, 2 * plan.eliminated)) / (size || 1);
}

interface SolveJob extends Factor {
  readonly rhs: RightHandSides;
  readonly solution: Float64Array;
}

/** Each thread solves for its own share of the vectors. */
const solveAndRefine = defineTask('solveAndRefine', (job: SolveJob, context): number => {
  const { matrix, rhs, solution } = job;
  const { size } = matrix;
  const [from, to] = shareOf(rhs.count, context);
  const count = to - from;
  if (count === 0) return 0;
  const B = { ...view(rhs.values, 2 * from, rhs.count), unknownOfRow: rhs.unknownOfRow };
  const X = view(solution, 2 * from, rhs.count);
  forEachRow(size, X, (_, at) => solution.fill(0, at, at + 2 * count));
  addRows(size, count, B, X);
  substitute(job, count, X, context.kernels, (share) => context.advance((share * count) / rhs.count));

  let residual = probeResidual(job, count, X, B);
  let R: MatrixView | undefined;
  for (let step = 0, before = Infinity; step < MOST_REFINEMENTS; step++) {
    if (!(residual > GOOD_RESIDUAL && residual < before / 2)) break;
    R ??= view(new Float64Array(2 * count * size), 0, count);
    R.data.fill(0);
    addRows(size, count, B, R);
    multiplyAdd(matrix, -1, count, X, R);
    substitute(job, count, R, context.kernels);
    addRows(size, count, R, X);
    [before, residual] = [residual, probeResidual(job, count, X, B)];
  }
  return residual;
});

/** Writes 1 / √(the largest entry of each row). */
function equilibrate({ size, rowStart, column, values }: SymmetricMatrix, scale: Float64Array): void {
  scale.fill(0);
  for (let row = 0; row < size; row++) {
    let largest = scale[row];
    for (let p = rowStart[row]; p < rowStart[row + 1]; p++) {
      const entry = Math.abs(values[2 * p]) + Math.abs(values[2 * p + 1]);
      if (entry > largest) largest = entry;
      if (entry > scale[column[p]]) scale[column[p]] = entry;
    }
    scale[row] = largest > 0 ? 1 / Math.sqrt(largest) : 1;
  }
}

/** For a matrix [A C; Cᵀ ·] whose last unknowns are kept, the part of −Cᵀ A⁻¹ C from one connected part of A. */
export interface Complement {
  /** Ascending. */
  readonly unknowns: Int32Array;
  /** Each from its diagonal down. */
  readonly columns: readonly Float64Array[];
}

/** Solves a sparse complex symmetric system by a supernodal multifrontal LDLᵀ factorisation. */
export class DirectSolver implements SparseSolver {
  private readonly job: FactorJob;
  private readonly pool: ThreadPool;

  /** Takes its memory once: after new values are put in `matrix`, `factor` uses the same again. */
  constructor(plan: FactorPlan, matrix: SymmetricMatrix, pool: ThreadPool) {
    const slabs = plan.slabLengths.map((length) => pool.allocate(length));
    this.job = {
      plan,
      matrix,
      slabs,
      scale: sharedDoubles(plan.size),
      finished: sharedIntegers(plan.panels.column.length + 1),
    };
    this.pool = pool;
  }

  async factor(onProgress?: OnProgress): Promise<void> {
    equilibrate(this.job.matrix, this.job.scale);
    this.job.finished.fill(0);
    await this.pool.run(factorize, this.job, onProgress);
  }

  /** What the elimination adds among the kept unknowns. It holds until the next `factor`, and the caller may change it. */
  complements(): Complement[] {
    const { plan, slabs } = this.job;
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
    return Math.max(...(await this.pool.run(solveAndRefine, { ...this.job, rhs, solution }, onProgress)));
  }
}
