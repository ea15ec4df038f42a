import type { Disk } from './disk.ts';
import type { Kernels } from './kernels/kernels.ts';

/** What a task knows of the thread that runs it. */
export interface ThreadContext {
  readonly thread: number;
  readonly threadCount: number;
  readonly kernels: Kernels;
  readonly disk: Disk;
  /** The next of 0, 1, 2...: each number goes to one thread, in order. */
  claim(): number;
  /** Adds a share of the task, between 0 and 1, to its progress. */
  advance(share: number): void;
}

/**
 * Work that every thread of a pool runs at once. Its input is cloned for each thread, so it is plain data, with
 * large arrays and all outputs in shared memory.
 */
export interface Task<Input, Output> {
  readonly name: string;
  readonly run: (input: Input, context: ThreadContext) => Output;
}

export type OnProgress = (fraction: number) => void;

export interface ThreadPool {
  readonly threadCount: number;
  readonly disk: Disk;
  /** Shared zeros, for the largest arrays: the pool may know how to get faster memory. */
  allocate(length: number): Float64Array;
  /** Resolves to each thread's output. One task runs at a time. */
  run<Input, Output>(task: Task<Input, Output>, input: Input, onProgress?: OnProgress): Promise<Output[]>;
}

const tasks = new Map<string, Task<never, unknown>>();

/** Call at the top level of a module, so that a worker that imports the module knows the task by its name. */
export function defineTask<Input, Output>(name: string, run: Task<Input, Output>['run']): Task<Input, Output> {
  const task = { name, run };
  tasks.set(name, task);
  return task;
}

export function taskNamed(name: string): Task<never, unknown> {
  const task = tasks.get(name);
  if (!task) throw new Error(`This worker has no task named ${name}`);
  return task;
}

const lackDisk = (): never => {
  throw new Error('This pool has no disk');
};
const NO_DISK: Disk = { create: lackDisk, write: lackDisk, read: lackDisk, remove: lackDisk };

/** Runs tasks on the calling thread. */
export function inlinePool(kernels: Kernels, disk = NO_DISK): ThreadPool {
  return {
    threadCount: 1,
    disk,
    allocate: sharedDoubles,
    run: (task, input, onProgress) => {
      let [claimed, done] = [0, 0];
      const advance = (share: number): void => onProgress?.((done += share));
      return Promise.resolve([
        task.run(input, { thread: 0, threadCount: 1, kernels, disk, claim: () => claimed++, advance }),
      ]);
    },
  };
}

/** This thread's even share of 0 .. count, as [from, to). */
export function shareOf(count: number, { thread, threadCount }: ThreadContext): [number, number] {
  return [Math.floor((count * thread) / threadCount), Math.floor((count * (thread + 1)) / threadCount)];
}

/** Raises a counter that other threads may be waiting on. */
export function signal(counters: Int32Array, index: number): void {
  Atomics.add(counters, index, 1);
  Atomics.notify(counters, index);
}

export function waitUntil(counters: Int32Array, index: number, least: number): void {
  for (let seen; (seen = Atomics.load(counters, index)) < least;) Atomics.wait(counters, index, seen);
}

export const sharedDoubles = (length: number): Float64Array => new Float64Array(new SharedArrayBuffer(8 * length));

export const sharedIntegers = (length: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * length));

export function shareIntegers(values: ArrayLike<number>): Int32Array {
  const shared = sharedIntegers(values.length);
  shared.set(values);
  return shared;
}

/** Electron refuses a buffer of 2 GiB, so no array of doubles is planned longer than this. */
export const LONGEST_ARRAY = 2 ** 28 - 2 ** 19;
