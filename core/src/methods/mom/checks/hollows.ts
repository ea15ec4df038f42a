// The EFIE cannot tell closed metal from a thin shell, so it may let the hollow behind ring. The true field there is zero.
import { samplePlaneWaves } from '../../../integral/plane-wave.ts';
import { nearFields } from '../../../integral/surface/near-field.ts';
import { mapTriangle } from '../../../integral/surface/triangles.ts';
import { wavenumberAt } from '../../../numerics/constants.ts';
import { addScaled, multiplyDense } from '../../../numerics/dense.ts';
import type { Direction } from '../../../numerics/direction.ts';
import { sequence } from '../../../numerics/integers.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { sharedDoubles, type ThreadPool } from '../../../numerics/threads.ts';
import { cross, length, plus, times, vectorAt, type Vector } from '../../../numerics/vector.ts';
import { formatFrequency, formatNumber, plural } from '../../../wording.ts';
import type { Review } from '../../method.ts';
import { judged, warned } from '../../review.ts';
import { NOWHERE, type Boundaries } from '../boundaries.ts';
import type { Solved } from '../extensions.ts';
import type { Equations, Formulation } from '../formulation.ts';
import { treeOf } from '../geometry/patches.ts';
import { depthBehind } from '../geometry/rays.ts';
import { lawsOf } from '../equations/laws.ts';

const PROBES = 18;
/** Shares of the way across the hollow. No mode is weak at all of them. */
const DEPTHS = [0.1, 0.2, 0.4];
/** How far off the surface the field outside is taken, as a share of the triangle's size. */
const STEP = 0.01;
/**
 * Of the field within to that outside, which is the false share of the currents. That share hardly radiates, so it may be
 * larger where the currents are not saved. Away from a resonance it is a few per cent, but more in a very thin body.
 */
const LARGEST_RATIO = { saved: 0.3, unsaved: 1 };

/** Pairs of points, one within and one just outside, on the walls of one kind that face one region. */
interface Probes {
  readonly region: number;
  /** H on metal and E on a magnetic wall: the field that is the wall's current. */
  readonly field: 'electric' | 'magnetic';
  readonly positions: Float64Array;
}

function probesOf(boundaries: Boundaries): Probes[] {
  const { triangles, regionsOf, sideOf, materialOfRegion } = boundaries;
  const lawOn = lawsOf(boundaries);
  const opaque = sequence(triangles.count).filter(
    (triangle) => sideOf[triangle] < 0 && regionsOf.subarray(2 * triangle, 2 * triangle + 2).includes(NOWHERE),
  );
  if (opaque.length === 0) return [];
  const [tree, frame] = [treeOf(triangles), new Float64Array(9)];
  const wallAt = (triangle: number): { triangle: number; centre: Vector; inward: Vector; area: number } => {
    mapTriangle(triangles, triangle, 1 / 3, 1 / 3, frame);
    const normal = cross(vectorAt(frame, 1), vectorAt(frame, 2));
    const inward = times(normal, (regionsOf[2 * triangle] === NOWHERE ? 1 : -1) / length(normal));
    return { triangle, centre: vectorAt(frame, 0), inward, area: length(normal) / 2 };
  };
  return materialOfRegion.flatMap((_, region) =>
    (['metal', 'pmc'] as const).flatMap((kind): Probes[] => {
      const faces = (triangle: number): boolean =>
        regionsOf[2 * triangle] === region || regionsOf[2 * triangle + 1] === region;
      const walls = Array.from(
        opaque.filter((triangle) => lawOn(triangle).kind === kind && faces(triangle)),
        wallAt,
      );
      const share = walls.reduce((sum, { area }) => sum + area, 0) / PROBES;
      const points: Vector[] = [];
      let passed = share / 2;
      for (const { triangle, centre, inward, area } of walls) {
        if ((passed += area) < share) continue;
        passed %= share;
        const depth = depthBehind(triangles, tree, triangle, centre, inward);
        if (depth === undefined) continue;
        const within = DEPTHS[(points.length / 2) % DEPTHS.length] * depth;
        points.push(plus(centre, times(inward, within)), plus(centre, times(inward, -STEP * Math.sqrt(area))));
      }
      if (points.length === 0) return [];
      const positions = sharedDoubles(3 * points.length);
      positions.set(points.flat());
      return [{ region, field: kind === 'metal' ? 'magnetic' : 'electric', positions }];
    }),
  );
}

