import { referenceElement } from '../elements/element.ts';
import type { Lists } from '../numerics/integers.ts';
import { BYTES_PER_ENTRY, type SymmetricMatrix } from '../numerics/sparse/matrix.ts';
import {
  defineTask,
  sharedDoubles,
  sharedIntegers,
  shareIntegers,
  signal,
  waitUntil,
  type ThreadPool,
} from '../numerics/threads.ts';
import { assemble } from './assemble.ts';
import { colourElements, groupColours } from './colouring.ts';
import type { Form } from './form.ts';
import type { Patch } from './patch.ts';
import type { FieldType, Space } from './space.ts';

/** The most elements that a thread takes at once. */
const GROUP = 256;

const functionsOf = ({ shape }: Patch, { family, order }: FieldType): number =>
  referenceElement(shape, family, order).dofCount;

/** The entries that the element matrices of some patches store, and all their memory. */
export function elementStorage(patches: readonly Patch[], field: FieldType): { entries: number; bytes: number } {
  let [entries, rows] = [0, 0];
  for (const patch of patches) {
    const n = functionsOf(patch, field);
    rows += patch.count * n;
    entries += (patch.count * n * (n + 1)) / 2;
  }
  return { entries, bytes: BYTES_PER_ENTRY * entries + 32 * rows };
}

/** The same elements, with unknowns that they do not share; and for each element, the unknowns that those stand for. */
function separate(
  patches: readonly Patch[],
  space: Space,
  size: number,
): { apart: Map<Patch, Patch>; ownSpace: Space; unknowns: Lists } {
  const firstDof = Array.from(space.firstDof, () => -1);
  const [start, items]: number[][] = [[0], []];
  const apart = new Map<Patch, Patch>();
  for (const patch of patches) {
    const { dofsPerEntity } = referenceElement(patch.shape, space.family, space.order);
    // The nodes keep their numbers, which orient the edges and faces.
    const entities = shareIntegers(patch.entities);
    for (let element = 0, at = 0; element < patch.count; element++) {
      const head = items.length;
      for (const dofs of dofsPerEntity) {
        const first = space.firstDof[entities[at++]];
        if (dofs > 0) entities[at - 1] = firstDof.push(items.length) - 1;
        for (let i = 0; i < dofs; i++) items.push(first < 0 ? size + items.length - head : first + i);
      }
      start.push(items.length);
    }
    apart.set(patch, { ...patch, entities });
  }
  const unknowns = { start: shareIntegers(start), items: shareIntegers(items) };
  return { apart, ownSpace: { ...space, firstDof: shareIntegers(firstDof) }, unknowns };
}

/** A block-diagonal matrix, whose rows are thus the upper triangles of the blocks, packed. */
function blocksOf({ start, items }: Lists, entries: number, pool: ThreadPool): SymmetricMatrix {
  const [rowStart, column] = [sharedIntegers(items.length + 1), sharedIntegers(entries)];
  for (let element = 0, row = 0, end = 0; element + 1 < start.length; element++) {
    for (; row < start[element + 1]; rowStart[++row] = end)
      for (let j = row; j < start[element + 1]; j++) column[end++] = j;
  }
  return { size: items.length, rowStart, column, values: pool.allocate(2 * entries) };
}

/** z ← E x, for the packed symmetric E of n rows that starts at `at`. */
function multiplyPacked(n: number, E: Float64Array, at: number, x: Float64Array, z: Float64Array): void {
  const end = 2 * n;
  for (let i = 0; i < end; i++) z[i] = 0;
  for (let i = 0; i < end; i += 2) {
    const xRe = x[i];
    const xIm = x[i + 1];
    let re = E[at] * xRe - E[at + 1] * xIm;
    let im = E[at] * xIm + E[at + 1] * xRe;
    at += 2;
    for (let j = i + 2; j < end; j += 2, at += 2) {
      const eRe = E[at];
      const eIm = E[at + 1];
      const otherRe = x[j];
      const otherIm = x[j + 1];
      re += eRe * otherRe - eIm * otherIm;
      im += eRe * otherIm + eIm * otherRe;
      z[j] += eRe * xRe - eIm * xIm;
      z[j + 1] += eRe * xIm + eIm * xRe;
    }
    z[i] += re;
    z[i + 1] += im;
  }
}

