import { entitiesOf } from '../elements/element.ts';
import { SHAPES } from '../numerics/shapes.ts';
import type { Cells } from '../numerics/sparse/graph.ts';
import { countOf, type Patch } from './patch.ts';

function writeCentres({ shape, count, geometry }: Patch, centres: Float64Array): void {
  const { vertices, edges } = SHAPES[shape];
  for (let element = 0; element < count; element++) {
    const first = 3 * element * (vertices.length + edges.length);
    for (let i = 0; i < 3 * vertices.length; i++)
      centres[3 * element + (i % 3)] += geometry[first + i] / vertices.length;
  }
}

/** Centres in ρ, φ, z become lengths across, along and round the cylinder, which so lies flat. */
function unroll(centres: Float64Array): void {
  for (let at = 0; at < centres.length; at += 3) centres[at + 1] *= centres[0];
}

/**
 * The solid elements of some patches and how they meet, if there are any. Each element of each patch is a
 * clique, and a face that `isZero` parts its two cells.
 */
export function cellsOf(patches: readonly Patch[], isZero: Uint8Array): Omit<Cells, 'cliques'> | undefined {
  const solids = patches.filter(({ shape }) => SHAPES[shape].dimension === 3);
  const cellCount = countOf(solids);
  if (cellCount === 0) return undefined;
  const degree = Math.max(...solids.map(({ shape }) => SHAPES[shape].faces.length));
  const centres = new Float64Array(3 * cellCount);
  const neighbours = new Int32Array(degree * cellCount).fill(-1);
  const cellOfClique = new Int32Array(countOf(patches)).fill(-1);
  /** The first place in `neighbours` that met each face. */
  const slotOfFace = new Int32Array(isZero.length).fill(-1);

  let cell = 0;
  for (const dimension of [3, 2]) {
    let clique = 0;
    for (const patch of patches) {
      const { vertices, edges, faces } = SHAPES[patch.shape];
      const [first, width] = [clique, entitiesOf(patch.shape).length];
      clique += patch.count;
      if (SHAPES[patch.shape].dimension !== dimension) continue;
      if (dimension === 3) writeCentres(patch, centres.subarray(3 * cell));
      for (let element = 0, at = vertices.length + edges.length; element < patch.count; element++, at += width) {
        if (dimension === 2) {
          cellOfClique[first + element] = Math.floor(slotOfFace[patch.entities[at]] / degree);
          continue;
        }
        for (let local = 0; local < faces.length; local++) {
          const face = patch.entities[at + local];
          const twin = slotOfFace[face];
          if (twin < 0) slotOfFace[face] = degree * cell + local;
          else if (!isZero[face]) {
            neighbours[degree * cell + local] = Math.floor(twin / degree);
            neighbours[twin] = cell;
          }
        }
        cellOfClique[first + element] = cell++;
      }
    }
  }
  if (solids[0].shellFrame) unroll(centres);
  return { centres, degree, neighbours, cellOfClique };
}
