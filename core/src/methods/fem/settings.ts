import * as z from 'zod';
import { HIGHEST_SURFACE_ORDER } from '../../integral/surface/triangles.ts';
import { checkDriven, drivenShape } from '../../project/driven.ts';
import { checkFields, savedFields } from '../../project/saved-fields.ts';
import { bistaticShape, limitPoints, monostaticShape } from '../../project/scattering.ts';
import { reject, settings } from '../../project/validation.ts';
import { gcrSettings } from './cavity/gcr/settings.ts';
import { iterationSettings } from './solvers/iteration-settings.ts';

const HIGHEST_ORDER = 4;

const cylinder = settings({
  kernel: z.enum(['auto', 'exact', 'creeping']).default('auto').meta({
    title: "Green's function",
    description: 'Creeping waves are asymptotic. Auto takes them only on a cylinder too large for the exact series.',
  }),
  surfaceField: z.enum(['series', 'fock', 'goriainov']).default('series').meta({
    title: 'Surface field',
    description: 'Of a plane wave, and so of the far field. The series is exact; the others are asymptotic.',
  }),
  element: z.enum(['covariant', 'kempel']).default('covariant').meta({
    title: 'Shell element',
    description: "Kempel's is of order 1, for cells bounded by constant ρ, φ and z.",
  }),
});

const integral = settings({
  order: z.int().min(1).max(HIGHEST_SURFACE_ORDER).optional().meta({
    title: 'Surface order',
    description: 'Of the currents on the faces of the cells. By default that of the elements, and at most 3.',
  }),
  platformOrder: z.int().min(1).max(HIGHEST_SURFACE_ORDER).optional().meta({
    title: 'Platform order',
    description: 'Of the currents on the other triangles. By default, and at most, the surface order.',
  }),
  solver: z.enum(['auto', 'dense', 'compressed']).default('auto').meta({
    title: 'Surface solver',
    description: 'Auto keeps the whole matrix if that fits in memory and is not clearly slower than compressing it.',
  }),
});

const matrix = settings({
  sparsity: z.boolean().default(false).meta({
    title: 'Sparsity plot',
    description: "With the aperture's unknowns last, and the sizes of the two blocks.",
  }),
  condition: z.boolean().default(false).meta({
    title: 'Condition number',
    description: 'An estimate, for a copy of the matrix and about four more solves at each frequency.',
  }),
});

const femShape = {
  method: z.literal('fem').default('fem'),
  order: z.int().min(1).max(HIGHEST_ORDER).default(2).meta({
    title: 'Element order',
    description: 'Order 1 is the Whitney element. A higher order allows larger cells.',
  }),
  solver: z.enum(['auto', 'direct', 'disk', 'multigrid', 'frontal', 'bicg', 'cgs', 'qmr', 'gcr']).default('auto').meta({
    title: 'Solver',
    description:
      'Auto takes the quickest that fits. Disk and multigrid save memory; frontal and GCR are for deep cavities.',
  }),
  iteration: iterationSettings,
  precision: z.enum(['auto', 'single', 'double']).default('auto').meta({
    title: 'Precision of the factors',
    description: 'Single halves their time and memory. Solutions are refined in double either way.',
  }),
  gcr: gcrSettings,
  matrix: matrix.prefault({}).meta({ title: 'Of the matrix', description: 'Only for cavities behind an aperture.' }),
  cylinder: cylinder.prefault({}).meta({ title: 'On a cylinder', description: 'Only for apertures in a cylinder.' }),
  integral: integral.prefault({}).meta({ title: 'On an exact boundary', description: 'Only for "integral" surfaces.' }),
};

const scatteringShape = { ...femShape, fields: savedFields };

export const BASIS_TOLERANCE = 1e-6;

const basisTolerance = z
  .number()
  .min(0)
  .max(0.01)
  .check((context) => {
    if (context.value > 0 && context.value < 1e-7)
      reject(context, `${context.value} is lost in rounding`, 'Write at least 1e-7, or 0 to solve for every wave.');
  })
  .default(BASIS_TOLERANCE)
  .meta({
    title: 'Basis tolerance',
    description: 'Only a basis of the incident waves is solved for, which gives each within this. With 0, all are.',
  });

export const femSettings = z.discriminatedUnion('type', [
  settings({ ...monostaticShape, ...scatteringShape, basisTolerance })
    .check(limitPoints, checkFields)
    .meta({
      title: 'Monostatic RCS',
      description: 'The echo back to a radar that moves, by finite elements.',
    }),
  settings({ ...bistaticShape, ...scatteringShape })
    .check(limitPoints, checkFields)
    .meta({
      title: 'Bistatic RCS',
      description: 'One transmitter and a receiver that moves, by finite elements.',
    }),
  settings({ ...drivenShape, ...femShape })
    .check(checkDriven)
    .meta({
      title: 'Driven antenna',
      description: 'Impedance, S-parameters and gain with the ports driven, by finite elements.',
    }),
]);

export type FemStudy = z.infer<typeof femSettings>;
export type FemScattering = Exclude<FemStudy, { type: 'driven' }>;
