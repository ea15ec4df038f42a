// Which of a sweep's waves to solve for. The choice depends on the study alone, so every run of it makes the same.
import { wavesFrom, type Wave } from '../../../integral/wave-set.ts';
import type { Direction } from '../../../numerics/direction.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { chooseSkeleton, orthonormalise, type Skeleton } from '../../../numerics/skeleton.ts';
import { sharedDoubles, type ThreadPool } from '../../../numerics/threads.ts';
import { expand, type Span } from './expand.ts';
import { featuresOf, productOf, type Measure } from './measure.ts';

/** A basis is used if it and its trials are at most this share of the waves. */
const WORTHWHILE = 0.8;
/** The amplitudes among this many waves take 256 MB. */
const LARGEST_RANK = 4000;
const TRIALS = 2;
/** The directions of a larger sweep are drawn from it; then come those of a larger draw that they serve badly, a few times. */
const [FIRST_DRAW, LEAST_SCREENED, MOST_ROUNDS] = [1000, 10_000, 5];
/** The waves that were not drawn may be missed by this many tolerances. */
export const SLACK = 2;
/** A wave's part that is smaller than this is rounding: the wave does not have the parity, or is behind the ground. */
export const UNEXCITED = 4e-8;

export interface Basis extends Span {
  readonly waves: readonly Wave[];
  /** Waves outside it, among those that it serves worst, each with the factors that stand for it. */
  readonly trials: readonly { readonly wave: Wave; readonly factors: Float64Array }[];
}

const wavesAt = (directions: readonly Direction[], numbers: readonly number[]): Wave[] =>
  numbers.map((wave) => ({ direction: directions[wave >> 1], polarisation: wave & 1 }));

function squaresOf(measure: Measure, waves: readonly Wave[]): Float64Array {
  const features = featuresOf(measure, waves);
  return Float64Array.from(waves, (_, i) => productOf(measure, features, i, features, i));
}

/** Those of some waves that reach the target. */
export function excited(measure: Measure, waves: readonly Wave[]): Wave[] {
  const squares = squaresOf(measure, waves);
  return waves.filter((_, i) => squares[i] > UNEXCITED ** 2);
}

/** Whether any wave from these directions does. */
export function isLit(measure: Measure, directions: readonly Direction[]): boolean {
  for (let first = 0; first < directions.length; first += FIRST_DRAW)
    if (excited(measure, wavesFrom(directions.slice(first, first + FIRST_DRAW))).length > 0) return true;
  return false;
}

/** At most `count` of some items, in their order, with the first and the last. */
function draw(items: readonly number[], count: number): number[] {
  const random = seededRandom(items.length);
  const step = Math.max(1, (items.length - 1) / (count - 1));
  const places = Array.from({ length: Math.min(count, items.length) }, (_, i) =>
    // An even step could fall in with the rows of a grid.
    Math.round(step * (i > 0 && i < count - 1 && step > 1 ? i + random() - 0.5 : i)),
  );
  return [...new Set(places)].map((place) => items[place]);
}

const firstDraw = (directions: readonly Direction[], count: number): number[] =>
  draw([...directions.keys()], count).flatMap((d) => [2 * d, 2 * d + 1]);

/** With the number of the candidates that are excited. It has no members to speak of if it exceeds `most`. */
function skeletonOf(
  measure: Measure,
  candidates: readonly Wave[],
  tolerance: number,
  most: (lit: number) => number,
): Skeleton & { readonly isWhole: boolean; readonly lit: readonly number[] } {
  const features = featuresOf(measure, candidates);
  const squares = new Float64Array(candidates.length).map((_, i) => productOf(measure, features, i, features, i));
  const lit = [...squares.keys()].filter((i) => squares[i] > UNEXCITED ** 2);
  const productsWith = (j: number): Float64Array => squares.map((_, i) => productOf(measure, features, i, features, j));
  const skeleton = chooseSkeleton(squares, productsWith, tolerance, most(lit.length));
  return { ...skeleton, lit, isWhole: skeleton.squares.every((square) => square <= tolerance ** 2) };
}

