// Cuts a cavity's cells into slabs, by their distance from the aperture through the mesh.
import { cellsOf } from '../../../../fem/cells.ts';
import { countOf, patchesOf, type Patch } from '../../../../fem/patch.ts';
import { invertPermutation } from '../../../../numerics/integers.ts';
import { LeastCut } from '../../../../numerics/ordering/cells/least-cut.ts';
import { Parts } from '../../../../numerics/ordering/cells/parts.ts';
import { GainQueue } from '../../../../numerics/ordering/gain-queue.ts';
import type { Cells } from '../../../../numerics/sparse/graph.ts';
import type { CavitySystem } from '../structure.ts';

type CellGraph = Omit<Cells, 'cliques'>;

/** A slab's thickness over the width of its interface. Thinner ones spend more on fronts, and thicker ones within. */
const ASPECT = 0.3;
/** A smaller slab costs more to set up than to eliminate. Each slab may need a file, and there are only so many. */
const [LEAST_UNKNOWNS, MOST_SLABS] = [1000, 1000];
/** Distances are whole numbers, with so many units in the way through all cells. */
const UNITS = 2 ** 30;

/** How many of each shape make a square or a cube. */
const PER_BLOCK: Partial<Record<Patch['shape'], number>> = { triangle: 2, wedge: 2, tetrahedron: 6 };

const blocksIn = (patches: readonly Patch[]): number =>
  patches.reduce((sum, { shape, count }) => sum + count / (PER_BLOCK[shape] ?? 1), 0);

/** The cells of a slab behind an interface of so many faces. */
export function slabCells({ interior, openings, size }: CavitySystem, faces: number): number {
  const cells = patchesOf(interior.volume.whole);
  const squares = (faces * blocksIn(openings)) / countOf(openings);
  const share = Math.max((ASPECT * squares ** 1.5) / blocksIn(cells), LEAST_UNKNOWNS / size, 1 / MOST_SLABS);
  return Math.ceil(share * countOf(cells));
}

/** Dijkstra's order of the cells, from centre to centre, so it follows bends and branches and goes round walls. */
function byDistance({ centres, degree, neighbours }: CellGraph, seeds: Int32Array): Int32Array {
  const count = centres.length / 3;
  const gap = (a: number, b: number): number =>
    Math.sqrt(
      (centres[3 * a] - centres[3 * b]) ** 2 +
        (centres[3 * a + 1] - centres[3 * b + 1]) ** 2 +
        (centres[3 * a + 2] - centres[3 * b + 2]) ** 2,
    );
  const longest = neighbours.reduce((sum, other, p) => sum + (other < 0 ? 0 : gap(Math.floor(p / degree), other)), 0);
  const unit = longest / UNITS || 1;
  const distance = new Int32Array(count).fill(-1);
  const queue = new GainQueue(count);
  for (const seed of new Set(seeds)) queue.insert(seed, (distance[seed] = 0));
  return distance.map(() => {
    // Only the walls of the cavity part cells, and every cell is in reach of an aperture.
    const cell = queue.top;
    queue.remove(cell);
    for (let p = degree * cell; p < degree * (cell + 1); p++) {
      const other = neighbours[p];
      if (other < 0) continue;
      const through = distance[cell] + Math.ceil(gap(cell, other) / unit);
      if (distance[other] < 0) queue.insert(other, -through);
      else if (through < distance[other]) queue.change(other, distance[other] - through);
      else continue;
      distance[other] = through;
    }
    return cell;
  });
}

/** The sides, 0 and 1, of the cells `order[from .. to]` when the cut before `middle` is pulled taut. */
function tautCut(
  { degree, neighbours }: CellGraph,
  order: Int32Array,
  position: Int32Array,
  [from, middle, to]: readonly number[],
): Uint8Array {
  const near = new Int32Array(degree * (to - from)).map((_, p) => {
    const other = neighbours[degree * order[from + Math.floor(p / degree)] + (p % degree)];
    return other >= 0 && position[other] >= from && position[other] < to ? position[other] - from : -1;
  });
  const least = new LeastCut(new Parts({ centres: new Float64Array(3 * (to - from)), degree, neighbours: near }));
  const side = new Uint8Array(to - from).fill(1, middle - from);
  least.solve(0, side.length, side);
  least.writeSides(1, side);
  return side;
}

/** Each cell's slab, counted from the deepest. The cells are those of the volume's patches in turn. */
export function cutIntoSlabs(system: CavitySystem): Int32Array {
  const graph = cellsOf([...system.openings, ...patchesOf(system.interior.volume.whole)], system.isClosed)!;
  const { degree, neighbours } = graph;
  let faces = countOf(system.openings);
  const order = byDistance(graph, graph.cellOfClique.subarray(0, faces));
  const position = invertPermutation(order);
  const slabOf = new Int32Array(order.length).fill(-1);
  let count = 0;
  /** Cells before `open` all have their slab. */
  for (let [open, start] = [0, 0]; open < order.length;) {
    const thickness = slabCells(system, faces);
    const middle = start + thickness;
    const isLast = middle + thickness / 3 >= order.length;
    const [from, to] = [Math.max(0, start - thickness), Math.min(order.length, middle + 2 * thickness)];
    const side = isLast ? undefined : tautCut(graph, order, position, [from, middle, to]);
    const taken = order.subarray(open, to).filter((cell) => slabOf[cell] < 0 && side?.[position[cell] - from] !== 1);
    start = middle;
    if (taken.length === 0) continue;
    for (const cell of taken) slabOf[cell] = count;
    count++;
    faces = 0;
    for (const cell of taken) {
      for (let p = degree * cell; p < degree * (cell + 1); p++)
        if (neighbours[p] >= 0 && slabOf[neighbours[p]] < 0) faces++;
    }
    while (open < order.length && slabOf[order[open]] >= 0) open++;
  }
  return slabOf.map((slab) => count - 1 - slab);
}
