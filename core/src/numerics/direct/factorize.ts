import type { Disk } from '../disk.ts';
import { complexGemmIn, view, type Gemm, type Kernels, type MatrixView, type Reals } from '../kernels/kernels.ts';
import type { SymmetricMatrix } from '../sparse/matrix.ts';
import { defineTask, signal, waitUntil, type ThreadContext } from '../threads.ts';
import { panelView, realsOf, scratchOf, type Factor } from './factor.ts';
import { frontFlops, mapRows } from './fronts.ts';
import { invertPivotBlock } from './pivot-block.ts';

export interface FactorJob extends Factor {
  readonly matrix: SymmetricMatrix;
  /** Equilibrates each row, for the choice of pivots. */
  readonly scale: Float64Array;
  /** Zeros: a counter for each panel, then one for all finished work. */
  readonly finished: Int32Array;
}

/** Writes where each run of consecutive rows among `rows[from .. to)` ends, and returns their number. */
function findRuns(rows: Int32Array, from: number, to: number, ends: Int32Array): number {
  let count = 0;
  for (let p = from + 1; p <= to; p++) if (p === to || rows[p] !== rows[p - 1] + 1) ends[count++] = p;
  return count;
}

/** Computes panels. A panel's arithmetic is the same on whichever thread it runs, and so is the factor. */
class PanelWorker {
  private readonly job: FactorJob;
  private readonly gemm: Gemm<Reals>;
  private readonly kernels: Kernels;
  private readonly disk: Disk;
  private readonly runs: Int32Array;
  private readonly pivotPanel: Reals;
  private readonly shared: Reals[];
  private readonly own: Reals[];
  private readonly rowOf: Int32Array;
  private mappedFront = -1;

  constructor(job: FactorJob, { kernels, disk }: ThreadContext) {
    const { precision, longestPanel, privateSlabLengths, size } = job.plan;
    const numbers = (slab: Float64Array): Reals => realsOf(precision, slab);
    this.job = job;
    this.gemm = complexGemmIn(precision, kernels);
    this.kernels = kernels;
    this.disk = disk;
    this.runs = new Int32Array(job.plan.largestFront);
    this.shared = job.slabs.map(numbers);
    [this.pivotPanel, ...this.own] = scratchOf([longestPanel, ...privateSlabLengths]).map(numbers);
    this.rowOf = new Int32Array(size);
  }

  compute(front: number, panel: number): void {
    const { plan, finished, scale, file } = this.job;
    const { first, firstUpdate, column, width, height, position } = plan.panels;
    const { gemm } = this;
    const [w, h] = [width[panel], height[panel]];
    const stored = this.viewOf(panel);
    const isPivot = panel < firstUpdate[front];
    const A = isPivot ? view(this.pivotPanel, 0, h) : stored;

    if (isPivot) {
      A.data.fill(0, 0, 2 * w * h);
      this.addMatrix(front, panel, A);
      this.addChildren(front, panel, A);
    }
    for (let earlier = first[front]; earlier < Math.min(panel, firstUpdate[front]); earlier++) {
      waitUntil(finished, earlier, 1);
      const { data, offset, stride } = this.viewOf(earlier);
      const L = view(data, offset + 2 * (column[panel] - column[earlier]), stride);
      // Filling shared memory is slow, so an update's first product clears it.
      gemm('NT', h, w, width[earlier], -1, L, L, isPivot || earlier > first[front] ? 1 : 0, A);
    }
    if (!isPivot) return this.addChildren(front, panel, A);
    invertPivotBlock(w, A, scale, plan.fronts.firstPivot[front] + column[panel], stored);
    if (h > w) {
      gemm('NT', h - w, w, w, 1, view(A.data, 2 * w, h), stored, 0, view(stored.data, stored.offset + 2 * w, h));
    }
    signal(finished, panel);
    if (file !== undefined)
      this.disk.write(file, 8 * position[panel], stored.data.subarray(stored.offset, stored.offset + 2 * w * h));
  }

