import { bicgSteps, type KrylovMethod } from './bicg.ts';

/**
 * Freund's quasi-minimal residual method for a complex symmetric matrix, without look-ahead. Its iterates are the means of
 * BiCG's so far, each weighted by 1 / ‖r‖², and they are computed so.
 */
export const qmr: KrylovMethod = (system, vectors, R, X, watch) => {
  const [roughR, roughX] = [vectors.take(R), vectors.take(X)];
  const [norms, weights, shares] = [0, 1, 2].map(() => new Float64Array(vectors.count));
  return bicgSteps(system, vectors, roughR, roughX, watch, () => {
    vectors.norms(norms, roughR);
    for (let v = 0; v < norms.length; v++) {
      const square = norms[v] * norms[v];
      shares[v] = watch.isActive[v] ? 1 / (1 + weights[v] * square) : 0;
      weights[v] += 1 / square;
    }
    vectors.blend(X, shares, roughX);
    vectors.blend(R, shares, roughR);
    return watch.goesOn(R);
  });
};
