import { InputError } from '../../../errors.ts';
import { wavesCost } from '../../../integral/aperture/cost.ts';
import { findGrid } from '../../../integral/aperture/grid.ts';
import { LONGEST_ARRAY } from '../../../numerics/threads.ts';
import { formatBytes, formatCount } from '../../../wording.ts';
import type { RadiatorCost } from '../../driven/radiator.ts';
import { admitGraph, assemblySeconds, cellBytes, POINT_BYTES, runtimeBytes } from '../cost.ts';
import type { CavityWay } from './solver.ts';
import type { CavitySystem } from './structure.ts';
import { waysOf } from './ways.ts';

export interface ScatteringCost {
  readonly seconds: Record<'factor' | 'solve' | 'far field', number>;
  /** How many incident directions are solved together. */
  readonly blockSize: number;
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

function refuse({ size, aperture, study, engine }: CavitySystem, way: CavityWay, bytes: number): InputError {
  const need = Number.isFinite(bytes)
    ? `about ${formatBytes(bytes)} of memory, and ${formatBytes(engine.memoryLimit)} is available`
    : 'a larger matrix than the direct solver can hold';
  const ways = [
    ...(way.solver === 'direct' && study.solver === 'direct' ? ['"solver": "bicg"'] : []),
    ...(findGrid(aperture) ? [] : ['equal rectangular faces on the aperture, whose memory grows only as their number']),
    ...(study.order > 1 ? ['a lower order'] : []),
    'a coarser mesh',
  ];
  const problem = `${formatCount(size)} unknowns, ${formatCount(aperture.size)} of them on the aperture, need ${need}`;
  return new InputError(problem, { remedy: `Try ${ways.join('; or ')}. ${engine.memoryAdvice ?? ''}`.trim() });
}

/** Takes the quicker solver of those that fit, unless the study names one. Throws if none fits. */
export function planCavity(system: CavitySystem): CavityPlan {
  const { domain, study, engine, interior, aperture, size: unknowns } = system;
  if (aperture.size === 0) {
    throw new InputError('the aperture has no unknowns: all its edges lie on metal', {
      path: ['mesh'],
      remedy: 'Put at least two cells across it, or raise the order.',
    });
  }
  admitGraph(system.layout().graph, study, engine);
  const waves = wavesCost(aperture, system.highestK, engine);
  const terminals = domain.model.ports.length + domain.model.loads.length;
  const receivers = study.type === 'driven' ? 0 : study.theta.length * study.phi.length;
  const directions = study.type === 'monostatic' ? receivers : Math.min(receivers, 1);
  const entries = ROW_ENTRIES * unknowns;
  const fixedBytes =
    runtimeBytes(engine) +
    cellBytes(interior.volume.whole, study.fields !== false) +
    POINT_BYTES * receivers * study.frequency.length +
    waves.bytes;

  const options = waysOf(system)
    .map((way) => {
      const bytesFor = (size: number): number => fixedBytes + way.bytes + way.vectorBytes * (terminals + 2 * size);
      let most = Math.min(directions, 32 * engine.pool.threadCount, Math.floor(LONGEST_ARRAY / 4 / unknowns));
      while (most > 1 && bytesFor(most) > engine.memoryLimit) most = Math.ceil(most / 2);
      const blocks = most > 0 ? Math.ceil(directions / most) : 0;
      const blockSize = blocks > 0 ? Math.ceil(directions / blocks) : 0;
      const factor = way.seconds + (terminals > 0 ? way.solveSeconds(terminals) : 0);
      return { way, blockSize, bytes: bytesFor(blockSize), factor, solve: blocks * way.solveSeconds(2 * blockSize) };
    })
    .sort((a, b) => a.factor + a.solve - b.factor - b.solve);
  const chosen = options.find(({ bytes }) => bytes <= engine.memoryLimit);
  if (!chosen) {
    const [least] = options.toSorted((a, b) => a.bytes - b.bytes);
    throw refuse(system, least.way, least.bytes);
  }

  const { way, blockSize, bytes, factor, solve } = chosen;
  const count = study.frequency.length;
  const once =
    1 + assemblySeconds(interior.volume.whole, study.order, engine) + 3e-4 * study.order * domain.openings.length;
  const reassembly = 2e-8 * entries + assemblySeconds(interior.volume.varying, study.order, engine);
  const powerSeconds = reassembly + 4e-9 * entries * terminals + waves.powerSeconds(Math.max(1, terminals));
  const directionSeconds = waves.directionSeconds(Math.max(2, terminals));
  return {
    system,
    way,
    radiator: {
      size: unknowns,
      bytes,
      solveSeconds: factor + reassembly + once / Math.min(count, USUAL_SOLVES),
      powerSeconds,
      directionSeconds,
    },
    scattering: {
      blockSize,
      seconds: {
        factor: once + count * (factor + reassembly),
        solve: count * solve,
        'far field': count * (powerSeconds + receivers * directionSeconds),
      },
    },
  };
}
