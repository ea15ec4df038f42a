// Every iterative solver and preconditioner, at its default tolerance, against the direct solver.
import type { Mesh } from '../../../mesh/mesh.ts';
import { meshShells, sphere } from '../../../mesh/shells.ts';
import { KRYLOV_METHODS } from '../../../numerics/krylov/methods.ts';
import { PRECONDITIONERS } from '../../../numerics/preconditioners/split.ts';
import type { Comparison, VerificationCase } from '../../../verification/case.ts';
import { amplitudesOf, largestDifferenceDb, relativeError } from '../../../verification/measures.ts';
import { evenLines } from './blocks.ts';
import { cavityProject, meshCavity } from './cavity-meshes.ts';
import { drive, impedancesOf } from './circuits.ts';
import { ABC, nearZero, PEC, studies } from './setup.ts';

const SOURCE = 'the direct solver';
const SOLVERS = Object.keys(KRYLOV_METHODS);

const coatedBall = (): Mesh =>
  meshShells(
    [
      { name: 'metal', surface: sphere(0.15) },
      { name: 'skin', surface: sphere(0.25), region: 'coating' },
      { name: 'outer', surface: sphere(0.5), region: 'air' },
    ],
    { divisions: 1, curved: true },
  );

const COATED = {
  materials: { absorber: { epsilon: [3, -0.5] } },
  regions: { coating: 'absorber' },
  surfaces: { metal: PEC, outer: ABC },
};

function againstDirect(
  id: string,
  meshOf: () => Mesh,
  projectOf: (settings: object) => object,
  ways: readonly [solver: string, preconditioner: string][],
): VerificationCase {
  return {
    id,
    engine: {},
    async run(solve) {
      const mesh = meshOf();
      const scatter = async (settings: object): Promise<ReturnType<typeof amplitudesOf>> =>
        amplitudesOf((await solve(mesh, projectOf({ fields: false, ...settings }))).datasets[0]);
      const reference = await scatter({ solver: 'direct' });
      const rows: Comparison[] = [];
      for (const [solver, preconditioner] of ways) {
        const difference = largestDifferenceDb(await scatter({ solver, iteration: { preconditioner } }), reference);
        rows.push(
          nearZero(`${solver}, ${preconditioner}: largest difference of the RCS, dB`, difference, 0.05, SOURCE),
        );
      }
      return rows;
    },
  };
}

const cavity = againstDirect(
  'iterative-cavity',
  () =>
    meshCavity({
      lines: [evenLines(-0.4, 0.4, 3), evenLines(-0.3, 0.3, 2), evenLines(-0.4, 0, 2)],
      shape: 'tetrahedron',
    }),
  (settings) => cavityProject('plane', { order: 2, theta: [60, 85], phi: 25, ...settings }),
  SOLVERS.flatMap((solver) =>
    ['auto', ...Object.keys(PRECONDITIONERS)].map((name): [string, string] => [solver, name]),
  ),
);

const open = againstDirect('iterative-open', coatedBall, (settings) => ({ ...COATED, studies: studies(2, settings) }), [
  ['bicg', 'auto'],
  ['cgs', 'ilu'],
  ['qmr', 'modified-ilu'],
]);

// With thousands of cells to a wavelength, the usual tolerance would miss the gradient fields.
const rayleigh = againstDirect(
  'iterative-rayleigh',
  coatedBall,
  (settings) => ({ ...COATED, studies: studies(2, { frequency: 3e5, ...settings }) }),
  [
    ['qmr', 'auto'],
    ['multigrid', 'auto'],
  ],
);

const driven: VerificationCase = {
  id: 'iterative-driven',
  engine: {},
  async run(solve) {
    const ports = [{ name: 'dipole', type: 'probe', from: [0.31, 0.013, -0.01], to: [0.31, 0.013, 0.03] }];
    const [direct, qmr] = [
      await drive(solve, coatedBall(), { ...COATED, ports }, { order: 2, solver: 'direct' }),
      await drive(solve, coatedBall(), { ...COATED, ports }, { order: 2, solver: 'qmr' }),
    ].map(impedancesOf);
    // The resistance is a small part of a short wire's impedance, and so the harder test.
    const resistance = { computed: qmr[0][0], reference: direct[0][0], tolerance: 1e-4 * direct[0][0], source: SOURCE };
    return [
      { quantity: 'qmr: input resistance (Ω)', ...resistance },
      nearZero('qmr: relative difference of the impedance', relativeError([qmr], [direct]), 1e-6, SOURCE),
    ];
  },
};

export const ITERATION_CASES = [cavity, open, rayleigh, driven];
