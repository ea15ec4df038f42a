import { expect, test } from 'vitest';
import { writeCsv } from '../../src/formats/csv.ts';
import { loadPlaneWaves, waveRule } from '../../src/integral/surface/waves.ts';
import { meshShells, sphere } from '../../src/mesh/shells.ts';
import { boxSheets, meshSheets } from '../../src/mesh/surfaces.ts';
import { mergeFieldSets } from '../../src/methods/field-arrays.ts';
import { estimateCost } from '../../src/methods/mom/cost.ts';
import { boundariesOf } from '../../src/methods/mom/geometry/find-boundaries.ts';
import { formulate } from '../../src/methods/mom/equations/formulate.ts';
import { planSurfaceStudy } from '../../src/methods/mom/plan.ts';
import { SurfaceProblem } from '../../src/methods/mom/problem.ts';
import { reviewReciprocity } from '../../src/methods/mom/checks/reciprocity.ts';
import { surfaceRcs } from '../../src/methods/mom/sweep.ts';
import { sweepRcs } from '../../src/methods/rcs-sweep.ts';
import { SPEED_OF_LIGHT } from '../../src/numerics/constants.ts';
import { directionAt } from '../../src/numerics/direction.ts';
import { embeddedKernels } from '../../src/numerics/kernels/embedded.ts';
import { inlinePool, sharedDoubles } from '../../src/numerics/threads.ts';
import { check, modelOf, projectOf } from '../support.ts';

const pool = inlinePool(embeddedKernels());
const engine = { backend: 'embedded', libraries: '', pool, gemmRate: 2e10, memoryLimit: 2 ** 33 } as never;
const engineWith = (memoryLimit: number) => ({ ...(engine as object), memoryLimit }) as never;

const evenLines = (side: number, cells: number) =>
  Array.from({ length: cells + 1 }, (_, i) => side * (i / cells - 0.5));
const plate = (across: number, along = across) =>
  meshSheets([{ name: 'skin', lines: [evenLines(1, across), evenLines(1, along), [0]] }]);
const project = (study: object = {}, rest: object = {}) => ({
  surfaces: { skin: { type: 'pec' } },
  studies: [{ name: 'case', type: 'monostatic', method: 'mom', frequency: SPEED_OF_LIGHT, theta: 0, phi: 0, ...study }],
  ...rest,
});
const solve = (mesh, study: object, rest?: object) =>
  check(mesh, project(study, rest))
    .plan(engine)
    .run(() => undefined);

function formulated(mesh, changes: object = {}) {
  const study = projectOf(project(changes)).studies[0] as never as { order: number; frequency: number[] };
  const options = { order: study.order, equation: 'efie', frequencies: study.frequency } as const;
  return {
    study: study as never,
    formulation: formulate(boundariesOf(modelOf(mesh, project()), 'homogeneous'), options),
  };
}

function columnsOf(dataset) {
  const [header, ...rows] = writeCsv(dataset)
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return Object.fromEntries(header.map((name, column) => [name, rows.map((row) => Number(row[column]))]));
}

test.each([1, 2, 3])('at order %d the constant part of a wave drives no loop on curved triangles', async (order) => {
  const ball = meshShells([{ name: 'skin', surface: sphere(1) }], { divisions: 2, curved: true });
  const { formulation } = formulated(ball, { order, frequency: 1 });
  const { triangles } = formulation.boundaries;
  const { excitations, system } = formulation.at(1);
  const charged = new Set(
    system.media[0].terms.flatMap(({ charge, test }) => (charge?.some(Boolean) ? [...test.unknowns] : [])),
  );
  const [k, values] = [1e-6, sharedDoubles(4 * formulation.size)];
  await loadPlaneWaves(
    { triangles, order, k, rule: waveRule(triangles, order, k) },
    excitations,
    [directionAt(40, 25)],
    values,
    pool,
  );
  const largest = (part: number) =>
    Math.max(...values.filter((_, at) => at % 2 === part && !charged.has(at >> 2)).map(Math.abs));
  // What is left of the real part is of second order in k.
  expect(largest(0)).toBeLessThan(k * k);
  expect(largest(1)).toBeGreaterThan(0.01 * k);
});

