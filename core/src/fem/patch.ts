import { entitiesOf } from '../elements/element.ts';
import { typeOfCell } from '../mesh/mesh.ts';
import { cellOfSide, cornersOfSide, MOST_EDGES, MOST_FACES, type Topology } from '../mesh/topology.ts';
import { cylindricalIn, unwrapAngle, type Frame } from '../numerics/frame.ts';
import { edgeBetween, SHAPES, type Shape } from '../numerics/shapes.ts';
import { sharedDoubles, sharedIntegers } from '../numerics/threads.ts';
import { vectorAt } from '../numerics/vector.ts';

/**
 * Elements of one shape (cells, faces or edges of a mesh) with all that integration over them needs, in shared memory.
 * An **entity** is a node, edge, face or cell of the mesh, numbered in that order in one range.
 */
export interface Patch {
  readonly shape: Shape;
  readonly count: number;
  /** Whether the map of any element is not affine. */
  readonly curved: boolean;
  /** Each element's entities, in the order of `entitiesOf`; so its corner nodes come first. */
  readonly entities: Int32Array;
  /** Each element's map as coefficients, x y z each, of the scalar basis of order 2: corners, then edge bulges. */
  readonly geometry: Float64Array;
  /** If given, the geometry is in this frame's ρ, φ and z instead. */
  readonly shellFrame?: Frame;
}

/** Part of a solid cell: its corners, as the cell numbers them, and the entity that it is. */
interface Part {
  readonly cell: number;
  readonly corners: readonly number[];
  readonly side?: number;
}

/** A mid node nearer than this share of its edge's length to the middle is rounding in the file. */
const STRAIGHT = 1e-9;

export const entityCount = ({ mesh, edgeCount, faceCount }: Topology): number =>
  mesh.nodeLabels.length + edgeCount + faceCount + mesh.cellLabels.length;

/** Writes a node's place: x, y, z; or ρ, φ, z, with φ nearest to that of the point at `near`. */
function writePoint(
  { mesh, shellFrame }: Topology,
  node: number,
  points: Float64Array,
  at: number,
  near: number,
): void {
  if (!shellFrame) {
    for (let axis = 0; axis < 3; axis++) points[at + axis] = mesh.coordinates[3 * node + axis];
    return;
  }
  const [rho, phi, z] = cylindricalIn(shellFrame, vectorAt(mesh.coordinates, node));
  points.set([rho, at === near ? phi : unwrapAngle(phi, points[near + 1]), z], at);
}

/** Whether the vector at `bulge` counts, beside the distance between the points at `a` and `b`. */
function isBent(bulges: Float64Array, bulge: number, points: Float64Array, a: number, b: number): boolean {
  let excess = 0;
  for (let axis = 0; axis < 3; axis++) {
    const least = STRAIGHT * (points[a + axis] - points[b + axis]);
    excess += bulges[bulge + axis] * bulges[bulge + axis] - least * least;
  }
  return excess > 0;
}

