import { SolveError } from '../../errors.ts';
import { multiplyDense, normOf } from '../../numerics/dense.ts';
import type { Direction } from '../../numerics/direction.ts';
import type { ThreadPool } from '../../numerics/threads.ts';
import { amongSwept, type DrivenStudy } from '../../project/driven.ts';
import { incidentWaves } from '../../results/antenna/excitation.ts';
import { directionsOf } from '../../results/antenna/pattern.ts';
import { formatFrequency } from '../../wording.ts';
import { lazily } from '../journal.ts';
import type { Conclusion, Saved } from '../method.ts';
import type { Stages } from '../stages.ts';
import type { DrivenCost, Stage } from './cost.ts';
import type { Radiator, States } from './radiator.ts';
import { outlineOf, patternAxesOf, type Outline, type Point } from './response.ts';
import { sketchOf, type Sample } from './samples.ts';
import { mixStates } from './states.ts';
import { closedCurrents, powerInLoads, scatteringOf, wattSources, type Circuits } from './terminations.ts';

export interface DrivenRun<Notes> {
  readonly circuits: Circuits;
  readonly study: DrivenStudy;
  /** Ascending and distinct. */
  readonly frequencies: Float64Array;
  readonly cost: DrivenCost;
  readonly pool: ThreadPool;
  readonly open: () => Radiator<Notes>;
  readonly conclude: (notes: readonly Notes[]) => Conclusion;
}

export interface Recorded<Notes> extends Point {
  /** How much of the excitation comes back; only where the fields may be saved. */
  readonly reflected?: number;
  readonly notes: readonly Notes[];
}

/** The work of a driven study at one frequency. The radiator is opened when it is first needed. */
export class Recorder<Notes> {
  private readonly radiator: () => Radiator<Notes>;
  private readonly run: DrivenRun<Notes>;
  private readonly stages: Stages<Stage>;
  private readonly patterned: ReadonlySet<number>;
  private readonly directions: readonly Direction[];
  private readonly fieldHertz?: number;

  constructor(run: DrivenRun<Notes>, stages: Stages<Stage>) {
    [this.run, this.stages, this.radiator] = [run, stages, lazily(run.open)];
    const { frequency, fields } = run.study;
    const axes = patternAxesOf(run.study);
    this.patterned = new Set(axes?.frequency);
    this.directions = axes ? directionsOf(axes) : [];
    if (typeof fields === 'object' && fields.frequency) [this.fieldHertz] = amongSwept(frequency, [fields.frequency]);
  }

  /** Memory for `count` states. */
  allocate(count = this.run.circuits.ports.length): Float64Array {
    return this.run.pool.allocate(2 * this.radiator().size * count);
  }

  outline(): Outline {
    return outlineOf(this.run.circuits, this.radiator());
  }

  takeNotes(hertz: number): Notes[] {
    const radiator = this.radiator();
    return radiator.takeNotes ? [radiator.takeNotes(hertz)] : [];
  }

  /** Solves with the terminals open, and closes them. */
  solve(hertz: number, share: number, out: Float64Array): Promise<Sample> {
    const [{ circuits, pool }, radiator] = [this.run, this.radiator()];
    return this.stages.run('solve', share, async (onProgress) => {
      const open = await radiator.solve(hertz, onProgress);
      const currents = closedCurrents(circuits, radiator, hertz, open, wattSources(circuits));
      if (!currents.every(Number.isFinite)) {
        throw new SolveError(`the ports and loads have no solution at ${formatFrequency(hertz)}`, {
          remedy: 'Look for two pins in one place, or leave that frequency out.',
        });
      }
      const states = await mixStates(open, currents, out, pool);
      return { hertz, states, scattering: scatteringOf(circuits, currents), sketch: sketchOf(states.values) };
    });
  }

  /** The share of the study's time that `record` takes. */
  weightAt(hertz: number): number {
    const { stages, patterned } = this;
    const pattern = patterned.has(hertz) ? stages.weightOf('far field', 1 / patterned.size) : 0;
    return stages.weightOf('power', 1 / this.run.frequencies.length) + pattern;
  }

  /** Of states with one watt offered to each port in turn. */
  async record(hertz: number, states: States): Promise<Recorded<Notes>> {
    const [{ circuits, study, frequencies }, { stages, patterned }, radiator] = [this.run, this, this.radiator()];
    const scattering = scatteringOf(circuits, states.currents);
    const powers = await stages.run('power', 1 / frequencies.length, () => radiator.powers(hertz, states));
    const pattern = patterned.has(hertz)
      ? await stages.run('far field', 1 / patterned.size, () => radiator.farField(hertz, states, this.directions))
      : undefined;
    const maySave = study.fields && hertz === (this.fieldHertz ?? hertz);
    return {
      hertz,
      scattering,
      inLoads: powerInLoads(circuits, hertz, states),
      ...powers,
      pattern,
      reflected: maySave ? normOf(multiplyDense(scattering, states.count, this.wavesAt(hertz))) : undefined,
      notes: this.takeNotes(hertz),
    };
  }

  /** The one state under the study's excitation. */
  excite(hertz: number, states: States, out = this.allocate(1)): Promise<States> {
    return mixStates(states, this.wavesAt(hertz), out, this.run.pool);
  }

  async fields(hertz: number, state: States): Promise<Saved> {
    const radiator = this.radiator();
    const fields = await radiator.fields(hertz, state);
    const sampled = radiator.sampleFields && (await this.stages.run('fields', 1, () => radiator.sampleFields!()));
    return { ...sampled, fields: [...fields, ...(sampled?.fields ?? [])] };
  }

  private wavesAt(hertz: number): Float64Array {
    return incidentWaves(this.outline(), this.run.study.excitation, hertz);
  }
}
