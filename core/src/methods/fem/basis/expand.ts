import { wavesFrom } from '../../../integral/wave-set.ts';
import type { Direction } from '../../../numerics/direction.ts';
import { view, type Kernels } from '../../../numerics/kernels/kernels.ts';
import { defineTask, sharedDoubles, type OnProgress, type ThreadPool } from '../../../numerics/threads.ts';
import { dot, vectorAt } from '../../../numerics/vector.ts';
import { centreOf, featuresOf, productOf, productsOf, type Features, type Measure } from './measure.ts';

/** Directions at a time. */
const BATCH = 128;

/** The waves of a basis, as its measure knows them. */
export interface Span {
  readonly measure: Measure;
  readonly features: Features;
  /** Its rows combine them into orthonormal waves. */
  readonly triangle: Float64Array;
}

/** The two waves of each of some directions, in a basis. */
export interface Expansion {
  /** Each wave's size, and that of what the basis misses of it. */
  readonly sizes: Float64Array;
  readonly misses: Float64Array;
  /** If the basis's own amplitudes were given: complex, laid out [direction][received][transmitted]. */
  readonly amplitudes: Float64Array;
}

/** The coordinates of waves along the span's orthonormal waves, laid out [wave][coordinate]. */
function coordinatesOf({ measure, features, triangle }: Span, waves: Features, kernels: Kernels): Float64Array {
  const rank = features.count;
  const coordinates = new Float64Array(rank * waves.count);
  const products = view(productsOf(measure, features, waves, kernels), 0, rank);
  kernels.realGemm('TN', rank, waves.count, rank, 1, view(triangle, 0, rank), products, 0, view(coordinates, 0, rank));
  return coordinates;
}

/** The factors of the basis's own waves, from those coordinates. */
function factorsOf(
  { features: { count: rank }, triangle }: Span,
  coordinates: Float64Array,
  kernels: Kernels,
): Float64Array {
  const factors = new Float64Array(coordinates.length);
  const [T, Y, C] = [triangle, coordinates, factors].map((values) => view(values, 0, rank));
  kernels.realGemm('NN', rank, coordinates.length / rank, rank, 1, T, Y, 0, C);
  return factors;
}

interface ExpansionJob extends Span, Expansion {
  /** r̂, θ̂ and φ̂ of each, which cross between threads far faster than objects. */
  readonly directions: Float64Array;
  readonly among?: Float64Array;
}

const expandWaves = defineTask('expandWaves', (job: ExpansionJob, context): void => {
  const { measure, among, amplitudes } = job;
  const { kernels } = context;
  const [rank, total, centre] = [job.features.count, job.directions.length / 9, centreOf(measure)];
  for (let first; (first = BATCH * context.claim()) < total;) {
    const own = Array.from({ length: Math.min(BATCH, total - first) }, (_, d): Direction => {
      const [radial, theta, phi] = [0, 1, 2].map((which) => vectorAt(job.directions, 3 * (first + d) + which));
      return { radial, theta, phi };
    });
    const waves = featuresOf(measure, wavesFrom(own));
    const coordinates = coordinatesOf(job, waves, kernels);
    for (let wave = 0; wave < waves.count; wave++) {
      const square = productOf(measure, waves, wave, waves, wave);
      let found = 0;
      for (let at = rank * wave; at < rank * (wave + 1); at++) found += coordinates[at] * coordinates[at];
      job.sizes[2 * first + wave] = Math.sqrt(Math.max(square, 0));
      job.misses[2 * first + wave] = Math.sqrt(Math.max(square - found, 0));
    }
    context.advance(own.length / total);
    if (!among) continue;

    const factors = factorsOf(job, coordinates, kernels);
    const heard = new Float64Array(2 * factors.length);
    const [M, C] = [view(among, 0, 2 * rank), view(factors, 0, rank)];
    kernels.realGemm('NN', 2 * rank, waves.count, rank, 1, M, C, 0, view(heard, 0, 2 * rank));
    own.forEach(({ radial }, d) => {
      const phase = 2 * measure.k * dot(radial, centre);
      const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
      for (let entry = 0; entry < 4; entry++) {
        const [received, sent] = [rank * (2 * d + (entry >> 1)), rank * (2 * d + (entry & 1))];
        let re = 0;
        let im = 0;
        for (let i = 0; i < rank; i++) {
          re += heard[2 * (received + i)] * factors[sent + i];
          im += heard[2 * (received + i) + 1] * factors[sent + i];
        }
        amplitudes[8 * (first + d) + 2 * entry] = cos * re - sin * im;
        amplitudes[8 * (first + d) + 2 * entry + 1] = cos * im + sin * re;
      }
    });
  }
});

/**
 * `among` holds the amplitudes between the basis's waves, with their phase at the measure's centre: complex, laid out
 * [received][transmitted], in shared memory. The far field is bilinear in the two waves, so all others follow from it.
 */
export async function expand(
  span: Span,
  wanted: readonly Direction[],
  pool: ThreadPool,
  among?: Float64Array,
  onProgress?: OnProgress,
): Promise<Expansion> {
  const [directions, sizes, misses, amplitudes] = [9, 2, 2, among ? 8 : 0].map((each) =>
    sharedDoubles(each * wanted.length),
  );
  wanted.forEach(({ radial, theta, phi }, d) => directions.set([...radial, ...theta, ...phi], 9 * d));
  const { measure, features, triangle } = span;
  const expansion = { sizes, misses, amplitudes };
  await pool.run(expandWaves, { measure, features, triangle, directions, among, ...expansion }, onProgress);
  return expansion;
}
