import { directWays } from './direct.ts';
import { krylovWays } from './krylov.ts';
import { multigridWays } from './multigrid.ts';
import type { SparseProblem, SparseWay } from './way.ts';

const OFFERS: readonly ((problem: SparseProblem) => SparseWay[])[] = [
  // Each gives the ways that it has for a problem, which may be none.
  directWays,
  multigridWays,
  krylovWays,
];

/** Every way to solve the system of an open region. */
export const sparseWays = (problem: SparseProblem): SparseWay[] => OFFERS.flatMap((offer) => offer(problem));
