import { InputError } from '../../../errors.ts';
import { admitGraph } from '../cost.ts';
import type { FemStudy } from '../settings.ts';
import { gcrWays } from './gcr/way.ts';
import { directWays } from './direct.ts';
import { deepFrontalWays, frontalWays } from './frontal/way.ts';
import { iterativeWay } from './krylov.ts';
import { multigridWays } from './multigrid.ts';
import type { CavityWay } from './solver.ts';
import type { CavitySystem } from './structure.ts';

/** Each with the values of a study's `solver` for which it is worked out. One that cannot serve gives none. */
const WAYS: [
  solvers: readonly FemStudy['solver'][],
  wayOf: (system: CavitySystem) => CavityWay | CavityWay[] | undefined,
][] = [
  [['auto', 'direct', 'disk'], directWays],
  [['auto'], deepFrontalWays],
  [['frontal'], frontalWays],
  [['auto', 'bicg', 'cgs', 'qmr'], iterativeWay],
  [['multigrid'], multigridWays],
  [['gcr'], gcrWays],
];

/** Throws if they all need the whole matrix, and even that does not fit. */
export function waysOf(system: CavitySystem, solver: FemStudy['solver']): CavityWay[] {
  try {
    if (solver !== 'frontal') admitGraph(system.layout().graph, system.study, system.engine);
  } catch (error) {
    const sweeps = deepFrontalWays(system);
    if (sweeps.length === 0 || !(error instanceof InputError)) throw error;
    if (solver === 'auto') return sweeps;
    throw new InputError(error.problem, { remedy: 'Set "solver" to "frontal", which never holds the whole matrix.' });
  }
  return WAYS.flatMap(([solvers, wayOf]) => (solvers.includes(solver) ? (wayOf(system) ?? []) : []));
}
