import { addScaled } from '../../numerics/dense.ts';
import { directionAt } from '../../numerics/direction.ts';
import type { ThreadPool } from '../../numerics/threads.ts';
import { waveOfFields } from '../../project/saved-fields.ts';
import type { FieldSet } from '../../results/dataset.ts';
import { inducedStates, terminalEcho } from '../driven/loading.ts';
import type { Radiator } from '../driven/radiator.ts';
import type { Monitor, StudyResult } from '../method.ts';
import { emptyRcsDataset, receiversOf, storeAmplitudes } from '../rcs.ts';
import { Stages } from '../stages.ts';
import type { Cost } from './cost.ts';
import type { Discretisation } from './discretisation.ts';
import type { Domain } from './domain.ts';
import { fieldSets } from './fields.ts';
import { Scatterer } from './scatterer.ts';
import type { FemScattering } from './settings.ts';

const addTo = (sum: Float64Array, part: Float64Array): void => addScaled(part.length / 2, 1, 0, part, 0, sum, 0);

/** One factorisation for each frequency, which then serves every incident wave, and the ports and loads if `radiatorOf` is given. */
export async function sweep(
  domain: Domain,
  discretisation: Discretisation,
  study: FemScattering,
  { seconds, reassemblyShare, blockSize, open: openSolver }: Cost,
  pool: ThreadPool,
  monitor: Monitor,
  radiatorOf?: (scatterer: Scatterer) => Radiator,
): Promise<StudyResult> {
  const stages = new Stages(seconds, monitor);
  const scatterer = new Scatterer(discretisation, openSolver, pool, blockSize, study.frequency.length > 1);
  const radiator = radiatorOf?.(scatterer);
  const { model } = domain;
  const dataset = emptyRcsDataset(study);
  const receivers = receiversOf(study);
  const transmitter = study.type === 'bistatic' ? directionAt(study.incidence.theta, study.incidence.phi) : undefined;
  const step = transmitter ? receivers.length : blockSize;
  const wanted = waveOfFields(study);
  let fields: FieldSet[] = [];

  for (const [index, frequencyHz] of study.frequency.entries()) {
    const share = 1 / study.frequency.length;
    await stages.run(
      'assemble',
      index === 0 ? 1 - (study.frequency.length - 1) * reassemblyShare : reassemblyShare,
      (onProgress) => scatterer.assemble(frequencyHz, onProgress),
    );
    await stages.run('factor', share, (onProgress) => scatterer.factor(onProgress));
    const open = await stages.run('solve', 0, async (onProgress) => radiator?.solve(frequencyHz, onProgress));
    const loaded = radiator && open && ([model, radiator, frequencyHz, open] as const);
    for (let first = 0; first < receivers.length; first += step) {
      const listening = receivers.slice(first, first + step);
      const part = (share * listening.length) / receivers.length;
      const sending = transmitter ? [transmitter] : listening;
      const block = await stages.run('solve', part, (onProgress) => scatterer.illuminate(sending, onProgress));
      const amplitudes = await stages.run('far field', part, async (onProgress) => {
        const sum = await scatterer.farField(block, listening, onProgress);
        if (loaded) addTo(sum, await terminalEcho(...loaded, sending, listening));
        return sum;
      });
      storeAmplitudes(dataset, index * receivers.length + first, amplitudes);
    }
    if (wanted?.frequency === frequencyHz) {
      const direction = directionAt(wanted.theta, wanted.phi);
      const block = await scatterer.illuminate([direction]);
      if (loaded) addTo(block.solution, (await inducedStates(...loaded, direction)).values);
      fields = await fieldSets(domain, discretisation, block, frequencyHz, pool);
    }
  }
  const review = scatterer.review();
  return { ...review, datasets: [dataset, ...review.datasets], fields, timings: stages.timings };
}
