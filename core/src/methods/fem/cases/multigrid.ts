// Multigrid gives the direct solver's results, in a number of steps that refinement does not raise.
import type { Mesh } from '../../../mesh/mesh.ts';
import { meshShells, sphere } from '../../../mesh/shells.ts';
import { SPEED_OF_LIGHT } from '../../../numerics/constants.ts';
import { normOf } from '../../../numerics/dense.ts';
import { CONVERGENCE } from '../../../results/dataset.ts';
import type { Comparison, VerificationCase } from '../../../verification/case.ts';
import { amplitudesOf, relativeError } from '../../../verification/measures.ts';
import { cavityProject, meshCavity, rimmedLines } from './cavity-meshes.ts';
import { CRYSTAL } from './laws.ts';
import { ABC, nearZero, PEC, studies } from './setup.ts';

const SOURCE = 'the direct solver';
/** A hundred times the iteration's residual. */
const TOLERANCE = 1e-5;

const coatedBall = (mixed: boolean, thickness = 0.07): Mesh =>
  meshShells(
    [
      { name: 'core', surface: sphere(0.1) },
      { name: 'skin', surface: sphere(0.1 + thickness), region: 'body' },
      { name: 'outer', surface: sphere(0.4), region: 'air' },
    ],
    { divisions: 1, curved: true, mixed },
  );

const coated = (order: number, study: object): object => ({
  materials: { crystal: CRYSTAL },
  regions: { body: 'crystal' },
  surfaces: { core: PEC, outer: ABC },
  studies: studies(order, study),
});

const groove = (): Mesh =>
  meshCavity({ shape: 'hexahedron', lines: [rimmedLines(0.5, 3, 0.04), rimmedLines(0.3, 2, 0.04), [-0.2, -0.1, 0]] });

interface Scene {
  readonly name: string;
  readonly mesh: () => Mesh;
  readonly project: (study: object) => object;
}

const SCENES: Scene[] = [
  {
    name: 'a lossy crystal at order 2, over two frequencies',
    mesh: () => coatedBall(false),
    project: (study) => coated(2, { frequency: [0.8 * SPEED_OF_LIGHT, SPEED_OF_LIGHT], ...study }),
  },
  {
    name: 'a film in three shapes of cell at order 3',
    mesh: () => coatedBall(true, 0.002),
    project: (study) => coated(3, study),
  },
  {
    name: 'a cavity',
    mesh: groove,
    project: (study) => cavityProject('plane', { theta: [50, 70, 90], phi: 20, ...study }, { epsilon: [2, -0.1] }),
  },
];

const agreement: VerificationCase = {
  id: 'multigrid',
  // Two threads for each polarisation.
  engine: { threads: 4 },
  async run(solve) {
    const rows: Comparison[] = [];
    for (const { name, mesh, project } of SCENES) {
      const direct = await solve(mesh(), project({ solver: 'direct' }));
      const iterated = await solve(mesh(), project({ solver: 'multigrid' }));
      const error = relativeError(amplitudesOf(iterated.datasets[0]), amplitudesOf(direct.datasets[0]));
      rows.push(nearZero(`${name}: relative error of the amplitudes`, error, TOLERANCE, SOURCE));
    }
    return rows;
  },
};

const driven: VerificationCase = {
  id: 'multigrid-driven',
  engine: {},
  async run(solve) {
    const shells = [
      { name: 'core', surface: sphere(0.1) },
      { name: 'outer', surface: sphere(0.35), region: 'air' },
    ];
    const responseBy = async (study: object): Promise<Float64Array> => {
      const { datasets } = await solve(meshShells(shells, { divisions: 1, curved: false }), {
        surfaces: { core: PEC, outer: ABC },
        ports: [{ name: 'feed', type: 'probe', from: [0, 0, 0.1], to: [0, 0, 0.25] }],
        studies: [{ name: 'case', type: 'driven', order: 4, frequency: SPEED_OF_LIGHT, ...study }],
      });
      const [resistance, reactance] = datasets[0].variables;
      return Float64Array.of(resistance.values[0], reactance.values[0]);
    };
    const direct = await responseBy({ solver: 'direct' });
    const iterated = await responseBy({ solver: 'multigrid', precision: 'single' });
    const error = normOf(iterated.map((value, i) => value - direct[i])) / normOf(direct);
    return [nearZero('order 4 over single precision: relative error of the input impedance', error, TOLERANCE, SOURCE)];
  },
};

const refinement: VerificationCase = {
  id: 'multigrid-steps',
  engine: {},
  async run(solve) {
    const stepsAt = async (divisions: number): Promise<number> => {
      const shells = [
        { name: 'target', surface: sphere(0.15) },
        { name: 'outer', surface: sphere(0.4), region: 'air', layers: divisions },
      ];
      const { datasets } = await solve(meshShells(shells, { divisions, curved: false, mixed: true }), {
        surfaces: { target: PEC, outer: ABC },
        studies: studies(2, { solver: 'multigrid', theta: 0 }),
      });
      return datasets.find(({ name }) => name === CONVERGENCE)!.axes[1].values.at(-1)!;
    };
    const computed = (await stepsAt(4)) / (await stepsAt(2));
    const source = 'theory: 1, and 2 without a coarse level';
    return [{ quantity: 'ratio of the steps on cells half as large', computed, reference: 1, tolerance: 0.25, source }];
  },
};

export const MULTIGRID_CASES = [agreement, driven, refinement];
