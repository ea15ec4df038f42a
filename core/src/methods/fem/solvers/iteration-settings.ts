import * as z from 'zod';
import { settings } from '../../../project/validation.ts';

export const iterationSettings = settings({
  preconditioner: z
    .enum(['auto', 'none', 'diagonal', 'block-diagonal', 'ilu', 'modified-ilu', 'block-ilu', 'shifted-ilu'])
    .default('auto')
    .meta({
      title: 'Preconditioner',
      description:
        'For BiCG, CGS and QMR. Auto is the shifted ILU; behind an aperture, the factors of the closed cavity.',
    }),
  blockSize: z.int().min(1).max(64).optional().meta({
    title: 'Block size',
    description: 'Unknowns in each block of the block-diagonal preconditioner. By default 2.',
  }),
  blocks: z.int().min(1).max(4096).optional().meta({
    title: 'Blocks',
    description: 'The number of blocks of the block ILU preconditioner. By default 8.',
  }),
  tolerance: z
    .number()
    .min(1e-14)
    .max(0.1)
    .optional()
    .meta({
      title: 'Tolerance',
      description: 'The relative residual to reach. By default one that gives the RCS of the direct solver.',
      examples: [1e-7],
    }),
  steps: z
    .int()
    .min(1)
    .max(10_000_000)
    .optional()
    .meta({
      title: 'Most steps',
      description: 'A solve that needs more fails. By default the solver sets a limit that suits it.',
      examples: [20_000],
    }),
})
  .prefault({})
  .meta({ title: 'Iteration', description: 'Only for iterative solvers.' });
