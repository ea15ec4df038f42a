import { cross, dot, length, minus, plus, times, vectorAt, type Vector } from '../numerics/vector.ts';
import { BoxTree } from './box-tree.ts';
import { findContact } from './contact.ts';

/** The nearest point of a flat triangle, in a list with nine coordinates to each. */
export function nearestOnTriangle(point: Vector, coordinates: Float64Array, triangle: number): Vector {
  const corners = [0, 1, 2].map((corner) => vectorAt(coordinates, 3 * triangle + corner));
  const normal = cross(minus(corners[1], corners[0]), minus(corners[2], corners[0]));
  let nearest: Vector | undefined;
  for (const [i, corner] of corners.entries()) {
    const [edge, offset] = [minus(corners[(i + 1) % 3], corner), minus(point, corner)];
    if (dot(cross(edge, offset), normal) > 0) continue;
    const foot = plus(corner, times(edge, Math.max(0, Math.min(1, dot(offset, edge) / dot(edge, edge)))));
    if (!nearest || length(minus(foot, point)) < length(minus(nearest, point))) nearest = foot;
  }
  return nearest ?? minus(point, times(normal, dot(minus(point, corners[0]), normal) / dot(normal, normal)));
}

function treeRound(coordinates: Float64Array): BoxTree {
  const bound = (_: number, at: number): number => {
    const p = 9 * Math.floor(at / 6) + (at % 3);
    return (at % 6 < 3 ? Math.min : Math.max)(coordinates[p], coordinates[p + 3], coordinates[p + 6]);
  };
  return new BoxTree(new Float64Array((2 * coordinates.length) / 3).map(bound));
}

function distanceToBox(point: Vector, boxes: Float64Array, at: number): number {
  let squared = 0;
  for (let axis = 0; axis < 3; axis++) {
    const gap = Math.max(0, boxes[at + axis] - point[axis], point[axis] - boxes[at + 3 + axis]);
    squared += gap * gap;
  }
  return Math.sqrt(squared);
}

/** The least distance from any of the points to any of the triangles (nine coordinates each). */
export function leastDistance(points: Iterable<Vector>, coordinates: Float64Array): number {
  const tree = treeRound(coordinates);
  let least = Infinity;
  for (const point of points) {
    tree.search(
      (boxes, at) => distanceToBox(point, boxes, at) < least,
      (triangle) => (least = Math.min(least, length(minus(point, nearestOnTriangle(point, coordinates, triangle))))),
    );
  }
  return least;
}

/** A point where two of the triangles pass through each other. To touch, as neighbours do, is not enough. */
export function findCrossing(coordinates: Float64Array): Vector | undefined {
  let point: Vector | undefined;
  treeRound(coordinates).forEachPair((one, other) => {
    const contact = point ? undefined : findContact(coordinates, 9 * one, coordinates, 9 * other, 1e-6);
    if (contact?.isThrough) point = contact.point;
  });
  return point;
}
