import type { Bounds, Frame, Vector, Viewpoint } from '@edgewave/core/page/mesh';
import { axesOf, frameOf, minus, plus, times, unit } from '@edgewave/core/page/mesh';
import { partsOf, unsharedTriangles, type Part, type Triangles } from '@edgewave/core/page/fields';
import type { Run } from '@edgewave/core/page/project';
import type { Pixel } from '../scene/sketch.ts';
import type { ColourBar } from './legend.ts';
import type { Shape, Uniforms } from './shapes.ts';

/** What the pattern and the fields each put on the stage. */
export interface Display {
  readonly shapes: readonly Shape[];
  readonly caption: readonly string[];
  readonly bars: readonly ColourBar[];
  /** What the stage must hold, if that is more than the model. */
  readonly bounds?: Bounds;
  /** What Fit shows. */
  readonly fitted: Frame;
  /** Words for what is seen at a pixel. They follow the phase. */
  readonly probe: (view: Viewpoint, at: Pixel) => (() => string) | undefined;
}

export interface Model {
  /** Without the enclosure. */
  readonly parts: readonly (Omit<Part, 'meshes'> & Triangles)[];
  readonly bounds: Bounds;
  /** Balls round the parts, and round the enclosure as well. */
  readonly body: Frame;
  readonly whole: Frame;
}

function boundsOf(parts: readonly Part[]): Bounds {
  if (parts.length === 0) return { min: [-1, -1, -1], max: [1, 1, 1] };
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (const points of parts.flatMap(({ meshes }) => meshes)) {
    for (let p = 0; p < points.length; p++) {
      min[p % 3] = Math.min(min[p % 3], points[p]);
      max[p % 3] = Math.max(max[p % 3], points[p]);
    }
  }
  return { min, max };
}

function ballRound(parts: readonly Part[]): Frame {
  const { centre } = frameOf(boundsOf(parts));
  let square = 0;
  for (const points of parts.flatMap(({ meshes }) => meshes))
    for (let p = 0; p < points.length; p += 3)
      square = Math.max(
        square,
        (points[p] - centre[0]) ** 2 + (points[p + 1] - centre[1]) ** 2 + (points[p + 2] - centre[2]) ** 2,
      );
  return { centre, radius: Math.sqrt(square) || 1 };
}

/** As the run stored it. A measurement has none. */
export function modelOf(run: Run | undefined): Model {
  const all = partsOf(run?.kind === 'solved' ? run.model.picture : []);
  const inner = all.filter(({ role }) => role !== 'enclosure' && role !== 'symmetry');
  return {
    parts: inner.flatMap(({ meshes, ...part }) => meshes.map((mesh) => ({ ...part, ...unsharedTriangles(mesh) }))),
    bounds: boundsOf(all),
    body: ballRound(inner.length > 0 ? inner : all),
    whole: ballRound(all),
  };
}

export const partShape = ({ positions, corners, finish }: Model['parts'][number], more: () => Uniforms): Shape => ({
  shader: 'plain',
  positions,
  indices: corners,
  uniforms: () => ({
    colour: finish.colour.map((part) => part / 255),
    opacity: finish.opacity,
    shading: 0.55,
    ...more(),
  }),
});

/** The line of sight through a pixel, from the plane of the view's target: what is nearer has a negative distance. */
export function rayThrough(view: Viewpoint, [x, y]: Pixel): { origin: Vector; direction: Vector } {
  const { right, up, back } = axesOf(view);
  const offset = times(minus(times(right, x - view.width / 2), times(up, y - view.height / 2)), view.pixelSize);
  return { origin: plus(view.target, offset), direction: unit(minus(times(offset, 1 / view.eyeDistance), back)) };
}
