/** What an antenna radiates: in all directions at one frequency, and in one direction at all. */
import { once } from '../../remember.ts';
import { firstHighest, patternDataset, radiationOf } from '../antenna/pattern.ts';
import { describePolarisation } from '../antenna/polarisation.ts';
import type { Antenna, ElementPatterns } from '../antenna/response.ts';
import type { Dataset } from '../dataset.ts';
import { AXIAL_RATIO, GAIN, type ShownVariable } from '../plots/manner.ts';
import { NEGLIGIBLE_DB } from '../quantities.ts';
import type { Wishes } from '../viewing/selection.ts';
import { areParallel, inWholePlanes, patternedAt, regridded, withSettledCopolar } from './slices.ts';
import { inManner, topic, type Topic } from './topic.ts';

/** Where there is no field, as behind a ground, there is no axial ratio either. */
function shownPattern(antenna: Antenna, patterns: ElementPatterns): Dataset {
  const dataset = patternDataset(antenna, patterns);
  const gain = dataset.variables[0].values;
  const noise = gain[firstHighest(gain)] * 10 ** (-NEGLIGIBLE_DB / 10);
  const variables = dataset.variables.map((variable): ShownVariable => {
    if (variable.name !== 'axial_ratio') return inManner(GAIN, { ...variable, secondary: false });
    return inManner(AXIAL_RATIO, {
      ...variable,
      values: variable.values.map((db, at) => (gain[at] > noise ? db : NaN)),
    });
  });
  return { ...dataset, variables };
}

/** The positions in θ and φ of the peak of a pattern at one frequency. */
export function peakPositions(antenna: Antenna, patterns: ElementPatterns): [t: number, p: number] {
  const [peak] = radiationOf(antenna, patterns).peaks;
  return [Math.floor(peak / patterns.phi.length), peak % patterns.phi.length];
}

/** None if the antenna has no patterns. Cuts are at the pattern frequency nearest to `hertz`. */
export function radiationTopics(antenna: Antenna, hertz: number): Topic[] {
  const { patterns } = antenna.response;
  if (!patterns) return [];
  const atOne = patternedAt(antenna, hertz);
  const slice = atOne.response.patterns!;
  const settled = once(() => withSettledCopolar(atOne));
  const shown = (grid: ElementPatterns): Dataset => {
    const copolar = describePolarisation(radiationOf(settled(), slice).polarisation);
    const dataset = shownPattern(settled(), grid);
    const variables = dataset.variables.map((one) =>
      one.name === 'co' ? { ...one, label: `Co-polar, ${copolar}` } : one,
    );
    return { ...dataset, variables };
  };
  const gains = ['gain', 'realised_gain'];
  /** Through the peak: at a pole, rounding errors would otherwise choose the plane. */
  function cut({ phi }: ElementPatterns, period: number): Wishes {
    const [t, p] = peakPositions(settled(), slice);
    const plane = phi.find((one) => areParallel(one, slice.phi[p], period))!;
    const theta = areParallel(plane, slice.phi[p], 360) ? slice.theta[t] : -slice.theta[t];
    return { kind: 'polar', variables: gains, coordinates: new Map(Object.entries({ theta, phi: plane })) };
  }
  const planes = inWholePlanes(slice);

  function atPeak(): Dataset {
    const [t, p] = peakPositions(settled(), slice);
    return shown(regridded(patterns!, [slice.theta[t]], [slice.phi[p]], () => [t, p, 1]));
  }
  const isSwept = patterns.frequency.some((one) => one !== patterns.frequency[0]);
  return [
    ...(planes
      ? [
          topic(
            'planes',
            'Pattern in whole planes',
            () => ({ ...shown(planes), subject: 'Pattern' }),
            () => cut(planes, 180),
            'frequency',
          ),
        ]
      : []),
    topic(
      'pattern',
      'Pattern',
      () => shown(slice),
      () => cut(slice, 360),
      'frequency',
    ),
    ...(isSwept
      ? [
          topic('beam', 'Main beam', atPeak, () => ({ variables: [...gains, 'directivity'] })),
          topic(
            'patterns',
            'Pattern at every frequency',
            () => ({ ...shown(patterns), subject: 'Pattern' }),
            () => ({ variables: gains }),
          ),
        ]
      : []),
  ];
}
