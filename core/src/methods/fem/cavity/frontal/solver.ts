import { DenseAperture } from '../../../../integral/aperture/dense.ts';
import { FREE_SPACE_IMPEDANCE, wavenumberAt } from '../../../../numerics/constants.ts';
import { innerProduct, normOf } from '../../../../numerics/dense.ts';
import type { RightHandSides } from '../../../../numerics/sparse/solver.ts';
import { sharedDoubles, type OnProgress } from '../../../../numerics/threads.ts';
import { noticeFact } from '../../../../results/report.ts';
import { formatFrequency } from '../../../../wording.ts';
import type { Solutions } from '../../fields.ts';
import type { SolverRecord } from '../../solvers/way.ts';
import type { CavitySolver, ReducedSystem } from '../solver.ts';
import type { Unknowns } from '../structure.ts';
import { Sweep, type Keeping } from './sweep.ts';
import { formsAt, hasLoss, type Workshop } from './workshop.ts';

/** A larger error of the known solution is taken for a resonance. */
const GOOD_ERROR = 1e-8;
/** Rounding then costs about 1e-16 over this, and the damping itself its square times that of the cavity's Q. */
const DAMPING = 1e-7;

/**
 * The frontal solver of Jin, Liu, Lou and Liang. Each front is that of the cavity shorted at an interface, which without
 * loss has resonances that the open cavity lacks. At one, the sweep is made twice more, with a slight loss and with the
 * same gain. Neither can resonate, and the mean of their solutions is right to the second order.
 */
export class FrontalSolver implements CavitySolver {
  readonly unknowns: Unknowns;
  readonly reduced: ReducedSystem;
  private readonly workshop: Workshop;
  private readonly aperture: DenseAperture;
  private readonly keeping: Exclude<Keeping, 'nothing'>;
  private readonly isInteriorWanted: (hertz: number) => boolean;
  private readonly plain: readonly Sweep[];
  private readonly damped: readonly Sweep[];
  private prepared = { hertz: 0, sweeps: [] as readonly Sweep[], error: 0, hasInterior: false };
  private readonly resonances = new Set<number>();

  constructor(workshop: Workshop, keeping: FrontalSolver['keeping'], isInteriorWanted: (hertz: number) => boolean) {
    const { plain, aperture, engine } = workshop.system;
    this.unknowns = plain;
    this.workshop = workshop;
    this.keeping = keeping;
    this.isInteriorWanted = isInteriorWanted;
    this.aperture = new DenseAperture(aperture, engine.pool);
    this.plain = [new Sweep(workshop, 0)];
    this.damped = [DAMPING, -DAMPING].map((damping) => new Sweep(workshop, damping));
    this.reduced = {
      solve: (count, values) =>
        this.average(values, async (sweep, own) => {
          await sweep.solveAperture(count, own);
          return 0;
        }),
      dissipation: (load, field) => this.lossBehind(load, field),
    };
  }

  async prepare(hertz: number, onProgress: OnProgress): Promise<void> {
    await this.aperture.tune(wavenumberAt(hertz), (share) => onProgress(share / 10));
    await this.eliminate(hertz, this.isInteriorWanted(hertz), (share) => onProgress(0.1 + 0.9 * share));
  }

  async solve(rhs: RightHandSides, solution: Float64Array, onProgress: OnProgress): Promise<number> {
    const { count, values, unknownOfRow } = rhs;
    if (!this.prepared.hasInterior) await this.eliminate(this.prepared.hertz, true, () => undefined);
    solution.fill(0);
    for (let row = 0; row < (unknownOfRow?.length ?? this.unknowns.size); row++) {
      const unknown = unknownOfRow ? unknownOfRow[row] : row;
      for (let v = 0; unknown >= 0 && v < 2 * count; v++)
        solution[2 * count * unknown + v] += values[2 * count * row + v];
    }
    return this.average(solution, (sweep, own) => sweep.solve(count, own, onProgress));
  }

  dissipation(hertz: number, solutions: Solutions): Promise<Float64Array> {
    return this.workshop.dissipation(hertz, solutions);
  }

  describe(): string {
    return 'frontal, with a known solution carried through';
  }

  record(): SolverRecord {
    const facts = [...this.resonances].map((hertz) =>
      noticeFact(
        `At ${formatFrequency(hertz)} a part of the cavity would resonate if it were closed, so the frontal solver took the mean of two damped sweeps.`,
      ),
    );
    this.resonances.clear();
    return { facts, datasets: [] };
  }

  private async eliminate(hertz: number, hasInterior: boolean, onProgress: OnProgress): Promise<void> {
    const attempt = async (sweeps: readonly Sweep[], report: OnProgress = () => undefined): Promise<number> => {
      for (const sweep of this.prepared.sweeps) if (!sweeps.includes(sweep)) sweep.forget();
      const missed = new Float64Array(2 * this.workshop.system.aperture.size);
      let residual = 0;
      for (const sweep of sweeps) {
        const trial = await sweep.run(hertz, this.aperture, hasInterior ? this.keeping : 'nothing', report);
        trial.missed.forEach((value, at) => (missed[at] += value / sweeps.length));
        // That of a damped sweep holds the damping.
        if (sweeps === this.plain) residual = trial.residual;
      }
      const error = Math.max(residual, normOf(missed) / Math.sqrt(missed.length / 2));
      this.prepared = { hertz, sweeps, error, hasInterior };
      return error;
    };
    const error = await attempt(this.plain, onProgress);
    if (error <= GOOD_ERROR) return;
    // Where the whole system is ill-conditioned, damping is no help.
    if ((await attempt(this.damped)) > error) await attempt(this.plain);
    else this.resonances.add(hertz);
  }

  /** Replaces loads by the mean of the sweeps' solutions, and returns the worst that is known of its error. */
  private async average(
    values: Float64Array,
    solve: (sweep: Sweep, values: Float64Array) => Promise<number>,
  ): Promise<number> {
    const { sweeps, error } = this.prepared;
    if (sweeps.length === 1) return Math.max(error, await solve(sweeps[0], values));
    const other = this.workshop.memory.doubles('twin solutions', values.length);
    other.set(values);
    const residual = Math.max(await solve(sweeps[0], values), await solve(sweeps[1], other));
    for (let at = 0; at < values.length; at++) {
      values[at] = (values[at] + other[at]) / 2;
      other[at] -= values[at];
    }
    // The mean is off by about the square of what each is.
    return Math.max(error, residual, (normOf(other) / (normOf(values) || 1)) ** 2);
  }

  /** What passes through the aperture, Im xᴴ(b − B x) / 2kZ₀, is lost behind it. A cavity without loss is not given that excuse. */
  private async lossBehind(load: Float64Array, field: Float64Array): Promise<number> {
    const { workshop } = this;
    const { hertz } = this.prepared;
    const forms = formsAt(workshop.system, hertz);
    if (!workshop.slabs.some((slab) => hasLoss(slab, forms))) return 0;
    const outside = sharedDoubles(load.length);
    await this.aperture.multiplyAdd(1, field, outside);
    const through = load.map((value, at) => value - outside[at]);
    return innerProduct(field, through)[1] / (2 * wavenumberAt(hertz) * FREE_SPACE_IMPEDANCE);
  }
}
