import { abs } from '../../../numerics/complex.ts';
import { addScaled, entryOf } from '../../../numerics/dense.ts';
import { asymmetryOf, imbalancesOf, largestReturnOf } from '../../../results/antenna/checks.ts';
import { antennaDatasets } from '../../../results/antenna/datasets.ts';
import { parameterOf } from '../../../results/antenna/network.ts';
import type { Dataset } from '../../../results/dataset.ts';
import type { VerificationCase } from '../../../verification/case.ts';
import { nearZero } from './setup.ts';

const FEEDS = [
  { type: 'probe', u: -0.008, v: 0.002 },
  { type: 'probe', u: 0.003, v: -0.006, ohms: 75 },
];

/** A coarse lossy patch with two resonances in the band, and two unlike feeds that both couple to both. */
const patch = (study: object, changes: object = {}): object => ({
  materials: { board: { epsilon: [2.3, -0.005] } },
  antenna: {
    cavity: { width: 0.048, length: 0.04 },
    layers: [{ thickness: 0.002, material: 'board' }],
    patches: [{ shape: 'rectangle', width: 0.032, length: 0.028 }],
    feeds: FEEDS,
    mesh: { type: 'uniform', fineness: 0.5 },
    ...changes,
  },
  studies: [{ name: 'case', type: 'driven', order: 1, ...study }],
});

function largestDifference(a: Float64Array, b: Float64Array): number {
  const difference = a.map((value, at) => value - b[at]);
  return difference.reduce((most, _, at) => Math.max(most, abs(entryOf(difference, at >> 1))), 0);
}

const fastSweep: VerificationCase = {
  id: 'fast-sweep',
  async run(solve) {
    const frequency = { from: 2.7e9, to: 3.6e9, count: 46 };
    const fast = (await solve(undefined, patch({ frequency }))).antenna!;
    const direct = (await solve(undefined, patch({ frequency, sweep: 'direct' }))).antenna!;
    const error = largestDifference(fast.response.scattering, direct.response.scattering);
    return [
      nearZero('largest error in S', error, 1e-4, 'a solve at each of 46 frequencies'),
      nearZero('full solves', fast.response.solves, 12, 'a few for each of two resonances'),
      nearZero('largest imbalance of power', Math.max(...imbalancesOf(fast)), 0.02, 'conservation of energy'),
    ];
  },
};

const network: VerificationCase = {
  id: 'two-port',
  async run(solve) {
    const frequency = [2.9e9, 3.1e9, 3.3e9];
    const { response } = (await solve(undefined, patch({ frequency }))).antenna!;
    const [feed, { ohms, u, v }] = FEEDS;
    const loaded = (
      await solve(undefined, patch({ frequency }, { feeds: [feed], loads: [{ type: 'series', u, v, ohms }] }))
    ).antenna!.response;
    const [s11, s21] = [0, 1].map((out) => parameterOf(response, out, 0));
    const coupled = Float64Array.from(s21.flatMap((wave) => [abs(wave) ** 2, 0]));
    return [
      nearZero('largest |S12 − S21|', asymmetryOf(response), 1e-6, 'reciprocity: Z12 = Z21'),
      nearZero('largest singular value of S', largestReturnOf(response), 1, 'passivity'),
      nearZero(
        'S11 with a resistor for port 2',
        largestDifference(loaded.scattering, Float64Array.from(s11.flat())),
        1e-6,
        'the two-port',
      ),
      nearZero('watts in that resistor', largestDifference(loaded.inLoads, coupled), 1e-6, '|S21|² of the two-port'),
    ];
  },
};

/** The θ component of the far field of one frequency, in √W. */
function thetaField(datasets: readonly Dataset[], offered: number): Float64Array {
  const valuesOf = (name: string): Float64Array =>
    datasets.find((one) => one.name === 'pattern')!.variables.find((one) => one.name === name)!.values;
  const accepted = (offered * valuesOf('realised_gain')[0]) / valuesOf('gain')[0];
  return valuesOf('theta').map((value) => value * Math.sqrt(accepted));
}

const recombination: VerificationCase = {
  id: 'recombination',
  async run(solve) {
    const study = { frequency: 3.1e9, theta: { from: -80, to: 80, step: 10 }, phi: 30 };
    const { response } = (await solve(undefined, patch(study))).antenna!;
    const waves = [
      { amplitude: 1, phase: 0 },
      { amplitude: 2, phase: 90 },
    ];
    const ports = response.ports.map(({ name }, port) => ({ port: name, ...waves[port] }));
    const recombined = thetaField(antennaDatasets(response, { ports, steer: false }), 5);
    const sum = new Float64Array(recombined.length);
    for (const [port, feed] of FEEDS.entries()) {
      const { u, v, ohms = 50 } = FEEDS[1 - port];
      const { datasets } = await solve(
        undefined,
        patch(study, { feeds: [feed], loads: [{ type: 'series', u, v, ohms }] }),
      );
      addScaled(sum.length / 2, 1 - port, 2 * port, thetaField(datasets, 1), 0, sum, 0);
    }
    const error = largestDifference(recombined, sum) / largestDifference(sum, new Float64Array(sum.length));
    return [nearZero('largest error of the far field, over its peak', error, 1e-6, 'the sum of two one-port solves')];
  },
};

export const DRIVEN_CASES = [fastSweep, network, recombination];
