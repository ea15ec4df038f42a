import type { Cells } from '../../sparse/graph.ts';
import { LeastCut } from './least-cut.ts';
import { Parts } from './parts.ts';
import { DIRECTION_COUNT, Planes } from './planes.ts';
import { workAfter, type Cut } from './work.ts';

interface Effort {
  /** Across which planes are ranked. */
  readonly directions: number;
  /** The best planes that are pulled taut. */
  readonly tries: number;
  /** How often the winner is pulled again, in a band round its new place. */
  readonly rounds: number;
}

/** The first cuts decide most of a factorisation's cost. */
function effortFor(cells: number, allCells: number): Effort {
  if (cells > 0.09 * allCells) return { directions: DIRECTION_COUNT, tries: 3, rounds: 2 };
  if (cells > 0.02 * allCells) return { directions: DIRECTION_COUNT, tries: 2, rounds: 0 };
  return { directions: cells > 400 ? 4 : 1, tries: cells > 48 ? 1 : 0, rounds: 0 };
}

function measure({ degree, neighbours, border: borders }: Parts, from: number, to: number, side: Uint8Array): Cut {
  let [faces, cells, border] = [0, 0, 0];
  for (let at = from; at < to; at++) {
    if (side[at] === 1) continue;
    cells++;
    border += borders[at];
    for (let p = degree * at; p < degree * (at + 1); p++) if (neighbours[p] >= 0) faces += side[neighbours[p]];
  }
  return { faces, cells, border };
}

/** Cuts one part at a time: along the best of a few planes, pulled taut. */
export class Cutter {
  readonly parts: Parts;
  private readonly planes: Planes;
  private readonly least: LeastCut;
  private readonly side: Uint8Array;
  private readonly best: Uint8Array;
  private leastWork = Infinity;

  constructor(cells: Cells) {
    this.parts = new Parts(cells);
    this.planes = new Planes(this.parts);
    this.least = new LeastCut(this.parts);
    [this.side, this.best] = [0, 1].map(() => new Uint8Array(this.parts.cellAt.length));
  }

  /** Returns where the second half starts. */
  cut(from: number, to: number): number {
    const { planes, side, best } = this;
    const { directions, tries, rounds } = effortFor(to - from, side.length);
    const ranked = planes.rank(from, to, directions);
    this.leastWork = Infinity;
    if (ranked.length === 0) {
      planes.writeHalves(side);
      best.set(side.subarray(from, to), from);
      this.tighten(from, to);
    } else if (tries === 0) planes.writeSides(ranked[0], best);
    for (let i = 0; i < tries && i < ranked.length; i++) {
      planes.writeSides(ranked[i], side);
      this.tighten(from, to);
    }
    for (let round = 0; round < rounds; round++) {
      side.set(best.subarray(from, to), from);
      if (!this.tighten(from, to)) break;
    }
    return this.parts.split(from, to, best);
  }

  /** Pulls the cut in `side` taut, and keeps it if it is the best so far. */
  private tighten(from: number, to: number): boolean {
    const { side, least } = this;
    const before = this.leastWork;
    least.solve(from, to, side);
    for (let small = 0; small < 2; small++) {
      least.writeSides(small, side);
      const { faces, cells, border } = measure(this.parts, from, to, side);
      const work = workAfter(faces, cells, border, this.planes.whole);
      if (!(work < this.leastWork)) continue;
      this.leastWork = work;
      this.best.set(side.subarray(from, to), from);
    }
    return this.leastWork < before;
  }
}
