import { areaOf, cornerPoints, midPoints } from '../mesh/sides.ts';
import { edgesOfSide, nodesOfSide, type Topology } from '../mesh/topology.ts';
import { findRoot, positionsByKey, sequence, unite } from '../numerics/integers.ts';
import { liesIn, mirrorPoint, reflect, type Mirror } from '../numerics/plane.ts';
import { SHAPES } from '../numerics/shapes.ts';
import { leastSquares } from '../numerics/small-systems.ts';
import { cross, dot, length, mean, minus, perpendicular, unit, vectorAt, type Vector } from '../numerics/vector.ts';
import { ElementMap } from './element-map.ts';
import { latticeOf } from './lattice.ts';
import type { Piece } from './patch.ts';

/** The curvature tensor of a face in its tangent frame, positive where the surface bulges outwards. */
export interface FaceCurvature {
  readonly u: Vector;
  readonly v: Vector;
  readonly uu: number;
  readonly uv: number;
  readonly vv: number;
}

/** An edge where the surface turns by `angle` radians, positive on a ridge. */
export interface Crease {
  readonly side: number;
  readonly place: number;
  readonly angle: number;
  /** A half where it lies in a mirror, whose other side has the rest. */
  readonly share: number;
}

export interface SurfaceShape {
  readonly faces: readonly FaceCurvature[];
  readonly creases: readonly Crease[];
}

/** Flat facets that meet at less than this stand for a smooth surface. Curved faces show a crease much sooner. */
const FACET_ANGLE = (35 * Math.PI) / 180;
const CURVED_ANGLE = (10 * Math.PI) / 180;
/** Many meshers leave mid nodes on the chord. Nearer than this share of the edge, they tell nothing of the surface. */
const LEAST_BULGE = 1e-4;

/** Fits a quadric through points on and round a face. Its z² term makes the fit exact for a sphere of any size. */
function fitCurvature(corners: Vector[], points: Vector[]): FaceCurvature {
  const normal = unit(areaOf(corners));
  const u = perpendicular(normal);
  const v = cross(normal, u);
  const centre = mean(corners);
  const size = length(minus(corners[0], centre));
  const [rows, heights]: [number[][], number[]] = [[], []];
  for (const point of points) {
    const offset = minus(point, centre);
    const x = dot(offset, u) / size;
    const y = dot(offset, v) / size;
    const z = dot(offset, normal) / size;
    rows.push([1, x, y, (x * x + (z * z) / 2) / 2, x * y, (y * y + (z * z) / 2) / 2]);
    heights.push(-z);
  }
  const [c, a, b, uu, uv, vv] = leastSquares(rows, heights, 1e-12);
  const scale = size * Math.sqrt(Math.max(1 + a * a + b * b - c * (uu + vv), 0.25));
  return { u, v, uu: uu / scale, uv: uv / scale, vv: vv / scale };
}

function isCurved(corners: Vector[], mids: Vector[]): boolean {
  return corners.some((corner, i) => {
    const edge = minus(corners[(i + 1) % corners.length], corner);
    return length(cross(minus(mids[i], corner), edge)) > LEAST_BULGE * dot(edge, edge);
  });
}

/** Adds the images of a node in the mirrors that the bits of `across` name. Each has a key of its own. */
function addImages(
  images: Map<number, Vector>,
  node: number,
  point: Vector,
  mirrors: readonly Mirror[],
  across: number,
): void {
  const found: [key: number, point: Vector][] = [[8 * node, point]];
  mirrors.forEach((mirror, bit) => {
    if (((across >> bit) & 1) === 0 || liesIn(mirror, [point])) return;
    for (const [key, one] of [...found]) found.push([key + (1 << bit), mirrorPoint(mirror, one)]);
  });
  for (const [key, image] of found.slice(1)) images.set(key, image);
}

/**
 * The curvature of each side of a surface, piece after piece, and its creases, from the mesh alone. The surface is closed,
 * or is so with its images in some mirrors.
 */
