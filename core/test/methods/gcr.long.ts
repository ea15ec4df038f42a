import { describe, expect, test } from 'vitest';
import { assemble } from '../../src/fem/assemble.ts';
import { ElementProduct } from '../../src/fem/element-product.ts';
import { cavityProject, meshCavity } from '../../src/methods/fem/cases/cavity-meshes.ts';
import { InteriorSolver, patchesWithin, productWith, shiftedForms } from '../../src/methods/fem/cavity/gcr/interior.ts';
import { factorOfShift } from '../../src/methods/fem/cavity/gcr/scheme.ts';
import { CavityMatrix } from '../../src/methods/fem/cavity/solver.ts';
import { divide, scale, subtract } from '../../src/numerics/complex.ts';
import { SPEED_OF_LIGHT } from '../../src/numerics/constants.ts';
import { addScaled, innerProduct, normOf } from '../../src/numerics/dense.ts';
import { clearRows } from '../../src/numerics/krylov/gcr-blocks.ts';
import { seededRandom } from '../../src/numerics/random.ts';
import { matrixOfGraph } from '../../src/numerics/sparse/matrix.ts';
import { sharedDoubles } from '../../src/numerics/threads.ts';
import { check, largest, lendEngine } from '../support.ts';
import { Gcr } from '../../src/numerics/krylov/gcr.ts';
import { inline, lines, box, project, run, valueOf, stepsOf, errorOf, systemOf, randomVectors } from './gcr-support.ts';

test('the element-by-element product equals the assembled one, on threads', () =>
  lendEngine({}, async (engine) => {
    const { pool } = engine;
    for (const [shape, order, wall] of [
      ['tetrahedron', 2, { type: 'pec' }],
      ['wedge', 2, { type: 'impedance', ohms: [50, 20] }],
      ['hexahedron', 1, { type: 'pec' }],
    ]) {
      const settings = cavityProject('plane', { order }, { epsilon: [2, -0.3] });
      settings.surfaces['*'] = wall;
      const system = systemOf(meshCavity({ lines, shape }), settings, engine);
      const { local, space, size } = system.apertureLast();
      const forms = shiftedForms(system, SPEED_OF_LIGHT, [0.75, -1]);
      const A = matrixOfGraph(local.graph, local.firstUnknown);
      await assemble(pool, A, [space], forms);
      const elements = new ElementProduct(patchesWithin(system.interior), space, size, pool);
      await elements.integrate(forms);
      for (const count of [3, 1]) {
        const [X, wanted, found] = [0, 1, 2].map(() => randomVectors(2 * count * size));
        await productWith(A, pool)(count, X, wanted);
        await elements.multiply(count, X, found);
        expect(largest(found.map((value, at) => value - wanted[at])) / largest(wanted)).toBeLessThan(1e-13);
      }
    }
  }));

test('takes the same steps when two threads share one long vector', () =>
  lendEngine({}, async (engine) => {
    const size = 70_001;
    const B = sharedDoubles(2 * size);
    B.set(B.map(seededRandom(1)));
    const multiply = async (_, X, Y) => X.forEach((value, at) => (Y[at] = (1 + ((at >> 1) % 5)) * value));
    const runs = [];
    for (const threads of [inline.pool, engine.pool]) {
      const [X, history] = [sharedDoubles(B.length), []];
      const gcr = new Gcr({ size, lanes: 1, resident: 2, batch: 2 }, threads);
      await gcr.solve({ multiply }, 1, B, X, { tolerance: 1e-10, mostSteps: 9, onStep: (r) => history.push(r) });
      await multiply(1, X, X);
      expect(largest(X.map((value, at) => value - B[at]))).toBeLessThan(1e-9);
      runs.push(history);
    }
    // One step for each distinct eigenvalue.
    expect(runs[1]).toHaveLength(5);
    expect(largest(runs[1].map((residual, step) => residual - runs[0][step]))).toBeLessThan(1e-12);
  }));

