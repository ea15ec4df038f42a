import { sharedDoubles, type Task, type ThreadPool } from '../threads.ts';
import { allocateBasis, basisBytes, type Basis, type BasisShape } from './gcr-basis.ts';
import { collectLanes, startLanes, stepLanes, type LaneJob } from './gcr-step.ts';
import { meetingOf } from './team.ts';

/** Writes Y from X, which it leaves alone. Both are `count` vectors in shared memory, laid out [unknown][vector]. */
export type BlockOperator = (count: number, X: Float64Array, Y: Float64Array) => Promise<void>;

export interface GcrSystem {
  /** Y ← A X, for any square A. */
  readonly multiply: BlockOperator;
  /** Y ≈ A⁻¹ X. It may change from step to step, as another iteration does. */
  readonly precondition?: BlockOperator;
}

/** Which pairs a full basis keeps: the newest; the oldest and the latest; or all but the one of the smallest |α|. */
export const TRUNCATIONS = ['newest', 'oldest', 'largest'] as const;

export interface GcrOptions extends BasisShape {
  readonly truncation?: { readonly keep: (typeof TRUNCATIONS)[number]; readonly vectors: number };
  /** Steps after which the basis is forgotten. */
  readonly restart?: number;
}

export interface GcrStopping {
  /** Of ‖r‖ / ‖b‖. */
  readonly tolerance: number;
  readonly mostSteps: number;
  /** What each ‖r‖ is measured against, if not its own ‖b‖. */
  readonly norms?: readonly number[];
  /** Hears the largest relative residual after each step. Returning true ends the solve. */
  readonly onStep?: (residual: number) => unknown;
}

export interface GcrOutcome {
  /** Of each right-hand side. */
  readonly steps: readonly number[];
  /** The largest relative residual, as the iteration carried it along. */
  readonly residual: number;
  /** Whether a direction added nothing, or was not finite. That lane kept the solution it had. */
  readonly brokeDown: boolean;
}

/** The most pairs that a lane stores in so many steps. */
export const storedPairs = ({ truncation, restart }: Omit<GcrOptions, keyof BasisShape>, steps: number): number =>
  Math.min(steps, truncation?.vectors ?? Infinity, restart ?? Infinity);

export const gcrBytes = (shape: BasisShape, threadCount: number): number =>
  basisBytes(shape, threadCount) + 3 * 16 * shape.size * shape.lanes;

/**
 * The flexible generalised conjugate residual method. Each step takes a direction s ≈ A⁻¹ r, makes v = A s orthonormal
 * to the earlier ones by modified Gram-Schmidt, and minimises ‖r‖ along it. The memory is taken once, for all solves.
 */
export class Gcr {
  private readonly options: GcrOptions;
  private readonly pool: ThreadPool;
  private readonly basis: Basis;
  private readonly blocks: Float64Array[];
  private readonly shared: Pick<LaneJob, 'norms' | 'meetings'>;

  constructor(options: GcrOptions, pool: ThreadPool) {
    const { size, lanes, resident, batch } = (this.options = options);
    this.pool = pool;
    this.basis = allocateBasis({ size, lanes, resident, batch }, pool);
    this.blocks = [0, 1, 2].map(() => sharedDoubles(2 * size * lanes));
    const { partsPerLane } = this.basis;
    const meetings = Array.from({ length: partsPerLane > 1 ? lanes : 0 }, () => meetingOf(partsPerLane));
    this.shared = { norms: sharedDoubles(lanes), meetings };
  }

  /** X ← A⁻¹ B from a zero start, for at most `lanes` vectors. X may be B. The caller must judge the outcome. */
  async solve(
    { multiply, precondition }: GcrSystem,
    count: number,
    B: Float64Array,
    X: Float64Array,
    stopping: GcrStopping,
  ): Promise<GcrOutcome> {
    const { basis, shared, pool } = this;
    const [R, directions, V] = this.blocks.map((block) => block.subarray(0, 2 * count * basis.size));
    const S = precondition ? directions : R;
    const all = Array.from({ length: count }, (_, lane) => lane);
    const run = <Extra>(task: Task<LaneJob & Extra, void>, lanes: number[], extra: Extra): Promise<unknown> =>
      pool.run(task, { basis, count, lanes, R, ...shared, ...extra });

    await run(startLanes, all, { B });
    const norms = all.map((lane) => shared.norms[lane]);
    const sizes = stopping.norms ?? [...norms];
    const goals = sizes.map((size) => stopping.tolerance * size);
    const worst = (): number => Math.max(...norms.map((norm, lane) => norm / (sizes[lane] || 1)));
    const steps = all.map(() => 0);
    let brokeDown = !norms.every(Number.isFinite);
    for (let step = 0; step < stopping.mostSteps; step++) {
      const active = all.filter((lane) => shared.norms[lane] > goals[lane]);
      if (active.length === 0) break;
      await precondition?.(count, R, S);
      await multiply(count, S, V);
      await run(stepLanes, active, { S, V, goals, ...this.placeAt(step) });
      for (const lane of active) {
        steps[lane]++;
        if (Number.isFinite(shared.norms[lane])) norms[lane] = shared.norms[lane];
        else brokeDown = true;
      }
      if (stopping.onStep?.(worst()) === true) break;
    }
    await run(collectLanes, all, { X });
    return { steps, residual: worst(), brokeDown };
  }

  /** Gives back the scratch files, if the basis outgrew its memory. */
  clearDisk(): void {
    for (const file of this.basis.files.splice(0)) this.pool.disk.remove(file);
  }

  /** How many pairs a step finds, and the slot for its own, which it makes sure of. */
  private placeAt(step: number): { stored: number; slot: number | 'weakest'; isTruncated: boolean } {
    const { truncation, restart = Infinity } = this.options;
    const { files, resident, lanes, partsPerLane } = this.basis;
    const age = step % restart;
    if (truncation && age >= truncation.vectors) {
      const { keep, vectors } = truncation;
      const slots = { newest: age % vectors, oldest: vectors - 1, largest: 'weakest' } as const;
      return { stored: vectors, slot: slots[keep], isTruncated: true };
    }
    if (age >= resident) while (files.length < lanes * partsPerLane) files.push(this.pool.disk.create());
    return { stored: age, slot: age, isTruncated: false };
  }
}
