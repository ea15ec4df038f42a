import * as z from 'zod';
import { settings } from '../../../../project/validation.ts';

const MOST_STEPS = 100_000;
const steps = z.int().min(1).max(MOST_STEPS);

const loop = (what: string): { tolerance: z.ZodOptional<z.ZodNumber>; steps: z.ZodOptional<z.ZodInt> } => ({
  tolerance: z
    .number()
    .min(1e-12)
    .max(0.9)
    .optional()
    .meta({
      title: 'Tolerance',
      description: `The relative residual at which the ${what} loop ends.`,
      examples: [0.1],
    }),
  steps: steps
    .optional()
    .meta({ title: 'Most steps', description: `After so many the ${what} loop ends in any case.`, examples: [50] }),
});

const shift = settings({
  form: z.enum(['linear', 'squared']).default('linear').meta({
    title: 'Form',
    description: "Linear is Erlangga's z = β₁ − jβ₂. Squared is Hooghiemstra's z = (β₁ − jβ₂)², a shift of k.",
  }),
  beta1: z.number().min(-100).max(100).default(1).meta({ title: 'β₁', description: 'The real part.' }),
  beta2: z
    .number()
    .min(0)
    .max(100)
    .meta({ title: 'β₂', description: 'The loss. More eases the inner loop and slows the outer.', examples: [0.5] }),
});

const inner = settings({
  solver: z.enum(['preset', 'factor', 'ilu', 'gcr']).default('preset').meta({
    title: 'Solver',
    description: 'A sparse factorisation, GCR preconditioned by ILU(0), or plain GCR.',
  }),
  ...loop('inner'),
  product: z.enum(['assembled', 'elements']).default('assembled').meta({
    title: 'Product',
    description: 'With the assembled matrix, or element by element.',
  }),
});

const truncation = settings({
  keep: z.enum(['newest', 'oldest', 'largest']).default('newest').meta({
    title: 'Keep',
    description: 'The newest vectors; the oldest and the latest; or those with the largest share in the latest.',
  }),
  vectors: steps.meta({ title: 'Vectors', description: 'The pairs of Krylov vectors to keep.', examples: [100] }),
});

export const gcrSettings = settings({
  preset: z.enum(['factored', 'two-level', 'baseline', 'low-memory']).default('factored').meta({
    title: 'Preset',
    description: "Gives the settings that are left out. Factored is the quickest; the others are Hooghiemstra's.",
  }),
  preconditioner: z.enum(['none', 'interior', 'aperture', 'diagonal', 'lower', 'upper']).default('upper').meta({
    title: 'Block preconditioner',
    description: 'The blocks that it solves with: none, either, both, or both and a coupling between them.',
  }),
  nesting: z.enum(['preset', 'two-level', 'three-level', 'unshifted']).default('preset').meta({
    title: 'Nesting',
    description:
      'The shifted operator stands in for the interior block, or preconditions a middle loop on it, or is not used.',
  }),
  shift: shift.optional().meta({ title: 'Shift', description: 'The z of the shifted operator K − z k² M.' }),
  middle: settings(loop('middle'))
    .optional()
    .meta({ title: 'Middle loop', description: 'On the interior block, with three levels.' }),
  inner: inner
    .optional()
    .meta({ title: 'Inner solve', description: 'Of the shifted operator, or unshifted of the interior block.' }),
  truncation: truncation
    .optional()
    .meta({ title: 'Truncation', description: 'Bounds the memory of the outer loop, which it may slow or stall.' }),
  restart: steps.optional().meta({
    title: 'Restart',
    description: 'Steps after which the outer loop forgets its vectors. This too may slow or stall it.',
    examples: [100],
  }),
  batch: steps.optional().meta({
    title: 'Disk batch',
    description: 'Keeps all outer vectors on disk, and reads this many pairs at once.',
    examples: [20],
  }),
})
  .prefault({})
  .meta({ title: 'GCR', description: 'Only for the solver "gcr".' });

export type GcrSettings = z.infer<typeof gcrSettings>;
