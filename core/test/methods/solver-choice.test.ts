import { describe, expect, test } from 'vitest';
import { ABC, INTEGRAL, PEC, studies } from '../../src/methods/fem/cases/setup.ts';
import { chooseWay } from '../../src/methods/fem/solvers/choose.ts';
import { meshShells, sphere } from '../../src/mesh/shells.ts';
import { embeddedKernels } from '../../src/numerics/kernels/embedded.ts';
import { nestedDissection } from '../../src/numerics/ordering/dissection.ts';
import { inlinePool } from '../../src/numerics/threads.ts';
import { solverOn } from '../../src/pipeline/verify.ts';
import { ball, check } from '../support.ts';

const GIB = 2 ** 30;

describe('the choice among ways', () => {
  const way = (solver, gibibytes, seconds, more = {}) => ({
    ...{ solver, title: solver, isAutomatic: true, seconds, bytes: gibibytes * GIB, vectorBytes: GIB / 64 },
    solveSeconds: (vectors) => 2 + vectors / 100,
    ...more,
  });
  const WAYS = [
    way('direct', 22, 10),
    way('disk', 6, 30, { diskBytes: 20 * GIB }),
    way('multigrid', 3, 50, { mostVectors: 8 }),
    way('bicg', 2, 1, { isAutomatic: false }),
  ];
  const demand = { otherBytes: GIB, unknowns: 1000, frequencies: 1, terminals: 0, directions: 40 };
  const choose = (solver, memory, disk = 100) =>
    chooseWay(
      WAYS,
      solver,
      demand,
      { pool: { threadCount: 2 }, memoryLimit: memory * GIB, diskLimit: disk * GIB },
      (least, others) => new Error(`${least.way.solver}: ${others}`),
    );

  test('auto takes the quickest automatic way that fits, and says why', () => {
    expect(choose('auto', 32).reason).toBe(
      'direct, since it fits, in 24.3 GiB of 32 GiB, and is the quickest: about 13 s against 33 s for "disk"',
    );
    expect(choose('auto', 16).reason).toMatch(/^disk, since "direct" needs 23 GiB of memory and 16 GiB is available/);
    expect(choose('auto', 16, 10).reason).toMatch(
      /^multigrid, since "direct" needs 23 GiB .*, and "disk" needs 20 GiB of scratch disk and 10 GiB is free$/,
    );
  });

  test('blocks are even, and as large as memory and the way allow', () => {
    expect([choose('disk', 16), choose('disk', 7.5), choose('multigrid', 16)].map((one) => one.blockSize)).toEqual([
      40, 14, 4,
    ]);
    expect(choose('disk', 7.5).bytes).toBeLessThanOrEqual(7.5 * GIB);
  });

  test('a named way is taken or refused, with the ways that would fit', () => {
    expect(choose('multigrid', 32).reason).toBe('multigrid, as the study asks');
    expect(() => choose('direct', 5)).toThrow('direct: "solver": "bicg" or "multigrid"');
    expect(() => choose('auto', 3.5)).toThrow('multigrid: "solver": "bicg"');
    expect(() => choose('disk', 16, 10)).toThrow(/needs 20 GiB of scratch disk.*What would fit: .*"multigrid"/);
  });
});

describe('a study', () => {
  const small = () => ball({ divisions: 1, curved: false });
  const project = (study, outer = ABC) => ({ surfaces: { target: PEC, outer }, studies: studies(2, study) });
  const engine = { ordering: nestedDissection, gemmRate: 4e9, memoryLimit: GIB, diskLimit: 0 };
  const solve = solverOn((_, action) => action({ ...engine, pool: inlinePool(embeddedKernels()), releaseMemory() {} }));

  test.each([
    [{ solver: 'gcr' }, ABC, /"gcr": it serves cavities/],
    [{ solver: 'frontal' }, ABC, /"frontal": it serves cavities/],
    [{ solver: 'multigrid', order: 1 }, ABC, /Use order 2 on cells twice as large, or set "solver" to "disk"/],
    [{ solver: 'multigrid' }, INTEGRAL, /exact boundary is always factored/],
  ])('is refused a solver that cannot serve it: %j', (study, outer, message) => {
    expect(() => check(small(), project(study, outer))).toThrow(message);
  });

  test.each([
    [{ solver: 'qmr', precision: 'single' }, ABC, [/^"precision" has no effect: the solver "qmr"/]],
    [{ precision: 'single' }, INTEGRAL, [/^"precision" has no effect: .* exact boundary/]],
    [{ iteration: { tolerance: 1e-9 } }, INTEGRAL, [/^The "iteration" settings have no effect/]],
    [{ solver: 'multigrid', precision: 'single', iteration: { tolerance: 1e-9 } }, ABC, []],
    [{}, INTEGRAL, []],
  ])('is warned of just the settings that have no effect: %j', (study, outer, expected) => {
    const idle = check(small(), project(study, outer)).warnings.filter(({ message }) => /no effect/.test(message));
    expect(idle.map(({ message }) => message)).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
  });

  test('is told where a misplaced key belongs', () => {
    expect(() => check(small(), project({ tolerance: 1e-6 }))).toThrow('It belongs within "iteration".');
    expect(() => check(small(), project({ preconditioner: 'ilu' }))).toThrow('within "iteration" or "gcr".');
  });

  test('fails if multigrid runs out of steps', async () => {
    await expect(solve(small(), project({ solver: 'multigrid', iteration: { steps: 3 } }))).rejects.toThrow(
      /BiCG with multigrid did not converge in 3 steps.*"solver": "disk"/,
    );
  });

  test('is not given multigrid by auto where its residual would hide an error', () => {
    const chosen = (study) =>
      check(ball({ curved: false }), project(study)).plan({
        ...engine,
        gemmRate: 1e3,
        pool: inlinePool(embeddedKernels()),
      }).estimate.solver;
    expect(chosen({ frequency: 1e6 })).toMatch(/^multigrid/);
    expect(chosen({ frequency: 1e6, iteration: { tolerance: 1e-6 } })).toMatch(/^direct/);
    expect(chosen({ frequency: 1e3 })).toMatch(/^direct/);
  });

  test("holds only the iteration to the iteration's tolerance", async () => {
    const { checks } = await solve(small(), project({ solver: 'multigrid', frequency: 3e4, theta: 0 }));
    expect(checks).toContainEqual(expect.objectContaining({ label: 'Solver residual', passed: true }));
  });

  test('takes few steps of multigrid on a film, whose cells are over 100 times as wide as thick', async () => {
    const shells = [
      { name: 'target', surface: sphere(0.2) },
      { name: 'skin', surface: sphere(0.203), region: 'film', layers: 3 },
      { name: 'outer', surface: sphere(0.4), region: 'air' },
    ];
    const study = { solver: 'multigrid', frequency: 1e8, theta: 0, iteration: { steps: 50 } };
    const { checks } = await solve(meshShells(shells, { divisions: 1, curved: false }), project(study));
    expect(checks).toContainEqual(expect.objectContaining({ label: 'Solver residual', passed: true }));
  });
});
