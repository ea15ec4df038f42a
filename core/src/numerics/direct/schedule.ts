import { sequence } from '../integers.ts';
import { sharedIntegers, shareIntegers } from '../threads.ts';
import { frontFlops, type Fronts } from './fronts.ts';

/**
 * The tree in **branches**, each named by its top front: subtrees that one thread takes whole, and above them single
 * large fronts, which all threads share.
 */
export interface Schedule {
  /** The first front of each branch, at its top front. */
  readonly firstOf: Int32Array;
  /** The order of the factorisation: a list of subtrees, costliest first, or one large front. Each stage waits for the last. */
  readonly stages: readonly (readonly number[] | number)[];
  /** The order of a substitution: subtrees, then the large fronts level by level, so that few wait for each other. */
  readonly branches: Int32Array;
  /** Real floating-point operations of an LDLᵀ factorisation of these fronts. */
  readonly flops: number;
}

/** The subtrees are at most this share of a thread's work. */
const GRAIN = 1 / 32;
/** To save memory they are smaller, and only this many for each thread hold their updates at once. */
const [FRUGAL_GRAIN, FRUGAL_BATCH] = [1 / 256, 8];

export function schedule(fronts: Fronts, threadCount: number, isFrugal: boolean): Schedule {
  const { parent } = fronts;
  const all = sequence(parent.length);
  const work = Float64Array.from(all, (front) => frontFlops(fronts, front));
  const flops = work.reduce((sum, value) => sum + value, 0);
  const firstOf = shareIntegers(all);
  parent.forEach((above, front) => {
    if (above < 0) return;
    work[above] += work[front];
    firstOf[above] = Math.min(firstOf[above], firstOf[front]);
  });
  const isLarge = (front: number): boolean => work[front] > (flops * (isFrugal ? FRUGAL_GRAIN : GRAIN)) / threadCount;
  const costliestFirst = (a: number, b: number): number => work[b] - work[a];

  const stages: (number[] | number)[] = [];
  let [batch, ready, batchWork]: [number[], number[], number] = [[], [], 0];
  const flush = (): void => {
    stages.push(batch.sort(costliestFirst));
    for (const front of ready) stages.push(front);
    [batch, ready, batchWork] = [[], [], 0];
  };
  for (const front of all) {
    if (isLarge(front)) {
      firstOf[front] = front;
      ready.push(front);
    } else if (parent[front] < 0 || isLarge(parent[front])) {
      if (isFrugal && batchWork > (FRUGAL_BATCH * FRUGAL_GRAIN * flops) / 2) flush();
      batch.push(front);
      batchWork += work[front];
    }
  }
  flush();

  const depth = sharedIntegers(parent.length);
  for (let front = parent.length - 1; front >= 0; front--)
    depth[front] = parent[front] < 0 ? 0 : depth[parent[front]] + 1;
  const subtrees = stages.filter((stage) => typeof stage !== 'number').flat();
  const large = stages.filter((stage) => typeof stage === 'number').sort((a, b) => depth[b] - depth[a]);
  return { firstOf, stages, branches: shareIntegers([...subtrees.sort(costliestFirst), ...large]), flops };
}
