import { dropCells } from '../../../mesh/edit/removal.ts';
import type { Mesh } from '../../../mesh/mesh.ts';
import { meshShells, sphere } from '../../../mesh/shells.ts';
import { frameAbout } from '../../../numerics/frame.ts';
import { sequence } from '../../../numerics/integers.ts';
import { mean, plus, times, vectorAt, type Vector } from '../../../numerics/vector.ts';
import { remember } from '../../../remember.ts';
import type { FieldSet } from '../../../results/dataset.ts';
import type { VerificationCase } from '../../../verification/case.ts';
import { amplitudesOf, meanErrorDb, relativeError } from '../../../verification/measures.ts';
import { mieSeries } from '../../../verification/mie.ts';
import { isNear, meshBlock, mirrored } from './blocks.ts';
import { ABC, INCIDENCE, K, nearZero, PEC, solveBeside, studies } from './setup.ts';

const SYMMETRY = { type: 'symmetry' };
const PARTS = ['whole', 'half', 'quarter'];

/** The planes are askew, and miss the origin. */
const FRAME = frameAbout([0.3, -0.2, 0.45], [0.3, 0.5, 0.8]);
const AXES = [FRAME.x, FRAME.y, FRAME.z];
const [CORE, FOAM, REACH, FAR] = [0.1, 0.2, 0.3, 0.65];

function faceAt(point: Vector): string | undefined {
  const [x, y, z] = point.map(Math.abs);
  const isOut = (value: number): boolean => value > FOAM && value < REACH;
  if ([x, y, z].some((value) => isNear(value, FAR))) return 'outer';
  if (isNear(x, 0) && isOut(y) && z < CORE) return 'fin';
  if (isNear(y, 0) && isOut(z) && x < CORE) return 'card';
  if (isNear(z, 0) && isOut(x) && y < CORE) return 'vane';
  if (isNear(x, REACH) && y < CORE && z < CORE) return 'lid';
  return isNear(z, REACH) && isOut(y) && x < CORE ? 'plate' : undefined;
}

/**
 * A crystal in foam, with sheets that lie in the planes and sheets that cross them. The absorbing boundary has a ridge
 * in one plane and is smooth across another. The rules of hexahedra are symmetric, so a part is discretised as the whole.
 */
function meshScene(planes: number): Mesh {
  const lines = [CORE, FOAM, REACH, FAR];
  const along = (axis: number): number[] => (axis < planes ? [0, ...lines] : mirrored(lines));
  return meshBlock({
    lines: [along(0), along(1), along(2)],
    place: ([x, y, z]) =>
      [x * (1 - 0.6 * Math.abs(y)), y, z * (1 - 0.3 * x * x)]
        .map((part, axis) => times(AXES[axis], part))
        .reduce(plus, FRAME.origin),
    solidAt: (point) => ['core', 'foam'][lines.findIndex((line) => Math.max(...point.map(Math.abs)) < line)] ?? 'air',
    faceAt,
  });
}

const crystal = [0, 1, 2].map((i) =>
  [0, 1, 2].map((j) => [2, 3, 4].reduce((sum, value, axis) => sum + value * AXES[axis][i] * AXES[axis][j], 0)),
);

const sceneWith = (planes: number, study: object): object => ({
  materials: { crystal: { epsilon: crystal }, foam: { epsilon: [1.2, -0.05] } },
  regions: { core: 'crystal', foam: 'foam' },
  surfaces: {
    outer: ABC,
    fin: PEC,
    plate: PEC,
    lid: { type: 'pmc' },
    card: { type: 'resistive', ohms: 150 },
    vane: { type: 'impedance', ohms: [120, 60] },
    ...(planes > 0 && { '*': SYMMETRY }),
  },
  studies: studies(2, study),
});

