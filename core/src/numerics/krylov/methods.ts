import { bicg } from './bicg.ts';
import { cgs } from './cgs.ts';
import { qmr } from './qmr.ts';

/** Each with the products of a step, and the blocks that it takes for a system without `precondition`. */
export const KRYLOV_METHODS = {
  bicg: { title: 'BiCG', run: bicg, products: 1, blocks: 2 },
  cgs: { title: 'CGS', run: cgs, products: 2, blocks: 5 },
  qmr: { title: 'QMR', run: qmr, products: 1, blocks: 4 },
};

export type MethodName = keyof typeof KRYLOV_METHODS;

export const isKrylovMethod = (name: string): name is MethodName => Object.hasOwn(KRYLOV_METHODS, name);
