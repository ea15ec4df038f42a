import { wavesFrom } from '../../integral/wave-set.ts';
import { wavenumberAt } from '../../numerics/constants.ts';
import { addScaled } from '../../numerics/dense.ts';
import type { ThreadPool } from '../../numerics/threads.ts';
import { inducedStates, terminalEcho } from '../driven/loading.ts';
import type { Radiator } from '../driven/radiator.ts';
import { receiversOf } from '../rcs.ts';
import type { RcsSolver, Target } from '../rcs-sweep.ts';
import type { Stages } from '../stages.ts';
import { pieceSizeOf, type WaveDemand } from './basis/demand.ts';
import { Echoes } from './basis/echoes.ts';
import { withBases, type BasisNotes } from './basis/notes.ts';
import type { Cost, Stage } from './cost.ts';
import type { Discretisation } from './discretisation.ts';
import { OpenEchoer } from './echoer.ts';
import { fieldSets } from './fields.ts';
import type { Geometry } from './geometry.ts';
import { concludeSolves, type SolveNotes } from './notes.ts';
import { Scatterer } from './scatterer.ts';
import type { FemScattering } from './settings.ts';

interface Notes extends SolveNotes {
  readonly bases: readonly BasisNotes[];
}

const addTo = (sum: Float64Array, part: Float64Array): void => addScaled(part.length / 2, 1, 0, part, 0, sum, 0);

/** The RCS of a target within an absorbing boundary, with its ports and loads if `radiatorOf` is given. */
export function openRcs(
  { domain, hull }: Geometry,
  discretisation: Discretisation,
  study: FemScattering,
  { seconds, reassemblyShare, blockSize, open: openSolver }: Cost,
  waves: WaveDemand,
  pool: ThreadPool,
  radiatorOf?: (scatterer: Scatterer) => Radiator,
): RcsSolver<Stage, Notes> {
  function open(stages: Stages<Stage>): Target<Notes> {
    const scatterer = new Scatterer(discretisation, openSolver, pool, blockSize, study.frequency.length > 1);
    const radiator = radiatorOf?.(scatterer);
    let assemblyShare = 1 - (study.frequency.length - 1) * reassemblyShare;
    const sweep = receiversOf(study);
    const bases: BasisNotes[] = [];
    return {
      takeNotes: (hertz) => ({ ...scatterer.takeNotes(hertz), bases: bases.splice(0) }),
      async tune(hertz, share) {
        await stages.run('assemble', assemblyShare, (onProgress) => scatterer.assemble(hertz, onProgress));
        assemblyShare = reassemblyShare;
        await stages.run('factor', share, (onProgress) => scatterer.factor(onProgress));
        const states = await stages.run('solve', 0, async (onProgress) => radiator?.solve(hertz, onProgress));
        const loaded = radiator && states && ([domain.model, radiator, hertz, states] as const);
        const measure = { k: wavenumberAt(hertz), region: hull, parity: [] };
        const echoer = new OpenEchoer(scatterer, measure, blockSize, pool, stages, share);
        const echoes =
          study.type === 'monostatic' && (await Echoes.open(echoer, measure, sweep, study.basisTolerance, pool));
        return {
          async amplitudes({ sending, listening }) {
            const added = await stages.run(
              'far field',
              0,
              async () => loaded && terminalEcho(...loaded, sending, listening),
            );
            if (!echoes) {
              const sum = await echoer.bistatic(sending[0], listening);
              if (added) addTo(sum, added);
              return sum;
            }
            const amplitudes = await echoes.from(listening, added);
            bases.push(...echoes.takeNotes(hertz));
            return amplitudes;
          },
          async fields(direction) {
            const block = await scatterer.illuminate(wavesFrom([direction]), []);
            if (loaded) addTo(block.solution, (await inducedStates(...loaded, direction)).values);
            return { fields: await fieldSets(domain, discretisation, block, hertz, pool) };
          },
        };
      },
    };
  }
  return {
    seconds,
    blockSize: pieceSizeOf(waves, blockSize),
    open,
    conclude: (notes) =>
      withBases(
        concludeSolves(notes),
        notes.flatMap(({ bases }) => bases),
      ),
  };
}
