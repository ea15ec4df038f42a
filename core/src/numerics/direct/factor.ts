import type { Disk, ScratchFile } from '../disk.ts';
import { REALS, view, type MatrixView, type Precision, type Reals } from '../kernels/kernels.ts';
import { SLAB_LENGTH } from './arena.ts';
import { entryLength, WINDOW_LENGTH, type FactorPlan, type Panels } from './plan.ts';

/** The storage of a factor. Each pivot panel holds G (see `invertPivotBlock`) above its part of L. */
export interface Factor {
  readonly plan: FactorPlan;
  readonly slabs: readonly Float64Array[];
  /** Holds the pivot panels, if the plan has them on disk. */
  readonly file?: ScratchFile;
}

/** The same memory as numbers of some precision. */
export const realsOf = (precision: Precision, { buffer, byteOffset, byteLength }: Float64Array): Reals =>
  new REALS[precision](buffer as ArrayBuffer, byteOffset, byteLength / REALS[precision].BYTES_PER_ELEMENT);

export function panelView<Data extends Reals>(
  panels: Panels,
  panel: number,
  shared: readonly Data[],
  own: readonly Data[],
): MatrixView<Data> {
  const isShared = panels.address[panel] >= 0;
  const address = isShared ? panels.address[panel] : -1 - panels.address[panel];
  const slab = (isShared ? shared : own)[Math.floor(address / SLAB_LENGTH)];
  return view(slab, (8 / slab.BYTES_PER_ELEMENT) * (address % SLAB_LENGTH), panels.height[panel]);
}

/** One thread's workspace, kept from one factorisation or substitution to the next. */
const scratch: Float64Array[] = [];

/** Lengths are in doubles. */
export const scratchOf = (lengths: readonly number[]): Float64Array[] =>
  lengths.map((length, i) => (scratch[i]?.length >= length ? scratch[i] : (scratch[i] = new Float64Array(length))));

export const windowLength = (plan: FactorPlan): number =>
  plan.onDisk ? Math.max(plan.longestPanel, Math.min(WINDOW_LENGTH, plan.diskLength)) : 0;

/** Finds pivot panels: in memory, or through a window on the file that is read many small panels at a time. */
export class PanelReader {
  private readonly factor: Factor;
  private readonly disk: Disk;
  private readonly slabs: Reals[];
  private readonly window: Float64Array;
  private readonly numbers: Reals;
  private start = 0;
  private end = 0;

  constructor(factor: Factor, disk: Disk, window: Float64Array) {
    const { precision } = factor.plan;
    this.factor = factor;
    this.disk = disk;
    this.slabs = factor.slabs.map((slab) => realsOf(precision, slab));
    this.window = window.subarray(0, windowLength(factor.plan));
    this.numbers = realsOf(precision, this.window);
  }

  /** `towards` is the place in the file, before or after the panel, up to which the next ones will be wanted. */
  read(panel: number, towards: number): MatrixView<Reals> {
    const { plan, file } = this.factor;
    const { panels } = plan;
    if (file === undefined) return panelView(panels, panel, this.slabs, []);
    const [from, to] = [panels.position[panel], panels.position[panel + 1]];
    if (from < this.start || to > this.end) {
      const room = this.window.length;
      [this.start, this.end] =
        towards > from ? [from, Math.min(towards, from + room)] : [Math.max(towards, to - room), to];
      this.disk.read(file, 8 * this.start, this.window.subarray(0, this.end - this.start));
    }
    return view(this.numbers, (2 / entryLength(plan)) * (from - this.start), panels.height[panel]);
  }
}
