import { directionsOf, wavesFrom, type Wave } from '../../integral/wave-set.ts';
import { rowsOf } from '../../numerics/dense.ts';
import type { Direction } from '../../numerics/direction.ts';
import type { ThreadPool } from '../../numerics/threads.ts';
import type { Stages } from '../stages.ts';
import { excited } from './basis/choose.ts';
import type { Echoer } from './basis/echoes.ts';
import type { Measure } from './basis/measure.ts';
import type { Stage } from './cost.ts';
import { radiate, type Hearing } from './radiate.ts';
import type { Scatterer } from './scatterer.ts';
import type { WaveBlock } from './waves.ts';

/** Far fields are found among this many waves at a time, of which each wave's own are kept. */
export const TILE = 32;

/** The echoes of a factored target within an absorbing boundary, under waves of the measure's parity. */
export class OpenEchoer implements Echoer {
  readonly blockSize: number;
  private readonly scatterer: Scatterer;
  private readonly measure: Measure;
  private readonly pool: ThreadPool;
  private readonly stages: Stages<Stage>;
  /** Of the study's solves. */
  private readonly share: number;

  constructor(
    scatterer: Scatterer,
    measure: Measure,
    blockSize: number,
    pool: ThreadPool,
    stages: Stages<Stage>,
    share: number,
  ) {
    this.scatterer = scatterer;
    this.measure = measure;
    this.blockSize = blockSize;
    this.pool = pool;
    this.stages = stages;
    this.share = share;
  }

  async between(sent: readonly Wave[], received: readonly Wave[], part: number): Promise<Float64Array> {
    const { directions, places } = directionsOf(received);
    const block = await this.light(sent, part);
    return rowsOf(await this.hear(block, directions, [0, sent.length], part), sent.length, places);
  }

  async backscatter(directions: readonly Direction[], part: number): Promise<Float64Array> {
    const amplitudes = new Float64Array(8 * directions.length);
    const waves = excited(this.measure, wavesFrom(directions));
    if (waves.length === 0) return amplitudes;
    const block = await this.light(waves, part);
    for (let first = 0; first < waves.length; first += TILE) {
      const own = waves.slice(first, first + TILE);
      const { directions: receivers, places } = directionsOf(own);
      const heard = await this.hear(block, receivers, [first, first + own.length], (part * own.length) / waves.length);
      own.forEach(({ direction, polarisation }, wave) => {
        for (const received of [0, 1]) {
          const from = 2 * (own.length * (places[wave] - polarisation + received) + wave);
          amplitudes.set(
            heard.subarray(from, from + 2),
            8 * directions.indexOf(direction) + 4 * received + 2 * polarisation,
          );
        }
      });
    }
    return amplitudes;
  }

  /** Complex, laid out [receiver][received][transmitted]. */
  async bistatic(transmitter: Direction, receivers: readonly Direction[]): Promise<Float64Array> {
    const amplitudes = new Float64Array(8 * receivers.length);
    const waves = excited(this.measure, wavesFrom([transmitter]));
    if (waves.length === 0) return amplitudes;
    const heard = await this.hear(await this.light(waves, 1), receivers, [0, waves.length], 1);
    for (let at = 0; at < heard.length; at++) {
      const [row, wave] = [Math.floor(at / 2 / waves.length), (at >> 1) % waves.length];
      amplitudes[4 * row + 2 * waves[wave].polarisation + (at & 1)] = heard[at];
    }
    return amplitudes;
  }

  private light(waves: readonly Wave[], part: number): Promise<WaveBlock> {
    return this.stages.run('solve', part * this.share, (onProgress) => this.scatterer.illuminate(waves, onProgress));
  }

  private hear(
    block: WaveBlock,
    receivers: readonly Direction[],
    fields: Hearing['fields'],
    part: number,
  ): Promise<Float64Array> {
    return this.stages.run('far field', part * this.share, (onProgress) =>
      radiate(block, { receivers, fields, parity: this.measure.parity }, this.pool, onProgress),
    );
  }
}
