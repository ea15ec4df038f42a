import { patchesOf } from '../../../fem/patch.ts';
import { waysOverOrders } from '../solvers/multigrid.ts';
import type { OpenSparse } from '../solvers/way.ts';
import { markedLast } from './bordered.ts';
import { borderedCost, BorderedSolver } from './direct.ts';
import type { CavityWay } from './solver.ts';
import type { CavitySystem } from './structure.ts';

/** Multigrid on the whole matrix, with the aperture's dense block in place. */
export function multigridWays(system: CavitySystem): CavityWay[] {
  const { domain: region, study, engine } = system;
  const structure = system.apertureLast();
  const whole = borderedCost(system);
  const bordered = (open: OpenSparse) => () => new BorderedSolver(structure, (matrix) => open(matrix, engine.pool));
  return waysOverOrders({
    ...{ region, study, engine },
    system: { ...structure.local, graph: system.borderedGraph() },
    order: markedLast(system.elimination(), system.isOpen()),
    cells: patchesOf(system.interior.volume.whole),
  }).map((way) => ({
    ...way,
    bytes: whole.bytes + way.bytes,
    seconds: whole.seconds + way.seconds,
    open: bordered(way.open),
    openWithin: (spareBytes) => bordered(way.openWithin!(spareBytes)),
  }));
}
