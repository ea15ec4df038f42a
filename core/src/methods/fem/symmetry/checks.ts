// What planes of symmetry cannot serve, and how the report speaks of them.
import { InputError } from '../../../errors.ts';
import { add, scale } from '../../../numerics/complex.ts';
import { subtractTensors, tensorNorm, tensorOf, type Tensor } from '../../../numerics/tensor.ts';
import type { Vector } from '../../../numerics/vector.ts';
import { PROPERTIES } from '../../../project/materials.ts';
import type { Model } from '../../../project/model.ts';
import { settingAt } from '../../../project/project.ts';
import type { Fact } from '../../../results/report.ts';
import { quote } from '../../../suggest.ts';
import type { Band } from '../../band.ts';
import type { Conclusion } from '../../method.ts';
import type { Domain } from '../domain.ts';
import { describePlane } from './planes.ts';

/** `what` is a thing of the model or the study that is solved only whole. */
export function refuseSymmetry(model: Model, what: string): void {
  const surface = model.surfaces.find(({ condition, faces }) => condition.type === 'symmetry' && faces.length > 0);
  if (!surface) return;
  throw new InputError(`${quote(surface.name)} is a symmetry plane, which cannot be used with ${what}`, {
    ...settingAt(model, ['surfaces', surface.name]),
    remedy:
      'Mesh the whole model, or mirror this part in the mesh editor. Symmetry planes serve the RCS of a target without ' +
      'ports or loads, within an absorbing boundary.',
  });
}

/** Of the tensor's size: more than the rounding of entries that were written to five digits. */
const ASYMMETRY = 1e-4;

function isMirrored(T: Tensor, n: Vector): boolean {
  const R = (i: number, j: number): number => Number(i === j) - 2 * n[i] * n[j];
  const image = tensorOf((i, j) =>
    T.map((entry, at) => scale(entry, R(i, Math.floor(at / 3)) * R(at % 3, j))).reduce(add),
  );
  return tensorNorm(subtractTensors(image, T)) <= ASYMMETRY * tensorNorm(T);
}

/** The image of an anisotropic material is another material, unless each plane's normal is one of its axes. */
export function requireSymmetricMedia({ model, cells, planes }: Domain, band: Band): void {
  for (const plane of planes) {
    for (const material of new Set(cells.map((cell) => model.materialOfCell[cell]))) {
      const key = PROPERTIES.find((one) => band[material].some((sample) => !isMirrored(sample[one], plane.normal)));
      if (!key) continue;
      const { name } = model.materials[material];
      const where = describePlane(plane, model.unitToMetres);
      throw new InputError(
        `the ${key} of ${quote(name)} is not the same in the mirror of the symmetry plane ${where}`,
        {
          ...settingAt(model, ['materials', name]),
          remedy: "Mesh both sides of that plane. A tensor is symmetric only if the plane's normal is one of its axes.",
        },
      );
    }
  }
}

export function describeSymmetry({ model, planes }: Domain): Fact[] {
  if (planes.length === 0) return [];
  const part = ['half', 'a quarter', 'an eighth'][planes.length - 1];
  const where = planes.map((plane) => describePlane(plane, model.unitToMetres)).join('; ');
  return [{ label: 'Symmetry', value: `${where}. The mesh is ${part} of the target; the RCS is that of the whole` }];
}

/** Adds how many of the parities the waves excited, from their number in each piece of a sweep. */
export function withParities(conclusion: Conclusion, planes: number, solved: readonly number[]): Conclusion {
  if (planes === 0) return conclusion;
  const value = `${solved.reduce((a, b) => Math.max(a, b))} of ${2 ** planes} choices of electric and magnetic walls`;
  return { ...conclusion, facts: [...(conclusion.facts ?? []), { label: 'Parities solved', value }] };
}
