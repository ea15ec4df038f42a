import { ElementBasis } from '../../fem/element-basis.ts';
import type { Patch } from '../../fem/patch.ts';
import { applyCoefficient, crossNormal } from '../../fem/samples.ts';
import type { Space } from '../../fem/space.ts';
import { sampleWaves, sliceWaves, type WaveSet } from '../../integral/wave-set.ts';
import { addScaled } from '../../numerics/dense.ts';
import { view, type MatrixView } from '../../numerics/kernels/kernels.ts';
import { quadrature } from '../../numerics/quadrature.ts';
import type { SymmetricMatrix } from '../../numerics/sparse/matrix.ts';
import { defineTask, shareOf } from '../../numerics/threads.ts';
import type { FaintSources } from './forms.ts';

// The steps between the solves of `Scatterer`, which names the symbols. Each thread takes its share of the waves.

/** Incident waves with their vectors, all laid out [unknown][wave]. */
export interface WaveBlock {
  readonly k: number;
  readonly waves: WaveSet;
  readonly walls: readonly Patch[];
  readonly sheets: readonly Patch[];
  readonly faint: readonly FaintSources[];
  /** The collar's space, whose first `traceSize` unknowns are the interface's. */
  readonly space: Space;
  readonly traceSize: number;
  readonly collarMatrix: SymmetricMatrix;
  readonly systemOfCollar: Int32Array;
  /** On the interface: a right-hand side, G and Y. */
  readonly traceLoad: Float64Array;
  readonly incident: Float64Array;
  readonly current: Float64Array;
  /** In the collar, in turn: ℓ, the system's right-hand side, and Eˢ. */
  readonly inCollar: Float64Array;
  /** U, over the whole system. */
  readonly solution: Float64Array;
}

/** Adds re + j im times a run of `length` doubles to another. The collar is mostly vacuum, whose entries are real. */
function addMultiple(
  length: number,
  re: number,
  im: number,
  x: Float64Array,
  from: number,
  y: Float64Array,
  to: number,
): void {
  if (im !== 0) return addScaled(length / 2, re, im, x, from / 2, y, to / 2);
  for (let v = 0; v < length; v += 2) {
    y[to + v] += re * x[from + v];
    y[to + v + 1] += re * x[from + v + 1];
  }
}

/** The waves [from, to) of a block. */
export class Share {
  readonly count: number;
  private readonly block: WaveBlock;
  private readonly from: number;

  constructor(block: WaveBlock, [from, to]: [number, number]) {
    this.block = block;
    this.from = from;
    this.count = to - from;
  }

  of(vectors: Float64Array): MatrixView {
    return view(vectors, 2 * this.from, this.block.waves.count);
  }

  /** Sets each unknown i below `size` of `target` to `sign` × unknown `map[i]` of `source`, or to zero for −1. */
  copy(target: Float64Array, sign: number, source: Float64Array, size: number, map?: Int32Array): void {
    const { offset, stride } = this.of(target);
    const length = 2 * this.count;
    for (let i = 0; i < size; i++) {
      const to = offset + 2 * i * stride;
      const from = offset + 2 * (map ? map[i] : i) * stride;
      if (from < 0) target.fill(0, to, to + length);
      else for (let v = 0; v < length; v++) target[to + v] = sign * source[from + v];
    }
  }

  /** Takes the first `size` unknowns of `source` from those of `target`. */
  subtract(target: Float64Array, source: Float64Array, size: number): void {
    const { offset, stride } = this.of(target);
    for (let at = offset; at < 2 * size * stride; at += 2 * stride)
      addMultiple(2 * this.count, -1, 0, source, at, target, at);
  }

