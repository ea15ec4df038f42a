// Products with the small dense blocks of a smoother, for which a call to the kernels would cost more than the work.
import { PANEL_WIDTH } from '../direct/plan.ts';

const held = new Float64Array(2 * PANEL_WIDTH);

/**
 * x ← M x, or Mᵀ x, for the w × w matrix that starts at the double `first`. The vector starts at the double `at`, and its
 * entries lie `step` doubles apart.
 */
export function multiplyInPlace(
  w: number,
  M: Float64Array,
  first: number,
  isTransposed: boolean,
  x: Float64Array,
  at: number,
  step: number,
): void {
  const down = isTransposed ? 2 * w : 2;
  const along = isTransposed ? 2 : 2 * w;
  for (let j = 0; j < w; j++) {
    held[2 * j] = x[at + j * step];
    held[2 * j + 1] = x[at + j * step + 1];
  }
  for (let i = 0; i < w; i++) {
    let re = 0;
    let im = 0;
    for (let j = 0, p = first + i * down; j < 2 * w; j += 2, p += along) {
      re += M[p] * held[j] - M[p + 1] * held[j + 1];
      im += M[p] * held[j + 1] + M[p + 1] * held[j];
    }
    x[at + i * step] = re;
    x[at + i * step + 1] = im;
  }
}