/** The largest difference of a part's saved array from the whole's, as a share of the array's largest value. */
function differenceOf(part: FieldSet, whole: FieldSet): number {
  const nodesOfElement = part.name === 'fields' ? 27 : 9;
  const keysOf = ({ mesh: { coordinates } }: FieldSet): string[] =>
    Array.from({ length: coordinates.length / 3 }, (_, node) => {
      const first = node - (node % nodesOfElement);
      const middle = mean(Array.from({ length: nodesOfElement }, (_, i) => vectorAt(coordinates, first + i)));
      return [...middle, ...vectorAt(coordinates, node)].map((x) => Math.round(x * 12345.6789)).join();
    });
  // The two sides of a slit have the same key.
  const twins = new Map<string, number[]>();
  keysOf(whole).forEach((key, node) => remember(twins, key, () => []).push(node));
  const keys = keysOf(part);
  return Math.max(
    ...part.arrays.map(({ values }, array) => {
      const reference = whole.arrays[array].values;
      const apart = (node: number, twin: number): number =>
        Math.hypot(...[0, 1, 2].map((axis) => values[3 * node + axis] - reference[3 * twin + axis]));
      const errors = keys.map((key, node) => Math.min(...(twins.get(key) ?? []).map((twin) => apart(node, twin))));
      return errors.reduce((a, b) => Math.max(a, b)) / reference.reduce((a, b) => Math.max(a, Math.abs(b)), 0);
    }),
  );
}

const againstWhole: VerificationCase = {
  id: 'symmetry-planes',
  engine: {},
  async run(solve) {
    const source = 'the whole mesh';
    const bistatic = { theta: { from: -180, to: 170, step: 10 }, phi: [INCIDENCE.phi, 100], fields: true };
    const monostatic = { type: 'monostatic', incidence: undefined, theta: { from: 0, to: 180, step: 2 } };
    const solveWith = (planes: number, study: object): ReturnType<typeof solve> =>
      solve(meshScene(planes), sceneWith(planes, study));
    const rows = [];
    const whole = await solveWith(0, bistatic);
    const reference = amplitudesOf(whole.datasets[0]);
    for (const planes of [1, 2]) {
      const part = await solveWith(planes, bistatic);
      const fields = Math.max(...whole.fields.map((set, i) => differenceOf(part.fields[i], set)));
      rows.push(
        nearZero(
          `${PARTS[planes]}: error of the bistatic amplitudes`,
          relativeError(amplitudesOf(part.datasets[0]), reference),
          1e-8,
          source,
        ),
        // They are saved in single precision.
        nearZero(`${PARTS[planes]}: error of the saved fields and currents`, fields, 1e-6, source),
      );
    }
    const [swept] = (await solveWith(3, monostatic)).datasets;
    const echo = amplitudesOf(swept).map((values) => [values[INCIDENCE.theta / 2]]);
    const error = relativeError(
      echo,
      reference.map((values) => [values[(2 * (INCIDENCE.theta + 180)) / 10]]),
    );
    return [...rows, nearZero('eighth: error of a monostatic echo, from bases of waves', error, 1e-5, source)];
  },
};

/** The cells whose middles are beyond a point along the first few axes. */
function partBeyond(mesh: Mesh, point: Vector, axes: number): Mesh {
  const heirs = sequence(mesh.cellTypes.length).map((cell) => {
    const nodes = mesh.cellNodes.subarray(mesh.cellStart[cell], mesh.cellStart[cell + 1]);
    const middle = mean(Array.from(nodes, (node) => vectorAt(mesh.coordinates, node)));
    return middle.every((x, axis) => axis >= axes || x > point[axis]) ? cell : -1;
  });
  return dropCells(mesh, heirs);
}

const againstMie: VerificationCase = {
  id: 'symmetry-sphere',
  async run(solve) {
    const [centre, coating] = [FRAME.origin, { epsilon: [4, -1], mu: [1.5, -0.5] } as const];
    const shells = [
      { name: 'target', surface: sphere(0.32) },
      { name: 'coating', surface: sphere(0.4), region: 'body' },
      { name: 'outer', surface: sphere(0.9), region: 'air', layers: 2 },
    ];
    const mesh = partBeyond(meshShells(shells, { divisions: 3, curved: true, centre }), centre, 2);
    const surfaces = { outer: ABC, target: PEC, '*': SYMMETRY };
    const project = { materials: { coating }, regions: { body: 'coating' }, surfaces, studies: studies(3) };
    const exact = mieSeries({ core: { radius: 0.32, ohms: [0, 0] }, layers: [{ radius: 0.4, ...coating }], centre }, K);
    const amplitudes = await solveBeside(solve, mesh, project, exact);
    // The limits of the whole coated sphere.
    return [
      nearZero('quarter: mean error (dB)', meanErrorDb(...amplitudes), 0.15, 'Mie series'),
      nearZero('quarter: relative error of the complex amplitudes', relativeError(...amplitudes), 0.02, 'Mie series'),
    ];
  },
};

export const SYMMETRY_CASES = [againstWhole, againstMie];
