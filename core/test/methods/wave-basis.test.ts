import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fieldOf, paritiesOf, sampleWaves, waveSetOf, wavesFrom } from '../../src/integral/wave-set.ts';
import { chooseBasis, expectWaves } from '../../src/methods/fem/basis/choose.ts';
import { Echoes } from '../../src/methods/fem/basis/echoes.ts';
import { hullOf } from '../../src/methods/fem/basis/hull.ts';
import { withBases } from '../../src/methods/fem/basis/notes.ts';
import { directionAt } from '../../src/numerics/direction.ts';
import { frameAbout } from '../../src/numerics/frame.ts';
import { embeddedKernels } from '../../src/numerics/kernels/embedded.ts';
import { mirrorPoint, reflect } from '../../src/numerics/plane.ts';
import { seededRandom } from '../../src/numerics/random.ts';
import { inlinePool } from '../../src/numerics/threads.ts';
import { dot, plus } from '../../src/numerics/vector.ts';
import { largest } from '../support.ts';

const pool = inlinePool(embeddedKernels());
const K = 2 * Math.PI;
const cut = (count: number, phi = 25) =>
  Array.from({ length: count }, (_, i) => directionAt((180 * i) / (count - 1), phi));

/** Small isotropic scatterers of given real strengths that do not feel each other, and a count of the waves solved for. */
function cloud(points, strengths, noise = 0) {
  const random = seededRandom(1);
  const amplitude = (received, sent) =>
    [Math.cos, Math.sin].map(
      (part) =>
        noise * (random() - 0.5) +
        dot(fieldOf(received), fieldOf(sent)) *
          points.reduce(
            (sum, x, i) =>
              sum + strengths[i] * part(K * dot(plus(received.direction.radial, sent.direction.radial), x)),
            0,
          ),
    );
  const among = (sent, received) => received.flatMap((one) => sent.flatMap((other) => amplitude(one, other)));
  const exact = (directions) =>
    Float64Array.from(directions.flatMap((one) => among(wavesFrom([one]), wavesFrom([one]))));
  const blocks = [];
  const echoer = {
    blockSize: 5,
    between: async (sent, received) => (blocks.push(sent.length), Float64Array.from(among(sent, received))),
    backscatter: async (directions) => (blocks.push(2 * directions.length), exact(directions)),
  };
  const measure = { k: K, region: hullOf(points, []), parity: [] };
  return {
    exact,
    blocks,
    measure,
    open: (sweep, tolerance = 1e-6) => Echoes.open(echoer, measure, sweep, tolerance, pool),
  };
}

const POINTS = [
  [3, 1, -2],
  [3.9, 1.5, -1.2],
  [3.2, 1.6, -2.3],
  [3.7, 0.9, -1.9],
];
const STRENGTHS = [1, -0.5, 0.8, 0.3];
const errorOf = (found, exact) => largest(found.map((value, at) => value - exact[at]));
const sum = (values) => values.reduce((a, b) => a + b, 0);

test.each([1e-3, 1e-5, 1e-7])('the error follows the tolerance %d, and the trials measure it', async (tolerance) => {
  const [target, sweep] = [cloud(POINTS, STRENGTHS), cut(181)];
  const echoes = await target.open(sweep, tolerance);
  const error = errorOf(await echoes.from(sweep), target.exact(sweep));
  const [notes] = echoes.takeNotes(1e9);
  expect(error).toBeLessThan(20 * tolerance * notes.largest);
  expect(error).toBeLessThan(4 * notes.error);
  expect(sum(target.blocks)).toBe(notes.rank + 2 + 2 * notes.inFull);
  expect(sum(target.blocks)).toBeLessThan(70);
  expect(largest(target.blocks)).toBeLessThanOrEqual(10);
  expect(expectWaves(target.measure, sweep, tolerance)).toEqual({ solved: notes.rank + 2, isBasis: true });
});

