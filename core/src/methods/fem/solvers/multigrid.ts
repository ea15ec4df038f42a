// p-multigrid as ways to solve a study: a lower order is factored, and the orders above it are smoothed.
import { entryLength, planStorage, solverBytes, type FactorPlan } from '../../../numerics/direct/plan.ts';
import type { Engine } from '../../../numerics/engine.ts';
import { sequence } from '../../../numerics/integers.ts';
import { KrylovSolver } from '../../../numerics/krylov/solver.ts';
import { countFineEntries, planCoarse, type Coarse, type Hierarchy } from '../../../numerics/multigrid/coarse.ts';
import { blocksFor, Cycle } from '../../../numerics/multigrid/cycle.ts';
import { teamsFor } from '../../../numerics/krylov/groups.ts';
import { WIDEST } from '../../../numerics/preconditioners/rows.ts';
import { BYTES_PER_ENTRY, countEntries } from '../../../numerics/sparse/matrix.ts';
import { LONGEST_ARRAY } from '../../../numerics/threads.ts';
import { formatCount } from '../../../wording.ts';
import type { Numbering } from '../discretisation.ts';
import { ConvergenceLog } from './convergence.ts';
import { isDependable, toleranceFor } from './iteration.ts';
import { FACTOR_EFFICIENCY } from './direct.ts';
import { hierarchyOf } from './multigrid-sites.ts';
import { likelySteps, phasesOf } from './multigrid-steps.ts';
import type { OpenSparse, SparseProblem, SparseWay } from './way.ts';

const DEFAULTS = { tolerance: 1e-7, steps: 5000 };
/** Smaller coarse factors stay in double precision, since single would save little. */
const LEAST_SINGLE_ENTRIES = 5e6;
/** Beyond these steps the coarse level does not carry the wave, and an estimate is too unsure for `auto`. */
const MOST_AUTOMATIC_STEPS = 200;
/** A factorisation that fits and takes less than this is not worth a second thought. */
const NOTICEABLE_SECONDS = 20;

const REMEDY =
  'Try "solver": "disk", which does not iterate. Multigrid is slowed by sliver cells, by sharp resonances, and by a mesh ' +
  'too coarse for its lower order to carry the wave.';

/** A numbering's `graph` must hold every coupling of the matrix. `order` would eliminate it. */
export interface MultigridProblem extends Omit<SparseProblem, 'system'> {
  readonly system: Numbering;
  readonly order: Int32Array;
}

function opening(
  { region, study }: MultigridProblem,
  coarseOrder: number,
  hierarchy: Hierarchy,
  coarse: Coarse,
  fallback?: FactorPlan,
): OpenSparse {
  return (matrix, pool) => {
    const [tolerance, mostSteps] = [toleranceFor(region, study), study.iteration.steps ?? DEFAULTS.steps];
    const title = 'BiCG with multigrid';
    const log = new ConvergenceLog(title, tolerance);
    const cycle = new Cycle(matrix, hierarchy, coarse, pool, fallback);
    const onSolved = (history: ArrayLike<number>): void => log.add(history);
    const options = { method: 'bicg', title, tolerance, mostSteps, remedy: REMEDY, onSolved } as const;
    const describe = (): string =>
      `order ${coarseOrder}: ${formatCount(coarse.plan.size)} unknowns, factored in ${cycle.precision} precision`;
    return Object.assign(new KrylovSolver(matrix, cycle, options, pool), {
      tolerance,
      record: () => ({ ...log.record(), facts: [{ label: 'Coarse level', value: describe() }] }),
    });
  };
}

