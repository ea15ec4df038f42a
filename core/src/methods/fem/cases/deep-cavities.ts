import type { Mesh } from '../../../mesh/mesh.ts';
import { SPEED_OF_LIGHT } from '../../../numerics/constants.ts';
import type { Vector } from '../../../numerics/vector.ts';
import type { Comparison, Solve, VerificationCase } from '../../../verification/case.ts';
import { amplitudesOf, levelDb, relativeError } from '../../../verification/measures.ts';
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
  async run(solve) {
    // The elements' own TE₁₀ wave, with a node at every second layer: shorted at any of those, the duct resonates.
    const [cells, layers, width, thickness] = [6, 48, 0.8, 0.3];
    const squared = (angle: number, h: number): number => (6 * (1 - Math.cos(angle))) / (2 + Math.cos(angle)) / h ** 2;
    const k = Math.sqrt(squared(Math.PI / cells, width / cells) + squared(Math.PI / 2, thickness));
    const hertz = (k * SPEED_OF_LIGHT) / (2 * Math.PI);
    const mesh = meshCavity({
      lines: [evenLines(0, width, cells), evenLines(0, 0.5, cells), evenLines(-layers * thickness, 0, layers)],
    });
    const scatter = async (solver: string, frequency: number[]): Promise<number[][]> => {
      const study = { order: 1, solver, frequency, theta: 70, phi: 20 };
      const { datasets } = await solve(mesh, cavityProject('plane', study));
      return frequency.map((_, at) => amplitudesOf(datasets[0]).flatMap((values) => values[at]));
    };
    const [below, above] = await scatter('direct', [hertz * (1 - 1e-7), hertz * (1 + 1e-7)]);
    const [swept] = await scatter('frontal', [hertz]);
    const mean = below.map((value, at) => (value + above[at]) / 2);
    const quantity = 'relative error of the RCS where the duct, shorted, resonates';
    return [nearZero(quantity, difference(swept, mean), 1e-7, 'the direct solver, 1e-7 to either side')];
  },
};

const deepCavity: VerificationCase = {
  id: 'deep-cavity',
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

export const DEEP_CAVITY_CASES = [forked, resonance, deepCavity];
