import type { ElementBasis } from '../../fem/element-basis.ts';
import { countOf, patchesOf, type Patch } from '../../fem/patch.ts';
import { addSamples, applyCoefficient, crossNormal, scaleSamples } from '../../fem/samples.ts';
import { FarFieldOfAll } from '../../integral/far-field.ts';
import { imagesOf, type Parity } from '../../integral/wave-set.ts';
import { addScaled } from '../../numerics/dense.ts';
import type { Direction } from '../../numerics/direction.ts';
import { defineTask, shareOf, type OnProgress, type ThreadPool } from '../../numerics/threads.ts';
import { Share, type WaveBlock } from './waves.ts';

/** Who listens, and to which of a block's fields: those in [from, to), which have a parity. */
export interface Hearing {
  readonly receivers: readonly Direction[];
  readonly fields: [from: number, to: number];
  readonly parity: Parity;
}

/** With fewer receivers, finding the sources is much of the work, so the threads share the elements instead. */
const MANY_RECEIVERS = 256;

const radiateWaves = defineTask('radiateWaves', (job: WaveBlock & Hearing, context): Float64Array => {
  const { k, walls, sheets, faint, receivers, parity } = job;
  const { kernels } = context;
  const isMany = receivers.length >= MANY_RECEIVERS;
  const own = isMany ? receivers.slice(...shareOf(receivers.length, context)) : receivers;
  const elementsOf = ({ count }: Patch): [number, number] => (isMany ? [0, count] : shareOf(count, context));
  const images = own.flatMap((direction) => imagesOf(direction, parity));
  const share = new Share(job, job.fields);
  const { count } = share;
  const farField = new FarFieldOfAll(
    k,
    images.map(({ direction }) => direction),
    count,
    kernels,
  );
  const [current, scattered] = [share.of(job.current), share.of(job.inCollar)];
  const visits = countOf([...walls, ...sheets, ...patchesOf(faint)]) * (isMany ? context.threadCount : 1);
  const emit = ({ map }: ElementBasis, f: Float64Array, m: Float64Array): void => {
    farField.add(map.positions, map.weights, f, m);
    context.advance(1 / visits);
  };

  for (const patch of [...walls, ...sheets]) {
    const isWall = walls.includes(patch);
    const visit = (basis: ElementBasis, [field, , f, m]: Float64Array[]): void => {
      basis.evaluate('derivative', count, current, m, kernels);
      if (isWall) {
        basis.evaluate('value', count, scattered, f, kernels);
        addSamples(field, f);
        crossNormal(field, basis.map.frames.covariant);
        addSamples(m, field);
      }
      basis.evaluate('value', count, current, f, kernels);
      scaleSamples(f, k * k);
      emit(basis, f, m);
    };
    share.forEachElement(patch, isWall, visit, elementsOf(patch));
  }
  for (const { patch, sources } of faint) {
    const visit = (basis: ElementBasis, samples: Float64Array[], element: number): void => {
      (['value', 'derivative'] as const).forEach((operator, which) => {
        basis.evaluate(operator, count, scattered, samples[2], kernels);
        addSamples(samples[which], samples[2]);
        applyCoefficient(samples[which], count, sources[which], element);
      });
      emit(basis, samples[0], samples[1]);
    };
    share.forEachElement(patch, true, visit, elementsOf(patch));
  }

  // What the mirrored sources send to a receiver is what these send to its images.
  const [ofImages, amplitudes] = [farField.amplitudes(), new Float64Array(4 * count * own.length)];
  images.forEach(({ signs, path }, image) =>
    signs.forEach((sign, polarisation) => {
      const [from, to] = [image, image >> parity.length].map((row) => count * (2 * row + polarisation));
      addScaled(count, sign * Math.cos(k * path), sign * Math.sin(k * path), ofImages, from, amplitudes, to);
    }),
  );
  return amplitudes;
});

/** The far fields of the whole target, complex, laid out [receiver][θ, φ][field]. */
export async function radiate(
  block: WaveBlock,
  hearing: Hearing,
  pool: ThreadPool,
  onProgress?: OnProgress,
): Promise<Float64Array> {
  const { receivers, fields } = hearing;
  const amplitudes = new Float64Array(4 * (fields[1] - fields[0]) * receivers.length);
  let first = 0;
  for (const share of await pool.run(radiateWaves, { ...block, ...hearing }, onProgress)) {
    addScaled(share.length / 2, 1, 0, share, 0, amplitudes, first);
    if (receivers.length >= MANY_RECEIVERS) first += share.length / 2;
  }
  return amplitudes;
}
