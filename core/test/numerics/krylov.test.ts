import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SolveError } from '../../src/errors.ts';
import { abs, add, divide, multiply, subtract } from '../../src/numerics/complex.ts';
import { diagonalMatrix, entryOf, solveDense } from '../../src/numerics/dense.ts';
import { planFactorization } from '../../src/numerics/direct/plan.ts';
import { DirectSolver } from '../../src/numerics/direct/solver.ts';
import { collectLists, sequence } from '../../src/numerics/integers.ts';
import { embeddedKernels } from '../../src/numerics/kernels/embedded.ts';
import { view } from '../../src/numerics/kernels/kernels.ts';
import { iterate, normsOf } from '../../src/numerics/krylov/bicg.ts';
import { KRYLOV_METHODS } from '../../src/numerics/krylov/methods.ts';
import { KrylovSolver } from '../../src/numerics/krylov/solver.ts';
import { SweepArena, sweepIn } from '../../src/numerics/preconditioners/arena.ts';
import { frontOrder } from '../../src/numerics/preconditioners/order.ts';
import { Preconditioner } from '../../src/numerics/preconditioners/preconditioner.ts';
import { PRECONDITIONERS } from '../../src/numerics/preconditioners/split.ts';
import { seededRandom } from '../../src/numerics/random.ts';
import { graphOfCliques } from '../../src/numerics/sparse/graph.ts';
import { matrixOfGraph, multiplyAdd } from '../../src/numerics/sparse/matrix.ts';
import { inlinePool, sharedDoubles } from '../../src/numerics/threads.ts';
import { largest, lendEngine } from '../support.ts';

const inline = inlinePool(embeddedKernels());
const [METHODS, NAMES] = [KRYLOV_METHODS, PRECONDITIONERS].map(Object.keys);

const graphOf = (weights, cliques) =>
  graphOfCliques(
    Int32Array.from(weights),
    collectLists(cliques.length, (add) => cliques.forEach((members, i) => members.forEach((member) => add(i, member)))),
  );

const chain = (length) =>
  graphOf(
    Array(length).fill(1),
    [...sequence(length - 1)].map((i) => [i, i + 1]),
  );

const graphs = (most) =>
  fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 1, maxLength: most, size: 'max' }).chain((weights) =>
    fc
      .array(fc.array(fc.nat(weights.length - 1), { minLength: 2, maxLength: 3 }), {
        maxLength: weights.length,
        size: 'max',
      })
      .map((cliques) => graphOf(weights, cliques)),
  );

/** Indefinite, with some loss. */
const wavy = (random, i, j) => (i === j ? [i % 3 ? 4 : -4, 1 + random()] : [random() - 0.5, 0.2 * random() - 0.1]);

function systemOf(graph, entry = wavy) {
  const { plan, firstUnknown } = planFactorization(graph, sequence(graph.weight.length).reverse(), 1);
  const A = matrixOfGraph(graph, firstUnknown);
  const random = seededRandom(3);
  for (let i = 0; i < A.size; i++)
    for (let p = A.rowStart[i]; p < A.rowStart[i + 1]; p++) A.values.set(entry(random, i, A.column[p]), 2 * p);
  return { A, plan, graph, firstUnknown };
}

function randomBlock(length) {
  const [block, random] = [sharedDoubles(length), seededRandom(length)];
  block.forEach((_, at) => (block[at] = random() - 0.5));
  return block;
}

const preconditionerOf = (system, name, pool = inline, more = {}) =>
  new Preconditioner(system.A, system, { name, blockSize: 4, blocks: 3, ...more }, pool);

async function solveBy(system, method, name, { count = 1, values = undefined, pool = inline, ...more } = {}) {
  values ??= randomBlock(2 * count * system.A.size);
  let history;
  const options = { method, title: 'It', tolerance: 1e-10, mostSteps: 5000, remedy: 'Try again.', ...more };
  const onSolved = (residuals) => (history = residuals);
  const solver = new KrylovSolver(system.A, preconditionerOf(system, name, pool), { ...options, onSolved }, pool);
  const solution = sharedDoubles(values.length).fill(NaN);
  await solver.factor();
  return { residual: await solver.solve({ count, values }, solution), solution, values, history };
}

const distance = (a, b) => largest(a.map((value, at) => value - b[at]));

