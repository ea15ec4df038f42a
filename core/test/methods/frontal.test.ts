import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { evenLines } from '../../src/methods/fem/cases/blocks.ts';
import { cavityProject, meshCavity } from '../../src/methods/fem/cases/cavity-meshes.ts';
import { BorderedMatrix } from '../../src/methods/fem/cavity/direct.ts';
import { cavityDomain } from '../../src/methods/fem/cavity/domain.ts';
import { frontalWays } from '../../src/methods/fem/cavity/frontal/way.ts';
import { ConditionGauge, describeSparsity, reviewCondition } from '../../src/methods/fem/cavity/inspection.ts';
import { CavitySystem } from '../../src/methods/fem/cavity/structure.ts';
import { ScratchDisk } from '../../src/node/scratch.ts';
import { normOf, solveDense } from '../../src/numerics/dense.ts';
import { embeddedKernels } from '../../src/numerics/kernels/embedded.ts';
import { view } from '../../src/numerics/kernels/kernels.ts';
import { alongFaces } from '../../src/numerics/ordering/cells/dissection.ts';
import { nestedDissection } from '../../src/numerics/ordering/dissection.ts';
import { seededRandom } from '../../src/numerics/random.ts';
import { equilibrate, multiplyAdd } from '../../src/numerics/sparse/matrix.ts';
import { inlinePool, sharedDoubles } from '../../src/numerics/threads.ts';
import { check, modelOf, projectOf } from '../support.ts';

const HERTZ = 3e8;
const quietly = () => undefined;
const engine = {
  pool: inlinePool(embeddedKernels(), new ScratchDisk()),
  ordering: alongFaces(nestedDissection),
  gemmRate: 3e10,
  memoryLimit: 2 ** 34,
  diskLimit: 2 ** 34,
};
const duct = (across, layers, more = {}) =>
  meshCavity({
    lines: [evenLines(0, 0.6, across), evenLines(0, 0.4, across), evenLines(-0.2 * layers, 0, layers)],
    ...more,
  });

function systemOf(mesh, study, fill = {}) {
  const settings = cavityProject('plane', { frequency: HERTZ, ...study }, fill);
  const domain = cavityDomain(modelOf(mesh, settings));
  return new CavitySystem(
    domain,
    { kind: 'plane', frame: domain.ground.frame },
    projectOf(settings).studies[0],
    engine,
  );
}

/** The whole matrix, in the order of the sweep's unknowns. */
async function wholeOf(system) {
  const firstUnknown = new Int32Array(system.layout().graph.weight.length);
  system
    .layout()
    .vertexOf[0].forEach(
      (vertex, entity) => vertex >= 0 && (firstUnknown[vertex] = system.plain.space.firstDof[entity]),
    );
  const matrix = new BorderedMatrix(system.numberedFrom(firstUnknown));
  await matrix.assemble(HERTZ, quietly);
  return matrix;
}

test('any division into slabs solves the whole system, whatever is kept on disk', async () => {
  const system = systemOf(duct(2, 4, { shape: 'wedge' }), { fields: true }, { epsilon: [2, -0.3] });
  const { whole, local } = await wholeOf(system);
  const property = fc.asyncProperty(fc.nat(), fc.integer({ min: 1, max: 12 }), fc.nat(1), async (seed, count, way) => {
    const random = seededRandom(seed);
    const slabOfCell = new Int32Array(32).map((_, cell) => (cell < count ? cell : count * random()));
    const solver = frontalWays(system, slabOfCell)[way].open();
    const [values, solution] = [sharedDoubles(4 * system.size), sharedDoubles(4 * system.size)];
    values.set(values.map(random));
    await solver.prepare(HERTZ, quietly);
    expect(await solver.solve({ count: 2, values }, solution, quietly)).toBeLessThan(1e-10);
    const size = normOf(values);
    multiplyAdd(whole, -1, 2, view(solution, 0, 2), view(values, 0, 2));
    expect(normOf(values) / size).toBeLessThan(1e-10);
    const [lost, reference] = [
      await solver.dissipation(HERTZ, { count: 2, values: solution }),
      await local.dissipation(HERTZ, { count: 2, values: solution }),
    ];
    expect(normOf(lost.map((value, at) => value - reference[at])) / normOf(reference)).toBeLessThan(1e-10);
  });
  await fc.assert(property, { seed: 3, numRuns: 5 });
});

