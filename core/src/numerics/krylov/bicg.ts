import { Vectors } from './vectors.ts';
import { Watch, type Stopping } from './watch.ts';

/**
 * A complex symmetric matrix A with a symmetric preconditioner M, on shared blocks of vectors laid out [unknown][vector].
 * `Done` is a promise where the work is given to a pool, and nothing where a thread does it itself.
 */
export interface KrylovSystem<Done = Promise<void>> {
  /** Y ← A X. `MX` is M X, which spares a system that is known as M + N half its work. */
  multiply(count: number, X: Float64Array, MX: Float64Array, Y: Float64Array): Done;
  /** Saves the work of keeping `MX`. */
  readonly ignoresMX?: boolean;
  /** Z ← M⁻¹ R. Without it, M is the identity. */
  precondition?(count: number, R: Float64Array, Z: Float64Array): Done;
}

/**
 * Adds A⁻¹ R to X and leaves the residuals in R. The vectors advance side by side, each on its own. It yields what the
 * system returns, for a driver to wait on.
 */
export type KrylovMethod = <Done>(
  system: KrylovSystem<Done>,
  vectors: Vectors,
  R: Float64Array,
  X: Float64Array,
  watch: Watch,
) => Generator<Done, void>;

export function normsOf(count: number, X: Float64Array): number[] {
  const norms = new Float64Array(count);
  new Vectors(X.length / (2 * count), count).norms(norms, X);
  return Array.from(norms);
}

/** The recurrences of BiCG, for as long as `goesOn` says. */
export function* bicgSteps<Done>(
  system: KrylovSystem<Done>,
  vectors: Vectors,
  R: Float64Array,
  X: Float64Array,
  watch: Watch,
  goesOn: () => boolean,
): Generator<Done, void> {
  const { count } = vectors;
  const [P, Q] = [vectors.take(), vectors.take()];
  const Z = system.precondition ? vectors.take() : R;
  const MP = system.precondition && !system.ignoresMX ? vectors.take() : P;
  const [rho, before, sigma, alpha, beta] = Array.from({ length: 5 }, () => vectors.scalars());
  while (goesOn()) {
    if (system.precondition) yield system.precondition(count, R, Z);
    vectors.products(rho, R, Z);
    if (watch.step > 0) watch.divide(beta, rho, before);
    vectors.combine(P, Z, 1, beta, P);
    if (MP !== P) vectors.combine(MP, R, 1, beta, MP);
    yield system.multiply(count, P, MP, Q);
    vectors.products(sigma, P, Q);
    watch.divide(alpha, rho, sigma);
    vectors.combine(X, X, 1, alpha, P);
    vectors.combine(R, R, -1, alpha, Q);
    before.set(rho);
  }
}

/** The biconjugate gradient method for a complex symmetric matrix (COCG), with one product for each step. */
export const bicg: KrylovMethod = (system, vectors, R, X, watch) =>
  bicgSteps(system, vectors, R, X, watch, () => watch.goesOn(R));

/** Runs a method on this thread. A vector that breaks down stops where it is, so the caller must judge the outcome. */
export async function iterate(
  method: KrylovMethod,
  system: KrylovSystem,
  count: number,
  R: Float64Array,
  X: Float64Array,
  stopping: Stopping,
): Promise<Watch> {
  const vectors = new Vectors(R.length / (2 * count), count);
  const watch = new Watch(stopping, (out, residuals) => vectors.norms(out, residuals));
  for (const work of method(system, vectors, R, X, watch)) await work;
  return watch;
}
