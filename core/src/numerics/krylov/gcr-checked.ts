import { normsOf } from './bicg.ts';
import { hasStalled, type Failure } from './failure.ts';
import type { Gcr, GcrStopping, GcrSystem } from './gcr.ts';

/** The steps in which the residual must fall by a tenth. Full GCR may crawl for hundreds before it speeds up. */
const PATIENCE = 500;

/** The relative residuals after 0, 1, 2... steps, the last of them the true one; and why they end short, if they do. */
export interface CheckedSolve {
  readonly residuals: readonly number[];
  readonly fault?: Failure['fault'];
}

/**
 * X ← A⁻¹ B, to a tolerance that B − A X itself meets. The residual that GCR carries along drifts from that; where it
 * has, GCR starts again on what is left. `rest` is as long as B, and in shared memory like it.
 */
export async function solveChecked(
  gcr: Gcr,
  system: GcrSystem,
  count: number,
  [B, X, rest]: readonly Float64Array[],
  { tolerance, mostSteps, onStep }: GcrStopping,
): Promise<CheckedSolve> {
  const norms = normsOf(count, B);
  const worst = (): number => Math.max(...normsOf(count, rest).map((norm, v) => norm / (norms[v] || 1)));
  X.fill(0);
  rest.set(B);
  const residuals = [worst()];
  let isStalled = false;
  const hear = (residual: number): boolean => {
    residuals.push(residual);
    onStep?.(residual);
    return (isStalled = residual > tolerance && hasStalled(residuals, PATIENCE));
  };

  try {
    for (let before = Infinity; ;) {
      const stopping = { tolerance, norms, mostSteps: mostSteps + 1 - residuals.length, onStep: hear };
      const { brokeDown } = await gcr.solve(system, count, rest, rest, stopping);
      for (let at = 0; at < X.length; at++) X[at] += rest[at];
      await system.multiply(count, X, rest);
      for (let at = 0; at < X.length; at++) rest[at] = B[at] - rest[at];
      const residual = (residuals[residuals.length - 1] = worst());
      if (residual <= tolerance) return { residuals };
      if (isStalled) return { residuals, fault: 'stall' };
      if (residuals.length > mostSteps) return { residuals, fault: 'steps' };
      if (!(residual < Math.min(1, before / 2))) return { residuals, fault: brokeDown ? 'breakdown' : 'stall' };
      before = residual;
    }
  } finally {
    gcr.clearDisk();
  }
}
