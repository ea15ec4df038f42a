import type { Mesh } from '../../../mesh/mesh.ts';
import { box, meshShells, sphere, type Shell } from '../../../mesh/shells.ts';
import { abs, subtract } from '../../../numerics/complex.ts';
import { FREE_SPACE_IMPEDANCE, SPEED_OF_LIGHT } from '../../../numerics/constants.ts';
import type { VerificationCase } from '../../../verification/case.ts';
import { amplitudesOf } from '../../../verification/measures.ts';
import { evenLines } from './blocks.ts';
import { cavityProject, meshCavity } from './cavity-meshes.ts';
import { ABC, nearZero, PEC } from './setup.ts';

interface Scene {
  readonly name: string;
  readonly mesh: () => Mesh;
  /** With these settings for its study. */
  readonly project: (study: object) => object;
  readonly theta: readonly number[];
  readonly phi: readonly number[];
  /** Every wave is solved for at one in this many of each angle's values. */
  readonly step: number;
}

const SOURCE = 'every wave solved for';

const comparing = (id: string, scenes: readonly Scene[]): VerificationCase => ({
  id,
  engine: {},
  async run(solve) {
    const rows = [];
    for (const { name, project, theta, phi, step, ...scene } of scenes) {
      const mesh = scene.mesh();
      const [someTheta, somePhi] = [theta, phi].map((angles) => angles.filter((_, i) => i % step === 0));
      const reduced = await solve(mesh, project({ theta, phi }));
      const full = await solve(mesh, project({ theta: someTheta, phi: somePhi, basisTolerance: 0 }));
      const [computed, reference] = [reduced, full].map(({ datasets }) => amplitudesOf(datasets[0]));
      const errors = reference[0].flatMap((_, point) => {
        const same = step * (phi.length * Math.floor(point / somePhi.length) + (point % somePhi.length));
        // Each transmitted wave's echo, in both received polarisations.
        return [0, 1].map((sent) => {
          const [fault, echo] = [
            [sent, 2 + sent].map((which) => abs(subtract(computed[which][same], reference[which][point]))),
            [sent, 2 + sent].map((which) => abs(reference[which][point])),
          ].map((parts) => Math.hypot(...parts));
          return fault && 20 * Math.log10(1 + fault / echo);
        });
      });
      const isUsed = reduced.checks.some(({ label, passed }) => label === 'Wave basis error' && passed);
      rows.push(nearZero(`${name}: largest error of an echo (dB)`, Math.max(...errors), 0.001, SOURCE), {
        quantity: `${name}: has a basis that passes its check`,
        computed: Number(isUsed),
        reference: 1,
        tolerance: 0,
        source: SOURCE,
      });
    }
    return rows;
  },
});

const inShells = (shells: readonly Shell[]) => (): Mesh =>
  meshShells([...shells, { name: 'outer', surface: sphere(0.75), region: 'air', layers: 2 }], {
    divisions: 2,
    curved: true,
    centre: [0.3, -0.2, 0.45],
  });

const inAir =
  (target: object, more: object = {}) =>
  (study: object): object => ({
    ...more,
    surfaces: { outer: ABC, target },
    studies: [{ name: 'case', type: 'monostatic', order: 1, frequency: SPEED_OF_LIGHT, ...study }],
  });

const FOAM = { materials: { foam: { epsilon: 1.03 } }, regions: { body: 'foam' } };
const PROBE = { name: 'feed', type: 'probe', from: [0.3, -0.2, 0.55], to: [0.3, -0.2, 0.7] };

const recess = (radius?: number) => (): Mesh =>
  meshCavity({ radius, lines: [evenLines(-0.5, 0.5, 5), evenLines(-0.4, 0.4, 4), [-0.3, -0.1, 0]] });

export const BASIS_CASES = [
  comparing('wave-basis', [
    {
      name: 'metal brick in foam, with a port',
      mesh: inShells([
        { name: 'target', surface: box([0.25, 0.15, 0.1]) },
        { name: 'skin', surface: box([0.3, 0.2, 0.15]), region: 'body' },
      ]),
      project: inAir(PEC, { ...FOAM, ports: [PROBE] }),
      theta: evenLines(0, 90, 30),
      phi: evenLines(0, 120, 40),
      step: 9,
    },
    // By Weston's theorem it has no echo, so what is left is the error of the mesh.
    {
      name: 'matched sphere',
      mesh: inShells([{ name: 'target', surface: sphere(0.35) }]),
      project: inAir({ type: 'impedance', ohms: FREE_SPACE_IMPEDANCE }),
      theta: evenLines(0, 180, 90),
      phi: [25],
      step: 7,
    },
  ]),
  comparing('wave-basis-cavities', [
    {
      name: 'in a plane',
      mesh: recess(),
      project: (study) => cavityProject('plane', study),
      theta: evenLines(2, 178, 22),
      phi: evenLines(-88, 88, 22),
      step: 5,
    },
    {
      name: 'in a cylinder',
      mesh: recess(1.5),
      project: (study) => cavityProject('cylinder', study),
      theta: [70],
      phi: evenLines(0, 360, 360),
      step: 17,
    },
  ]),
];
