// The values of a preconditioner, and of the matrix that goes with it.
import { abs, ONE, sqrt, subtract, type Complex } from '../complex.ts';
import { entryOf } from '../dense.ts';
import { Team, type Meeting } from '../krylov/team.ts';
import { findEntry } from '../sparse/matrix.ts';
import { defineTask } from '../threads.ts';
import type { SparseRows } from './rows.ts';
import { PRECONDITIONERS, type Split } from './split.ts';

/** A pivot below this share of its row's largest entry is replaced by that entry's size. */
const TINY_PIVOT = 1e-6;
/**
 * A diagonal entry cannot stand for its pivot if elimination would make it this many times as large: substitutions would
 * blow up. The scalar field of a second-order absorbing boundary has such rows.
 */
const OUTWEIGHED = 1.5;
/** The shifted ILU adds this share of each diagonal entry as loss, which keeps an indefinite matrix's pivots off zero. */
const LOSS = 0.05;

interface FillJob {
  readonly split: Split;
  readonly meeting: Meeting;
}

/** Copies the matrix's entries to some rows, and notes the largest of each row. */
function gather(
  { matrix, order, weights }: Split,
  { rowStart, column, values }: SparseRows,
  from: number,
  to: number,
): void {
  for (let row = from; row < to; row++) {
    for (let p = rowStart[row]; p < rowStart[row + 1]; p++) {
      const last = Math.max(order[row], order[column[p]]);
      const source = findEntry(matrix, Math.min(order[row], order[column[p]]), last);
      const isStored = matrix.column[source] === last;
      values[2 * p] = isStored ? matrix.values[2 * source] : 0;
      values[2 * p + 1] = isStored ? matrix.values[2 * source + 1] : 0;
      weights[row] = Math.max(weights[row], Math.abs(values[2 * p]) + Math.abs(values[2 * p + 1]));
    }
  }
}

/** Multiplies an entry by a sign and by one of the scale. */
function scaleEntry(values: Float64Array, p: number, sign: number, scale: Float64Array, row: number): void {
  const re = sign * values[2 * p];
  const im = sign * values[2 * p + 1];
  values[2 * p] = re * scale[2 * row] - im * scale[2 * row + 1];
  values[2 * p + 1] = re * scale[2 * row + 1] + im * scale[2 * row];
}

/**
 * Turns a row of `lower` into that of L D^(−1/2), and finds its scale. With `dense`, which is zero before and after, this
 * is a row of Cholesky's method that drops what falls outside the pattern.
 */
function factorRow(split: Split, row: number, dense?: Float64Array): void {
  const { rowStart, column, values } = split.lower;
  let squaresRe = 0;
  let squaresIm = 0;
  for (let p = rowStart[row]; p < rowStart[row + 1]; p++) {
    const other = column[p];
    if (dense) {
      let re = 0;
      let im = 0;
      for (let q = rowStart[other], end = rowStart[other + 1]; q < end; q++) {
        const at = 2 * column[q];
        re += dense[at] * values[2 * q] - dense[at + 1] * values[2 * q + 1];
        im += dense[at] * values[2 * q + 1] + dense[at + 1] * values[2 * q];
      }
      values[2 * p] -= re;
      values[2 * p + 1] -= im;
    }
    scaleEntry(values, p, 1, split.scale, other);
    const re = values[2 * p];
    const im = values[2 * p + 1];
    squaresRe += re * re - im * im;
    squaresIm += 2 * re * im;
    if (!dense) continue;
    dense[2 * other] = re;
    dense[2 * other + 1] = im;
  }
  for (let p = rowStart[row]; dense && p < rowStart[row + 1]; p++) dense[2 * column[p]] = dense[2 * column[p] + 1] = 0;

  const [re, im] = sqrt(pivotOf(split, row, [squaresRe, squaresIm]));
  const size = (split.weights[row] = re * re + im * im);
  split.scale[2 * row] = re / size;
  split.scale[2 * row + 1] = -im / size;
}

/** `taken` is what elimination takes from the diagonal entry. */
function pivotOf({ name, matrix, order, weights }: Split, row: number, taken: Complex): Complex {
  if (name === 'none') return ONE;
  const own = entryOf(matrix.values, matrix.rowStart[order[row]]);
  const eliminated = subtract([own[0], own[1] + (name === 'shifted-ilu' ? LOSS * abs(own) : 0)], taken);
  const pivot = PRECONDITIONERS[name].eliminates || abs(eliminated) > OUTWEIGHED * abs(own) ? eliminated : own;
  return abs(pivot) > TINY_PIVOT * weights[row] ? pivot : [weights[row] || 1, 0];
}

/** Takes in the matrix's present values, on all the meeting's threads. */
export const fillSplit = defineTask('fillSplit', ({ split, meeting }: FillJob, context): void => {
  if (context.thread >= meeting.size) return;
  const team = new Team(meeting, context.thread);
  const { lower, upper, product, scale, weights, isRest } = split;
  const { firstPiece, firstRow } = split.schedule;
  const [from, to] = [team.from(lower.size), team.to(lower.size)];
  weights.fill(0, from, to);
  for (const rows of isRest ? [lower, upper, product] : [lower, product]) gather(split, rows, from, to);
  team.meet();

  const dense = PRECONDITIONERS[split.name].eliminates ? new Float64Array(2 * lower.size) : undefined;
  for (let stage = 0; stage + 1 < firstPiece.length; stage++) {
    const [first, pieces] = [firstPiece[stage], firstPiece[stage + 1] - firstPiece[stage]];
    for (let row = firstRow[first + team.from(pieces)]; row < firstRow[first + team.to(pieces)]; row++)
      factorRow(split, row, dense);
    team.meet();
  }

  for (let row = from; row < to; row++) {
    for (let p = lower.rowStart[row]; p < lower.rowStart[row + 1]; p++) scaleEntry(lower.values, p, -1, scale, row);
    for (let p = product.rowStart[row]; p < product.rowStart[row + 1]; p++) {
      scaleEntry(product.values, p, 1, scale, row);
      scaleEntry(product.values, p, 1, scale, product.column[p]);
      if (isRest && product.column[p] === row) product.values[2 * p] -= 2;
    }
  }
  team.meet();
  for (let row = from; row < to; row++) {
    for (let p = upper.rowStart[row]; p < upper.rowStart[row + 1]; p++) {
      const source = findEntry(lower, upper.column[p], row);
      upper.values[2 * p] = lower.values[2 * source];
      upper.values[2 * p + 1] = lower.values[2 * source + 1];
    }
  }
});
