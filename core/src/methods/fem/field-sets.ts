import { entitiesOf } from '../../elements/element.ts';
import { ElementMap } from '../../fem/element-map.ts';
import { latticeOf, simplicesOf, type Lattice } from '../../fem/lattice.ts';
import { sidePieces, type Piece } from '../../fem/patch.ts';
import { crossNormal } from '../../fem/samples.ts';
import { MeshBuilder } from '../../mesh/builder.ts';
import { cellTypeIndex, type Mesh } from '../../mesh/mesh.ts';
import { cellOfSide, cornersOfSide, nodesOfSide, oppositeSide } from '../../mesh/topology.ts';
import { SHAPES } from '../../numerics/shapes.ts';
import { ohmsOf } from '../../project/conditions.ts';
import type { FieldSet } from '../../results/dataset.ts';
import { vectorArrays } from '../field-arrays.ts';
import type { Region } from './region.ts';

// Fields jump at sheets and between materials, so every cell gets nodes of its own: those of its `Lattice`.

/** Complex vectors by their symbol, laid out [element][node][xyz][field]. */
export interface Sampled extends Piece {
  readonly samples: Readonly<Record<string, Float32Array>>;
}

/** Parabolic tetrahedra or triangles that fill the elements. */
function unsharedMesh(pieces: readonly Piece[]): Mesh {
  const builder = new MeshBuilder();
  for (const { patch } of pieces) {
    const lattice = latticeOf(patch.shape);
    const map = new ElementMap(patch, lattice);
    const simplex = SHAPES[patch.shape].dimension === 3 ? 'tetrahedron' : 'triangle';
    const [xyz, type, entityCount] = [map.positions, cellTypeIndex(simplex, 2), entitiesOf(patch.shape).length];
    for (let element = 0; element < patch.count; element++) {
      map.moveTo(element);
      const first = builder.nodeCount;
      for (let at = 0; at < xyz.length; at += 3) builder.addNode(xyz[at], xyz[at + 1], xyz[at + 2]);
      for (const corners of simplicesOf(patch.shape, patch.entities.subarray(element * entityCount))) {
        const middles = SHAPES[simplex].edges.map(([a, b]) => lattice.between(corners[a], corners[b]));
        builder.addCell(
          type,
          [...corners, ...middles].map((node) => first + node),
        );
      }
    }
  }
  return builder.build();
}

export function fieldSetOf(name: string, count: number, pieces: readonly Sampled[]): FieldSet {
  const arrays = Object.keys(pieces[0].samples).flatMap((symbol) =>
    vectorArrays(
      symbol,
      count,
      pieces.map(({ samples }) => samples[symbol]),
    ),
  );
  return { name, mesh: unsharedMesh(pieces), arrays };
}

export const conductingSides = ({ surfaces }: Region): number[] =>
  surfaces.flatMap(({ condition, sides }) =>
    condition.type === 'pec' || (condition.type !== 'aperture' && ohmsOf(condition)) ? sides : [],
  );

/** Adds the current on the far side of an outer face to samples on its lattice. */
export type AddOuterCurrent = (side: number, lattice: Lattice, samples: Float64Array) => void;

/** J = n̂ × H, summed over the sides of a surface that have cells. Some sides take H from the same cells in `instead`. */
export function surfaceCurrents(
  region: Region,
  count: number,
  solids: readonly Sampled[],
  addOuter?: AddOuterCurrent,
  instead?: ReadonlyMap<number, readonly Sampled[]>,
): FieldSet[] {
  const { topology } = region;
  const { mesh } = topology;
  const sides = conductingSides(region);
  if (sides.length === 0) return [];
  const solidOf = new Map(
    solids.flatMap((solid) => Array.from(solid.members, (cell, element) => [cell, { solid, element }] as const)),
  );
  const size = 6 * count;
  const pieces = sidePieces(topology, sides).map(({ patch, members }): Sampled => {
    const lattice = latticeOf(patch.shape);
    const map = new ElementMap(patch, lattice);
    const jump = new Float64Array(size * map.pointCount);
    const J = new Float32Array(jump.length * patch.count);
    members.forEach((side, face) => {
      jump.fill(0);
      [side, oppositeSide(topology, side)].forEach((one, isBehind) => {
        const found = solidOf.get(cellOfSide(one));
        if (!found) return;
        const { between, weights } = latticeOf(found.solid.patch.shape);
        const own = nodesOfSide(mesh, one);
        const corners = nodesOfSide(mesh, side).map((node) => cornersOfSide(mesh, one)[own.indexOf(node)]);
        const nodeOf = new Map(
          corners.flatMap((a, i) => corners.map((b, j) => [lattice.between(i, j), between(a, b)])),
        );
        const { H } = (instead?.get(side)?.[solids.indexOf(found.solid)] ?? found.solid).samples;
        for (const [place, node] of nodeOf) {
          const from = size * (weights.length * found.element + node);
          for (let i = 0; i < size; i++) jump[size * place + i] += (isBehind ? -1 : 1) * H[from + i];
        }
      });
      map.moveTo(face);
      crossNormal(jump, map.frames.covariant);
      addOuter?.(side, lattice, jump);
      J.set(jump, face * jump.length);
    });
    return { patch, members, samples: { J } };
  });
  return [fieldSetOf('currents', count, pieces)];
}
