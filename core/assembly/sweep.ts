// AssemblyScript: the sweeps of numerics/preconditioners/rows.ts in SIMD, with one complex number in each register.
// Arrays are given by their addresses. The real and the imaginary parts of the entries have sums of their own, so that
// the inner loops shuffle nothing.

function finish(y: usize, base: usize, keep: v128, byReal: v128, byImaginary: v128): void {
  const turned = f64x2.mul(v128.shuffle<f64>(byImaginary, byImaginary, 1, 0), f64x2(-1, 1));
  v128.store(y, f64x2.add(f64x2.add(f64x2.mul(keep, v128.load(base)), byReal), turned));
}

// prettier-ignore
export function sweepOne(
  rowStart: usize, column: usize, values: usize,
  from: i32, to: i32, step: i32, keep: f64, base: usize, x: usize, y: usize,
): void {
  const kept = f64x2.splat(keep);
  for (let row = from; row !== to; row += step) {
    const first = <usize>load<i32>(rowStart + (<usize>row << 2));
    const end = column + (<usize>load<i32>(rowStart + (<usize>row << 2), 4) << 2);
    let a0 = f64x2.splat(0), b0 = a0;
    for (let p = column + (first << 2), q = values + (first << 4); p < end; p += 4, q += 16) {
      const re = v128.load64_splat(q), im = v128.load64_splat(q, 8), i = x + (<usize>load<i32>(p) << 4);
      const x0 = v128.load(i);
      a0 = f64x2.add(a0, f64x2.mul(re, x0)); b0 = f64x2.add(b0, f64x2.mul(im, x0));
    }
    const at = <usize>row << 4;
    finish(y + at, base + at, kept, a0, b0);
  }
}

// prettier-ignore
export function sweepTwo(
  rowStart: usize, column: usize, values: usize,
  from: i32, to: i32, step: i32, keep: f64, base: usize, x: usize, y: usize,
): void {
  const kept = f64x2.splat(keep);
  for (let row = from; row !== to; row += step) {
    const first = <usize>load<i32>(rowStart + (<usize>row << 2));
    const end = column + (<usize>load<i32>(rowStart + (<usize>row << 2), 4) << 2);
    let a0 = f64x2.splat(0), b0 = a0, a1 = a0, b1 = a0;
    for (let p = column + (first << 2), q = values + (first << 4); p < end; p += 4, q += 16) {
      const re = v128.load64_splat(q), im = v128.load64_splat(q, 8), i = x + (<usize>load<i32>(p) << 5);
      const x0 = v128.load(i), x1 = v128.load(i, 16);
      a0 = f64x2.add(a0, f64x2.mul(re, x0)); b0 = f64x2.add(b0, f64x2.mul(im, x0));
      a1 = f64x2.add(a1, f64x2.mul(re, x1)); b1 = f64x2.add(b1, f64x2.mul(im, x1));
    }
    const at = <usize>row << 5;
    finish(y + at, base + at, kept, a0, b0);
    finish(y + at + 16, base + at + 16, kept, a1, b1);
  }
}

// prettier-ignore
export function sweepFour(
  rowStart: usize, column: usize, values: usize,
  from: i32, to: i32, step: i32, keep: f64, base: usize, x: usize, y: usize,
): void {
  const kept = f64x2.splat(keep);
  for (let row = from; row !== to; row += step) {
    const first = <usize>load<i32>(rowStart + (<usize>row << 2));
    const end = column + (<usize>load<i32>(rowStart + (<usize>row << 2), 4) << 2);
    let a0 = f64x2.splat(0), b0 = a0, a1 = a0, b1 = a0, a2 = a0, b2 = a0, a3 = a0, b3 = a0;
    for (let p = column + (first << 2), q = values + (first << 4); p < end; p += 4, q += 16) {
      const re = v128.load64_splat(q), im = v128.load64_splat(q, 8), i = x + (<usize>load<i32>(p) << 6);
      const x0 = v128.load(i), x1 = v128.load(i, 16), x2 = v128.load(i, 32), x3 = v128.load(i, 48);
      a0 = f64x2.add(a0, f64x2.mul(re, x0)); b0 = f64x2.add(b0, f64x2.mul(im, x0));
      a1 = f64x2.add(a1, f64x2.mul(re, x1)); b1 = f64x2.add(b1, f64x2.mul(im, x1));
      a2 = f64x2.add(a2, f64x2.mul(re, x2)); b2 = f64x2.add(b2, f64x2.mul(im, x2));
      a3 = f64x2.add(a3, f64x2.mul(re, x3)); b3 = f64x2.add(b3, f64x2.mul(im, x3));
    }
    const at = <usize>row << 6;
    finish(y + at, base + at, kept, a0, b0);
    finish(y + at + 16, base + at + 16, kept, a1, b1);
    finish(y + at + 32, base + at + 32, kept, a2, b2);
    finish(y + at + 48, base + at + 48, kept, a3, b3);
  }
}
