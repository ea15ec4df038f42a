import { referenceElement, type Family } from '../elements/element.ts';
import type { Lists } from '../numerics/integers.ts';
import { graphOfCliques, type Graph } from '../numerics/sparse/graph.ts';
import { sharedIntegers } from '../numerics/threads.ts';
import { cellsOf } from './cells.ts';
import { countOf, patchesOf, type Patch } from './patch.ts';

export interface FieldType {
  readonly family: Family;
  readonly order: number;
}

/** A field's unknowns in some vector. Those of one entity are consecutive. */
export interface Space extends FieldType {
  /** For each entity of the mesh; −1 where the field is zero or has no unknown. */
  readonly firstDof: Int32Array;
}

/** A patch, and the fields (by position in a list of fields) that are coupled on each of its elements. */
export interface Coupling {
  readonly patch: Patch;
  readonly fields: readonly number[];
}

/** Which unknowns exist and which are coupled, before they are put in order. */
export interface Layout {
  readonly fields: readonly FieldType[];
  readonly graph: Graph;
  /** For each field and entity, its vertex of the graph, or −1. */
  readonly vertexOf: readonly Int32Array[];
}

/** Visits the entities of a patch that carry unknowns of a field, element by element. */
export function forEachCarrier(
  { shape, count, entities }: Patch,
  { family, order }: FieldType,
  visit: (entity: number, dofs: number, element: number) => void,
): void {
  const { dofsPerEntity } = referenceElement(shape, family, order);
  for (let element = 0, at = 0; element < count; element++) {
    for (let local = 0; local < dofsPerEntity.length; local++, at++) {
      if (dofsPerEntity[local] > 0) visit(entities[at], dofsPerEntity[local], element);
    }
  }
}

/** The vertices of each element of the couplings, which are numbered as they are met, and their weights. */
function cliquesOf(
  fields: readonly FieldType[],
  couplings: readonly Coupling[],
  isZero: Uint8Array,
  vertexOf: readonly Int32Array[],
): { cliques: Lists; weight: Int32Array } {
  const carried = couplings.map(({ patch, fields: coupled }) =>
    coupled.map((field) => referenceElement(patch.shape, fields[field].family, fields[field].order).dofsPerEntity),
  );
  const most = couplings.reduce((sum, { patch }, i) => sum + patch.count * carried[i].flat().filter(Boolean).length, 0);
  const start = new Int32Array(countOf(patchesOf(couplings)) + 1);
  const [items, weight] = [new Int32Array(most), new Int32Array(most)];
  let [cliqueCount, vertexCount, end] = [0, 0, 0];
  for (const [i, { patch, fields: coupled }] of couplings.entries()) {
    for (let element = 0; element < patch.count; element++) {
      for (let f = 0; f < coupled.length; f++) {
        const dofs = carried[i][f];
        const vertices = vertexOf[coupled[f]];
        for (let local = 0; local < dofs.length; local++) {
          const entity = patch.entities[element * dofs.length + local];
          if (dofs[local] === 0 || (coupled[f] === 0 && isZero[entity])) continue;
          if (vertices[entity] < 0) weight[(vertices[entity] = vertexCount++)] = dofs[local];
          items[end++] = vertices[entity];
        }
      }
      start[++cliqueCount] = end;
    }
  }
  return { cliques: { start, items }, weight: weight.slice(0, vertexCount) };
}

/** Lays out the unknowns of coupled fields. On the patches `zeroOn`, the first field has none. */
export function layOut(
  entityCount: number,
  fields: readonly FieldType[],
  couplings: readonly Coupling[],
  zeroOn: readonly Pick<Patch, 'entities'>[] = [],
): Layout {
  const isZero = new Uint8Array(entityCount);
  for (const { entities } of zeroOn) for (const entity of entities) isZero[entity] = 1;
  const vertexOf = fields.map(() => new Int32Array(entityCount).fill(-1));
  const { cliques, weight } = cliquesOf(fields, couplings, isZero, vertexOf);
  const cells = cellsOf(patchesOf(couplings), isZero);
  return { fields, graph: { ...graphOfCliques(weight, cliques), cells: cells && { ...cells, cliques } }, vertexOf };
}

/** The fields' spaces, once each vertex of the graph has its first unknown. */
export function spacesOf({ fields, vertexOf }: Layout, firstUnknown: Int32Array): Space[] {
  return fields.map((field, index) => {
    const firstDof = sharedIntegers(vertexOf[index].length);
    const vertices = vertexOf[index];
    for (let entity = 0; entity < vertices.length; entity++)
      firstDof[entity] = vertices[entity] < 0 ? -1 : firstUnknown[vertices[entity]];
    return { ...field, firstDof };
  });
}
