import { DenseAperture } from '../../../../integral/aperture/dense.ts';
import { FREE_SPACE_IMPEDANCE, wavenumberAt } from '../../../../numerics/constants.ts';
import { innerProduct, normOf } from '../../../../numerics/dense.ts';
import { normsOf } from '../../../../numerics/krylov/bicg.ts';
import type { RightHandSides } from '../../../../numerics/sparse/solver.ts';
import { sharedDoubles, type OnProgress } from '../../../../numerics/threads.ts';
import { noticeFact } from '../../../../results/report.ts';
import { formatFrequency } from '../../../../wording.ts';
import type { Solutions } from '../../fields.ts';
import type { SolverRecord } from '../../solvers/way.ts';
import type { CavitySolver, ReducedSystem } from '../solver.ts';
import type { Unknowns } from '../structure.ts';
import { onAperture } from '../unroll.ts';
import { Sweep, type Keeping } from './sweep.ts';
import { formsAt, hasLoss, scatterRows, type Workshop } from './workshop.ts';

/** A larger error of the known solution is taken for a resonance. */
const GOOD_ERROR = 1e-8;
/** Rounding then costs about 1e-16 over this, and the damping itself its square times that of the cavity's Q. */
const DAMPING = 1e-7;
/** Of the field inside. Refinement also stops when a step no longer halves the residual. */
const [GOOD_RESIDUAL, MOST_REFINEMENTS] = [1e-10, 10];

/** Writes the right-hand sides over all unknowns. */
function spread({ count, values, unknownOfRow }: RightHandSides, all: Float64Array): Float64Array {
  if (!unknownOfRow) all.set(values.subarray(0, all.length));
  else all.fill(0);
  unknownOfRow?.forEach((unknown, row) => {
    for (let v = 0; unknown >= 0 && v < 2 * count; v++) all[2 * count * unknown + v] += values[2 * count * row + v];
  });
  return all;
}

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
      solve: (count, values) => this.solveAperture(count, values),
      dissipation: (load, field) => this.lossBehind(load, field),
    };
  }

  async prepare(hertz: number, onProgress: OnProgress): Promise<void> {
    await this.aperture.tune(wavenumberAt(hertz), (share) => onProgress(share / 10));
    await this.eliminate(hertz, this.isInteriorWanted(hertz), (share) => onProgress(0.1 + 0.9 * share));
  }

  /** Refines against the true residual, for which the slabs are assembled again. That also takes out any damping. */
  async solve(rhs: RightHandSides, solution: Float64Array, onProgress: OnProgress): Promise<number> {
    const { count } = rhs;
    if (!this.prepared.hasInterior) await this.eliminate(this.prepared.hertz, true, () => undefined);
    const left = this.workshop.memory.doubles('residuals', solution.length);
    const sizes = normsOf(count, spread(rhs, left));
    solution.fill(0);
    for (let [step, before] = [0, Infinity]; ; step++) {
      await this.prepared.sweeps[0].solve(count, left, (share) => onProgress(step > 0 ? 1 : share));
      for (let at = 0; at < left.length; at++) solution[at] += left[at];
      await this.subtractProduct(count, solution, spread(rhs, left));
      const residual = Math.max(...normsOf(count, left).map((norm, v) => norm / (sizes[v] || 1)));
      if (!(residual > GOOD_RESIDUAL && residual < before / 2) || step === MOST_REFINEMENTS) return residual;
      before = residual;
    }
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
        const trial = await sweep.run(
          hertz,
          this.aperture,
          hasInterior && sweep === sweeps[0] ? this.keeping : 'nothing',
          report,
        );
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

  /** Y ← Y − (A + B) X. */
  private async subtractProduct(count: number, X: Float64Array, Y: Float64Array): Promise<void> {
    const { trace } = this.unknowns;
    await this.workshop.subtractProduct(this.prepared.hertz, count, X, Y);
    const outside = sharedDoubles(2 * count * trace.aperture.size);
    await this.aperture.multiplyAdd(count, onAperture(trace, count, X), outside);
    const rows = onAperture(trace, count, Y).map((value, at) => value - outside[at]);
    scatterRows(count, rows, trace.systemOfAperture, Y);
  }

  /** Replaces loads on the aperture by the mean of the sweeps' fields, and returns the worst that is known of its error. */
  private async solveAperture(count: number, values: Float64Array): Promise<number> {
    const { sweeps, error } = this.prepared;
    if (sweeps.length === 1) {
      await sweeps[0].solveAperture(count, values);
      return error;
    }
    const other = this.workshop.memory.doubles('twin solutions', values.length);
    other.set(values);
    await sweeps[0].solveAperture(count, values);
    await sweeps[1].solveAperture(count, other);
    for (let at = 0; at < values.length; at++) {
      values[at] = (values[at] + other[at]) / 2;
      other[at] -= values[at];
    }
    // The mean is off by about the square of what each is.
    return Math.max(error, (normOf(other) / (normOf(values) || 1)) ** 2);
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
