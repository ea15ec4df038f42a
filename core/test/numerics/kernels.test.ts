import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { nativeKernels } from '../../src/node/blas.ts';
import { embeddedKernels } from '../../src/numerics/kernels/embedded.ts';
import { view } from '../../src/numerics/kernels/kernels.ts';
import { seededRandom } from '../../src/numerics/random.ts';
import { largest } from '../support.ts';

function plainGemm(width, op, m, n, k, alpha, A, B, beta, C) {
  const entry = (M, i, j) =>
    [0, 1].map((part) => (part < width ? M.data[M.offset + width * (j * M.stride + i) + part] : 0));
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < m; i++) {
      const sum = [0, 0];
      for (let p = 0; p < k; p++) {
        const [a, b] = [
          op[0] === 'N' ? entry(A, i, p) : entry(A, p, i),
          op[1] === 'N' ? entry(B, p, j) : entry(B, j, p),
        ];
        sum[0] += a[0] * b[0] - a[1] * b[1];
        sum[1] += a[0] * b[1] + a[1] * b[0];
      }
      const at = C.offset + width * (j * C.stride + i);
      for (let part = 0; part < width; part++) C.data[at + part] = beta * C.data[at + part] + alpha * sum[part];
    }
  }
}

// Mostly small, sometimes across the edge of a block.
const size = fc.oneof({ weight: 3, arbitrary: fc.integer({ min: 1, max: 19 }) }, fc.integer({ min: 127, max: 131 }));

describe.each([
  ['embedded', embeddedKernels()],
  ['native', nativeKernels()],
])('%s kernels', (_, kernels) => {
  test.skipIf(!kernels).each([
    ['complexGemm', 2, Float64Array, 1e-13],
    ['realGemm', 1, Float64Array, 1e-13],
    // Sums of 131 terms of up to a half, each rounded to 6e-8.
    ['singleGemm', 2, Float32Array, 2e-5],
  ])('%s matches the definition and writes nowhere else', (name, width, Data, tolerance) => {
    const cases = fc.tuple(
      fc.constantFrom('NN', 'NT', 'TN', 'TT'),
      size,
      size,
      size,
      fc.constantFrom(0, 1),
      fc.nat(2),
      fc.nat(),
    );
    fc.assert(
      fc.property(cases, ([op, m, n, k, beta, gap, seed]) => {
        const random = seededRandom(seed);
        const matrix = (rows, columns) =>
          view(
            Data.from({ length: 3 + width * (rows + gap) * columns }, () => random() - 0.5),
            3,
            rows + gap,
          );
        const [A, B, C] = [
          op[0] === 'N' ? matrix(m, k) : matrix(k, m),
          op[1] === 'N' ? matrix(k, n) : matrix(n, k),
          matrix(m, n),
        ];
        const expected = { ...C, data: C.data.slice() };
        kernels[name](op, m, n, k, -0.75, A, B, beta, C);
        plainGemm(width, op, m, n, k, -0.75, A, B, beta, expected);
        expect(largest(C.data.map((value, i) => value - expected.data[i]))).toBeLessThan(tolerance);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  test.skipIf(!kernels)('a sum of any length adds just its own numbers, in both precisions', () => {
    const cases = fc.tuple(fc.constantFrom(Float32Array, Float64Array), fc.nat(200), fc.nat(50), fc.nat(50));
    fc.assert(
      fc.property(cases, ([Data, length, source, target]) => {
        const [from, to] = [1, 1000].map((step) => Data.from({ length: 253 }, (_, i) => step * i).subarray(3));
        const expected = to.map(
          (value, i) => value + (i >= target && i < target + length ? from[i - target + source] : 0),
        );
        kernels.adder(from, to)(length, source, target);
        expect(to).toEqual(expected);
      }),
      { seed: 1 },
    );
  });

  test.skipIf(!kernels)('what an earlier product left behind does not leak into the next', () => {
    const filled = (value, n) => view(new Float64Array(2 * n * n).fill(value), 0, n);
    kernels.complexGemm('NN', 16, 16, 16, 1, filled(NaN, 16), filled(NaN, 16), 0, filled(0, 16));
    const C = filled(NaN, 3);
    kernels.complexGemm('NN', 3, 3, 3, 1, filled(1, 3), filled(1, 3), 0, C);
    expect([...C.data]).toEqual(Array(9).fill([0, 6]).flat());
  });
});
