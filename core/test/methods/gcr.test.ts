import { describe, expect, test } from 'vitest';
import { SolveError } from '../../src/errors.ts';
import { gcrFlops } from '../../src/methods/fem/cavity/gcr/forecast.ts';
import { schemeOf } from '../../src/methods/fem/cavity/gcr/scheme.ts';
import { check, projectOf } from '../support.ts';
import { box, project, run } from './gcr-support.ts';

describe('nested GCR', () => {
  test('fails at its cap, and says what to try', async () => {
    const error = await run({ gcr: { restart: 2 }, iteration: { steps: 5 } }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(SolveError);
    expect(error.message).toMatch(/did not converge in 5 steps.*in place of "gcr.restart"/);
  });

  test.each([
    [{ solver: 'direct', gcr: { restart: 5 } }, /"gcr" settings have no effect with the solver "direct"/],
    [{ gcr: { preconditioner: 'none', shift: { beta2: 1 } } }, /"gcr.shift" has no effect/],
    [{ gcr: { middle: { steps: 5 }, inner: { steps: 5 } } }, /"gcr.middle" and "gcr.inner.steps" have no effect/],
    [{ gcr: { shift: { form: 'squared', beta1: -1, beta2: 1 } } }, /is a gain/],
  ])('warns of the settings %j', (study, message) => {
    const about = ({ warnings }) => warnings.map((warning) => warning.message).filter((text) => /gcr/i.test(text));
    expect(about(check(box, project(study)))).toEqual([expect.stringMatching(message)]);
    expect(about(check(box, project({ gcr: { preset: 'low-memory', middle: { steps: 5 } } })))).toEqual([]);
  });

  test("counts operations by the thesis's (4.30), (4.37) and (4.38)", () => {
    const [n, f, c, k, j, i] = [22407, 741, 165, 400, 10, 57];
    const flops = (gcr, middle, inner) =>
      gcrFlops(schemeOf(projectOf(project({ gcr })).studies[0]), { n, f, rowEntries: c }, { outer: k, middle, inner });
    const [sparse, m2, basis] = [6 * c * (n - f), (10 * i * c + 12 * i * i) * (n - f), 12 * k * k * n];
    expect(flops({ preconditioner: 'none' }, 0, 0)).toBe(k * (sparse + 8 * f * f) + basis);
    expect(flops({ preset: 'two-level' }, 0, i)).toBe(k * (sparse + 16 * f * f + m2) + basis);
    expect(flops({ preset: 'low-memory' }, j, i)).toBe(
      k * (sparse + 16 * f * f + j * (sparse + m2) + 12 * j * j * (n - f)) + basis,
    );
  });
});