test('a share of the directions gets the numbers of the whole sweep', async () => {
  const [target, sweep] = [cloud(POINTS, STRENGTHS), cut(181)];
  const all = await (await target.open(sweep)).from(sweep);
  expect(await (await target.open(sweep)).from(sweep.slice(50, 70))).toEqual(all.slice(400, 560));
});

test('a null, or an echo that the ports cancel, is solved in full', async () => {
  // Their echoes cancel at θ = 90°.
  const target = cloud(
    [
      [0, 0, -0.3],
      [0, 0, 0.4],
    ],
    [1, -1],
  );
  const sweep = cut(181);
  const [echoes, exact] = [await target.open(sweep), target.exact(sweep)];
  expect((await echoes.from(sweep)).slice(720, 728)).toEqual(exact.slice(720, 728).map((value) => value + 0));
  expect(echoes.takeNotes(1e9)[0].inFull).toBe(1);
  expect(
    largest(
      await echoes.from(
        sweep.slice(7, 8),
        exact.slice(56, 64).map((value) => -value),
      ),
    ),
  ).toBe(0);
});

test("a solver's error is hardly amplified, and a large one fails the check", async () => {
  const sweep = cut(181);
  const run = async (noise) => {
    const echoes = await cloud(POINTS, STRENGTHS, noise).open(sweep);
    const error = errorOf(await echoes.from(sweep), cloud(POINTS, STRENGTHS).exact(sweep));
    return { error, ...withBases({ checks: [], warnings: [] }, echoes.takeNotes(1e9)) };
  };
  const [slight, gross] = [await run(1e-4), await run(1e-2)];
  expect(slight.error).toBeLessThan(1e-3);
  expect(slight.warnings).toEqual([]);
  expect(gross.warnings[0].message).toMatch(/At 1 GHz.*differ.*basisTolerance/);
});

test('there is no basis for a short sweep, or with a tolerance of 0', async () => {
  const { measure } = cloud(POINTS, STRENGTHS);
  expect(await chooseBasis(measure, cut(10), 1e-6, pool)).toBeUndefined();
  expect(await chooseBasis(measure, cut(181), 0, pool)).toBeUndefined();
  expect(expectWaves(measure, cut(10), 1e-6)).toEqual({ solved: 20, isBasis: false });
});

test('the parts of a wave add up to it, and each has its parity', () => {
  const number = fc.integer({ min: -100, max: 100 }).map((x) => x / 37);
  const vector = fc.tuple(number, number, number);
  fc.assert(
    fc.property(vector, vector, vector, fc.integer({ min: 1, max: 3 }), (axis, point, [theta, phi, offset], count) => {
      const { x, y, z } = frameAbout([0, 0, 0], plus(axis, [0, 0, 0.01]));
      const planes = [x, y, z].slice(0, count).map((normal, i) => ({ normal, offset: offset + i }));
      const wave = [{ direction: directionAt(60 * theta, 60 * phi), polarisation: count & 1 }];
      const sample = (parity, at) => {
        const [field, curl] = [new Float64Array(6), new Float64Array(6)];
        sampleWaves(waveSetOf(K, wave, parity), Float64Array.from(at), field, curl);
        return [...field, ...curl];
      };
      const parts = paritiesOf(planes).map((parity) => sample(parity, point));
      expect(
        errorOf(
          parts[0].map((_, i) => sum(parts.map((part) => part[i]))),
          sample([], point),
        ),
      ).toBeLessThan(1e-11);
      for (const parity of paritiesOf(planes)) {
        for (const plane of parity) {
          const [here, there] = [point, mirrorPoint(plane, point)].map((at) =>
            sample(parity, at).filter((_, i) => i < 6 && i % 2 === 0),
          );
          expect(
            errorOf(
              reflect(there, plane.normal).map((part) => plane.sign * part),
              here,
            ),
          ).toBeLessThan(1e-11);
        }
      }
    }),
    { seed: 6, numRuns: 30 },
  );
});
