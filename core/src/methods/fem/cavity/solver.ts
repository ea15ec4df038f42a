import type { Form } from '../../../fem/form.ts';
import { wavenumberAt } from '../../../numerics/constants.ts';
import { BYTES_PER_ENTRY, countEntries, type SymmetricMatrix } from '../../../numerics/sparse/matrix.ts';
import type { RightHandSides } from '../../../numerics/sparse/solver.ts';
import type { OnProgress } from '../../../numerics/threads.ts';
import { dissipationIn } from '../dissipation.ts';
import type { Solutions } from '../fields.ts';
import type { Recording, Way } from '../solvers/way.ts';
import { impedanceForms } from '../volume.ts';
import { WaveMatrix } from '../wave-matrix.ts';
import type { CavitySystem, Structure, Unknowns } from './structure.ts';

/** The system with the interior eliminated, at the prepared frequency. Vectors are over the aperture, laid out [unknown][vector]. */
export interface ReducedSystem {
  /** Replaces loads, in shared memory, by their fields. Returns the relative residual, which the caller must judge. */
  solve(count: number, values: Float64Array): Promise<number>;
  /** The watts that the interior turns into heat under one load and its field. */
  dissipation(load: Float64Array, field: Float64Array): Promise<number>;
}

/** Solves (A + B) x = b, where A is the finite element matrix and B the aperture's. */
export interface CavitySolver extends Recording {
  readonly unknowns: Unknowns;
  prepare(hertz: number, onProgress: OnProgress): Promise<void>;
  /** Returns the relative residual, which the caller must judge. */
  solve(rhs: RightHandSides, solution: Float64Array, onProgress: OnProgress): Promise<number>;
  /** See `dissipationIn`. The frequency need not be the prepared one, which stays prepared. */
  dissipation(hertz: number, solutions: Solutions): Promise<Float64Array>;
  /** For a solver that can answer a load on the aperture without the field behind it. */
  readonly reduced?: ReducedSystem;
  /** For the check of the residual, without figures that change from solve to solve. By default the way's title. */
  describe?(): string;
}

/** Unlike that of an open region, its `bytes` include the matrix: see `matrixBytes`. */
export interface CavityWay extends Way<() => CavitySolver> {
  /** Of each call of `dissipation`, beyond those of a matrix that is kept. */
  readonly lossSeconds?: number;
}

/** Of a `CavityMatrix`: the entries, K and M, and a copy while losses are summed. */
export const matrixBytes = (system: CavitySystem): number =>
  (BYTES_PER_ENTRY + 48) * countEntries(system.layout().graph);

/** The finite element matrix A of a cavity, assembled. */
export class CavityMatrix {
  readonly matrix: SymmetricMatrix;
  private readonly system: CavitySystem;
  private readonly waves: WaveMatrix;

  constructor({ system, local }: Structure) {
    this.system = system;
    this.waves = new WaveMatrix(local, system.interior.volume, system.engine.pool, true, system.shell);
    this.matrix = this.waves.matrix;
  }

  assemble(hertz: number, more: readonly Form[] = []): Promise<void> {
    return this.waves.assemble(hertz, [...impedanceForms(this.system.interior, wavenumberAt(hertz)), ...more]);
  }

  async dissipation(hertz: number, solutions: Solutions): Promise<Float64Array> {
    const { matrix } = this;
    // A solver may need its matrix again.
    const held = matrix.values.slice();
    await this.assemble(hertz);
    const dissipated = dissipationIn(matrix, wavenumberAt(hertz), solutions);
    matrix.values.set(held);
    return dissipated;
  }
}
