import { applyFunctionals, unitCurrentLoads, type Functionals } from '../../../fem/functionals.ts';
import { ApertureWaves } from '../../../integral/aperture/waves.ts';
import { directionsOf, type Wave } from '../../../integral/wave-set.ts';
import { wavenumberAt } from '../../../numerics/constants.ts';
import { diagonalMatrix } from '../../../numerics/dense.ts';
import type { RightHandSides } from '../../../numerics/sparse/solver.ts';
import type { Direction } from '../../../numerics/direction.ts';
import { sharedDoubles, type OnProgress } from '../../../numerics/threads.ts';
import type { Vector } from '../../../numerics/vector.ts';
import type { FieldSet } from '../../../results/dataset.ts';
import type { Powers, Radiator, States } from '../../driven/radiator.ts';
import { totalFieldSets, type Solutions } from '../fields.ts';
import { requireSolved } from '../residual.ts';
import type { Terminals } from '../terminals/place.ts';
import type { CavityPlan } from './cost.ts';
import { ConditionGauge } from './inspection.ts';
import type { CavitySolver } from './solver.ts';
import { balanceLimitOf, type CavityNotes } from './trust.ts';
import { onAperture } from './unroll.ts';

/** Some incident waves at the aperture, laid out [unknown][wave]. */
export interface Response {
  readonly count: number;
  /** The loads b. */
  readonly load: Float64Array;
  readonly traces: Float64Array;
  /** The whole fields, where the solver had to find them. */
  readonly values?: Float64Array;
}

/**
 * The finite element-boundary integral system of a cavity, after Jin and Volakis and, on a cylinder, Kempel and Volakis:
 *
 *     (K − k² M + B) x = b − jkZ₀ Σ I p,
 *
 * with B the aperture's matrix, b the load of a plane wave, and a current I in each terminal p.
 */
export class Cavity implements Radiator<CavityNotes> {
  readonly size: number;
  readonly centres: readonly Vector[];
  readonly broadside: Vector;
  readonly balanceLimit: number;
  private readonly plan: CavityPlan;
  private readonly solver: CavitySolver;
  private readonly waves: ApertureWaves;
  private readonly functionals: Functionals;
  private readonly gauge?: ConditionGauge;
  private condition?: number;
  private prepared = 0;
  private residual = 0;

  constructor(plan: CavityPlan, terminals: Terminals) {
    const { system, way } = (this.plan = plan);
    const { ground } = system.aperture;
    this.solver = way.open();
    const { size, space, trace } = this.solver.unknowns;
    this.size = size;
    this.centres = terminals.centres;
    this.broadside = ground.kind === 'plane' ? ground.frame.z : ground.frame.x;
    this.balanceLimit = balanceLimitOf(ground);
    this.functionals = terminals.on(space);
    if (system.study.matrix.condition) this.gauge = new ConditionGauge(system, this.solver);
    this.waves = new ApertureWaves(trace.aperture, system.highestK, system.engine.pool);
  }

  async prepare(hertz: number, onProgress: OnProgress): Promise<void> {
    if (hertz === this.prepared) return;
    await this.solver.prepare(hertz, onProgress);
    this.prepared = hertz;
    this.condition = await this.gauge?.measure(hertz);
  }

  async solve(hertz: number, onProgress: OnProgress): Promise<States> {
    await this.prepare(hertz, (share) => onProgress(share / 2));
    const rhs = unitCurrentLoads(this.functionals, wavenumberAt(hertz));
    const solutions = await this.solveFor(rhs, (share) => onProgress((1 + share) / 2));
    return { ...solutions, currents: diagonalMatrix(this.centres.map(() => [1, 0])) };
  }

  /** The fields under some waves with the terminals open, and the loads b on the aperture. */
  async illuminate(
    hertz: number,
    waves: readonly Wave[],
    onProgress: OnProgress,
  ): Promise<Solutions & { readonly load: Float64Array }> {
    await this.prepare(hertz, onProgress);
    const load = await this.loadOf(hertz, waves);
    const unknownOfRow = this.solver.unknowns.trace.systemOfAperture;
    return { ...(await this.solveFor({ count: waves.length, values: load, unknownOfRow }, onProgress)), load };
  }