  /**
   * Visits the elements [first, last) of a patch with four arrays for samples. If `isLit`, the first two hold the
   * incident fields and their curls.
   */
  forEachElement(
    patch: Patch,
    isLit: boolean,
    visit: (basis: ElementBasis, samples: Float64Array[], element: number) => void,
    [first, last] = [0, patch.count],
  ): void {
    const { space, waves } = this.block;
    const basis = new ElementBasis(patch, space, quadrature(patch.shape, 2 * space.order + 2));
    const samples = [0, 1, 2, 3].map(() => basis.samplesFor(this.count));
    const own = sliceWaves(waves, this.from, this.from + this.count);
    for (let element = first; element < last && this.count > 0; element++) {
      basis.moveTo(element);
      if (isLit) sampleWaves(own, basis.map.positions, samples[0], samples[1]);
      visit(basis, samples, element);
    }
  }

  /**
   * y ← y + C x. With `'from'` x is zero off the interface; with `'to'` only the interface's part of y is wanted.
   * Either way the interface's rows of the upper triangle hold all the entries.
   */
  multiplyCollar(x: Float64Array, y: Float64Array, side: 'from' | 'to'): void {
    const { rowStart, column, values } = this.block.collarMatrix;
    const { traceSize } = this.block;
    const [offset, stride, length] = [2 * this.from, 2 * this.block.waves.count, 2 * this.count];
    for (let row = 0; row < traceSize; row++) {
      const here = offset + stride * row;
      for (let p = rowStart[row]; p < rowStart[row + 1]; p++) {
        const there = offset + stride * column[p];
        const re = values[2 * p];
        const im = values[2 * p + 1];
        const isWithin = column[p] < traceSize;
        if (isWithin || side === 'to') addMultiple(length, re, im, x, there, y, here);
        if (isWithin ? there !== here : side === 'from') addMultiple(length, re, im, x, here, y, there);
      }
    }
  }
}

/** Adds ℓ to `inCollar`, and the right-hand side of the projection to `traceLoad`. */
export const loadWaves = defineTask('loadWaves', (block: WaveBlock, context): void => {
  const { k, walls, sheets, faint } = block;
  const { kernels } = context;
  const share = new Share(block, shareOf(block.waves.count, context));
  const { count } = share;
  const [traceLoad, load] = [share.of(block.traceLoad), share.of(block.inCollar)];
  for (const patch of [...walls, ...sheets]) {
    share.forEachElement(patch, true, (basis, [field, curl]) => {
      basis.integrate('value', k * k, count, field, traceLoad, kernels);
      basis.integrate('derivative', 1, count, curl, traceLoad, kernels);
      // On a sheet, the two sides' terms cancel.
      if (sheets.includes(patch)) return;
      crossNormal(curl, basis.map.frames.covariant);
      basis.integrate('value', -1, count, curl, load, kernels);
    });
  }
  for (const { patch, sources } of faint)
    share.forEachElement(patch, true, (basis, samples, element) => {
      (['value', 'derivative'] as const).forEach((operator, which) => {
        applyCoefficient(samples[which], count, sources[which], element);
        basis.integrate(operator, 1, count, samples[which], load, kernels);
      });
    });
});

/** Turns ℓ into ℓ + C G, and keeps −ℓ in `traceLoad`. */
export const liftWaves = defineTask('liftWaves', (block: WaveBlock, context): void => {
  const share = new Share(block, shareOf(block.waves.count, context));
  share.copy(block.traceLoad, -1, block.inCollar, block.traceSize);
  share.multiplyCollar(block.incident, block.inCollar, 'from');
});

/** Puts Eˢ = U − G into the collar, and turns −ℓ into the interface's reaction C Eˢ − ℓ. */
export const findReaction = defineTask('findReaction', (block: WaveBlock, context): void => {
  const { inCollar } = block;
  const share = new Share(block, shareOf(block.waves.count, context));
  share.copy(inCollar, 1, block.solution, block.collarMatrix.size, block.systemOfCollar);
  share.subtract(inCollar, block.incident, block.traceSize);
  share.multiplyCollar(inCollar, block.traceLoad, 'to');
});
