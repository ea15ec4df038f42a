// AssemblyScript: the product of sparse/block-product.ts. Addresses are in bytes, and an unknown has four complex doubles.
import { times } from './complex';

function subtract(at: usize, value: v128): void {
  v128.store(at, f64x2.sub(v128.load(at), value));
}

/** Y ← Y − A X, for the entries that a symmetric matrix stores in the rows [from, to) and their mirror images. */
export function subtractRows(
  from: i32,
  to: i32,
  starts: usize,
  columns: usize,
  values: usize,
  x: usize,
  y: usize,
): void {
  for (let row = from; row < to; row++, starts += 4) {
    const own = <usize>row * 64;
    const x0 = v128.load(x + own);
    const x1 = v128.load(x + own, 16);
    const x2 = v128.load(x + own, 32);
    const x3 = v128.load(x + own, 48);
    const zero = f64x2.splat(0);
    // prettier-ignore
    let sum0 = zero, sum1 = zero, sum2 = zero, sum3 = zero;
    for (let left = load<i32>(starts, 4) - load<i32>(starts); left > 0; left--, columns += 4, values += 16) {
      const other = <usize>load<i32>(columns) * 64;
      const re = v128.load64_splat(values);
      const im = f64x2.mul(v128.load64_splat(values, 8), f64x2(-1, 1));
      sum0 = f64x2.add(sum0, times(v128.load(x + other), re, im));
      sum1 = f64x2.add(sum1, times(v128.load(x + other, 16), re, im));
      sum2 = f64x2.add(sum2, times(v128.load(x + other, 32), re, im));
      sum3 = f64x2.add(sum3, times(v128.load(x + other, 48), re, im));
      if (other === own) continue;
      subtract(y + other, times(x0, re, im));
      subtract(y + other + 16, times(x1, re, im));
      subtract(y + other + 32, times(x2, re, im));
      subtract(y + other + 48, times(x3, re, im));
    }
    subtract(y + own, sum0);
    subtract(y + own + 16, sum1);
    subtract(y + own + 32, sum2);
    subtract(y + own + 48, sum3);
  }
}
