import { SolveError } from '../../errors.ts';
import type { SurfaceSolver } from '../../integral/surface/system.ts';
import { farFields, loadPlaneWaves, waveRule, type WaveSurface } from '../../integral/surface/waves.ts';
import { wavenumberAt } from '../../numerics/constants.ts';
import type { Direction } from '../../numerics/direction.ts';
import type { OnProgress, ThreadPool } from '../../numerics/threads.ts';
import type { FieldSet } from '../../results/dataset.ts';
import { formatFrequency } from '../../wording.ts';
import { Stages } from '../stages.ts';
import type { Cost } from './cost.ts';
import { SurfaceCurrents } from './fields/currents.ts';
import type { Solved } from './extensions.ts';
import type { Equations, Formulation } from './formulation.ts';
import { Hollows } from './checks/hollows.ts';
import { remedyFor, type SurfaceNotes } from './checks/solves.ts';
import type { Interior } from './interior.ts';

/** With this relative error a solution is not handed on. */
const FAILED_ERROR = 0.1;

/** Runs one frequency's part of a stage. */
type RunStage = <T>(name: string, action: (onProgress: OnProgress) => Promise<T>) => Promise<T>;

/** The solutions whose fields are saved: one driven state, or those under the two waves from `incidence`. */
export interface Snapshot {
  readonly hertz: number;
  readonly solved: Solved;
  readonly incidence?: Direction;
}

/** The surface equations of a study, filled, factored and solved at one frequency after another. */
export class SurfaceProblem {
  readonly formulation: Formulation;
  readonly pool: ThreadPool;
  readonly interior?: Interior;
  /** What `fields` was last asked for. */
  snapshot?: Snapshot;
  private readonly cost: Cost;
  private readonly solver: SurfaceSolver;
  private readonly hollows: Hollows;
  private savedAt?: number;
  private latest?: { readonly hertz: number; readonly equations: Equations; readonly surface: WaveSurface };
  private factoredHertz = 0;
  private readonly errors: { hertz: number; error: number }[] = [];

  constructor(formulation: Formulation, cost: Cost, pool: ThreadPool, interior?: Interior) {
    [this.formulation, this.cost, this.pool, this.interior] = [formulation, cost, pool, interior];
    this.solver = cost.solver.scheme.solver(pool);
    this.hollows = new Hollows(formulation, pool);
  }

  /** Without the response of an interior. */
  equationsAt(hertz: number): Equations {
    return this.tune(hertz).equations;
  }

  /** Does nothing if the matrix is factored at that frequency already. */
  factorAt(hertz: number, onProgress: OnProgress): Promise<void> {
    const stages = new Stages<string>(this.cost.factorSeconds, (_, fraction) => onProgress(fraction));
    return this.factorInStages(hertz, (name, action) => stages.run(name, 1, action));
  }

  async factorInStages(hertz: number, run: RunStage): Promise<void> {
    if (this.factoredHertz === hertz) return;
    const { interior, solver } = this;
    this.factoredHertz = 0;
    const coupled = interior && (await run('volume', (p) => interior.couple(hertz, this.equationsAt(hertz), p)));
    await run('fill', (onProgress) => solver.fill(coupled ?? this.equationsAt(hertz).system, onProgress));
    const error = await run('factor', (onProgress) => solver.factor(onProgress));
    if (!(error < FAILED_ERROR)) {
      const problem = `the equations have no reliable solution at ${formatFrequency(hertz)} (relative error ${error.toExponential(1)})`;
      throw new SolveError(problem, { remedy: remedyFor(this.cost.solver) });
    }
    this.errors.push({ hertz, error });
    this.factoredHertz = hertz;
  }

  /**
   * Replaces right-hand sides, in shared memory and laid out [unknown][vector], by their solutions. `directions` are those
   * of the incident waves, if there are any.
   */
  async solve(
    count: number,
    values: Float64Array,
    directions?: readonly Direction[],
    onProgress: OnProgress = () => undefined,
  ): Promise<void> {
    const hertz = this.factoredHertz;
    await this.solver.solve(count, values, onProgress);
    await this.hollows.watch(hertz, this.equationsAt(hertz), { count, values }, directions);
  }

  /** The solutions under the θ and the φ wave from each direction, in the front of `memory`, which is shared. */
  async illuminate(directions: readonly Direction[], memory: Float64Array, onProgress?: OnProgress): Promise<Solved> {
    const { equations, surface } = this.tune(this.factoredHertz);
    const count = 2 * directions.length;
    const values = memory.subarray(0, 2 * count * this.formulation.size).fill(0);
    await loadPlaneWaves(surface, equations.excitations, directions, values, this.pool);
    await this.solve(count, values, directions, onProgress);
    return { count, values };
  }

  /**
   * F of the far field F exp(−jkr) / r, laid out [direction][θ, φ][vector]. If `isPaired`, each direction takes only its
   * own two vectors, as those of `illuminate`.
   */
  farField(
    hertz: number,
    { count, values }: Solved,
    directions: readonly Direction[],
    { isPaired = false, onProgress }: { isPaired?: boolean; onProgress?: OnProgress } = {},
  ): Promise<Float64Array> {
    const { equations, surface } = this.tune(hertz);
    const observations = directions.map((direction, i) => ({ direction, firstField: isPaired ? 2 * i : 0 }));
    const observed = { count, values, observations, fieldCount: isPaired ? 2 : count };
    return farFields(surface, equations.sources[0], observed, this.pool, onProgress);
  }

  /** Of one driven state, or of the two solutions under the waves from `incidence`. */
  async fields(hertz: number, solved: Solved, incidence?: Direction): Promise<FieldSet[]> {
    this.snapshot = { hertz, solved, incidence };
    this.savedAt = hertz;
    const { formulation, interior } = this;
    const outside = new SurfaceCurrents(formulation, this.equationsAt(hertz).sources, solved);
    if (!interior) return outside.fieldSets();
    const { count, values, currents } = solved;
    const own = values.subarray(2 * count * formulation.size);
    const inner = own.length > 0 ? own : await interior.recover(count, values, currents);
    return interior.fields(hertz, inner, outside);
  }

  /** On the solves since the last call. */
  takeNotes(): SurfaceNotes {
    const { allowedError, isCompressed } = this.cost.solver;
    const { savedAt } = this;
    this.savedAt = undefined;
    return {
      solver: { allowedError, isCompressed },
      errors: this.errors.splice(0),
      hollows: this.hollows.takeRatios(),
      savedAt,
      interior: this.interior?.takeNotes(this.factoredHertz),
    };
  }

  private tune(hertz: number): NonNullable<SurfaceProblem['latest']> {
    if (this.latest?.hertz === hertz) return this.latest;
    const { boundaries, order } = this.formulation;
    const [k, { triangles }] = [wavenumberAt(hertz), boundaries];
    const rule = this.cost.solver.scheme.rule ?? waveRule(triangles, order, k);
    return (this.latest = { hertz, equations: this.formulation.at(hertz), surface: { triangles, order, k, rule } });
  }
}
