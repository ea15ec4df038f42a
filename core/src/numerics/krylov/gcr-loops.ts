// The vector loops of GCR. Each takes `length` doubles of its arrays; a pair holds v, and from `length` on s.

/** sums ← aᴴ b. */
export function dot(length: number, a: Float64Array, b: Float64Array, sums: Float64Array): void {
  let re = 0;
  let im = 0;
  for (let at = 0; at < length; at += 2) {
    const aRe = a[at];
    const aIm = a[at + 1];
    re += aRe * b[at] + aIm * b[at + 1];
    im += aRe * b[at + 1] - aIm * b[at];
  }
  sums[0] = re;
  sums[1] = im;
}

/**
 * One step of modified Gram-Schmidt, in a single pass: pair ← pair − α old, where α comes in `sums`; and then
 * sums ← nextᴴ v, which is the α of the step after.
 */
export function subtractAndDot(
  length: number,
  old: Float64Array,
  pair: Float64Array,
  next: Float64Array,
  sums: Float64Array,
): void {
  const aRe = sums[0];
  const aIm = sums[1];
  let re = 0;
  let im = 0;
  for (let v = 0, s = length; v < length; v += 2, s += 2) {
    const oldRe = old[v];
    const oldIm = old[v + 1];
    const vRe = pair[v] - (aRe * oldRe - aIm * oldIm);
    const vIm = pair[v + 1] - (aRe * oldIm + aIm * oldRe);
    pair[v] = vRe;
    pair[v + 1] = vIm;
    const nextRe = next[v];
    const nextIm = next[v + 1];
    re += nextRe * vRe + nextIm * vIm;
    im += nextRe * vIm - nextIm * vRe;
    const sRe = old[s];
    const sIm = old[s + 1];
    pair[s] -= aRe * sRe - aIm * sIm;
    pair[s + 1] -= aRe * sIm + aIm * sRe;
  }
  sums[0] = re;
  sums[1] = im;
}

/** Scales the pair, and then x ← x + β s and r ← r − β v, where β comes in `sums`; sums ← ‖r‖². */
export function descend(
  length: number,
  pair: Float64Array,
  scale: number,
  x: Float64Array,
  r: Float64Array,
  sums: Float64Array,
): void {
  const bRe = sums[0];
  const bIm = sums[1];
  let square = 0;
  for (let v = 0, s = length; v < length; v += 2, s += 2) {
    const vRe = (pair[v] *= scale);
    const vIm = (pair[v + 1] *= scale);
    const sRe = (pair[s] *= scale);
    const sIm = (pair[s + 1] *= scale);
    x[v] += bRe * sRe - bIm * sIm;
    x[v + 1] += bRe * sIm + bIm * sRe;
    const rRe = (r[v] -= bRe * vRe - bIm * vIm);
    const rIm = (r[v + 1] -= bRe * vIm + bIm * vRe);
    square += rRe * rRe + rIm * rIm;
  }
  sums[0] = square;
  sums[1] = 0;
}

/** Copies `entries` complex numbers between arrays in which they lie so many doubles apart. */
export function copyStrided(
  entries: number,
  from: Float64Array,
  fromStep: number,
  to: Float64Array,
  toStep: number,
): void {
  for (let i = 0, source = 0, target = 0; i < entries; i++, source += fromStep, target += toStep) {
    to[target] = from[source];
    to[target + 1] = from[source + 1];
  }
}
