/** What the ports of an antenna see. Curves are of a few ports, and maps of all. */
import { once } from '../../remember.ts';
import { abs, type Complex } from '../../numerics/complex.ts';
import { entryOf } from '../../numerics/dense.ts';
import { parameterLabel } from '../antenna/datasets.ts';
import { budgetsOf, incidentWaves, perWatt } from '../antenna/excitation.ts';
import { activeReflections, impedanceOfReflection, impedancesOf, parameterOf, vswrOf } from '../antenna/network.ts';
import { firstHighest, frequencyAxis } from '../antenna/pattern.ts';
import { matrixAt, type Antenna } from '../antenna/response.ts';
import type { Axis, Unit } from '../dataset.ts';
import { COUPLING, EFFICIENCY, impedanceAbout, S_PARAMETER, VSWR } from '../plots/manner.ts';
import type { Manner, ShownVariable } from '../plots/manner.ts';
import type { Wishes } from '../viewing/selection.ts';
import { topic, type Content, type Topic } from './topic.ts';

export const MOST_SHOWN_PORTS = 4;
/** More curves than this cannot be told apart. */
const MOST_CURVES = 6;
const NO_WAVE: Complex = [NaN, NaN];

/** The frequency, of some or of all, at which the antenna accepts most of what it is offered. */
export function bestMatched({ response, excitation }: Antenna, among = response.frequency): number {
  const accepted = new Map(budgetsOf(response, excitation).map((one, at) => [response.frequency[at], one.accepted]));
  return among[firstHighest(among.map((hertz) => accepted.get(hertz)!))];
}

/** All of a few. Of many: the first two, the middle one, and the worst matched of the rest. */
export function tellingPorts(antenna: Antenna): number[] {
  const { ports, frequency } = antenna.response;
  if (ports.length <= MOST_SHOWN_PORTS) return [...ports.keys()];
  const fixed = [0, 1, ports.length >> 1];
  const S = matrixAt(antenna.response, 'scattering', frequency.indexOf(bestMatched(antenna)));
  const sizes = ports.map((_, port) => (fixed.includes(port) ? 0 : 1 + abs(entryOf(S, port * (ports.length + 1)))));
  return [...fixed, firstHighest(sizes)].sort((a, b) => a - b);
}

function ratio(name: string, label: string, values: readonly Complex[], manner: Manner): ShownVariable {
  return { name, label, quantity: 'waveRatio', unit: '', values: Float64Array.from(values.flat()), manner };
}

function real(name: string, label: string, unit: Unit, values: readonly number[], manner: Manner): ShownVariable {
  return { name, label, quantity: 'real', unit, values: Float64Array.from(values), manner };
}

const portAxis = (name: string, label: string, count: number): Axis => ({
  name,
  label,
  unit: '',
  values: new Float64Array(count).map((_, port) => port + 1),
});

/** `shown` are the ports that get curves. */
export function networkTopics(antenna: Antenna, shown: readonly number[]): Topic[] {
  const { response, excitation } = antenna;
  const { ports, frequency } = response;
  const axes = [frequencyAxis(frequency)];
  const named = (label: string, port: number): string => (ports.length > 1 ? `${label}, ${ports[port].name}` : label);
  const atBest = (): Wishes => ({ coordinates: new Map([['frequency', bestMatched(antenna)]]) });

  /** Laid out [frequency][port]. A port that is not driven has none. */
  const active = once(() =>
    Array.from(frequency, (hertz, at) => {
      const waves = incidentWaves(response, excitation, hertz);
      return activeReflections(response, at, waves).map((one, p) => (abs(entryOf(waves, p)) > 1e-12 ? one : NO_WAVE));
    }),
  );
  const ownOf = (port: number): Complex[] => parameterOf(response, port, port);
  const activeOf = (port: number): Complex[] => active().map((ofPorts) => ofPorts[port]);
  const asReflection = (port: number): Manner => ({ ...S_PARAMETER, ohms: ports[port].ohms });

  function curves(name: string, label: string, make: () => ShownVariable[], count = MOST_CURVES): Topic {
    const variables = once(make);
    const names = (): string[] => variables().map((variable) => variable.name);
    return topic(
      name,
      label,
      () => ({ axes, variables: variables() }),
      () => ({ variables: names().slice(0, count) }),
      'ports',
    );
  }

  function parameter(out: number, into: number): ShownVariable {
    const label = parameterLabel(out, into);
    const manner = out === into ? asReflection(out) : { ...S_PARAMETER, isLowBest: false };
    return ratio(label.toLowerCase().replace(',', '_'), label, parameterOf(response, out, into), manner);
  }

  const impedances = (prefix: string, valuesOf: typeof ownOf): ShownVariable[] =>
    shown.flatMap((port) => {
      const values = valuesOf(port);
      return ['Resistance', 'Reactance'].map((label, part) => {
        const [name, parts] = [`${prefix}${label.toLowerCase()}_${port + 1}`, values.map((value) => value[part])];
        return real(name, named(label, port), 'ohm', parts, impedanceAbout(ports[port].ohms));
      });
    });

  function efficiencies(): ShownVariable[] {
    const budgets = budgetsOf(response, excitation);
    const over = (power: 'accepted' | 'offered'): number[] => budgets.map((b) => 100 * b.radiated * perWatt(b, power));
    return [
      real('radiation_efficiency', 'Radiation', 'percent', over('accepted'), EFFICIENCY),
      real('total_efficiency', 'Total', 'percent', over('offered'), EFFICIENCY),
    ];
  }

  const ofAny = [
    curves('parameters', 'S-parameters', () => [
      ...shown.map((port) => parameter(port, port)),
      ...shown.flatMap((into, i) => shown.slice(i + 1).map((out) => parameter(out, into))),
    ]),
    curves('impedance', 'Input impedance', () => impedances('', (port) => impedancesOf(response, port)), 4),
    curves('vswr', 'VSWR', () =>
      shown.map((port) => real(`vswr_${port + 1}`, named('VSWR', port), '', ownOf(port).map(vswrOf), VSWR)),
    ),
    topic('efficiency', 'Efficiency', () => ({ axes, variables: efficiencies() })),
  ];
  if (ports.length === 1) return ofAny;

  const everyPair = (): Content => ({
    axes: [
      ...axes,
      portAxis('to_port', 'Receiving port', ports.length),
      portAxis('from_port', 'Driven port', ports.length),
    ],
    variables: [{ ...ratio('s', 'Magnitude', [], COUPLING), values: response.scattering }],
  });
  const everyPort = (): Content => {
    const own = ports.map((_, port) => ownOf(port));
    const alone = Array.from(frequency, (_, at) => own.map((values) => values[at]));
    return {
      axes: [...axes, portAxis('port', 'Port', ports.length)],
      variables: [
        ratio('active', 'Active', active().flat(), S_PARAMETER),
        ratio('alone', 'Alone', alone.flat(), S_PARAMETER),
      ],
    };
  };
  return [
    ...ofAny,
    topic('matrix', 'Coupling matrix', everyPair, () => ({
      ...atBest(),
      kind: 'heatMap',
      along: 'from_port',
      across: 'to_port',
    })),
    curves('activeReflection', 'Active reflection', () =>
      shown.map((port) => ratio(`active_${port + 1}`, ports[port].name, activeOf(port), asReflection(port))),
    ),
    curves(
      'activeImpedance',
      'Active impedance',
      () => impedances('active_', (port) => activeOf(port).map((one) => impedanceOfReflection(one, ports[port].ohms))),
      4,
    ),
    topic('ports', 'Reflection of every port', everyPort, () => ({ ...atBest(), along: 'port' })),
  ];
}
