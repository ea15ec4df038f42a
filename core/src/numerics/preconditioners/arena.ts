// Sweeps in WebAssembly SIMD, which sees only arrays in its own memory.
import type { Lists } from '../integers.ts';
import { WASM_BYTES } from '../kernels/generated/sweep.ts';
import { LONGEST_ARRAY } from '../threads.ts';
import { sweepOf, type SparseRows, type Sweep } from './rows.ts';

const [PAGE, CACHE_LINE] = [65536, 64];
const MOST_PAGES = (8 * LONGEST_ARRAY) / PAGE;

/** Hands out shared zeros from one WebAssembly memory, and from elsewhere once that is full. Nothing is given back. */
export class SweepArena {
  /** While it holds every array so far. */
  memory?: WebAssembly.Memory;
  private used = 0;

  constructor() {
    this.memory = unlessRefused(() => new WebAssembly.Memory({ initial: 1, maximum: MOST_PAGES, shared: true }));
  }

  doubles(length: number): Float64Array {
    return new Float64Array(...this.reserve(8 * length), length);
  }

  integers(length: number): Int32Array {
    return new Int32Array(...this.reserve(4 * length), length);
  }

  /** The zero matrix with the columns of each row in a list. */
  rowsOf({ start, items }: Lists): SparseRows {
    const [rowStart, column] = [this.integers(start.length), this.integers(items.length)];
    rowStart.set(start);
    column.set(items);
    return { size: start.length - 1, rowStart, column, values: this.doubles(2 * items.length) };
  }

  private reserve(bytes: number): [buffer: ArrayBufferLike, offset: number] {
    const { memory, used } = this;
    this.used += CACHE_LINE * Math.ceil(bytes / CACHE_LINE);
    const lacking = memory && Math.max(0, Math.ceil(this.used / PAGE) - memory.buffer.byteLength / PAGE);
    if (memory && unlessRefused(() => lacking && memory.grow(lacking)) !== undefined) return [memory.buffer, used];
    this.memory = undefined;
    return [new SharedArrayBuffer(bytes), 0];
  }
}

function unlessRefused<T>(allocate: () => T): T | undefined {
  try {
    return allocate();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

let compiled: WebAssembly.Module | undefined;

/** The quickest sweep for arrays from an arena with this `memory`. See core/assembly/sweep.ts. */
export function sweepIn(memory: WebAssembly.Memory | undefined, width: number): Sweep {
  if (!memory) return sweepOf(width);
  const { exports } = new WebAssembly.Instance((compiled ??= new WebAssembly.Module(WASM_BYTES)), { env: { memory } });
  const run = exports[width === 1 ? 'sweepOne' : width === 2 ? 'sweepTwo' : 'sweepFour'] as (...args: number[]) => void;
  // prettier-ignore
  return (T, from, to, step, keep, base, x, y) =>
    run(T.rowStart.byteOffset, T.column.byteOffset, T.values.byteOffset, from, to, step, keep, base.byteOffset, x.byteOffset, y.byteOffset);
}
