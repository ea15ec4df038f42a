export type Precision = 'single' | 'double';
export type Reals = Float32Array | Float64Array;

/** A column-major matrix inside a larger array. Complex entries are interleaved. */
export interface MatrixView<Data extends Reals = Float64Array> {
  readonly data: Data;
  /** Position of the first entry, counted in real numbers. */
  readonly offset: number;
  /** Distance between columns, counted in entries. */
  readonly stride: number;
}

export const view = <Data extends Reals>(data: Data, offset: number, stride: number): MatrixView<Data> => ({
  data,
  offset,
  stride,
});

/** Which of the two operands is transposed. Nothing is ever conjugated. */
export type Transposition = 'NN' | 'NT' | 'TN' | 'TT';

/** C ← alpha op(A) op(B) + beta C, where C is m × n and shares no entry with A or B. All sizes are positive. */
export type Gemm<Data extends Reals = Float64Array> = (
  op: Transposition,
  m: number,
  n: number,
  k: number,
  alpha: number,
  A: MatrixView<Data>,
  B: MatrixView<Data>,
  beta: 0 | 1,
  C: MatrixView<Data>,
) => void;

/** Adds `length` numbers of one array, from `source` on, to those of another from `target` on. */
export type Add = (length: number, source: number, target: number) => void;

/** All heavy dense work goes through these. Each thread has its own. */
export interface Kernels {
  /** For people, such as `OpenBLAS 0.3.21`. */
  readonly name: string;
  readonly complexGemm: Gemm;
  readonly realGemm: Gemm;
  /** Complex, in single precision. */
  readonly singleGemm: Gemm<Float32Array>;
  /** For many sums between two arrays of the same precision. */
  adder(from: Reals, to: Reals): Add;
}

export const REALS = { single: Float32Array, double: Float64Array };

/** The complex product for operands that all have this precision. */
export const complexGemmIn = (precision: Precision, kernels: Kernels): Gemm<Reals> =>
  (precision === 'single' ? kernels.singleGemm : kernels.complexGemm) as Gemm<Reals>;

/** Floating-point operations a second of one thread's complex product of the given size, at its best of a few. */
export function measureGemmRate(kernels: Kernels, size: number, precision: Precision = 'double'): number {
  const [A, B, C] = [1, 2, 0].map((value) => view(new REALS[precision](2 * size * size).fill(value), 0, size));
  let seconds = Infinity;
  for (let repeat = 0; repeat < 4; repeat++) {
    const start = performance.now();
    complexGemmIn(precision, kernels)('NT', size, size, size, 1, A, B, 0, C);
    seconds = Math.min(seconds, (performance.now() - start) / 1000);
  }
  return (8 * size ** 3) / seconds;
}
