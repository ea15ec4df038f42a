import fc from 'fast-check';
import { expect, test } from 'vitest';
import { metisOrdering } from '../../src/node/metis.ts';
import { ScratchDisk } from '../../src/node/scratch.ts';
import { addScaled, solveDense } from '../../src/numerics/dense.ts';
import { Arena, SLAB_LENGTH } from '../../src/numerics/direct/arena.ts';
import { eliminationTree } from '../../src/numerics/direct/elimination-tree.ts';
import { planFactorization, planStorage } from '../../src/numerics/direct/plan.ts';
import { DirectSolver } from '../../src/numerics/direct/solver.ts';
import { collectLists, listAt, sequence } from '../../src/numerics/integers.ts';
import { embeddedKernels } from '../../src/numerics/kernels/embedded.ts';
import { nestedDissection } from '../../src/numerics/ordering/dissection.ts';
import { seededRandom } from '../../src/numerics/random.ts';
import { graphOfCliques } from '../../src/numerics/sparse/graph.ts';
import { matrixOfGraph } from '../../src/numerics/sparse/matrix.ts';
import { inlinePool, sharedDoubles } from '../../src/numerics/threads.ts';
import { largest, lendEngine } from '../support.ts';

const inline = inlinePool(embeddedKernels(), new ScratchDisk());

const graphOf = (weights, cliques) =>
  graphOfCliques(
    Int32Array.from(weights),
    collectLists(cliques.length, (add) => cliques.forEach((members, i) => members.forEach((member) => add(i, member)))),
  );

/** Trilinear elements on n × n × n nodes. */
function gridGraph(n, weight = 1) {
  const corners = [0, 1, n, n + 1].flatMap((offset) => [offset, offset + n * n]);
  const origins = [...sequence(n ** 3)].filter((v) => [v, v / n, v / n / n].every((x) => Math.floor(x) % n < n - 1));
  return graphOf(
    Array(n ** 3).fill(weight),
    origins.map((origin) => corners.map((offset) => origin + offset)),
  );
}

const randomGraphs = (mostVertices) =>
  fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 1, maxLength: mostVertices, size: 'max' }).chain((weights) =>
    fc
      .array(fc.array(fc.nat(weights.length - 1), { minLength: 2, maxLength: 4 }), {
        maxLength: weights.length,
        size: 'max',
      })
      .map((cliques) => graphOf(weights, cliques)),
  );

/** Makes up a solution, multiplies it out entry by entry, and asks the solver for it. */
async function solveMadeUp(
  graph,
  pool,
  { count = 3, entry = (random) => random() - 0.5, ordering = nestedDissection, storage, fallback } = {},
) {
  const { plan, firstUnknown } = planFactorization(graph, ordering(graph), pool.threadCount, storage);
  const A = matrixOfGraph(graph, firstUnknown);
  const random = seededRandom(7);
  const exact = Float64Array.from({ length: 2 * count * A.size }, random);
  const [values, solution] = [0, 1].map(() => sharedDoubles(exact.length));
  for (let i = 0; i < A.size; i++) {
    for (let p = A.rowStart[i]; p < A.rowStart[i + 1]; p++) {
      const j = A.column[p];
      const [re, im] = [entry(random, i, j), entry(random, i, j)];
      A.values.set([re, im], 2 * p);
      for (const [row, column] of i === j
        ? [[i, j]]
        : [
            [i, j],
            [j, i],
          ]) {
        for (let v = 0; v < count; v++) {
          const [to, from] = [2 * (row * count + v), 2 * (column * count + v)];
          values[to] += re * exact[from] - im * exact[from + 1];
          values[to + 1] += re * exact[from + 1] + im * exact[from];
        }
      }
    }
  }
  const solver = new DirectSolver(plan, A, pool, fallback && planStorage(plan, pool.threadCount, fallback));
  await solver.factor();
  const residual = await solver.solve({ count, values }, solution);
  return { residual, solution, error: largest(solution.map((value, i) => value - exact[i])), solver, A, values };
}

