// How many steps multigrid is likely to take. The constants are fitted to tetrahedral meshes of an open metal box.
import { cellSize } from '../../../mesh/measure.ts';
import { bandOf, largestOver, shortestWavelength } from '../../band.ts';
import type { Region } from '../region.ts';
import type { FemStudy } from '../settings.ts';

/** The relative error of a wave's phase is about this times (kh)^2p, for orders 1 to 3. */
const PHASE_ERROR = [1 / 100, 1 / 6000, 1 / 700_000];

/** The size kh of each cell, in radians of the shortest wave in its material. */
export function phasesOf({ model, cells }: Region, study: FemStudy): Float64Array {
  const wavenumbers = bandOf(model, study.frequency).map(
    (samples) => 2 * Math.PI * largestOver(samples, (one) => 1 / shortestWavelength(one)).value,
  );
  return Float64Array.from(cells, (cell) => wavenumbers[model.materialOfCell[cell]] * cellSize(model.mesh, cell));
}

/** To a residual of 1e-7. They depend on the orders alone, until the coarse level's wave falls out of step across the model. */
export function likelySteps(phases: Float64Array, order: number, coarseOrder: number): number {
  let [volume, error] = [0, 0];
  for (const kh of phases) {
    volume += kh ** 3;
    error += kh ** 3 * PHASE_ERROR[coarseOrder - 1] * kh ** (2 * coarseOrder);
  }
  const lag = (error / volume) * Math.cbrt(volume);
  return (13 + 11 * order - 7 * coarseOrder) * (1 + 1.2 * lag ** 1.5);
}
