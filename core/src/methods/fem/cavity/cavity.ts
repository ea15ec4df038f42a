import { applyFunctionals, unitCurrentLoads, type Functionals } from '../../../fem/functionals.ts';
import { GridAperture } from '../../../integral/aperture/convolution.ts';
import { DenseAperture } from '../../../integral/aperture/dense.ts';
import { ApertureWaves } from '../../../integral/aperture/waves.ts';
import { wavenumberAt } from '../../../numerics/constants.ts';
import { diagonalMatrix } from '../../../numerics/dense.ts';
import type { RightHandSides } from '../../../numerics/sparse/solver.ts';
import type { Direction } from '../../../numerics/direction.ts';
import { sharedDoubles, type OnProgress, type ThreadPool } from '../../../numerics/threads.ts';
import type { Vector } from '../../../numerics/vector.ts';
import type { FieldSet } from '../../../results/dataset.ts';
import type { Powers, Radiator, States } from '../../driven/radiator.ts';
import type { Review } from '../../method.ts';
import { dissipationIn } from '../dissipation.ts';
import { totalFieldSets, type Solutions } from '../fields.ts';
import { requireSolved } from '../residual.ts';
import type { Terminals } from '../terminals/place.ts';
import { impedanceForms } from '../volume.ts';
import { WaveMatrix } from '../wave-matrix.ts';
import type { CavityPlan } from './cost.ts';
import { BorderedSolver, type CavitySolver } from './direct.ts';
import type { CavityDomain } from './domain.ts';
import { IterativeSolver } from './iterative.ts';
import { balanceLimitOf, reviewSolves } from './trust.ts';
import { onAperture } from './unroll.ts';

/**
 * The finite element-boundary integral system of a cavity, after Jin and Volakis and, on a cylinder, Kempel and Volakis:
 *
 *     (K − k² M + B) x = b − jkZ₀ Σ I p,
 *
 * with B the aperture's matrix, b the load of a plane wave, and a current I in each terminal p.
 */
export class Cavity implements Radiator {
  readonly size: number;
  readonly centres: readonly Vector[];
  readonly broadside: Vector;
  readonly balanceLimit: number;
  private readonly domain: CavityDomain;
  private readonly plan: CavityPlan;
  private readonly pool: ThreadPool;
  private readonly local: WaveMatrix;
  private readonly solver: CavitySolver;
  private readonly waves: ApertureWaves;
  private readonly functionals: Functionals;
  private prepared = 0;
  private residual = 0;

  constructor(domain: CavityDomain, plan: CavityPlan, terminals: Terminals, pool: ThreadPool) {
    const { structure, grid } = (this.plan = plan);
    const { aperture } = structure.trace;
    const { ground } = aperture;
    this.domain = domain;
    this.pool = pool;
    this.size = structure.local.size;
    this.centres = terminals.centres;
    this.broadside = ground.kind === 'plane' ? ground.frame.z : ground.frame.x;
    this.balanceLimit = balanceLimitOf(ground);
    this.functionals = terminals.on(structure.local.spaces[0]);
    this.local = new WaveMatrix(structure.local, structure.interior.volume, pool, true, plan.shell);
    this.waves = new ApertureWaves(aperture, plan.highestK, pool);
    if (plan.solver === 'direct') this.solver = new BorderedSolver(structure, this.local, pool);
    else {
      const matrix = grid ? new GridAperture(aperture, grid, pool) : new DenseAperture(aperture, pool);
      this.solver = new IterativeSolver(structure, this.local, matrix, pool);
    }
  }

  async prepare(hertz: number, onProgress: OnProgress): Promise<void> {
    if (hertz !== this.prepared) await this.solver.prepare(hertz, onProgress);
    this.prepared = hertz;
  }

  async solve(hertz: number, onProgress: OnProgress): Promise<States> {
    await this.prepare(hertz, (share) => onProgress(share / 2));
    const rhs = unitCurrentLoads(this.functionals, wavenumberAt(hertz));
    const solutions = await this.solveFor(rhs, (share) => onProgress((1 + share) / 2));
    return { ...solutions, currents: diagonalMatrix(this.centres.map(() => [1, 0])) };
  }

  /** The fields under both polarisations from each direction with the terminals open, and the loads b on the aperture. */
  async illuminate(
    hertz: number,
    directions: readonly Direction[],
    onProgress: OnProgress,
  ): Promise<Solutions & { readonly load: Float64Array }> {
    await this.prepare(hertz, onProgress);
    const load = await this.waves.load(wavenumberAt(hertz), directions);
    const unknownOfRow = this.plan.structure.trace.systemOfAperture;
    return { ...(await this.solveFor({ count: 2 * directions.length, values: load, unknownOfRow }, onProgress)), load };
  }

  voltages({ count, values }: Solutions): Float64Array {
    return applyFunctionals(this.functionals, -1, count, values);
  }

  async powers(hertz: number, solutions: Solutions): Promise<Powers> {
    const k = wavenumberAt(hertz);
    const { matrix } = this.local;
    // The solver may need its matrix again, to refine.
    const factored = matrix.values.slice();
    await this.local.assemble(hertz, impedanceForms(this.plan.structure.interior, k));
    const dissipated = dissipationIn(matrix, k, solutions);
    matrix.values.set(factored);
    return { dissipated, radiated: await this.waves.radiatedPower(k, solutions.count, this.traces(solutions)) };
  }

  farField(hertz: number, solutions: Solutions, directions: readonly Direction[]): Promise<Float64Array> {
    return this.waves.radiate(wavenumberAt(hertz), solutions.count, this.traces(solutions), directions);
  }

  fields(hertz: number, solutions: Solutions): Promise<FieldSet[]> {
    return totalFieldSets(this.domain, this.plan.structure.local.spaces[0], solutions, hertz, this.pool);
  }

  review(): Review {
    return reviewSolves(this.residual, this.plan, this.solver.work);
  }

  /** The aperture's part of some solutions. */
  traces({ count, values }: Solutions): Float64Array {
    return onAperture(this.plan.structure.trace, count, values);
  }

  private async solveFor(rhs: RightHandSides, onProgress: OnProgress): Promise<Solutions> {
    const values = sharedDoubles(2 * rhs.count * this.size);
    const residual = await this.solver.solve(rhs, values, onProgress);
    requireSolved(residual, this.plan.solver === 'direct' ? undefined : 'Try "solver": "direct".');
    this.residual = Math.max(this.residual, residual);
    return { count: rhs.count, values };
  }
}
