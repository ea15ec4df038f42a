// The front is the dense matrix that the slabs so far leave on the unknowns that they share with the rest.
import type { DenseAperture } from '../../../../integral/aperture/dense.ts';
import {
  allocatePanels,
  clearPanels,
  placeOf,
  slabOf,
  type PanelMatrix,
} from '../../../../numerics/dense-direct/matrix.ts';
import type { Complement } from '../../../../numerics/direct/solver.ts';
import type { SymmetricMatrix } from '../../../../numerics/sparse/matrix.ts';
import type { ThreadPool } from '../../../../numerics/threads.ts';

/** The block of a slab's matrix after its first `eliminated` unknowns, plus what their elimination adds to it. */
export function frontOf(
  { size, rowStart, column, values }: SymmetricMatrix,
  eliminated: number,
  complements: readonly Complement[],
  pool: ThreadPool,
): PanelMatrix {
  const front = allocatePanels(size - eliminated, true, pool);
  clearPanels(front);
  for (let row = eliminated; row < size; row++) {
    const [data, top] = [slabOf(front, row - eliminated), placeOf(front, -eliminated, row - eliminated)];
    for (let p = rowStart[row]; p < rowStart[row + 1]; p++) {
      data[top + 2 * column[p]] = values[2 * p];
      data[top + 2 * column[p] + 1] = values[2 * p + 1];
    }
  }
  for (const { unknowns, columns } of complements) {
    columns.forEach((entries, j) => {
      const own = unknowns[j] - eliminated;
      const [data, top] = [slabOf(front, own), placeOf(front, -eliminated, own)];
      for (let i = j, from = 0; i < unknowns.length; i++, from += 2) {
        data[top + 2 * unknowns[i]] += entries[from];
        data[top + 2 * unknowns[i] + 1] += entries[from + 1];
      }
    });
  }
  return front;
}

/** Adds a front to the next slab's matrix, which has room for all of it but the zeros between branches. */
export function addFront(matrix: SymmetricMatrix, front: PanelMatrix, unknownOfRow: Int32Array): void {
  const { rowStart, column, values } = matrix;
  const rowOf = new Int32Array(matrix.size).fill(-1);
  unknownOfRow.forEach((unknown, row) => (rowOf[unknown] = row));
  unknownOfRow.forEach((unknown, row) => {
    for (let p = rowStart[unknown]; p < rowStart[unknown + 1]; p++) {
      const other = rowOf[column[p]];
      if (other < 0) continue;
      const data = slabOf(front, Math.min(row, other));
      const at = placeOf(front, Math.max(row, other), Math.min(row, other));
      values[2 * p] += data[at];
      values[2 * p + 1] += data[at + 1];
    }
  });
}

/** Adds the aperture's matrix to the last front. */
export function addAperture(front: PanelMatrix, B: DenseAperture): void {
  for (let row = 0; row < front.size; row++) {
    const [entries, data, top] = [B.rowAt(row), slabOf(front, row), placeOf(front, row, row)];
    for (let at = 0; at < entries.length; at++) data[top + at] += entries[at];
  }
}
