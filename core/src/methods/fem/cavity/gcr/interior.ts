import { assemble } from '../../../../fem/assemble.ts';
import { ElementProduct } from '../../../../fem/element-product.ts';
import { mass, type Form } from '../../../../fem/form.ts';
import type { Patch } from '../../../../fem/patch.ts';
import type { Space } from '../../../../fem/space.ts';
import { multiply, scale, type Complex } from '../../../../numerics/complex.ts';
import { wavenumberAt } from '../../../../numerics/constants.ts';
import type { FactorPlan } from '../../../../numerics/direct/plan.ts';
import { DirectSolver } from '../../../../numerics/direct/solver.ts';
import { clearRows } from '../../../../numerics/krylov/gcr-blocks.ts';
import { Gcr, type BlockOperator, type GcrOptions, type GcrSystem } from '../../../../numerics/krylov/gcr.ts';
import { Preconditioner } from '../../../../numerics/preconditioners/preconditioner.ts';
import type { SymmetricMatrix } from '../../../../numerics/sparse/matrix.ts';
import { SparseProduct } from '../../../../numerics/sparse/product.ts';
import { shareIntegers, type OnProgress, type ThreadPool } from '../../../../numerics/threads.ts';
import type { NestedSteps } from '../../solvers/way.ts';
import { byMaterial, impedanceForms, volumeTerms, type Interior } from '../../volume.ts';
import type { CavitySystem, Structure } from '../structure.ts';
import { factorOfShift, type Loop, type Nesting } from './scheme.ts';

/** The forms of K − z k² M, with the lossy surfaces as they are. */
export function shiftedForms(
  { interior, shell }: Pick<CavitySystem, 'interior' | 'shell'>,
  hertz: number,
  z: Complex,
): Form[] {
  const k = wavenumberAt(hertz);
  const factor = scale(z, -k * k);
  const volumes = interior.volume.whole.map((volume) => {
    const shifted = byMaterial(volume, hertz, ({ epsilon }) => epsilon.map((entry) => multiply(entry, factor)));
    return { patch: volume.patch, terms: [volumeTerms(volume, hertz)[0], mass(shifted)], shell };
  });
  return [...volumes, ...impedanceForms(interior, k)];
}

export const patchesWithin = (interior: Interior): Patch[] =>
  [...interior.volume.whole, ...impedanceForms(interior, 1)].map(({ patch }) => patch);

export function productWith(A: SymmetricMatrix, pool: ThreadPool): BlockOperator {
  const product = new SparseProduct(A, pool);
  return (count, X, Y) => product.multiplyAdd(1, count, X, Y.fill(0));
}

export interface InteriorPlan {
  /** Of each loop that there is. */
  readonly bases: { readonly middle?: GcrOptions; readonly inner?: GcrOptions };
  /** For a factored inner solve. */
  readonly plan?: FactorPlan;
}

/** A loop within another, which ends at its tolerance or its cap, and counts its work. */
class NestedLoop {
  solves = 0;
  steps = 0;
  readonly gcr: Gcr;
  private readonly system: GcrSystem;
  private readonly limits: Loop;

  constructor(system: GcrSystem, limits: Loop, options: GcrOptions, pool: ThreadPool) {
    this.gcr = new Gcr(options, pool);
    this.system = system;
    this.limits = limits;
  }

  readonly solve: BlockOperator = async (count, B, X) => {
    const stopping = { tolerance: this.limits.tolerance, mostSteps: this.limits.steps };
    for (const steps of (await this.gcr.solve(this.system, count, B, X, stopping)).steps) {
      this.solves += Number(steps > 0);
      this.steps += steps;
    }
  };
}

/**
 * Solves with the interior block A₁₁, or with the shifted operator M₂ in its place. Vectors keep the length of the whole
 * system and are zero on the aperture, so M₂ has the structure of A, with the identity in the aperture's rows.
 */
export class InteriorSolver {
  readonly solve: BlockOperator;
  private readonly loops: { middle?: NestedLoop; inner?: NestedLoop } = {};
  private readonly structure: Structure;
  private readonly z: Complex;
  /** Without the aperture's unknowns. */
  private readonly space: Space;
  private readonly M2?: SymmetricMatrix;
  private readonly elements?: ElementProduct;
  private readonly factors?: Pick<DirectSolver, 'factor'>;

  /** `sparse` has the product with the finite element matrix A, and the scaling that stands for no preconditioner. */
  constructor(
    structure: Structure,
    A: SymmetricMatrix,
    sparse: Required<GcrSystem>,
    { shift, middle, inner }: Nesting,
    { bases, plan }: InteriorPlan,
  ) {
    const { system, space, trace, size } = (this.structure = structure);
    const { pool } = system.engine;
    this.z = factorOfShift(shift);
    const firstDof = shareIntegers(space.firstDof.map((dof, entity) => (trace.space.firstDof[entity] < 0 ? dof : -1)));
    this.space = { ...space, firstDof };
    const assembled = (): SymmetricMatrix => this.M2 ?? { ...A, values: pool.allocate(A.values.length) };

    if (plan) {
      const factors = (this.factors = new DirectSolver(plan, (this.M2 = assembled()), pool));
      this.solve = (count, X, Y) => {
        Y.set(X);
        return factors.apply(count, Y);
      };
    } else {
      let { precondition } = sparse;
      if (inner.solver === 'ilu') {
        // Without the loss of a shift, plain ILU(0) is unstable.
        const choice = { name: shift ? 'ilu' : 'shifted-ilu', blockSize: 1, blocks: 1 } as const;
        const ilu = (this.factors = new Preconditioner((this.M2 = assembled()), structure.local, choice, pool));
        precondition = (count, R, Z) => ilu.apply(count, R, Z);
      }
      if (inner.product === 'elements')
        this.elements = new ElementProduct(patchesWithin(system.interior), this.space, size, pool);
      const multiply = this.elements?.multiply.bind(this.elements) ?? productWith((this.M2 = assembled()), pool);
      this.solve = (this.loops.inner = new NestedLoop({ multiply, precondition }, inner, bases.inner!, pool)).solve;
    }

    if (!middle) return;
    const multiply: BlockOperator = async (count, X, Y) => {
      await sparse.multiply(count, X, Y);
      clearRows(trace.systemOfAperture, count, Y);
    };
    this.loops.middle = new NestedLoop({ multiply, precondition: this.solve }, middle, bases.middle!, pool);
    this.solve = this.loops.middle.solve;
  }

  async prepare(hertz: number, onProgress: OnProgress): Promise<void> {
    const { M2, structure } = this;
    const forms = shiftedForms(structure.system, hertz, this.z);
    await this.elements?.integrate(forms);
    if (!M2) return;
    M2.values.fill(0);
    await assemble(structure.system.engine.pool, M2, [this.space], forms);
    for (const unknown of structure.trace.systemOfAperture) M2.values[2 * M2.rowStart[unknown]] = 1;
    await this.factors?.factor(onProgress);
  }

  /** Of the solves since the last call. */
  takeCounts(): NestedSteps[] {
    return Object.entries(this.loops).map(([name, loop]) => {
      const { solves, steps } = loop;
      loop.solves = loop.steps = 0;
      return { name, solves, steps };
    });
  }

  clearDisk(): void {
    for (const { gcr } of Object.values(this.loops)) gcr.clearDisk();
  }
}