function wayOf(problem: MultigridProblem, coarseOrder: number, phases: Float64Array): SparseWay | undefined {
  const { system, region, cells, study, engine } = problem;
  const { threadCount } = engine.pool;
  const hierarchy = hierarchyOf(system, cells, region.topology.mesh.coordinates, coarseOrder);
  if (hierarchy.coarseWeight.every((weight) => weight === 0)) return undefined;
  const inDouble = planCoarse(hierarchy, problem.order, threadCount);
  const isLarge = inDouble.plan.factorEntries > LEAST_SINGLE_ENTRIES;
  const isSingle = study.precision === 'auto' ? isLarge : study.precision === 'single';
  const plan = isSingle ? planStorage(inDouble.plan, threadCount, { precision: 'single' }) : inDouble.plan;
  const coarse = { ...inDouble, plan };

  const { size, graph } = system;
  const [entries, coarseEntries] = [graph, coarse.graph].map(countEntries);
  const { within: blockEntries, between } = countFineEntries(hierarchy);
  const blockWidth = blockEntries / (size - plan.size);
  const held = 2 * (between + coarseEntries);
  const bytesOf = (one: FactorPlan): number => solverBytes(one, threadCount, 0);
  const rate = (2 * engine.gemmRate) / entryLength(plan);
  const likely = likelySteps(phases, study.order, coarseOrder);
  const steps = (likely * Math.log(toleranceFor(problem.region, study))) / Math.log(DEFAULTS.tolerance);
  return {
    solver: 'multigrid',
    title: `multigrid over order ${coarseOrder}`,
    isAutomatic: likely <= MOST_AUTOMATIC_STEPS && isDependable(region, study),
    bytes:
      2 * between > LONGEST_ARRAY
        ? Infinity
        : bytesOf(plan) +
          BYTES_PER_ENTRY * (held + coarseEntries) +
          32 * blockEntries +
          8 * graph.items.length +
          60 * size,
    seconds:
      5e-8 * held +
      ((1.5e-7 + 4e-9 * blockWidth) * between + plan.flops / (FACTOR_EFFICIENCY * rate) + 2.5e-8 * plan.diskLength) /
        threadCount,
    // With the solution and its residual.
    vectorBytes: 16 * (blocksFor('bicg') + 2) * size + 8 * entryLength(plan) * (plan.size + plan.passedAt.at(-1)!),
    mostVectors: WIDEST * threadCount,
    solveSeconds(vectors) {
      const { teams, size: members } = teamsFor(vectors, entries, threadCount);
      const each = Math.ceil(vectors / teams);
      // The sweeps are in WebAssembly while its memory holds them.
      const isQuick = BYTES_PER_ENTRY * held + 16 * blocksFor('bicg') * vectors * size < 8 * LONGEST_ARRAY;
      const reading = 1e-9 * held + 2e-9 * plan.diskLength + 6e-7 * plan.size;
      const working = (isQuick ? 0.5e-9 : 1.3e-9) * held + 3e-8 * size + (32 * plan.factorEntries) / rate;
      return ((steps + 3) * (reading * Math.ceil(each / WIDEST) + working * each)) / members ** 0.8;
    },
    open: opening(problem, coarseOrder, hierarchy, coarse),
    openWithin(spareBytes) {
      const canFallBack = isSingle && bytesOf(inDouble.plan) - bytesOf(plan) <= spareBytes;
      return opening(problem, coarseOrder, hierarchy, coarse, canFallBack ? inDouble.plan : undefined);
    },
  };
}

/** One for each order below the study's. */
export function waysOverOrders(problem: MultigridProblem): SparseWay[] {
  const { region, study } = problem;
  const phases = phasesOf(region, study);
  return Array.from({ length: study.order - 1 }, (_, i) => wayOf(problem, i + 1, phases) ?? []).flat();
}

function isEasy(plan: FactorPlan, { pool, gemmRate, memoryLimit }: Engine): boolean {
  const fits = 2 * solverBytes(plan, pool.threadCount, 0) + 2 ** 29 < memoryLimit;
  return fits && plan.flops / (gemmRate * pool.threadCount) < NOTICEABLE_SECONDS;
}

export function multigridWays(problem: SparseProblem): SparseWay[] {
  const { plan, firstUnknown } = problem.system;
  if (problem.study.solver !== 'multigrid' && isEasy(plan, problem.engine)) return [];
  const order = sequence(firstUnknown.length).sort((a, b) => firstUnknown[a] - firstUnknown[b]);
  return waysOverOrders({ ...problem, order });
}