describe('a deep duct', () => {
  test('needs no more memory than a short one, and no disk for its RCS', () => {
    const [short, long] = [12, 72].map((layers) => frontalWays(systemOf(duct(4, layers), { order: 3 }))[0]);
    expect(long.bytes / short.bytes).toBeLessThan(1.1);
    expect(long.diskBytes).toBe(0);
  });

  test('is swept when nothing else fits, and a refusal points to that', () => {
    const mesh = duct(4, 72);
    const planned = (solver, memoryLimit = engine.memoryLimit) =>
      check(mesh, cavityProject('plane', { order: 3, solver })).plan({ ...engine, memoryLimit }).estimate;
    const limit = 1.25 * planned('frontal').bytes;
    expect(planned('auto', limit).solver).toMatch(/^frontal, through \d+ slabs.*since/);
    expect(() => planned('direct', limit)).toThrow(/"frontal"/);
  });
});

describe('the matrix', () => {
  const conditionOf = async (system) => {
    const solver = frontalWays(system)[0].open();
    await solver.prepare(HERTZ, quietly);
    return new ConditionGauge(system, solver).measure(HERTZ);
  };

  test('has a condition number near its estimate, and not below it', async () => {
    const system = systemOf(duct(2, 2), { order: 2 });
    const { whole } = await wholeOf(system);
    const n = whole.size;
    const scale = new Float64Array(n);
    equilibrate(whole, scale);
    const identity = new Float64Array(2 * n * n).map((_, at) => Number(at % (2 * n + 2) === 0));
    const A = new Float64Array(2 * n * n);
    multiplyAdd(whole, 1, n, view(identity, 0, n), view(A, 0, n));
    const scaled = A.map((value, at) => value * scale[(at >> 1) % n] * scale[Math.floor(at / 2 / n)]);
    const norm = (M) =>
      Math.max(
        ...scale.map((_, i) =>
          scale.reduce((sum, _, j) => sum + Math.hypot(M[2 * (i * n + j)], M[2 * (i * n + j) + 1]), 0),
        ),
      );
    const exact = norm(scaled) * norm(solveDense(scaled.slice(), identity));
    const estimate = await conditionOf(system);
    expect(estimate / exact).toBeGreaterThan(1 / 3);
    expect(estimate / exact).toBeLessThan(1 + 1e-9);
  });

  test('is ill-conditioned on cells that are far too small, which warns', async () => {
    const warningsOf = async (move) => {
      const condition = await conditionOf(systemOf(duct(2, 2, { shape: 'tetrahedron', move }), { order: 2 }));
      return reviewCondition([{ hertz: HERTZ, condition }]).warnings;
    };
    expect(await warningsOf(undefined)).toEqual([]);
    expect((await warningsOf((point) => point.map((x) => x / 1e5)))[0].message).toMatch(/ill-conditioned/);
  });

  test('has in its sparsity plot just the entries that it stores, and a full last tile', async () => {
    const system = systemOf(duct(3, 4), { matrix: { sparsity: true } });
    const { whole } = await wholeOf(system);
    const [{ axes, variables }] = describeSparsity(system).datasets;
    const counts = variables[0].values.map((value) => Math.round(10 ** value - 1));
    expect(counts.reduce((sum, count) => sum + count)).toBe(2 * whole.column.length - whole.size);
    expect(counts.at(-1)).toBe((whole.size + 1 - axes[0].values.at(-1)) ** 2);
  });
});
