import { typeOfCell } from '../../mesh/mesh.ts';
import { areaOf, cornerPoints } from '../../mesh/sides.ts';
import { sidesOfCell } from '../../mesh/topology.ts';
import { dot, minus, unit, type Vector } from '../../numerics/vector.ts';
import { plural } from '../../wording.ts';
import type { Review } from '../method.ts';
import type { Region } from './region.ts';
import { warned } from '../review.ts';

/** Degrees between two faces or two edges of a tetrahedron. From here on it spoils the conditioning and the field within it. */
const WIDEST_ANGLE = 170;

export function reviewSlivers({ topology, cells }: Region): Review {
  const { mesh } = topology;
  const limit = -Math.cos((WIDEST_ANGLE * Math.PI) / 180);
  const isFlat = (corners: readonly Vector[]): boolean => {
    const sides = corners.map((corner, i) => unit(minus(corners[(i + 1) % 3], corner)));
    return sides.some((side, i) => dot(side, sides[(i + 1) % 3]) >= limit);
  };
  const slivers = cells.filter((cell) => {
    const { shape, order } = typeOfCell(mesh, cell);
    // The corners of a curved cell say little of its shape.
    if (shape !== 'tetrahedron' || order > 1) return false;
    const faces = sidesOfCell(mesh, cell).map((side) => cornerPoints(topology, side));
    const normals = faces.map((corners) => unit(areaOf(corners)));
    return faces.some(isFlat) || normals.some((a, i) => normals.some((b, j) => j < i && dot(a, b) >= limit));
  });
  if (slivers.length === 0) return warned([]);
  const element = mesh.cellLabels[slivers[0]];
  const message =
    `${plural(slivers.length, 'tetrahedron has', 'tetrahedra have')} an angle of ${WIDEST_ANGLE}° or more between two faces or edges, like element ${element}. ` +
    'The field in such a sliver is inexact. Optimise the mesh, or use prisms in a thin layer.';
  return warned([{ message, path: ['mesh'], element }]);
}
