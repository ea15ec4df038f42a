import type { Parts } from './parts.ts';

/** A band has at most so many layers of cells on each side, and this share of a side: a wider one lets a cut drift out of balance. */
const [LAYERS, SHARE] = [6, 0.35];

/**
 * Pulls a cut taut: finds the fewest faces that part the two sides, within a band of cells round the cut. That is a
 * maximum flow from the rest of side 0 to the rest of side 1, with room for one unit through each face.
 *
 * The band's cells are numbered from 0 as they are met.
 */
export class LeastCut {
  private readonly parts: Parts;
  private readonly positionOf: Int32Array;
  /** −1 outside the band. */
  private readonly memberAt: Int32Array;
  /** `degree` to a member: the member beyond each face, the same face as that one has it, and the room left outwards. */
  private readonly beyond: Int32Array;
  private readonly twin: Int32Array;
  private readonly room: Uint8Array;
  /** Faces to the rest of side 0 that have room, or less those to the rest of side 1. */
  private readonly supply: Int8Array;
  private readonly distance: Int32Array;
  private readonly queue: Int32Array;
  private readonly nextFace: Int32Array;
  private size = 0;

  constructor(parts: Parts) {
    const count = parts.cellAt.length;
    this.parts = parts;
    this.positionOf = new Int32Array(count);
    this.memberAt = new Int32Array(count).fill(-1);
    this.beyond = new Int32Array(count * parts.degree);
    this.twin = new Int32Array(count * parts.degree);
    this.room = new Uint8Array(count * parts.degree);
    this.supply = new Int8Array(count);
    this.distance = new Int32Array(count);
    this.queue = new Int32Array(count);
    this.nextFace = new Int32Array(count);
  }

  /** Finds the flow across the cut that `side` has in a part. */
  solve(from: number, to: number, side: Uint8Array): void {
    this.growBand(from, to, side);
    this.connect(side);
    while (this.measureFrom(-1)) this.push();
  }

  /** Moves the cut to the least one that leaves fewest cells on side `small`. */
  writeSides(small: number, side: Uint8Array): void {
    const { positionOf, distance } = this;
    this.measureFrom(small === 0 ? 1 : -1);
    for (let member = 0; member < this.size; member++)
      side[positionOf[member]] = distance[member] < 0 ? 1 - small : small;
  }

  private growBand(from: number, to: number, side: Uint8Array): void {
    const { positionOf, memberAt } = this;
    const { degree, neighbours } = this.parts;
    let ones = 0;
    for (let at = from; at < to; at++) ones += side[at];
    const left = [Math.floor(SHARE * (to - from - ones)), Math.floor(SHARE * ones)];
    let size = 0;
    for (let at = from; at < to; at++) {
      let touches = false;
      for (let p = degree * at; p < degree * (at + 1); p++)
        if (neighbours[p] >= 0 && side[neighbours[p]] !== side[at]) touches = true;
      memberAt[at] = -1;
      if (touches && left[side[at]]-- > 0) positionOf[(memberAt[at] = size++)] = at;
    }
    for (let layer = 1, member = 0; layer < LAYERS; layer++) {
      for (const end = size; member < end; member++) {
        for (let p = degree * positionOf[member], last = p + degree; p < last; p++) {
          const other = neighbours[p];
          if (other >= 0 && memberAt[other] < 0 && left[side[other]]-- > 0)
            positionOf[(memberAt[other] = size++)] = other;
        }
      }
    }
    this.size = size;
  }

  private connect(side: Uint8Array): void {
    const { positionOf, memberAt, beyond, twin, room, supply } = this;
    const { degree, neighbours } = this.parts;
    for (let member = 0; member < this.size; member++) {
      const at = positionOf[member];
      supply[member] = 0;
      for (let face = 0, arc = degree * member; face < degree; face++, arc++) {
        const other = neighbours[degree * at + face];
        if (other < 0 || memberAt[other] < 0) {
          if (other >= 0) supply[member] += 1 - 2 * side[other];
          room[arc] = 0;
          twin[arc] = arc;
          beyond[arc] = member;
          continue;
        }
        // Two cells may share several faces, which then pair up in turn.
        let earlier = 0;
        for (let p = degree * at; p < degree * at + face; p++) if (neighbours[p] === other) earlier++;
        let back = 0;
        while (neighbours[degree * other + back] !== at || earlier-- > 0) back++;
        room[arc] = 1;
        twin[arc] = degree * memberAt[other] + back;
        beyond[arc] = memberAt[other];
      }
    }
  }

  /**
   * Sets each member's distance, along faces with room, from those with supply (`sign` 1) or to those that drain (−1);
   * −1 if there is no way. Returns whether any way leads from supply to drain.
   */
  private measureFrom(sign: number): boolean {
    const { beyond, twin, room, supply, distance, queue, size } = this;
    const { degree } = this.parts;
    let end = 0;
    let isOpen = false;
    for (let member = 0; member < size; member++) {
      distance[member] = sign * supply[member] > 0 ? 0 : -1;
      if (distance[member] === 0) queue[end++] = member;
    }
    for (let next = 0; next < end; next++) {
      const member = queue[next];
      const step = distance[member] + 1;
      for (let arc = degree * member, last = arc + degree; arc < last; arc++) {
        const other = beyond[arc];
        if (distance[other] >= 0 || room[sign > 0 ? arc : twin[arc]] === 0) continue;
        distance[other] = step;
        queue[end++] = other;
        if (supply[other] !== 0) isOpen = true;
      }
    }
    return isOpen;
  }

  /** Sends each member's supply downhill to a drain, as far as there is room. */
  private push(): void {
    const { beyond, twin, room, supply, distance, nextFace, queue: path, size } = this;
    const { degree } = this.parts;
    for (let member = 0; member < size; member++) nextFace[member] = degree * member;
    for (let source = 0; source < size; source++) {
      let member = source;
      let length = 0;
      while (supply[source] > 0 && distance[source] >= 0) {
        if (supply[member] < 0) {
          supply[member]++;
          supply[(member = source)]--;
          while (length > 0) {
            room[path[--length]]--;
            room[twin[path[length]]]++;
          }
          continue;
        }
        const last = degree * (member + 1);
        let arc = nextFace[member];
        const lower = distance[member] - 1;
        while (arc < last && (lower < 0 || room[arc] === 0 || distance[beyond[arc]] !== lower)) arc++;
        nextFace[member] = arc;
        if (arc < last) member = beyond[(path[length++] = arc)];
        else {
          distance[member] = -1;
          if (length > 0) member = beyond[twin[path[--length]]];
        }
      }
    }
  }
}
