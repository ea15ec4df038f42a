import type { Shape } from '../numerics/shapes.ts';
import { gradientOf, product, sumOf, UNITY, weighted, type Jet, type VectorJet } from './jet.ts';
import { edgeFunctions, nodalFunctions } from './simplex.ts';

// Quadrilaterals, wedges and hexahedra are products of simplices, and so is each of their entities. Its functions are
// products of the simplices' own, so they agree with those of any neighbour. As on a simplex, lower orders come first,
// and the gradient of each bubble lies among the functions of the bubble's own entity.

/** The reference axes of each simplex that a shape is the product of. */
export const FACTORS: Partial<Record<Shape, readonly (readonly number[])[]>> = {
  line: [[0]],
  triangle: [[0, 1]],
  tetrahedron: [[0, 1, 2]],
  quadrilateral: [[0], [1]],
  wedge: [[0, 1], [2]],
  hexahedron: [[0], [1], [2]],
};

/** An entity as the barycentric coordinates of its corners in each factor. */
export type Factors = Jet[][];

/** Products of lists by order, again by order: that of a product is the higher of its two. */
function multiplyOut<T>(first: T[][], others: Factors, order: number, times: (f: Jet, g: T) => T): T[][] {
  return others.reduce((lists, corners) => {
    const scalars = nodalFunctions(corners, order);
    const products = Array.from({ length: order }, (): T[] => []);
    lists.forEach((list, i) =>
      scalars.forEach((own, j) => products[Math.max(i, j)].push(...list.flatMap((g) => own.map((f) => times(f, g))))),
    );
    return products;
  }, first);
}

export const nodalProducts = ([first, ...others]: Factors, order: number): Jet[] =>
  multiplyOut(nodalFunctions(first, order), others, order, product).flat();

/** A vector function along the factors that an entity spans; for a part of a bubble's gradient, with that bubble. */
interface Spanning {
  readonly field: VectorJet;
  readonly bubble?: Jet;
}

/**
 * Nédélec's first family: edge functions in one factor, and scalars in the others. The gradient of a bubble has a part
 * along each factor that its entity spans; these share the rest of it, across the other factors, equally, so that turning
 * a face only permutes its functions.
 */
export function edgeProducts(factors: Factors, order: number): VectorJet[] {
  const spanned = factors.filter((corners) => corners.length > 1);
  const across = factors.flatMap((corners) => (corners.length === 1 ? corners : [])).reduce(product, UNITY);
  const byFactor = spanned.map((corners, which) =>
    multiplyOut<Spanning>(
      edgeFunctions(corners, order).map(({ curling, potentials }) => [
        ...curling.map((field) => ({ field })),
        ...potentials.map((bubble) => ({ field: gradientOf(bubble), bubble })),
      ]),
      spanned.toSpliced(which, 1),
      order,
      (f, { field, bubble }) => ({ field: weighted(f, field), bubble: bubble && product(f, bubble) }),
    ),
  );
  const extend = ({ field, bubble }: Spanning): VectorJet => {
    if (spanned.length === factors.length) return field;
    const own = weighted(across, field);
    return bubble ? sumOf(own, 1 / spanned.length, weighted(bubble, gradientOf(across))) : own;
  };
  return Array.from({ length: order }, (_, i) => byFactor.flatMap((lists) => lists[i].map(extend))).flat();
}
