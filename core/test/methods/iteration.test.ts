import { expect, test } from 'vitest';
import { writeCsv } from '../../src/formats/csv.ts';
import { evenLines } from '../../src/methods/fem/cases/blocks.ts';
import { cavityProject, meshCavity } from '../../src/methods/fem/cases/cavity-meshes.ts';
import { ConvergenceLog, summariseRecords } from '../../src/methods/fem/solvers/convergence.ts';
import { describePlots } from '../../src/results/plots/describe-plots.ts';
import { check, warmSolver } from '../support.ts';

const solve = warmSolver({ threads: 1 });
const across = evenLines(-0.3, 0.3, 3);
const box = meshCavity({ lines: [across, across, evenLines(-0.3, 0, 2)] });
const project = (solver, iteration) =>
  cavityProject('plane', { order: 1, theta: 70, phi: 20, fields: false, solver, iteration });

const recordOf = (hertz, ...histories) => {
  const log = new ConvergenceLog('It', 1e-3);
  histories.forEach((history) => log.add(history));
  return { hertz, record: JSON.parse(JSON.stringify(log.record())) };
};

test('the convergence table holds the worst residual of each frequency at each step', () => {
  const { facts, datasets } = summariseRecords([
    recordOf(2e9, [1, 1e-3]),
    recordOf(1e9, [1, 0.1, 1e-4], [1, 1e-3]),
    recordOf(1e9, [1, 10, 1e-4]),
  ]);
  expect(facts).toEqual([{ label: 'Iteration', value: 'It: 2 steps a solve (1 to 2) to a residual of 1.0e-3' }]);
  const [header, ...rows] = writeCsv(datasets[0]).trim().split('\n');
  expect(header).toBe('frequency_hz,step,residual_db');
  expect(rows.map((row) => Math.round(Number(row.split(',')[2])))).toEqual([0, 20, -60, 0, -60, -60]);
});

test('a long sweep is thinned, and plotted against the step with its slowest frequency', () => {
  const history = (steps) => Array.from({ length: steps + 1 }, (_, step) => 10 ** ((-3 * step) / steps));
  const pieces = Array.from({ length: 30 }, (_, i) => recordOf((i + 1) * 1e9, history(i === 8 ? 4000 : 10)));
  const [dataset] = summariseRecords(pieces).datasets;
  expect(dataset.axes[1].values).toHaveLength(500);
  const [[plot]] = describePlots(dataset).groups;
  expect(plot.x).toMatchObject({ label: 'Step', min: 0, max: 4000 });
  expect(plot.curves.map(({ label }) => label)).toContain('9\u00a0GHz');
});

test('idle settings and a loose tolerance are warned of', () => {
  const warnings = (...settings) =>
    check(box, project(...settings))
      .warnings.map(({ message }) => message)
      .join();
  expect(warnings('qmr', { preconditioner: 'block-ilu', blocks: 2, tolerance: 1e-6 })).not.toMatch(/iteration/);
  expect(warnings('direct', { preconditioner: 'ilu', steps: 9 })).toMatch(
    /preconditioner" and "iteration.steps" have no effect/,
  );
  expect(warnings('cgs', { preconditioner: 'ilu', blockSize: 4 })).toMatch(/blockSize" has no effect/);
  expect(warnings('bicg', { tolerance: 1e-3 })).toMatch(/tolerance of 1.0e-3 is loose/);
  const slow = (iteration) => cavityProject('plane', { order: 1, frequency: 1e6, solver: 'bicg', iteration });
  const doubts = (iteration) =>
    check(box, slow(iteration)).warnings.filter(({ message }) => /loose for cells so small/.test(message));
  expect(doubts({ preconditioner: 'ilu', tolerance: 1e-7 })).toHaveLength(1);
  expect([...doubts({ preconditioner: 'ilu' }), ...doubts({ tolerance: 1e-7 })]).toEqual([]);
});

test('a failure names its frequency in a sweep', async () => {
  const { studies, ...rest } = project('qmr', { steps: 2 });
  const sweeps = [{ ...studies[0], frequency: [2e8, 3e8] }];
  await expect(solve(box, { ...rest, studies: sweeps })).rejects.toThrow(/at 200 MHz: QMR .* did not converge/);
});

test.each(['auto', 'diagonal'])(
  'with the preconditioner %s, a study stops at its tolerance or fails',
  async (preconditioner) => {
    const { datasets, checks } = await solve(box, project('bicg', { preconditioner, tolerance: 1e-2 }));
    expect(datasets[1].variables[0].values.at(-1)).toBeLessThanOrEqual(-40);
    expect(datasets[1].variables[0].values.at(-1)).toBeGreaterThan(-100);
    expect(checks.find(({ label }) => label === 'Solver residual').passed).toBe(true);
    await expect(solve(box, project('qmr', { preconditioner, steps: 2 }))).rejects.toThrow(
      /^QMR .* did not converge in 2 steps/,
    );
  },
);
