import { sequence } from '../../integers.ts';
import type { Parts } from './parts.ts';
import { workAfter, type Cut } from './work.ts';

/** The axes, then the diagonals of a cube's faces and of its body. */
// prettier-ignore
const DIRECTIONS = [
  1,0,0, 0,1,0, 0,0,1,
  1,1,0, 1,-1,0, 1,0,1, 1,0,-1, 0,1,1, 0,1,-1,
  1,1,1, 1,1,-1, 1,-1,1, 1,-1,-1,
];

/** Those, after the direction in which a part is longest. */
export const DIRECTION_COUNT = 1 + DIRECTIONS.length / 3;

/** Slices are even within `REACH` standard deviations of the middle; the first and the last take the rest. */
const REACH = 1.2;
const MOST_SLICES = 256;
/** Much thinner than cells, so that some plane lies along each metal wall, where a cut costs nothing. */
const slicesFor = (cells: number): number => Math.min(MOST_SLICES, Math.ceil(3 * Math.cbrt(cells)));
/** Of the faces that a plane crosses, about this share are left when the cut is pulled taut. */
const TAUT = 0.7;

export interface Plane {
  readonly direction: number;
  /** Side 0 is the slices before this one. */
  readonly slice: number;
  readonly work: number;
}

// Each long loop below has a function to itself. V8 compiles such a loop while it runs, and would start again for every
// statement after it that it had not yet seen.

/** Sums the offsets from the first centre (3 numbers), and their products (3 × 3). */
function addMoments(centres: Float32Array, from: number, to: number, sums: Float64Array): void {
  for (let at = 3 * from; at < 3 * to; at += 3) {
    const x = centres[at] - centres[3 * from];
    const y = centres[at + 1] - centres[3 * from + 1];
    const z = centres[at + 2] - centres[3 * from + 2];
    sums[0] += x;
    sums[1] += y;
    sums[2] += z;
    sums[3] += x * x;
    sums[7] += y * y;
    sums[11] += z * z;
    sums[4] = sums[6] += x * y;
    sums[5] = sums[9] += x * z;
    sums[8] = sums[10] += y * z;
  }
}

/** `plane` gives a slice's number from x, y, z and 1, and then has the last number. */
function writeSlices(centres: Float32Array, from: number, to: number, plane: Float64Array, sliceOf: Uint8Array): void {
  for (let at = from; at < to; at++) {
    const slice =
      plane[0] * centres[3 * at] + plane[1] * centres[3 * at + 1] + plane[2] * centres[3 * at + 2] + plane[3];
    sliceOf[at] = Math.max(0, Math.min(plane[4] | 0, slice | 0));
  }
}

/** For each slice: its cells, their border, and their faces to later slices less those to earlier ones. */
function countSlices(parts: Parts, from: number, to: number, sliceOf: Uint8Array, counts: Int32Array): void {
  const { degree, neighbours, border } = parts;
  for (let at = from; at < to; at++) {
    const slice = sliceOf[at];
    let opened = 0;
    for (let p = degree * at; p < degree * (at + 1); p++) {
      if (neighbours[p] < 0) continue;
      const other = sliceOf[neighbours[p]];
      opened += ((other - slice) >> 31) - ((slice - other) >> 31);
    }
    counts[3 * slice]++;
    counts[3 * slice + 1] += border[at];
    counts[3 * slice + 2] += opened;
  }
}

/** About the faces that it takes to halve a part, from the running sums of those counts. */
function facesToHalve(counts: Int32Array, slices: number, cells: number): number {
  let least = Infinity;
  for (let at = 0; at < 3 * slices; at += 3) {
    const share = counts[at] / cells;
    least = Math.min(least, (counts[at + 2] + 1) / (4 * share * (1 - share)));
  }
  return TAUT * least;
}

function bestPlane(counts: Int32Array, slices: number, direction: number, whole: Cut): Plane {
  let best = 0;
  let least = Infinity;
  for (let slice = 1, at = 0; slice < slices; slice++, at += 3) {
    if (counts[at] < 0.1 * whole.cells || counts[at] > 0.9 * whole.cells) continue;
    const work = workAfter(TAUT * counts[at + 2], counts[at], counts[at + 1], whole);
    if (work >= least) continue;
    least = work;
    best = slice;
  }
  return { direction, slice: best, work: least };
}

