import { complexGemmIn, view, type Add, type Gemm, type MatrixView, type Reals } from '../kernels/kernels.ts';
import { defineTask, signal, waitUntil, type ThreadContext } from '../threads.ts';
import { PanelReader, realsOf, scratchOf, windowLength, type Factor } from './factor.ts';
import { mapRows, pivotCount } from './fronts.ts';
import { entryLength } from './plan.ts';

export interface SubstitutionJob extends Factor {
  readonly count: number;
  /** In the factor's precision, laid out [unknown][vector]. */
  readonly values: Reals;
  /** Likewise, by `plan.passedAt`: what each branch passes on to its border. */
  readonly passed: Reals;
  /** The vectors go through the tree in this many groups. */
  readonly groups: number;
  /** Zeros: for each group and front, how many of the two passes have finished with it. */
  readonly finished: Int32Array;
}

/** A product with fewer vectors than this is well below full speed, and the tree alone keeps two threads busy. */
const [GROUP, THREADS_A_GROUP] = [16, 2];

export const groupsFor = (count: number, threadCount: number, onDisk: boolean): number =>
  onDisk ? 1 : Math.max(1, Math.floor(Math.min(threadCount / THREADS_A_GROUP, count / GROUP)));

function isZero(values: Reals, length: number): boolean {
  for (let i = 0; i < length; i++) if (values[i] !== 0) return false;
  return true;
}

let rowOf = new Int32Array(0);

/** Takes one group of vectors through one branch at a time. */
class Substitution {
  private readonly job: SubstitutionJob;
  private readonly gemm: Gemm<Reals>;
  private readonly reader: PanelReader;
  /** The rows of the front in hand. */
  private readonly local: Reals;
  private readonly add: Record<'fromValues' | 'toValues' | 'toPassed' | 'passedToValues' | 'passedToPassed', Add>;
  private first = 0;
  private count = 0;

  constructor(job: SubstitutionJob, { kernels, disk }: ThreadContext) {
    const { plan } = (this.job = job);
    const [local, window] = scratchOf([entryLength(plan) * job.count * plan.largestFront, windowLength(plan)]);
    this.gemm = complexGemmIn(plan.precision, kernels);
    this.reader = new PanelReader(job, disk, window);
    this.local = realsOf(plan.precision, local);
    const { values, passed } = job;
    this.add = {
      fromValues: kernels.adder(values, this.local),
      toValues: kernels.adder(this.local, values),
      toPassed: kernels.adder(this.local, passed),
      passedToValues: kernels.adder(passed, values),
      passedToPassed: kernels.adder(passed, passed),
    };
    if (rowOf.length < plan.size) rowOf = new Int32Array(plan.size);
  }

  select(group: number): void {
    const { count, groups } = this.job;
    this.first = Math.floor((count * group) / groups);
    this.count = Math.floor((count * (group + 1)) / groups) - this.first;
  }

  forward(top: number): void {
    const { plan, passed } = this.job;
    const { fronts, panels, firstOf, passedAt } = plan;
    const { border, firstPivot, children } = fronts;
    const { local, count, add } = this;
    const length = 2 * count;
    const [end, outside] = [firstPivot[top + 1], passedAt[top] - pivotCount(fronts, top)];
    mapRows(fronts, top, rowOf);
    for (let row = passedAt[top]; row < passedAt[top + 1]; row++) passed.fill(0, this.at(row), this.at(row) + length);
    const passOn = (front: number, within: Add, beyond: Add, source: number, step: number): void => {
      for (let p = border.start[front], rows; p < border.start[front + 1]; p += rows, source += rows * step) {
        const unknown = border.items[p];
        rows = this.runAt(p, border.start[front + 1], unknown < end ? end : plan.size);
        if (unknown < end) within(rows * length, source, this.at(unknown));
        else beyond(rows * length, source, this.at(outside + rowOf[unknown]));
      }
    };
    for (let c = children.start[top]; firstOf[top] === top && c < children.start[top + 1]; c++) {
      const child = children.items[c];
      passOn(child, add.passedToValues, add.passedToPassed, this.at(passedAt[child]), 2 * this.job.count);
    }

    for (let front = firstOf[top]; front <= top; front++) {
      const pivots = pivotCount(fronts, front);
      local.fill(0, 0, pivots * length);
      const step = this.job.groups > 1 ? 1 : pivots;
      for (let i = 0; i < pivots; i += step) add.fromValues(step * length, this.at(firstPivot[front] + i), i * length);
      // A load that lies on a surface leaves most small fronts with nothing to pass on.
      if (isZero(local, pivots * length)) continue;
      local.fill(0, pivots * length, (pivots + border.start[front + 1] - border.start[front]) * length);
      for (let panel = panels.first[front]; panel < panels.firstUpdate[front]; panel++) {
        const G = this.reader.read(panel, panels.position[panels.first[top + 1]]);
        const [w, row] = [panels.width[panel], panels.column[panel]];
        const Y = this.globalFrom(firstPivot[front] + row);
        this.gemm('NT', count, w, w, 1, this.localFrom(row), G, 0, Y);
        if (G.stride > w) this.gemm('NT', count, G.stride - w, w, -1, Y, below(G, w), 1, this.localFrom(row + w));
      }
      passOn(front, add.toValues, add.toPassed, pivots * length, length);
    }
  }

