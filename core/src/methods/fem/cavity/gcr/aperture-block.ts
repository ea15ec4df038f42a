import { SolveError } from '../../../../errors.ts';
import type { DenseAperture } from '../../../../integral/aperture/dense.ts';
import { allocatePanels, placeOf, slabOf, type PanelMatrix } from '../../../../numerics/dense-direct/matrix.ts';
import { DenseFactor } from '../../../../numerics/dense-direct/solver.ts';
import type { Blocks } from '../../../../numerics/krylov/gcr-blocks.ts';
import type { SymmetricMatrix } from '../../../../numerics/sparse/matrix.ts';
import type { ThreadPool } from '../../../../numerics/threads.ts';

/** The factors of A₂₂, which is the aperture's dense matrix plus the finite elements' entries between its unknowns. */
export class ApertureBlock {
  private readonly blocks: Blocks;
  private readonly matrix: PanelMatrix;
  private readonly factors: DenseFactor;

  constructor(blocks: Blocks, pool: ThreadPool) {
    this.blocks = blocks;
    this.matrix = allocatePanels(blocks.border.length, true, pool);
    this.factors = new DenseFactor(this.matrix, pool);
  }

  async factor({ rowStart, column, values }: SymmetricMatrix, B: DenseAperture): Promise<void> {
    const { matrix } = this;
    const { border, rowOnBorder } = this.blocks;
    border.forEach((unknown, row) => {
      const slab = slabOf(matrix, row);
      slab.set(B.rowAt(row), placeOf(matrix, row, row));
      for (let p = rowStart[unknown]; p < rowStart[unknown + 1]; p++) {
        if (rowOnBorder[column[p]] < 0) continue;
        const at = placeOf(matrix, rowOnBorder[column[p]], row);
        slab[at] += values[2 * p];
        slab[at + 1] += values[2 * p + 1];
      }
    });
    // Factors that are merely inexact cost steps, and leave the answer as it is.
    if (!Number.isFinite(await this.factors.factor())) {
      throw new SolveError("the aperture's block of the preconditioner is singular", {
        remedy: 'Check the frequency and the unit of the mesh, or set "solver" to "direct".',
      });
    }
  }

  solve(count: number, X: Float64Array): Promise<void> {
    return this.factors.solve(count, X);
  }
}
