// Nested GCR on the cavity of the preconditioners' table, and the sweeps of Hooghiemstra's thesis on a coarser mesh of it.
import { SolveError } from '../src/errors.ts';
import type { Engine } from '../src/numerics/engine.ts';
import { TRUNCATIONS } from '../src/numerics/krylov/gcr.ts';
import { isConvergence } from '../src/results/dataset.ts';
import { amplitudesOf, largestDifferenceDb } from '../src/verification/measures.ts';
import { formatCount } from '../src/wording.ts';
import { solveBox } from './preconditioners.ts';

type Trial = readonly [label: string, gcr: object];

const exact = (numeral: string, preconditioner: string): Trial => [
  `${numeral}: ${preconditioner}, exact`,
  { preconditioner, nesting: 'unshifted' },
];

/** Every preconditioner and nesting. */
const SCHEMES: readonly Trial[] = [
  ['none', { preconditioner: 'none' }],
  exact('I', 'interior'),
  ['II: aperture', { preconditioner: 'aperture' }],
  exact('III', 'diagonal'),
  exact('IV', 'lower'),
  exact('V', 'upper'),
  ['V: upper, by GCR with ILU', { nesting: 'unshifted', inner: { solver: 'ilu' } }],
  ['three levels: baseline', { preset: 'baseline' }],
  ['three levels: low-memory', { preset: 'low-memory' }],
  ['two levels: inner GCR', { preset: 'two-level' }],
  ['two levels: inner GCR, by elements', { preset: 'two-level', inner: { product: 'elements' } }],
  ['two levels: inner ILU(0)', { inner: { solver: 'ilu' } }],
  ['two levels: factored (default)', {}],
];

const twoLevel = (more: object): object => ({ preset: 'two-level', ...more });
const baseline = (more: object): object => ({ preset: 'baseline', ...more });

const SWEEPS: readonly Trial[] = [
  ...SCHEMES.slice(0, 6),
  ...[5, 10, 20].flatMap((middle) =>
    [2, 5, 10].map((inner): Trial => [
      `baseline, (It_j, It_i) = (${middle}, ${inner})`,
      baseline({ middle: { steps: middle }, inner: { steps: inner } }),
    ]),
  ),
  ...[0.25, 0.5, 1, 2.5].map((beta2): Trial => [
    `two-level, z = (1 − ${beta2}j)²`,
    twoLevel({ shift: { form: 'squared', beta2 } }),
  ]),
  ['two-level, z = (0.5 − 3j)²', twoLevel({ shift: { form: 'squared', beta1: 0.5, beta2: 3 } })],
  ...[1e-1, 1e-2, 1e-3, 1e-4].map((tolerance): Trial => [
    `two-level, inner tolerance ${tolerance}`,
    twoLevel({ inner: { tolerance } }),
  ]),
  ...TRUNCATIONS.map((keep): Trial => [`two-level, 125 ${keep}`, twoLevel({ truncation: { keep, vectors: 125 } })]),
  ['two-level, restart at 125', twoLevel({ restart: 125 })],
  ...[10, 100].map((batch): Trial => [`two-level, on disk in batches of ${batch}`, twoLevel({ batch })]),
];

async function tabulate(
  engine: Engine,
  trials: readonly Trial[],
  study: object,
  cells?: number[],
): Promise<string[][]> {
  const direct = await solveBox(engine, { ...study, solver: 'direct' }, cells);
  const title = `GCR, ${formatCount(direct.unknowns)} unknowns`;
  const rows = [[title, 'Outer', 'Middle', 'Inner', 'Work index', 'Seconds', 'dB from direct']];
  for (const [label, gcr] of trials) {
    try {
      const { datasets, facts, timings } = await solveBox(engine, { solver: 'gcr', gcr, ...study }, cells);
      const told = (what: string): string => facts?.find(({ label }) => label === what)?.value.split(' ')[0] ?? '';
      rows.push([
        label,
        formatCount(datasets.find(isConvergence)!.axes[1].values.at(-1)!),
        ...['Steps of the middle loop', 'Steps of the inner loop', 'Work index'].map(told),
        (timings.factor + timings.solve).toFixed(1),
        largestDifferenceDb(amplitudesOf(datasets[0]), amplitudesOf(direct.datasets[0])).toExponential(0),
      ]);
    } catch (error) {
      if (!(error instanceof SolveError)) throw error;
      rows.push([
        label,
        /(stalled|broke down|did not converge).*?(?=:)/.exec(error.problem)?.[0] ?? error.problem,
        '',
        '',
        '',
        '',
        '',
      ]);
    }
  }
  return rows;
}

export const benchGcr = (engine: Engine): Promise<string[][]> => tabulate(engine, SCHEMES, {});

/** To the thesis's tolerance. */
export const benchGcrSweeps = (engine: Engine): Promise<string[][]> =>
  tabulate(engine, SWEEPS, { theta: 50, iteration: { tolerance: 1e-4, steps: 1000 } }, [4, 2]);
