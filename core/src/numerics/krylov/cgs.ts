import type { KrylovMethod } from './bicg.ts';

/** Sonneveld's conjugate gradient squared method: a step applies BiCG's polynomial twice, with two products. */
export const cgs: KrylovMethod = function* (system, vectors, R, X, watch) {
  const { count } = vectors;
  const [shadow, U, P, Q, V] = [vectors.take(R), vectors.take(), vectors.take(), vectors.take(), vectors.take()];
  const Z = system.precondition && vectors.take();
  const [rho, before, sigma, alpha, beta] = Array.from({ length: 5 }, () => vectors.scalars());
  // With M⁻¹ r as the shadow residual, the scalars are those of the symmetric BiCG.
  if (system.precondition) yield system.precondition(count, R, shadow);
  while (watch.goesOn(R)) {
    vectors.products(rho, shadow, R);
    if (watch.step > 0) watch.divide(beta, rho, before);
    vectors.combine(U, R, 1, beta, Q);
    vectors.combine(P, Q, 1, beta, P);
    vectors.combine(P, U, 1, beta, P);
    if (Z) yield system.precondition!(count, P, Z);
    yield system.multiply(count, Z ?? P, P, V);
    vectors.products(sigma, shadow, V);
    watch.divide(alpha, rho, sigma);
    vectors.combine(Q, U, -1, alpha, V);
    vectors.add(U, Q);
    if (Z) yield system.precondition!(count, U, Z);
    yield system.multiply(count, Z ?? U, U, V);
    vectors.combine(X, X, 1, alpha, Z ?? U);
    vectors.combine(R, R, -1, alpha, V);
    before.set(rho);
  }
};
