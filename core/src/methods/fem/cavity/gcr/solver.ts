import { DenseAperture } from '../../../../integral/aperture/dense.ts';
import { wavenumberAt } from '../../../../numerics/constants.ts';
import { iterationError } from '../../../../numerics/krylov/failure.ts';
import { Blocks } from '../../../../numerics/krylov/gcr-blocks.ts';
import { solveChecked } from '../../../../numerics/krylov/gcr-checked.ts';
import { Gcr, type BlockOperator, type GcrOptions, type GcrSystem } from '../../../../numerics/krylov/gcr.ts';
import type { RightHandSides } from '../../../../numerics/sparse/solver.ts';
import { sharedDoubles, type OnProgress } from '../../../../numerics/threads.ts';
import type { Fact } from '../../../../results/report.ts';
import type { Solutions } from '../../fields.ts';
import { ConvergenceLog } from '../../solvers/convergence.ts';
import type { SolverRecord } from '../../solvers/way.ts';
import { CavityMatrix, type CavitySolver } from '../solver.ts';
import type { CavitySystem, Structure } from '../structure.ts';
import { ApertureBlock } from './aperture-block.ts';
import { InteriorSolver, productWith, type InteriorPlan } from './interior.ts';
import { describeScheme, remedyFor, titleOfScheme, usesApertureBlock, type Scheme } from './scheme.ts';

export interface GcrPlan extends InteriorPlan {
  readonly scheme: Scheme;
  readonly bases: InteriorPlan['bases'] & { readonly outer: GcrOptions };
  readonly forecast: Fact;
}

/** Hooghiemstra's nested GCR on the whole system, whose blocks are the interior and the aperture. */
export class GcrSolver implements CavitySolver {
  readonly unknowns: Structure;
  readonly tolerance: number;
  private readonly scheme: Scheme;
  private readonly facts: Fact[];
  private readonly lanes: number;
  private readonly local: CavityMatrix;
  private readonly aperture: DenseAperture;
  private readonly blocks: Blocks;
  private readonly apertureBlock?: ApertureBlock;
  private readonly interior?: InteriorSolver;
  private readonly system: GcrSystem;
  private readonly gcr: Gcr;
  private readonly vectors: Float64Array[];
  private readonly log: ConvergenceLog;

  constructor(system: CavitySystem, { scheme, bases, plan, forecast }: GcrPlan) {
    const { pool } = system.engine;
    const { nesting } = (this.scheme = scheme);
    const structure = (this.unknowns = plan ? system.sparse() : system.apertureLast());
    const lanes = (this.lanes = bases.outer.lanes);
    this.tolerance = scheme.outer.tolerance;
    this.facts = [...describeScheme(scheme), forecast];
    this.log = new ConvergenceLog(titleOfScheme(scheme), this.tolerance);
    this.local = new CavityMatrix(structure);
    this.aperture = new DenseAperture(structure.trace.aperture, pool);
    this.gcr = new Gcr(bases.outer, pool);
    this.vectors = [0, 1, 2].map(() => sharedDoubles(2 * lanes * structure.size));

    const A = this.local.matrix;
    const blocks = (this.blocks = new Blocks(A, structure.trace.systemOfAperture, lanes));
    const sparse = { multiply: productWith(A, pool), precondition: blocks.scale };
    this.apertureBlock = usesApertureBlock(scheme) ? new ApertureBlock(blocks, pool) : undefined;
    this.interior = nesting && new InteriorSolver(structure, A, sparse, nesting, { bases, plan });
    const traces = sharedDoubles(2 * lanes * blocks.border.length);
    const multiply: BlockOperator = async (count, X, Y) => {
      await sparse.multiply(count, X, Y);
      traces.set(blocks.gather(count, X));
      const rows = blocks.gather(count, Y);
      await this.aperture.multiplyAdd(count, traces.subarray(0, rows.length), rows);
      blocks.scatter(count, rows, Y);
    };
    const precondition = blocks.preconditioner(scheme.preconditioner, {
      interior: (count, X, Y) => this.interior!.solve(count, X, Y),
      border: (count, X) => this.apertureBlock!.solve(count, X),
    });
    this.system = { multiply, precondition };
  }

  async prepare(hertz: number, onProgress: OnProgress): Promise<void> {
    await this.local.assemble(hertz);
    this.blocks.rescale();
    await this.aperture.tune(wavenumberAt(hertz), (share) => onProgress(share / 2));
    await this.apertureBlock?.factor(this.local.matrix, this.aperture);
    await this.interior?.prepare(hertz, (share) => onProgress((1 + share) / 2));
  }

  async solve(rhs: RightHandSides, solution: Float64Array, onProgress: OnProgress): Promise<number> {
    const { size } = this.unknowns;
    const { values, unknownOfRow } = rhs;
    let worst = 0;
    for (let first = 0; first < rhs.count; first += this.lanes) {
      const count = Math.min(this.lanes, rhs.count - first);
      const [B, X, rest] = this.vectors.map((vectors) => vectors.subarray(0, 2 * count * size));
      B.fill(0);
      for (let row = 0; row < (unknownOfRow?.length ?? size); row++) {
        const unknown = unknownOfRow ? unknownOfRow[row] : row;
        for (let v = 0; unknown >= 0 && v < 2 * count; v++)
          B[2 * count * unknown + v] += values[2 * (rhs.count * row + first) + v];
      }
      const residual = await this.iterate(count, [B, X, rest], (share) =>
        onProgress((first + share * count) / rhs.count),
      );
      worst = Math.max(worst, residual);
      for (let row = 0; row < size; row++)
        for (let v = 0; v < 2 * count; v++) solution[2 * (rhs.count * row + first) + v] = X[2 * count * row + v];
    }
    return worst;
  }

  dissipation(hertz: number, solutions: Solutions): Promise<Float64Array> {
    return this.local.dissipation(hertz, solutions);
  }

  describe(): string {
    return titleOfScheme(this.scheme);
  }

  record(): SolverRecord {
    const { convergence, ...record } = this.log.record();
    const nested = this.interior?.takeCounts();
    return { ...record, facts: this.facts, convergence: convergence && { ...convergence, nested } };
  }

  /** Returns the true residual, or throws. */
  private async iterate(count: number, vectors: Float64Array[], onProgress: OnProgress): Promise<number> {
    const { tolerance, scheme } = this;
    const onStep = (residual: number): void => onProgress(Math.min(1, Math.log(residual) / Math.log(tolerance)));
    const stopping = { tolerance, mostSteps: scheme.outer.steps, onStep };
    const { residuals, fault } = await solveChecked(this.gcr, this.system, count, vectors, stopping);
    this.interior?.clearDisk();
    const [residual, step] = [residuals.at(-1)!, residuals.length - 1];
    if (fault) throw iterationError({ solver: this.describe(), fault, residual, step, tolerance }, remedyFor(scheme));
    this.log.add(residuals);
    return residual;
  }
}
