import { parentPort, workerData } from 'node:worker_threads';
import { SolveError } from '../errors.ts';
import type { Backend } from '../numerics/engine.ts';
import { embeddedKernels } from '../numerics/kernels/embedded.ts';
import {
  sharedDoubles,
  sharedIntegers,
  taskNamed,
  type OnProgress,
  type Task,
  type ThreadContext,
  type ThreadPool,
} from '../numerics/threads.ts';
import { nativeKernels } from './blas.ts';
import { preferHugePages } from './huge-pages.ts';
import { ScratchDisk } from './scratch.ts';
import { startWorker, type StoppableWorker } from './stoppable.ts';

/** Slots of the counters that the threads share. Progress is counted in parts of `WHOLE`. */
const [CLAIMED, PROGRESS] = [0, 1];
const WHOLE = 2 ** 28;
const POLL_MILLISECONDS = 100;

interface Start {
  readonly backend: Backend;
  readonly thread: number;
  readonly threadCount: number;
  readonly counters: Int32Array;
}

/** Worker threads. When one fails or the pool is closed, all stop, and the task in hand is rejected. */
export class WorkerPool implements ThreadPool {
  readonly threadCount: number;
  readonly disk = new ScratchDisk();
  private readonly script: URL;
  private readonly backend: Backend;
  private readonly counters = sharedIntegers(2);
  private workers: StoppableWorker[] = [];
  private stopped: Promise<unknown> = Promise.resolve();
  private failure?: Error;
  private rejectTask?: (error: Error) => void;

  /** `script` is a module that imports the tasks and calls `serveTasks`. */
  constructor(script: URL, threadCount: number, backend: Backend) {
    this.script = script;
    this.threadCount = threadCount;
    this.backend = backend;
    this.start();
  }

  allocate(length: number): Float64Array {
    const array = sharedDoubles(length);
    if (this.backend === 'native') preferHugePages(array);
    return array;
  }

  async run<Input, Output>(task: Task<Input, Output>, input: Input, onProgress?: OnProgress): Promise<Output[]> {
    if (this.failure) throw this.failure;
    this.counters.fill(0);
    const report = (): void => onProgress?.(Math.min(1, Atomics.load(this.counters, PROGRESS) / WHOLE));
    const timer = setInterval(report, POLL_MILLISECONDS);
    try {
      return await new Promise((resolve, reject) => {
        this.rejectTask = reject;
        const answers = this.workers.map(
          ({ worker }) => new Promise<Output>((answer) => worker.once('message', answer)),
        );
        for (const { worker } of this.workers) worker.postMessage({ name: task.name, input });
        void Promise.all(answers).then(resolve);
      });
    } finally {
      clearInterval(timer);
    }
  }

  async close(reason = new Error('The thread pool is closed')): Promise<void> {
    this.failure ??= reason;
    this.rejectTask?.(this.failure);
    await this.stop();
  }

  /** New threads hold none of the shared memory that the old ones were sent. */
  async restart(): Promise<void> {
    await this.stop();
    if (!this.failure) this.start();
  }

  private start(): void {
    const { backend, threadCount, counters } = this;
    const fail = (cause: string): void => {
      const remedy = 'If memory ran out, close other programs or solve a smaller model.';
      void this.close(new SolveError(`a solver thread stopped (${cause})`, { remedy }));
    };
    this.workers = Array.from({ length: threadCount }, (_, thread) =>
      startWorker(this.script, { backend, thread, threadCount, counters } satisfies Start),
    );
    for (const member of this.workers) {
      member.worker.on('error', ({ message, problem, fault }: Error & Partial<SolveError>) =>
        problem === undefined ? fail(message) : void this.close(new SolveError(problem, fault)),
      );
      member.worker.on('exit', (status) => this.workers.includes(member) && fail(`exit status ${status}`));
    }
  }

  /** Several threads may fail at once, so every call waits for the same end. */
  private stop(): Promise<unknown> {
    const leaving = this.workers.splice(0);
    return (this.stopped = Promise.all([this.stopped, ...leaving.map(({ stop }) => stop())]).then(() =>
      this.disk.removeAll(),
    ));
  }
}

/** The body of a pool's worker. */
export function serveTasks(): void {
  const { backend, thread, threadCount, counters } = workerData as Start;
  const kernels = backend === 'native' ? nativeKernels() : embeddedKernels();
  if (!kernels) throw new Error('BLAS did not load');
  const context: ThreadContext = {
    thread,
    threadCount,
    kernels,
    disk: new ScratchDisk(),
    claim: () => Atomics.add(counters, CLAIMED, 1),
    advance: (share) => void Atomics.add(counters, PROGRESS, Math.round(share * WHOLE)),
  };
  parentPort!.on('message', ({ name, input }: { name: string; input: never }) => {
    parentPort!.postMessage(taskNamed(name).run(input, context));
  });
}