/** The field within over that outside. */
export type HollowRatio = readonly [hertz: number, ratio: number];

/** Watches the solutions of a study for the false resonances of its closed bodies. */
export class Hollows {
  private readonly formulation: Formulation;
  private readonly pool: ThreadPool;
  private probes?: Probes[];
  private readonly ratios = new Map<number, number>();

  constructor(formulation: Formulation, pool: ThreadPool) {
    [this.formulation, this.pool] = [formulation, pool];
  }

  /** Of the solutions under the two waves from each of some directions, or else of driven ones. */
  async watch(hertz: number, equations: Equations, solved: Solved, directions?: readonly Direction[]): Promise<void> {
    // The CFIE, which alone is not symmetric, has no such resonances.
    if (!equations.system.isSymmetric) return;
    const { boundaries, order, size } = this.formulation;
    const { count, values } = solved;
    this.probes ??= probesOf(boundaries);
    if (this.probes.length === 0) return;

    // A mode that any of the solutions holds is in a random mixture of them, at the cost of one.
    const [random, weights, mixed] = [seededRandom(count), new Float64Array(2 * count), sharedDoubles(2 * size)];
    for (let at = 0; at < count; at++) {
      const angle = 2 * Math.PI * random();
      weights.set([Math.cos(angle), Math.sin(angle)], 2 * at);
    }
    mixed.set(multiplyDense(values.subarray(0, 2 * count * size), count, weights));

    for (const { region, field, positions } of this.probes) {
      const sources = equations.sources[region];
      const near = await nearFields(boundaries.triangles, order, sources, 1, mixed, positions, this.pool);
      const total = near[field];
      if (region === 0 && directions) {
        const k = wavenumberAt(hertz);
        const [wave, curl] = [0, 1].map(() => new Float64Array(2 * count * positions.length));
        samplePlaneWaves(k, directions, positions, wave, curl);
        if (field === 'electric') addScaled(positions.length, 1, 0, multiplyDense(wave, count, weights), 0, total, 0);
        else addScaled(positions.length, 0, 1 / k, multiplyDense(curl, count, weights), 0, total, 0);
      }
      const squares = [0, 0];
      total.forEach((part, at) => (squares[Math.floor(at / 6) % 2] += Number.isNaN(part) ? 0 : part * part));
      const ratio = Math.sqrt(squares[0] / squares[1]);
      if (ratio >= (this.ratios.get(hertz) ?? 0)) this.ratios.set(hertz, ratio);
    }
  }

  /** The largest at each frequency since the last call. */
  takeRatios(): HollowRatio[] {
    const ratios = [...this.ratios];
    this.ratios.clear();
    return ratios;
  }
}

/** `saved` are the frequencies whose currents are among the results. */
export function reviewHollows(ratios: readonly HollowRatio[], saved: ReadonlySet<number>): Review {
  const largest = new Map(ratios.toSorted((a, b) => a[1] - b[1]));
  const all = Array.from(largest, ([hertz, ratio]) => ({
    hertz,
    ratio,
    limit: LARGEST_RATIO[saved.has(hertz) ? 'saved' : 'unsaved'],
  })).sort((a, b) => b.ratio / b.limit - a.ratio / a.limit);
  if (all.length === 0) return warned([]);
  const [{ hertz, ratio, limit }] = all;
  const others = all.filter((one) => one.ratio > one.limit).length - 1;
  const value = `${formatNumber(100 * ratio, 2)} % of that outside at ${formatFrequency(hertz)}`;
  const warning =
    `The field within a closed body should be zero, and is ${value}` +
    `${others > 0 ? `, and too large at ${plural(others, 'other frequency', 'other frequencies')}` : ''}. ` +
    'The currents are wrong there, and the other results may be. At a false resonance of its hollow, move the ' +
    'frequency a little, or for the echo of bare metal set "equation" to "cfie". Make a very thin body a sheet.';
  return judged('Field within closed bodies', value, `at most ${100 * limit} %`, ratio <= limit, warning);
}
