import fc from 'fast-check';
import { expect, test } from 'vitest';
import { add, multiply, polar } from '../../src/numerics/complex.ts';
import { Fft, Fft2 } from '../../src/numerics/fft.ts';
import { bicg, iterate, normsOf } from '../../src/numerics/krylov/bicg.ts';
import { writePhasor } from '../../src/numerics/phasor.ts';
import { seededRandom } from '../../src/numerics/random.ts';
import { largest } from '../support.ts';

const randomValues = (length, seed) => {
  const random = seededRandom(seed);
  return Float64Array.from({ length }, () => random() - 0.5);
};
const entry = (values, at) => [values[2 * at], values[2 * at + 1]];

test('the FFT of any length is the plain sum, and the backward one undoes it', () => {
  const sizes = fc.oneof(fc.integer({ min: 1, max: 130 }), fc.constantFrom(37, 74, 97, 128, 135));
  const property = fc.property(sizes, fc.integer({ min: 1, max: 3 }), fc.nat(), (size, count, seed) => {
    const [x, fft] = [randomValues(2 * size * count, seed), new Fft(size, count)];
    const data = x.slice();
    fft.forward(data);
    const sum = (at) =>
      Array.from({ length: size }, (_, n) =>
        multiply(entry(x, n * count + (at % count)), polar(1, (-2 * Math.PI * n * Math.floor(at / count)) / size)),
      ).reduce(add);
    const expected = Array.from({ length: size * count }, (_, at) => sum(at)).flat();
    expect(largest(data.map((value, at) => value - expected[at]))).toBeLessThan(1e-11);
    fft.backward(data);
    expect(largest(data.map((value, at) => value / size - x[at]))).toBeLessThan(1e-13);
  });
  fc.assert(property, { seed: 2, numRuns: 60 });
});

test('the FFT in two dimensions turns a spike into a wave', () => {
  const [rows, columns] = [6, 35];
  const data = new Float64Array(2 * rows * columns);
  data[2 * (2 * columns + 9)] = 1;
  new Fft2(rows, columns).forward(data, 3);
  const wave = (at) => polar(1, -2 * Math.PI * ((2 * Math.floor(at / columns)) / rows + (9 * at) / columns));
  expect(largest(data.map((value, at) => value - wave(at >> 1)[at & 1]))).toBeLessThan(1e-12);
});

test('the tabulated phasor is the exponential', () => {
  const out = new Float64Array(2);
  const property = fc.property(fc.double({ min: -1e3, max: 1e3, noNaN: true }), (angle) => {
    writePhasor(2, angle, out, 0, 1);
    expect(largest(polar(2, angle).map((value, part) => value - out[part]))).toBeLessThan(1e-12);
  });
  fc.assert(property, { seed: 3 });
});

/** A symmetric matrix given by its entries, preconditioned by its diagonal or by one. */
const systemOf = (size, at, diagonal = () => 1) => ({
  multiply: async (count, X, _, Y) => {
    for (let i = 0; i < size * count; i++) {
      const terms = Array.from({ length: size }, (_, j) =>
        multiply(at(Math.floor(i / count), j), entry(X, j * count + (i % count))),
      );
      Y.set(terms.reduce(add), 2 * i);
    }
  },
  precondition: async (count, R, Z) => Z.set(R.map((value, i) => value / diagonal(Math.floor(i / 2 / count)))),
});

test('BiCG solves complex symmetric systems, each vector to its own goal', async () => {
  const property = fc.asyncProperty(fc.integer({ min: 1, max: 12 }), fc.nat(), async (size, seed) => {
    const values = randomValues(2 * size * size, seed);
    const at = (i, j) => add(entry(values, Math.min(i, j) * size + Math.max(i, j)), [i === j ? 2 + i : 0, 0]);
    const system = systemOf(size, at, (i) => 2 + i);
    const exact = randomValues(6 * size, seed + 1).map((value, i) => value * [1, 0, 1e-8][(i >> 1) % 3]);
    const [R, X] = [0, 1].map(() => new Float64Array(exact.length));
    await system.multiply(3, exact, undefined, R);
    const { step: steps } = await iterate(bicg, system, 3, R, X, {
      goals: normsOf(3, R).map((norm) => 1e-12 * norm),
      mostSteps: 99,
    });
    expect(steps).toBeLessThanOrEqual(size + 1);
    const errors = normsOf(
      3,
      X.map((value, i) => value - exact[i]),
    );
    normsOf(3, exact).forEach((norm, v) => expect(errors[v]).toBeLessThanOrEqual(1e-10 * norm));
  });
  await fc.assert(property, { seed: 5, numRuns: 30 });
});

test('a breakdown of BiCG leaves its residual, and no NaN', async () => {
  const [R, X] = [Float64Array.of(1, 0, 0, 0), new Float64Array(4)];
  const { courses } = await iterate(
    bicg,
    systemOf(2, (i, j) => [Number(i !== j), 0]),
    1,
    R,
    X,
    { goals: [1e-9], mostSteps: 9 },
  );
  expect(courses[0].fault).toBe('breakdown');
  expect([...R, ...X]).toEqual([1, 0, 0, 0, 0, 0, 0, 0]);
});
