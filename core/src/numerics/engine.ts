import type { Ordering } from './sparse/graph.ts';
import type { ThreadPool } from './threads.ts';

export type Backend = 'native' | 'embedded';

/** The machine as a method sees it. */
export interface Engine {
  readonly backend: Backend;
  /** The libraries behind the back end, for people. */
  readonly libraries: string;
  readonly pool: ThreadPool;
  readonly ordering: Ordering;
  /** Floating-point operations a second of one thread's dense product. */
  readonly gemmRate: number;
  /** Bytes that a study may use. */
  readonly memoryLimit: number;
  /** Bytes that are free for scratch files. */
  readonly diskLimit: number;
  /** Where they go, and why none can be made there, such as `does not exist`. */
  readonly scratch?: { readonly folder: string; readonly fault?: string };
  /** A sentence on how to get more, where the machine has it. */
  readonly memoryAdvice?: string;
  /** Gives back the memory of a study that has ended. */
  releaseMemory(): Promise<void>;
}