  /** The same, for what is seen from outside. */
  async respond(hertz: number, waves: readonly Wave[], onProgress: OnProgress): Promise<Response> {
    const { reduced } = this.solver;
    if (!reduced) {
      const lit = await this.illuminate(hertz, waves, onProgress);
      return { ...lit, traces: this.traces(lit) };
    }
    await this.prepare(hertz, onProgress);
    const load = await this.loadOf(hertz, waves);
    const [count, traces] = [waves.length, sharedDoubles(load.length)];
    traces.set(load);
    this.judge(await reduced.solve(count, traces));
    return { count, load, traces };
  }

  /** The watts that the response to one wave radiates and loses. */
  async wattsOf(hertz: number, { load, traces, values }: Response): Promise<Record<keyof Powers, number>> {
    const [radiated] = await this.waves.radiatedPower(wavenumberAt(hertz), 1, traces);
    if (!values) return { radiated, dissipated: await this.solver.reduced!.dissipation(load, traces) };
    return { radiated, dissipated: (await this.solver.dissipation(hertz, { count: 1, values }))[0] };
  }

  farFieldOf(hertz: number, { count, traces }: Response, directions: readonly Direction[]): Promise<Float64Array> {
    return this.waves.radiate(wavenumberAt(hertz), count, traces, directions);
  }

  voltages({ count, values }: Solutions): Float64Array {
    return applyFunctionals(this.functionals, -1, count, values);
  }

  async powers(hertz: number, solutions: Solutions): Promise<Powers> {
    const k = wavenumberAt(hertz);
    const dissipated = await this.solver.dissipation(hertz, solutions);
    return { dissipated, radiated: await this.waves.radiatedPower(k, solutions.count, this.traces(solutions)) };
  }

  farField(hertz: number, solutions: Solutions, directions: readonly Direction[]): Promise<Float64Array> {
    return this.waves.radiate(wavenumberAt(hertz), solutions.count, this.traces(solutions), directions);
  }

  fields(hertz: number, solutions: Solutions): Promise<FieldSet[]> {
    const { domain, engine } = this.plan.system;
    return totalFieldSets(domain, this.solver.unknowns.space, solutions, hertz, engine.pool);
  }

  takeNotes(hertz: number): CavityNotes {
    const { residual, solver, plan } = this;
    const condition = hertz === this.prepared ? this.condition : undefined;
    this.residual = 0;
    const how = solver.describe?.() ?? plan.way.title;
    return { hertz, residual, record: solver.record?.(), how, condition, apertureSize: plan.system.aperture.size };
  }

  /** The aperture's part of some solutions. */
  private traces({ count, values }: Solutions): Float64Array {
    return onAperture(this.solver.unknowns.trace, count, values);
  }

  private async loadOf(hertz: number, waves: readonly Wave[]): Promise<Float64Array> {
    const { directions, places } = directionsOf(waves);
    const both = await this.waves.load(wavenumberAt(hertz), directions);
    const load = sharedDoubles((both.length / directions.length / 2) * waves.length);
    for (let row = 0, to = 0; row < both.length; row += 4 * directions.length) {
      for (const place of places) {
        load[to++] = both[row + 2 * place];
        load[to++] = both[row + 2 * place + 1];
      }
    }
    return load;
  }

  private async solveFor(rhs: RightHandSides, onProgress: OnProgress): Promise<Solutions> {
    const values = sharedDoubles(2 * rhs.count * this.size);
    this.judge(await this.solver.solve(rhs, values, onProgress));
    return { count: rhs.count, values };
  }

  private judge(residual: number): void {
    const isFactored = ['direct', 'disk', 'frontal'].includes(this.plan.way.solver);
    requireSolved(residual, isFactored ? undefined : 'Try "solver": "direct".', this.solver.tolerance);
    this.residual = Math.max(this.residual, residual);
  }
}
