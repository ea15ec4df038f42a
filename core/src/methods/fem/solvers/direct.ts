// The sparse direct solver's ways: in single or double precision, with the factors in memory or on disk.
import { entryLength, planStorage, solverBytes, type FactorPlan, type Storage } from '../../../numerics/direct/plan.ts';
import { DirectSolver } from '../../../numerics/direct/solver.ts';
import type { Engine } from '../../../numerics/engine.ts';
import { BLOCK_VECTORS } from '../../../numerics/sparse/block-product.ts';
import { countEntries } from '../../../numerics/sparse/matrix.ts';
import type { Fact } from '../../../results/report.ts';
import type { FemStudy } from '../settings.ts';
import type { OpenSparse, SparseProblem, SparseWay } from './way.ts';

/** Shares of the dense product's rate that the factorisation and the solves reach. */
export const [FACTOR_EFFICIENCY, SOLVE_EFFICIENCY] = [0.85, 0.7];
/** Below this, single precision saves a fraction of a second. */
const LEAST_SINGLE_FLOPS = 5e10;
/** Substitutions of a solve in single precision, as a rule. */
const SINGLE_PASSES = 2.5;
/** Bytes a second, of a modest solid-state disk. */
export const DISK_RATE = 1e9;

const diskBytesOf = (plan: FactorPlan): number => (plan.onDisk ? 8 * plan.diskLength : 0);

function describe(planned: Storage, { precision, onDisk }: Storage): Fact {
  const kind = precision === 'single' ? 'single precision, refined in double' : 'double precision';
  const why = precision === planned.precision ? '' : ', since refinement stalled in single';
  return { label: 'Factors', value: `${onDisk ? 'on disk, in' : 'in'} ${kind}${why}` };
}

const opening =
  (plan: FactorPlan, fallback?: FactorPlan): OpenSparse =>
  (matrix, pool) => {
    const solver = new DirectSolver(plan, matrix, pool, fallback);
    return Object.assign(solver, { record: () => ({ facts: [describe(plan, solver.storage)], datasets: [] }) });
  };

function wayOf(plan: FactorPlan, entries: number, fallbacks: () => FactorPlan[], engine: Engine): SparseWay {
  const { threadCount } = engine.pool;
  const { onDisk, factorEntries, size } = plan;
  const isSingle = plan.precision === 'single';
  const rate = (2 * engine.gemmRate) / entryLength(plan);
  const passes = isSingle ? SINGLE_PASSES : 1;
  const bytesOf = (one: FactorPlan, vectors = 0): number => solverBytes(one, threadCount, vectors);
  return {
    solver: onDisk ? 'disk' : 'direct',
    title: `direct${isSingle ? ' in single precision' : ''}${onDisk ? ', with the factors on disk' : ''}`,
    isAutomatic: true,
    bytes: bytesOf(plan) + (isSingle ? 32 * BLOCK_VECTORS * threadCount * size : 0),
    diskBytes: diskBytesOf(plan),
    seconds:
      (plan.flops / (FACTOR_EFFICIENCY * rate) + 2.5e-8 * plan.diskLength) / threadCount +
      diskBytesOf(plan) / DISK_RATE,
    vectorBytes: bytesOf(plan, 1) - bytesOf(plan),
    solveSeconds: (vectors) => {
      // Reading the factors takes as long as a few more vectors would.
      const substitution = (16 * (vectors + 8) * factorEntries) / (SOLVE_EFFICIENCY * rate * threadCount);
      const residuals = (3e-9 * vectors * entries) / threadCount;
      return passes * (substitution + (2 * diskBytesOf(plan)) / DISK_RATE) + (passes - 1) * residuals;
    },
    open: opening(plan),
    openWithin: (spareBytes) => {
      const fits = (one: FactorPlan): boolean =>
        bytesOf(one) - bytesOf(plan) <= spareBytes && diskBytesOf(one) <= engine.diskLimit;
      return opening(plan, isSingle ? fallbacks().find(fits) : undefined);
    },
  };
}

/** `plan` is in double precision and in memory, for a matrix of so many `entries`. */
export function storageWays(
  plan: FactorPlan,
  entries: number,
  { solver, precision }: Pick<FemStudy, 'solver' | 'precision'>,
  engine: Engine,
): SparseWay[] {
  const { threadCount } = engine.pool;
  const planned = (storage: Storage): FactorPlan =>
    storage.precision === 'double' && !storage.onDisk ? plan : planStorage(plan, threadCount, storage);
  // Planning takes a moment, so the disk is weighed only where memory might run short.
  const isTight = 4 * solverBytes(plan, threadCount, 0) + 2 ** 30 > engine.memoryLimit;
  const places = solver === 'disk' || isTight ? [false, true] : [false];
  const isLarge = plan.flops > LEAST_SINGLE_FLOPS;
  const precisions = precision !== 'auto' ? [precision] : (['double', 'single'] as const).slice(0, isLarge ? 2 : 1);
  return places.flatMap((onDisk) => {
    const fallbacks = (): FactorPlan[] =>
      places.filter((place) => place || !onDisk).map((place) => planned({ precision: 'double', onDisk: place }));
    return precisions.map((one) => wayOf(planned({ precision: one, onDisk }), entries, fallbacks, engine));
  });
}

export const directWays = ({ system, study, engine }: SparseProblem): SparseWay[] =>
  storageWays(system.plan, countEntries(system.graph), study, engine);
