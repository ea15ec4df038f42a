import fc from 'fast-check';
import { expect, test } from 'vitest';
import { directionAt } from '../../src/numerics/direction.ts';
import { scaleMesh } from '../../src/mesh/mesh.ts';
import { box, cylinder, sphere } from '../../src/mesh/shells.ts';
import { ABC, INCIDENCE, K, PEC, solveBeside, studies } from '../../src/methods/fem/cases/setup.ts';
import { abs, add, multiply, polar, scale, subtract } from '../../src/numerics/complex.ts';
import { FREE_SPACE_IMPEDANCE, SPEED_OF_LIGHT } from '../../src/numerics/constants.ts';
import { cross, dot, length, minus, vectorAt } from '../../src/numerics/vector.ts';
import { amplitudesOf, relativeError, rootMeanSquare } from '../../src/verification/measures.ts';
import { mieSeries } from '../../src/verification/mie.ts';
import { ball, renumbered, warmSolver } from '../support.ts';

const solve = warmSolver();

const RADIUS = 0.2;
const absorber = (order) => ({ radius: 0.5, order });
/** A thin layer of air, for results that do not depend on what the boundary reflects. */
const NEAR = { outer: sphere(0.35), layers: 1 };
const project = (target, order = 2, study = {}) => ({
  surfaces: { outer: ABC, target },
  studies: studies(order, study),
});
const amplitudes = async (mesh, settings) => amplitudesOf((await solve(mesh, settings)).datasets[0]);

/** The upper half of the target's faces, as an open sheet. */
function bowl(divisions = 2) {
  const mesh = ball({ ...NEAR, body: true, divisions });
  const isUp = (cell) =>
    [0, 1, 2].some((corner) => mesh.coordinates[3 * mesh.cellNodes[mesh.cellStart[cell] + corner] + 2] > 1e-9);
  return {
    ...mesh,
    groups: mesh.groups.map((group) =>
      group.name === 'target' ? { ...group, cells: group.cells.filter(isUp) } : group,
    ),
  };
}

// Against the exact solution within the same boundary, so that the tolerance is the discretisation's alone.
test.each([
  ['metal', PEC, undefined, { core: { radius: RADIUS, ohms: [0, 0] } }],
  ['magnetic', { type: 'pmc' }, undefined, { core: { radius: RADIUS, ohms: 'pmc' } }],
  ['impedance', { type: 'impedance', ohms: [100, -60] }, undefined, { core: { radius: RADIUS, ohms: [100, -60] } }],
  ['nearly metal', { type: 'impedance', ohms: 1e-6 }, undefined, { core: { radius: RADIUS, ohms: [0, 0] } }],
  ['resistive', { type: 'resistive', ohms: 200 }, {}, { layers: [{ radius: RADIUS, sheetOhms: [200, 0] }] }],
  ['lossy magnetic', undefined, { epsilon: [3, -1], mu: [1.5, -0.3] }],
  ['faint', undefined, { epsilon: [1.002, -0.001], mu: [1.001, 0] }],
  ['barely faint', undefined, { epsilon: [1.45, 0], mu: [1.4, -0.2] }],
])(
  'matches the series: %s sphere',
  async (_, target, material, exact = { layers: [{ radius: RADIUS, ...material }] }) => {
    const settings = { ...project(target), ...(material && { materials: { m: material }, regions: { body: 'm' } }) };
    const both = await solveBeside(
      solve,
      ball({ body: !!material }),
      settings,
      mieSeries({ ...exact, absorber: absorber(2) }, K),
    );
    expect(relativeError(...both)).toBeLessThan(0.01);
  },
);

test('each order is more accurate than the last, until the geometry limits it', async () => {
  const exact = mieSeries({ core: { radius: RADIUS, ohms: [0, 0] }, absorber: absorber(1) }, K);
  const errors = [];
  for (const order of [1, 2, 3, 4]) {
    const settings = { surfaces: { outer: { type: 'abc', order: 1 }, target: PEC }, studies: studies(order) };
    errors.push(relativeError(...(await solveBeside(solve, ball({ layers: 1 }), settings, exact))));
  }
  expect(errors[1]).toBeLessThan(errors[0] / 5);
  expect(errors[2]).toBeLessThan(errors[1] / 5);
  expect(errors[3]).toBeLessThan(Math.min(errors[2], 1e-3));
});

test.each([
  ['box', box([0.6, 0.6, 0.6])],
  ['cylinder', cylinder(0.6, 0.6)],
])('on a %s the second-order condition beats the first', async (_, outer) => {
  const errorAt = async (order) => {
    const settings = { surfaces: { outer: { type: 'abc', order }, target: PEC }, studies: studies(2) };
    return relativeError(
      ...(await solveBeside(
        solve,
        ball({ radius: 0.3, outer }),
        settings,
        mieSeries({ core: { radius: 0.3, ohms: [0, 0] } }, K),
      )),
    );
  };
  expect(await errorAt(2)).toBeLessThan(0.7 * (await errorAt(1)));
});

test.each([PEC, { type: 'pmc' }, { type: 'impedance', ohms: 80 }])(
  'cells behind an opaque surface change nothing: %o',
  async (target) => {
    expect(
      relativeError(
        await amplitudes(ball({ body: true, divisions: 1 }), project(target)),
        await amplitudes(ball({ divisions: 1 }), project(target)),
      ),
    ).toBeLessThan(1e-9);
  },
);

test('an open sheet of vanishing impedance or resistivity is metal', async () => {
  const metal = await amplitudes(bowl(1), project(PEC));
  for (const type of ['impedance', 'resistive']) {
    expect(relativeError(await amplitudes(bowl(1), project({ type, ohms: 1e-5 })), metal)).toBeLessThan(1e-5);
  }
});

