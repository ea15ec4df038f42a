import { afterAll } from 'vitest';
import { evenLines } from '../../src/methods/fem/cases/blocks.ts';
import { cavityProject, meshCavity } from '../../src/methods/fem/cases/cavity-meshes.ts';
import { cavityDomain } from '../../src/methods/fem/cavity/domain.ts';
import { CavitySystem } from '../../src/methods/fem/cavity/structure.ts';
import { ScratchDisk } from '../../src/node/scratch.ts';
import { sequence } from '../../src/numerics/integers.ts';
import { embeddedKernels } from '../../src/numerics/kernels/embedded.ts';
import { seededRandom } from '../../src/numerics/random.ts';
import { inlinePool, sharedDoubles } from '../../src/numerics/threads.ts';
import { amplitudesOf, relativeError } from '../../src/verification/measures.ts';
import { check, modelOf, projectOf } from '../support.ts';

const disk = new ScratchDisk();
afterAll(() => disk.removeAll());
export const inline = {
  backend: 'embedded',
  pool: inlinePool(embeddedKernels(), disk),
  ordering: ({ weight }) => sequence(weight.length),
  gemmRate: 4e9,
  memoryLimit: 2 ** 32,
  diskLimit: 2 ** 32,
};

export const lines = [evenLines(-0.45, 0.45, 4), evenLines(-0.3, 0.3, 3), evenLines(-0.7, 0, 3)];
export const box = meshCavity({ lines, shape: 'tetrahedron' });
export const project = (study = {}) =>
  cavityProject('plane', { order: 1, theta: 65, phi: 30, fields: false, solver: 'gcr', ...study });
export const run = (study, engine = inline) =>
  check(box, project(study))
    .plan(engine)
    .run(() => undefined);
export const valueOf = ({ facts }, label) => facts.find((fact) => fact.label === label).value;
export const stepsOf = (result) => Number(/(\d+) step/.exec(valueOf(result, 'Iteration'))[1]);
export const errorOf = (result, direct) =>
  relativeError(amplitudesOf(result.datasets[0]), amplitudesOf(direct.datasets[0]));

export function systemOf(mesh, settings, engine = inline) {
  const domain = cavityDomain(modelOf(mesh, settings));
  return new CavitySystem(
    domain,
    { kind: 'plane', frame: domain.ground.frame },
    projectOf(settings).studies[0],
    engine,
  );
}

export function randomVectors(length) {
  const [X, random] = [sharedDoubles(length), seededRandom(1)];
  X.set(X.map(() => random() - 0.5));
  return X;
}
