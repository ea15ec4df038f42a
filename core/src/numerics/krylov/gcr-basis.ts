import type { Disk, ScratchFile } from '../disk.ts';
import { LONGEST_ARRAY, sharedDoubles, type ThreadPool } from '../threads.ts';

/** Entries below which a thread would spend longer waiting for its partners than working. */
const SHORTEST_PART = 2 ** 15;

/** How much of a Krylov basis is kept in memory. */
export interface BasisShape {
  readonly size: number;
  /** The most right-hand sides that advance side by side. Each has a basis of its own. */
  readonly lanes: number;
  /** The pairs (v, s) of each lane that stay in memory. Any more go to disk. */
  readonly resident: number;
  /** The pairs that are read from disk at once. */
  readonly batch: number;
}

/**
 * The bases of all lanes, as plain data. Where threads outnumber lanes, a lane's vectors are cut into several parts.
 * A pair is one part of v, followed by the same part of s.
 */
export interface Basis extends BasisShape {
  readonly partsPerLane: number;
  /** Doubles in one part of a vector. */
  readonly length: number;
  readonly slabs: readonly Float64Array[];
  readonly pairsPerSlab: number;
  /** For each part: its solution, its residual, and a probe of orthogonality. */
  readonly states: Float64Array;
  /** For each thread at work: the new pair, then a batch. */
  readonly benches: readonly Float64Array[];
  /** For each part, once the basis has outgrown memory. */
  readonly files: ScratchFile[];
}

export const pairBytes = (size: number): number => 32 * size;

/** The most pairs that one batch can hold. */
export const longestBatch = (size: number): number => Math.max(1, Math.floor(LONGEST_ARRAY / (4 * size + 4)) - 1);

export const basisBytes = ({ size, lanes, resident, batch }: BasisShape, threadCount: number): number =>
  pairBytes(size) * (lanes * (resident + 1.5) + Math.min(lanes, threadCount) * (batch + 1));

export function allocateBasis(shape: BasisShape, pool: ThreadPool): Basis {
  const { size, lanes, resident, batch } = shape;
  const partsPerLane = Math.max(1, Math.floor(Math.min(pool.threadCount / lanes, size / SHORTEST_PART)));
  const parts = lanes * partsPerLane;
  const length = 2 * Math.ceil(size / partsPerLane);
  const pairsPerSlab = Math.max(1, Math.floor(LONGEST_ARRAY / 4 / length));
  const slabs: Float64Array[] = [];
  for (let rest = parts * resident; rest > 0; rest -= pairsPerSlab)
    slabs.push(pool.allocate(2 * length * Math.min(rest, pairsPerSlab)));
  const benches = Array.from({ length: Math.min(parts, pool.threadCount) }, () =>
    sharedDoubles(2 * length * (batch + 1)),
  );
  const states = sharedDoubles(3 * length * parts);
  return { ...shape, partsPerLane, length, slabs, pairsPerSlab, states, benches, files: [] };
}

/** One thread's view of the pairs of one part. */
export class PartPairs {
  /** The pair that is being made. */
  readonly fresh: Float64Array;
  private readonly basis: Basis;
  private readonly part: number;
  private readonly disk: Disk;
  private readonly buffer: Float64Array;

  constructor(basis: Basis, part: number, thread: number, disk: Disk) {
    this.basis = basis;
    this.part = part;
    this.disk = disk;
    this.fresh = basis.benches[thread].subarray(0, 2 * basis.length);
    this.buffer = basis.benches[thread].subarray(2 * basis.length);
  }

  /** The first `count` pairs, in runs. A run lasts until the next is asked for. */
  *runs(count: number): Generator<Float64Array[]> {
    const { resident, batch, length, files } = this.basis;
    yield Array.from({ length: Math.min(count, resident) }, (_, slot) => this.inMemory(slot));
    for (let first = resident; first < count; first += batch) {
      const pairs = Math.min(batch, count - first);
      this.disk.read(files[this.part], this.onDisk(first), this.buffer.subarray(0, 2 * length * pairs));
      yield Array.from({ length: pairs }, (_, i) => this.buffer.subarray(2 * length * i, 2 * length * (i + 1)));
    }
  }

  /** Puts the fresh pair in a slot. */
  keep(slot: number): void {
    if (slot < this.basis.resident) this.inMemory(slot).set(this.fresh);
    else this.disk.write(this.basis.files[this.part], this.onDisk(slot), this.fresh);
  }

  private inMemory(slot: number): Float64Array {
    const { slabs, pairsPerSlab, lanes, partsPerLane, length } = this.basis;
    const pair = slot * lanes * partsPerLane + this.part;
    const at = 2 * length * (pair % pairsPerSlab);
    return slabs[Math.floor(pair / pairsPerSlab)].subarray(at, at + 2 * length);
  }

  private onDisk(slot: number): number {
    return 16 * this.basis.length * (slot - this.basis.resident);
  }
}