test('solves indefinite systems of any structure, connected or not', async () => {
  await fc.assert(
    fc.asyncProperty(randomGraphs(400), async (graph) => {
      const { residual, error } = await solveMadeUp(graph, inline);
      expect(residual).toBeLessThan(1e-10);
      expect(error).toBeLessThan(1e-6);
    }),
    { seed: 1, numRuns: 40 },
  );
});

const STORAGES = ['single', 'double'].flatMap((precision) => [false, true].map((onDisk) => ({ precision, onDisk })));

/** Indefinite, and well enough conditioned for single precision. */
const mild = (random, i, j) => random() - 0.5 + (i === j ? (i % 2 ? 6 : -6) : 0);

test('every storage solves systems of any structure and scale', async () => {
  await fc.assert(
    fc.asyncProperty(
      randomGraphs(200),
      fc.constantFrom(...STORAGES),
      fc.integer({ min: -9, max: 9 }),
      async (graph, storage, power) => {
        const entry = (...place) => 10 ** power * mild(...place);
        const { residual, error } = await solveMadeUp(graph, inline, { storage, entry });
        expect(residual).toBeLessThan(1e-8);
        expect(error).toBeLessThan(1e-6);
      },
    ),
    { seed: 3, numRuns: 40 },
  );
});

test('single precision gives way to double where it cannot see a mode, though the residual is small', async () => {
  // A free chain of springs, tied down so weakly that single precision rounds the tie away.
  const size = 40;
  const chain = graphOf(
    Array(size).fill(1),
    Array.from({ length: size }, (_, i) => [i, (i + 1) % size]),
  );
  const { plan, firstUnknown } = planFactorization(chain, sequence(size), 1, { precision: 'single' });
  const A = matrixOfGraph(chain, firstUnknown);
  const next = (unknown, step) => firstUnknown[(firstUnknown.indexOf(unknown) + step) % size];
  const [exact, values, solution] = [0, 1, 2].map(() => sharedDoubles(2 * size));
  for (let i = 0; i < size; i++) exact[2 * i] = 1 + Math.sin(i);
  for (let i = 0; i < size; i++) {
    for (let p = A.rowStart[i]; p < A.rowStart[i + 1]; p++) {
      const j = A.column[p];
      A.values[2 * p] = j === i ? 2 + 1e-10 : j === next(i, 1) || j === next(i, size - 1) ? -1 : 0;
    }
    values[2 * i] = (2 + 1e-10) * exact[2 * i] - exact[2 * next(i, 1)] - exact[2 * next(i, size - 1)];
  }
  const solve = async (fallback) => {
    const solver = new DirectSolver(plan, A, inline, fallback);
    await solver.factor();
    await solver.solve({ count: 1, values }, solution);
    return solver.storage;
  };
  await expect(solve()).rejects.toMatchObject({
    name: 'SolveError',
    message: expect.stringContaining('single precision'),
  });
  for (const onDisk of [false, true]) {
    expect(await solve(planStorage(plan, 1, { onDisk }))).toMatchObject({ precision: 'double', onDisk });
    expect(largest(solution.map((value, i) => value - exact[i]))).toBeLessThan(1e-4);
  }
});

test('entries beyond the range of single precision are factored in double', async () => {
  for (const factor of [1e60, 1e-60]) {
    const entry = (...place) => factor * mild(...place);
    const { error, solver } = await solveMadeUp(gridGraph(4), inline, {
      entry,
      storage: { precision: 'single' },
      fallback: {},
    });
    expect([solver.storage.precision, error < 1e-10]).toEqual(['double', true]);
  }
});