const mostFor = (litWaves: number): number => Math.min(LARGEST_RANK, Math.floor(WORTHWHILE * litWaves) - TRIALS);

/** The basis that gives every wave from these directions within `tolerance` of a unit wave, unless it saves too little. */
export async function chooseBasis(
  measure: Measure,
  directions: readonly Direction[],
  tolerance: number,
  pool: ThreadPool,
): Promise<Basis | undefined> {
  if (tolerance === 0 || mostFor(2 * directions.length) < 1) return undefined;
  let numbers = firstDraw(directions, FIRST_DRAW);
  for (let round = 1; ; round++) {
    const candidates = wavesAt(directions, numbers);
    const drawn = numbers.length / (2 * directions.length);
    const skeleton = skeletonOf(measure, candidates, tolerance, (lit) => mostFor(lit / drawn));
    const { members, squares, columns } = skeleton;
    const rank = members.length;
    if (!skeleton.isWhole || rank === 0) return undefined;
    const waves = members.map((i) => candidates[i]);
    const span = { measure, features: featuresOf(measure, waves), triangle: sharedDoubles(rank * rank) };
    orthonormalise(skeleton, span.triangle);

    const isMember = new Set(members);
    const others = skeleton.lit.filter((i) => !isMember.has(i)).sort((a, b) => squares[b] - squares[a]);
    if (drawn < 1 && (round < MOST_ROUNDS || others.length < TRIALS)) {
      const screened = draw([...directions.keys()], Math.max(LEAST_SCREENED, Math.ceil(directions.length / 10)));
      const { misses } = await expand(
        span,
        screened.map((d) => directions[d]),
        pool,
      );
      const missed = [...misses.keys()]
        .filter((wave) => misses[wave] > SLACK * tolerance)
        .map((wave) => 2 * screened[wave >> 1] + (wave & 1));
      const more = new Set([...numbers, ...draw(missed, Math.max(FIRST_DRAW, 2 * rank))]);
      if (more.size > numbers.length) {
        numbers = [...more].sort((a, b) => a - b);
        continue;
      }
    }
    if (others.length < TRIALS) return undefined;
    // One of each polarisation, if there is.
    const second = others.find((i) => candidates[i].polarisation !== candidates[others[0]].polarisation) ?? others[1];
    const trials = [others[0], second].map((i) => ({
      wave: candidates[i],
      factors: new Float64Array(rank).map((_, j) =>
        columns.reduce((sum, column, row) => sum + column[i] * span.triangle[rank * row + j], 0),
      ),
    }));
    return { ...span, waves, trials };
  }
}

/** An estimate is made from this many directions, and at a lower frequency if the rank is higher than this. */
const [ESTIMATE_DRAW, ESTIMATE_RANK, MOST_HALVINGS] = [400, 250, 5];
/** The rank of a sweep over both angles at twice the frequency. Only on a large target does it grow as the square. */
const doubled = (rank: number): number => rank * Math.min(4, Math.max(1.5, 0.42 * Math.log2(rank) - 1.5));

/** How many waves a sweep will solve for, and whether they are a basis. It is exact for a small sweep. */
export function expectWaves(
  measure: Measure,
  directions: readonly Direction[],
  tolerance: number,
): { readonly solved: number; readonly isBasis: boolean } {
  const candidates = wavesAt(directions, firstDraw(directions, ESTIMATE_DRAW));
  const lit = Math.ceil((excited(measure, candidates).length * 2 * directions.length) / candidates.length);
  const most = tolerance > 0 ? mostFor(lit) : 0;
  for (let halvings = 0; most > 0; halvings++) {
    const lower = { ...measure, k: measure.k / 2 ** halvings };
    const { members, isWhole } = skeletonOf(lower, candidates, tolerance, () => Math.min(ESTIMATE_RANK, most));
    if (!isWhole && most > ESTIMATE_RANK && halvings < MOST_HALVINGS) continue;
    const rank = Math.ceil(Array.from({ length: halvings }).reduce<number>(doubled, members.length));
    if (isWhole && rank <= most) return { solved: rank + TRIALS, isBasis: true };
    break;
  }
  return { solved: lit, isBasis: false };
}
