import { defineTask } from '../threads.ts';
import { measureGemmRate, type Precision } from './kernels.ts';

/** The rate of a large product on each thread, while all of them multiply. */
export const gemmRates = defineTask('gemmRates', (precision: Precision, { kernels }): number =>
  measureGemmRate(kernels, 1024, precision),
);
