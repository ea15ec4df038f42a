import { applyFunctionals, type Functionals } from '../../../fem/functionals.ts';
import type { SurfaceSystem } from '../../../integral/surface/system.ts';
import { FREE_SPACE_IMPEDANCE, wavenumberAt } from '../../../numerics/constants.ts';
import { addScaled, normOf } from '../../../numerics/dense.ts';
import { DirectSolver, type Complement } from '../../../numerics/direct/solver.ts';
import { view } from '../../../numerics/kernels/kernels.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { multiplyAdd } from '../../../numerics/sparse/matrix.ts';
import { sharedDoubles, type OnProgress, type ThreadPool } from '../../../numerics/threads.ts';
import type { Vector } from '../../../numerics/vector.ts';
import type { FieldSet } from '../../../results/dataset.ts';
import type { SurfaceCurrents } from '../../mom/fields/currents.ts';
import type { Equations } from '../../mom/formulation.ts';
import type { Interior } from '../../mom/interior.ts';
import { dissipationIn } from '../dissipation.ts';
import type { SolveNotes } from '../notes.ts';
import { requireSolved } from '../residual.ts';
import type { Terminals } from '../terminals/place.ts';
import { impedanceForms } from '../volume.ts';
import { WaveMatrix } from '../wave-matrix.ts';
import { addCoupling, outsideOf, skinTerms } from './coupling.ts';
import type { ExactDomain } from './domain.ts';
import { exactFieldSets } from './fields.ts';
import { addProduct, blockOf } from './response.ts';
import type { Structure } from './structure.ts';

/**
 * The total field x of a volume behind a surface with the unknowns y (see coupling.ts):
 *
 *     A x = f + jk C y,      Z y + Cᵀ x = b.
 *
 * Eliminating x leaves the surface the matrix Z + jk Cᵀ A⁻¹ C and the right-hand side b − Cᵀ A⁻¹ f.
 */
export class CoupledVolume implements Interior {
  readonly size: number;
  readonly terminals: readonly number[];
  readonly centres: readonly Vector[];
  private readonly domain: ExactDomain;
  private readonly structure: Structure;
  private readonly pool: ThreadPool;
  private readonly wave: WaveMatrix;
  private readonly solver: DirectSolver;
  private readonly functionals: Functionals;
  private k = 0;
  private residual = 0;

  constructor(domain: ExactDomain, structure: Structure, terminals: Terminals, pool: ThreadPool, isSwept: boolean) {
    const { numbering, interior, plan } = (this.structure = structure);
    this.size = plan.eliminated;
    this.terminals = terminals.positions;
    this.centres = terminals.centres;
    this.domain = domain;
    this.pool = pool;
    this.wave = new WaveMatrix(numbering, interior.volume, pool, isSwept);
    this.solver = new DirectSolver(plan, this.wave.matrix, pool);
    this.functionals = terminals.on(numbering.spaces[0]);
  }

  async couple(hertz: number, equations: Equations, onProgress: OnProgress): Promise<SurfaceSystem> {
    const { structure, wave, solver } = this;
    const { boundaries } = this.domain;
    const [{ system }, outside] = [equations, outsideOf(equations)];
    const k = (this.k = wavenumberAt(hertz));
    await wave.assemble(hertz, impedanceForms(structure.interior, k), (share) => onProgress(0.3 * share));
    addCoupling(wave.matrix, structure, boundaries, system.order, outside, k);
    await solver.factor((share) => onProgress(0.3 + 0.7 * share));
    const complements = solver.complements();
    await this.probe(complements);
    return {
      ...system,
      local: [...system.local, ...skinTerms(structure, boundaries, outside, k)],
      extra: [...system.extra, ...complements.map((complement) => blockOf(complement, structure, k))],
    };
  }

  async load(count: number, currents: Float64Array, rightHandSides: Float64Array): Promise<void> {
    const sent = this.times(count, await this.solveFor(count, this.loadsOf(count, currents)));
    this.structure.kept.forEach((unknown, index) =>
      addScaled(count, -1 / this.k, 0, sent, count * (this.size + index), rightHandSides, count * unknown),
    );
  }

  async recover(count: number, surface: Float64Array, currents?: Float64Array): Promise<Float64Array> {
    const loads = this.loadsOf(count, currents);
    const y = new Float64Array(loads.length);
    this.structure.kept.forEach((unknown, index) =>
      addScaled(count, 0, 1, surface, count * unknown, y, count * (this.size + index)),
    );
    multiplyAdd(this.wave.matrix, 1, count, view(y, 0, count), view(loads, 0, count));
    return (await this.solveFor(count, loads)).subarray(0, 2 * count * this.size);
  }

  voltages(count: number, values: Float64Array): Float64Array {
    return applyFunctionals(this.functionals, -1, count, values);
  }

  async dissipated(hertz: number, count: number, values: Float64Array): Promise<Float64Array> {
    const k = wavenumberAt(hertz);
    const { matrix } = this.wave;
    // The solver needs its matrix again.
    const factored = matrix.values.slice();
    await this.wave.assemble(hertz, impedanceForms(this.structure.interior, k));
    const dissipated = dissipationIn(matrix, k, { count, values });
    matrix.values.set(factored);
    return dissipated;
  }

  fields(hertz: number, values: Float64Array, outside: SurfaceCurrents): Promise<FieldSet[]> {
    return exactFieldSets(this.domain, this.structure.numbering.spaces[0], values, outside, hertz, this.pool);
  }

  takeNotes(hertz: number): SolveNotes {
    const { residual } = this;
    this.residual = 0;
    return { hertz, residual };
  }

  /** f = −jkZ₀ Σ I p. */
  private loadsOf(count: number, currents?: Float64Array): Float64Array {
    const { start, unknowns, weights } = this.functionals;
    const loads = sharedDoubles(2 * count * this.structure.plan.size);
    const factor = -this.k * FREE_SPACE_IMPEDANCE;
    for (let terminal = 0; currents && terminal < this.functionals.count; terminal++) {
      for (let p = start[terminal]; p < start[terminal + 1]; p++)
        addScaled(count, 0, factor * weights[p], currents, count * terminal, loads, count * unknowns[p]);
    }
    return loads;
  }

  /** The whole matrix times some vectors: k C y from the surface's part of them, and k Cᵀ x from the volume's. */
  private times(count: number, vectors: Float64Array): Float64Array {
    const product = sharedDoubles(vectors.length);
    multiplyAdd(this.wave.matrix, 1, count, view(vectors, 0, count), view(product, 0, count));
    return product;
  }

  private async solveFor(count: number, values: Float64Array): Promise<Float64Array> {
    const solution = sharedDoubles(values.length);
    this.accept(await this.solver.solve({ count, values }, solution));
    return solution;
  }

  /** The complements are not refined as solutions are, so they are held against a refined one. */
  private async probe(complements: readonly Complement[]): Promise<void> {
    const random = seededRandom(1);
    const y = new Float64Array(2 * this.structure.plan.size).map((_, at) => (at < 2 * this.size ? 0 : random() - 0.5));
    const difference = this.times(1, await this.solveFor(1, this.times(1, y)));
    const size = normOf(difference.subarray(2 * this.size));
    addProduct(complements, y, difference);
    this.accept(normOf(difference.subarray(2 * this.size)) / (size || 1));
  }

  private accept(residual: number): void {
    requireSolved(residual);
    this.residual = Math.max(this.residual, residual);
  }
}
