// What a study's incident waves ask of the machine, with or without a basis.
import { paritiesOf } from '../../../integral/wave-set.ts';
import { wavenumberAt } from '../../../numerics/constants.ts';
import { directionAt } from '../../../numerics/direction.ts';
import type { Engine } from '../../../numerics/engine.ts';
import type { Plane } from '../../../numerics/plane.ts';
import { rangeOf, receiversOf } from '../../rcs.ts';
import type { FemStudy } from '../settings.ts';
import { expectWaves } from './choose.ts';
import type { Measure } from './measure.ts';

export interface WaveDemand {
  /** The parities that are solved at each frequency: 1 without planes of symmetry. All else is for the costliest. */
  readonly parities: number;
  /** Half the waves that are solved for. */
  readonly directions: number;
  readonly receivers: number;
  /** Of the basis, or 0 without one. */
  readonly rank: number;
  /** For choosing the basis and expanding the sweep in it, at each frequency. */
  readonly bytes: number;
  readonly seconds: number;
}

export const NO_WAVES: WaveDemand = { parities: 1, directions: 0, receivers: 0, rank: 0, bytes: 0, seconds: 0 };

/** With a basis, a piece of a sweep has up to this many directions. */
const PIECE_DIRECTIONS = 2 ** 14;

/** The most directions for a piece of a sweep, where `blockSize` of them are solved together. */
export const pieceSizeOf = ({ rank }: WaveDemand, blockSize: number): number =>
  rank > 0 ? PIECE_DIRECTIONS : Math.max(1, blockSize);

export function waveDemandOf(
  study: FemStudy,
  region: Measure['region'],
  planes: readonly Plane[],
  engine: Engine,
): WaveDemand {
  if (study.type === 'driven') return NO_WAVES;
  const receivers = study.theta.length * study.phi.length;
  const k = wavenumberAt(rangeOf(study.frequency)[1]);
  const [sweep, tolerance] =
    study.type === 'monostatic'
      ? [receiversOf(study), study.basisTolerance]
      : [[directionAt(study.incidence.theta, study.incidence.phi)], 0];
  const expected = paritiesOf(planes).map((parity) => expectWaves({ k, region, parity }, sweep, tolerance));
  const { solved, isBasis } = expected.reduce((a, b) => (b.solved > a.solved ? b : a));
  const rank = isBasis ? solved : 0;
  const candidates = Math.min(2 * receivers, 2000 + 4 * rank);
  const rounds = candidates < 2 * receivers ? 3 : 1;
  const eachWave = rank * 1.2 * (3e-8 * 2 ** planes.length + (8 * rank) / engine.gemmRate);
  return {
    parities: Math.max(1, expected.filter((one) => one.solved > 0).length),
    directions: Math.max(1, Math.ceil(solved / 2)),
    receivers,
    rank,
    bytes: 8 * rank * (candidates + 4 * rank),
    seconds: rounds * candidates * rank * (5e-8 + 1e-9 * rank) + (2 * receivers * eachWave) / engine.pool.threadCount,
  };
}
