import * as z from 'zod';
import { abs, type Complex } from '../numerics/complex.ts';
import { quote } from '../suggest.ts';
import { complexNumber, formatComplex } from './material-values.ts';
import { settings } from './validation.ts';

const ohms = complexNumber.meta({
  title: 'Ohms per square',
  unit: 'Ω',
  examples: [377],
  description: 'An inductive surface has a positive imaginary part.',
});

const order = z
  .literal([1, 2])
  .default(2)
  .meta({
    title: 'Order',
    description: 'Order 2 reflects far less than order 1, for a few more unknowns.',
    examples: [2],
  });

const ground = z
  .enum(['plane', 'cylinder'])
  .default('plane')
  .meta({ title: 'Ground', description: 'Its position, and the radius of a cylinder, are found from the faces.' });

const card = complexNumber
  .meta({ title: 'Card', unit: 'Ω', examples: [377], description: 'Ohms per square of a resistive sheet over it.' })
  .optional();

const material = z.string().meta({
  title: 'Material',
  description: 'What fills the body. "vacuum" makes a hollow in another body.',
  examples: ['vacuum'],
});

export const conditionSettings = z.discriminatedUnion('type', [
  settings({ type: z.literal('pec') }).meta({
    title: 'Metal',
    description: 'A perfect electric conductor (PEC): a body or a thin sheet.',
  }),
  settings({ type: z.literal('pmc') }).meta({
    title: 'Magnetic wall',
    description:
      'A perfect magnetic conductor (PMC). It is part of the target: a cut through the model is a symmetry plane.',
  }),
  settings({ type: z.literal('impedance'), ohms }).meta({
    title: 'Impedance surface',
    description: 'An opaque surface, such as a lossy or thinly coated metal.',
  }),
  settings({ type: z.literal('resistive'), ohms }).meta({
    title: 'Resistive sheet',
    description: 'A thin sheet that waves pass through. Finite elements need cells on both its sides.',
  }),
  settings({ type: z.literal('dielectric'), material }).meta({
    title: 'Dielectric body',
    description: 'The closed surface of a homogeneous body, for the moment method. Metal may close a part of it.',
  }),
  settings({ type: z.literal('abc'), order }).meta({
    title: 'Absorbing boundary',
    description: 'The closed outer surface of the air (ABC), through which waves leave.',
  }),
  settings({ type: z.literal('symmetry') }).meta({
    title: 'Symmetry plane',
    description:
      'The flat cut where half or a quarter of a model ends. The RCS is that of the whole, from any direction.',
  }),
  settings({ type: z.literal('integral') }).meta({
    title: 'Exact boundary',
    description:
      'Outer faces of volume cells that open on to free space, which an integral equation stands for (FE-BI).',
  }),
  settings({ type: z.literal('aperture'), ground, ohms: card }).meta({
    title: 'Aperture',
    description: 'The opening of a cavity in an infinite metal ground. Nothing is meshed outside it.',
  }),
]);

export type Condition = z.infer<typeof conditionSettings>;

export const ohmsOf = (condition: Condition): Complex | undefined => ('ohms' in condition ? condition.ohms : undefined);

/** Below a nano-ohm a surface is metal to every digit that is reported. */
export const isMetal = (condition: Condition): boolean =>
  condition.type === 'pec' || abs(ohmsOf(condition) ?? [1, 0]) < 1e-9;

/** Whether it tells what lies beyond volume cells, and so belongs on their outer faces. */
export const boundsVolume = ({ type }: Condition): boolean =>
  type === 'abc' || type === 'aperture' || type === 'integral' || type === 'symmetry';

export const isSameCondition = (a: object, b: object): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

/** The names of the materials that fill a region or a dielectric body. */
export const usedMaterials = (project: {
  readonly regions: Readonly<Record<string, string>>;
  readonly surfaces: Readonly<Record<string, Condition>>;
}): Set<string> =>
  new Set([
    ...Object.values(project.regions),
    ...Object.values(project.surfaces).flatMap((one) => (one.type === 'dielectric' ? [one.material] : [])),
  ]);

export function describeCondition(condition: Condition): string {
  switch (condition.type) {
    case 'pec':
      return 'metal (PEC)';
    case 'pmc':
      return 'magnetic wall (PMC)';
    case 'impedance':
      return `impedance surface, ${formatComplex(condition.ohms)} Ω per square`;
    case 'resistive':
      return `resistive sheet, ${formatComplex(condition.ohms)} Ω per square`;
    case 'dielectric':
      return `surface of a body of ${quote(condition.material)}`;
    case 'symmetry':
      return 'symmetry plane';
    case 'integral':
      return 'exact boundary (integral equation)';
    case 'abc':
      return `absorbing boundary of order ${condition.order}`;
    case 'aperture':
      return `aperture in an infinite metal ${condition.ground}${condition.ohms ? `, under a card of ${formatComplex(condition.ohms)} Ω per square` : ''}`;
  }
}
