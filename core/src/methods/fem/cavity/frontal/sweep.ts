import type { DenseAperture } from '../../../../integral/aperture/dense.ts';
import { normOf } from '../../../../numerics/dense.ts';
import type { PanelMatrix } from '../../../../numerics/dense-direct/matrix.ts';
import { addProduct } from '../../../../numerics/dense-direct/multiply.ts';
import { DenseFactor } from '../../../../numerics/dense-direct/solver.ts';
import type { FactorPlan } from '../../../../numerics/direct/plan.ts';
import { DirectSolver } from '../../../../numerics/direct/solver.ts';
import type { ScratchFile } from '../../../../numerics/disk.ts';
import { view } from '../../../../numerics/kernels/kernels.ts';
import { multiplyAdd, type SymmetricMatrix } from '../../../../numerics/sparse/matrix.ts';
import type { OnProgress } from '../../../../numerics/threads.ts';
import { addAperture, addFront, frontOf } from './front.ts';
import type { Slab } from './slabs.ts';
import { dampingForms, formsAt, gatherRows, scatterRows, type OpenSlab, type Workshop } from './workshop.ts';

/** What goes to disk, for the field inside: each slab's matrix, which is then factored again, or its factors too. */
export type Keeping = 'nothing' | 'matrices' | 'factors';

/** How a sweep has served a known solution. */
export interface Trial {
  /** The largest relative residual of the system left at an interface. */
  readonly residual: number;
  /** On the aperture: the solution that was found, less the known one, whose entries are all of size 1. */
  readonly missed: Float64Array;
}

/** Phases that look random, and are the same in every slab. */
function knownAt(unknowns: Int32Array, values: Float64Array): Float64Array {
  unknowns.forEach((unknown, i) => {
    const angle = (Math.PI / 2 ** 31) * Math.imul(unknown ^ 0x5bd1e995, Math.imul(unknown + 1, 0x9e3779b1));
    values[2 * i] = Math.cos(angle);
    values[2 * i + 1] = Math.sin(angle);
  });
  return values;
}

const addTimes = (sign: number, A: SymmetricMatrix, count: number, X: Float64Array, Y: Float64Array): void =>
  multiplyAdd(A, sign, count, view(X, 0, count), view(Y, 0, count));

/**
 * One elimination of a cavity, from its closed end. With the front S from the slabs behind, a slab's matrix is
 * [A + S, C; Cᵀ, D], and it leaves the front D − Cᵀ (A + S)⁻¹ C. The last one, plus B, is the aperture's system.
 */
export class Sweep {
  private readonly workshop: Workshop;
  private readonly damping: number;
  /** Each slab's factors; and one file of their matrices, with where each starts. */
  private readonly factorFiles: ScratchFile[] = [];
  private readonly positions = [0];
  private matrixFile?: ScratchFile;
  private keeping: Keeping = 'nothing';
  private outer!: DenseFactor;

  /** `damping` is a loss tangent that is added to all cells. */
  constructor(workshop: Workshop, damping: number) {
    this.workshop = workshop;
    this.damping = damping;
  }

  /** The load of a known solution, without the damping, is carried along. `B` is tuned. */
  async run(hertz: number, B: DenseAperture, keeping: Keeping, onProgress: OnProgress): Promise<Trial> {
    const { workshop, damping, positions } = this;
    const { system, slabs, memory } = workshop;
    const { pool } = system.engine;
    const forms = formsAt(system, hertz);
    this.keeping = keeping;
    let [front, passed, residual]: [PanelMatrix | undefined, Float64Array, number] = [
      undefined,
      new Float64Array(0),
      0,
    ];
    for (const [index, slab] of slabs.entries()) {
      const { matrix, plan, unknowns, carried } = workshop.open(slab, keeping === 'factors');
      const kept = 2 * plan.eliminated;
      await workshop.assemble(slab, matrix, forms);
      const known = knownAt(unknowns, memory.doubles('fields', 2 * matrix.size));
      const load = memory.doubles('loads', 2 * matrix.size).fill(0);
      addTimes(1, matrix, 1, known, load);
      const size = normOf(load.subarray(kept));
      carried.forEach((unknown, row) => {
        load[2 * unknown] += passed[2 * row];
        load[2 * unknown + 1] += passed[2 * row + 1];
      });
      if (damping !== 0) await workshop.assemble(slab, matrix, dampingForms(system, hertz, damping));
      if (front) addFront(matrix, front, carried);
      if (keeping !== 'nothing')
        pool.disk.write((this.matrixFile ??= pool.disk.create()), positions[index], matrix.values);
      positions[index + 1] = positions[index] + matrix.values.byteLength;

      const solver = this.solverOf(index, plan, matrix);
      await solver.factor((share) => onProgress((index + share) / slabs.length));
      // Each sweep that may be in use at one time ends in its own memory.
      front = frontOf(matrix, plan.eliminated, solver.complements(), memory.poolOf(damping < 0 ? 'twin' : 'front'));
      const inner = memory.doubles('solutions', load.length);
      inner.set(load);
      await solver.apply(1, inner);
      addTimes(-1, matrix, 1, inner.fill(0, kept), load);
      passed = load.slice(kept);
      const left = passed.map((value) => -value);
      await addProduct(front, 1, known.subarray(kept), left, pool);
      residual = Math.max(residual, normOf(left) / (size || 1));
      onProgress((index + 1) / slabs.length);
    }

    const known = knownAt(system.plain.trace.systemOfAperture, memory.doubles('fields', passed.length));
    const found = memory.doubles('loads', passed.length);
    found.set(passed);
    await B.multiplyAdd(1, known, found);
    addAperture(front!, B);
    this.outer = new DenseFactor(front!, pool);
    await this.outer.factor();
    await this.solveAperture(1, found);
    return { residual, missed: found.map((value, at) => value - known[at]) };
  }

