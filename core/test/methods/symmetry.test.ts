import { expect, test } from 'vitest';
import { isNear, meshBlock, mirrored } from '../../src/methods/fem/cases/blocks.ts';
import { ABC, PEC, studies } from '../../src/methods/fem/cases/setup.ts';
import { check } from '../support.ts';

const SYMMETRY = { type: 'symmetry' };
const LINES = [0.1, 0.2, 0.45];

/** A quarter of a cube, `body`, in air, with the cuts `x` and `y`, and half a `plate` on its top that meets both. */
const quarter = (changes = {}) =>
  meshBlock({
    lines: [[0, ...LINES], [0, ...LINES], mirrored(LINES)],
    solidAt: (point) => (point.every((x) => Math.abs(x) < 0.2) ? 'body' : 'air'),
    faceAt: ([x, y, z]) => {
      if ([x, y, z].some((value) => isNear(Math.abs(value), 0.45))) return 'outer';
      if (isNear(x, 0) || isNear(y, 0)) return isNear(x, 0) ? 'x' : 'y';
      return isNear(z, 0.2) && x < 0.2 && y < 0.2 ? 'plate' : undefined;
    },
    ...changes,
  });

const project = (surfaces = {}, changes = {}) => ({
  materials: { body: { epsilon: 2 } },
  regions: { body: 'body' },
  surfaces: { outer: ABC, x: SYMMETRY, y: SYMMETRY, ...surfaces },
  studies: studies(3),
  ...changes,
});

const symmetryOf = ({ setup }) => setup.find(({ label }) => label === 'Symmetry').value;

test('the report names the planes', () => {
  const moved = quarter({ place: ([x, y, z]) => [x + 2, y, z] });
  expect(symmetryOf(check(moved, project()))).toMatch(/^x = 2; y = 0\. The mesh is a quarter/);
  const turned = quarter({ place: ([x, y, z]) => [0.6 * x - 0.8 * y, 0.8 * x + 0.6 * y, z] });
  expect(symmetryOf(check(turned, project()))).toMatch(/through \(0, 0, 0\) with the normal \(-0.6, -0.8, 0\)/);
});

test('the distance to the absorbing boundary, and its expected reflection, are those of the whole', () => {
  const whole = quarter({
    lines: [0, 1, 2].map(() => mirrored(LINES)),
    faceAt: (point) => (point.some((x) => isNear(Math.abs(x), 0.45)) ? 'outer' : undefined),
  });
  const [part, reference] = [check(quarter(), project()), check(whole, project({}, { surfaces: { outer: ABC } }))];
  expect(part.warnings).toEqual([]);
  expect(part.absorption.wavelengths).toBeCloseTo(reference.absorption.wavelengths, 10);
  expect(part.absorption.orders[1].reflectionDb).toBeCloseTo(reference.absorption.orders[1].reflectionDb, 8);
});

test('a boundary that forms a valley with its image is concave', () => {
  const waisted = quarter({ place: ([x, y, z]) => [x * (1 + 1.5 * y), y, z] });
  expect(
    check(waisted, project())
      .warnings.map(({ message }) => message)
      .join(),
  ).toMatch(/concave/);
});

test('where a sheet is cut it has no rim', () => {
  // Only the faces at the free rims are 0.01 wide.
  const lines = [0, 0.1, 0.19, 0.2, 0.45];
  const { checks } = check(quarter({ lines: [lines, lines, mirrored(LINES)] }), project({ plate: PEC }));
  expect(checks.find(({ label }) => label === 'Cells at sheet rims').value).toMatch(/^100 per wavelength/);
});

const PROBE = { name: 'feed', type: 'probe', from: [0.1, 0.1, 0.1], to: [0.1, 0.1, 0.2] };
const tensor = (epsilon) => ({ materials: { body: { epsilon } } });
const study = (changes) => ({ studies: [{ name: 'case', frequency: 3e8, ...changes }] });

test.each([
  [/is not flat/, quarter({ place: ([x, y, z]) => [x + 0.01 * z * z, y, z] }), project()],
  [/at 78.69\d*° to another/, quarter({ place: ([x, y, z]) => [x + 0.2 * y, y, z] }), project()],
  [/has cells on both sides/, quarter(), project({ plate: SYMMETRY })],
  [/to another/, quarter(), project({ outer: SYMMETRY })],
  [/touches a material/, quarter(), project({ y: ABC })],
  [/meets another surface/, quarter(), project({ y: PEC })],
  [
    /not the same in the mirror of the symmetry plane x = 0/,
    quarter(),
    project(
      {},
      tensor([
        [2, 0, 0.3],
        [0, 2, 0],
        [0.3, 0, 2],
      ]),
    ),
  ],
  [/cannot be used with ports or loads/, quarter(), project({}, { ports: [PROBE] })],
  [/cannot be used with a driven study/, quarter(), project({}, { ports: [PROBE], ...study({ type: 'driven' }) })],
  [/cannot be used with an exact boundary/, quarter(), project({ outer: { type: 'integral' } })],
  [/cannot be used with an aperture/, quarter(), project({ outer: { type: 'aperture' } })],
  [
    /which the moment method does not have/,
    quarter(),
    project({}, study({ type: 'monostatic', method: 'mom', theta: 0, phi: 0 })),
  ],
])('it is refused with %s', (message, mesh, settings) => {
  expect(() => check(mesh, settings)).toThrow(message);
});

test('a plane with mesh beyond it is refused, and so is an absorbing boundary within one', () => {
  const faceAt = (isCut) => (point) => (isNear(point[0], 0) && isCut(point) ? 'cut' : undefined);
  const settings = project({}, { surfaces: { cut: SYMMETRY, '*': ABC } });
  const stepped = quarter({
    lines: [0, 1, 2].map(() => mirrored(LINES)),
    solidAt: ([x, y]) => (x > 0 ? 'body' : y > 0 ? 'air' : undefined),
    faceAt: faceAt(([, y]) => y < 0),
  });
  expect(() => check(stepped, settings)).toThrow(/the mesh goes on beyond it/);
  const half = quarter({
    lines: [[0, ...LINES], mirrored(LINES), mirrored(LINES)],
    faceAt: faceAt(([, y]) => y < 0.2),
  });
  expect(() => check(half, settings)).toThrow(/lies in a symmetry plane/);
});