interface Elements {
  readonly blocks: SymmetricMatrix;
  readonly unknowns: Lists;
  readonly dummies: number;
  /** By colour; and the groups of `groupColours`. */
  readonly order: Int32Array;
  readonly groupStart: Int32Array;
  readonly earlier: Int32Array;
  readonly finished: Int32Array;
}

/** A group waits for the earlier colours, so nothing is locked, and the sums are the same for any number of threads. */
const multiplyElements = defineTask(
  'multiplyElements',
  (job: Elements & { count: number; X: Float64Array; Z: Float64Array }, context): void => {
    const { blocks, order, groupStart, earlier, finished, X, Z } = job;
    const { start, items } = job.unknowns;
    const width = 2 * job.count;
    const [x, z] = [new Float64Array(2 * job.dummies), new Float64Array(2 * job.dummies)];
    for (let group = context.claim(); group < earlier.length; group = context.claim()) {
      waitUntil(finished, 0, earlier[group]);
      for (let p = groupStart[group]; p < groupStart[group + 1]; p++) {
        const first = start[order[p]];
        const n = start[order[p] + 1] - first;
        for (let v = 0; v < width; v += 2) {
          for (let i = 0; i < n; i++) {
            const from = width * items[first + i] + v;
            x[2 * i] = X[from];
            x[2 * i + 1] = X[from + 1];
          }
          multiplyPacked(n, blocks.values, 2 * blocks.rowStart[first], x, z);
          for (let i = 0; i < n; i++) {
            const to = width * items[first + i] + v;
            Z[to] += z[2 * i];
            Z[to + 1] += z[2 * i + 1];
          }
        }
      }
      signal(finished, 0);
    }
  },
);

/**
 * Products with a finite element matrix that is never assembled, element by element. A function without an unknown, as
 * on metal, has a dummy slot after the vector, where it reads zero and writes to no effect; so the loops test nothing.
 */
export class ElementProduct {
  private readonly size: number;
  private readonly pool: ThreadPool;
  private readonly apart: Map<Patch, Patch>;
  private readonly ownSpace: Space;
  private readonly elements: Elements;
  private padded: Float64Array[] = [];

  /** `size` is the length of the vectors that the space numbers. */
  constructor(patches: readonly Patch[], space: Space, size: number, pool: ThreadPool) {
    const { apart, ownSpace, unknowns } = separate(patches, space, size);
    const colours = colourElements(unknowns, size);
    const { groupStart, earlier } = groupColours(colours, GROUP, pool.threadCount);
    this.size = size;
    this.pool = pool;
    this.apart = apart;
    this.ownSpace = ownSpace;
    this.elements = {
      blocks: blocksOf(unknowns, elementStorage(patches, space).entries, pool),
      unknowns,
      dummies: Math.max(...patches.map((patch) => functionsOf(patch, space))),
      order: shareIntegers(colours.items),
      groupStart: shareIntegers(groupStart),
      earlier: shareIntegers(earlier),
      finished: sharedIntegers(1),
    };
  }

  /** Makes it the matrix of some forms on its patches. */
  async integrate(forms: readonly Form[]): Promise<void> {
    const { blocks } = this.elements;
    blocks.values.fill(0);
    const separated = forms.map((form) => ({ ...form, patch: this.apart.get(form.patch)! }));
    await assemble(this.pool, blocks, [this.ownSpace], separated);
  }

  /** Y ← A X, for `count` vectors laid out [unknown][vector]. */
  async multiply(count: number, vectors: Float64Array, Y: Float64Array): Promise<void> {
    const { elements, size } = this;
    const [length, whole] = [2 * count * size, 2 * count * (size + elements.dummies)];
    if (!(this.padded[0]?.length >= whole)) this.padded = [sharedDoubles(whole), sharedDoubles(whole)];
    const [X, Z] = this.padded;
    X.fill(0, length, whole).set(vectors);
    Z.fill(0, 0, whole);
    elements.finished.fill(0);
    await this.pool.run(multiplyElements, { ...elements, count, X, Z });
    Y.set(Z.subarray(0, length));
  }
}
