import { dot, minus, times, type Vector } from './vector.ts';

/** The points with normal · x = offset. The normal is a unit vector. */
export interface Plane {
  readonly normal: Vector;
  readonly offset: number;
}

export const heightOver = ({ normal, offset }: Plane, point: Vector): number => dot(normal, point) - offset;

/** The mirror image of a vector. */
export const reflect = (vector: Vector, normal: Vector): Vector =>
  minus(vector, times(normal, 2 * dot(vector, normal)));

export const mirrorPoint = (plane: Plane, point: Vector): Vector =>
  minus(point, times(plane.normal, 2 * heightOver(plane, point)));

/** A plane that a mesh ends on. Points within `slack` of it count as lying in it. */
export interface Mirror extends Plane {
  readonly slack: number;
}

export const liesIn = (mirror: Mirror, points: readonly Vector[]): boolean =>
  points.every((point) => Math.abs(heightOver(mirror, point)) <= mirror.slack);