describe('the spectrum of M₂⁻¹ A₁₁ in a lossless box', () => {
  const system = systemOf(box, project());
  const structure = system.sparse();
  const { size, trace, plan } = structure;
  const local = new CavityMatrix(structure);
  const hertzAt = (k2) => (SPEED_OF_LIGHT * Math.sqrt(k2)) / (2 * Math.PI);
  const inside = (X) => (clearRows(trace.systemOfAperture, 1, X), X);
  const applied = async (operator, X) => {
    const Y = sharedDoubles(2 * size);
    await operator(1, X, Y);
    return inside(Y);
  };
  const timesA = async (k2, X) => {
    await local.assemble(hertzAt(k2));
    return applied(productWith(local.matrix, inline.pool), X);
  };
  const timesM = async (X) => {
    const [first, second] = [await timesA(1, X), await timesA(2, X)];
    addScaled(size, -1, 0, second, 0, first, 0);
    return first;
  };
  const inverseAt = async (k2, shift) => {
    const solver = new InteriorSolver(structure, local.matrix, {}, { shift, inner: {} }, { bases: {}, plan });
    await solver.prepare(hertzAt(k2), () => undefined);
    return (X) => applied(solver.solve, X);
  };
  /** The eigenpair of K and M nearest to a value, by inverse iteration. */
  const modeNear = async (k2) => {
    const solve = await inverseAt(k2);
    let x = inside(randomVectors(2 * size));
    for (let step = 0; step < 14; step++) x = await solve(await timesM(x));
    return { x, kappa: k2 + innerProduct(x, await timesA(k2, x))[0] / innerProduct(x, await timesM(x))[0] };
  };
  const K2 = 40;
  /** Of the closed box: π² (1/a² + 1/L²). */
  const LOWEST = Math.PI ** 2 * (1 / 0.9 ** 2 + 1 / 0.7 ** 2);

  test('lies on the circle about ½ through 0 for z = 1 − jβ, so that 2 M₂⁻¹ A₁₁ − I keeps the M-norm', async () => {
    const x = inside(randomVectors(2 * size));
    const y = await (await inverseAt(K2, { form: 'linear', beta1: 1, beta2: 0.7 }))(await timesA(K2, x));
    y.forEach((value, at) => (y[at] = 2 * value - x[at]));
    expect(innerProduct(y, await timesM(y))[0] / innerProduct(x, await timesM(x))[0]).toBeCloseTo(1, 10);
  });

  test.each([
    ['a gradient', 0.01, 0],
    ['a resonance', LOWEST, LOWEST],
  ])('is (κ − k²) / (κ − z k²) for %s', async (_, near, exact) => {
    const { x, kappa } = await modeNear(near);
    expect(Math.abs(kappa - exact)).toBeLessThan(0.05 * exact + 1e-9);
    const shift = { form: 'squared', beta1: 1, beta2: 2.5 };
    expect(factorOfShift(shift)).toEqual([-5.25, -5]);
    const y = await (await inverseAt(K2, shift))(await timesA(K2, x));
    addScaled(size, ...scale(divide([kappa - K2, 0], subtract([kappa, 0], scale([-5.25, -5], K2))), -1), x, 0, y, 0);
    expect(normOf(y) / normOf(x)).toBeLessThan(1e-8);
  });

  test('keeps the default scheme sound where the closed box resonates and A₁₁ is singular', async () => {
    const frequency = hertzAt((await modeNear(LOWEST)).kappa);
    expect(errorOf(await run({ frequency }), await run({ frequency, solver: 'direct' }))).toBeLessThan(1e-4);
  });
});

describe('nested GCR', () => {
  test('ends within as many steps as the aperture has unknowns, with the exact upper triangle', async () => {
    const result = await run({ gcr: { nesting: 'unshifted' }, iteration: { tolerance: 1e-12 } });
    expect(stepsOf(result)).toBeLessThanOrEqual(systemOf(box, project()).aperture.size);
  });

  test('trades inner steps for outer ones as the shift grows, and gains little from a tight inner tolerance', async () => {
    const counts = async (beta2, tolerance) => {
      const result = await run({
        gcr: { preset: 'two-level', shift: { form: 'squared', beta2 }, inner: { tolerance } },
      });
      return { outer: stepsOf(result), inner: parseFloat(valueOf(result, 'Steps of the inner loop')) };
    };
    const [small, large, tight] = [await counts(0.75, 1e-3), await counts(2.5, 1e-3), await counts(2.5, 1e-5)];
    expect(large.inner).toBeLessThan(small.inner);
    expect(large.outer).toBeGreaterThan(small.outer);
    expect(Math.abs(tight.outer - large.outer)).toBeLessThanOrEqual(Math.ceil(0.02 * large.outer));
  });

  test('moves its vectors to disk to keep within the memory, and gets the same answer', async () => {
    const study = { gcr: { preconditioner: 'aperture' }, phi: [0, 20, 40] };
    const { estimate } = check(box, project(study)).plan(inline);
    const tight = { ...inline, memoryLimit: estimate.bytes - 3e6 };
    const planned = check(box, project(study)).plan(tight);
    expect(planned.estimate.bytes).toBeLessThanOrEqual(tight.memoryLimit);
    expect([estimate.solver, planned.estimate.solver].map((text) => text.includes('on disk'))).toEqual([false, true]);
    expect(errorOf(await planned.run(() => undefined), await run(study))).toBeLessThan(1e-8);
  });
});