  private viewOf(panel: number): MatrixView<Reals> {
    return panelView(this.job.plan.panels, panel, this.shared, this.own);
  }

  private addMatrix(front: number, panel: number, { data, stride }: MatrixView<Reals>): void {
    const { fronts, panels } = this.job.plan;
    const { rowStart, column, values } = this.job.matrix;
    const { rowOf } = this;
    if (this.mappedFront !== front) mapRows(fronts, (this.mappedFront = front), rowOf);
    for (let j = 0; j < panels.width[panel]; j++) {
      const unknown = fronts.firstPivot[front] + panels.column[panel] + j;
      const base = 2 * (j * stride - panels.column[panel]);
      for (let p = rowStart[unknown]; p < rowStart[unknown + 1]; p++) {
        data[base + 2 * rowOf[column[p]]] = values[2 * p];
        data[base + 2 * rowOf[column[p]] + 1] = values[2 * p + 1];
      }
    }
  }

  /** The extend-add: the columns of the children's updates that fall in this panel. */
  private addChildren(front: number, panel: number, A: MatrixView<Reals>): void {
    const { fronts, panels } = this.job.plan;
    const { children, border, rowInParent } = fronts;
    const left = panels.column[panel];
    const right = left + panels.width[panel];
    for (let c = children.start[front]; c < children.start[front + 1]; c++) {
      const child = children.items[c];
      const end = border.start[child + 1];
      for (let update = panels.firstUpdate[child]; update < panels.first[child + 1]; update++) {
        const top = end - panels.height[update];
        let [first, last] = [top, top + panels.width[update]];
        if (rowInParent[first] >= right || rowInParent[last - 1] < left) continue;
        while (first < last && rowInParent[first] < left) first++;
        while (first < last && rowInParent[last - 1] >= right) last--;
        const U = this.viewOf(update);
        const add = this.kernels.adder(U.data, A.data);
        const runCount = findRuns(rowInParent, first, end, this.runs);
        for (let column = first, firstRun = 0; column < last; column++) {
          const source = U.offset + 2 * ((column - top) * U.stride - top);
          const target = A.offset + 2 * ((rowInParent[column] - left) * A.stride - left);
          if (this.runs[firstRun] <= column) firstRun++;
          for (let run = firstRun, p = column; run < runCount; p = this.runs[run++])
            add(2 * (this.runs[run] - p), source + 2 * p, target + 2 * rowInParent[p]);
        }
      }
    }
  }
}

/**
 * The multifrontal factorisation. Threads claim work in one fixed order: whole subtrees, then the panels of each
 * large front from left to right, so that a pivot panel is factored while its neighbours take their updates.
 */
export const factorize = defineTask('factorize', (job: FactorJob, context): void => {
  const { fronts, panels, stages, firstOf, flops } = job.plan;
  const worker = new PanelWorker(job, context);
  const allWork = panels.column.length;
  const factorSubtree = (top: number): number => {
    let work = 0;
    for (let front = firstOf[top]; front <= top; front++) {
      for (let panel = panels.first[front]; panel < panels.first[front + 1]; panel++) worker.compute(front, panel);
      work += frontFlops(fronts, front);
    }
    return work;
  };
  let [claimed, before] = [context.claim(), 0];
  for (const stage of stages) {
    const isFront = typeof stage === 'number';
    const count = isFront ? panels.first[stage + 1] - panels.first[stage] : stage.length;
    for (; claimed < before + count; claimed = context.claim()) {
      // Earlier stages hold this one's children, or still read the memory that it is about to take over.
      waitUntil(job.finished, allWork, before);
      if (isFront) worker.compute(stage, panels.first[stage] + claimed - before);
      context.advance((isFront ? frontFlops(fronts, stage) / count : factorSubtree(stage[claimed - before])) / flops);
      signal(job.finished, allWork);
    }
    before += count;
  }
});
