// Every iterative solver and preconditioner on one cavity, beside the direct solver.
import { SolveError } from '../src/errors.ts';
import { evenLines } from '../src/methods/fem/cases/blocks.ts';
import { cavityProject, meshCavity } from '../src/methods/fem/cases/cavity-meshes.ts';
import type { StudyResult } from '../src/methods/method.ts';
import type { Engine } from '../src/numerics/engine.ts';
import { KRYLOV_METHODS } from '../src/numerics/krylov/methods.ts';
import { PRECONDITIONERS } from '../src/numerics/preconditioners/split.ts';
import { checkGenerated } from '../src/pipeline/verify.ts';
import { isConvergence } from '../src/results/dataset.ts';
import { amplitudesOf, largestDifferenceDb } from '../src/verification/measures.ts';
import { formatCount } from '../src/wording.ts';

/** A row of the table: its two labels, and the study's settings. */
export type Trial = readonly [solver: string, preconditioner: string, settings: object];

const krylov = (solver: string, preconditioner: string, note = '', more = {}): Trial => [
  solver,
  preconditioner + note,
  { solver, iteration: { preconditioner, ...more } },
];

export const TRIALS: readonly Trial[] = [
  ...Object.keys(KRYLOV_METHODS).flatMap((solver) =>
    [...Object.keys(PRECONDITIONERS), 'auto'].map((name) => krylov(solver, name)),
  ),
  ...[4, 8].map((blockSize) => krylov('bicg', 'block-diagonal', `, blocks of ${blockSize}`, { blockSize })),
  ...[2, 4, 16, 28].map((blocks) => krylov('bicg', 'block-ilu', `, ${blocks} blocks`, { blocks })),
  ['multigrid', '', { solver: 'multigrid' }],
  ['gcr', 'two levels, factored', { solver: 'gcr' }],
  ['gcr', 'two levels, inner ILU(0)', { solver: 'gcr', gcr: { inner: { solver: 'ilu' } } }],
];

/** An empty box of 1.5 × 1.5 × 0.6 wavelengths in a ground plane, under both polarisations from 0° and 40°. */
export async function solveBox(
  engine: Engine,
  settings: object,
  cells = [6, 3],
): Promise<StudyResult & { readonly unknowns: number }> {
  const across = evenLines(-0.75, 0.75, cells[0]);
  const mesh = meshCavity({ lines: [across, across, evenLines(-0.6, 0, cells[1])], shape: 'tetrahedron' });
  const study = { order: 2, theta: [90, 50], basisTolerance: 0, fields: false, ...settings };
  const planned = checkGenerated(mesh, cavityProject('plane', study)).plan(engine);
  return { ...(await planned.run(() => undefined)), unknowns: planned.estimate.unknowns };
}

export async function benchPreconditioners(engine: Engine, trials = TRIALS): Promise<string[][]> {
  // The first solves would pay for the compiler.
  for (const [, , settings] of trials.slice(1, 2)) await solveBox(engine, settings);
  const direct = await solveBox(engine, { solver: 'direct' });
  const rowOf = ({ datasets, timings }: StudyResult): string[] => [
    formatCount(datasets.find(isConvergence)?.axes[1].values.at(-1) ?? 0),
    ...[timings.factor, timings.solve].map((seconds) => seconds.toFixed(2)),
    largestDifferenceDb(amplitudesOf(datasets[0]), amplitudesOf(direct.datasets[0])).toExponential(0),
  ];
  const rows = [
    [
      `Solver, ${formatCount(direct.unknowns)} unknowns`,
      'Preconditioner',
      'Steps',
      'Set-up (s)',
      'Solve (s)',
      'dB from direct',
    ],
    ['direct', '', '', ...rowOf(direct).slice(1, 3), ''],
  ];
  for (const [solver, preconditioner, settings] of trials) {
    const figures = await solveBox(engine, settings).then(rowOf, (error: unknown) => {
      if (error instanceof SolveError) return [error.problem, '', '', ''];
      throw error;
    });
    rows.push([solver, preconditioner, ...figures]);
  }
  return rows;
}
