import { view, type Reals } from '../kernels/kernels.ts';
import { seededRandom } from '../random.ts';
import { multiplyAdd, type SymmetricMatrix } from '../sparse/matrix.ts';

/**
 * A random solution that is refined beside the wanted ones. A small residual does not show that rough factors are good
 * enough: where cells are tiny against the wavelength, gradient fields hardly enter it, however wrong they are.
 */
export class KnownSolution {
  private readonly matrix: SymmetricMatrix;
  private readonly scale: Float64Array;
  private readonly eliminated: number;
  /** What is still missing of it. */
  private readonly missing: Float64Array;

  /** `scale` equilibrates the matrix. */
  constructor(matrix: SymmetricMatrix, scale: Float64Array, eliminated: number) {
    const random = seededRandom(1);
    this.matrix = matrix;
    this.scale = scale;
    this.eliminated = eliminated;
    this.missing = new Float64Array(2 * matrix.size);
    for (let i = 0; i < 2 * eliminated; i++) this.missing[i] = scale[i >> 1] * (2 * random() - 1);
  }

  /** Writes its residual as the last of `stride` vectors. */
  load(work: Reals, stride: number): void {
    const residual = new Float64Array(this.missing.length);
    multiplyAdd(this.matrix, 1, 1, view(this.missing, 0, 1), view(residual, 0, 1));
    for (let i = 0; i < 2 * this.eliminated; i++) work[2 * stride * ((i >> 1) + 1) - 2 + (i & 1)] = residual[i];
  }

  /** Takes up the correction from there, and returns the largest relative error that is left. */
  correct(work: Reals, stride: number): number {
    const { missing, scale } = this;
    let largest = 0;
    for (let i = 0; i < 2 * this.eliminated; i++) {
      missing[i] -= work[2 * stride * ((i >> 1) + 1) - 2 + (i & 1)];
      largest = Math.max(largest, Math.abs(missing[i]) / scale[i >> 1]);
    }
    return largest;
  }
}
