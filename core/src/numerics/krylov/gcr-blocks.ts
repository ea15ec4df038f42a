import { addScaled } from '../dense.ts';
import type { SymmetricMatrix } from '../sparse/matrix.ts';
import { sharedDoubles } from '../threads.ts';
import type { BlockOperator } from './gcr.ts';

/** The parts of [A₁₁ A₁₂; A₂₁ A₂₂] that a preconditioner keeps: Hooghiemstra's I to V follow `none`. */
export type BlockPreconditioner = 'none' | 'interior' | 'aperture' | 'diagonal' | 'lower' | 'upper';

/** The solves with the diagonal blocks. Each is needed only by the preconditioners that keep its block. */
export interface BlockSolvers {
  /** Y ≈ A₁₁⁻¹ X, on vectors of the whole system that are zero on the border. */
  readonly interior: BlockOperator;
  /** X ← A₂₂⁻¹ X, on the border's rows alone. */
  readonly border: (count: number, X: Float64Array) => Promise<void>;
}

/** Zeros some rows of `count` vectors. */
export function clearRows(rows: Int32Array, count: number, X: Float64Array): void {
  for (let i = 0; i < rows.length; i++) X.fill(0, 2 * count * rows[i], 2 * count * (rows[i] + 1));
}

/** A sparse matrix as two by two blocks: its border, which may be any of its unknowns, and the interior. */
export class Blocks {
  readonly border: Int32Array;
  /** For each unknown its row of the border, or −1. */
  readonly rowOnBorder: Int32Array;
  /** What stands for the identity: 1 / the largest entry of each row, so that neither units nor cell sizes matter. */
  private readonly scales: Float64Array;
  private readonly A: SymmetricMatrix;
  /** For each entry of A₁₂: its interior unknown, its row of the border, and its place in A. */
  private readonly couplings: Int32Array;
  private readonly rest: Float64Array;
  private readonly onBorder: Float64Array;

  /** `lanes` is the most vectors in a block. */
  constructor(A: SymmetricMatrix, border: Int32Array, lanes: number) {
    const rowOnBorder = new Int32Array(A.size).fill(-1);
    border.forEach((unknown, row) => (rowOnBorder[unknown] = row));
    const couplings: number[] = [];
    for (let row = 0; row < A.size; row++) {
      for (let p = A.rowStart[row]; p < A.rowStart[row + 1]; p++) {
        const column = A.column[p];
        if (rowOnBorder[row] < 0 && rowOnBorder[column] >= 0) couplings.push(row, rowOnBorder[column], p);
        if (rowOnBorder[row] >= 0 && rowOnBorder[column] < 0) couplings.push(column, rowOnBorder[row], p);
      }
    }
    this.A = A;
    this.border = border;
    this.rowOnBorder = rowOnBorder;
    this.couplings = Int32Array.from(couplings);
    this.scales = new Float64Array(A.size);
    this.rest = sharedDoubles(2 * lanes * A.size);
    this.onBorder = sharedDoubles(2 * lanes * border.length);
  }

  /** Takes in the matrix's present values. */
  rescale(): void {
    const { scales } = this;
    const { size, rowStart, column, values } = this.A;
    scales.fill(0);
    for (let row = 0; row < size; row++) {
      for (let p = rowStart[row]; p < rowStart[row + 1]; p++) {
        const entry = Math.abs(values[2 * p]) + Math.abs(values[2 * p + 1]);
        if (entry > scales[row]) scales[row] = entry;
        if (entry > scales[column[p]]) scales[column[p]] = entry;
      }
      scales[row] = 1 / (scales[row] || 1);
    }
  }

  readonly scale: BlockOperator = (count, X, Y) => {
    const { scales } = this;
    for (let row = 0, at = 0; row < scales.length; row++)
      for (const end = at + 2 * count; at < end; at++) Y[at] = scales[row] * X[at];
    return Promise.resolve();
  };

  /** The border's rows of X. They last until the next call, and through no use of the preconditioner. */
  gather(count: number, X: Float64Array): Float64Array {
    const { border, onBorder } = this;
    for (let row = 0, at = 0; row < border.length; row++)
      for (let v = 0; v < 2 * count; v++) onBorder[at++] = X[2 * count * border[row] + v];
    return onBorder.subarray(0, 2 * count * border.length);
  }

  scatter(count: number, rows: Float64Array, X: Float64Array): void {
    const { border } = this;
    for (let row = 0, at = 0; row < border.length; row++)
      for (let v = 0; v < 2 * count; v++) X[2 * count * border[row] + v] = rows[at++];
  }

  /** S ← M⁻¹ R, by block substitution. */
  preconditioner(kind: BlockPreconditioner, solvers: BlockSolvers): BlockOperator {
    if (kind === 'none') return this.scale;
    return async (count, R, S) => {
      const [rest, rows] = [this.rest.subarray(0, R.length), this.gather(count, R)];
      rest.set(R);
      clearRows(this.border, count, rest);
      if (kind === 'interior') rows.forEach((_, at) => (rows[at] *= this.scales[this.border[(at / count) >> 1]]));
      else if (kind !== 'lower') await solvers.border(count, rows);
      if (kind === 'upper') this.subtractCoupled(count, 'from interior', rest, rows);
      await (kind === 'aperture' ? this.scale : solvers.interior)(count, rest, S);
      if (kind === 'lower') {
        this.subtractCoupled(count, 'from border', S, rows);
        await solvers.border(count, rows);
      }
      this.scatter(count, rows, S);
    };
  }

  /** whole ← whole − A₁₂ rows, or rows ← rows − A₂₁ whole. */
  private subtractCoupled(
    count: number,
    target: 'from interior' | 'from border',
    whole: Float64Array,
    rows: Float64Array,
  ): void {
    const { couplings } = this;
    const { values } = this.A;
    for (let at = 0; at < couplings.length; at += 3) {
      const inside = count * couplings[at];
      const outside = count * couplings[at + 1];
      const re = -values[2 * couplings[at + 2]];
      const im = -values[2 * couplings[at + 2] + 1];
      if (target === 'from interior') addScaled(count, re, im, rows, outside, whole, inside);
      else addScaled(count, re, im, whole, inside, rows, outside);
    }
  }
}
