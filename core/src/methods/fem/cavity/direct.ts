import { DenseAperture } from '../../../integral/aperture/dense.ts';
import { wavenumberAt } from '../../../numerics/constants.ts';
import { DirectSolver } from '../../../numerics/direct/solver.ts';
import type { RightHandSides } from '../../../numerics/sparse/solver.ts';
import { matrixOfGraph, type SymmetricMatrix } from '../../../numerics/sparse/matrix.ts';
import type { OnProgress, ThreadPool } from '../../../numerics/threads.ts';
import { impedanceForms } from '../volume.ts';
import type { WaveMatrix } from '../wave-matrix.ts';
import { joinBlocks } from './bordered.ts';
import type { Structure } from './structure.ts';

/** The steps of an iteration so far, and the solves that took them. */
export interface Work {
  steps: number;
  solves: number;
}

/** A way to solve (A + B) x = b, where A is the finite element matrix and B the aperture's. */
export interface CavitySolver {
  readonly work?: Work;
  prepare(hertz: number, onProgress: OnProgress): Promise<void>;
  /** Returns the relative residual, which the caller must judge. */
  solve(rhs: RightHandSides, solution: Float64Array, onProgress: OnProgress): Promise<number>;
}

/** One factorisation with the aperture's unknowns last, which then serves every port and every wave. */
export class BorderedSolver implements CavitySolver {
  private readonly structure: Structure;
  private readonly local: WaveMatrix;
  private readonly aperture: DenseAperture;
  private readonly whole: SymmetricMatrix;
  private readonly solver: DirectSolver;

  constructor(structure: Structure, local: WaveMatrix, pool: ThreadPool) {
    this.structure = structure;
    this.local = local;
    this.aperture = new DenseAperture(structure.trace.aperture, pool);
    this.whole = matrixOfGraph(structure.graph, structure.local.firstUnknown);
    this.solver = new DirectSolver(structure.plan, this.whole, pool);
  }

  async prepare(hertz: number, onProgress: OnProgress): Promise<void> {
    const { interior, trace } = this.structure;
    const k = wavenumberAt(hertz);
    await this.local.assemble(hertz, impedanceForms(interior, k));
    await this.aperture.tune(k, (share) => onProgress(share / 2));
    joinBlocks(this.whole, this.local.matrix, this.aperture, trace.systemOfAperture);
    await this.solver.factor((share) => onProgress((1 + share) / 2));
  }

  solve(rhs: RightHandSides, solution: Float64Array, onProgress: OnProgress): Promise<number> {
    return this.solver.solve(rhs, solution, onProgress);
  }
}
