import { paritiesOf, wavesFrom, type Parity } from '../../integral/wave-set.ts';
import { wavenumberAt } from '../../numerics/constants.ts';
import { addScaled } from '../../numerics/dense.ts';
import { directionAt, type Direction } from '../../numerics/direction.ts';
import type { ThreadPool } from '../../numerics/threads.ts';
import { waveOfFields } from '../../project/saved-fields.ts';
import { inducedStates, terminalEcho } from '../driven/loading.ts';
import type { Radiator } from '../driven/radiator.ts';
import { receiversOf } from '../rcs.ts';
import type { Looks, RcsSolver, Target, Tuned } from '../rcs-sweep.ts';
import type { Stages } from '../stages.ts';
import { excited, isLit } from './basis/choose.ts';
import { pieceSizeOf, type WaveDemand } from './basis/demand.ts';
import { Echoes } from './basis/echoes.ts';
import type { Measure } from './basis/measure.ts';
import { withBases, type BasisNotes } from './basis/notes.ts';
import type { Cost, Stage } from './cost.ts';
import type { Discretisation } from './discretisation.ts';
import { OpenEchoer } from './echoer.ts';
import type { Geometry } from './geometry.ts';
import { concludeSolves, type SolveNotes } from './notes.ts';
import { Scatterer } from './scatterer.ts';
import type { FemScattering } from './settings.ts';
import { withParities } from './symmetry/checks.ts';
import { SummedFields } from './symmetry/fields.ts';

interface Notes extends SolveNotes {
  readonly bases: readonly BasisNotes[];
  /** How many were solved. */
  readonly parities: number;
}

/** A factored target, for the waves' parts of one parity. */
interface Factored extends Pick<Tuned, 'amplitudes'> {
  addFields(direction: Direction, sum: SummedFields): Promise<void>;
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
  const { planes } = domain;
  const directions = study.theta.length * study.phi.length;

  function open(stages: Stages<Stage>): Target<Notes> {
    const scatterer = new Scatterer(discretisation, openSolver, pool, blockSize, study.frequency.length > 1);
    const radiator = radiatorOf?.(scatterer);
    let assemblyShare = 1 - (study.frequency.length - 1) * reassemblyShare;
    const sweep = receiversOf(study);
    const bases: BasisNotes[] = [];
    let parities = 1;
    const measureOf = (hertz: number, parity: Parity): Measure => ({ k: wavenumberAt(hertz), region: hull, parity });

    async function factor(hertz: number, parity: Parity, share: number): Promise<Factored> {
      await stages.run('factor', share, (onProgress) => scatterer.factor(onProgress, parity));
      const states = await stages.run('solve', 0, async (onProgress) => radiator?.solve(hertz, onProgress));
      const loaded = radiator && states && ([domain.model, radiator, hertz, states] as const);
      const measure = measureOf(hertz, parity);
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
        async addFields(direction, sum) {
          const lit = excited(measure, wavesFrom([direction]));
          if (lit.length === 0) return;
          const block = await scatterer.illuminate(lit);
          if (loaded) addTo(block.solution, (await inducedStates(...loaded, direction)).values);
          sum.add(
            block,
            lit.map(({ polarisation }) => polarisation),
            parity,
          );
        },
      };
    }

    async function tuneWhole(hertz: number, share: number): Promise<Tuned> {
      const factored = await factor(hertz, [], share);
      return {
        amplitudes: (looks) => factored.amplitudes(looks),
        async fields(direction) {
          const sum = new SummedFields(domain, discretisation);
          await factored.addFields(direction, sum);
          return { fields: await sum.sets(direction, hertz, pool) };
        },
      };
    }

    /** Only one parity's factors are held at a time, so each serves all the directions, and the saved fields, at once. */
    function tuneParts(hertz: number, share: number): Tuned {
      const wanted = waveOfFields(study);
      let fields: SummedFields | undefined;
      return {
        async amplitudes(looks: Looks) {
          const isSaved = wanted?.frequency === hertz && looks.first + looks.listening.length === directions;
          const saved = isSaved ? [directionAt(wanted.theta, wanted.phi)] : [];
          if (isSaved) fields = new SummedFields(domain, discretisation);
          const lit = paritiesOf(planes).filter((parity) =>
            isLit(measureOf(hertz, parity), [...saved, ...looks.sending]),
          );
          parities = lit.length;
          const sum = new Float64Array(8 * looks.listening.length);
          for (const parity of lit) {
            const factored = await factor(hertz, parity, share / lit.length);
            addTo(sum, await factored.amplitudes(looks));
            for (const direction of saved) await factored.addFields(direction, fields!);
          }
          return sum;
        },
        fields: async (direction) => ({ fields: await fields!.sets(direction, hertz, pool) }),
      };
    }

    return {
      takeNotes: (hertz) => ({ ...scatterer.takeNotes(hertz), bases: bases.splice(0), parities }),
      async tune(hertz, share) {
        await stages.run('assemble', assemblyShare, (onProgress) => scatterer.assemble(hertz, onProgress));
        assemblyShare = reassemblyShare;
        return planes.length > 0 ? tuneParts(hertz, share) : tuneWhole(hertz, share);
      },
    };
  }
  return {
    seconds,
    blockSize: planes.length > 0 ? directions : pieceSizeOf(waves, blockSize),
    open,
    conclude(notes) {
      const [bases, parities] = [notes.flatMap((one) => one.bases), notes.map((one) => one.parities)];
      return withBases(withParities(concludeSolves(notes), planes.length, parities), bases);
    },
  };
}
