import { directionsOf, wavesFrom, type Wave } from '../../../integral/wave-set.ts';
import { FREE_SPACE_IMPEDANCE, wavenumberAt } from '../../../numerics/constants.ts';
import { rowsOf } from '../../../numerics/dense.ts';
import type { Direction } from '../../../numerics/direction.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { sharedDoubles, type ThreadPool } from '../../../numerics/threads.ts';
import type { Model } from '../../../project/model.ts';
import { inducedStates, terminalEcho } from '../../driven/loading.ts';
import { receiversOf } from '../../rcs.ts';
import type { RcsSolver, Target } from '../../rcs-sweep.ts';
import type { Stages } from '../../stages.ts';
import { Echoes, type Echoer } from '../basis/echoes.ts';
import { withBases, type BasisNotes } from '../basis/notes.ts';
import type { FemScattering } from '../settings.ts';
import { joinReviews } from '../../review.ts';
import type { Cavity, Response } from './cavity.ts';
import type { ScatteringCost } from './cost.ts';
import { concludeCavity, reviewBalance, type Balance, type CavityNotes } from './trust.ts';

type Stage = keyof ScatteringCost['seconds'];

interface Notes extends CavityNotes {
  readonly balance?: Balance;
  readonly balanceLimit: number;
  readonly bases: readonly BasisNotes[];
}

/** bᵀx / 4π between the two waves of each direction, laid out [direction][received][transmitted]. */
function backscatter(count: number, load: Float64Array, traces: Float64Array): Float64Array {
  const amplitudes = new Float64Array(4 * count);
  for (let row = 0; row < load.length; row += 2 * count) {
    for (let entry = 0; entry < 2 * count; entry++) {
      const b = row + 2 * (entry >> 1);
      const x = row + 4 * (entry >> 2) + 2 * (entry & 1);
      amplitudes[2 * entry] += (load[b] * traces[x] - load[b + 1] * traces[x + 1]) / (4 * Math.PI);
      amplitudes[2 * entry + 1] += (load[b] * traces[x + 1] + load[b + 1] * traces[x]) / (4 * Math.PI);
    }
  }
  return amplitudes;
}

/** What the waves of a block give up at the aperture, Im xᴴb / 2kZ₀, and where it goes. All act at once, at random strengths. */
async function balanceOf(cavity: Cavity, hertz: number, block: Response): Promise<Balance> {
  const strengths = Array.from({ length: block.count }, seededRandom(1));
  const sum = (vectors: Float64Array): Float64Array => {
    const sums = sharedDoubles(vectors.length / block.count);
    for (let at = 0; at < vectors.length; at++)
      sums[2 * Math.floor(at / (2 * block.count)) + (at & 1)] += strengths[(at >> 1) % block.count] * vectors[at];
    return sums;
  };
  const [x, b] = [sum(block.traces), sum(block.load)];
  const together = { count: 1, load: b, traces: x, values: block.values && sum(block.values) };
  let work = 0;
  for (let at = 0; at < x.length; at += 2) work += x[at] * b[at + 1] - x[at + 1] * b[at];
  const { radiated, dissipated } = await cavity.wattsOf(hertz, together);
  const drawn = work / (2 * wavenumberAt(hertz) * FREE_SPACE_IMPEDANCE);
  return { hertz, radiated: radiated / drawn, dissipated: dissipated / drawn };
}

/** The RCS of the cavities alone, without that of the ground, with the ports ended in their impedances. */
export function cavityRcs(
  model: Model,
  openCavity: () => Cavity,
  study: FemScattering,
  { seconds, blockSize, pieceSize, region }: ScatteringCost,
  pool: ThreadPool,
): RcsSolver<Stage, Notes> {
  const quietly = (): void => undefined;
  function open(stages: Stages<Stage>): Target<Notes> {
    const cavity = openCavity();
    const sweep = receiversOf(study);
    const bases: BasisNotes[] = [];
    let balance: Balance | undefined;
    return {
      takeNotes: (hertz) => ({
        ...cavity.takeNotes(hertz),
        balance,
        balanceLimit: cavity.balanceLimit,
        bases: bases.splice(0),
      }),
      async tune(hertz, share) {
        const states = await stages.run('factor', share, async (onProgress) => {
          await cavity.prepare(hertz, onProgress);
          return cavity.centres.length > 0 ? cavity.solve(hertz, quietly) : undefined;
        });
        let unjudged = true;
        const respond = async (waves: readonly Wave[], part: number): Promise<Response> => {
          const block = await stages.run('solve', part * share, (onProgress) =>
            cavity.respond(hertz, waves, onProgress),
          );
          // One block of each frequency shows the balance.
          if (unjudged) balance = await stages.run('far field', share, () => balanceOf(cavity, hertz, block));
          unjudged = false;
          return block;
        };
        const hear = (block: Response, directions: readonly Direction[]): Promise<Float64Array> =>
          stages.run('far field', 0, () => cavity.farFieldOf(hertz, block, directions));
        const echoer: Echoer = {
          blockSize,
          async between(sent, received, part) {
            const { directions, places } = directionsOf(received);
            return rowsOf(await hear(await respond(sent, part), directions), sent.length, places);
          },
          async backscatter(directions, part) {
            const { count, load, traces } = await respond(wavesFrom(directions), part);
            return backscatter(count, load, traces);
          },
        };
        const measure = { k: wavenumberAt(hertz), region, parity: [] };
        const echoes =
          study.type === 'monostatic' && (await Echoes.open(echoer, measure, sweep, study.basisTolerance, pool));
        return {
          async amplitudes({ sending, listening, first }) {
            // Whichever run has the first direction judges the same block.
            unjudged &&= first === 0;
            if (first > 0) balance = undefined;
            const added = await stages.run(
              'far field',
              0,
              async () => states && terminalEcho(model, cavity, hertz, states, sending, listening),
            );
            if (!echoes)
              return (await hear(await respond(wavesFrom(sending), 1), listening)).map(
                (value, at) => value + (added?.[at] ?? 0),
              );
            const amplitudes = await echoes.from(listening, added);
            bases.push(...echoes.takeNotes(hertz));
            return amplitudes;
          },
          async fields(wave) {
            const lit = await cavity.illuminate(hertz, wavesFrom([wave]), quietly);
            const induced = states && (await inducedStates(model, cavity, hertz, states, wave));
            induced?.values.forEach((value, at) => (lit.values[at] += value));
            return { fields: await cavity.fields(hertz, lit) };
          },
        };
      },
    };
  }
  return {
    seconds,
    blockSize: pieceSize,
    open,
    conclude(notes) {
      const [balances, solves] = [notes.flatMap(({ balance }) => balance ?? []), concludeCavity(notes)];
      const review = joinReviews(reviewBalance(balances, notes[0].balanceLimit), solves);
      return withBases(
        { ...solves, ...review },
        notes.flatMap(({ bases }) => bases),
      );
    },
  };
}
