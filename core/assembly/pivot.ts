// AssemblyScript: the arithmetic of direct/pivot-block.ts, on its rows of complex doubles. Addresses are in bytes.
import { times } from './complex';

/**
 * Multiplies the pivot's row by a root, and takes it off the rows below. Of each row, only G's part up to `filled`
 * and the block's from the row's own diagonal up to `end` are worked on. The pivot is at `pivot`.
 */
export function eliminate(
  row: usize,
  filled: usize,
  pivot: usize,
  end: usize,
  rowBytes: usize,
  rootRe: f64,
  rootIm: f64,
): void {
  scale(row, filled, rootRe, rootIm);
  scale(pivot, end, rootRe, rootIm);
  for (let at = pivot + 16, shift = rowBytes; at < end; at += 16, shift += rowBytes) {
    const re = v128.load64_splat(at);
    const im = f64x2.mul(v128.load64_splat(at, 8), f64x2(-1, 1));
    subtractMultiple(row, filled, shift, re, im);
    subtractMultiple(at, end, shift, re, im);
  }
}

function scale(from: usize, to: usize, re: f64, im: f64): void {
  for (let at = from; at < to; at += 16) v128.store(at, times(v128.load(at), f64x2.splat(re), f64x2(-im, im)));
}

function subtractMultiple(from: usize, to: usize, shift: usize, re: v128, im: v128): void {
  for (let at = from; at < to; at += 16)
    v128.store(at + shift, f64x2.sub(v128.load(at + shift), times(v128.load(at), re, im)));
}
