// However the direct solver holds its factors, the result is that of double precision in memory.
import { meshShells, sphere } from '../../../mesh/shells.ts';
import { SPEED_OF_LIGHT } from '../../../numerics/constants.ts';
import type { Solve, VerificationCase } from '../../../verification/case.ts';
import { amplitudesOf, relativeError, type Amplitudes } from '../../../verification/measures.ts';
import { ABC, nearZero, studies } from './setup.ts';

const SOURCE = 'double precision in memory';
/** That which refinement reaches on its known solution. */
const TOLERANCE = 1e-6;

async function scatter(solve: Solve, settings: object): Promise<Amplitudes> {
  const shells = [
    { name: 'target', surface: sphere(0.3), region: 'body' },
    { name: 'outer', surface: sphere(0.7), region: 'air', layers: 2 },
  ];
  const { datasets } = await solve(meshShells(shells, { divisions: 2, curved: true }), {
    materials: { filling: { epsilon: [4, -1] } },
    regions: { body: 'filling' },
    surfaces: { outer: ABC },
    studies: studies(2, settings),
  });
  return amplitudesOf(datasets[0]);
}

function againstDouble(id: string, frequency: number, ways: Record<string, object>): VerificationCase {
  return {
    id,
    engine: {},
    async run(solve) {
      const reference = await scatter(solve, { frequency, solver: 'direct', precision: 'double' });
      const rows = [];
      for (const [label, settings] of Object.entries(ways)) {
        const error = relativeError(await scatter(solve, { frequency, ...settings }), reference);
        rows.push(nearZero(`${label}: relative error of the amplitudes`, error, TOLERANCE, SOURCE));
      }
      return rows;
    },
  };
}

const SINGLE = { solver: 'direct', precision: 'single' };
const SINGLE_ON_DISK = { solver: 'disk', precision: 'single' };

export const STORAGE_CASES = [
  againstDouble('factor-storage', SPEED_OF_LIGHT, {
    'single precision': SINGLE,
    'on disk': { solver: 'disk', precision: 'double' },
    'single precision on disk': SINGLE_ON_DISK,
  }),
  // With 10,000 cells to a wavelength, single precision rounds away all that holds the gradient fields.
  againstDouble('precision-fallback', SPEED_OF_LIGHT / 2000, { 'in memory': SINGLE, 'on disk': SINGLE_ON_DISK }),
];
