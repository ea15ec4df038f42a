// Hooghiemstra's models of the work of nested GCR, and a guess at the counts that they need.
import { abs, ONE, sqrt, subtract } from '../../../../numerics/complex.ts';
import { storedPairs } from '../../../../numerics/krylov/gcr.ts';
import { factorOfShift, usesApertureBlock, type Nesting, type Scheme } from './scheme.ts';

export interface Sizes {
  readonly n: number;
  /** The unknowns on the aperture. */
  readonly f: number;
  /** The mean entries in a row of the sparse matrix. */
  readonly rowEntries: number;
  /** The resonances of the closed cavity below the frequency. */
  readonly modes: number;
}

/** The steps in one solve of each loop; zero where there is no such loop. */
export type Counts = Readonly<Record<'outer' | 'middle' | 'inner', number>>;

/** The steps of the inner loop, and how far from A₁₁ the matrix is that it solves with in effect, as |1 − z|. */
function forecastInner({ shift, inner }: Nesting, { n, modes }: Sizes): { steps: number; distance: number } {
  const z = factorOfShift(shift);
  const distance = abs(subtract(ONE, z));
  if (inner.solver === 'factor') return { steps: 0, distance };
  // The steps go as 1 / Im √z, the depth to which a wave enters; a cap acts like the shift for which it would do.
  const unit = (inner.solver === 'ilu' ? 0.8 : 8) * (n / (modes + 1)) ** 0.185 * -Math.log10(inner.tolerance);
  const needed = Math.ceil(unit / Math.max(0.15, Math.abs(sqrt(z)[1])));
  return needed <= inner.steps
    ? { steps: needed, distance }
    : { steps: inner.steps, distance: Math.max(distance, (unit / inner.steps) ** 2) };
}

/**
 * Fitted to empty boxes, and good to about a factor of two. With exact blocks the steps go as √f; each resonance that a
 * shift hides adds some. Truncation and restart are left out: they may cost any number of steps.
 */
export function forecastCounts({ preconditioner, nesting, outer }: Scheme, sizes: Sizes): Counts {
  const { n, f, modes } = sizes;
  const capped = (steps: number): number =>
    Math.min(outer.steps, n, Math.ceil((steps * Math.log(outer.tolerance)) / Math.log(1e-6)));
  if (!nesting) return { outer: capped(16 * Math.sqrt(n)), middle: 0, inner: 0 };
  const { steps: inner, distance } = forecastInner(nesting, sizes);
  const hidden = 2.2 * distance * (modes + 1);
  const middle = nesting.middle ? Math.min(nesting.middle.steps, Math.ceil(1 + hidden / 4)) : 0;
  const weakness = preconditioner === 'interior' ? 4 : preconditioner === 'diagonal' ? 2 : 1;
  return { outer: capped(weakness * (3.2 * Math.sqrt(f) + hidden / (middle || 1))), middle, inner };
}

/** Σ j over the steps, where a step finds at most `stored` pairs; without a bound, the k²/2 of his (4.27). */
export const pairsVisited = (steps: number, stored: number): number => stored * (steps - stored / 2);

/**
 * The operations for one right-hand side, by his (4.30), (4.37) and (4.38), whose cubic term is a misprint. ILU(0) adds
 * as much as a product. Sparse factors are not counted.
 */
export function gcrFlops(
  scheme: Scheme,
  { n, f, rowEntries: c }: Sizes,
  { outer: k, middle: j, inner: i }: Counts,
): number {
  const products = scheme.nesting?.inner.solver === 'ilu' ? 2 : 1;
  const inner = (10 * products * i * c + 12 * i * i) * (n - f);
  const interior = j > 0 ? j * (6 * c * (n - f) + inner) + 12 * j * j * (n - f) : inner;
  const dense = (usesApertureBlock(scheme) ? 16 : 8) * f * f;
  return k * (6 * c * (n - f) + dense + interior) + 24 * n * pairsVisited(k, storedPairs(scheme, k));
}
