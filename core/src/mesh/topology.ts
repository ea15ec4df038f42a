import { InputError } from '../errors.ts';
import type { Frame } from '../numerics/frame.ts';
import { findRoot, sequence, unite } from '../numerics/integers.ts';
import { edgeBetween, SHAPES } from '../numerics/shapes.ts';
import { typeOfCell, type Mesh } from './mesh.ts';
import { NodeSets } from './node-sets.ts';

export const MOST_EDGES = 12;
export const MOST_FACES = 6;

/**
 * How the solid cells of a mesh share edges and faces. A **side** is a face as one cell has it, numbered
 * `MOST_FACES` × cell + the face's number in its shape.
 */
export interface Topology {
  readonly mesh: Mesh;
  readonly solids: Int32Array;
  readonly edgeCount: number;
  readonly faceCount: number;
  /** `MOST_EDGES` to a cell; −1 where there is none. */
  readonly cellEdges: Int32Array;
  readonly faceOfSide: Int32Array;
  /** Two sides to a face; the second is −1 on an outer face. */
  readonly faceSides: Int32Array;
  /** The node in the middle of each edge, or −1. Straight cells bend with their parabolic neighbours. */
  readonly edgeMidNode: Int32Array;
  /** If given, cells are straight or parabolic in this frame's ρ, φ and z, so they follow its cylinders exactly. */
  readonly shellFrame?: Frame;
}

export const cellOfSide = (side: number): number => Math.floor(side / MOST_FACES);

export const isOuterFace = (topology: Topology, face: number): boolean => topology.faceSides[2 * face + 1] < 0;

/** The other side of the same face, or −1. */
export function oppositeSide({ faceSides, faceOfSide }: Topology, side: number): number {
  const face = faceOfSide[side];
  return faceSides[2 * face] + faceSides[2 * face + 1] - side;
}

/** For a loop over a solid's sides, from `MOST_FACES` × cell, that makes no list. */
export const isSideOf = ({ faceOfSide }: Topology, side: number, cell: number): boolean =>
  side < MOST_FACES * (cell + 1) && faceOfSide[side] >= 0;

export function sidesOfCell(mesh: Mesh, cell: number): number[] {
  return SHAPES[typeOfCell(mesh, cell).shape].faces.map((_, local) => MOST_FACES * cell + local);
}

/** A side's corners as its cell numbers them, anticlockwise seen from outside the cell. */
export const cornersOfSide = (mesh: Mesh, side: number): readonly number[] =>
  SHAPES[typeOfCell(mesh, cellOfSide(side)).shape].faces[side % MOST_FACES];

export function nodesOfSide(mesh: Mesh, side: number): number[] {
  const first = mesh.cellStart[cellOfSide(side)];
  return cornersOfSide(mesh, side).map((corner) => mesh.cellNodes[first + corner]);
}

/** Positions in `cellEdges` of the edges round a side: edge i runs from its corner i to the next. */
function edgeSlotsOfSide(mesh: Mesh, side: number): number[] {
  const cell = cellOfSide(side);
  const { shape } = typeOfCell(mesh, cell);
  const corners = cornersOfSide(mesh, side);
  return corners.map((corner, i) => MOST_EDGES * cell + edgeBetween(shape, corner, corners[(i + 1) % corners.length]));
}

export const edgesOfSide = (topology: Topology, side: number): number[] =>
  edgeSlotsOfSide(topology.mesh, side).map((slot) => topology.cellEdges[slot]);

function lessOne(values: Int32Array, count: number): Int32Array {
  const less = new Int32Array(count);
  for (let i = 0; i < count; i++) less[i] = values[i] - 1;
  return less;
}

/** Also returns, for each surface cell, the face of the solids that it covers, or −1. */
export function buildTopology(mesh: Mesh): { topology: Topology; faceOfCell: Int32Array } {
  const { cellNodes, cellStart, cellLabels } = mesh;
  const cells = sequence(cellLabels.length);
  const solids = cells.filter((cell) => typeOfCell(mesh, cell).dimension === 3);
  const edges = new NodeSets(2);
  const faces = new NodeSets(4);
  const cellEdges = new Int32Array(MOST_EDGES * cells.length).fill(-1);
  const faceOfSide = new Int32Array(MOST_FACES * cells.length).fill(-1);
  // Both hold one more than their value at first, so that the pages which stay unused are never touched.
  const faceSides = new Int32Array(2 * MOST_FACES * solids.length);
  const edgeMidNode = new Int32Array(MOST_EDGES * solids.length);

  const enter = (cell: number): void => {
    const { shape, order, cornerCount } = typeOfCell(mesh, cell);
    const reference = SHAPES[shape];
    for (let local = 0; local < reference.edges.length; local++) {
      const corners = reference.edges[local];
      edges.seekPair(cellNodes[cellStart[cell] + corners[0]], cellNodes[cellStart[cell] + corners[1]]);
      const edge = (cellEdges[MOST_EDGES * cell + local] = edges.add());
      if (order === 2) edgeMidNode[edge] = 1 + cellNodes[cellStart[cell] + cornerCount + local];
    }
    for (let local = 0; local < reference.faces.length; local++) {
      const side = MOST_FACES * cell + local;
      const face = (faceOfSide[side] = faces.seek(cellNodes, cellStart[cell], reference.faces[local]).add());
      if (faceSides[2 * face + 1] > 0) {
        const others = [0, 1].map((which) => cellLabels[cellOfSide(faceSides[2 * face + which] - 1)]);
        throw new InputError(`this cell shares one face with both ${others.join(' and ')}, so two of them overlap`, {
          place: `element ${cellLabels[cell]}`,
          element: cellLabels[cell],
          remedy: 'Delete duplicate elements, or mesh the volume again.',
        });
      }
      faceSides[2 * face + (faceSides[2 * face] === 0 ? 0 : 1)] = 1 + side;
    }
  };
  solids.forEach(enter);
  const faceOfCell = cells.map((cell) => {
    const { shape, dimension } = typeOfCell(mesh, cell);
    return dimension === 2 ? faces.seek(cellNodes, cellStart[cell], SHAPES[shape].faces[0]).find() : -1;
  });
  const topology = {
    mesh,
    solids,
    edgeCount: edges.count,
    faceCount: faces.count,
    cellEdges,
    faceOfSide,
    faceSides: lessOne(faceSides, 2 * faces.count),
    edgeMidNode: lessOne(edgeMidNode, edges.count),
  };
  return { topology, faceOfCell };
}

