import { basename } from 'node:path';
import { plainAdder } from '../numerics/kernels/add.ts';
import { embeddedKernels } from '../numerics/kernels/embedded.ts';
import { view, type Gemm, type Kernels, type MatrixView, type Reals } from '../numerics/kernels/kernels.ts';
import { seededRandom } from '../numerics/random.ts';
import { addressOf, firstUsable, type CFunction, type SharedLibrary } from './shared-library.ts';

const CANDIDATES = {
  linux: ['libopenblas.so.0', 'libopenblas.so', 'libmkl_rt.so.2', 'libmkl_rt.so'],
  darwin: ['/System/Library/Frameworks/Accelerate.framework/Accelerate'],
  win32: ['libopenblas.dll', 'openblas.dll', 'mkl_rt.2.dll'],
};

const COLUMN_MAJOR = 102;
const transposition = (letter: string): number => (letter === 'N' ? 111 : 112);

function gemmOf(cblas: CFunction, scalar: (value: number, slot: number) => unknown): Gemm<Reals> {
  const start = ({ data, offset }: MatrixView<Reals>): Reals => data.subarray(offset);
  return (op, m, n, k, alpha, A, B, beta, C) => {
    // prettier-ignore
    cblas(COLUMN_MAJOR, transposition(op[0]), transposition(op[1]), m, n, k,
      scalar(alpha, 0), start(A), A.stride, start(B), B.stride, scalar(beta, 1), start(C), C.stride);
  };
}

/** A call costs as much as adding this many numbers in JavaScript. */
const LEAST_AXPY = 64;

function adderOf(saxpy: CFunction, daxpy: CFunction): Kernels['adder'] {
  return (from, to) => {
    const [plain, bytes] = [plainAdder(from, to), to.BYTES_PER_ELEMENT];
    const axpy = bytes === 4 ? saxpy : daxpy;
    const [x, y] = [Number(addressOf(from)), Number(addressOf(to))];
    return (length, source, target) => {
      if (length < LEAST_AXPY) return plain(length, source, target);
      if (!(source >= 0 && target >= 0 && source + length <= from.length && target + length <= to.length))
        throw new RangeError('A sum reaches beyond its arrays');
      axpy(length, 1, x + bytes * source, 1, y + bytes * target, 1);
    };
  };
}

/** Some builds of OpenBLAS choose kernels that give wrong products on processors newer than they are. */
function multipliesCorrectly(kernels: Kernels): boolean {
  const size = 75;
  const random = seededRandom(1);
  const reference = embeddedKernels();
  return (['complexGemm', 'realGemm', 'singleGemm'] as const).every((gemm) => {
    const [Data, tolerance] = gemm === 'singleGemm' ? [Float32Array, 1e-3] : [Float64Array, 1e-10];
    const [A, B, difference] = [0, 1, 2].map(() => view(new Data(2 * size * size), 0, size));
    for (const { data } of [A, B]) for (let i = 0; i < data.length; i++) data[i] = random();
    (kernels[gemm] as Gemm<Reals>)('NT', size, size, size, 1, A, B, 0, difference);
    (reference[gemm] as Gemm<Reals>)('NT', size, size, size, -1, A, B, 1, difference);
    return difference.data.every((value) => Math.abs(value) < tolerance);
  });
}

function kernelsOf(library: SharedLibrary): Kernels | undefined {
  const prototype = (name: string, scalar: string): string =>
    `void ${name}(int, int, int, int, int, int, ${scalar}, void *, int, void *, int, ${scalar}, void *, int)`;
  const zgemm = library.find(prototype('cblas_zgemm', 'void *'));
  const dgemm = library.find(prototype('cblas_dgemm', 'double'));
  const cgemm = library.find(prototype('cblas_cgemm', 'void *'));
  const saxpy = library.find('void cblas_saxpy(int, float, uintptr_t, int, uintptr_t, int)');
  const daxpy = library.find('void cblas_daxpy(int, double, uintptr_t, int, uintptr_t, int)');
  if (!zgemm || !dgemm || !cgemm || !saxpy || !daxpy) return undefined;
  const configuration = library.find('const char *openblas_get_config()')?.() as string | undefined;
  // Our threads call at once, which a serial build of OpenBLAS does not survive, and must not start more.
  if (library.find('int openblas_get_parallel()')?.() === 0 || configuration?.includes('USE64BITINT')) return undefined;
  library.find('void openblas_set_num_threads(int)')?.(1);
  library.find('void MKL_Set_Num_Threads(int)')?.(1);

  const scalars = [0, 1].map(() => new Float64Array(new ArrayBuffer(16)));
  const singles = [0, 1].map(() => new Float32Array(new ArrayBuffer(8)));
  const kernels: Kernels = {
    name: configuration?.split(' ', 2).join(' ') ?? basename(library.path),
    complexGemm: gemmOf(zgemm, (value, slot) => scalars[slot].fill(value, 0, 1)),
    realGemm: gemmOf(dgemm, (value) => value),
    singleGemm: gemmOf(cgemm, (value, slot) => singles[slot].fill(value, 0, 1)),
    adder: adderOf(saxpy, daxpy),
  };
  return multipliesCorrectly(kernels) ? kernels : undefined;
}

/** The system's BLAS, where there is one that works. */
export const nativeKernels = (): Kernels | undefined => firstUsable('EDGEWAVE_BLAS', CANDIDATES, kernelsOf);
