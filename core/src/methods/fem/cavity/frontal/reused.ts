import type { ScratchFile } from '../../../../numerics/disk.ts';
import { LONGEST_ARRAY, type ThreadPool } from '../../../../numerics/threads.ts';

/** Room to spare when an array must grow. Memory that is never written costs nothing. */
const GROWTH = 1.5;

/**
 * Shared arrays by name, which one slab after another fills. New ones for each slab would pile up, since the collector
 * does not weigh shared memory. They come as they were left.
 */
export class Reused {
  private readonly pool: ThreadPool;
  private readonly arrays = new Map<string, Float64Array>();

  constructor(pool: ThreadPool) {
    this.pool = pool;
  }

  doubles(name: string, length: number): Float64Array {
    let array = this.arrays.get(name);
    if (!array || array.length < length) {
      array = this.pool.allocate(Math.max(length, Math.min(LONGEST_ARRAY / 2, Math.ceil(GROWTH * length))));
      this.arrays.set(name, array);
    }
    return array.subarray(0, length);
  }

  /** The pool, but what it allocates in turn is `name 0`, `name 1`..., and any file that it creates is `file`. */
  poolOf(name: string, file?: ScratchFile): ThreadPool {
    const { pool } = this;
    const { disk } = pool;
    let count = 0;
    return {
      threadCount: pool.threadCount,
      disk: {
        create: () => file ?? disk.create(),
        write: (...transfer) => disk.write(...transfer),
        read: (...transfer) => disk.read(...transfer),
        remove: (one) => disk.remove(one),
      },
      allocate: (length) => this.doubles(`${name} ${count++}`, length),
      run: (task, input, onProgress) => pool.run(task, input, onProgress),
    };
  }
}
