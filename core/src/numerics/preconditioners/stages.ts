// Products and substitutions by a team. Each ends when all the members are done.
import type { Team } from '../krylov/team.ts';
import { firstRowOf } from '../sparse/product.ts';
import type { Schedule } from './order.ts';
import type { SparseRows, Sweep } from './rows.ts';

/** Y ← keep × base + T X. */
export function sweepRows(
  sweep: Sweep,
  T: SparseRows,
  team: Team,
  keep: number,
  base: Float64Array,
  X: Float64Array,
  Y: Float64Array,
): void {
  const { member, size } = team;
  sweep(T, firstRowOf(T.rowStart, member, size), firstRowOf(T.rowStart, member + 1, size), 1, keep, base, X, Y);
  team.meet();
}

/** Y ← (I − F)⁻¹ Y in the schedule's rows, for a strictly lower F. */
export function sweepForward(
  sweep: Sweep,
  F: SparseRows,
  { firstPiece, firstRow }: Schedule,
  team: Team,
  Y: Float64Array,
): void {
  for (let stage = 0; stage + 1 < firstPiece.length; stage++) {
    const first = firstPiece[stage];
    const pieces = firstPiece[stage + 1] - first;
    sweep(F, firstRow[first + team.from(pieces)], firstRow[first + team.to(pieces)], 1, 1, Y, Y, Y);
    team.meet();
  }
}

/** Y ← (I − F)⁻¹ X in the schedule's rows, for a strictly upper F. */
export function sweepBackward(
  sweep: Sweep,
  F: SparseRows,
  { firstPiece, firstRow }: Schedule,
  team: Team,
  X: Float64Array,
  Y: Float64Array,
): void {
  for (let stage = firstPiece.length - 2; stage >= 0; stage--) {
    const first = firstPiece[stage];
    const pieces = firstPiece[stage + 1] - first;
    sweep(F, firstRow[first + team.to(pieces)] - 1, firstRow[first + team.from(pieces)] - 1, -1, 1, X, Y, Y);
    team.meet();
  }
}
