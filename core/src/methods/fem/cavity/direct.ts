import { denseCost } from '../../../integral/aperture/cost.ts';
import { DenseAperture } from '../../../integral/aperture/dense.ts';
import { wavenumberAt } from '../../../numerics/constants.ts';
import { panelBytes } from '../../../numerics/dense-direct/matrix.ts';
import { denseFlops } from '../../../numerics/dense-direct/solver.ts';
import type { Engine } from '../../../numerics/engine.ts';
import { BYTES_PER_ENTRY, countEntries, matrixOfGraph, type SymmetricMatrix } from '../../../numerics/sparse/matrix.ts';
import type { RightHandSides, SparseSolver } from '../../../numerics/sparse/solver.ts';
import { LONGEST_ARRAY, type OnProgress } from '../../../numerics/threads.ts';
import type { Solutions } from '../fields.ts';
import { storageWays } from '../solvers/direct.ts';
import type { OpenSparse, Recording, SolverRecord } from '../solvers/way.ts';
import { joinBlocks } from './bordered.ts';
import { CavityMatrix, matrixBytes, type CavitySolver, type CavityWay } from './solver.ts';
import type { CavitySystem, Structure } from './structure.ts';

/** The whole matrix of a cavity, with the aperture's dense block in place. */
export class BorderedMatrix {
  readonly local: CavityMatrix;
  readonly whole: SymmetricMatrix;
  private readonly aperture: DenseAperture;
  private readonly systemOfAperture: Int32Array;

  constructor(structure: Structure) {
    const { system, local, trace } = structure;
    this.local = new CavityMatrix(structure);
    this.whole = matrixOfGraph(system.borderedGraph(), local.firstUnknown);
    this.aperture = new DenseAperture(trace.aperture, system.engine.pool);
    this.systemOfAperture = trace.systemOfAperture;
  }

  async assemble(hertz: number, onProgress: OnProgress): Promise<void> {
    await this.local.assemble(hertz);
    await this.aperture.tune(wavenumberAt(hertz), onProgress);
    joinBlocks(this.whole, this.local.matrix, this.aperture, this.systemOfAperture);
  }
}

/** Any sparse solver on the whole matrix. */
export class BorderedSolver implements CavitySolver {
  readonly unknowns: Structure;
  readonly tolerance?: number;
  private readonly matrix: BorderedMatrix;
  private readonly solver: SparseSolver & Recording;

  constructor(structure: Structure, open: (whole: SymmetricMatrix) => SparseSolver & Recording) {
    this.unknowns = structure;
    this.matrix = new BorderedMatrix(structure);
    this.solver = open(this.matrix.whole);
    this.tolerance = this.solver.tolerance;
  }

  async prepare(hertz: number, onProgress: OnProgress): Promise<void> {
    await this.matrix.assemble(hertz, (share) => onProgress(share / 2));
    await this.solver.factor((share) => onProgress((1 + share) / 2));
  }

  solve(rhs: RightHandSides, solution: Float64Array, onProgress: OnProgress): Promise<number> {
    return this.solver.solve(rhs, solution, onProgress);
  }

  dissipation(hertz: number, solutions: Solutions): Promise<Float64Array> {
    return this.matrix.local.dissipation(hertz, solutions);
  }

  record(): SolverRecord {
    return this.solver.record?.() ?? { facts: [], datasets: [] };
  }
}

/** What a `BorderedMatrix` takes, and its entries. */
export function borderedCost(system: CavitySystem): { bytes: number; seconds: number; entries: number } {
  const { bytes, seconds } = denseCost(system.aperture, system.highestK, system.engine);
  const entries = countEntries(system.layout().graph) + system.aperture.size ** 2 / 2;
  return {
    bytes: 2 * entries > LONGEST_ARRAY ? Infinity : matrixBytes(system) + bytes + (BYTES_PER_ENTRY + 8) * entries,
    seconds,
    entries,
  };
}

export const factorSeconds = (flops: number, entries: number, { gemmRate, pool }: Engine): number =>
  (flops / (0.7 * gemmRate) + 3e-8 * entries) / pool.threadCount;

/** A few vectors go at the speed of memory, and a block at that of the products. */
export const substituteSeconds = (entries: number, vectors: number, { gemmRate, pool }: Engine): number =>
  1e-8 * entries + (16 * vectors * entries) / (0.5 * gemmRate * pool.threadCount);

/** One factorisation with the aperture's unknowns last, which then serves every port and every wave. */
export function directWays(system: CavitySystem): CavityWay[] {
  const { engine, study, size } = system;
  const whole = borderedCost(system);
  const f = system.aperture.size;
  if (whole.bytes > engine.memoryLimit) {
    // Not worth a plan: no factorisation is smaller or quicker than that of the aperture's block.
    const open = (): never => {
      throw new Error('This way does not fit');
    };
    const least = {
      bytes: whole.bytes + panelBytes(f, true),
      seconds: whole.seconds + factorSeconds(denseFlops(f, true), f * f, engine),
    };
    return ['direct', 'disk'].map((solver) => ({
      solver,
      title: solver,
      isAutomatic: true,
      ...least,
      vectorBytes: 0,
      solveSeconds: () => 0,
      open,
    }));
  }
  const structure = system.bordered();
  const bordering = (open: OpenSparse) => () => new BorderedSolver(structure, (matrix) => open(matrix, engine.pool));
  return storageWays(structure.plan, whole.entries, study, engine).map(({ open, openWithin, ...way }) => ({
    ...way,
    bytes: way.bytes + whole.bytes,
    seconds: way.seconds + whole.seconds,
    // The last block awaits the collector.
    vectorBytes: way.vectorBytes + 16 * (size + 2 * f),
    open: bordering(open),
    openWithin: openWithin && ((spareBytes) => bordering(openWithin(spareBytes))),
  }));
}
