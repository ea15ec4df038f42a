import type { Direction } from '../../numerics/direction.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { FieldSet } from '../../results/dataset.ts';
import type { OnProgress } from '../../numerics/threads.ts';
import type { Saved } from '../method.ts';

// A model's **terminals** are its ports and then its loads. A current I flows through a terminal from `from` to `to`,
// and its voltage is V = −∫ E·dl the same way. Amplitudes are peak values.

/** Solutions of a field problem that is driven at its terminals. Any combination of them is one too. */
export interface States {
  readonly count: number;
  /** Complex, in shared memory, laid out [unknown][state]. */
  readonly values: Float64Array;
  /** What drives each, in amperes: complex, laid out [terminal][state]. */
  readonly currents: Float64Array;
}

/** Hermitian matrices Q, laid out [state][state]: the combination c of the states has the power cᴴ Q c, in watts. */
export interface Powers {
  /** From the far field, so that the balance of power is a real check. */
  readonly radiated: Float64Array;
  /** In materials and on surfaces; not in the loads. */
  readonly dissipated: Float64Array;
}

/**
 * What a field solver offers the `driven` study. Only `solve` is costly. The rest take states at any frequency,
 * solved there or interpolated.
 */
export interface Radiator<Notes = unknown> {
  readonly size: number;
  /** Where each terminal is, in metres. */
  readonly centres: readonly Vector[];
  /** The direction that co- and cross-polar components refer to, such as the normal of a ground. */
  readonly broadside: Vector;
  /** One ampere in each terminal in turn, with the others open. The caller may keep the result. */
  solve(hertz: number, onProgress: OnProgress): Promise<States>;
  /** Complex, laid out [terminal][state]. */
  voltages(states: States): Float64Array;
  powers(hertz: number, states: States): Promise<Powers>;
  /** F of the far field F exp(−jkr) / r, in volts: complex, laid out [direction][θ, φ][state]. */
  farField(hertz: number, states: States, directions: readonly Direction[]): Promise<Float64Array>;
  /** The fields and surface currents of a single state. */
  fields(hertz: number, state: States): Promise<FieldSet[]>;
  /** How far radiated plus lost power may be from the accepted, as a share of it: by default 0.02. */
  readonly balanceLimit?: number;
  /** Whether `powers` stays accurate down to any frequency. */
  readonly hasFaintPowers?: boolean;
  /** Near fields and tables of the state that `fields` was last given. */
  sampleFields?(): Promise<Saved>;
  /** Plain data on its solves since the last call, such as their residuals, which is stored with their results. */
  takeNotes?(hertz: number): Notes;
}

/** What a radiator is expected to take: seconds for each call, with a state for each port. */
export interface RadiatorCost {
  readonly size: number;
  readonly bytes: number;
  /** Which solver and why. */
  readonly solver?: string;
  readonly solveSeconds: number;
  readonly powerSeconds: number;
  readonly directionSeconds: number;
  readonly samplingSeconds?: number;
}
