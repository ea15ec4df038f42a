import { allocatePanels, placeOf, slabOf, type PanelMatrix } from '../../numerics/dense-direct/matrix.ts';
import { DenseFactor } from '../../numerics/dense-direct/solver.ts';
import { invertPermutation } from '../../numerics/integers.ts';
import { defineTask, type OnProgress, type ThreadPool } from '../../numerics/threads.ts';
import { findCorrections, LEAST_FILLS, type Corrections } from './corrections.ts';
import { ENTRY_TOLERANCE } from './distant-rules.ts';
import { SystemEntries } from './entries.ts';
import type { SurfaceSolver, SurfaceSystem } from './system.ts';
import { tilesOf, type Tiles } from './tiles.ts';

interface FillJob {
  readonly system: SurfaceSystem;
  readonly tiles: Tiles;
  readonly matrix: PanelMatrix;
  readonly corrections?: Corrections;
}

/** Each entry belongs to one pair of tiles, so threads never write to the same place. */
const fillSurfaceMatrix = defineTask('fillSurfaceMatrix', (job: FillJob, context): void => {
  const { system, tiles, matrix, corrections } = job;
  const { unknowns, start } = tiles;
  const entries = new SystemEntries(system, ENTRY_TOLERANCE, corrections);
  const clusters = start.slice(1).map((end, tile) => entries.prepare(unknowns.subarray(start[tile], end)));
  // Those near the diagonal take longest, so they come first.
  const pairs = clusters
    .flatMap((_, column) => clusters.map((_, row) => [row, column]))
    .filter(([row, column]) => row >= column || !matrix.isSymmetric)
    .sort((a, b) => Math.abs(a[0] - a[1]) - Math.abs(b[0] - b[1]));
  for (let index = context.claim(); index < pairs.length; index = context.claim()) {
    const [row, column] = pairs[index];
    const isLower = matrix.isSymmetric && row === column;
    const height = start[row + 1] - start[row];
    entries.lines(clusters[column], 'source', clusters[row], isLower, (position, lines, at) => {
      const [skipped, j] = [isLower ? position : 0, start[column] + position];
      slabOf(matrix, j).set(
        lines.subarray(at + 2 * skipped, at + 2 * height),
        placeOf(matrix, start[row] + skipped, j),
      );
    });
    context.advance(1 / pairs.length);
  }
});

/** In place: row i becomes what row `from[i]` was. */
function permuteRows(from: Int32Array, length: number, values: Float64Array): void {
  const [held, isDone] = [new Float64Array(length), new Uint8Array(from.length)];
  for (let first = 0; first < from.length; first++) {
    if (isDone[first]) continue;
    held.set(values.subarray(length * first, length * (first + 1)));
    let row = first;
    for (; from[row] !== first; row = from[row]) {
      values.copyWithin(length * row, length * from[row], length * (from[row] + 1));
      isDone[from[row]] = 1;
    }
    values.set(held, length * row);
  }
}

/** Stores the whole matrix, or its triangle if it is symmetric, with the unknowns in the order of their tiles. */
export class DenseSurfaceSolver implements SurfaceSolver {
  private readonly pool: ThreadPool;
  private readonly fills: number;
  private filled?: { matrix: PanelMatrix; factor: DenseFactor; tiles: Tiles };
  private kept?: { system: SurfaceSystem; corrections: Corrections };

  /** `fills` is how many it should expect on the same triangles. */
  constructor(pool: ThreadPool, fills = 1) {
    this.pool = pool;
    this.fills = fills;
  }

  async fill(system: SurfaceSystem, onProgress: OnProgress): Promise<void> {
    const { pool, filled, kept } = this;
    const { size, isSymmetric } = system;
    const fits = filled?.matrix.size === size && filled.matrix.isSymmetric === isSymmetric;
    const matrix = fits ? filled.matrix : allocatePanels(size, isSymmetric, pool);
    const tiles = tilesOf(system);
    this.filled = { matrix, factor: new DenseFactor(matrix, pool), tiles };
    let done = 0;
    if (
      this.fills >= LEAST_FILLS &&
      (kept?.system.triangles !== system.triangles || kept.system.order !== system.order)
    ) {
      done = 0.7;
      this.kept = { system, corrections: await findCorrections(system, pool, (share) => onProgress(done * share)) };
    }
    const job = { system, tiles, matrix, corrections: this.kept?.corrections };
    await pool.run(fillSurfaceMatrix, job, (share) => onProgress(done + (1 - done) * share));
  }

  factor(onProgress: OnProgress): Promise<number> {
    return this.filled!.factor.factor(onProgress);
  }

  async solve(count: number, values: Float64Array, onProgress: OnProgress): Promise<void> {
    const { factor, tiles } = this.filled!;
    permuteRows(tiles.unknowns, 2 * count, values);
    await factor.solve(count, values, onProgress);
    permuteRows(invertPermutation(tiles.unknowns), 2 * count, values);
  }
}
