import type { SymmetricMatrix } from '../sparse/matrix.ts';

/** Any complex matrix in compressed rows, with ascending columns. */
export type SparseRows = SymmetricMatrix;

/**
 * y ← keep × base + T x in the rows from `from` on, by steps of ±1, until just before `to`. With x and y the same, that is
 * a substitution. The blocks are laid out [unknown][vector].
 */
export type Sweep = (
  T: SparseRows,
  from: number,
  to: number,
  step: number,
  keep: number,
  base: Float64Array,
  x: Float64Array,
  y: Float64Array,
) => void;

// prettier-ignore
const sweepOne: Sweep = ({ rowStart, column, values }, from, to, step, keep, base, x, y) => {
  for (let row = from; row !== to; row += step) {
    const at = row << 1;
    let s0 = keep * base[at], s1 = keep * base[at + 1];
    for (let p = rowStart[row], end = rowStart[row + 1]; p < end; p++) {
      const re = values[p << 1], im = values[(p << 1) | 1], i = column[p] << 1;
      const x0 = x[i], x1 = x[i | 1];
      s0 += re * x0 - im * x1; s1 += re * x1 + im * x0;
    }
    y[at] = s0; y[at + 1] = s1;
  }
};

// prettier-ignore
const sweepTwo: Sweep = ({ rowStart, column, values }, from, to, step, keep, base, x, y) => {
  for (let row = from; row !== to; row += step) {
    const at = row << 2;
    let s0 = keep * base[at], s1 = keep * base[at + 1], s2 = keep * base[at + 2], s3 = keep * base[at + 3];
    for (let p = rowStart[row], end = rowStart[row + 1]; p < end; p++) {
      const re = values[p << 1], im = values[(p << 1) | 1], i = column[p] << 2;
      const x0 = x[i], x1 = x[i | 1], x2 = x[i | 2], x3 = x[i | 3];
      s0 += re * x0 - im * x1; s1 += re * x1 + im * x0;
      s2 += re * x2 - im * x3; s3 += re * x3 + im * x2;
    }
    y[at] = s0; y[at + 1] = s1; y[at + 2] = s2; y[at + 3] = s3;
  }
};

// prettier-ignore
const sweepFour: Sweep = ({ rowStart, column, values }, from, to, step, keep, base, x, y) => {
  for (let row = from; row !== to; row += step) {
    const at = row << 3;
    let s0 = keep * base[at], s1 = keep * base[at + 1], s2 = keep * base[at + 2], s3 = keep * base[at + 3];
    let s4 = keep * base[at + 4], s5 = keep * base[at + 5], s6 = keep * base[at + 6], s7 = keep * base[at + 7];
    for (let p = rowStart[row], end = rowStart[row + 1]; p < end; p++) {
      const re = values[p << 1], im = values[(p << 1) | 1], i = column[p] << 3;
      const x0 = x[i], x1 = x[i | 1];
      s0 += re * x0 - im * x1; s1 += re * x1 + im * x0;
      const x2 = x[i | 2], x3 = x[i | 3];
      s2 += re * x2 - im * x3; s3 += re * x3 + im * x2;
      const x4 = x[i | 4], x5 = x[i | 5];
      s4 += re * x4 - im * x5; s5 += re * x5 + im * x4;
      const x6 = x[i | 6], x7 = x[i | 7];
      s6 += re * x6 - im * x7; s7 += re * x7 + im * x6;
    }
    y[at] = s0; y[at + 1] = s1; y[at + 2] = s2; y[at + 3] = s3;
    y[at + 4] = s4; y[at + 5] = s5; y[at + 6] = s6; y[at + 7] = s7;
  }
};

/** The sums of more vectors would not fit in the registers. */
export const WIDEST = 4;

/** How many of some vectors go together. */
export const widthFor = (count: number): number => (count >= WIDEST ? WIDEST : Math.min(count, 2));

export const sweepOf = (width: number): Sweep => (width === 1 ? sweepOne : width === 2 ? sweepTwo : sweepFour);
