import type { FemStudy } from '../settings.ts';
import { directWay } from './direct.ts';
import { gcrWays } from './gcr/way.ts';
import { iterativeWay } from './krylov.ts';
import { multigridWays } from './multigrid.ts';
import type { CavityWay } from './solver.ts';
import type { CavitySystem } from './structure.ts';

/** Each with the values of a study's `solver` for which it is worked out. One that cannot serve gives none. */
const WAYS: [
  solvers: readonly FemStudy['solver'][],
  wayOf: (system: CavitySystem) => CavityWay | CavityWay[] | undefined,
][] = [
  [['auto', 'direct'], directWay],
  [['auto', 'bicg', 'cgs', 'qmr'], iterativeWay],
  [['multigrid'], multigridWays],
  [['gcr'], gcrWays],
];

export const waysOf = (system: CavitySystem, solver: FemStudy['solver']): CavityWay[] =>
  WAYS.flatMap(([solvers, wayOf]) => (solvers.includes(solver) ? (wayOf(system) ?? []) : []));
