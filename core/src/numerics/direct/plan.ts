import { listAt } from '../integers.ts';
import type { Precision } from '../kernels/kernels.ts';
import { totalWeight, type Graph } from '../sparse/graph.ts';
import { sharedDoubles, sharedIntegers, shareIntegers } from '../threads.ts';
import { Arena } from './arena.ts';
import { analyseFronts, frontSize, pivotCount, type Fronts } from './fronts.ts';
import { schedule, type Schedule } from './schedule.ts';

export const PANEL_WIDTH = 128;
/** Doubles that a thread reads from disk at once. */
export const WINDOW_LENGTH = 2 ** 21;

/**
 * A front's lower triangle is stored as panels: a few columns each, from their diagonal down. Its pivot panels come
 * first and stay, as the factor; its update panels live until the parent has added them in.
 */
export interface Panels {
  /** Front f has the pivot panels `first[f] .. firstUpdate[f]` and the update panels from there to `first[f + 1]`. */
  readonly first: Int32Array;
  readonly firstUpdate: Int32Array;
  readonly column: Int32Array;
  readonly width: Int32Array;
  readonly height: Int32Array;
  /** In the shared slabs; or, as −1 − address, in the slabs of the thread that works on the panel's subtree. */
  readonly address: Float64Array;
  /** Where it starts among the pivot panels laid end to end, as they are on disk. Like addresses, in doubles. */
  readonly position: Float64Array;
}

/** How the factor is held. On disk, memory holds only the fronts in hand and the updates that await their parents. */
export interface Storage {
  readonly precision: Precision;
  readonly onDisk: boolean;
}

/** Everything about a factorisation that the structure decides: who works on what, and where it is stored. */
export interface FactorPlan extends Storage, Schedule {
  readonly size: number;
  /** The unknowns before those that are kept (see `analyseFronts`). */
  readonly eliminated: number;
  readonly fronts: Fronts;
  readonly panels: Panels;
  /** In a substitution, the branch with the top f passes on the rows `passedAt[f] .. passedAt[f + 1]`. */
  readonly passedAt: Int32Array;
  /** Lengths are in doubles. */
  readonly slabLengths: readonly number[];
  readonly privateSlabLengths: readonly number[];
  readonly diskLength: number;
  readonly longestPanel: number;
  readonly largestFront: number;
  readonly factorEntries: number;
}

/** Doubles in a complex entry. */
export const entryLength = ({ precision }: Storage): number => (precision === 'single' ? 1 : 2);

type Cuts = Omit<Panels, 'address' | 'position'>;

function cutIntoPanels(fronts: Fronts): Cuts {
  const [first, firstUpdate, column, width, height]: number[][] = [[], [], [], [], []];
  for (let front = 0; front < fronts.parent.length; front++) {
    const [pivots, size] = [pivotCount(fronts, front), frontSize(fronts, front)];
    // The upper half of each diagonal block is wasted work, which narrower panels limit in small fronts.
    const widest = size > 8 * PANEL_WIDTH ? PANEL_WIDTH : PANEL_WIDTH / 2;
    const cut = (from: number, to: number): void => {
      const step = 8 * Math.ceil((to - from) / Math.ceil((to - from) / widest) / 8);
      for (let at = from; at < to; at += step) {
        column.push(at);
        width.push(Math.min(step, to - at));
        height.push(size - at);
      }
    };
    first.push(column.length);
    cut(0, pivots);
    firstUpdate.push(column.length);
    cut(pivots, size);
  }
  return {
    first: shareIntegers([...first, column.length]),
    firstUpdate: shareIntegers(firstUpdate),
    column: shareIntegers(column),
    width: shareIntegers(width),
    height: shareIntegers(height),
  };
}