test('factors on disk leave little in memory, and a folder that cannot take them is named', async () => {
  const graph = gridGraph(24);
  const [inMemory, onDisk] = [false, true].map(
    (onDisk) => planFactorization(graph, nestedDissection(graph), 2, { onDisk }).plan.slabLengths[0],
  );
  expect(onDisk).toBeLessThan(0.5 * inMemory);
  const pool = inlinePool(embeddedKernels(), new ScratchDisk('no such folder'));
  await expect(solveMadeUp(gridGraph(3), pool, { storage: { onDisk: true } })).rejects.toMatchObject({
    name: 'SolveError',
    message: expect.stringMatching(/^no such folder: .*EDGEWAVE_SCRATCH/),
  });
});

test('kept unknowns stay out of the solves, and get the Schur complement', async () => {
  await fc.assert(
    fc.asyncProperty(randomGraphs(60), fc.double({ min: 0.3, max: 1, noNaN: true }), async (graph, share) => {
      const order = sequence(Math.ceil(share * graph.weight.length)).reverse();
      const { plan, firstUnknown } = planFactorization(graph, order, 1);
      const A = matrixOfGraph(graph, firstUnknown);
      const [n, count] = [plan.eliminated, plan.size - plan.eliminated];
      const random = seededRandom(3);
      A.values.set(A.values.map(() => random() - 0.5));
      const [square, C] = [new Float64Array(2 * n * n), sharedDoubles(2 * plan.size * count)];
      for (let i = 0; i < n; i++) {
        for (let p = A.rowStart[i]; p < A.rowStart[i + 1]; p++) {
          const [j, entry] = [A.column[p], A.values.subarray(2 * p, 2 * p + 2)];
          if (j >= n) C.set(entry, 2 * (i * count + j - n));
          else for (const at of [i * n + j, j * n + i]) square.set(entry, 2 * at);
        }
      }
      const solver = new DirectSolver(plan, A, inline);
      await solver.factor();
      const solution = sharedDoubles(C.length);
      expect(await solver.solve({ count, values: C }, solution)).toBeLessThan(1e-9);
      const exact = solveDense(square, C.subarray(0, 2 * n * count));
      expect(largest(solution.map((value, at) => value - (exact[at] ?? 0)))).toBeLessThan(1e-6);

      const sum = new Float64Array(2 * count * count);
      for (let i = 0; i < n * count; i++)
        addScaled(count, C[2 * i], C[2 * i + 1], exact, i - (i % count), sum, count * (i % count));
      for (const { unknowns, columns } of solver.complements()) {
        columns.forEach((column, j) => {
          for (let i = j; i < unknowns.length; i++)
            addScaled(1, 1, 0, column, i - j, sum, count * (unknowns[j] - n) + unknowns[i] - n);
        });
      }
      expect(largest(sum.filter((_, at) => (at >> 1) % count >= Math.floor(at / 2 / count)))).toBeLessThan(1e-6);
    }),
    { seed: 2, numRuns: 30 },
  );
});

test('pivots round a diagonal of zeros', async () => {
  for (const graph of [gridGraph(8, 2), graphOf([150], [])]) {
    const { error } = await solveMadeUp(graph, inline, { entry: (random, i, j) => (i === j ? 0 : random() - 0.5) });
    expect(error).toBeLessThan(1e-7);
  }
});

test('refinement repairs a pivot that no choice within its front can save', async () => {
  const star = graphOf(
    [1, 70, 70],
    [
      [0, 1],
      [1, 2],
    ],
  );
  const entry = (random, i, j) => (i === 0 && j === 0 ? 1e-9 * random() : random() - 0.5);
  const { residual, error } = await solveMadeUp(star, inline, { entry, ordering: () => sequence(3) });
  expect(residual).toBeLessThan(1e-10);
  expect(error).toBeLessThan(1e-7);
});

