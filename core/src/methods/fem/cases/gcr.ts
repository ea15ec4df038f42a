import type { Mesh } from '../../../mesh/mesh.ts';
import type { Comparison, Solve, VerificationCase } from '../../../verification/case.ts';
import { amplitudesOf, largestDifferenceDb, type Amplitudes } from '../../../verification/measures.ts';
import { evenLines } from './blocks.ts';
import { cavityProject, meshCavity } from './cavity-meshes.ts';
import { SMALL_GCR } from './gcr-small.ts';
import { nearZero } from './setup.ts';

const DIRECT = 'the direct solver';

const box = (): Mesh =>
  meshCavity({
    lines: [evenLines(-0.45, 0.45, 3), evenLines(-0.3, 0.3, 2), evenLines(-0.6, 0, 2)],
    shape: 'tetrahedron',
  });

/** From askew, so that no polarisation is in a null. */
async function scatter(solve: Solve, study: object): Promise<Amplitudes> {
  const project = cavityProject('plane', { order: 2, theta: 65, phi: 30, fields: false, ...study });
  const { datasets } = await solve(box(), project);
  return amplitudesOf(datasets[0]);
}

const VARIANTS: Record<string, object> = {
  'its defaults': {},
  'no preconditioner': { preconditioner: 'none' },
  'the exact interior block': { preconditioner: 'interior', nesting: 'unshifted' },
  'the aperture block': { preconditioner: 'aperture' },
  'the diagonal blocks, by iteration': { preconditioner: 'diagonal', nesting: 'unshifted', inner: { solver: 'ilu' } },
  'the exact lower triangle': { preconditioner: 'lower', nesting: 'unshifted' },
  'two levels, element by element and on disk': { preset: 'two-level', inner: { product: 'elements' }, batch: 7 },
  'three levels, as in the baseline': { preset: 'baseline' },
  'the low-memory preset': { preset: 'low-memory' },
  'truncation and restart': { truncation: { keep: 'largest', vectors: 12 }, restart: 18 },
};

const variants: VerificationCase = {
  id: 'gcr-variants',
  engine: {},
  async run(solve) {
    const direct = await scatter(solve, { solver: 'direct' });
    const rows: Comparison[] = [];
    for (const [name, gcr] of Object.entries(VARIANTS)) {
      const difference = largestDifferenceDb(await scatter(solve, { solver: 'gcr', gcr }), direct);
      rows.push(nearZero(`largest difference of a box's RCS by GCR with ${name}, dB`, difference, 0.05, DIRECT));
    }
    return rows;
  },
};

const driven: VerificationCase = {
  id: 'gcr-driven',
  engine: {},
  async run(solve) {
    const ports = [-0.15, 0.15].map((y, i) => ({
      name: `${i + 1}`,
      type: 'probe',
      from: [-0.6, y, 0],
      to: [-0.3, y, 0],
    }));
    const scatteringBy = async (solver: string): Promise<Float64Array> => {
      const studies = [{ name: 'case', type: 'driven', order: 2, frequency: [2.5e8, 3e8], sweep: 'direct', solver }];
      const project = { ...cavityProject('plane', {}, { epsilon: [1.5, -0.05] }), ports, studies };
      return (await solve(box(), project)).antenna!.response.scattering;
    };
    const [direct, found] = [await scatteringBy('direct'), await scatteringBy('gcr')];
    const difference = Math.max(...found.map((part, at) => Math.abs(part - direct[at])));
    // A thousand times the residual allows for the condition of the system.
    return [nearZero('largest difference of the S-parameters of two probes in a lossy box', difference, 1e-4, DIRECT)];
  },
};

export const GCR_CASES = [SMALL_GCR, variants, driven];
