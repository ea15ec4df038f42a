// Finite elements behind the `integral` skins, as the moment method sees them.
import type { SurfaceSystem } from '../../integral/surface/system.ts';
import type { OnProgress } from '../../numerics/threads.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { FieldSet } from '../../results/dataset.ts';
import type { SolveNotes } from '../fem/notes.ts';
import type { SurfaceCurrents } from './fields/currents.ts';
import type { Equations } from './formulation.ts';

/** A volume, whose solutions are complex, in shared memory and laid out [unknown][state]. */
export interface Interior {
  readonly size: number;
  /** The terminals in it, as positions among the model's ports and then its loads. */
  readonly terminals: readonly number[];
  readonly centres: readonly Vector[];
  /** Factors the volume, and gives the system with its response. `load` and `recover` are then of this frequency. */
  couple(hertz: number, equations: Equations, onProgress: OnProgress): Promise<SurfaceSystem>;
  /** Adds what the `currents`, laid out [own terminal][state], send out to the surface's right-hand sides. */
  load(count: number, currents: Float64Array, rightHandSides: Float64Array): Promise<void>;
  /** The solutions behind those of the surface. Without `currents` the terminals are open. */
  recover(count: number, surface: Float64Array, currents?: Float64Array): Promise<Float64Array>;
  /** Laid out [own terminal][state]. */
  voltages(count: number, values: Float64Array): Float64Array;
  /** As `Powers.dissipated`, at any frequency. */
  dissipated(hertz: number, count: number, values: Float64Array): Promise<Float64Array>;
  /** The set `fields`; and `currents`, on the volume's conductors and the rest of the surface. */
  fields(hertz: number, values: Float64Array, outside: SurfaceCurrents): Promise<FieldSet[]>;
  /** On the solves since the last call. */
  takeNotes(hertz: number): SolveNotes;
}

/** What a volume adds to the cost of a study. */
export interface PlannedInterior {
  readonly size: number;
  readonly bytes: number;
  /** Of `couple`, at each frequency. */
  readonly coupleSeconds: number;
  /** Of `load` or `recover`, for each state. */
  readonly secondsPerState: number;
  /** Takes the memory: call it when the study runs. */
  open(): Interior;
}
