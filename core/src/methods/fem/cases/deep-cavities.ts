import type { Mesh } from '../../../mesh/mesh.ts';
import { SPEED_OF_LIGHT } from '../../../numerics/constants.ts';
import type { Vector } from '../../../numerics/vector.ts';
import type { Comparison, Solve, VerificationCase } from '../../../verification/case.ts';
import { amplitudesOf, levelDb, relativeError, type Amplitudes } from '../../../verification/measures.ts';
import { forecastMesh } from '../cavity/forecast.ts';
import { apertureOf } from './aperture-algebra.ts';
import { evenLines, isNear, meshBlock } from './blocks.ts';
import { cavityProject, meshCavity, rimmedLines } from './cavity-meshes.ts';
import { nearZero, PEC } from './setup.ts';

const DIRECT = 'the direct solver';

function difference(a: ArrayLike<number>, b: ArrayLike<number>): number {
  const sum = (term: (i: number) => number): number => Array.from(a, (_, i) => term(i) ** 2).reduce((s, t) => s + t);
  return Math.sqrt(sum((i) => a[i] - b[i]) / sum((i) => b[i]));
}

/** A duct that forks into two legs of unequal length, and winds. One leg ends in an absorber, the other in an impedance. */
const forkedDuct = (): Mesh =>
  meshBlock({
    lines: [evenLines(-2.4, 0, 12), evenLines(-0.5, 0.5, 5), evenLines(-0.3, 0.3, 3)],
    shape: 'tetrahedron',
    place: ([x, y, z]): Vector => [x, y, z + 0.3 * Math.sin(x) ** 2],
    solidAt: ([x, y]) => {
      if ((x < -0.6 && Math.abs(y) < 0.1) || (x < -1.8 && y > 0)) return undefined;
      return x < -2 ? 'absorber' : 'air';
    },
    faceAt: ([x, y]) => (isNear(x, 0) ? 'aperture' : isNear(x, -1.8) && y > 0.1 ? 'end' : undefined),
  });

const forked: VerificationCase = {
  id: 'frontal',
  engine: {},
  async run(solve) {
    const mesh = forkedDuct();
    const across = (x: number, y: number): object => {
      const z = 0.3 * Math.sin(x) ** 2;
      return { type: 'probe', from: [x, y, z - 0.3], to: [x, y, z + 0.3] };
    };
    const model = {
      materials: { absorber: { epsilon: [2, -1], mu: [1.2, -0.3] } },
      regions: { absorber: 'absorber' },
      surfaces: { aperture: { type: 'aperture', ground: 'plane' }, end: { type: 'impedance', ohms: 200 }, '*': PEC },
      ports: [
        { name: 'left', ...across(-1.6, -0.3) },
        { name: 'right', ...across(-0.8, 0.3) },
      ],
    };
    const both = async (study: object): Promise<Awaited<ReturnType<Solve>>[]> => {
      const common = { name: 'case', order: 2, frequency: SPEED_OF_LIGHT, theta: 70, phi: [-40, 0, 25], ...study };
      const by = (solver: string): ReturnType<Solve> => solve(mesh, { ...model, studies: [{ ...common, solver }] });
      return [await by('frontal'), await by('direct')];
    };
    const [echoes, driven] = [await both({ type: 'monostatic', fields: true }), await both({ type: 'driven' })];
    const [echo, reference] = echoes.map(({ datasets }) => amplitudesOf(datasets[0]));
    const [field, directField] = echoes.map(({ fields }) => fields[0].arrays[0].values);
    const [lost, directLost] = echoes.map(({ checks }) => {
      const balance = checks.find(({ label }) => label === 'Power balance')!;
      return Number(/([\d.]+) % lost/.exec(balance.value)![1]);
    });
    const worst = Math.max(
      ...driven[0].datasets.flatMap(({ variables }, i) =>
        variables
          .filter(({ quantity }) => quantity === 'waveRatio' || quantity === 'gain')
          .map(({ name, values }) =>
            difference(values, driven[1].datasets[i].variables.find((other) => other.name === name)!.values),
          ),
      ),
    );
    return [
      nearZero(
        'relative difference of the RCS of a forked, winding, loaded duct',
        relativeError(echo, reference),
        1e-8,
        DIRECT,
      ),
      nearZero('the same of its saved field, which has 7 digits', difference(field, directField), 1e-6, DIRECT),
      { quantity: 'power lost in it, %', computed: lost, reference: directLost, tolerance: 0.011, source: DIRECT },
      nearZero('largest relative difference of its S-parameters and gain', worst, 1e-8, DIRECT),
    ];
  },
};