test('the residual shows a system with no solution, and one bad vector among many', async () => {
  const count = 30;
  const { solver, values, solution } = await solveMadeUp(gridGraph(4), inline, {
    count,
    entry: (random, i, j) => (i === 5 || j === 5 ? 0 : random() - 0.5),
  });
  values[2 * (5 * count + 17)] = 1;
  expect(await solver.solve({ count, values }, solution)).toBeGreaterThan(1e-3);
  values[0] = NaN;
  expect(await solver.solve({ count, values }, solution)).toBeNaN();
});

test('any number of threads gives the same solution', async () => {
  const graph = gridGraph(14, 2);
  const single = await solveMadeUp(graph, inline, { count: 5 });
  expect(single.error).toBeLessThan(1e-6);
  for (const threads of [2, 7]) {
    const { solution } = await lendEngine({ threads, backend: 'embedded' }, ({ pool }) =>
      solveMadeUp(graph, pool, { count: 5 }),
    );
    expect(largest(solution.map((value, i) => value - single.solution[i]))).toBeLessThan(1e-7);
  }
});

test('threads share out the tree and the vectors in every storage', async () => {
  await lendEngine({ threads: 4 }, async ({ pool }) => {
    for (const storage of STORAGES) {
      const { error } = await solveMadeUp(gridGraph(9, 2), pool, {
        count: storage.onDisk ? 1 : 35,
        storage,
        entry: mild,
      });
      expect(error).toBeLessThan(1e-6);
    }
  });
});

test('column counts match an elimination done by hand', () => {
  fc.assert(
    fc.property(randomGraphs(40), (graph) => {
      const order = sequence(graph.weight.length).reverse();
      const neighbours = Array.from(graph.weight, (_, vertex) => new Set(listAt(graph, vertex)));
      const { reach } = eliminationTree(graph, order);
      for (const vertex of order) {
        const later = [...neighbours[vertex]].filter((other) => other < vertex);
        expect(reach[vertex]).toBe(later.reduce((sum, other) => sum + graph.weight[other], 0));
        for (const a of later) for (const b of later) neighbours[a].add(b);
      }
    }),
    { seed: 1 },
  );
});

test('nested dissection orders every vertex once, and beats a band by far', () => {
  const graph = gridGraph(26);
  const order = nestedDissection(graph);
  expect(order.toSorted()).toEqual(sequence(26 ** 3));
  const flopsOf = (one) => planFactorization(graph, one, 1).plan.flops;
  expect(flopsOf(order)).toBeLessThan(0.5 * flopsOf(sequence(26 ** 3)));
  const metis = metisOrdering();
  if (metis) expect(flopsOf(order)).toBeLessThan(1.3 * flopsOf(metis(graph)));
});

test('the arena never gives out the same memory twice, or a block across two slabs', () => {
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.integer({ min: 1, max: SLAB_LENGTH / 2 }), fc.nat(), fc.boolean()), {
        maxLength: 80,
        size: 'max',
      }),
      (steps) => {
        const arena = new Arena();
        const live = [];
        for (const [length, pick, release] of steps) {
          if (release && live.length > 0) arena.release(...live.splice(pick % live.length, 1)[0]);
          const address = arena.take(length);
          expect(live.some(([other, size]) => address < other + size && other < address + length)).toBe(false);
          expect((address % SLAB_LENGTH) + length).toBeLessThanOrEqual(
            arena.slabLengths[Math.floor(address / SLAB_LENGTH)],
          );
          live.push([address, length]);
        }
      },
    ),
    { seed: 1 },
  );
});

test('a thread that fails stops the pool with a message, and does not hang it', async () => {
  const run = lendEngine({}, ({ pool }) => pool.run({ name: 'factorize' }, {}));
  await expect(run).rejects.toMatchObject({
    name: 'SolveError',
    message: expect.stringContaining('a solver thread stopped'),
  });
});

test('a pool that is closed twice at once ends both times', async () => {
  const ends = await lendEngine({}, ({ pool }) => Promise.all([pool.close(), pool.close()]));
  expect(ends).toHaveLength(2);
});
