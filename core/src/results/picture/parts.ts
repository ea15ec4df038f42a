/** Gives the surfaces of a model their colours, and the order in which they are painted. */
import { plural } from '../../wording.ts';
import { toRgb, type Rgb } from '../drawing/palette.ts';
import type { ModelSurface } from '../report.ts';
import { boundsOf } from './camera.ts';
import { VEIL, type Finish } from './canvas.ts';

type Role = ModelSurface['role'] | 'aperture';

export interface Part {
  readonly name: string;
  readonly role: Role;
  readonly meshes: readonly Float32Array[];
  readonly finish: Finish;
}

/** Surfaces beyond a role's colours share its last, which also bounds the time to paint them. */
const ROLES: Record<Role, { colours: string[]; opacity: number; edgeOpacity: number }> = {
  metal: { colours: ['#b4bcc6', '#d39a62', '#dcc66e', '#7f8b9b', '#c79f9a'], opacity: 1, edgeOpacity: 1 },
  wall: { colours: ['#8f86b8', '#6f9c9a', '#b08a6e'], opacity: 1, edgeOpacity: 1 },
  sheet: { colours: ['#cc79a7', '#e0773a', '#8f7cc9'], opacity: 0.5, edgeOpacity: 0.85 },
  material: { colours: ['#35b08d', '#e6a93a', '#4f9fe0', '#a9bf45', '#b982d4'], opacity: 0.36, edgeOpacity: 0.8 },
  aperture: { colours: ['#2fc24f'], opacity: 0.95, edgeOpacity: 1 },
  enclosure: { colours: ['#8fb8dc', '#a5c4b5'], opacity: 0.07, edgeOpacity: 0.28 },
  symmetry: { colours: ['#e6b84a'], opacity: 0.1, edgeOpacity: 0.4 },
};

/** Whether it is where the mesh ends, and no part of the target. */
export const surrounds = (role: Role): boolean => role === 'enclosure' || role === 'symmetry';

/** An enclosure that reaches no further than the metal encloses nothing: it is the mouth of a cavity. */
function roleOf({ role, triangles }: ModelSurface, all: readonly ModelSurface[]): Role {
  const walls = all.filter((one) => one.role === 'metal' || one.role === 'wall').map((one) => one.triangles);
  if (role !== 'enclosure' || walls.length === 0) return role;
  const [without, including] = [walls, [...walls, triangles]].map((meshes) => boundsOf(meshes).size);
  return including.every((size, axis) => size - without[axis] <= 0.01 * Math.max(...without)) ? 'aperture' : role;
}

const extentOf = (meshes: readonly Float32Array[]): number => Math.hypot(...boundsOf(meshes).size);

/** The colour that a part has in a picture: an aperture is seen against the floor of its cavity, the rest on paper. */
export function seenColour({ role, finish: { colour, opacity } }: Part): number[] {
  const [behind, strength]: [Rgb, number] =
    role === 'aperture'
      ? [toRgb(ROLES.metal.colours[0]), VEIL * opacity]
      : [[255, 255, 255], Math.min(opacity + 0.15, 1)];
  return colour.map((value, channel) => behind[channel] + (value - behind[channel]) * strength);
}

/** In the order to paint them: solid parts, then the others from the innermost outwards. */
export function partsOf(surfaces: readonly ModelSurface[]): Part[] {
  const drawn = surfaces
    .filter(({ triangles }) => triangles.length >= 9)
    .map((surface, _, all) => ({ ...surface, role: roleOf(surface, all) }));
  // The cavity is the largest metal. It takes the first colour, a grey, which does not tint the aperture.
  if (drawn.some(({ role }) => role === 'aperture'))
    drawn.sort((a, b) => extentOf([b.triangles]) - extentOf([a.triangles]));
  const isAlone = drawn.filter(({ role }) => !surrounds(role)).length === 1;
  const parts = (Object.keys(ROLES) as Role[]).flatMap((role) => {
    const { colours, ...opacities } = ROLES[role];
    const ofRole = drawn.filter((surface) => surface.role === role);
    return colours.slice(0, ofRole.length).map((colour, i): Part => {
      const members = i < colours.length - 1 ? [ofRole[i]] : ofRole.slice(i);
      const name = members[0].name + (members.length > 1 ? ` and ${plural(members.length - 1, 'other')}` : '');
      // With nothing to hide, a surface is clearer solid.
      const finish = {
        colour: toRgb(colour),
        ...(isAlone && !surrounds(role) ? { opacity: 1, edgeOpacity: 1 } : opacities),
      };
      return { name, role, meshes: members.map(({ triangles }) => triangles), finish };
    });
  });
  const rank = new Map(parts.map((part) => [part, part.finish.opacity === 1 ? 0 : extentOf(part.meshes)]));
  return parts.sort((a, b) => (rank.get(a) ?? 0) - (rank.get(b) ?? 0));
}
