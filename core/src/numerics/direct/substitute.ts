import { complexGemmIn, view, type Gemm, type MatrixView, type Reals } from '../kernels/kernels.ts';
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

/** A product with fewer vectors than this is well below full speed. */
const GROUP = 16;

export const groupsFor = (count: number, threadCount: number, onDisk: boolean): number =>
  onDisk ? 1 : Math.max(1, Math.min(threadCount, Math.floor(count / GROUP)));

function copy(length: number, from: Reals, source: number, to: Reals, target: number): void {
  for (let v = 0; v < length; v++) to[target + v] = from[source + v];
}

function add(length: number, from: Reals, source: number, to: Reals, target: number): void {
  for (let v = 0; v < length; v++) to[target + v] += from[source + v];
}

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
  private first = 0;
  private count = 0;

  constructor(job: SubstitutionJob, { kernels, disk }: ThreadContext) {
    const { plan } = (this.job = job);
    const [local, window] = scratchOf([entryLength(plan) * job.count * plan.largestFront, windowLength(plan)]);
    this.gemm = complexGemmIn(plan.precision, kernels);
    this.reader = new PanelReader(job, disk, window);
    this.local = realsOf(plan.precision, local);
    if (rowOf.length < plan.size) rowOf = new Int32Array(plan.size);
  }

  select(group: number): void {
    const { count, groups } = this.job;
    this.first = Math.floor((count * group) / groups);
    this.count = Math.floor((count * (group + 1)) / groups) - this.first;
  }

  forward(top: number): void {
    const { plan, values, passed } = this.job;
    const { fronts, panels, firstOf, passedAt } = plan;
    const { border, firstPivot, children } = fronts;
    const { local, count } = this;
    const length = 2 * count;
    const [end, outside] = [firstPivot[top + 1], passedAt[top] - pivotCount(fronts, top)];
    mapRows(fronts, top, rowOf);
    for (let row = passedAt[top]; row < passedAt[top + 1]; row++) passed.fill(0, this.at(row), this.at(row) + length);
    const passOn = (front: number, from: Reals, source: number, step: number): void => {
      for (let p = border.start[front]; p < border.start[front + 1]; p++, source += step) {
        const unknown = border.items[p];
        if (unknown < end) add(length, from, source, values, this.at(unknown));
        else add(length, from, source, passed, this.at(outside + rowOf[unknown]));
      }
    };
    for (let c = children.start[top]; firstOf[top] === top && c < children.start[top + 1]; c++)
      passOn(children.items[c], passed, this.at(passedAt[children.items[c]]), 2 * this.job.count);

    for (let front = firstOf[top]; front <= top; front++) {
      const pivots = pivotCount(fronts, front);
      for (let i = 0; i < pivots; i++) copy(length, values, this.at(firstPivot[front] + i), local, i * length);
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
      passOn(front, local, pivots * length, length);
    }
  }

  backward(top: number): void {
    const { plan, values } = this.job;
    const { fronts, panels, firstOf } = plan;
    const { border, firstPivot } = fronts;
    const { local, count } = this;
    const length = 2 * count;
    for (let front = top; front >= firstOf[top]; front--) {
      const pivots = pivotCount(fronts, front);
      for (let p = border.start[front], row = pivots; p < border.start[front + 1]; p++, row++)
        copy(length, values, this.at(border.items[p]), local, row * length);
      for (let panel = panels.firstUpdate[front] - 1; panel >= panels.first[front]; panel--) {
        const G = this.reader.read(panel, panels.position[panels.first[firstOf[top]]]);
        const [w, row] = [panels.width[panel], panels.column[panel]];
        const Y = this.globalFrom(firstPivot[front] + row);
        if (G.stride > w) this.gemm('NN', count, w, G.stride - w, -1, this.localFrom(row + w), below(G, w), 1, Y);
        this.gemm('NN', count, w, w, 1, Y, G, 0, this.localFrom(row));
      }
      for (let i = 0; i < pivots; i++) copy(length, local, i * length, values, this.at(firstPivot[front] + i));
    }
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
