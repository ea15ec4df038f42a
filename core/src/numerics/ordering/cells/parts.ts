import { sequence } from '../../integers.ts';
import type { Cells } from '../../sparse/graph.ts';

/** In `neighbours`: a face that an earlier cut runs along. */
const CUT = -2;

/** The cells of a mesh, rearranged as it is cut so that every part is a range of positions. */
export class Parts {
  readonly degree: number;
  readonly cellAt: Int32Array;
  /** From the first cell's, so that single precision serves. */
  readonly centres: Float32Array;
  /** `degree` to a position: the neighbour's position, which is in the same part; −1; or `CUT`. */
  readonly neighbours: Int32Array;
  /** How many faces of each cell are `CUT`. */
  readonly border: Uint8Array;
  private readonly centreBits: Int32Array;
  private readonly target: Int32Array;
  private readonly held: Int32Array;

  constructor({ centres, degree, neighbours }: Pick<Cells, 'centres' | 'degree' | 'neighbours'>) {
    const count = centres.length / 3;
    this.degree = degree;
    this.cellAt = sequence(count);
    this.centres = new Float32Array(centres.length);
    for (let i = 0; i < centres.length; i++) this.centres[i] = centres[i] - centres[i % 3];
    this.centreBits = new Int32Array(this.centres.buffer);
    this.neighbours = neighbours.slice();
    this.border = new Uint8Array(count);
    this.target = new Int32Array(count);
    this.held = new Int32Array(count * degree);
  }

  /** Cuts a part in two, with side 0 first, and returns where side 1 starts. */
  split(from: number, to: number, side: Uint8Array): number {
    const { degree, neighbours, border, target, held } = this;
    let middle = from;
    for (let at = from; at < to; at++) if (side[at] === 0) target[at] = middle++;
    for (let at = from, next = middle; at < to; at++) if (side[at] === 1) target[at] = next++;
    for (let at = from; at < to; at++) {
      let cuts = 0;
      for (let face = 0; face < degree; face++) {
        let other = neighbours[degree * at + face];
        if (other >= 0) other = side[other] === side[at] ? target[other] : CUT;
        if (other === CUT) cuts++;
        held[degree * target[at] + face] = other;
      }
      border[target[at]] = cuts;
    }
    for (let i = degree * from; i < degree * to; i++) neighbours[i] = held[i];
    this.move(this.cellAt, 1, from, to);
    this.move(this.centreBits, 3, from, to);
    return middle;
  }

  private move(values: Int32Array, width: number, from: number, to: number): void {
    const { target, held } = this;
    for (let at = from; at < to; at++)
      for (let i = 0; i < width; i++) held[width * target[at] + i] = values[width * at + i];
    for (let i = width * from; i < width * to; i++) values[i] = held[i];
  }
}
