import { WASM_BYTES } from '../kernels/generated/pivot.ts';
import type { MatrixView, Reals } from '../kernels/kernels.ts';
import { PANEL_WIDTH } from './plan.ts';

/** A diagonal entry serves as pivot when it is at least this share of the largest entry below it. */
const PIVOT_THRESHOLD = 0.3;
/** In the equilibrated matrix, a smaller pivot is rounding noise. It is raised, and refinement makes up for it. */
const SMALLEST_PIVOT = 1e-15;
const RAISED_PIVOT = 1e-8;

/** Padded, since rows a power of two apart would share their cache sets. */
const rowLengthFor = (w: number): number => 4 * w + 24;

const memory = new WebAssembly.Memory({ initial: Math.ceil((8 * PANEL_WIDTH * rowLengthFor(PANEL_WIDTH)) / 65536) });

/** Row i holds row i of G in its first w entries, and row i of the block in the next w. */
const work = new Float64Array(memory.buffer);

/** See core/assembly/pivot.ts. */
const { eliminate } = new WebAssembly.Instance(new WebAssembly.Module(WASM_BYTES), { env: { memory } })
  .exports as Record<'eliminate', (...args: number[]) => void>;

const magnitude = (at: number): number => Math.abs(work[at]) + Math.abs(work[at + 1]);

/** Mixes rows p and q, and columns p and q of the block, by the reflection [c s; s −c]. */
function reflect(w: number, k: number, p: number, q: number, c: number, s: number): void {
  const rowLength = rowLengthFor(w);
  const mix = (a: number, b: number): void => {
    const held = work[a];
    work[a] = c * held + s * work[b];
    work[b] = s * held - c * work[b];
  };
  for (let j = 0; j < 4 * w; j++) mix(rowLength * p + j, rowLength * q + j);
  for (let i = k; i < w; i++) {
    for (let part = 0; part < 2; part++) mix(rowLength * i + 2 * (w + p) + part, rowLength * i + 2 * (w + q) + part);
  }
}

/**
 * Brings a large entry to (k, k). Where two small diagonal entries share a
 * large one, the case of a 2 × 2 pivot, turning the pair by 45° puts the large entry on the diagonal.
 */
function choosePivot(w: number, k: number): void {
  const at = (i: number, j: number): number => rowLengthFor(w) * i + 2 * (w + j);
  let partner = k;
  let largest = 0;
  for (let j = k + 1; j < w; j++) {
    if (magnitude(at(k, j)) <= largest) continue;
    largest = magnitude(at(k, j));
    partner = j;
  }
  if (magnitude(at(k, k)) >= PIVOT_THRESHOLD * largest) return;
  for (let i = k + 1; i < w; i++) {
    for (let j = k; j < i; j++) {
      work[at(i, j)] = work[at(j, i)];
      work[at(i, j) + 1] = work[at(j, i) + 1];
    }
  }
  // Rook search: on to an entry that is the largest of both its rows, unless a good diagonal entry turns up.
  for (let row = k; ;) {
    let next = row;
    for (let j = k; j < w; j++) if (j !== partner && magnitude(at(partner, j)) > magnitude(at(partner, next))) next = j;
    if (magnitude(at(partner, partner)) >= PIVOT_THRESHOLD * magnitude(at(partner, next))) break;
    if (next === row) {
      reflect(w, k, partner, row, Math.SQRT1_2, Math.SQRT1_2);
      break;
    }
    [row, partner] = [partner, next];
  }
  if (partner !== k) reflect(w, k, k, partner, 0, 1);
}

/**
 * For the symmetric w × w block whose lower triangle is in A, writes the G with G A Gᵀ = I. With P A Pᵀ = L D Lᵀ this
 * is D^(−1/2) L⁻¹ P: pivoting and D are folded into one dense matrix, so that all else is a plain product.
 * `scale[first + i]` equilibrates row i.
 */
export function invertPivotBlock(
  w: number,
  A: MatrixView<Reals>,
  scale: Float64Array,
  first: number,
  G: MatrixView<Reals>,
): void {
  const rowLength = rowLengthFor(w);
  work.fill(0, 0, w * rowLength);
  for (let i = 0; i < w; i++) {
    work[i * rowLength + 2 * i] = scale[first + i];
    for (let j = i; j < w; j++) {
      const factor = scale[first + i] * scale[first + j];
      work[i * rowLength + 2 * (w + j)] = factor * A.data[A.offset + 2 * (i * A.stride + j)];
      work[i * rowLength + 2 * (w + j) + 1] = factor * A.data[A.offset + 2 * (i * A.stride + j) + 1];
    }
  }
  for (let k = 0; k < w; k++) {
    choosePivot(w, k);
    const pivotRow = k * rowLength;
    // Without pivoting G is triangular, and the zeros at the end of its row need no work.
    let filled = 2 * w;
    while (filled > 2 && magnitude(pivotRow + filled - 2) === 0) filled -= 2;
    const pivot = pivotRow + 2 * (w + k);
    if (magnitude(pivot) < SMALLEST_PIVOT) work[pivot] = RAISED_PIVOT;

    const angle = -Math.atan2(work[pivot + 1], work[pivot]) / 2;
    const size = (work[pivot] ** 2 + work[pivot + 1] ** 2) ** -0.25;
    // prettier-ignore
    eliminate(8 * pivotRow, 8 * (pivotRow + filled), 8 * pivot, 8 * (pivotRow + 4 * w), 8 * rowLength,
      size * Math.cos(angle), size * Math.sin(angle));
  }
  for (let j = 0; j < w; j++) {
    for (let k = 0, to = G.offset + 2 * j * G.stride; k < w; k++, to += 2) {
      G.data[to] = work[k * rowLength + 2 * j];
      G.data[to + 1] = work[k * rowLength + 2 * j + 1];
    }
  }
}
