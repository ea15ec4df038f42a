import { formatCount, formatFrequency, plural } from '../../../wording.ts';
import type { Conclusion, Review } from '../../method.ts';
import { rangeOf } from '../../rcs.ts';
import { joinReviews, judged, warned } from '../../review.ts';
import { BASIS_TOLERANCE, type FemStudy } from '../settings.ts';

/** How the basis of the incident waves served some directions at one frequency. */
export interface BasisNotes {
  readonly hertz: number;
  readonly tolerance: number;
  readonly rank: number;
  /** Whether it serves only the waves' parts of one parity. */
  readonly isParity: boolean;
  /** Of the whole sweep. */
  readonly waves: number;
  /** In metres: the error that its trials showed, and the largest amplitude among its waves. */
  readonly error: number;
  readonly largest: number;
  /** Directions that were solved in full all the same. */
  readonly inFull: number;
}

const shareOfError = ({ error, largest }: BasisNotes): number => (error === 0 ? 0 : error / largest);

/** Adds the size and the measured error of the bases, if there were any. */
export function withBases(conclusion: Conclusion, notes: readonly BasisNotes[]): Conclusion {
  if (notes.length === 0) return conclusion;
  const worst = notes.reduce((a, b) => (shareOfError(b) <= shareOfError(a) ? a : b));
  const ranks = [...new Set(rangeOf(notes.map(({ rank }) => rank)))].map(formatCount).join(' to ');
  const inFull = notes.reduce((sum, one) => sum + one.inFull, 0);
  const weak = inFull > 0 ? `; ${plural(inFull, 'direction')} solved in full` : '';
  const fact = {
    label: 'Incident waves',
    value: `${formatCount(worst.waves)} from a basis of ${ranks}${worst.isParity ? ' for each parity' : ''}${weak}`,
  };
  const [error, limit] = [shareOfError(worst), Math.sqrt(worst.tolerance)];
  const value = `${error.toExponential(1)} of the largest amplitude`;
  const warning =
    `At ${formatFrequency(worst.hertz)}, waves that were solved in full differ from what the basis of the incident ` +
    `waves gives for them by ${value}. Lower "basisTolerance", or set it to 0; with an iterative solver, lower its tolerance.`;
  const check = judged('Wave basis error', value, `at most ${limit.toExponential(1)}`, error <= limit, warning);
  return { ...conclusion, ...joinReviews(conclusion, check), facts: [...(conclusion.facts ?? []), fact] };
}

/** For a model with an exact boundary. */
export function reviewUnusedBasis(study: FemStudy): Review {
  const isSet = study.type === 'monostatic' && ![0, BASIS_TOLERANCE].includes(study.basisTolerance);
  const message = '"basisTolerance" has no effect: within an exact boundary every incident wave is solved for.';
  return warned(isSet ? [{ message }] : []);
}
