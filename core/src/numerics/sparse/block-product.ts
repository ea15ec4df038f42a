import { WASM_BYTES } from '../kernels/generated/residual.ts';
import type { SymmetricMatrix } from './matrix.ts';

export const BLOCK_VECTORS = 4;
/** The matrix passes through WebAssembly's memory about this many entries at a time. */
const STAGED_ENTRIES = 2 ** 14;

/** Products with four vectors in WebAssembly SIMD, which keep no copy of the matrix. Both blocks are [unknown][vector]. */
export class BlockProduct {
  readonly X: Float64Array;
  readonly Y: Float64Array;
  private readonly A: SymmetricMatrix;
  private readonly values: Float64Array;
  private readonly column: Int32Array;
  private readonly rowStart: Int32Array;
  /** See core/assembly/residual.ts. */
  private readonly subtractRows: (...args: number[]) => void;

  constructor(A: SymmetricMatrix) {
    const { size, rowStart } = (this.A = A);
    let room = STAGED_ENTRIES;
    for (let row = 0; row < size; row++) room = Math.max(room, rowStart[row + 1] - rowStart[row]);
    const length = 2 * BLOCK_VECTORS * size;
    const memory = new WebAssembly.Memory({ initial: Math.ceil((16 * length + 24 * room + 4) / 65536) });
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(WASM_BYTES), { env: { memory } });
    this.subtractRows = exports.subtractRows as BlockProduct['subtractRows'];
    this.X = new Float64Array(memory.buffer, 0, length);
    this.Y = new Float64Array(memory.buffer, 8 * length, length);
    this.values = new Float64Array(memory.buffer, 16 * length, 2 * room);
    this.column = new Int32Array(memory.buffer, 16 * length + 16 * room, room);
    this.rowStart = new Int32Array(memory.buffer, 16 * length + 20 * room, room + 1);
  }

  /** Y ← Y − A X. */
  subtract(): void {
    const { size, rowStart, column, values } = this.A;
    const addresses = [this.rowStart, this.column, this.values, this.X, this.Y].map(({ byteOffset }) => byteOffset);
    for (let from = 0, to = 0; from < size; from = to) {
      while (to < size && rowStart[to + 1] - rowStart[from] <= this.column.length) to++;
      this.rowStart.set(rowStart.subarray(from, to + 1));
      this.column.set(column.subarray(rowStart[from], rowStart[to]));
      this.values.set(values.subarray(2 * rowStart[from], 2 * rowStart[to]));
      this.subtractRows(from, to, ...addresses);
    }
  }
}
