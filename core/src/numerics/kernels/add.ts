import type { Add, Reals } from './kernels.ts';

// One loop for each precision: V8 runs a loop that has seen both at half the speed.
const addSingles =
  (from: Reals, to: Reals): Add =>
  (length, source, target) => {
    for (let i = 0; i < length; i++) to[target + i] += from[source + i];
  };

const addDoubles =
  (from: Reals, to: Reals): Add =>
  (length, source, target) => {
    for (let i = 0; i < length; i++) to[target + i] += from[source + i];
  };

export const plainAdder = (from: Reals, to: Reals): Add =>
  (to instanceof Float32Array ? addSingles : addDoubles)(from, to);
