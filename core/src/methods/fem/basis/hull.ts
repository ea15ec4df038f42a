import { componentsIn, type Frame } from '../../../numerics/frame.ts';
import type { Plane } from '../../../numerics/plane.ts';
import { cross, dot, perpendicular, plus, times, type Vector } from '../../../numerics/vector.ts';
import type { Hull } from './measure.ts';

/** An ellipsoid takes the place of the box if its axes need be no more than this many times as long. */
const MOST_STRETCH = 1.15;

function axesOf(planes: readonly Plane[]): [Vector, Vector, Vector] {
  const x = planes[0]?.normal ?? [1, 0, 0];
  const y = planes[1]?.normal ?? (planes.length > 0 ? perpendicular(x) : [0, 1, 0]);
  return [x, y, cross(x, y)];
}

/** A tight hull round some points and their images in perpendicular planes. */
export function hullOf(points: readonly Vector[], planes: readonly Plane[]): Hull {
  const axes = axesOf(planes);
  const spans = axes.map((axis, index) => {
    let [low, high] = [Infinity, -Infinity];
    for (const point of points) {
      low = Math.min(low, dot(axis, point));
      high = Math.max(high, dot(axis, point));
    }
    const plane = planes.at(index);
    const middle = plane ? plane.offset * dot(axis, plane.normal) : (low + high) / 2;
    return { middle, half: Math.max(high - middle, middle - low) };
  });
  // A flat or thin target still gets some surface.
  const least = 1e-6 * Math.max(...spans.map(({ half }) => half)) || 1e-12;
  const [a, b, c] = spans.map(({ half }) => Math.max(half, least));
  const origin = axes.map((axis, index) => times(axis, spans[index].middle)).reduce(plus);
  const frame: Frame = { origin, x: axes[0], y: axes[1], z: axes[2] };
  let square = 1;
  for (const point of points) {
    const [x, y, z] = componentsIn(frame, point);
    const [u, v, w] = [(x - spans[0].middle) / a, (y - spans[1].middle) / b, (z - spans[2].middle) / c];
    square = Math.max(square, u * u + v * v + w * w);
  }
  const stretch = Math.sqrt(square);
  return stretch <= MOST_STRETCH
    ? { kind: 'ellipsoid', frame, halves: times([a, b, c], stretch) }
    : { kind: 'box', frame, halves: [a, b, c] };
}
