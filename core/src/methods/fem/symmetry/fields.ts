import { waveSetOf, wavesFrom, type Parity } from '../../../integral/wave-set.ts';
import { wavenumberAt } from '../../../numerics/constants.ts';
import { addScaled } from '../../../numerics/dense.ts';
import type { Direction } from '../../../numerics/direction.ts';
import { sharedDoubles, type ThreadPool } from '../../../numerics/threads.ts';
import { isMetal } from '../../../project/conditions.ts';
import type { FieldSet } from '../../../results/dataset.ts';
import type { Discretisation } from '../discretisation.ts';
import type { Domain } from '../domain.ts';
import { fieldSetOf, surfaceCurrents, type Sampled } from '../field-sets.ts';
import { sampleTotalFields } from '../fields.ts';
import type { WaveBlock } from '../waves.ts';
import { planeOfSide } from './planes.ts';

/** U and G under the two waves' parts that are even about some planes. */
interface Sum extends Pick<WaveBlock, 'solution' | 'incident'> {
  readonly even: Parity;
  /** Those of the conductors that take their current from it. */
  readonly sides: readonly number[];
}

/**
 * The saved fields under the two waves from a direction, as the sum over the parities. The current on a sheet that lies
 * in a plane is that of both its sides: twice that of the part which is even about the plane.
 */
export class SummedFields {
  private readonly domain: Domain;
  private readonly discretisation: Discretisation;
  private readonly sums: readonly Sum[];

  constructor(domain: Domain, discretisation: Discretisation) {
    const { planes, topology } = domain;
    const sumOf = (even: Parity, sides: readonly number[]): Sum => ({
      even,
      sides,
      solution: sharedDoubles(4 * discretisation.system.size),
      incident: sharedDoubles(4 * discretisation.trace.size),
    });
    // Each side of an impedance surface has a current of its own.
    const sheets = domain.surfaces.flatMap(({ condition, sides }) =>
      isMetal(condition) || condition.type === 'resistive' ? sides : [],
    );
    this.domain = domain;
    this.discretisation = discretisation;
    this.sums = [
      sumOf([], []),
      ...planes.flatMap((plane, index) => {
        const sides = sheets.filter((side) => planeOfSide(planes, topology, side) === index);
        return sides.length > 0 ? [sumOf([{ ...plane, sign: 1 }], sides)] : [];
      }),
    ];
  }

  /** `polarisations` are those of the block's waves. */
  add(block: WaveBlock, polarisations: readonly number[], parity: Parity): void {
    for (const sum of this.sums) {
      if (parity.some(({ normal, sign }) => sign < 0 && sum.even.some((even) => even.normal === normal))) continue;
      for (const key of ['solution', 'incident'] as const) {
        polarisations.forEach((polarisation, wave) => {
          for (let unknown = 0; 4 * unknown < sum[key].length; unknown++)
            addScaled(1, 1, 0, block[key], polarisations.length * unknown + wave, sum[key], 2 * unknown + polarisation);
        });
      }
    }
  }

  async sets(direction: Direction, hertz: number, pool: ThreadPool): Promise<FieldSet[]> {
    const { domain } = this;
    const { system, trace } = this.discretisation;
    const sample = ({ even, solution, incident }: Sum): Promise<Sampled[]> => {
      const block = {
        waves: waveSetOf(wavenumberAt(hertz), wavesFrom([direction]), even),
        space: trace.spaces[0],
        incident,
      };
      const exterior = { block, isExterior: domain.isExterior };
      return sampleTotalFields(domain, system.spaces[0], { count: 2, values: solution }, hertz, pool, exterior);
    };
    const whole = await sample(this.sums[0]);
    const instead = new Map<number, readonly Sampled[]>();
    for (const sum of this.sums.slice(1)) {
      const doubled = (await sample(sum)).map((solid) => ({
        ...solid,
        samples: { H: solid.samples.H.map((H) => 2 * H) },
      }));
      for (const side of sum.sides) instead.set(side, doubled);
    }
    return [fieldSetOf('fields', 2, whole), ...surfaceCurrents(domain, 2, whole, undefined, instead)];
  }
}
