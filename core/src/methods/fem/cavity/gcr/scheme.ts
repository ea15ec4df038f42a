import { multiply, ONE, type Complex } from '../../../../numerics/complex.ts';
import { formatList } from '../../../../results/labels.ts';
import type { Fact } from '../../../../results/report.ts';
import { quote } from '../../../../suggest.ts';
import { formatNumber, plural } from '../../../../wording.ts';
import type { Review } from '../../../method.ts';
import { warned } from '../../../review.ts';
import type { FemStudy } from '../../settings.ts';
import type { GcrSettings } from './settings.ts';

type Shift = NonNullable<GcrSettings['shift']>;

export interface Loop {
  readonly tolerance: number;
  readonly steps: number;
}

interface InnerSettings extends Loop {
  readonly solver: 'factor' | 'ilu' | 'gcr';
  readonly product: 'assembled' | 'elements';
}

/** How the interior block A₁₁ is solved with. */
export interface Nesting {
  /** None where the inner solve is of A₁₁ itself. */
  readonly shift?: Shift;
  readonly middle?: Loop;
  readonly inner: InnerSettings;
}

/** A study's settings for GCR, with nothing left open. */
export interface Scheme extends Pick<GcrSettings, 'preconditioner' | 'truncation' | 'restart' | 'batch'> {
  readonly outer: Loop;
  /** None if the preconditioner lacks the interior block. */
  readonly nesting?: Nesting;
}

const OUTER: Loop = { tolerance: 1e-7, steps: 10_000 };
const MIDDLE: Loop = { tolerance: 0.1, steps: 10 };
const INNER: InnerSettings = { solver: 'gcr', tolerance: 0.1, steps: 500, product: 'assembled' };

const PRESETS: Record<GcrSettings['preset'], Pick<Nesting, 'shift' | 'inner'> & Pick<GcrSettings, 'nesting'>> = {
  factored: { nesting: 'two-level', inner: { ...INNER, solver: 'factor' } },
  'two-level': { nesting: 'two-level', inner: INNER },
  baseline: { nesting: 'three-level', shift: { form: 'squared', beta1: 1, beta2: 0.5 }, inner: { ...INNER, steps: 5 } },
  'low-memory': { nesting: 'three-level', inner: INNER },
};

/** The weaker the inner solver, the more loss it needs. */
const USUAL_SHIFTS: Record<InnerSettings['solver'], Shift> = {
  factor: { form: 'linear', beta1: 1, beta2: 0.02 },
  ilu: { form: 'linear', beta1: 1, beta2: 1 },
  gcr: { form: 'squared', beta1: 1, beta2: 2.5 },
};

export function schemeOf({ gcr, iteration }: Pick<FemStudy, 'gcr' | 'iteration'>): Scheme {
  const { preconditioner, truncation, restart, batch } = gcr;
  const preset = PRESETS[gcr.preset];
  const levels = gcr.nesting === 'preset' ? preset.nesting : gcr.nesting;
  const solver = gcr.inner?.solver ?? 'preset';
  const inner = { ...preset.inner, ...gcr.inner, solver: solver === 'preset' ? preset.inner.solver : solver };
  const nesting = {
    shift: levels === 'unshifted' ? undefined : (gcr.shift ?? preset.shift ?? USUAL_SHIFTS[inner.solver]),
    middle: levels === 'three-level' ? { ...MIDDLE, ...gcr.middle } : undefined,
    inner,
  };
  return {
    preconditioner,
    truncation,
    restart,
    batch,
    outer: { tolerance: iteration.tolerance ?? OUTER.tolerance, steps: iteration.steps ?? OUTER.steps },
    nesting: preconditioner === 'none' || preconditioner === 'aperture' ? undefined : nesting,
  };
}

/** The z of K − z k² M. */
export function factorOfShift(shift?: Shift): Complex {
  if (!shift) return ONE;
  const beta: Complex = [shift.beta1, -shift.beta2];
  return shift.form === 'squared' ? multiply(beta, beta) : beta;
}

const formatComplex = ([re, im]: Complex): string =>
  `${re < 0 ? '−' : ''}${formatNumber(Math.abs(re), 6)} ${im > 0 ? '+' : '−'} ${formatNumber(Math.abs(im), 6)}j`;

export function describeShift(shift: Shift): string {
  const z = formatComplex(factorOfShift(shift));
  return shift.form === 'linear'
    ? `z = ${z} (linear form)`
    : `z = (${formatComplex([shift.beta1, -shift.beta2])})² = ${z} (squared form)`;
}