/** The plan for the same fronts, and so for the same matrix, with the factor held in some way. */
export function planStorage(
  { fronts, size, panels: cuts }: { fronts: Fronts; size: number; panels: Cuts },
  threadCount: number,
  { precision = 'double', onDisk = false }: Partial<Storage>,
): FactorPlan {
  const frontCount = fronts.parent.length;
  const panels = { ...cuts, address: sharedDoubles(cuts.width.length), position: sharedDoubles(cuts.width.length + 1) };
  const tasks = schedule(fronts, threadCount, onDisk);
  const entry = entryLength({ precision, onDisk });
  const lengthOf = (panel: number): number => entry * panels.width[panel] * panels.height[panel];

  // One arena holds factors and updates alike, so the last factors take the place of updates that are spent.
  const [shared, own] = [new Arena(), new Arena()];
  const release = (from: number, to: number): void => {
    for (let panel = from; panel < to; panel++) {
      const address = panels.address[panel];
      if (address < 0) own.release(-1 - address, lengthOf(panel));
      else shared.release(address, lengthOf(panel));
    }
  };
  const place = (front: number, top = -1): void => {
    for (let panel = panels.first[front]; panel < panels.first[front + 1]; panel++) {
      const isPrivate = top >= 0 && (panel < panels.firstUpdate[front] ? onDisk : front < top);
      panels.address[panel] = isPrivate ? -1 - own.take(lengthOf(panel)) : shared.take(lengthOf(panel));
    }
    for (const child of listAt(fronts.children, front)) release(panels.firstUpdate[child], panels.first[child + 1]);
    if (onDisk) release(panels.first[front], panels.firstUpdate[front]);
  };
  for (const stage of tasks.stages) {
    if (typeof stage === 'number') place(stage);
    else for (const top of stage) for (let front = tasks.firstOf[top]; front <= top; front++) place(front, top);
  }

  const passedAt = sharedIntegers(frontCount + 1);
  for (const top of tasks.branches) passedAt[top + 1] = frontSize(fronts, top) - pivotCount(fronts, top);
  let [largestFront, longestPanel] = [0, 0];
  for (let front = 0; front < frontCount; front++) {
    passedAt[front + 1] += passedAt[front];
    largestFront = Math.max(largestFront, frontSize(fronts, front));
    for (let panel = panels.first[front]; panel < panels.first[front + 1]; panel++) {
      const length = panel < panels.firstUpdate[front] ? lengthOf(panel) : 0;
      longestPanel = Math.max(longestPanel, length);
      panels.position[panel + 1] = panels.position[panel] + length;
    }
  }
  const diskLength = panels.position[panels.column.length];
  return {
    ...{ size, eliminated: fronts.firstPivot[frontCount], fronts, panels, passedAt, precision, onDisk },
    ...tasks,
    ...{ slabLengths: shared.slabLengths, privateSlabLengths: own.slabLengths, diskLength, longestPanel },
    ...{ largestFront, factorEntries: diskLength / entry },
  };
}

/** Plans a factorisation. The matrix must number each vertex's unknowns from `firstUnknown`. */
export function planFactorization(
  graph: Graph,
  order: Int32Array,
  threadCount: number,
  storage: Partial<Storage> = {},
): { plan: FactorPlan; firstUnknown: Int32Array } {
  const { fronts, firstUnknown } = analyseFronts(graph, order);
  return {
    plan: planStorage({ fronts, size: totalWeight(graph), panels: cutIntoPanels(fronts) }, threadCount, storage),
    firstUnknown,
  };
}

/** Peak bytes of a factorisation and of solving `columns` right-hand sides at once, without the matrix. */
export function solverBytes(plan: FactorPlan, threadCount: number, columns: number): number {
  const sum = (lengths: readonly number[]): number => lengths.reduce((total, length) => total + length, 0);
  const entry = entryLength(plan);
  const window = plan.onDisk ? Math.min(WINDOW_LENGTH, plan.diskLength) : 0;
  const perThread = sum(plan.privateSlabLengths) + entry * PANEL_WIDTH * plan.largestFront + window + plan.size;
  // Single precision works on a copy of the solutions, and on one more vector.
  const vectors = 2 * plan.size * columns + (entry === 1 ? plan.size * (columns + 1) : 0) + 10 * plan.size;
  const passed = entry * (columns + 1) * plan.passedAt.at(-1)!;
  return 8 * (sum(plan.slabLengths) + threadCount * perThread + vectors + passed + plan.fronts.rowInParent.length);
}
