import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { ScratchDisk } from '../../src/node/scratch.ts';
import { addScaled, adjointOf, innerProduct, multiplyDense, normOf, solveDense } from '../../src/numerics/dense.ts';
import { embeddedKernels } from '../../src/numerics/kernels/embedded.ts';
import { solveChecked } from '../../src/numerics/krylov/gcr-checked.ts';
import { Gcr, TRUNCATIONS } from '../../src/numerics/krylov/gcr.ts';
import { seededRandom } from '../../src/numerics/random.ts';
import { inlinePool, sharedDoubles } from '../../src/numerics/threads.ts';

const disk = new ScratchDisk();
afterAll(() => disk.removeAll());
const pool = inlinePool(embeddedKernels(), disk);
const SIZE = 24;
const seeds = fc.integer({ min: 1, max: 1e6 });
const RUNS = { numRuns: 8, seed: 1 };

/** A general matrix with its spectrum in a disc about 3, and right-hand sides. */
function problem(seed, count = 1) {
  const random = seededRandom(seed);
  const draw = (length) => Float64Array.from({ length }, () => random() - 0.5);
  const A = draw(2 * SIZE * SIZE).map((value, at) => value + (at % (2 * SIZE + 2) === 0 ? 3 : 0));
  return { A, B: draw(2 * SIZE * count), draw };
}

const operatorOf = (A) => async (_, X, Y) => Y.set(multiplyDense(A, Math.sqrt(A.length / 2), X));
const minus = (a, b) => a.map((value, at) => value - b[at]);

async function iterate(A, B, { precondition = undefined, mostSteps = 60, ...options } = {}) {
  const size = Math.sqrt(A.length / 2);
  const count = B.length / 2 / size;
  const X = sharedDoubles(B.length);
  const history = [];
  const gcr = new Gcr({ size, lanes: count, resident: 60, batch: 1, ...options }, pool);
  const stopping = { tolerance: 1e-11, mostSteps, onStep: (residual) => history.push(residual) };
  const outcome = await gcr.solve({ multiply: operatorOf(A), precondition }, count, B, X, stopping);
  return { ...outcome, X, history };
}

/** What GMRES reaches in each step: the least ‖b − A K y‖ over the Krylov matrix K, by the normal equations. */
function leastResiduals(A, b, steps) {
  const columns = [];
  return Array.from({ length: steps }, (_, k) => {
    columns.push(multiplyDense(A, SIZE, k === 0 ? b : columns[k - 1]));
    const adjoint = Float64Array.from(columns.flatMap((column) => [...adjointOf(column, SIZE)]));
    const AK = adjointOf(adjoint, k + 1);
    const y = solveDense(multiplyDense(adjoint, SIZE, AK), multiplyDense(adjoint, SIZE, b));
    return normOf(minus(b, multiplyDense(AK, k + 1, y))) / normOf(b);
  });
}

/** Truncated GCR as a plain list of the vectors v, from which `leaving` picks one by the sizes of α. */
function truncatedResiduals(A, b, vectors, steps, leaving) {
  const [r, kept] = [b.slice(), []];
  const takeOut = (v, from) => {
    const [re, im] = innerProduct(v, from);
    addScaled(SIZE, -re, -im, v, 0, from, 0);
    return Math.hypot(re, im);
  };
  return Array.from({ length: steps }, () => {
    const v = multiplyDense(A, SIZE, r);
    const alphas = kept.map((old) => takeOut(old, v));
    if (kept.length === vectors) kept.splice(leaving(alphas), 1);
    kept.push(v.map((value) => value / normOf(v)));
    takeOut(kept.at(-1), r);
    return normOf(r) / normOf(b);
  });
}

const expectClose = (found, wanted, digits) =>
  wanted.forEach((value, step) => expect(found[step]).toBeCloseTo(value, digits));