export function surfaceShape(
  topology: Topology,
  pieces: readonly Piece[],
  mirrors: readonly Mirror[] = [],
): SurfaceShape {
  const sides = pieces.flatMap(({ members }) => [...members]);
  const edgeNormals = pieces.flatMap(({ patch }) => {
    const { between, ...rule } = latticeOf(patch.shape);
    const map = new ElementMap(patch, rule);
    return Array.from({ length: patch.count }, (_, element) => {
      map.moveTo(element);
      return SHAPES[patch.shape].edges.map(([a, b]) => vectorAt(map.frames.covariant, 3 * between(a, b) + 2));
    });
  });
  const nodes = sides.map((side) => nodesOfSide(topology.mesh, side));
  const cornersOf = sides.map((side) => cornerPoints(topology, side));
  const edgesOf = sides.map((side) => edgesOfSide(topology, side));
  const curved = sides.map(
    (side, face) =>
      edgesOf[face].some((edge) => topology.edgeMidNode[edge] >= 0) &&
      isCurved(cornersOf[face], midPoints(topology, side)),
  );
  const firstMet = new Map<number, { face: number; normal: Vector }>();
  // Corners of faces, 4 × face + place, are joined where the surface is smooth between them.
  const fan = sequence(4 * sides.length);
  // For each corner, a bit for each mirror that the surface is smooth across.
  const across = new Uint8Array(fan.length);
  const creases: Crease[] = [];
  sides.forEach((side, face) => {
    const corners = cornersOf[face];
    edgesOf[face].forEach((edge, place) => {
      const normal = edgeNormals[face][place];
      const next = (place + 1) % corners.length;
      const mirror = mirrors.findIndex((one) => liesIn(one, [corners[place], corners[next]]));
      const other = mirror < 0 ? firstMet.get(edge) : { face, normal: reflect(normal, mirrors[mirror].normal) };
      if (!other) return void firstMet.set(edge, { face, normal });
      const along = unit(minus(corners[next], corners[place]));
      const angle = Math.atan2(dot(cross(normal, other.normal), along), dot(normal, other.normal));
      if (Math.abs(angle) > (curved[face] || curved[other.face] ? CURVED_ANGLE : FACET_ANGLE))
        return void creases.push({ side, place, angle, share: mirror < 0 ? 1 : 0.5 });
      for (const corner of [place, next]) {
        if (mirror >= 0) across[4 * face + corner] |= 1 << mirror;
        unite(fan, 4 * face + corner, 4 * other.face + nodes[other.face].indexOf(nodes[face][corner]));
      }
    });
  });

  const cornersRound = positionsByKey(
    fan.length,
    fan.map((_, corner) => findRoot(fan, corner)),
  );
  across.forEach((bits, corner) => (across[findRoot(fan, corner)] |= bits));
  const seenBy = new Int32Array(topology.mesh.nodeLabels.length).fill(-1);
  const faces = sides.map((side, face) => {
    const corners = cornersOf[face];
    if (curved[face]) return fitCurvature(corners, [...corners, ...midPoints(topology, side)]);
    const ring: Vector[] = [];
    const images = new Map<number, Vector>();
    for (let place = 0; place < corners.length; place++) {
      const root = findRoot(fan, 4 * face + place);
      for (let p = cornersRound.start[root]; p < cornersRound.start[root + 1]; p++) {
        const other = cornersRound.items[p] >> 2;
        for (let i = 0; i < nodes[other].length; i++) {
          if (seenBy[nodes[other][i]] !== face) ring.push(cornersOf[other][i]);
          seenBy[nodes[other][i]] = face;
          if (across[root]) addImages(images, nodes[other][i], cornersOf[other][i], mirrors, across[root]);
        }
      }
    }
    return fitCurvature(corners, ring.concat([...images.values()]));
  });
  return { faces, creases };
}
