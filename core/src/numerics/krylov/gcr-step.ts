import { addScaled } from '../dense.ts';
import { defineTask, type Task, type ThreadContext } from '../threads.ts';
import { PartPairs, type Basis } from './gcr-basis.ts';
import { copyStrided, descend, dot, subtractAndDot } from './gcr-loops.ts';
import { Team, type Meeting } from './team.ts';

/**
 * Gram-Schmidt is done twice if a new v has kept more than `SKEW` of the old ones; left alone, that grows from step to
 * step until s overflows. Where this cannot be probed, the sign is that less than `CANCELLED` of v is left.
 */
const [SKEW, CANCELLED] = [1e-10, 0.7];
/** What is left of v below this share is rounding. */
const VANISHED = 1e-13;

/** Work on some lanes of blocks of `count` vectors, laid out [unknown][vector]. */
export interface LaneJob {
  readonly basis: Basis;
  readonly count: number;
  readonly lanes: readonly number[];
  /** The residuals. That of a lane which has ended is zero here, so that nested iterations spend nothing on it. */
  readonly R: Float64Array;
  /** Each lane's ‖r‖, or NaN after a breakdown. */
  readonly norms: Float64Array;
  /** For each lane, if lanes are cut into parts. */
  readonly meetings: readonly Meeting[];
}

/** One part of one lane, on one thread. */
class Part {
  readonly lane: number;
  readonly index: number;
  readonly x: Float64Array;
  readonly r: Float64Array;
  /** The sum of the stored v, each at a phase of its own: a vector orthogonal to it is so to them all. */
  readonly probe: Float64Array;
  readonly sums = new Float64Array(2);
  private readonly job: LaneJob;
  private readonly first: number;
  private readonly rows: number;
  private readonly team: Team;

  constructor(job: LaneJob, lane: number, member: number) {
    const { length, partsPerLane, states, size } = job.basis;
    this.job = job;
    this.lane = lane;
    this.team = new Team(job.meetings[lane], member);
    this.index = lane * partsPerLane + member;
    this.first = (member * length) / 2;
    this.rows = Math.min(length / 2, size - this.first);
    [this.x, this.r, this.probe] = [0, 1, 2].map((i) =>
      states.subarray(length * (3 * this.index + i)).subarray(0, length),
    );
  }

  gather(block: Float64Array, vector: Float64Array): void {
    copyStrided(this.rows, this.within(block), 2 * this.job.count, vector, 2);
    vector.fill(0, 2 * this.rows, this.job.basis.length);
  }

  /** Without a vector, zeros. */
  scatter(vector: Float64Array | undefined, block: Float64Array): void {
    copyStrided(this.rows, vector ?? new Float64Array(2), vector ? 2 : 0, this.within(block), 2 * this.job.count);
  }

  /** Makes `sums` those of the whole lane. */
  total(): Float64Array {
    this.team.sum(this.sums);
    return this.sums;
  }

  norm(vector: Float64Array): number {
    dot(this.job.basis.length, vector, vector, this.sums);
    return Math.sqrt(this.total()[0]);
  }

  skewOf(vector: Float64Array): number {
    dot(this.probe.length, this.probe, vector, this.sums);
    return Math.hypot(...this.total());
  }

  private within(block: Float64Array): Float64Array {
    return block.subarray(2 * (this.first * this.job.count + this.lane));
  }
}

/** A lane is cut only if all parts have a thread each, so parts that wait for each other always run at once. */
const laneTask = <Job extends LaneJob>(
  name: string,
  work: (job: Job, part: Part, context: ThreadContext) => void,
): Task<Job, void> =>
  defineTask(name, (job: Job, context) => {
    const { partsPerLane } = job.basis;
    for (let item = context.thread; item < job.lanes.length * partsPerLane; item += context.threadCount)
      work(job, new Part(job, job.lanes[Math.floor(item / partsPerLane)], item % partsPerLane), context);
  });

/** x ← 0 and r ← b. */
export const startLanes = laneTask<LaneJob & { B: Float64Array }>('startGcr', ({ B, R, norms }, part) => {
  part.x.fill(0);
  part.gather(B, part.r);
  part.scatter(part.r, R);
  norms[part.lane] = part.norm(part.r);
});

export const collectLanes = laneTask<LaneJob & { X: Float64Array }>('collectGcr', ({ X }, part) =>
  part.scatter(part.x, X),
);

/** Takes from the fresh pair what the first `stored` pairs hold of it. Returns the slot with the smallest |α|. */
function orthogonalise(part: Part, pairs: PartPairs, stored: number, length: number): number {
  const { fresh } = pairs;
  let [slot, weakest, least] = [0, 0, Infinity];
  for (const run of pairs.runs(stored)) {
    if (run.length > 0) dot(length, run[0], fresh, part.sums);
    for (let i = 0; i < run.length; i++, slot++) {
      const alpha = part.total();
      const size = alpha[0] * alpha[0] + alpha[1] * alpha[1];
      if (size < least) [weakest, least] = [slot, size];
      subtractAndDot(length, run[i], fresh, run[i + 1] ?? run[i], alpha);
    }
  }
  return weakest;
}

interface StepJob extends LaneJob {
  /** The new directions, and the matrix times them. */
  readonly S: Float64Array;
  readonly V: Float64Array;
  readonly stored: number;
  /** Where the new pair is kept. */
  readonly slot: number | 'weakest';
  /** Whether the new pair replaces another, which the probe cannot follow. */
  readonly isTruncated: boolean;
  readonly goals: readonly number[];
}

/** Makes v orthonormal to the stored ones, with s following so that v = A s still holds, and minimises ‖r‖ along it. */
export const stepLanes = laneTask<StepJob>('stepGcr', (job, part, { thread, disk }) => {
  const { basis, stored, R } = job;
  const { length } = basis;
  const pairs = new PartPairs(basis, part.index, thread, disk);
  const { fresh } = pairs;
  part.gather(job.V, fresh);
  part.gather(job.S, fresh.subarray(length));

  const before = part.norm(fresh);
  const weakest = orthogonalise(part, pairs, stored, length);
  let after = stored > 0 ? part.norm(fresh) : before;
  if (job.isTruncated ? after < CANCELLED * before : stored > 0 && part.skewOf(fresh) > SKEW * after) {
    orthogonalise(part, pairs, stored, length);
    after = part.norm(fresh);
  }

  let norm = NaN;
  if (after > VANISHED * before) {
    dot(length, fresh, part.r, part.sums);
    const beta = part.total();
    beta[0] /= after;
    beta[1] /= after;
    descend(length, fresh, 1 / after, part.x, part.r, beta);
    norm = Math.sqrt(part.total()[0]);
  }
  job.norms[part.lane] = norm;
  const goesOn = norm > job.goals[part.lane];
  part.scatter(goesOn ? part.r : undefined, R);
  if (!goesOn) return;
  pairs.keep(job.slot === 'weakest' ? weakest : job.slot);
  if (stored === 0) part.probe.fill(0);
  addScaled(length / 2, Math.cos(stored ** 2), Math.sin(stored ** 2), fresh, 0, part.probe, 0);
});