const resonance: VerificationCase = {
  id: 'frontal-resonance',
  engine: {},
  async run(solve) {
    // The elements' own TE₁₀ wave, with a node at every second layer: shorted at any of those, the duct resonates.
    const [cells, layers, width, thickness] = [6, 48, 0.8, 0.3];
    const squared = (angle: number, h: number): number => (6 * (1 - Math.cos(angle))) / (2 + Math.cos(angle)) / h ** 2;
    const k = Math.sqrt(squared(Math.PI / cells, width / cells) + squared(Math.PI / 2, thickness));
    const hertz = (k * SPEED_OF_LIGHT) / (2 * Math.PI);
    const mesh = meshCavity({
      lines: [evenLines(0, width, cells), evenLines(0, 0.5, cells), evenLines(-layers * thickness, 0, layers)],
    });
    const scatter = async (solver: string, frequency: number): Promise<ArrayLike<number>[]> => {
      const study = { order: 1, solver, frequency, theta: 70, phi: 20, fields: true };
      const { datasets, fields } = await solve(mesh, cavityProject('plane', study));
      return [amplitudesOf(datasets[0]).flat(2), fields[0].arrays[0].values];
    };
    const [below, above] = [await scatter('direct', hertz * (1 - 1e-7)), await scatter('direct', hertz * (1 + 1e-7))];
    const [echo, field] = (await scatter('frontal', hertz)).map((values, i) =>
      difference(
        values,
        Array.from(below[i], (value, at) => (value + above[i][at]) / 2),
      ),
    );
    const source = 'the direct solver, 1e-7 to either side';
    return [
      nearZero('relative error of the RCS where the duct, shorted, resonates', echo, 1e-7, source),
      nearZero('the same of its saved field, which has 7 digits', field, 1e-6, source),
    ];
  },
};

const deepCavity: VerificationCase = {
  id: 'deep-cavity',
  engine: {},
  async run(solve) {
    const rows: Comparison[] = [];
    for (const [depth, reference] of [
      [4, 23.9],
      [8, 16.7],
    ]) {
      const across = rimmedLines(1.5, 4, 0.04);
      const down = [...evenLines(-depth, -0.04, Math.ceil(depth / 0.35)), 0];
      const project = cavityProject('plane', { order: 3, solver: 'frontal', fields: false });
      const [[tt]] = amplitudesOf((await solve(meshCavity({ lines: [across, across, down] }), project)).datasets[0]);
      const quantity = `σ/λ² of a 1.5 λ square cavity ${depth} λ deep, dB`;
      rows.push({ quantity, computed: levelDb(tt), reference, tolerance: 0.5, source: 'waveguide mode matching' });
    }
    return rows;
  },
};

/** Depth, width of the mesh, and the forecasts of unknowns, of those on the aperture and of tetrahedra. */
const FORECASTS = [
  [0.6, 0.35, 4008, 445, 267],
  [0.6, 0.25, 10997, 873, 733],
  [0.6, 0.2, 21478, 1364, 1431],
  [4, 0.35, 26718, 445, 1781],
  [4, 0.25, 73313, 873, 4886],
  [4, 0.2, 143190, 1364, 9546],
  [15, 0.35, 100190, 445, 6679],
  [15, 0.25, 274920, 873, 18328],
  [15, 0.2, 536960, 1364, 35797],
];

const counts: VerificationCase = {
  id: 'cavity-counts',
  run() {
    const misses = FORECASTS.flatMap(([depth, h, ...printed]) => {
      const { unknowns, apertureUnknowns, tetrahedra } = forecastMesh(2.25 * depth, 2.25, h, 3);
      return [unknowns[0], apertureUnknowns, tetrahedra].map((count, i) => Math.abs(count - printed[i]));
    });
    const apertures = [
      [4, 312],
      [8, 636],
      [16, 1284],
      [32, 2580],
    ].map(([columns, reference]): Comparison => {
      const { size } = apertureOf(
        { lines: [evenLines(0, columns, columns), evenLines(0, 4, 4), [-1, 0]], shape: 'wedge' },
        3,
      );
      const quantity = `unknowns on an aperture of ${columns} × 4 split squares at order 3`;
      return { quantity, computed: size, reference, tolerance: 0, source: 'Hooghiemstra (2007), table 5.2' };
    });
    const source = 'Hooghiemstra (2007), table 3.2, which rounds on the way';
    return Promise.resolve([
      nearZero('largest difference of 27 forecasts', Math.max(...misses), 4, source),
      ...apertures,
    ]);
  },
};

const onCylinder: VerificationCase = {
  id: 'frontal-cylinder',
  engine: {},
  async run(solve) {
    const isMetal = (u: number): boolean => u > 0.3;
    const lines = [evenLines(0, 1.2 * Math.PI, 48), evenLines(-0.2, 0.2, 6), evenLines(-0.3, 0, 5)] as const;
    const mesh = meshCavity({ radius: 0.6, lines, isMetal });
    const scatter = async (solver: string): Promise<Amplitudes> => {
      const study = { order: 1, solver, theta: 70, phi: 20, cylinder: { element: 'kempel' } };
      return amplitudesOf((await solve(mesh, cavityProject('cylinder', study))).datasets[0]);
    };
    const computed = relativeError(await scatter('frontal'), await scatter('direct'));
    return [nearZero('relative difference of the RCS of a slot into a ring of shell elements', computed, 1e-8, DIRECT)];
  },
};

export const DEEP_CAVITY_CASES = [forked, onCylinder, resonance, deepCavity, counts];