test('waves that are split for lack of memory give the same echoes', async () => {
  const { formulation, study } = formulated(plate(3), { theta: { from: 0, to: 90, count: 150 }, phi: 20 });
  const cost = estimateCost(formulation, study, {}, engine);
  const tight = estimateCost(formulation, study, {}, engineWith(cost.bytes - 1));
  expect([cost.blockSize, tight.blockSize]).toEqual([150, 75]);
  const [whole, split] = await Promise.all(
    [cost, tight].map((one) =>
      sweepRcs(
        study,
        surfaceRcs(formulation, () => new SurfaceProblem(formulation, one, pool), study, one),
        () => undefined,
      ),
    ),
  );
  whole.datasets[0].variables.forEach(({ values }, v) =>
    values.forEach((value, at) => expect(split.datasets[0].variables[v].values[at]).toBeCloseTo(value, 12)),
  );
});

test('the solver follows the memory, and a study that fits none is told what would', () => {
  const { formulation, study } = formulated(plate(80), { frequency: 2e9 });
  const reasonWith = (bytes: number, changes = {}) =>
    estimateCost(formulation, { ...(study as object), ...changes } as never, {}, engineWith(bytes)).solver.reason;
  expect(reasonWith(2 ** 31)).toMatch(/^compressed.*would need/);
  expect(reasonWith(2 ** 33, { solver: 'dense' })).toMatch(/^dense/);
  expect(() => reasonWith(2 ** 31, { solver: 'dense' })).toThrow(
    /19,040 unknowns need.*What would fit: "solver": "auto"/,
  );
  expect(() => reasonWith(0.4 * 2 ** 30)).toThrow(/when compressed.*What would fit: about [\d,]+ unknowns/);
});

test.each([
  [1e-9, /^$/],
  [1e-3, /relative error is 1.0e-3/],
])('a solver error of %d is judged', async (error, warning) => {
  const { formulation, study } = formulated(plate(2));
  const runWith = (found: number) => {
    const cost = () => ({ bytes: 0, fillSeconds: 0, factorSeconds: 0, secondsPerVector: 0 });
    const solver = () => ({ fill: async () => {}, factor: async () => found, solve: async () => {} });
    return planSurfaceStudy(formulation, study, engine, { scheme: { name: 'given', cost, solver } }).run(
      () => undefined,
    );
  };
  expect((await runWith(error)).warnings.map(({ message }) => message).join()).toMatch(warning);
  await expect(runWith(NaN)).rejects.toThrow(/no reliable solution/);
});

test('only an unsymmetric matrix is checked for reciprocity', async () => {
  const box = meshSheets(
    boxSheets(
      'skin',
      [0.3, 0.2, 0.1].map((side) => evenLines(side, 3)),
    ),
  );
  const [plain, combined] = await Promise.all(
    ['efie', 'cfie'].map((equation) => solve(box, { equation, theta: 50, phi: 30 })),
  );
  expect(plain.checks.map(({ label }) => label)).not.toContain('Reciprocity');
  expect(combined.checks).toContainEqual(expect.objectContaining({ label: 'Reciprocity', passed: true }));
  combined.datasets[0].variables[1].values[0] += 0.1;
  expect(reviewReciprocity(combined.datasets[0]).warnings[0].message).toMatch(/not reciprocal/);
});

test("the central cuts of Hussein's plate, along edges and across triangles", async () => {
  const { datasets } = await solve(plate(14, 15), { cuts: [{ normal: [0, 1, 0] }, { normal: [1, 0, 0] }] });
  const [parallel, crosswise] = datasets.slice(1).map(columnsOf);
  expect([parallel.x_m.length, crosswise.y_m.length]).toEqual([28, 15]);
  parallel.distance_m.forEach((distance, i) => expect(distance).toBeCloseTo(parallel.x_m[i] + 0.5, 9));
  // A separate implementation of the paper's scheme gives 2.90 at the centre of this mesh.
  for (const centre of [parallel.J_along_theta_per_h0[14], crosswise.J_across_theta_per_h0[7]])
    expect(Math.abs(centre / 2.9 - 1)).toBeLessThan(0.03);
  // The current stops at the rim that it runs into, and crowds along the other.
  expect(parallel.J_along_theta_per_h0[0]).toBeLessThan(1);
  expect(crosswise.J_across_theta_per_h0[0]).toBeGreaterThan(2 * crosswise.J_across_theta_per_h0[2]);
});

