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
const [SLICES, REACH] = [24, 1.2];
/** Of the faces that a plane crosses, about this share are left when the cut is pulled taut. */
const TAUT = 0.7;

export interface Plane {
  readonly direction: number;
  /** Side 0 is the slices before this one. */
  readonly slice: number;
  readonly work: number;
}

/** Finds flat cuts through one part at a time. */
export class Planes {
  /** The part that was last ranked, for `workAfter`. */
  whole: Cut = { faces: 0, cells: 0, border: 0 };
  private readonly parts: Parts;
  private readonly sliceOf: Uint8Array;
  private readonly mean = new Float64Array(3);
  private readonly covariance = new Float64Array(9);
  private readonly normals = Float64Array.from([0, 0, 0, ...DIRECTIONS]);
  /** For each direction and slice: the cells and border before it, and the faces that a cut there crosses. */
  private readonly counts = new Int32Array(SLICES * this.normals.length);
  private from = 0;
  private to = 0;

  constructor(parts: Parts) {
    this.parts = parts;
    this.sliceOf = new Uint8Array(parts.cellAt.length);
  }

  /** The best plane across each of `count` directions, best first. Each leaves a tenth of the cells or more on both sides. */
  rank(from: number, to: number, count: number): Plane[] {
    const { counts } = this;
    this.from = from;
    this.to = to;
    this.findSpread();
    const cells = to - from;
    let faces = Infinity;
    for (let direction = 0; direction < count; direction++) {
      this.tally(direction);
      for (let slice = 1, at = 3 * (SLICES * direction + 1); slice < SLICES; slice++, at += 3) {
        const share = counts[at] / cells;
        if (share > 0 && share < 1) faces = Math.min(faces, (counts[at + 2] + 1) / (4 * share * (1 - share)));
      }
    }
    let border = 0;
    for (let at = from; at < to; at++) border += this.parts.border[at];
    const whole = (this.whole = { faces: faces * TAUT, cells, border });
    const planes: Plane[] = [];
    for (let direction = 0; direction < count; direction++) {
      let best = 0;
      let least = Infinity;
      for (let slice = 1, at = 3 * (SLICES * direction + 1); slice < SLICES; slice++, at += 3) {
        if (10 * counts[at] < cells || 10 * counts[at] > 9 * cells) continue;
        const work = workAfter(counts[at + 2] * TAUT, counts[at], counts[at + 1], whole);
        if (work < least) {
          least = work;
          best = slice;
        }
      }
      if (best > 0) planes.push({ direction, slice: best, work: least });
    }
    return planes.sort((a, b) => a.work - b.work);
  }

  writeSides({ direction, slice }: Plane, side: Uint8Array): void {
    this.slice(direction);
    for (let at = this.from; at < this.to; at++) side[at] = this.sliceOf[at] < slice ? 0 : 1;
  }

  /** Sets the mean and covariance of the centres, and the first normal: the direction in which they spread most. */
  private findSpread(): void {
    const { from, to, mean, covariance: C, normals } = this;
    const { centres } = this.parts;
    mean.fill(0);
    C.fill(0);
    for (let at = 3 * from; at < 3 * to; at += 3) for (let i = 0; i < 3; i++) mean[i] += centres[at + i];
    for (let i = 0; i < 3; i++) mean[i] /= to - from;
    for (let at = 3 * from; at < 3 * to; at += 3) {
      const x = centres[at] - mean[0];
      const y = centres[at + 1] - mean[1];
      const z = centres[at + 2] - mean[2];
      C[0] += x * x;
      C[4] += y * y;
      C[8] += z * z;
      C[1] += x * y;
      C[2] += x * z;
      C[5] += y * z;
    }
    C[3] = C[1];
    C[6] = C[2];
    C[7] = C[5];
    let [x, y, z] = [0.8, 0.5, 0.3];
    for (let step = 0; step < 12; step++) {
      const u = C[0] * x + C[1] * y + C[2] * z;
      const v = C[3] * x + C[4] * y + C[5] * z;
      const w = C[6] * x + C[7] * y + C[8] * z;
      const size = Math.abs(u) + Math.abs(v) + Math.abs(w) || 1;
      x = u / size;
      y = v / size;
      z = w / size;
    }
    normals[0] = x;
    normals[1] = y;
    normals[2] = z;
  }

  private slice(direction: number): void {
    const { from, to, mean, covariance, normals, sliceOf } = this;
    const { centres } = this.parts;
    let variance = 0;
    for (let i = 0; i < 3; i++)
      for (let j = 0; j < 3; j++)
        variance += normals[3 * direction + i] * covariance[3 * i + j] * normals[3 * direction + j];
    const scale = variance > 0 ? SLICES / 2 / REACH / Math.sqrt(variance / (to - from)) : 0;
    const x = scale * normals[3 * direction];
    const y = scale * normals[3 * direction + 1];
    const z = scale * normals[3 * direction + 2];
    const offset = SLICES / 2 - x * mean[0] - y * mean[1] - z * mean[2];
    for (let at = from; at < to; at++) {
      const slice = (offset + x * centres[3 * at] + y * centres[3 * at + 1] + z * centres[3 * at + 2]) | 0;
      sliceOf[at] = Math.max(0, Math.min(SLICES - 1, slice));
    }
  }

  private tally(direction: number): void {
    const { from, to, counts, sliceOf } = this;
    const { degree, neighbours, border } = this.parts;
    const first = 3 * SLICES * direction;
    this.slice(direction);
    counts.fill(0, first, first + 3 * SLICES);
    for (let at = from; at < to; at++) {
      const slice = sliceOf[at];
      if (slice === SLICES - 1) continue;
      // A face is crossed from the slice of its one cell to that of the other.
      let opened = 0;
      for (let p = degree * at; p < degree * (at + 1); p++) {
        if (neighbours[p] < 0) continue;
        const rise = sliceOf[neighbours[p]] - slice;
        opened += (rise >> 31) - (-rise >> 31);
      }
      const next = first + 3 * (slice + 1);
      counts[next]++;
      counts[next + 1] += border[at];
      counts[next + 2] += opened;
    }
    for (let at = first + 3; at < first + 3 * SLICES; at++) counts[at] += counts[at - 3];
  }
}
