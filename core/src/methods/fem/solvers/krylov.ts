// BiCG, CGS and QMR on the whole matrix, as ways to solve a study.
import type { Engine } from '../../../numerics/engine.ts';
import { teamsFor } from '../../../numerics/krylov/groups.ts';
import { isKrylovMethod, KRYLOV_METHODS, type MethodName } from '../../../numerics/krylov/methods.ts';
import { KrylovSolver, type KrylovOptions } from '../../../numerics/krylov/solver.ts';
import { Preconditioner } from '../../../numerics/preconditioners/preconditioner.ts';
import { WIDEST } from '../../../numerics/preconditioners/rows.ts';
import { PRECONDITIONERS, type Preconditioning, type Vertices } from '../../../numerics/preconditioners/split.ts';
import { BYTES_PER_ENTRY, countEntries, type SymmetricMatrix } from '../../../numerics/sparse/matrix.ts';
import { LONGEST_ARRAY, type ThreadPool } from '../../../numerics/threads.ts';
import type { Region } from '../region.ts';
import type { FemStudy } from '../settings.ts';
import { ConvergenceLog } from './convergence.ts';
import { toleranceFor } from './iteration.ts';
import type { OpenSparse, SparseProblem, SparseWay, Way } from './way.ts';

const DEFAULTS = { steps: 50_000, blockSize: 2, blocks: 8 };

/** The steps of BiCG against those with the shifted ILU; and how often a step passes over the whole matrix. */
const HABITS: Record<Preconditioning['name'], { steps: number; passes: number }> = {
  none: { steps: 30, passes: 1 },
  diagonal: { steps: 8, passes: 1 },
  'block-diagonal': { steps: 8, passes: 1 },
  ilu: { steps: 4, passes: 2 },
  'modified-ilu': { steps: 3, passes: 1 },
  'block-ilu': { steps: 5, passes: 1 },
  'shifted-ilu': { steps: 1, passes: 2 },
};

function optionsOf(
  method: MethodName,
  region: Region,
  study: FemStudy,
): KrylovOptions & { preconditioner: Preconditioning } {
  const { iteration } = study;
  const { blockSize = DEFAULTS.blockSize, blocks = DEFAULTS.blocks } = iteration;
  const name = iteration.preconditioner === 'auto' ? 'shifted-ilu' : iteration.preconditioner;
  const others = [
    ...(method === 'qmr' ? [] : ['"solver": "qmr"']),
    `the preconditioner "${name === 'shifted-ilu' ? 'diagonal' : 'shifted-ilu'}"`,
    '"solver": "auto"',
  ];
  return {
    method,
    title: `${KRYLOV_METHODS[method].title} with ${PRECONDITIONERS[name].title}`,
    preconditioner: { name, blockSize, blocks },
    tolerance: toleranceFor(region, study),
    mostSteps: iteration.steps ?? DEFAULTS.steps,
    remedy: `Try ${others.join('; or ')}. Sliver cells, very small cells and sharp resonances slow an iteration down.`,
  };
}

/** The way that a study names, for a matrix with `entries` in its upper triangle. It is opened with the matrix's graph. */
export function krylovWay(
  method: MethodName,
  region: Region,
  study: FemStudy,
  { size, entries }: { readonly size: number; readonly entries: number },
  { pool: { threadCount } }: Engine,
): Omit<Way<(vertices: Vertices) => OpenSparse>, 'openWithin'> {
  const options = optionsOf(method, region, study);
  const { name, blockSize } = options.preconditioner;
  const { title } = options;
  const { products, blocks } = KRYLOV_METHODS[method];
  const held = 2 * entries * HABITS[name].passes + (name === 'block-diagonal' ? blockSize * size : 0);
  // Within a factor of three on spheres and cavities; resonances and thin cells take more.
  const steps = 20 * HABITS[name].steps * Math.cbrt(size) * (Math.log(options.tolerance) / Math.log(1e-7));
  const open = (matrix: SymmetricMatrix, vertices: Vertices, pool: ThreadPool): ReturnType<OpenSparse> => {
    const log = new ConvergenceLog(title, options.tolerance);
    const preconditioner = new Preconditioner(matrix, vertices, options.preconditioner, pool);
    const solver = new KrylovSolver(
      matrix,
      preconditioner,
      { ...options, onSolved: (history) => log.add(history) },
      pool,
    );
    return Object.assign(solver, { tolerance: options.tolerance, record: () => log.record() });
  };
  return {
    solver: method,
    title,
    isAutomatic: false,
    // The lists that the structure is made from await the collector.
    bytes: 4 * entries > LONGEST_ARRAY ? Infinity : BYTES_PER_ENTRY * held + 28 * entries + 80 * size,
    seconds: held * 1e-7 + (HABITS[name].passes > 1 ? (2e-9 * entries * entries) / size : 0),
    vectorBytes: 16 * size * (blocks + 5),
    mostVectors: WIDEST * threadCount,
    solveSeconds(vectors) {
      const { teams, size: members } = teamsFor(vectors, entries, threadCount);
      const each = Math.ceil(vectors / teams);
      // Beyond one WebAssembly memory, the sweeps are in JavaScript.
      const perVector = BYTES_PER_ENTRY * held < 8 * LONGEST_ARRAY ? 0.5e-9 : 1.5e-9;
      const step = held * (1e-9 * Math.ceil(each / WIDEST) + perVector * each) + 1e-8 * blocks * size * each;
      return (Math.min(steps, options.mostSteps) * products * step) / members ** 0.8;
    },
    open: (vertices) => (matrix, pool) => open(matrix, vertices, pool),
  };
}

export function krylovWays({ system, region, study, engine }: SparseProblem): SparseWay[] {
  if (!isKrylovMethod(study.solver)) return [];
  const way = krylovWay(
    study.solver,
    region,
    study,
    { size: system.size, entries: countEntries(system.graph) },
    engine,
  );
  return [{ ...way, open: way.open(system) }];
}
