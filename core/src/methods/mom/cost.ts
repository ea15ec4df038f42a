import { radiusOf } from '../../integral/surface/triangles.ts';
import { functionsPerTriangle } from '../../integral/surface/triangles.ts';
import { waveRule } from '../../integral/surface/waves.ts';
import { wavenumberAt } from '../../numerics/constants.ts';
import type { Engine } from '../../numerics/engine.ts';
import { LONGEST_ARRAY } from '../../numerics/threads.ts';
import type { RadiatorCost } from '../driven/radiator.ts';
import { FIELD_BYTES, POINT_BYTES, runtimeBytes } from '../fem/cost.ts';
import { rangeOf } from '../rcs.ts';
import type { Extensions } from './extensions.ts';
import type { Formulation } from './formulation.ts';
import { chooseSolver, type ChosenSolver } from './solvers.ts';
import type { SurfaceStudy } from './study.ts';

/** The mesh, its boundaries and the expansions, for each function of each triangle. */
const FUNCTION_BYTES = 1000;
/** Waves are solved in blocks of at least this many directions. */
const LEAST_DIRECTIONS = 16;
/** For each point of a rule and each direction: to test its two waves; to sum a far field, and each field in that. */
const [WAVE_SECONDS, PHASE_SECONDS, FIELD_SECONDS] = [5e-8, 2e-8, 1.2e-8];
const WARM_UP_SECONDS = 0.3;

/** Of one frequency. */
export type FactorSeconds = Partial<Record<'volume', number>> & Record<'fill' | 'factor', number>;

export interface Cost {
  readonly solver: ChosenSolver;
  readonly bytes: number;
  readonly factorSeconds: FactorSeconds;
  /** Of each stage of a scattering study, over all its frequencies. */
  readonly seconds: Record<string, number>;
  /** How many incident directions are solved together. */
  readonly blockSize: number;
  readonly radiator: RadiatorCost;
}

/** Peak memory and time of a study, with the solver that suits it. Throws if it does not fit. */
export function estimateCost(
  formulation: Formulation,
  study: SurfaceStudy,
  { interior, scheme, sampler }: Extensions,
  engine: Engine,
): Cost {
  const { boundaries, order, size } = formulation;
  const { triangles, model } = boundaries;
  const { threadCount } = engine.pool;
  const frequencies = study.frequency.length;
  const highest = rangeOf(study.frequency)[1];
  const receivers = study.type === 'driven' ? 0 : study.theta.length * study.phi.length;
  const directions = study.type === 'monostatic' ? receivers : 1;
  const terminals = model.ports.length + model.loads.length;
  const stateSize = size + (interior?.size ?? 0);

  const fixedBytes =
    runtimeBytes(engine) +
    triangles.count * (FUNCTION_BYTES * functionsPerTriangle(order) + (study.fields ? 6 * FIELD_BYTES : 0)) +
    (interior?.bytes ?? 0) +
    (sampler?.bytes ?? 0) +
    4 * 16 * stateSize * terminals +
    POINT_BYTES * receivers * frequencies;
  const directionBytes = 32 * size;
  const least = Math.min(directions, LEAST_DIRECTIONS);
  const demand = {
    otherBytes: fixedBytes + least * directionBytes,
    // A fast sweep solves only a few of its frequencies.
    factorisations: study.type === 'driven' && study.sweep !== 'direct' ? Math.min(frequencies, 12) : frequencies,
    vectors: 2 * directions + terminals,
  };
  const solver = chooseSolver(formulation.at(highest).system, study, demand, engine, scheme);
  const { cost } = solver;
  const spare = Math.floor((0.9 * (engine.memoryLimit - demand.otherBytes - cost.bytes)) / directionBytes);
  const most = Math.min(least + spare, Math.floor(LONGEST_ARRAY / 4 / size));
  const blockSize = Math.ceil(directions / Math.ceil(directions / most));
  const bytes = fixedBytes + cost.bytes + blockSize * directionBytes;

  const k = wavenumberAt(highest);
  const points = (triangles.count * (scheme?.rule ?? waveRule(triangles, order, k)).weights.length) / threadCount;
  const farFieldSeconds = (fields: number): number => points * (PHASE_SECONDS + fields * FIELD_SECONDS);
  const factorSeconds = {
    ...(interior && { volume: interior.coupleSeconds }),
    fill: cost.fillSeconds + WARM_UP_SECONDS / frequencies,
    factor: cost.factorSeconds,
  };
  const terminalSeconds = terminals * (cost.secondsPerVector + 2 * (interior?.secondsPerState ?? 0));
  const perFrequency = {
    ...factorSeconds,
    solve: directions * (points * WAVE_SECONDS + 2 * cost.secondsPerVector) + terminalSeconds,
    'far field': receivers * farFieldSeconds(2),
  };
  const directionSeconds = farFieldSeconds(model.ports.length);
  const samplingSeconds = sampler && sampler.threadSeconds / threadCount;
  return {
    solver,
    bytes,
    factorSeconds,
    blockSize,
    seconds: {
      ...Object.fromEntries(Object.entries(perFrequency).map(([stage, one]) => [stage, one * frequencies])),
      ...(sampler && { fields: samplingSeconds }),
    },
    radiator: {
      size: stateSize,
      solver: solver.reason,
      bytes,
      solveSeconds: Object.values(factorSeconds).reduce((sum, stage) => sum + stage, terminalSeconds),
      powerSeconds: 0.005 + 2 * (k * radiusOf(formulation.boundaries.triangles) + 6) ** 2 * directionSeconds,
      directionSeconds,
      samplingSeconds,
    },
  };
}