describe('GCR', () => {
  test('has the residuals of full GMRES, which never rise', () =>
    fc.assert(
      fc.asyncProperty(seeds, async (seed) => {
        const { A, B } = problem(seed);
        const { history, steps } = await iterate(A, B);
        expectClose(history, leastResiduals(A, B, 5), 8);
        expect(history).toEqual(history.toSorted((a, b) => b - a));
        expect(steps[0]).toBeLessThanOrEqual(SIZE);
      }),
      RUNS,
    ));

  test('solves a block, one vector of it zero, under a preconditioner that changes at every step', () =>
    fc.assert(
      fc.asyncProperty(seeds, async (seed) => {
        const { A, B, draw } = problem(seed, 3);
        for (let row = 0; row < SIZE; row++) B.fill(0, 6 * row + 2, 6 * row + 4);
        const precondition = async (_, R, S) => {
          const noise = draw(A.length).map((value, at) => A[at] + 0.2 * value);
          S.set(solveDense(noise, R));
        };
        const { X, steps, brokeDown } = await iterate(A, B, { precondition });
        expect(normOf(minus(X, solveDense(A, B)))).toBeLessThan(1e-9);
        expect([steps[1], brokeDown]).toEqual([0, false]);
        expect(steps[0]).toBeLessThan(18);
      }),
      RUNS,
    ));

  test('is unchanged by the disk, and by a truncation or a restart that it does not reach', async () => {
    const { A, B } = problem(3, 2);
    const plain = await iterate(A, B);
    const changes = [
      { restart: 30 },
      ...TRUNCATIONS.map((keep) => ({ truncation: { keep, vectors: 30 } })),
      ...[1, 4, 50].map((batch) => ({ resident: 0, batch })),
      { resident: 5, batch: 3 },
    ];
    for (const options of changes) expect(await iterate(A, B, options)).toEqual(plain);
  });

  test.each([
    ['newest', () => 0],
    ['oldest', (alphas) => alphas.length - 1],
    ['largest', (alphas) => alphas.indexOf(Math.min(...alphas))],
  ])('keeps the %s vectors, in memory or on disk', async (keep, leaving) => {
    const { A, B } = problem(5);
    const wanted = truncatedResiduals(A, B, 4, 14, leaving);
    for (const resident of [4, 1]) {
      const { history, X } = await iterate(A, B, { truncation: { keep, vectors: 4 }, resident, batch: 2 });
      expectClose(history, wanted, 12);
      expect(normOf(minus(B, multiplyDense(A, SIZE, X))) / normOf(B)).toBeCloseTo(history.at(-1), 12);
    }
  });

  test('restarts as a new solve for what is left', async () => {
    const { A, B } = problem(7);
    const first = await iterate(A, B, { mostSteps: 4 });
    const second = await iterate(A, minus(B, multiplyDense(A, SIZE, first.X)), { mostSteps: 4 });
    const { history } = await iterate(A, B, { restart: 4, resident: 4 });
    expectClose(history, [...first.history, ...second.history.map((residual) => residual * first.residual)], 12);
  });

  test('reports a breakdown, and keeps its solution finite', async () => {
    const b = Float64Array.of(1, 0, 0, 0);
    const exchange = await iterate(Float64Array.of(0, 0, 1, 0, 1, 0, 0, 0), b);
    const spoilt = await iterate(Float64Array.of(NaN, 0, 1, 0, 1, 0, 0, 0), b);
    for (const { brokeDown, residual, X } of [exchange, spoilt])
      expect([brokeDown, residual, normOf(X)]).toEqual([true, 1, 0]);
  });
});

describe('a checked solve', () => {
  async function checked(system, b, options = {}, mostSteps = 2000) {
    const [B, X, rest] = [0, 1, 2].map(() => sharedDoubles(b.length));
    B.set(b);
    const gcr = new Gcr({ size: b.length / 2, lanes: 1, resident: 60, batch: 1, ...options }, pool);
    return { ...(await solveChecked(gcr, system, 1, [B, X, rest], { tolerance: 1e-10, mostSteps })), X };
  }

  test('mends a residual that has drifted from the true one', async () => {
    const { A, B } = problem(2);
    let products = 0;
    const multiply = async (_, X, Y) => {
      Y.set(multiplyDense(A, SIZE, X));
      if (++products === 2) Y[0] += 1e-4;
    };
    const { fault, residuals, X } = await checked({ multiply }, B);
    const residual = normOf(minus(B, multiplyDense(A, SIZE, X))) / normOf(B);
    expect([fault, residual < 1e-10, residuals.length > SIZE]).toEqual([undefined, true, true]);
    expect(residuals.at(-1)).toBeCloseTo(residual, 14);
  });

  test('tells a stall from running out of steps', async () => {
    const { A, B } = problem(2);
    expect((await checked({ multiply: operatorOf(A) }, B, {}, 3)).fault).toBe('steps');
    // All but a quarter turn: a restart after each step gains next to nothing.
    const turn = Float64Array.of(1e-3, 0, 1, 0, -1, 0, 1e-3, 0);
    const { fault, residuals } = await checked({ multiply: operatorOf(turn) }, [1, 0, 0, 0], { restart: 1 });
    expect([fault, residuals.length < 600]).toEqual(['stall', true]);
  });
});