  /** Replaces loads on the aperture by their fields there. */
  solveAperture(count: number, values: Float64Array): Promise<void> {
    return this.outer.solve(count, values);
  }

  /** Replaces loads on all unknowns by their fields, out to the aperture and back in. It is unchecked. */
  async solve(count: number, values: Float64Array, onProgress: OnProgress): Promise<void> {
    const { system, slabs, memory } = this.workshop;
    const vectors = (name: string, rows: number): Float64Array => memory.doubles(name, 2 * count * rows);
    for (const [index, slab] of slabs.entries()) {
      if (!this.isLoaded(slab, count, values)) continue;
      const { matrix, unknowns, eliminated, solver } = await this.recall(index);
      const [load, inner] = [vectors('loads', matrix.size), vectors('solutions', matrix.size)];
      gatherRows(count, values, unknowns, load);
      inner.set(load);
      await solver.apply(count, inner);
      addTimes(-1, matrix, count, inner.fill(0, 2 * count * eliminated), load);
      scatterRows(count, load.subarray(2 * count * eliminated), unknowns.subarray(eliminated), values);
      onProgress((index + 1) / slabs.length / 2);
    }

    const { systemOfAperture } = system.plain.trace;
    const outer = vectors('loads', systemOfAperture.length);
    gatherRows(count, values, systemOfAperture, outer);
    await this.solveAperture(count, outer);
    scatterRows(count, outer, systemOfAperture, values);

    for (let index = slabs.length - 1; index >= 0; index--) {
      const { matrix, unknowns, eliminated, solver } = await this.recall(index);
      const [load, fields] = [vectors('loads', matrix.size), vectors('solutions', matrix.size)];
      gatherRows(count, values, unknowns, load);
      fields.set(load);
      addTimes(-1, matrix, count, fields.fill(0, 0, 2 * count * eliminated), load);
      await solver.apply(count, load);
      scatterRows(count, load, unknowns.subarray(0, eliminated), values);
      onProgress(1 - index / slabs.length / 2);
    }
  }

  /** Gives back the disk. */
  forget(): void {
    const { disk } = this.workshop.system.engine.pool;
    for (const file of [...this.factorFiles.splice(0), this.matrixFile]) if (file !== undefined) disk.remove(file);
    this.matrixFile = undefined;
  }

  private isLoaded({ entities, weight, eliminated }: Slab, count: number, values: Float64Array): boolean {
    const { firstDof } = this.workshop.system.plain.space;
    for (let vertex = 0; vertex < eliminated; vertex++) {
      const first = 2 * count * firstDof[entities[vertex]];
      for (let at = first; at < first + 2 * count * weight[vertex]; at++) if (values[at] !== 0) return true;
    }
    return false;
  }

  private async recall(index: number): Promise<OpenSlab & { eliminated: number; solver: DirectSolver }> {
    const { workshop, keeping } = this;
    const { plan, ...slab } = workshop.open(workshop.slabs[index], keeping === 'factors');
    workshop.system.engine.pool.disk.read(this.matrixFile!, this.positions[index], slab.matrix.values);
    const solver = this.solverOf(index, plan, slab.matrix);
    if (keeping !== 'factors') await solver.factor();
    return { ...slab, eliminated: plan.eliminated, solver };
  }

  /** A solver in the memory that all slabs share, and on this slab's own file. */
  private solverOf(index: number, plan: FactorPlan, matrix: SymmetricMatrix): DirectSolver {
    const { memory, system } = this.workshop;
    const file = plan.onDisk ? (this.factorFiles[index] ??= system.engine.pool.disk.create()) : undefined;
    return new DirectSolver(plan, matrix, memory.poolOf('factor', file));
  }
}