function nodeOfSide(mesh: Mesh, side: number, place: number): number {
  const corners = cornersOfSide(mesh, side);
  return mesh.cellNodes[mesh.cellStart[cellOfSide(side)] + corners[place % corners.length]];
}

/** A pair of neighbours that lie on the same side of their common face, so that the mesh folds over itself there. */
export function findFold(topology: Topology): [number, number] | undefined {
  const { mesh, faceSides } = topology;
  for (let face = 0; face < topology.faceCount; face++) {
    if (isOuterFace(topology, face)) continue;
    const front = faceSides[2 * face];
    const back = faceSides[2 * face + 1];
    const first = nodeOfSide(mesh, front, 0);
    let place = 0;
    while (place < 4 && nodeOfSide(mesh, back, place) !== first) place++;
    if (nodeOfSide(mesh, back, place + 1) === nodeOfSide(mesh, front, 1)) return [cellOfSide(front), cellOfSide(back)];
  }
  return undefined;
}

/**
 * Slits the mesh along inner faces, so that fields may differ on their two sides. Each becomes two outer faces, the
 * second with a new number; an edge becomes one for each fan of cells still joined round it. Nodes stay shared.
 */
export function cutAlong(topology: Topology, cutFaces: readonly number[]): Topology {
  if (cutFaces.length === 0) return topology;
  const { mesh } = topology;
  const faceCount = topology.faceCount + cutFaces.length;
  const faceOfSide = topology.faceOfSide.slice();
  const faceSides = new Int32Array(2 * faceCount).fill(-1);
  faceSides.set(topology.faceSides);
  cutFaces.forEach((face, index) => {
    const twin = topology.faceCount + index;
    faceOfSide[(faceSides[2 * twin] = faceSides[2 * face + 1])] = twin;
    faceSides[2 * face + 1] = -1;
  });

  const fan = sequence(topology.cellEdges.length);
  for (let face = 0; face < topology.faceCount; face++) {
    if (faceSides[2 * face + 1] < 0) continue;
    const back = edgeSlotsOfSide(mesh, faceSides[2 * face + 1]);
    for (const slot of edgeSlotsOfSide(mesh, faceSides[2 * face])) {
      unite(fan, slot, back.find((other) => topology.cellEdges[other] === topology.cellEdges[slot]) ?? slot);
    }
  }
  const midNodes: number[] = [];
  const cellEdges = topology.cellEdges.slice();
  topology.cellEdges.forEach((edge, slot) => {
    if (edge < 0) return;
    const root = findRoot(fan, slot);
    cellEdges[slot] = root === slot ? midNodes.push(topology.edgeMidNode[edge]) - 1 : cellEdges[root];
  });
  const edgeMidNode = Int32Array.from(midNodes);
  return { ...topology, faceCount, faceOfSide, faceSides, edgeCount: midNodes.length, cellEdges, edgeMidNode };
}

/** Marks with 1 the cells that can be reached from `seeds` through the inner sides that `mayCross` allows. */
export function flood(
  topology: Topology,
  seeds: readonly number[],
  mayCross: (from: number, to: number) => boolean,
): Uint8Array {
  const reached = new Uint8Array(topology.mesh.cellLabels.length);
  const pending = [...seeds];
  for (const cell of seeds) reached[cell] = 1;
  for (let cell; (cell = pending.pop()) !== undefined;) {
    for (let side = MOST_FACES * cell; isSideOf(topology, side, cell); side++) {
      const beyond = oppositeSide(topology, side);
      if (beyond < 0 || reached[cellOfSide(beyond)] || !mayCross(side, beyond)) continue;
      reached[cellOfSide(beyond)] = 1;
      pending.push(cellOfSide(beyond));
    }
  }
  return reached;
}
