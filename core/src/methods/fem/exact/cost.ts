import { solverBytes, type FactorPlan } from '../../../numerics/direct/plan.ts';
import type { Engine } from '../../../numerics/engine.ts';
import { BYTES_PER_ENTRY, countEntries } from '../../../numerics/sparse/matrix.ts';
import type { PlannedInterior } from '../../mom/interior.ts';
import { assemblySeconds, cellBytes, type Workload } from '../cost.ts';
import { FACTOR_EFFICIENCY } from '../solvers/direct.ts';
import type { Structure } from './structure.ts';

/** The loads, the solutions and their residuals, and those that await the collector. */
const STATE_COPIES = 5;
/** To clear an entry of a front's update and add it to the parent; and for each product of `addCoupling`. */
const [UPDATE_SECONDS, COUPLING_SECONDS] = [1e-8, 3e-8];

/** The surface's unknowns widen every front that they meet, so passing updates on is no small part of the work. */
function updateEntries({ fronts: { parent, border } }: FactorPlan): number {
  return parent.reduce((sum, _, front) => sum + (border.start[front + 1] - border.start[front]) ** 2 / 2, 0);
}

/** The response to the surface is a part of the factor's memory. `states` is the most that are solved at once. */
export function volumeCost(
  { interior: { volume }, numbering, plan, traces }: Structure,
  { order, frequencies, savesFields }: Workload,
  states: number,
  engine: Engine,
): Omit<PlannedInterior, 'open'> {
  const { threadCount } = engine.pool;
  const entries = countEntries(numbering.graph);
  const bytes =
    cellBytes(volume.whole, savesFields) +
    (BYTES_PER_ENTRY + 16 + (frequencies > 1 ? 32 : 0)) * entries +
    solverBytes(plan, threadCount, STATE_COPIES * states);
  // A fast sweep spreads the first assembly over a few solves.
  const assembly =
    assemblySeconds(volume.whole, order, engine) / Math.min(frequencies, 8) +
    (frequencies > 1 ? assemblySeconds(volume.varying, order, engine) : 0);
  const coupling = traces.reduce(
    (sum, { pairing }) => sum + pairing.length * pairing[0].length * (pairing.length + pairing[0].length),
    0,
  );
  const factor =
    plan.flops / (FACTOR_EFFICIENCY * engine.gemmRate) +
    3e-8 * plan.factorEntries +
    UPDATE_SECONDS * updateEntries(plan);
  const secondsPerState = 2e-8 * (plan.factorEntries + entries);
  return {
    size: plan.eliminated,
    bytes,
    coupleSeconds: assembly + COUPLING_SECONDS * coupling + factor / threadCount + secondsPerState,
    secondsPerState,
  };
}