test('points on a surface get the field just outside it, with a warning', async () => {
  const box = meshSheets(
    boxSheets(
      'skin',
      [0, 1, 2].map(() => evenLines(0.2, 3)),
    ),
  );
  const near = { type: 'line', from: [0.01, 0.02, -0.2], to: [0.01, 0.02, 0.2], count: 5 };
  const { datasets, warnings } = await solve(box, { near });
  expect(warnings[0].message).toMatch(/2 points on a surface.*\(0.01, 0.02, -0.1\)/);
  const { H_theta_a_per_m: H, z_m } = columnsOf(datasets[1]);
  expect(z_m).toEqual([-0.2, -0.1, 0, 0.1, 0.2]);
  expect(H[2]).toBe(0);
  expect(377 * H[3]).toBeGreaterThan(1.5);

  const plane = { type: 'plane', from: [-1, -1, 0], to: [1, -1, 0], across: [-1, 1, 0], count: 9 };
  const onSheet = await solve(plate(4), { near: plane });
  expect(onSheet.warnings[0].message).toMatch(/25 points on a surface/);
  expect(onSheet.fields[1].arrays.every(({ values }) => values.every(Number.isFinite))).toBe(true);
});

test('far from a driven strip, the near field is that of its pattern', async () => {
  const strip = meshSheets([{ name: 'skin', lines: [[-0.005, 0.005], [0], evenLines(0.48, 12)] }]);
  const ports = [{ name: 'feed', type: 'gap', from: [-0.005, 0, 0], to: [0.005, 0, 0] }];
  const near = { type: 'line', from: [0, 100, 0], to: [0, 200, 0], count: 2 };
  const { datasets } = await solve(strip, { type: 'driven', theta: 90, phi: 90, near }, { ports });
  const [pattern, table] = ['pattern', 'near'].map((name) => columnsOf(datasets.find((one) => one.name === name)));
  const gain = (4 * Math.PI * (200 * table.E_v_per_m[1]) ** 2) / (2 * 376.7303);
  expect(10 * Math.log10(gain)).toBeCloseTo(pattern.realised_gain_dbi[0], 3);
});

test.each([
  [{ cuts: [{ normal: [0, 0, 1] }] }, /cut 1 .* crosses no surface/],
  [{ cuts: [{ normal: [0, 0, 0] }] }, /no direction/],
  [{ near: { type: 'line', from: [1, 1, 1], to: [1, 1, 1] } }, /no length/],
  [{ near: { type: 'plane', from: [0, 0, 0], to: [1, 0, 0], across: [2, 0, 0] } }, /on one line/],
  [{ near: { type: 'plane', from: [0, 0, 0], to: [1, 0, 0], across: [0, 1, 0], count: 1000 } }, /1,000,000 points/],
])('%j is refused', (study, message) => expect(() => check(plate(2), project(study))).toThrow(message));

test('sets of one name merge, with zeros for what a part lacks', () => {
  const mesh = plate(1);
  const set = (name: string) => ({
    name: 'currents',
    mesh,
    arrays: [{ name, components: 1, values: Float32Array.of(1, 2, 3, 4) }],
  });
  const [{ mesh: merged, arrays }] = mergeFieldSets([set('J'), set('M')]);
  expect([...merged.cellNodes]).toEqual([...mesh.cellNodes, ...mesh.cellNodes.map((node) => node + 4)]);
  expect(arrays.map(({ values }) => values.join(''))).toEqual(['12340000', '00001234']);
});
