// The faces and loose cells of a model that part one medium from another, as triangles.
import { InputError } from '../../../errors.ts';
import { typeOfCell } from '../../../mesh/mesh.ts';
import { midPoints } from '../../../mesh/sides.ts';
import { cellOfSide, nodesOfSide } from '../../../mesh/topology.ts';
import { cross, dot, length, mean, minus, times, vectorAt, type Vector } from '../../../numerics/vector.ts';
import { isMetal } from '../../../project/conditions.ts';
import { groupsOfDimension } from '../../../project/groups.ts';
import type { Model } from '../../../project/model.ts';
import { settingAt } from '../../../project/project.ts';
import { locateCell, REMAINDER, type Surface } from '../../../project/surfaces.ts';
import { remember } from '../../../remember.ts';
import { quote } from '../../../suggest.ts';
import { plural } from '../../../wording.ts';
import type { Skin } from '../boundaries.ts';
import { onNodes, UNKNOWN, type Draft, type Facet } from './draft.ts';

/** A middle node nearer to its chord's than this share of the edge is off it by the rounding of a file. */
const STRAIGHT = 1e-6;

const bent = (middle: Vector, a: Vector, b: Vector): Vector | undefined =>
  length(minus(middle, mean([a, b]))) > STRAIGHT * length(minus(a, b)) ? middle : undefined;

/** The corner, 0 or 1, where a quadrilateral's diagonal starts. It depends on the shape alone, not on the numbering. */
function diagonalOf(corners: Vector[]): number {
  const [first, second] = [0, 1].map((start) => {
    const [a, b, c, d] = [0, 1, 2, 3].map((k) => corners[(start + k) % 4]);
    const along = minus(c, a);
    const isInside = dot(cross(minus(b, a), along), cross(along, minus(d, a))) > 0;
    // A slight bias for one direction settles the tie of a rectangle.
    return isInside ? dot(along, along) + 1e-2 * dot(along, [0.8, 0.5, 0.3]) ** 2 : Infinity;
  });
  return first <= second ? 0 : 1;
}

/** Adds the triangles of the polygon `whole`. Its middle k, if it has any, follows its corner k. */
function addPolygon(facets: Facet[], { mesh }: Model, whole: Facet, middles?: Vector[]): void {
  const { nodes } = whole;
  if (nodes.length === 3 && !middles) return void facets.push(onNodes(whole, nodes));
  const corners = nodes.map((node) => vectorAt(mesh.coordinates, node));
  const curves = middles?.map((middle, k) => bent(middle, corners[k], corners[(k + 1) % nodes.length])) ?? [];
  const add = (a: number, b: number, c: number, closing: Vector | undefined): void => {
    const own = [curves[b], closing, curves[a]];
    facets.push(onNodes(whole, [nodes[a], nodes[b], nodes[c]], own.some(Boolean) ? own : undefined));
  };
  if (nodes.length === 3) return add(0, 1, 2, curves[2]);
  const start = diagonalOf(corners);
  const centre = middles && bent(minus(times(mean(middles), 2), mean(corners)), corners[start], corners[start + 2]);
  add(start, start + 1, start + 2, centre);
  add(start + 2, (start + 3) % 4, start, centre);
}

function refuseBareCells({ model }: Draft): void {
  const { mesh, bareCells } = model;
  if (bareCells.length === 0) return;
  const isBare = new Set(bareCells);
  const holders = [...groupsOfDimension(mesh, 2)].filter(([, cells]) => cells.some((cell) => isBare.has(cell)));
  const named = holders.slice(0, 5).map(([name]) => quote(name));
  const count = plural(bareCells.length, 'surface element has', 'surface elements have');
  const isBoundary = model.surfaces.some(({ name }) => name === REMAINDER);
  const other = isBoundary ? 'make "*" what they are made of, such as "pec"' : 'to all other faces ("*")';
  const rest = model.topology.solids.length > 0 ? 'delete them' : other;
  const why = isBoundary ? '"*" is a boundary of volume cells, and these have none behind them. ' : '';
  throw new InputError(`${count} no condition, the first at ${locateCell(mesh, bareCells[0], model.unitToMetres)}`, {
    ...settingAt(model, ['surfaces']),
    element: mesh.cellLabels[bareCells[0]],
    remedy: `${why}Give a condition to ${named.join(', ') || 'a group that holds them'}, or ${rest}.`,
  });
}

