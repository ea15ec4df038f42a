import { assemble } from '../../fem/assemble.ts';
import type { Form } from '../../fem/form.ts';
import { wavenumberAt } from '../../numerics/constants.ts';
import { matrixOfGraph, type SymmetricMatrix } from '../../numerics/sparse/matrix.ts';
import { defineTask, shareOf, type OnProgress, type ThreadPool } from '../../numerics/threads.ts';
import type { Numbering } from './discretisation.ts';
import { volumeTerms, type SplitVolume } from './volume.ts';

interface Combination {
  readonly values: Float64Array;
  readonly kept?: { readonly K: Float64Array; readonly M: Float64Array; readonly k: number };
}

/** values ← K − k² M, or zero. */
const combineValues = defineTask('combineValues', ({ values, kept }: Combination, context): void => {
  const [from, to] = shareOf(values.length, context);
  if (!kept) return void values.fill(0, from, to);
  const { K, M, k } = kept;
  for (let i = from; i < to; i++) values[i] = K[i] - k * k * M[i];
});

/**
 * The matrix K − k² M of a volume, plus some surface forms. For a sweep it keeps K and M of the constant materials, so
 * only the cells of dispersive ones are integrated more than once.
 */
export class WaveMatrix {
  readonly matrix: SymmetricMatrix;
  private readonly numbering: Numbering;
  private readonly volume: SplitVolume;
  private readonly pool: ThreadPool;
  private readonly isSwept: boolean;
  private readonly shell: Form['shell'];
  private readonly kept: Float64Array[] = [];

  /** Ask `whyNotKempel` before giving a `shell`. */
  constructor(numbering: Numbering, volume: SplitVolume, pool: ThreadPool, isSwept: boolean, shell?: Form['shell']) {
    this.matrix = matrixOfGraph(numbering.graph, numbering.firstUnknown, (length) => pool.allocate(length));
    this.numbering = numbering;
    this.volume = volume;
    this.pool = pool;
    this.isSwept = isSwept;
    this.shell = shell;
  }

  async assemble(hertz: number, surfaces: readonly Form[], onProgress?: OnProgress): Promise<void> {
    const { matrix, pool, volume, kept, shell } = this;
    const { values } = matrix;
    const { spaces } = this.numbering;
    const k = wavenumberAt(hertz);
    const anew = this.isSwept ? volume.varying : volume.whole;
    const forms = [
      ...anew.map((one) => ({ patch: one.patch, terms: volumeTerms(one, hertz, -k * k), shell })),
      ...surfaces,
    ];
    if (!this.isSwept) {
      await pool.run(combineValues, { values });
      return assemble(pool, matrix, spaces, forms, onProgress);
    }
    while (kept.length < 2) {
      const part = { ...matrix, values: pool.allocate(values.length) };
      const steady = volume.steady.map((one) => ({
        patch: one.patch,
        terms: [volumeTerms(one, hertz)[kept.length]],
        shell,
      }));
      await assemble(pool, part, spaces, steady);
      kept.push(part.values);
    }
    await pool.run(combineValues, { values, kept: { K: kept[0], M: kept[1], k } });
    return assemble(pool, matrix, spaces, forms, onProgress);
  }
}
