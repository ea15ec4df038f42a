import * as z from 'zod';
import type { Warning } from '../../../errors.ts';
import { settings } from '../../../project/validation.ts';
import { formatList } from '../../../results/labels.ts';
import { quote } from '../../../suggest.ts';
import type { Review } from '../../method.ts';
import { warned } from '../../review.ts';

/** Above this tolerance, weak returns may be off by more than 0.05 dB. */
const SAFE_TOLERANCE = 1e-5;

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

export type IterationSettings = z.infer<typeof iterationSettings>;

/** Of settings that have no effect on the study's solver, and of a tolerance too loose to trust. */
export function reviewIteration({ solver, iteration }: { solver: string; iteration: IterationSettings }): Review {
  const { preconditioner, blockSize, blocks, tolerance, steps } = iteration;
  const isPreconditioned = ['bicg', 'cgs', 'qmr'].includes(solver);
  const isDirect = ['direct', 'disk', 'frontal'].includes(solver);
  const idle = Object.entries({
    preconditioner: preconditioner !== 'auto' && !isPreconditioned,
    blockSize: blockSize !== undefined && !(isPreconditioned && preconditioner === 'block-diagonal'),
    blocks: blocks !== undefined && !(isPreconditioned && preconditioner === 'block-ilu'),
    tolerance: tolerance !== undefined && isDirect,
    steps: steps !== undefined && isDirect,
  }).flatMap(([key, isIdle]) => (isIdle ? [quote(`iteration.${key}`)] : []));

  const warnings: Warning[] = [];
  if (idle.length > 0) {
    const chosen = `the solver ${quote(solver)}${isPreconditioned ? ` and the preconditioner ${quote(preconditioner)}` : ''}`;
    const [verb, pronoun] = idle.length > 1 ? ['have', 'them'] : ['has', 'it'];
    warnings.push({ message: `${formatList(idle)} ${verb} no effect with ${chosen}. Remove ${pronoun}.` });
  }
  if (!isDirect && tolerance !== undefined && tolerance > SAFE_TOLERANCE) {
    warnings.push({
      message:
        `The iteration's tolerance of ${tolerance.toExponential(1)} is loose: weak returns, nulls and resonances may be ` +
        `off by more than 0.05 dB. Set "iteration.tolerance" to ${SAFE_TOLERANCE.toExponential(0)} or less, or leave it out.`,
    });
  }
  return warned(warnings);
}