/** Finds flat cuts through one part at a time. */
export class Planes {
  /** The part that was last ranked, for `workAfter`. */
  whole: Cut = { faces: 0, cells: 0, border: 0 };
  private readonly parts: Parts;
  private readonly sliceOf: Uint8Array;
  /** The mean of the centres, then their covariance. */
  private readonly moments = new Float64Array(12);
  private readonly plane = new Float64Array(5);
  private readonly normals = Float64Array.from([0, 0, 0, ...DIRECTIONS]);
  private readonly counts = Array.from({ length: DIRECTION_COUNT }, () => new Int32Array(3 * MOST_SLICES));
  private slices = 0;
  private from = 0;
  private to = 0;

  constructor(parts: Parts) {
    this.parts = parts;
    this.sliceOf = new Uint8Array(parts.cellAt.length);
  }

  /** The best plane across each of `count` directions, best first. Each leaves a tenth of the cells or more on both sides. */
  rank(from: number, to: number, count: number): Plane[] {
    this.from = from;
    this.to = to;
    const slices = (this.slices = slicesFor(to - from));
    this.findSpread();
    let faces = Infinity;
    for (let direction = 0; direction < count; direction++) {
      const counts = this.counts[direction].fill(0, 0, 3 * slices);
      this.slice(direction);
      countSlices(this.parts, from, to, this.sliceOf, counts);
      for (let at = 3; at < 3 * slices; at++) counts[at] += counts[at - 3];
      faces = Math.min(faces, facesToHalve(counts, slices, to - from));
    }
    this.whole = { faces, cells: to - from, border: this.counts[0][3 * slices - 2] };
    const planes: Plane[] = [];
    for (let direction = 0; direction < count; direction++) {
      const plane = bestPlane(this.counts[direction], slices, direction, this.whole);
      if (plane.slice > 0) planes.push(plane);
    }
    return planes.sort((a, b) => a.work - b.work);
  }

  writeSides({ direction, slice }: Plane, side: Uint8Array): void {
    this.slice(direction);
    for (let at = this.from; at < this.to; at++) side[at] = this.sliceOf[at] < slice ? 0 : 1;
  }

  /** The median across the longest direction, for when most cells crowd into one slice and no plane is ranked. */
  writeHalves(side: Uint8Array): void {
    const { from, to, normals } = this;
    const { centres } = this.parts;
    const heights = new Float64Array(to - from).map((_, i) => {
      const at = 3 * (from + i);
      return normals[0] * centres[at] + normals[1] * centres[at + 1] + normals[2] * centres[at + 2];
    });
    sequence(to - from)
      .sort((a, b) => heights[a] - heights[b])
      .forEach((i, rank) => (side[from + i] = 2 * rank < to - from ? 0 : 1));
  }

  /** Sets the moments, and by power iteration the first normal. */
  private findSpread(): void {
    const { from, to, moments: M, normals } = this;
    const { centres } = this.parts;
    addMoments(centres, from, to, M.fill(0));
    for (let i = 0; i < 12; i++) M[i] = M[i] / (to - from) - (i < 3 ? 0 : M[Math.floor(i / 3) - 1] * M[i % 3]);
    for (let i = 0; i < 3; i++) {
      M[i] += centres[3 * from + i];
      normals[i] = 0.8 - 0.25 * i;
    }
    for (let step = 0; step < 12; step++) {
      const u = M[3] * normals[0] + M[4] * normals[1] + M[5] * normals[2];
      const v = M[6] * normals[0] + M[7] * normals[1] + M[8] * normals[2];
      const w = M[9] * normals[0] + M[10] * normals[1] + M[11] * normals[2];
      const size = Math.abs(u) + Math.abs(v) + Math.abs(w) || 1;
      normals[0] = u / size;
      normals[1] = v / size;
      normals[2] = w / size;
    }
  }

  private slice(direction: number): void {
    const { moments, normals, plane } = this;
    let variance = 0;
    for (let i = 0; i < 9; i++)
      variance += normals[3 * direction + Math.floor(i / 3)] * moments[3 + i] * normals[3 * direction + (i % 3)];
    const scale = variance > 0 ? this.slices / 2 / REACH / Math.sqrt(variance) : 0;
    plane[3] = this.slices / 2;
    plane[4] = this.slices - 1;
    for (let i = 0; i < 3; i++) plane[3] -= (plane[i] = scale * normals[3 * direction + i]) * moments[i];
    writeSlices(this.parts.centres, this.from, this.to, plane, this.sliceOf);
  }
}
