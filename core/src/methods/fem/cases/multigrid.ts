// Multigrid gives the direct solver's results, in a number of steps that refinement does not raise.
import type { Mesh } from '../../../mesh/mesh.ts';
import { meshShells, sphere } from '../../../mesh/shells.ts';
import { SPEED_OF_LIGHT } from '../../../numerics/constants.ts';
import { CONVERGENCE } from '../../../results/dataset.ts';
import type { Comparison, EngineChoice, VerificationCase } from '../../../verification/case.ts';
import { amplitudesOf, relativeError } from '../../../verification/measures.ts';
import { cavityProject, meshCavity, rimmedLines } from './cavity-meshes.ts';
import { CRYSTAL } from './laws.ts';
import { ABC, nearZero, PEC, studies } from './setup.ts';

const SOURCE = 'the direct solver';
/** A hundred times the iteration's residual. */
const TOLERANCE = 1e-5;

const coatedBall = (mixed: boolean): Mesh =>
  meshShells(
    [
      { name: 'core', surface: sphere(0.1) },
      { name: 'skin', surface: sphere(0.17), region: 'body' },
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
  readonly settings?: object;
  readonly engine?: EngineChoice;
}

const SCENES: Scene[] = [
  {
    name: 'a lossy crystal at order 2, over two frequencies',
    mesh: () => coatedBall(false),
    project: (study) => coated(2, { frequency: [0.8 * SPEED_OF_LIGHT, SPEED_OF_LIGHT], ...study }),
  },
  {
    name: 'three shapes of cell at order 3, on two threads for each wave',
    mesh: () => coatedBall(true),
    project: (study) => coated(3, study),
    engine: { threads: 4 },
  },
  {
    name: 'order 4 over single precision',
    mesh: () => coatedBall(false),
    project: (study) => coated(4, study),
    settings: { precision: 'single' },
  },
  {
    name: 'a cavity on the embedded back end',
    mesh: groove,
    project: (study) => cavityProject('plane', { theta: [50, 70, 90], phi: 20, ...study }, { epsilon: [2, -0.1] }),
    engine: { backend: 'embedded' },
  },
];

const agreement: VerificationCase = {
  id: 'multigrid',
  async run(solve) {
    const rows: Comparison[] = [];
    for (const { name, mesh, project, settings, engine } of SCENES) {
      const direct = await solve(mesh(), project({ solver: 'direct' }));
      const iterated = await solve(mesh(), project({ solver: 'multigrid', ...settings }), engine);
      const error = relativeError(amplitudesOf(iterated.datasets[0]), amplitudesOf(direct.datasets[0]));
      rows.push(nearZero(`${name}: relative error of the amplitudes`, error, TOLERANCE, SOURCE));
    }
    return rows;
  },
};

const refinement: VerificationCase = {
  id: 'multigrid-steps',
  async run(solve) {
    const stepsAt = async (divisions: number, mixed: boolean): Promise<number> => {
      const shells = [
        { name: 'target', surface: sphere(0.15) },
        { name: 'outer', surface: sphere(0.4), region: 'air', layers: divisions },
      ];
      const { datasets } = await solve(meshShells(shells, { divisions, curved: false, mixed }), {
        surfaces: { target: PEC, outer: ABC },
        studies: studies(2, { solver: 'multigrid', theta: 0 }),
      });
      return datasets.find(({ name }) => name === CONVERGENCE)!.axes[1].values.at(-1)!;
    };
    const rows: Comparison[] = [];
    for (const mixed of [false, true]) {
      rows.push({
        quantity: `ratio of the steps on cells half as large, ${mixed ? 'of three shapes' : 'tetrahedra'}`,
        computed: (await stepsAt(4, mixed)) / (await stepsAt(2, mixed)),
        reference: 1,
        tolerance: 0.25,
        source: 'theory: 1, and 2 without a coarse level',
      });
    }
    return rows;
  },
};

export const MULTIGRID_CASES = [agreement, refinement];
