import type { Patch } from '../../../fem/patch.ts';
import type { Engine } from '../../../numerics/engine.ts';
import type { SymmetricMatrix } from '../../../numerics/sparse/matrix.ts';
import type { SparseSolver } from '../../../numerics/sparse/solver.ts';
import type { ThreadPool } from '../../../numerics/threads.ts';
import type { Dataset } from '../../../results/dataset.ts';
import type { Fact } from '../../../results/report.ts';
import type { Discretisation } from '../discretisation.ts';
import type { Region } from '../region.ts';
import type { FemStudy } from '../settings.ts';

/** The work of a loop within an iteration, summed over all right-hand sides. */
export interface NestedSteps {
  /** Such as `inner`. */
  readonly name: string;
  readonly solves: number;
  readonly steps: number;
}

/** How some solves of an iteration went. */
export interface Convergence {
  /** For people, such as `BiCG with ILU(0)`. */
  readonly title: string;
  /** Of each solve. */
  readonly steps: readonly number[];
  /** The worst relative residual after 0, 1, 2... steps. */
  readonly residuals: readonly number[];
  readonly nested?: readonly NestedSteps[];
}

/** What a solver has to tell of some solves. */
export interface SolverRecord {
  readonly facts: readonly Fact[];
  /** Such as the residual at each step. */
  readonly datasets: readonly Dataset[];
  /** The residual that an iteration was asked for, which its check is then held to. */
  readonly tolerance?: number;
  readonly convergence?: Convergence;
}

export interface Recording {
  /** Of an iteration. */
  readonly tolerance?: number;
  /** Of the solves since the last call. The journal stores it, so it is plain data. */
  record?(): SolverRecord;
}

/** One way to solve a finite element system, with what it takes beyond the mesh and the assembled matrix. */
export interface Way<Open> {
  /** The value of the study's `solver` that names it. */
  readonly solver: string;
  /** For people, such as `direct, with the factors on disk`. */
  readonly title: string;
  /** Whether `auto` may take it. */
  readonly isAutomatic: boolean;
  readonly bytes: number;
  readonly diskBytes?: number;
  /** Before the first solve at each frequency. */
  readonly seconds: number;
  /** For each right-hand side of a block, with its solution. */
  readonly vectorBytes: number;
  /** The most right-hand sides that gain by being solved together; by default 64 for each thread. */
  readonly mostVectors?: number;
  readonly solveSeconds: (vectors: number) => number;
  /** Makes the solver. */
  readonly open: Open;
  /** Takes the place of `open` once it is known how much memory the study leaves. */
  readonly openWithin?: (spareBytes: number) => Open;
}

export type OpenSparse = (matrix: SymmetricMatrix, pool: ThreadPool) => SparseSolver & Recording;
export type SparseWay = Way<OpenSparse>;

/** A system whose matrix is all sparse, before it is assembled. */
export interface SparseProblem {
  readonly system: Discretisation['system'];
  readonly region: Region;
  readonly cells: readonly Patch[];
  readonly study: FemStudy;
  readonly engine: Engine;
}
