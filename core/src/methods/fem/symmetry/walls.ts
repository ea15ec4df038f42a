import type { Patch } from '../../../fem/patch.ts';
import { forEachCarrier } from '../../../fem/space.ts';
import type { Parity } from '../../../integral/wave-set.ts';
import type { SymmetricMatrix } from '../../../numerics/sparse/matrix.ts';
import { sharedIntegers } from '../../../numerics/threads.ts';
import type { Numbering } from '../discretisation.ts';

/**
 * The planes of symmetry in one matrix. A magnetic wall is natural. On an electric wall the tangential field is zero, and
 * so is the absorbing boundary's scalar: their rows and columns become those of the identity. So all the parities share
 * one structure, one ordering and one assembly.
 */
export class Walls {
  private readonly matrix: SymmetricMatrix;
  /** For each unknown, a bit for each plane that it lies in. */
  private readonly planesOf: Uint8Array;
  /** The row and the position of each entry that a wall may change, and its value without walls. */
  private readonly rows: number[] = [];
  private readonly entries: number[] = [];
  private readonly free: Float64Array;
  private electric = 0;

  /** `cuts` are the faces of each plane. */
  constructor(matrix: SymmetricMatrix, { spaces, size }: Numbering, cuts: readonly (readonly Patch[])[]) {
    const planesOf = (this.planesOf = new Uint8Array(size));
    cuts.forEach((patches, plane) => {
      for (const space of spaces) {
        for (const patch of patches) {
          forEachCarrier(patch, space, (entity, dofs) => {
            const first = space.firstDof[entity];
            for (let i = 0; first >= 0 && i < dofs; i++) planesOf[first + i] |= 1 << plane;
          });
        }
      }
    });
    for (let row = 0; row < size && cuts.length > 0; row++) {
      for (let p = matrix.rowStart[row]; p < matrix.rowStart[row + 1]; p++) {
        if ((planesOf[row] | planesOf[matrix.column[p]]) === 0) continue;
        this.rows.push(row);
        this.entries.push(p);
      }
    }
    this.matrix = matrix;
    this.free = new Float64Array(2 * this.entries.length);
  }

  /** Call when the matrix has been assembled anew. */
  takeValues(): void {
    const { values } = this.matrix;
    this.entries.forEach((p, i) => {
      this.free[2 * i] = values[2 * p];
      this.free[2 * i + 1] = values[2 * p + 1];
    });
  }

  impose(parity: Parity): void {
    const { planesOf, rows, free } = this;
    const { column, values } = this.matrix;
    this.electric = parity.reduce((bits, { sign }, plane) => (sign < 0 ? bits | (1 << plane) : bits), 0);
    this.entries.forEach((p, i) => {
      const isFixed = ((planesOf[rows[i]] | planesOf[column[p]]) & this.electric) !== 0;
      values[2 * p] = isFixed ? Number(rows[i] === column[p]) : free[2 * i];
      values[2 * p + 1] = isFixed ? 0 : free[2 * i + 1];
    });
  }

  /** The unknowns of the rows of right-hand sides, with −1 for those on an electric wall. By default row i is unknown i. */
  loose(unknownOfRow?: Int32Array): Int32Array | undefined {
    if (this.electric === 0) return unknownOfRow;
    const loose = sharedIntegers((unknownOfRow ?? this.planesOf).length);
    for (let row = 0; row < loose.length; row++) {
      const unknown = unknownOfRow ? unknownOfRow[row] : row;
      loose[row] = unknown < 0 || this.planesOf[unknown] & this.electric ? -1 : unknown;
    }
    return loose;
  }
}
