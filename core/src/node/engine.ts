import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { InputError } from '../errors.ts';
import type { Backend, Engine } from '../numerics/engine.ts';
import { embeddedKernels } from '../numerics/kernels/embedded.ts';
import { measureGemmRate } from '../numerics/kernels/kernels.ts';
import { alongFaces } from '../numerics/ordering/cells/dissection.ts';
import { nestedDissection } from '../numerics/ordering/dissection.ts';
import { nativeKernels } from './blas.ts';
import { metisOrdering } from './metis.ts';
import { surveyScratch } from './scratch.ts';
import { WorkerPool } from './worker-pool.ts';

export interface EngineOptions {
  /** By default native where a BLAS is found, and embedded elsewhere. */
  readonly backend?: Backend;
  /** By default one for each processor. */
  readonly threads?: number;
  /** Bytes; by default what is free now. */
  readonly memoryLimit?: number;
}

/** A little under what Electron lets all the typed arrays of a process hold. */
const PROCESS_LIMIT = process.versions.electron ? (process.platform === 'win32' ? 7 : 15) * 2 ** 30 : Infinity;

/** V8 does not weigh shared memory when it decides to collect, so gigabytes of factors would outlive their study. */
function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
}

function startEngine(workerScript: URL, options: EngineOptions): Engine & { pool: WorkerPool } {
  const native = options.backend === 'embedded' ? undefined : nativeKernels();
  if (!native && options.backend === 'native') {
    throw new InputError('the native back end found no working OpenBLAS, MKL or Accelerate', {
      remedy:
        'Install one (Debian: libopenblas0-pthread), set EDGEWAVE_BLAS to its path, or use the embedded back end.',
    });
  }
  const backend = native ? 'native' : 'embedded';
  const kernels = native ?? embeddedKernels();
  const metis = native && metisOrdering();
  const memory = options.memoryLimit ?? process.availableMemory() + process.memoryUsage.rss();
  const pool = new WorkerPool(workerScript, options.threads ?? availableParallelism(), backend);
  return {
    backend,
    libraries: `${kernels.name}, ${metis ? 'METIS' : 'built-in ordering'}`,
    ordering: alongFaces(metis ?? nestedDissection),
    gemmRate: measureGemmRate(kernels, 160),
    memoryLimit: Math.min(memory, PROCESS_LIMIT),
    ...surveyScratch(),
    memoryAdvice:
      memory > PROCESS_LIMIT ? 'A window can use no more, but "edgewave serve" and "edgewave solve" can.' : undefined,
    pool,
    async releaseMemory() {
      await pool.restart();
      collectGarbage();
    },
  };
}

/** Lends an engine to `action`, and stops its threads afterwards. `workerScript` is the build of thread.ts. */
export async function withEngine<T>(
  workerScript: URL,
  options: EngineOptions,
  action: (engine: Engine) => Promise<T>,
): Promise<T> {
  const engine = startEngine(workerScript, options);
  try {
    return await action(engine);
  } finally {
    await engine.pool.close();
    collectGarbage();
  }
}
