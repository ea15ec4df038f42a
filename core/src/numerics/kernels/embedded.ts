import { plainAdder } from './add.ts';
import { WASM_BYTES } from './generated/multiply.ts';
import type { Gemm, Kernels, MatrixView, Reals } from './kernels.ts';

// WebAssembly sees only its own memory, so each block is copied to a staging area there and repacked from it.
// A complex block becomes three real planes (re, im, re + im), whose three products replace the usual four.
const BLOCK = 128;
/** A strip of rows fills four SIMD registers. */
const [STRIP_BYTES, COLUMN_LANES] = [64, 2];
/** Bytes in a plane; the odd cache lines keep the planes out of each other's cache sets. */
const PLANE = 8 * BLOCK * BLOCK + 576;
const [STAGING, PACKED_A, PACKED_B, PRODUCT, END] = [0, 3, 6, 9, 12].map((planes) => planes * PLANE);

/** See core/assembly/multiply.ts. */
type Routines = Record<`${'pack' | 'multiply' | 'accumulate'}${'' | 'Single'}`, (...args: number[]) => void>;

/** Dense products in WebAssembly SIMD, which need nothing installed. */
export function embeddedKernels(): Kernels {
  const memory = new WebAssembly.Memory({ initial: Math.ceil(END / 65536) });
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(WASM_BYTES), { env: { memory } });

  /** `width` is the real numbers in an entry. */
  const gemmOf = (width: 1 | 2, staging: Reals): Gemm<Reals> => {
    const [pack, multiply, accumulate] = (['pack', 'multiply', 'accumulate'] as const).map(
      (name) => (exports as Routines)[staging instanceof Float32Array ? (`${name}Single` as const) : name],
    );
    const plane = width === 2 ? PLANE : 0;
    const bytes = staging.BYTES_PER_ELEMENT * width;
    const rowLanes = STRIP_BYTES / staging.BYTES_PER_ELEMENT;

    /** Copies a block to the staging area, or back from it. */
    const copy = (
      { data, offset, stride }: MatrixView<Reals>,
      top: number,
      left: number,
      m: number,
      n: number,
      back = false,
    ): void => {
      const [runs, length] = stride === m ? [1, width * m * n] : [n, width * m];
      for (let run = 0, at = offset + width * (left * stride + top); run < runs; run++, at += width * stride) {
        if (back) data.set(staging.subarray(run * length, (run + 1) * length), at);
        else staging.set(data.subarray(at, at + length), run * length);
      }
    };

    /** Packs `count` rows of op(A), or columns of op(B), from `first` on. `across` says that they are stored as rows. */
    const load = (
      to: number,
      lanes: number,
      M: MatrixView<Reals>,
      across: boolean,
      first: number,
      count: number,
      p: number,
      depth: number,
    ): void => {
      if (across) copy(M, first, p, count, depth);
      else copy(M, p, first, depth, count);
      pack(to, plane, lanes, STAGING, count, across ? bytes : bytes * depth, depth, across ? bytes * count : bytes);
    };

    return (op, m, n, k, alpha, A, B, beta, C) => {
      for (let j = 0; j < n; j += BLOCK) {
        const columns = Math.min(BLOCK, n - j);
        for (let p = 0; p < k; p += BLOCK) {
          const depth = Math.min(BLOCK, k - p);
          load(PACKED_B, COLUMN_LANES, B, op[1] === 'T', j, columns, p, depth);
          for (let i = 0; i < m; i += BLOCK) {
            const rows = Math.min(BLOCK, m - i);
            const [rowStrips, columnStrips] = [Math.ceil(rows / rowLanes), Math.ceil(columns / COLUMN_LANES)];
            load(PACKED_A, rowLanes, A, op[0] === 'N', i, rows, p, depth);
            for (let at = 0; at <= 2 * plane; at += PLANE) {
              multiply(rowStrips, columnStrips, depth, PACKED_A + at, PACKED_B + at, PRODUCT + at);
            }
            if (beta === 0 && p === 0) staging.fill(0, 0, width * rows * columns);
            else copy(C, i, j, rows, columns);
            accumulate(STAGING, plane, rows, columns, alpha, PRODUCT, STRIP_BYTES * rowStrips);
            copy(C, i, j, rows, columns, true);
          }
        }
      }
    };
  };
  const [doubles, singles] = [new Float64Array(memory.buffer, STAGING), new Float32Array(memory.buffer, STAGING)];
  return {
    name: 'WebAssembly SIMD',
    complexGemm: gemmOf(2, doubles),
    realGemm: gemmOf(1, doubles),
    singleGemm: gemmOf(2, singles),
    adder: plainAdder,
  };
}
