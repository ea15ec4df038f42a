import { solverBytes } from '../../../numerics/direct/plan.ts';
import { DirectSolver } from '../../../numerics/direct/solver.ts';
import type { SparseProblem, SparseWay } from './way.ts';

/** Shares of the dense product's rate that the factorisation and the solves reach. */
export const [FACTOR_EFFICIENCY, SOLVE_EFFICIENCY] = [0.75, 0.55];

export function directWays({ system: { plan }, engine }: SparseProblem): SparseWay[] {
  const { threadCount } = engine.pool;
  return [
    {
      solver: 'direct',
      title: 'direct',
      isAutomatic: true,
      bytes: solverBytes(plan, threadCount, 0),
      seconds: (plan.flops / (FACTOR_EFFICIENCY * engine.gemmRate) + 3e-8 * plan.factorEntries) / threadCount,
      vectorBytes: 16 * plan.size,
      // Reading the factors takes as long as a few more vectors would.
      solveSeconds: (vectors) =>
        (16 * (vectors + 8) * plan.factorEntries) / (SOLVE_EFFICIENCY * engine.gemmRate * threadCount),
      open: (matrix, pool) => new DirectSolver(plan, matrix, pool),
    },
  ];
}