/** What a surface is made of. There is nothing to a boundary where the mesh merely ends. */
function skinOf({ model, hasElements }: Draft, { name, condition, cells }: Surface): Skin | undefined {
  const fail = (problem: string, remedy: string, element?: number): InputError =>
    new InputError(`${quote(name)} ${problem}`, { ...settingAt(model, ['surfaces', name]), element, remedy });
  if (condition.type === 'aperture') {
    throw fail(
      'is an aperture in an infinite ground, which the moment method does not have',
      'Use finite elements ("method": "fem"), or mesh a finite ground as a metal surface.',
    );
  }
  if (condition.type === 'symmetry') {
    throw fail(
      'is a symmetry plane, which the moment method does not have',
      'Mesh the whole target, or use finite elements ("method": "fem") within an absorbing boundary.',
    );
  }
  if (condition.type !== 'abc' && condition.type !== 'integral') {
    return { name, condition: isMetal(condition) ? { type: 'pec' } : condition };
  }
  if (cells.length > 0) {
    throw fail(
      `is a boundary of volume cells, but has none behind it at ${locateCell(model.mesh, cells[0], model.unitToMetres)}`,
      'Give it the condition of what it is made of, such as "pec" or "dielectric". The space round a surface needs no boundary.',
      model.mesh.cellLabels[cells[0]],
    );
  }
  return hasElements ? { name, condition: { type: 'integral' } } : undefined;
}

const bodiesOf = (skin: Skin): Skin[] => (skin.condition.type === 'dielectric' ? [skin] : []);

function addFaces(facets: Facet[], { model, hasElements }: Draft, skins: (Skin | undefined)[]): void {
  const { mesh, topology, materials, materialOfCell } = model;
  const skinOfFace = new Map<number, Skin | undefined>();
  model.surfaces.forEach(({ faces }, index) => faces.forEach((face) => skinOfFace.set(face, skins[index])));
  model.portFaces.forEach((faces, port) => {
    const { name } = model.ports[port];
    if (faces.length > 0 && !hasElements) {
      throw new InputError(`the port ${quote(name)} is a coaxial line, which needs finite elements`, {
        ...settingAt(model, ['ports', port]),
        remedy: 'Use finite elements ("method": "fem"), or feed a metal strip with a "gap" port.',
      });
    }
    const shield: Skin = { name, condition: { type: 'pec' } };
    for (const face of faces) skinOfFace.set(face, shield);
  });
  const interfaces = new Map<string, Skin>();
  const between = (fills: number[]): Skin | undefined => {
    const [low, high] = fills.map((fill) => Math.max(0, fill)).sort((a, b) => a - b);
    if (low === high) return undefined;
    const name = `${materials[high].name} against ${materials[low].name}`;
    return remember(interfaces, name, () => ({ name, condition: { type: 'interface' } }));
  };
  for (let face = 0; face < topology.faceCount; face++) {
    const [side, beyond] = [topology.faceSides[2 * face], topology.faceSides[2 * face + 1]];
    if (hasElements && beyond >= 0) continue;
    const cell = cellOfSide(side);
    const fills = [beyond < 0 ? UNKNOWN : materialOfCell[cellOfSide(beyond)], materialOfCell[cell]];
    const skin = skinOfFace.get(face) ?? (fills[0] === fills[1] ? undefined : between(fills));
    if (!skin) continue;
    const nodes = nodesOfSide(mesh, side);
    const middles = midPoints(topology, side);
    const corners = nodes.map((node) => vectorAt(mesh.coordinates, node));
    // Under finite elements even a straight quadrilateral keeps its cell's map.
    const isMapped =
      hasElements || middles.some((middle, k) => bent(middle, corners[k], corners[(k + 1) % nodes.length]));
    addPolygon(
      facets,
      model,
      { nodes, cell, side, skin, bodies: bodiesOf(skin), fills },
      isMapped ? middles : undefined,
    );
  }
}

export function gatherFacets(draft: Draft): Facet[] {
  const { model } = draft;
  const { mesh } = model;
  const skins = model.surfaces.map((one) => (one.faces.length + one.cells.length > 0 ? skinOf(draft, one) : undefined));
  refuseBareCells(draft);
  const facets: Facet[] = [];
  addFaces(facets, draft, skins);
  const fills = [UNKNOWN, UNKNOWN];
  skins.forEach((skin, index) => {
    if (!skin) return;
    const bodies = bodiesOf(skin);
    for (const cell of model.surfaces[index].cells) {
      const { cornerCount, order } = typeOfCell(mesh, cell);
      const first = mesh.cellStart[cell];
      const nodes: number[] = [];
      for (let k = 0; k < cornerCount; k++) nodes.push(mesh.cellNodes[first + k]);
      const middleAfter = (_: number, k: number): Vector =>
        vectorAt(mesh.coordinates, mesh.cellNodes[first + cornerCount + k]);
      addPolygon(
        facets,
        model,
        { nodes, cell, side: -1, skin, bodies, fills },
        order === 2 ? nodes.map(middleAfter) : undefined,
      );
    }
  });
  const lines = mesh.cellTypes.filter((_, cell) => typeOfCell(mesh, cell).dimension === 1).length;
  if (lines > 0)
    draft.notices.push(`Left out ${plural(lines, 'line element')}. To model a wire, mesh a strip four radii wide.`);
  return facets;
}