  backward(top: number): void {
    const { plan } = this.job;
    const { fronts, panels, firstOf } = plan;
    const { border, firstPivot } = fronts;
    const { local, count, add } = this;
    const length = 2 * count;
    for (let front = top; front >= firstOf[top]; front--) {
      const pivots = pivotCount(fronts, front);
      const [start, end] = [border.start[front], border.start[front + 1]];
      local.fill(0, pivots * length, (pivots + end - start) * length);
      for (let p = start, rows; p < end; p += rows) {
        rows = this.runAt(p, end, plan.size);
        add.fromValues(rows * length, this.at(border.items[p]), (pivots + p - start) * length);
      }
      for (let panel = panels.firstUpdate[front] - 1; panel >= panels.first[front]; panel--) {
        const G = this.reader.read(panel, panels.position[panels.first[firstOf[top]]]);
        const [w, row] = [panels.width[panel], panels.column[panel]];
        const Y = this.globalFrom(firstPivot[front] + row);
        if (G.stride > w) this.gemm('NN', count, w, G.stride - w, -1, this.localFrom(row + w), below(G, w), 1, Y);
        this.gemm('NN', count, w, w, 1, Y, G, 0, this.localFrom(row));
      }
      const step = this.job.groups > 1 ? 1 : pivots;
      for (let i = 0; i < pivots; i += step)
        this.job.values.set(local.subarray(i * length, (i + step) * length), this.at(firstPivot[front] + i));
    }
  }

  /** How many of a border's items from `p` on, before `end`, lie end to end in memory and below the unknown `limit`. */
  private runAt(p: number, end: number, limit: number): number {
    const { items } = this.job.plan.fronts.border;
    let next = p + 1;
    while (this.job.groups === 1 && next < end && items[next] === items[next - 1] + 1 && items[next] < limit) next++;
    return next - p;
  }

  private at(row: number): number {
    return 2 * (row * this.job.count + this.first);
  }

  private localFrom(row: number): MatrixView<Reals> {
    return view(this.local, 2 * row * this.count, this.count);
  }

  private globalFrom(unknown: number): MatrixView<Reals> {
    return view(this.job.values, this.at(unknown), this.job.count);
  }
}

const below = (G: MatrixView<Reals>, w: number): MatrixView<Reals> => view(G.data, G.offset + 2 * w, G.stride);

/**
 * X ← A⁻¹ X, where the kept unknowns must be zero and stay so. Threads claim the branches upwards and then downwards, so
 * that even one vector keeps them all busy. Sums are taken in a fixed order.
 */
export const substitute = defineTask('substitute', (job: SubstitutionJob, context): void => {
  const { plan, groups, finished } = job;
  const { branches, firstOf, panels } = plan;
  const { parent, children } = plan.fronts;
  const substitution = new Substitution(job, context);
  for (let claimed = context.claim(); claimed < 2 * groups * branches.length; claimed = context.claim()) {
    const [group, step] = [claimed % groups, Math.floor(claimed / groups)];
    const isForward = step < branches.length;
    const top = branches[isForward ? step : 2 * branches.length - 1 - step];
    const base = group * parent.length;
    substitution.select(group);
    if (isForward) {
      for (let c = children.start[top]; firstOf[top] === top && c < children.start[top + 1]; c++)
        waitUntil(finished, base + children.items[c], 1);
      substitution.forward(top);
    } else {
      if (parent[top] < 0) waitUntil(finished, base + top, 1);
      else waitUntil(finished, base + parent[top], 2);
      substitution.backward(top);
    }
    signal(finished, base + top);
    const length = panels.position[panels.first[top + 1]] - panels.position[panels.first[firstOf[top]]];
    context.advance(length / (2 * groups * plan.diskLength));
  }
});