test('every method and preconditioner agrees with the direct solver', async () => {
  const choices = [fc.constantFrom(...METHODS), fc.constantFrom(...NAMES), fc.integer({ min: 1, max: 7 })];
  const property = fc.asyncProperty(graphs(40), ...choices, async (graph, method, name, count) => {
    const system = systemOf(graph);
    const { residual, solution, values, history } = await solveBy(system, method, name, { count });
    const [direct, exact] = [new DirectSolver(system.plan, system.A, inline), sharedDoubles(values.length)];
    await direct.factor();
    await direct.solve({ count, values }, exact);
    expect(residual).toBeLessThanOrEqual(1e-10);
    expect(distance(solution, exact)).toBeLessThan(1e-8);
    expect([history[0], history.at(-1)]).toEqual([1, Math.fround(residual)]);
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

/** The matrix and its preconditioner, entry by entry in the order of the factors; `a` gives nothing off the pattern. */
async function entriesOf(system, name, more = {}) {
  const { A, graph, firstUnknown } = system;
  const { size } = A;
  const [identity, inverse] = [0, 1].map(() => sharedDoubles(2 * size * size));
  identity.set(diagonalMatrix(Array(size).fill([1, 0])));
  const preconditioner = preconditionerOf(system, name, inline, more);
  await preconditioner.factor();
  await preconditioner.apply(size, identity, inverse);
  const M = solveDense(inverse, identity);
  const order = [...frontOrder(graph)].flatMap((v) => [...sequence(graph.weight[v])].map((i) => firstUnknown[v] + i));
  const a = (i, j) => {
    const [row, column] = [Math.min(order[i], order[j]), Math.max(order[i], order[j])];
    const p = A.column.subarray(0, A.rowStart[row + 1]).indexOf(column, A.rowStart[row]);
    return p < 0 ? undefined : entryOf(A.values, p);
  };
  const places = order.flatMap((_, i) => order.map((_, j) => [i, j]));
  return { a, m: (i, j) => entryOf(M, order[i] * size + order[j]), places, size };
}

const expectOfAll = (errorOf) =>
  fc.assert(
    fc.asyncProperty(graphs(10), async (graph) => {
      expect(largest(await errorOf(systemOf(graph)))).toBeLessThan(1e-11);
    }),
    { seed: 2, numRuns: 15 },
  );

test('ILU(0) reproduces the matrix on its pattern, and the shifted ILU that with loss', async () => {
  for (const [name, loss] of [
    ['ilu', 0],
    ['shifted-ilu', 0.05],
  ]) {
    await expectOfAll(async (system) => {
      const { a, m, places } = await entriesOf(system, name);
      const wanted = (i, j) => add(a(i, j), [0, i === j ? loss * abs(a(i, i)) : 0]);
      return places.map(([i, j]) => (a(i, j) ? abs(subtract(m(i, j), wanted(i, j))) : 0));
    });
  }
});

test('the modified ILU is A + L D⁻¹ Lᵀ, and the block ILU is that of each block', async () => {
  for (const [name, blocks] of [
    ['modified-ilu', 1],
    ['block-ilu', 3],
  ]) {
    await expectOfAll(async (system) => {
      const { a, m, places, size } = await entriesOf(system, name, { blocks });
      const blockOf = (i) => Math.ceil(((i + 1) * blocks) / size);
      const kept = (i, j) => (blockOf(i) === blockOf(j) && a(i, j)) || [0, 0];
      return places.map(([i, j]) => {
        let wanted = kept(i, j);
        for (let k = 0; k < Math.min(i, j); k++)
          wanted = add(wanted, divide(multiply(kept(i, k), kept(j, k)), a(k, k)));
        return abs(subtract(m(i, j), wanted));
      });
    });
  }
});

test('the diagonal and the block-diagonal preconditioner are parts of the matrix', async () => {
  const pairs = systemOf(
    graphOf(Array(6).fill(2), [
      [0, 1, 2],
      [2, 3],
      [3, 4, 5],
      [0, 5],
    ]),
  );
  for (const [name, blockSize] of [
    ['diagonal', 1],
    ['block-diagonal', 1],
    ['block-diagonal', 2],
    ['block-diagonal', 6],
  ]) {
    const { a, m, places } = await entriesOf(pairs, name, { blockSize });
    const part = (i, j) => (Math.floor(i / blockSize) === Math.floor(j / blockSize) && a(i, j)) || [0, 0];
    expect(largest(places.map(([i, j]) => abs(subtract(m(i, j), part(i, j)))))).toBeLessThan(1e-12);
  }
});

test('with its own product and preconditioner, each method takes the steps of the split system', async () => {
  const system = systemOf(chain(60));
  const preconditioner = preconditionerOf(system, 'block-ilu');
  await preconditioner.factor();
  const operator = {
    multiply: async (count, X, _, Y) => multiplyAdd(system.A, 1, count, view(X, 0, 1), view(Y.fill(0), 0, 1)),
    precondition: (count, R, Z) => preconditioner.apply(count, R, Z),
  };
  for (const method of METHODS) {
    const { solution, values, history } = await solveBy(system, method, 'block-ilu');
    const [X, goals] = [sharedDoubles(120), normsOf(1, values).map((norm) => 1e-10 * norm)];
    const { step } = await iterate(KRYLOV_METHODS[method].run, operator, 1, values, X, { goals, mostSteps: 99 });
    expect(Math.abs(step - (history.length - 1))).toBeLessThanOrEqual(1);
    expect(distance(X, solution)).toBeLessThan(1e-9);
  }
});

const helmholtz = systemOf(chain(200), (_, i, j) => (i === j ? [1.9, i === 0 ? 0.3 : 0] : [-1, 0]));

test('QMR smooths the peaks of BiCG', async () => {
  const rises = async (method) => {
    const { history } = await solveBy(helmholtz, method, 'none', { tolerance: 1e-6 });
    return Math.max(...history.slice(1).map((residual, step) => residual / history[step]));
  };
  expect(await rises('bicg')).toBeGreaterThan(3);
  expect(await rises('qmr')).toBeLessThan(1.2);
});

test('zero pivots, a right-hand side with bᵀb = 0 and one of zeros are solved', async () => {
  const swap = systemOf(chain(6), (_, i, j) => [i === j ? 0 : 1 + i, 0]);
  const values = sharedDoubles(36);
  [values[0], values[7], values[2]] = [1, 1, 1];
  for (const method of METHODS) {
    for (const name of NAMES) {
      const { solution } = await solveBy(swap, method, name, { count: 3, values });
      const product = new Float64Array(36);
      multiplyAdd(swap.A, 1, 3, view(solution, 0, 3), view(product, 0, 3));
      expect(distance(product, values)).toBeLessThan(1e-9);
    }
  }
});

test.each(METHODS)('%s says when it breaks down, stalls or runs out of steps', async (method) => {
  const zero = systemOf(chain(5), () => [0, 0]);
  await expect(solveBy(zero, method, 'none')).rejects.toThrow(
    /^It broke down at step 0: the relative residual is 1.0e\+0/,
  );
  const spoilt = systemOf(chain(5), (random, i, j) => (i === 2 ? [NaN, 0] : wavy(random, i, j)));
  await expect(solveBy(spoilt, method, 'ilu')).rejects.toThrow(/broke down .* not a number/);
  await expect(solveBy(helmholtz, method, 'diagonal', { mostSteps: 7 })).rejects.toThrow(
    /did not converge in 7 steps: .* tolerance 1.0e-10\. Raise "iteration.steps" .* Try again\.$/,
  );
  await expect(solveBy(helmholtz, method, 'ilu', { tolerance: 1e-18 })).rejects.toThrow(
    /stalled at step \d+: .* \d\.\de-1\d/,
  );
  // A constant is in the null space, and the right-hand side has some of it.
  const singular = systemOf(chain(30), (_, i, j) => [i !== j ? -1 : i === 0 || i === 29 ? 1 : 2, 0]);
  await expect(solveBy(singular, method, 'diagonal')).rejects.toThrow(SolveError);
});

test('the sweeps in WebAssembly are those in JavaScript', () => {
  const arena = new SweepArena();
  const copied = (values) => Object.assign(arena.doubles(values.length), values);
  const { A } = systemOf(chain(9));
  const T = arena.rowsOf({ start: A.rowStart, items: A.column });
  T.values.set(A.values);
  for (const width of [1, 2, 4]) {
    const [fast, plain] = [arena.memory, undefined].map((memory) => {
      const [base, y] = [copied(randomBlock(18 * width)), copied(randomBlock(18 * width).reverse())];
      sweepIn(memory, width)(T, 7, 0, -1, -2, base, y, y);
      return y;
    });
    expect(distance(fast, plain)).toBeLessThan(1e-12);
  }
  expect(arena.memory).toBeDefined();
});

test('threads that share vectors or rows find what one thread does', async () => {
  const n = 12;
  const corners = [0, 1, n, n + 1].flatMap((offset) => [offset, offset + n * n]);
  const origins = [...sequence(n ** 3)].filter((v) => [v, v / n, v / n / n].every((x) => Math.floor(x) % n < n - 1));
  const graph = graphOf(
    Array(n ** 3).fill(3),
    origins.map((origin) => corners.map((offset) => origin + offset)),
  );
  const system = systemOf(graph, (random, i, j) => (i === j ? [12, 2] : wavy(random, i, j)));
  await lendEngine({ threads: 3 }, async ({ pool }) => {
    for (const [method, name, count] of [
      ['qmr', 'ilu', 1],
      ['cgs', 'block-ilu', 1],
      ['bicg', 'modified-ilu', 1],
      ['bicg', 'diagonal', 4],
    ]) {
      const [one, many] = [
        await solveBy(system, method, name, { count }),
        await solveBy(system, method, name, { count, pool }),
      ];
      expect(many.history.length).toBe(one.history.length);
      expect(distance(many.solution, one.solution)).toBeLessThan(1e-13);
    }
  });
});