export function titleOfScheme({ preconditioner, nesting }: Scheme): string {
  if (preconditioner === 'none') return 'GCR without a preconditioner';
  const blocks = {
    interior: 'interior block',
    aperture: 'aperture block',
    diagonal: 'diagonal blocks',
    lower: 'lower block triangle',
    upper: 'upper block triangle',
  }[preconditioner];
  return `${nesting?.shift ? `${nesting.middle ? 'three' : 'two'}-level ` : ''}GCR with the ${blocks}`;
}

export const usesApertureBlock = ({ preconditioner }: Scheme): boolean =>
  preconditioner !== 'none' && preconditioner !== 'interior';

export function describeScheme({ nesting, truncation, restart }: Scheme): Fact[] {
  const limits = ({ tolerance, steps }: Loop): string => `to ${tolerance}, in at most ${plural(steps, 'step')}`;
  const facts: [label: string, value?: string | false][] = [];
  if (nesting) {
    const { shift, middle, inner } = nesting;
    const loop = `GCR${inner.solver === 'ilu' ? ` with ${shift ? 'ILU(0)' : 'the shifted ILU'}` : ''} ${limits(inner)}`;
    const product = inner.product === 'elements' ? ', element by element' : '';
    facts.push(
      ['Shift', shift && describeShift(shift)],
      ['Middle solve', middle && `GCR ${limits(middle)}`],
      ['Inner solve', inner.solver === 'factor' ? 'sparse factors' : loop + product],
    );
  }
  facts.push(
    ['Truncation', truncation && `keeps the ${plural(truncation.vectors, `${truncation.keep} pair`)} of vectors`],
    ['Restart', restart !== undefined && `after every ${plural(restart, 'step')}`],
  );
  return facts.flatMap(([label, value]) => (value ? [{ label, value }] : []));
}

/** What to try when the outer loop fails. */
export function remedyFor({ preconditioner, nesting, truncation, restart, outer }: Scheme): string {
  const ways = [
    truncation && 'a "gcr.batch" on disk in place of "gcr.truncation"',
    restart && 'a "gcr.batch" on disk in place of "gcr.restart"',
    preconditioner !== 'upper' && 'the "gcr.preconditioner" "upper"',
    nesting && nesting.inner.solver !== 'factor' && 'more inner steps, or the "gcr.inner.solver" "factor"',
    nesting && (!nesting.shift || nesting.middle) && 'the "gcr.nesting" "two-level", which no resonance upsets',
    outer.tolerance < 1e-10 && 'a larger "iteration.tolerance"',
    '"solver": "direct"',
  ];
  return `Try ${ways.filter(Boolean).join('; or ')}.`;
}

/** Of the settings that have no effect, and of a shift with the wrong sign. */
export function reviewGcrSettings(study: Pick<FemStudy, 'solver' | 'gcr' | 'iteration'>): Review {
  const { solver, gcr } = study;
  if (solver !== 'gcr') {
    const { preset, preconditioner, nesting, ...rest } = gcr;
    const isSet =
      preset !== 'factored' || preconditioner !== 'upper' || nesting !== 'preset' || Object.values(rest).some(Boolean);
    const message = `The "gcr" settings have no effect with the solver ${quote(solver)}. Remove them, or set "solver" to "gcr".`;
    return warned(isSet ? [{ message }] : []);
  }
  const scheme = schemeOf(study);
  const { nesting, truncation, restart } = scheme;
  const isFactored = nesting?.inner.solver === 'factor';
  const idle = Object.entries({
    preset: !nesting && gcr.preset !== 'factored',
    nesting: !nesting && gcr.nesting !== 'preset',
    shift: !nesting?.shift && gcr.shift,
    middle: !nesting?.middle && gcr.middle,
    inner: !nesting && gcr.inner,
    'inner.tolerance': isFactored && gcr.inner?.tolerance,
    'inner.steps': isFactored && gcr.inner?.steps,
    'inner.product': isFactored && gcr.inner?.product === 'elements',
    truncation: truncation && restart && restart <= truncation.vectors,
  }).flatMap(([key, isIdle]) => (isIdle ? [quote(`gcr.${key}`)] : []));
  const [verb, pronoun] = idle.length > 1 ? ['have', 'them'] : ['has', 'it'];
  const how = `${titleOfScheme(scheme)}${isFactored ? ' and a factored inner solve' : ''}`;
  const messages = [
    idle.length > 0 && `${formatList(idle)} ${verb} no effect in this ${how}. Remove ${pronoun}.`,
    nesting?.shift &&
      factorOfShift(nesting.shift)[1] > 0 &&
      `The shift ${describeShift(nesting.shift)} is a gain, which works against the cavity's losses and may slow GCR. Make "beta1" positive.`,
  ];
  return warned(messages.flatMap((message) => (message ? [{ message }] : [])));
}
