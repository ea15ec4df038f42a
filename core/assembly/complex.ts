/** A complex double times a factor, whose real part is `re` twice and whose imaginary part is `im` as (−im, im). */
export function times(entry: v128, re: v128, im: v128): v128 {
  return f64x2.add(f64x2.mul(entry, re), f64x2.mul(v128.shuffle<f64>(entry, entry, 1, 0), im));
}
