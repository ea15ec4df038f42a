import { remember } from '../remember.ts';
import { combine, legendreSlopes, product, skewProduct, UNITY, weighted, type Jet, type VectorJet } from './jet.ts';

// Hierarchical bases on lines, triangles and tetrahedra, after Schöberl and Zaglmayr. Each function below gives the
// functions of one vertex, edge, face or cell from the barycentric coordinates of its corners, in ascending order of
// their global numbers; so neighbours agree on what they share. Lower orders come first.

/** Barycentric coordinates at a point, in the reference simplex along the given axes. */
export function barycentric(axes: readonly number[], point: ArrayLike<number>): Jet[] {
  const along = axes.map((axis): Jet => {
    return { value: point[axis], gradient: [Number(axis === 0), Number(axis === 1), Number(axis === 2)] };
  });
  return [along.reduce((rest, axis) => combine(1, rest, -1, axis), UNITY), ...along];
}

/**
 * The factors of an entity's bubbles, each list by rising degree: u, from degree 2, vanishes at the first two corners;
 * v and w, from degree 1, vanish opposite the third and the fourth.
 */
function bubbleFactors([a, b, ...others]: Jet[], order: number): Jet[][] {
  let sum = combine(1, a, 1, b);
  const u = legendreSlopes(order, combine(1, b, -1, a), sum).map((polynomial) => product(product(a, b), polynomial));
  const rest = others.map((corner) => {
    const x = combine(1, corner, -1, sum);
    sum = combine(1, sum, 1, corner);
    return legendreSlopes(order, x, sum).map((polynomial) => product(corner, polynomial));
  });
  return [u, ...rest];
}

const indexLists = new Map<number, number[][]>();

/** All lists of `count` (at most three) whole numbers with the given sum. */
function indicesSumming(count: number, sum: number): number[][] {
  if (count === 0 || sum < 0) return sum === 0 ? [[]] : [];
  return remember(indexLists, 4 * sum + count, () =>
    Array.from({ length: sum + 1 }, (_, first) =>
      indicesSumming(count - 1, sum - first).map((rest) => [first, ...rest]),
    ).flat(),
  );
}

const productOf = (factors: Jet[][], indices: number[]): Jet =>
  indices.map((index, which) => factors[which][index]).reduce(product, UNITY);

const bubblesOfDegree = (factors: Jet[][], degree: number): Jet[] =>
  indicesSumming(factors.length, degree - factors.length - 1).map((indices) => productOf(factors, indices));

const ordersUpTo = (order: number): number[] => Array.from({ length: order }, (_, index) => index + 1);

/** Continuous scalar functions, in a list for each degree up to `order`. */
export function nodalFunctions(corners: Jet[], order: number): Jet[][] {
  if (corners.length === 1) return [corners];
  const factors = bubbleFactors(corners, order);
  return ordersUpTo(order).map((degree) => bubblesOfDegree(factors, degree));
}

/** The functions that one order adds. */
export interface EdgeFunctions {
  readonly curling: VectorJet[];
  /** Their gradients are functions of their own, with no curl at all. */
  readonly potentials: Jet[];
}

/** Nédélec's first family, order by order; order 1 is Whitney's element. */
export function edgeFunctions(corners: Jet[], order: number): EdgeFunctions[] {
  if (corners.length === 1) return [];
  const factors = bubbleFactors(corners, order);
  const whitney = skewProduct(1, corners[0], 1, corners[1]);
  return ordersUpTo(order).map((degree) => ({
    curling: [
      ...indicesSumming(factors.length - 1, degree - factors.length).map((indices) =>
        weighted(productOf(factors.slice(1), indices), whitney),
      ),
      ...indicesSumming(factors.length, degree - factors.length).flatMap((indices) => rotational(factors, indices)),
    ],
    potentials: bubblesOfDegree(factors, degree),
  }));
}

/** With each factor weighted by its degree, the leading part of f ∇g − g ∇f is normal to the position, as it must be. */
function rotational(factors: Jet[][], indices: number[]): VectorJet[] {
  const parts = indices.map((index, which) => factors[which][index]);
  const degrees = indices.map((index, which) => index + (which === 0 ? 2 : 1));
  return parts.slice(1).map((g, i) => {
    const others = parts.filter((_, which) => which !== i && which !== i + 1).reduce(product, UNITY);
    return weighted(others, skewProduct(degrees[i], parts[i], degrees[i + 1], g));
  });
}
