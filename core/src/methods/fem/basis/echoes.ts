import type { Wave } from '../../../integral/wave-set.ts';
import { addScaled } from '../../../numerics/dense.ts';
import type { Direction } from '../../../numerics/direction.ts';
import { sharedDoubles, type ThreadPool } from '../../../numerics/threads.ts';
import { dot } from '../../../numerics/vector.ts';
import { chooseBasis, SLACK, UNEXCITED, type Basis } from './choose.ts';
import { expand } from './expand.ts';
import { centreOf, type Measure } from './measure.ts';
import type { BasisNotes } from './notes.ts';

/** A target that is ready to be lit at one frequency. `part` is the share of that frequency's solves that a call makes. */
export interface Echoer {
  /** The most directions at a time, or half the most waves. */
  readonly blockSize: number;
  /** Complex amplitudes, laid out [received][sent]. */
  between(sent: readonly Wave[], received: readonly Wave[], part: number): Promise<Float64Array>;
  /** Solves for both waves from each direction. Complex, laid out [direction][received][transmitted]. */
  backscatter(directions: readonly Direction[], part: number): Promise<Float64Array>;
}

/** Even blocks of at most `most` items, each with the position of its first. */
function blocksOf<T>(items: readonly T[], most: number): [first: number, block: T[]][] {
  const count = Math.ceil(items.length / most);
  const startOf = (block: number): number => Math.floor((block * items.length) / count);
  return Array.from({ length: count }, (_, block) => [startOf(block), items.slice(startOf(block), startOf(block + 1))]);
}

/** A basis with the amplitudes among its waves, and how well they foretold those of its trials. */
interface Solved {
  readonly basis: Basis;
  readonly among: Float64Array;
  /** In metres: the error of an amplitude whose two waves are both served as badly as a trial, and the largest amplitude. */
  readonly error: number;
  readonly largest: number;
}

async function solveBasis(basis: Basis, echoer: Echoer): Promise<Solved> {
  const waves = [...basis.waves, ...basis.trials.map(({ wave }) => wave)];
  const [rank, count, centre] = [basis.waves.length, waves.length, centreOf(basis.measure)];
  const phases = waves.map(({ direction }) => -basis.measure.k * dot(direction.radial, centre));
  const all = sharedDoubles(2 * count * count);
  for (const [first, sent] of blocksOf(waves, 2 * echoer.blockSize)) {
    const amplitudes = await echoer.between(sent, waves, sent.length / count);
    for (let i = 0, at = 0; i < count; i++) {
      for (let j = first; j < first + sent.length; j++, at++)
        addScaled(
          1,
          Math.cos(phases[i] + phases[j]),
          Math.sin(phases[i] + phases[j]),
          amplitudes,
          at,
          all,
          count * i + j,
        );
    }
  }

  let [error, largest] = [0, 0];
  for (let at = 0; at < all.length; at += 2) largest = Math.max(largest, Math.hypot(all[at], all[at + 1]));
  basis.trials.forEach(({ factors }, trial) => {
    for (let row = 0; row < count * count; row += count) {
      const fault = all.slice(2 * (row + rank + trial), 2 * (row + rank + trial + 1));
      factors.forEach((factor, j) => addScaled(1, -factor, 0, all, row + j, fault, 0));
      error = Math.max(error, 2 * Math.hypot(fault[0], fault[1]));
    }
  });
  for (let i = 1; i < rank; i++) all.copyWithin(2 * rank * i, 2 * count * i, 2 * (count * i + rank));
  return { basis, among: all.subarray(0, 2 * rank * rank), error, largest };
}

/**
 * The monostatic amplitudes of a sweep at one frequency. Where it saves time, only a basis of the sweep's waves is solved
 * for. A direction is still solved in full if its echo is so weak that the basis's error may be over √tolerance of it.
 */
export class Echoes {
  private readonly echoer: Echoer;
  private readonly pool: ThreadPool;
  private readonly tolerance: number;
  private readonly sweepSize: number;
  private readonly solved?: Solved;
  private inFull = 0;

  private constructor(echoer: Echoer, pool: ThreadPool, tolerance: number, sweepSize: number, solved?: Solved) {
    this.echoer = echoer;
    this.pool = pool;
    this.tolerance = tolerance;
    this.sweepSize = sweepSize;
    this.solved = solved;
  }

  /** `sweep` is all the study's directions, even if this run has only some of them. */
  static async open(
    echoer: Echoer,
    measure: Measure,
    sweep: readonly Direction[],
    tolerance: number,
    pool: ThreadPool,
  ): Promise<Echoes> {
    const basis = await chooseBasis(measure, sweep, tolerance, pool);
    return new Echoes(echoer, pool, tolerance, sweep.length, basis && (await solveBasis(basis, echoer)));
  }

  /** Complex, laid out [direction][received][transmitted]. They include `added`, which may cancel much of an echo. */
  async from(directions: readonly Direction[], added?: Float64Array): Promise<Float64Array> {
    const { echoer, solved } = this;
    const amplitudes = new Float64Array(8 * directions.length);
    let doubtful = [...directions.keys()];
    if (solved) {
      const { sizes, misses, amplitudes: found } = await expand(solved.basis, directions, this.pool, solved.among);
      added?.forEach((value, at) => (found[at] += value));
      const isSure = (wave: number): boolean => {
        const at = 8 * (wave >> 1) + 2 * (wave & 1);
        const echo = Math.hypot(found[at], found[at + 1], found[at + 4], found[at + 5]);
        const error = sizes[wave] > UNEXCITED ? solved.error * Math.min(1, sizes[wave]) : 0;
        return misses[wave] <= SLACK * this.tolerance && error <= Math.sqrt(this.tolerance) * echo;
      };
      amplitudes.set(found);
      doubtful = doubtful.filter((d) => !isSure(2 * d) || !isSure(2 * d + 1));
      this.inFull += doubtful.length;
    }
    for (const [, block] of blocksOf(doubtful, echoer.blockSize)) {
      const own = block.map((d) => directions[d]);
      const full = await echoer.backscatter(own, solved ? 0 : own.length / this.sweepSize);
      full.forEach((value, at) => {
        const to = 8 * block[at >> 3] + (at & 7);
        amplitudes[to] = value + (added?.[to] ?? 0);
      });
    }
    return amplitudes;
  }

  /** On the directions since the last call, if there is a basis. */
  takeNotes(hertz: number): BasisNotes[] {
    const { solved, inFull, tolerance } = this;
    this.inFull = 0;
    if (!solved) return [];
    const { basis, error, largest } = solved;
    const [rank, isParity] = [basis.waves.length, basis.measure.parity.length > 0];
    return [{ hertz, tolerance, rank, isParity, waves: 2 * this.sweepSize, error, largest, inFull }];
  }
}
