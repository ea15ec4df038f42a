// AssemblyScript, compiled to WebAssembly SIMD by the build. kernels/embedded.ts describes the whole product.
// Addresses, steps and the distance between planes are in bytes.

/**
 * Repacks `count` × `depth` entries into strips of `lanes`, each laid out [depth][lane]. A strip's unused lanes get
 * stale numbers, which reach only entries of the product that nobody reads. With `plane` above zero the entries are
 * complex, and become three planes: re, im and re + im.
 */
export function pack(
  to: usize,
  plane: usize,
  lanes: i32,
  from: usize,
  count: i32,
  step: usize,
  depth: i32,
  depthStep: usize,
): void {
  for (let strip = 0; strip < count; strip += lanes) {
    for (let p = 0; p < depth; p++) {
      let source = from + <usize>strip * step + <usize>p * depthStep;
      for (let lane = 0; lane < lanes; lane += 2, source += 2 * step, to += 16) {
        const first = v128.load(source);
        const second = v128.load(source + step);
        const re = v128.shuffle<f64>(first, second, 0, 2);
        v128.store(to, re);
        if (plane === 0) continue;
        const im = v128.shuffle<f64>(first, second, 1, 3);
        v128.store(to + plane, im);
        v128.store(to + 2 * plane, f64x2.add(re, im));
      }
    }
  }
}

/** As `pack`, for complex entries in single precision. */
export function packSingle(
  to: usize,
  plane: usize,
  lanes: i32,
  from: usize,
  count: i32,
  step: usize,
  depth: i32,
  depthStep: usize,
): void {
  for (let strip = 0; strip < count; strip += lanes) {
    for (let p = 0; p < depth; p++) {
      let source = from + <usize>strip * step + <usize>p * depthStep;
      for (let lane = 0; lane < lanes; lane += 2, source += 2 * step, to += 8) {
        const first = v128.load64_zero(source);
        const second = v128.load64_zero(source + step);
        const parts = v128.shuffle<f32>(first, second, 0, 4, 1, 5);
        v128.store64_lane(to, parts, 0);
        v128.store64_lane(to + plane, parts, 1);
        v128.store64_lane(to + 2 * plane, f32x4.add(parts, v128.shuffle<f64>(parts, parts, 1, 0)), 0);
      }
    }
  }
}

export function multiply(rowStrips: i32, columnStrips: i32, depth: i32, a: usize, b: usize, c: usize): void {
  multiplyStrips<f64>(rowStrips, columnStrips, depth, a, b, c);
}

export function multiplySingle(rowStrips: i32, columnStrips: i32, depth: i32, a: usize, b: usize, c: usize): void {
  multiplyStrips<f32>(rowStrips, columnStrips, depth, a, b, c);
}

/** C ← A B for real matrices packed in strips of 64 bytes of rows, and of 2 columns. C is column-major, `rowStrips` high. */
function multiplyStrips<T>(rowStrips: i32, columnStrips: i32, depth: i32, a: usize, b: usize, c: usize): void {
  const height = <usize>rowStrips * 64;
  for (let i: usize = 0; i < <usize>rowStrips; i++) {
    for (let j: usize = 0; j < <usize>columnStrips; j++) {
      multiplyTile<T>(a + i * depth * 64, b + j * depth * 2 * sizeof<T>(), depth, c + 2 * j * height + 64 * i, height);
    }
  }
}

/** V8 holds all of a step's operands at once; this is the fastest tile whose sums still fit the registers of x64. */
function multiplyTile<T>(a: usize, b: usize, depth: i32, c: usize, height: usize): void {
  const zero = f64x2.splat(0);
  // prettier-ignore
  let left0 = zero, left1 = zero, left2 = zero, left3 = zero, right0 = zero, right1 = zero, right2 = zero, right3 = zero;
  const end = a + <usize>depth * 64;
  do {
    const a0 = v128.load(a);
    const a1 = v128.load(a, 16);
    const a2 = v128.load(a, 32);
    const a3 = v128.load(a, 48);
    const left = v128.load_splat<T>(b);
    left0 = v128.add<T>(left0, v128.mul<T>(a0, left));
    left1 = v128.add<T>(left1, v128.mul<T>(a1, left));
    left2 = v128.add<T>(left2, v128.mul<T>(a2, left));
    left3 = v128.add<T>(left3, v128.mul<T>(a3, left));
    const right = v128.load_splat<T>(b, sizeof<T>());
    right0 = v128.add<T>(right0, v128.mul<T>(a0, right));
    right1 = v128.add<T>(right1, v128.mul<T>(a1, right));
    right2 = v128.add<T>(right2, v128.mul<T>(a2, right));
    right3 = v128.add<T>(right3, v128.mul<T>(a3, right));
    a += 64;
    b += 2 * sizeof<T>();
  } while (a < end);
  storeColumn(c, left0, left1, left2, left3);
  storeColumn(c + height, right0, right1, right2, right3);
}

function storeColumn(address: usize, first: v128, second: v128, third: v128, fourth: v128): void {
  v128.store(address, first);
  v128.store(address, second, 16);
  v128.store(address, third, 32);
  v128.store(address, fourth, 48);
}

/** Adds alpha times the product, whose columns are `height` apart, to the m × n entries at `to`. */
export function accumulate(to: usize, plane: usize, m: i32, n: i32, alpha: f64, product: usize, height: usize): void {
  const factor = f64x2.splat(alpha);
  for (let j = 0; j < n; j++, product += height) {
    const end = product + <usize>m * 8;
    if (plane === 0) {
      for (let from = product; from < end; from += 8, to += 8) store<f64>(to, load<f64>(to) + alpha * load<f64>(from));
      continue;
    }
    for (let from = product; from < end; from += 8, to += 16) {
      const reals = load<f64>(from);
      const imaginaries = load<f64>(from + plane);
      const entry = f64x2(reals - imaginaries, load<f64>(from + 2 * plane) - reals - imaginaries);
      v128.store(to, f64x2.add(v128.load(to), f64x2.mul(factor, entry)));
    }
  }
}

/** As `accumulate`, for complex entries in single precision. */
export function accumulateSingle(
  to: usize,
  plane: usize,
  m: i32,
  n: i32,
  alpha: f32,
  product: usize,
  height: usize,
): void {
  const factor = f32x4.splat(alpha);
  for (let j = 0; j < n; j++, product += height, to += <usize>m * 8) {
    for (let i: usize = 0; i < <usize>m; i += 2) {
      const from = product + 4 * i;
      const reals = v128.load64_zero(from);
      const imaginaries = v128.load64_zero(from + plane);
      const im = f32x4.sub(f32x4.sub(v128.load64_zero(from + 2 * plane), reals), imaginaries);
      const entries = v128.shuffle<f32>(f32x4.sub(reals, imaginaries), im, 0, 4, 1, 5);
      const sum = f32x4.add(v128.load(to + 8 * i), f32x4.mul(factor, entries));
      if (i + 1 < <usize>m) v128.store(to + 8 * i, sum);
      else v128.store64_lane(to + 8 * i, sum, 0);
    }
  }
}
