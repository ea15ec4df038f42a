import { addScaled } from '../../numerics/dense.ts';
import type { ThreadPool } from '../../numerics/threads.ts';
import { inducedStates, terminalEcho } from '../driven/loading.ts';
import type { Radiator } from '../driven/radiator.ts';
import type { RcsSolver, Target } from '../rcs-sweep.ts';
import type { Stages } from '../stages.ts';
import type { Cost } from './cost.ts';
import type { Discretisation } from './discretisation.ts';
import type { Domain } from './domain.ts';
import { fieldSets } from './fields.ts';
import { concludeSolves, type SolveNotes } from './notes.ts';
import { Scatterer } from './scatterer.ts';
import type { FemScattering } from './settings.ts';

type Stage = keyof Cost['seconds'];

const addTo = (sum: Float64Array, part: Float64Array): void => addScaled(part.length / 2, 1, 0, part, 0, sum, 0);

/** The RCS of a target within an absorbing boundary, with its ports and loads if `radiatorOf` is given. */
export function openRcs(
  domain: Domain,
  discretisation: Discretisation,
  study: FemScattering,
  { seconds, reassemblyShare, blockSize, open: openSolver }: Cost,
  pool: ThreadPool,
  radiatorOf?: (scatterer: Scatterer) => Radiator,
): RcsSolver<Stage, SolveNotes> {
  function open(stages: Stages<Stage>): Target<SolveNotes> {
    const scatterer = new Scatterer(discretisation, openSolver, pool, blockSize, study.frequency.length > 1);
    const radiator = radiatorOf?.(scatterer);
    let assemblyShare = 1 - (study.frequency.length - 1) * reassemblyShare;
    return {
      takeNotes: (hertz) => scatterer.takeNotes(hertz),
      async tune(hertz, share) {
        await stages.run('assemble', assemblyShare, (onProgress) => scatterer.assemble(hertz, onProgress));
        assemblyShare = reassemblyShare;
        await stages.run('factor', share, (onProgress) => scatterer.factor(onProgress));
        const states = await stages.run('solve', 0, async (onProgress) => radiator?.solve(hertz, onProgress));
        const loaded = radiator && states && ([domain.model, radiator, hertz, states] as const);
        return {
          async amplitudes({ sending, listening, part }) {
            const block = await stages.run('solve', part, (onProgress) => scatterer.illuminate(sending, onProgress));
            return stages.run('far field', part, async (onProgress) => {
              const sum = await scatterer.farField(block, listening, onProgress);
              if (loaded) addTo(sum, await terminalEcho(...loaded, sending, listening));
              return sum;
            });
          },
          async fields(direction) {
            const block = await scatterer.illuminate([direction]);
            if (loaded) addTo(block.solution, (await inducedStates(...loaded, direction)).values);
            return { fields: await fieldSets(domain, discretisation, block, hertz, pool) };
          },
        };
      },
    };
  }
  return { seconds, blockSize, open, conclude: concludeSolves };
}
