import { triangulateCells, triangulateSides } from '../mesh/sides.ts';
import { cellOfSide } from '../mesh/topology.ts';
import { describeCondition, isMetal } from '../project/conditions.ts';
import { describeLoad } from '../project/loads.ts';
import { describeMaterial } from '../project/materials.ts';
import { materialNamed, type Model } from '../project/model.ts';
import { describePort } from '../project/ports.ts';
import type { Project } from '../project/project.ts';
import { quote } from '../suggest.ts';
import { REMAINDER } from '../project/surfaces.ts';
import { formatLength } from '../project/units.ts';
import type { Fact, ModelSurface } from '../results/report.ts';
import { plural } from '../wording.ts';

const restOf = ({ topology, surfaces }: Pick<Model, 'topology' | 'surfaces'>): string =>
  topology.solids.length > 0 ? 'other outer faces' : surfaces.length > 1 ? 'other faces' : 'all faces';

/** Regions, materials, conditions, ports and loads in words. */
export function modelFacts(
  { regions, generated }: Project,
  { topology, materials, surfaces, ports, loads, unitToMetres }: Model,
): Fact[] {
  const hasVolume = topology.solids.length > 0;
  const valuesOf = (name: string): string => describeMaterial(materials[materialNamed(materials, name)]);
  const filled = Object.entries(regions).map(([group, name]) => ({
    label: `Region ${quote(group)}`,
    value: `${name}: ${valuesOf(name)}`,
  }));
  return [
    ...(generated
      ? [{ label: 'Unit of length', value: formatLength(unitToMetres, unitToMetres, 6) }, ...generated.facts]
      : []),
    ...filled,
    ...(hasVolume ? [{ label: filled.length > 0 ? 'Other cells' : 'All cells', value: 'vacuum' }] : []),
    ...surfaces.map(({ name, condition, faces, cells }) => {
      const values = condition.type === 'dielectric' ? ` (${valuesOf(condition.material)})` : '';
      return {
        label:
          name === REMAINDER
            ? restOf({ topology, surfaces }).replace(/^./, (first) => first.toUpperCase())
            : `Surface ${quote(name)}`,
        value: `${describeCondition(condition)}${values}, ${plural(faces.length + cells.length, 'face')}`,
      };
    }),
    ...ports.map((port) => ({ label: `Port ${quote(port.name)}`, value: describePort(port) })),
    ...loads.map((load) => ({ label: `Load ${quote(load.name)}`, value: describeLoad(load) })),
  ];
}

const ROLES = {
  pec: 'metal',
  pmc: 'wall',
  impedance: 'wall',
  resistive: 'sheet',
  dielectric: 'material',
  integral: 'material',
  abc: 'enclosure',
  aperture: 'enclosure',
  symmetry: 'symmetry',
} as const;

/** The surfaces with a condition, and the skin of each material. */
export function modelPicture({ topology, surfaces, materials, materialOfCell }: Model): ModelSurface[] {
  const part = (
    name: string,
    role: ModelSurface['role'],
    sides: number[],
    cells: readonly number[] = [],
  ): ModelSurface => ({
    name,
    role,
    triangles: Float32Array.from([...triangulateSides(topology, sides), ...triangulateCells(topology.mesh, cells)]),
  });
  const covered = new Set(surfaces.flatMap(({ condition, cells }) => (condition.type === 'dielectric' ? [] : cells)));
  const drawn = new Set(surfaces.flatMap(({ faces }) => faces));
  const skins = materials.map((): number[] => []);
  for (let face = 0; face < topology.faceCount; face++) {
    const [front, back] = [topology.faceSides[2 * face], topology.faceSides[2 * face + 1]];
    if (back < 0 || drawn.has(face)) continue;
    const [a, b] = [materialOfCell[cellOfSide(front)], materialOfCell[cellOfSide(back)]];
    if (a !== b) skins[Math.max(a, b)].push(front);
  }
  return [
    ...surfaces.map(({ name, condition, faces, cells }) => {
      const role = isMetal(condition) ? 'metal' : ROLES[condition.type];
      return part(
        name === REMAINDER ? restOf({ topology, surfaces }) : name,
        role,
        faces.map((face) => topology.faceSides[2 * face]),
        condition.type === 'dielectric' ? cells.filter((cell) => !covered.has(cell)) : cells,
      );
    }),
    ...materials.map(({ name }, material) => part(name, 'material', skins[material])),
  ].filter(({ triangles }) => triangles.length > 0);
}
