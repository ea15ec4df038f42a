import fc from 'fast-check';
import { expect, test } from 'vitest';
import { collectLists, sequence } from '../../src/numerics/integers.ts';
import { embeddedKernels } from '../../src/numerics/kernels/embedded.ts';
import { view } from '../../src/numerics/kernels/kernels.ts';
import { KrylovSolver } from '../../src/numerics/krylov/solver.ts';
import { countFineEntries, planCoarse } from '../../src/numerics/multigrid/coarse.ts';
import { Cycle } from '../../src/numerics/multigrid/cycle.ts';
import { seededRandom } from '../../src/numerics/random.ts';
import { graphOfCliques, numberVertices } from '../../src/numerics/sparse/graph.ts';
import { matrixOfGraph, multiplyAdd } from '../../src/numerics/sparse/matrix.ts';
import { inlinePool, sharedDoubles } from '../../src/numerics/threads.ts';
import { largest } from '../support.ts';

const pool = inlinePool(embeddedKernels());

/** The first vertex has a coarse unknown. Sites join any vertices, whether neighbours or not. */
const hierarchies = fc
  .record({
    vertices: fc.array(fc.tuple(fc.nat(2), fc.nat(3), fc.nat(11)), { minLength: 2, maxLength: 20 }),
    cliques: fc.array(fc.array(fc.nat(), { minLength: 2, maxLength: 4 }), { maxLength: 20 }),
  })
  .map(({ vertices, cliques }) => {
    const coarseWeight = Int32Array.from(vertices, ([coarse], i) => (i === 0 ? coarse + 1 : coarse));
    const weight = coarseWeight.map((coarse, i) => Math.max(1, coarse + vertices[i][1]));
    const members = collectLists(cliques.length, (add) =>
      cliques.forEach((clique, i) => clique.forEach((vertex) => add(i, vertex % weight.length))),
    );
    const graph = graphOfCliques(weight, members);
    const firstUnknown = numberVertices(graph, sequence(weight.length).reverse());
    return { graph, firstUnknown, coarseWeight, siteOf: Int32Array.from(vertices, ([, , site]) => site) };
  });

/** Makes up a solution of a matrix with the given entries, and asks for it. */
async function solveMadeUp(hierarchy, count, entry) {
  const A = matrixOfGraph(hierarchy.graph, hierarchy.firstUnknown);
  const random = seededRandom(A.size);
  for (let i = 0; i < A.size; i++) {
    for (let p = A.rowStart[i]; p < A.rowStart[i + 1]; p++)
      A.values.set([entry(random, i, A.column[p]), entry(random, i, A.column[p])], 2 * p);
  }
  const exact = Float64Array.from({ length: 2 * count * A.size }, random);
  const [values, solution] = [0, 1].map(() => sharedDoubles(exact.length));
  multiplyAdd(A, 1, count, view(exact, 0, count), view(values, 0, count));
  let steps;
  const onSolved = (history) => (steps = history.length - 1);
  const options = { method: 'bicg', title: '', tolerance: 1e-12, mostSteps: 300, remedy: '', onSolved };
  const cycle = new Cycle(A, hierarchy, planCoarse(hierarchy, sequence(hierarchy.siteOf.length), 1), pool);
  const solver = new KrylovSolver(A, cycle, options, pool);
  await solver.factor();
  await solver.solve({ count, values }, solution);
  return { error: largest(solution.map((value, i) => value - exact[i])), steps, levels: cycle.levels };
}

test('multigrid solves on any hierarchy, in levels of the size that was counted', async () => {
  const indefinite = (random, i, j) => (i === j ? (i % 3 ? 8 : -8) : 0) + random() - 0.5;
  const property = fc.asyncProperty(hierarchies, fc.integer({ min: 1, max: 7 }), async (hierarchy, count) => {
    const { error, levels } = await solveMadeUp(hierarchy, count, indefinite);
    expect(error).toBeLessThan(1e-10);
    expect(countFineEntries(hierarchy)).toEqual({
      within: levels.blocks.firstEntry.at(-1),
      between: levels.upper.rowStart.at(-1),
    });
  });
  await fc.assert(property, { seed: 6, numRuns: 40 });
});

test('a site that is a saddle, and the coarse level, are each solved exactly', async () => {
  const weight = Int32Array.of(1, 1, 3);
  const graph = graphOfCliques(weight, { start: Int32Array.of(0, 2), items: Int32Array.of(0, 1) });
  const [firstUnknown, coarseWeight, siteOf] = [
    [0, 1, 2],
    [0, 0, 3],
    [5, 5, 0],
  ].map((values) => Int32Array.from(values));
  const entry = (random, i, j) => (i === j && i < 2 ? 0 : random());
  const { error, steps } = await solveMadeUp({ graph, firstUnknown, coarseWeight, siteOf }, 1, entry);
  expect(error).toBeLessThan(1e-11);
  expect(steps).toBe(1);
});
