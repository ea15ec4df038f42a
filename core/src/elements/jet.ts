import { cross, plus, times, type Vector } from '../numerics/vector.ts';

/** A function's value and gradient at one point. Bases are written in these, so no derivative is worked by hand. */
export interface Jet {
  readonly value: number;
  readonly gradient: Vector;
}

/** A vector function's value and curl at one point. */
export interface VectorJet {
  readonly value: Vector;
  readonly curl: Vector;
}

export const UNITY: Jet = { value: 1, gradient: [0, 0, 0] };

/** a f + b g. */
export const combine = (a: number, f: Jet, b: number, g: Jet): Jet => ({
  value: a * f.value + b * g.value,
  gradient: plus(times(f.gradient, a), times(g.gradient, b)),
});

export const product = (f: Jet, g: Jet): Jet => ({
  value: f.value * g.value,
  gradient: plus(times(f.gradient, g.value), times(g.gradient, f.value)),
});

export const gradientOf = (f: Jet): VectorJet => ({ value: f.gradient, curl: [0, 0, 0] });

/** a f ∇g − b g ∇f. */
export const skewProduct = (a: number, f: Jet, b: number, g: Jet): VectorJet => ({
  value: plus(times(g.gradient, a * f.value), times(f.gradient, -b * g.value)),
  curl: times(cross(f.gradient, g.gradient), a + b),
});

/** F + b G. */
export const sumOf = (F: VectorJet, b: number, G: VectorJet): VectorJet => ({
  value: plus(F.value, times(G.value, b)),
  curl: plus(F.curl, times(G.curl, b)),
});

/** f F. */
export const weighted = (f: Jet, F: VectorJet): VectorJet => ({
  value: times(F.value, f.value),
  curl: plus(times(F.curl, f.value), cross(f.gradient, F.value)),
});

/** tⁿ P′ₙ₊₁(x / t) for n = 0 .. count − 1: polynomials in x and t that are orthogonal under a bubble's weight. */
export function legendreSlopes(count: number, x: Jet, t: Jet): Jet[] {
  const values = [UNITY, combine(3, x, 0, x)];
  const tSquared = product(t, t);
  for (let n = 2; n < count; n++) {
    values.push(combine((2 * n + 1) / n, product(x, values[n - 1]), -(n + 1) / n, product(tSquared, values[n - 2])));
  }
  return values.slice(0, Math.max(0, count));
}