function patchOf(topology: Topology, shape: Shape, count: number, partAt: (index: number) => Part): Patch {
  const { mesh, cellEdges, faceOfSide, edgeMidNode, shellFrame } = topology;
  const { dimension, vertices, edges, faces } = SHAPES[shape];
  const firstEdge = mesh.nodeLabels.length;
  const firstFace = firstEdge + topology.edgeCount;
  const entities = sharedIntegers(count * entitiesOf(shape).length);
  const geometry = sharedDoubles(3 * count * (vertices.length + edges.length));
  const quadrilaterals = faces.filter((loop) => loop.length === 4);
  const warp = new Float64Array(3);
  let curved = shellFrame !== undefined;

  for (let index = 0, end = 0, at = 0; index < count; index++) {
    const { cell, corners, side } = partAt(index);
    const first = at;
    for (let i = 0; i < corners.length; i++, at += 3) {
      entities[end] = mesh.cellNodes[mesh.cellStart[cell] + corners[i]];
      writePoint(topology, entities[end++], geometry, at, first);
    }
    for (let i = 0; i < edges.length; i++, at += 3) {
      const from = edges[i][0];
      const to = edges[i][1];
      const local = dimension === 3 ? i : edgeBetween(typeOfCell(mesh, cell).shape, corners[from], corners[to]);
      const edge = cellEdges[MOST_EDGES * cell + local];
      entities[end++] = firstEdge + edge;
      if (edgeMidNode[edge] < 0) continue;
      writePoint(topology, edgeMidNode[edge], geometry, at, first);
      const a = first + 3 * from;
      const b = first + 3 * to;
      for (let axis = 0; axis < 3; axis++)
        geometry[at + axis] = 4 * geometry[at + axis] - 2 * (geometry[a + axis] + geometry[b + axis]);
      if (isBent(geometry, at, geometry, a, b)) curved = true;
      else geometry.fill(0, at, at + 3);
    }
    for (let i = 0; i < quadrilaterals.length && !curved; i++) {
      const [a, b, c, d] = quadrilaterals[i].map((corner) => first + 3 * corner);
      for (let axis = 0; axis < 3; axis++)
        warp[axis] = geometry[a + axis] + geometry[c + axis] - (geometry[b + axis] + geometry[d + axis]);
      curved = isBent(warp, 0, geometry, a, c);
    }
    for (let local = 0; local < faces.length; local++)
      entities[end++] = firstFace + faceOfSide[side ?? MOST_FACES * cell + local];
    if (dimension === 3) entities[end++] = firstFace + topology.faceCount + cell;
  }
  return { shape, count, curved, entities, geometry, shellFrame };
}

/** A patch, with the cell or the side that each of its elements is. */
export interface Piece {
  readonly patch: Patch;
  readonly members: Int32Array;
}

function piecesOf(
  topology: Topology,
  items: ArrayLike<number>,
  shapeOf: (item: number) => Shape,
  partOf: (item: number, shape: Shape) => Part,
): Piece[] {
  const all = Int32Array.from(items);
  const shapes = new Set<Shape>();
  for (let index = 0; index < all.length; index++) shapes.add(shapeOf(all[index]));
  return [...shapes].sort().map((shape) => {
    const members = shapes.size === 1 ? all : all.filter((item) => shapeOf(item) === shape);
    return { patch: patchOf(topology, shape, members.length, (index) => partOf(members[index], shape)), members };
  });
}

const ALL_CORNERS: Partial<Record<Shape, readonly number[]>> = {};

/** Solid cells, in one piece for each shape. */
export const cellPieces = (topology: Topology, cells: ArrayLike<number>): Piece[] =>
  piecesOf(
    topology,
    cells,
    (cell) => typeOfCell(topology.mesh, cell).shape,
    (cell, shape) => ({ cell, corners: (ALL_CORNERS[shape] ??= SHAPES[shape].vertices.map((_, corner) => corner)) }),
  );

/** Sides of cells, in one piece for each shape. Each one's normal points out of its cell. */
export const sidePieces = (topology: Topology, sides: ArrayLike<number>): Piece[] =>
  piecesOf(
    topology,
    sides,
    (side) => (cornersOfSide(topology.mesh, side).length === 3 ? 'triangle' : 'quadrilateral'),
    (side) => ({ cell: cellOfSide(side), corners: cornersOfSide(topology.mesh, side), side }),
  );

export const patchesOf = (pieces: readonly Pick<Piece, 'patch'>[]): Patch[] => pieces.map(({ patch }) => patch);

export const countOf = (patches: readonly Patch[]): number => patches.reduce((sum, { count }) => sum + count, 0);

/** Edges, each given as a side and its place round that side. */
export function edgePatch(topology: Topology, edges: readonly { side: number; place: number }[]): Patch {
  return patchOf(topology, 'line', edges.length, (index) => {
    const { side, place } = edges[index];
    const loop = cornersOfSide(topology.mesh, side);
    return { cell: cellOfSide(side), corners: [loop[place], loop[(place + 1) % loop.length]] };
  });
}
