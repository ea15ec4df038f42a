import { expect, test } from 'vitest';
import { DenseSurfaceSolver } from '../../src/integral/surface/dense-solver.ts';
import { SystemEntries } from '../../src/integral/surface/entries.ts';
import { supportsOf } from '../../src/integral/surface/supports.ts';
import { collectExpansion } from '../../src/integral/surface/expansion.ts';
import type { SurfaceSystem } from '../../src/integral/surface/system.ts';
import { functionsPerTriangle } from '../../src/integral/surface/triangles.ts';
import { sequence } from '../../src/numerics/integers.ts';
import { embeddedKernels } from '../../src/numerics/kernels/embedded.ts';
import { view } from '../../src/numerics/kernels/kernels.ts';
import { seededRandom } from '../../src/numerics/random.ts';
import { inlinePool, sharedDoubles } from '../../src/numerics/threads.ts';
import { lendEngine } from '../support.ts';
import { difference, matrixOf, ownUnknowns, plainMatrix, ribbon } from './fill-support.ts';

/** Every kind of term, on expansions with none, one or two entries to a function. The last unknown has no triangle. */
function tangledSystem(triangles, order, size, isSymmetric): SurfaceSystem {
  const random = seededRandom(size);
  const numbers = (count) => Float64Array.from({ length: count }, () => random() - 0.5);
  const localCount = triangles.count * functionsPerTriangle(order);
  const [J, M] = [triangles.count, triangles.count / 2].map((covered, seed) =>
    collectExpansion(localCount, (add) => {
      const draw = seededRandom(seed);
      for (let l = 0; l < (localCount * covered) / triangles.count; l++)
        for (let n = Math.floor(3 * draw()); n > 0; n--) add(l, Math.floor(draw() * (size - 1)), draw() - 0.5);
    }),
  );
  const bothWays = (term) => [
    { ...term, test: J, source: M },
    { ...term, test: M, source: J },
  ];
  const unsymmetric = (term) => (isSymmetric ? [] : [{ ...term, test: M, source: J }]);
  const weights = numbers(2 * triangles.count);
  const potential = { operator: 'potential', factor: [0.2, 1], charge: [0.1, -0.4] };
  return {
    triangles,
    order,
    size,
    isSymmetric,
    media: [
      {
        k: [0.6, 0],
        terms: [
          { ...potential, test: J, source: J },
          ...bothWays({ operator: 'curl', factor: [1, 0.5] }),
          ...unsymmetric({ operator: 'rotatedCurl', factor: [-1, 2] }),
        ],
      },
      {
        k: [0.9, -0.3],
        terms: [
          { operator: 'potential', factor: [1, 1], test: M, source: M },
          ...bothWays({ operator: 'dynamicCurl', factor: [2, -1] }),
        ],
      },
    ],
    local: [{ operator: 'gram', weights, test: J, source: J }, ...unsymmetric({ operator: 'rotatedGram', weights })],
    extra: [{ unknowns: Int32Array.of(size - 1, 2, 7), rows: [1, 2, 3].map((count) => numbers(2 * count)) }],
  };
}

/** Plus the identity, since random expansions need not be independent. */
function withDiagonal(system: SurfaceSystem): SurfaceSystem {
  const unknowns = sequence(system.size).reverse();
  const rows = Array.from(unknowns, (_, i) => new Float64Array(2 * i + 2).with(2 * i, 1));
  return { ...system, extra: [...system.extra, { unknowns, rows }] };
}

test.each([
  [1, false, 8],
  [1, true, 2],
  [2, false, 2],
  [3, true, 2],
])('the matrix of order %i, curved: %s, is the sum of its terms', (order, curved, length) => {
  const system = tangledSystem(ribbon(length, 1, curved), order, 30, false);
  expect(difference(matrixOf(system), plainMatrix(system))).toBeLessThan(1e-4);
});

test('an entry is the same in every block, with two systems in use at once', () => {
  const systems = [1, 2].map((order) => tangledSystem(ribbon(8 / order ** 2, 1, false), order, 40, false));
  const [wholes, entries] = [
    systems.map((system) => matrixOf(system)),
    systems.map((system) => new SystemEntries(system)),
  ];
  const random = seededRandom(1);
  const some = (count) => Int32Array.from({ length: count }, () => 40 * random());
  for (const [m, n] of [
    [1, 30],
    [30, 1],
    [5, 25],
    [12, 12],
    [1, 1],
    [0, 3],
  ]) {
    for (const s of [0, 1]) {
      const [rows, columns] = [some(m), some(n)];
      const out = new Float64Array(4 + 2 * (m + 3) * n).fill(7);
      entries[s].block(rows, entries[s].prepare(columns), view(out, 4, m + 3));
      const expected = new Float64Array(out.length).fill(7);
      columns.forEach((column, j) =>
        rows.forEach((row, i) =>
          expected.set(wholes[s].subarray(2 * (40 * column + row)).slice(0, 2), 4 + 2 * (j * (m + 3) + i)),
        ),
      );
      expect(difference(out, expected)).toBeLessThan(1e-14);
    }
  }
});

test.each([true, false])('the dense solver inverts the matrix, symmetric: %s, fill after fill', async (isSymmetric) => {
  const kernels = embeddedKernels();
  const solver = new DenseSurfaceSolver(inlinePool(kernels));
  const [size, count, random] = [150, 3, seededRandom(2)];
  for (const length of [17, 16]) {
    const regular = withDiagonal(tangledSystem(ribbon(length, 2, false), 1, size, isSymmetric));
    const known = Float64Array.from({ length: 2 * count * size }, random);
    const values = sharedDoubles(known.length);
    const [X, A, B] = [view(known, 0, count), view(matrixOf(regular), 0, size), view(values, 0, count)];
    kernels.complexGemm('NT', count, size, size, 1, X, A, 0, B);
    await solver.fill(regular, () => {});
    expect(await solver.factor(() => {})).toBeLessThan(1e-10);
    await solver.solve(count, values, () => {});
    expect(difference(values, known)).toBeLessThan(1e-10);
  }
});

test('a solution has the same bits on any number of threads', async () => {
  const system = withDiagonal(tangledSystem(ribbon(16, 2, false), 1, 100, true));
  const solveOn = async (pool) => {
    const [solver, values] = [new DenseSurfaceSolver(pool), sharedDoubles(2 * system.size).fill(1)];
    await solver.fill(system, () => {});
    await solver.factor(() => {});
    await solver.solve(1, values, () => {});
    return values;
  };
  const threaded = await lendEngine({ backend: 'embedded' }, ({ pool }) => solveOn(pool));
  expect(threaded).toEqual(await solveOn(inlinePool(embeddedKernels())));
});

test("an unknown's box is that of its triangles", () => {
  const triangles = ribbon(1, 1, false);
  const own = ownUnknowns(6);
  const test = { ...own, unknowns: Int32Array.of(0, 0, 1, 1, 2, 2) };
  const local = [{ operator: 'gram', weights: new Float64Array(4), test, source: test }];
  const boxes = supportsOf({ triangles, order: 1, size: 3, isSymmetric: true, media: [], local, extra: [] });
  const boxOf = (points) =>
    [Math.min, Math.max].flatMap((pick) => [0, 1, 2].map((axis) => pick(...points.filter((_, at) => at % 3 === axis))));
  const { points } = triangles;
  expect([...boxes]).toEqual([points.slice(0, 18), points, points.slice(18)].flatMap(boxOf));
});
