// What the solves of surface equations tell of each piece of a sweep, and the checks that follow from them all.
import { formatFrequency, formatNumber } from '../../../wording.ts';
import { concludeSolves, type SolveNotes } from '../../fem/notes.ts';
import type { Conclusion } from '../../method.ts';
import { joinReviews, judged } from '../../review.ts';
import type { ChosenSolver } from '../solvers.ts';
import { reviewHollows, type HollowRatio } from './hollows.ts';

/** Plain data, since the journal stores it. */
export interface SurfaceNotes {
  /** Another run of the same sweep may have chosen otherwise, with more or less memory. */
  readonly solver: Pick<ChosenSolver, 'allowedError' | 'isCompressed'>;
  /** The relative error of each factorisation. */
  readonly errors: readonly { readonly hertz: number; readonly error: number }[];
  readonly hollows: readonly HollowRatio[];
  /** The frequency whose currents were saved. */
  readonly savedAt?: number;
  readonly interior?: SolveNotes;
}

export const remedyFor = ({ isCompressed }: SurfaceNotes['solver']): string =>
  isCompressed
    ? 'Lower "tolerance", or set "solver" to "dense".'
    : 'Check the frequency and the unit of the mesh, and look for slivers and for surfaces that overlap.';

export function concludeSurface(notes: readonly SurfaceNotes[]): Conclusion {
  const { error, hertz, solver } = notes
    .flatMap(({ errors, solver }) => errors.map((one) => ({ ...one, solver })))
    .reduce((worst, one) =>
      one.error / one.solver.allowedError >= worst.error / worst.solver.allowedError ? one : worst,
    );
  const value = error.toExponential(1);
  const warning = `The solver's relative error is ${value} at ${formatFrequency(hertz)}, so the result may be inexact. ${remedyFor(solver)}`;
  const interiors = notes.flatMap(({ interior }) => interior ?? []);
  const within = interiors.length > 0 ? concludeSolves(interiors) : undefined;
  return {
    ...within,
    ...joinReviews(
      judged(
        'Solver error',
        value,
        `at most ${formatNumber(solver.allowedError)}`,
        error <= solver.allowedError,
        warning,
      ),
      reviewHollows(
        notes.flatMap(({ hollows }) => hollows),
        new Set(notes.flatMap(({ savedAt }) => savedAt ?? [])),
      ),
      ...(within ? [within] : []),
    ),
  };
}
