import { InputError } from '../../../errors.ts';
import { wavesCost } from '../../../integral/aperture/cost.ts';
import { findGrid } from '../../../integral/aperture/grid.ts';
import { formatBytes, formatCount } from '../../../wording.ts';
import type { RadiatorCost } from '../../driven/radiator.ts';
import { pieceSizeOf, waveDemandOf } from '../basis/demand.ts';
import type { Measure } from '../basis/measure.ts';
import { assemblySeconds, cellBytes, POINT_BYTES, runtimeBytes } from '../cost.ts';
import { chooseWay, type Choice, type Demand } from '../solvers/choose.ts';
import { borderedCost } from './direct.ts';
import { CONDITION_SOLVES } from './inspection.ts';
import type { CavityWay } from './solver.ts';
import type { CavitySystem } from './structure.ts';
import { waysOf } from './ways.ts';

export interface ScatteringCost {
  readonly seconds: Record<'factor' | 'solve' | 'far field', number>;
  /** How many incident directions are solved together. */
  readonly blockSize: number;
  /** How many are stored together. */
  readonly pieceSize: number;
  readonly region: Measure['region'];
}

/** How a cavity is solved, and what that takes. */
export interface CavityPlan {
  readonly system: CavitySystem;
  readonly way: CavityWay;
  readonly radiator: RadiatorCost;
  readonly scattering: ScatteringCost;
}

/** Of a fast sweep. */
const USUAL_SOLVES = 7;
/** For each unknown, about as many as its matrix has at order 2. */
const ROW_ENTRIES = 22;

function refuse({ size, aperture, study, engine }: CavitySystem, bytes: number, others: readonly string[]): InputError {
  const need = Number.isFinite(bytes)
    ? `about ${formatBytes(bytes)} of memory, and ${formatBytes(engine.memoryLimit)} is available`
    : 'a larger matrix than the solver can hold';
  const ways = [
    ...others,
    ...(findGrid(aperture) ? [] : ['equal rectangular faces on the aperture, whose memory grows only as their number']),
    ...(study.order > 1 ? ['a lower order'] : []),
    'a coarser mesh',
  ];
  const problem = `${formatCount(size)} unknowns, ${formatCount(aperture.size)} of them on the aperture, need ${need}`;
  return new InputError(problem, { remedy: `Try ${ways.join('; or ')}. ${engine.memoryAdvice ?? ''}`.trim() });
}

function choose(system: CavitySystem, demand: Demand): Choice<CavityWay['open']> {
  const { study, engine } = system;
  const among = (ways: CavityWay[]): Choice<CavityWay['open']> =>
    chooseWay(ways, study.solver, demand, engine, ({ bytes }, others) => refuse(system, bytes, others));
  const asked = waysOf(system, study.solver);
  try {
    return among(asked);
  } catch (error) {
    if (study.solver === 'auto') throw error;
    // This fails too, and says which solvers would fit.
    const others = study.solver === 'frontal' ? [] : waysOf(system, 'auto');
    return among([...asked, ...others.filter(({ solver }) => solver !== study.solver)]);
  }
}

/** Takes the quickest solver of those that fit, unless the study names one. Throws if none fits. */
export function planCavity(system: CavitySystem): CavityPlan {
  const { domain, study, engine, interior, aperture, size: unknowns } = system;
  if (aperture.size === 0) {
    throw new InputError('the aperture has no unknowns: all its edges lie on metal', {
      path: ['mesh'],
      remedy: 'Put at least two cells across it, or raise the order.',
    });
  }
  const waves = wavesCost(aperture, system.highestK, engine);
  const terminals = domain.model.ports.length + domain.model.loads.length;
  const region = { kind: 'opening', ground: aperture.ground, extent: aperture.extent } as const;
  const incident = waveDemandOf(study, region, [], engine);
  const { directions, receivers, rank } = incident;
  const entries = ROW_ENTRIES * unknowns;
  const gauge = study.matrix.condition ? borderedCost(system) : { bytes: 0, seconds: 0 };
  const otherBytes =
    gauge.bytes +
    runtimeBytes(engine) +
    cellBytes(interior.volume.whole, study.fields !== false) +
    POINT_BYTES * receivers * study.frequency.length +
    waves.bytes +
    incident.bytes;

  const count = study.frequency.length;
  const choice = choose(system, { otherBytes, unknowns, frequencies: count, terminals, directions });
  const { blockSize, bytes, reason } = choice;
  const way: CavityWay = choice.way;
  const { solve } = choice.seconds;
  const factor =
    choice.seconds.factor + (study.matrix.condition ? gauge.seconds + CONDITION_SOLVES * way.solveSeconds(1) : 0);
  const once =
    1 + assemblySeconds(interior.volume.whole, study.order, engine) + 3e-4 * study.order * domain.openings.length;
  const reassembly = 2e-8 * entries + assemblySeconds(interior.volume.varying, study.order, engine);
  const powerSeconds =
    reassembly + (way.lossSeconds ?? 0) + 4e-9 * entries * terminals + waves.powerSeconds(Math.max(1, terminals));
  const directionSeconds = waves.directionSeconds(Math.max(2, terminals));
  return {
    system,
    way,
    radiator: {
      size: unknowns,
      bytes,
      solver: reason,
      solveSeconds: factor + reassembly + once / Math.min(count, USUAL_SOLVES),
      powerSeconds,
      directionSeconds,
    },
    scattering: {
      blockSize,
      pieceSize: pieceSizeOf(incident, blockSize),
      region,
      seconds: {
        factor: once + count * (factor + reassembly),
        solve: count * solve,
        'far field':
          count *
          (powerSeconds + incident.seconds + (rank > 0 && terminals === 0 ? rank : receivers) * directionSeconds),
      },
    },
  };
}
