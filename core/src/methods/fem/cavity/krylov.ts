import { isKrylovMethod } from '../../../numerics/krylov/methods.ts';
import { krylovWay } from '../solvers/krylov.ts';
import { borderedCost, BorderedSolver } from './direct.ts';
import { apertureWay } from './iterative.ts';
import type { CavityWay } from './solver.ts';
import type { CavitySystem } from './structure.ts';

/** An iteration on the aperture alone, unless the study names a preconditioner for the whole matrix. */
export function iterativeWay(system: CavitySystem): CavityWay {
  const { study, engine, size } = system;
  if (!isKrylovMethod(study.solver)) return apertureWay(system, 'bicg');
  if (study.iteration.preconditioner === 'auto') return apertureWay(system, study.solver);
  const whole = borderedCost(system);
  const way = krylovWay(study.solver, system.domain, study, { size, entries: whole.entries }, engine);
  return {
    ...way,
    bytes: whole.bytes + way.bytes,
    seconds: whole.seconds + way.seconds,
    open() {
      const structure = system.apertureLast();
      return new BorderedSolver(structure, (matrix) => way.open(structure.local)(matrix, engine.pool));
    },
  };
}
