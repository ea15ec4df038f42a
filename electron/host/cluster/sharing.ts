// How studies are dealt out to tasks, and what a task asks for. A study is rows and columns here, whatever they stand for.
import { formatBytes, InputError, plural } from '@edgewave/core/messages';
import type { ClusterOptions, Resources, TaskStatus } from './options.ts';
import type { Share } from './record.ts';
import type { Capacity } from './slurm.ts';

export interface Work {
  readonly study: string;
  /** Each row has a costly start, which every task that has some of its columns repeats. */
  readonly rows: number;
  readonly columns: number;
  readonly bytes: number;
  readonly seconds: number;
}

const MEBIBYTE = 2 ** 20;
export const [USUAL_THREADS, USUAL_MOST_TASKS] = [4, 100];
/** The estimate of memory holds within a quarter. That of time is of another machine, so it gets more room. */
const [MEMORY_MARGIN, SPARE_MEBIBYTES, TIME_MARGIN, SPARE_MINUTES] = [1.25, 256, 3, 10];
/** For nodes of unknown size, where each task plans again for what it finds. */
const AMPLE_BYTES = 2 ** 40;
const [MEMORY_GROWTH, TIME_GROWTH] = [1.5, 2];

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export const rowsIn = (works: readonly Work[]): number => sum(works.map(({ rows }) => rows));

/** The shares of each task. There are fewer than `wanted` only where the studies have fewer points. */
export function dealOut(works: readonly Work[], wanted: number): Share[][] {
  const counts = works.map(({ rows }) => Math.min(rows, wanted));
  while (sum(counts) < wanted) {
    const loads = works.map(({ rows, columns, seconds }, i) => (counts[i] < rows * columns ? seconds / counts[i] : -1));
    if (Math.max(...loads) < 0) break;
    counts[loads.indexOf(Math.max(...loads))]++;
  }
  const shares = works.flatMap(({ study, rows, seconds }, i) =>
    Array.from({ length: counts[i] }, (_, index) => ({
      study,
      index,
      count: counts[i],
      seconds: (seconds * Math.ceil(rows / counts[i])) / rows,
    })),
  );
  const tasks = Array.from({ length: Math.min(wanted, shares.length) }, (): Share[] => []);
  shares.forEach((share, i) => tasks[i % tasks.length].push(share));
  return tasks;
}

export function requireCapacity({ threads = 1, memory = 0 }: ClusterOptions, capacity: Capacity): void {
  const remedy = 'Ask for less, or choose another partition.';
  if (threads > capacity.processors)
    throw new InputError(`the partition's nodes have ${plural(capacity.processors, 'processor')}`, { remedy });
  if (capacity.mebibytes && 1024 * memory > capacity.mebibytes)
    throw new InputError(`the partition's nodes have ${formatBytes(capacity.mebibytes * MEBIBYTE)}`, { remedy });
}

/** The bytes that a study may be planned for, with the margin still within a node. */
export const memoryToPlanFor = ({ memory }: ClusterOptions, { mebibytes }: Capacity): number =>
  memory ? memory * 2 ** 30 : mebibytes ? (mebibytes * MEBIBYTE) / MEMORY_MARGIN : AMPLE_BYTES;

/** The solver plans for no more than the task is given. */
function withOptions(usual: Resources, options: ClusterOptions, capacity: Capacity): Resources {
  const { memory, minutes } = options;
  const mebibytes = memory ? 1024 * memory : usual.mebibytes;
  return {
    threads: options.threads ?? usual.threads,
    minutes: Math.ceil(minutes ?? Math.min(usual.minutes, capacity.minutes)),
    mebibytes: mebibytes && capacity.mebibytes && Math.ceil(Math.min(mebibytes, capacity.mebibytes)),
    memoryLimit: memory ? memory * 2 ** 30 : usual.memoryLimit,
    partition: options.partition ?? usual.partition,
    account: options.account ?? usual.account,
    atOnce: options.atOnce ?? usual.atOnce,
  };
}

export function firstResources(
  works: readonly Work[],
  tasks: readonly (readonly Share[])[],
  options: ClusterOptions & { readonly threads: number },
  capacity: Capacity,
): Resources {
  const seconds = tasks.reduce((most, shares) => Math.max(most, sum(shares.map(({ seconds }) => seconds))), 0);
  const mebibytes = (MEMORY_MARGIN * Math.max(...works.map(({ bytes }) => bytes))) / MEBIBYTE + SPARE_MEBIBYTES;
  const memoryLimit = capacity.mebibytes && Math.min(mebibytes * MEBIBYTE, memoryToPlanFor(options, capacity));
  const minutes = (TIME_MARGIN * seconds) / 60 + SPARE_MINUTES;
  return withOptions({ threads: options.threads, minutes, mebibytes, memoryLimit }, options, capacity);
}

/** More of what ran out. The solver's own limit stays, or it would fill the new memory too. */
export function retryResources(
  before: Resources,
  tasks: readonly Pick<TaskStatus, 'state'>[],
  options: ClusterOptions,
  capacity: Capacity,
): Resources {
  const growth = (state: TaskStatus['state'], factor: number): number =>
    tasks.some((task) => task.state === state) ? factor : 1;
  const minutes = before.minutes * growth('timed-out', TIME_GROWTH);
  const mebibytes = before.mebibytes && before.mebibytes * growth('out-of-memory', MEMORY_GROWTH);
  return withOptions({ ...before, minutes, mebibytes }, options, capacity);
}
