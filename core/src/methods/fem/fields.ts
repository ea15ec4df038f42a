import { ElementBasis } from '../../fem/element-basis.ts';
import type { Coefficient } from '../../fem/form.ts';
import { latticeOf } from '../../fem/lattice.ts';
import type { Patch } from '../../fem/patch.ts';
import { addSamples, applyCoefficient, scaleSamples } from '../../fem/samples.ts';
import type { Space } from '../../fem/space.ts';
import { sampleWaves } from '../../integral/wave-set.ts';
import { multiply } from '../../numerics/complex.ts';
import { FREE_SPACE_IMPEDANCE, wavenumberAt } from '../../numerics/constants.ts';
import { view } from '../../numerics/kernels/kernels.ts';
import { invertTensor } from '../../numerics/tensor.ts';
import { defineTask, shareIntegers, shareOf, type ThreadPool } from '../../numerics/threads.ts';
import type { FieldSet } from '../../results/dataset.ts';
import { fieldSetOf, surfaceCurrents, type AddOuterCurrent, type Sampled } from './field-sets.ts';
import type { Region } from './region.ts';
import { byMaterial, volumesOf } from './volume.ts';
import type { WaveBlock } from './waves.ts';

/** Fields in shared memory, laid out [unknown][field]: one that is driven at ports, or two under a θ̂ and a φ̂ wave. */
export interface Solutions {
  readonly count: number;
  readonly values: Float64Array;
}

type Incident = Pick<WaveBlock, 'waves' | 'space' | 'incident'>;

interface SamplingJob extends Solutions {
  readonly patch: Patch;
  readonly space: Space;
  /** Where the solution is the scattered field, with the waves that it lacks. */
  readonly exterior?: { readonly block: Incident; readonly isIn: Int32Array };
  /** Turns ∇×E into H. */
  readonly magnetic: Coefficient;
  readonly E: Float32Array;
  readonly H: Float32Array;
}

const sampleFields = defineTask('sampleFields', (job: SamplingJob, context): void => {
  const { patch, count, exterior } = job;
  const [whole, trace] = [job, exterior?.block ?? job].map(
    ({ space }) => new ElementBasis(patch, space, latticeOf(patch.shape)),
  );
  const [total, part, field, curl] = [0, 1, 2, 3].map(() => whole.samplesFor(count));
  const [from, to] = shareOf(patch.count, context);
  for (let element = from; element < to; element++) {
    const block = exterior?.isIn[element] ? exterior.block : undefined;
    whole.moveTo(element);
    if (block) {
      trace.moveTo(element);
      sampleWaves(block.waves, whole.map.positions, field, curl);
    }
    for (const operator of ['value', 'derivative'] as const) {
      whole.evaluate(operator, count, view(job.values, 0, count), total, context.kernels);
      if (block) {
        trace.evaluate(operator, count, view(block.incident, 0, count), part, context.kernels);
        scaleSamples(part, -1);
        addSamples(total, part);
        addSamples(total, operator === 'value' ? field : curl);
      }
      if (operator === 'derivative') applyCoefficient(total, count, job.magnetic, element);
      (operator === 'value' ? job.E : job.H).set(total, element * total.length);
    }
  }
});

/** E and H in each cell, of solutions that are total fields outside an `exterior`, if there is one. */
export async function sampleTotalFields(
  region: Region,
  space: Space,
  { count, values }: Solutions,
  hertz: number,
  pool: ThreadPool,
  exterior?: { readonly block: Incident; readonly isExterior: Uint8Array },
): Promise<Sampled[]> {
  const admittance = 1 / (wavenumberAt(hertz) * FREE_SPACE_IMPEDANCE);
  const sampled: Sampled[] = [];
  for (const volume of volumesOf(region, region.cells)) {
    const { patch, members } = volume;
    const bytes = 8 * count * latticeOf(patch.shape).points.length * patch.count;
    const [E, H] = [0, 1].map(() => new Float32Array(new SharedArrayBuffer(bytes)));
    const magnetic = byMaterial(volume, hertz, ({ mu }) =>
      invertTensor(mu).map((entry) => multiply(entry, [0, admittance])),
    );
    const own = exterior && {
      block: exterior.block,
      isIn: shareIntegers(members.map((cell) => exterior.isExterior[cell])),
    };
    await pool.run(sampleFields, { patch, space, count, values, exterior: own, magnetic, E, H });
    sampled.push({ patch, members, samples: { E, H } });
  }
  return sampled;
}

/** The fields and the surface currents of solutions that are total fields. */
export async function totalFieldSets(
  region: Region,
  space: Space,
  solutions: Solutions,
  hertz: number,
  pool: ThreadPool,
  { addOuter }: { addOuter?: AddOuterCurrent } = {},
): Promise<FieldSet[]> {
  const { count } = solutions;
  const sampled = await sampleTotalFields(region, space, solutions, hertz, pool);
  return [fieldSetOf('fields', count, sampled), ...surfaceCurrents(region, count, sampled, addOuter)];
}