test('a magnetic sheet is the dual of a metal one', async () => {
  const [tt, tp, pt, pp] = await amplitudes(bowl(), project({ type: 'pmc' }, 3));
  const negated = (values) => values.map((value) => scale(value, -1));
  // The two errors at the singular rim have opposite signs, so this bounds both.
  expect(relativeError([negated(pp), pt, tp, negated(tt)], await amplitudes(bowl(), project(PEC, 3)))).toBeLessThan(
    0.1,
  );
});

test('monostatic points, in blocks and over frequency, are those of separate bistatic solves', async () => {
  const frequency = [0.9 * SPEED_OF_LIGHT, SPEED_OF_LIGHT];
  const sweep = {
    type: 'monostatic',
    incidence: undefined,
    frequency,
    theta: { from: 0, to: 180, step: 4 },
    phi: [10, 25],
    basisTolerance: 0,
  };
  const swept = await amplitudes(bowl(), project(PEC, 1, sweep));
  const single = await amplitudes(bowl(), project(PEC, 1, INCIDENCE));
  const point = 46 * 2 + (INCIDENCE.theta / 4) * 2 + 1;
  expect(
    relativeError(
      swept.map((values) => [values[point]]),
      single,
    ),
  ).toBeLessThan(1e-9);
  expect(relativeError([swept[1]], [swept[2]])).toBeLessThan(1e-6);
});

test('renumbering nodes, turning cells and changing the scale change no result', async () => {
  const original = ball({ body: true, divisions: 1, curved: false, outer: box([0.5, 0.45, 0.4]) });
  const settings = (factor) => ({
    ...project({ type: 'resistive', ohms: 300 }, 3, { frequency: SPEED_OF_LIGHT / factor }),
    materials: { m: { epsilon: [2, 3, [4, -1]] } },
    regions: { body: 'm' },
  });
  const expected = await amplitudes(original, settings(1));
  await fc.assert(
    fc.asyncProperty(fc.nat(), fc.constantFrom(1e-6, 1, 1e3), async (seed, factor) => {
      const mesh = scaleMesh(renumbered(original, seed), factor);
      const computed = (await amplitudes(mesh, settings(factor))).map((values) =>
        values.map((value) => scale(value, 1 / factor)),
      );
      // Only the quadrature of the incident wave depends on the numbering.
      expect(relativeError(computed, expected)).toBeLessThan(1e-6);
    }),
    { seed: 1, numRuns: 5 },
  );
});

test.each([
  ['a solid', ball(NEAR), PEC],
  ['a sheet', ball({ ...NEAR, body: true }), { type: 'resistive', ohms: 150 }],
])('the saved currents on %s radiate the far field', async (_, mesh, target) => {
  const { datasets, fields } = await solve(mesh, project(target, 3, { fields: true, theta: 70 }));
  const {
    mesh: { coordinates },
    arrays,
  } = fields.find(({ name }) => name === 'currents');
  const { radial, phi } = directionAt(70, INCIDENCE.phi);
  const [re, im] = ['J_phi_re', 'J_phi_im'].map((name) => arrays.find((array) => array.name === name).values);
  let sum = [0, 0];
  for (let first = 0; first < coordinates.length / 3; first += 6) {
    const [a, b, c] = [0, 1, 2].map((corner) => vectorAt(coordinates, first + corner));
    for (let node = first + 3; node < first + 6; node++) {
      const weight = polar(length(cross(minus(b, a), minus(c, a))) / 6, K * dot(radial, vectorAt(coordinates, node)));
      sum = add(sum, multiply(weight, [dot(phi, vectorAt(re, node)), dot(phi, vectorAt(im, node))]));
    }
  }
  const [expected] = amplitudesOf(datasets[0])[3];
  // The flat triangles of this rule have 3 % less area than the sphere.
  expect(abs(subtract(multiply(sum, [0, (-K * FREE_SPACE_IMPEDANCE) / (4 * Math.PI)]), expected))).toBeLessThan(
    0.05 * abs(expected),
  );
});

test('the saved fields round a target that is barely there are the chosen incident wave', async () => {
  const wave = { theta: 30, phi: 200 };
  const { fields } = await solve(
    ball({ ...NEAR, body: true }),
    project({ type: 'resistive', ohms: 1e12 }, 3, { fields: wave }),
  );
  const { mesh, arrays } = fields[0];
  const { radial, theta, phi } = directionAt(wave.theta, wave.phi);
  for (const [name, vector, factor] of [
    ['E_theta', theta, 1],
    ['E_phi', phi, 1],
    ['H_theta', phi, -FREE_SPACE_IMPEDANCE],
    ['H_phi', theta, FREE_SPACE_IMPEDANCE],
  ]) {
    const [re, im] = ['re', 'im'].map((part) => arrays.find((array) => array.name === `${name}_${part}`).values);
    const errors = Array.from(re, (_, i) =>
      subtract(
        [factor * re[i], factor * im[i]],
        polar(vector[i % 3], K * dot(radial, vectorAt(mesh.coordinates, Math.floor(i / 3)))),
      ),
    );
    expect(rootMeanSquare(errors), name).toBeLessThan(0.01);
  }
});

test('a good conductor as a volume scatters like metal, however coarse its cells', async () => {
  const mesh = ball({ body: true, divisions: 1 });
  const copper = { ...project(undefined), materials: { m: { epsilon: [1, -3.5e9] } }, regions: { body: 'm' } };
  expect(relativeError(await amplitudes(mesh, copper), await amplitudes(mesh, project(PEC)))).toBeLessThan(1e-4);
});
