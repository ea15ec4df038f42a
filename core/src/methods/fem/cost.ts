import { isSimplex, referenceElement } from '../../elements/element.ts';
import { InputError } from '../../errors.ts';
import { latticeOf } from '../../fem/lattice.ts';
import { countOf, patchesOf } from '../../fem/patch.ts';
import { solverBytes } from '../../numerics/direct/plan.ts';
import type { Engine } from '../../numerics/engine.ts';
import { totalWeight, type Graph } from '../../numerics/sparse/graph.ts';
import { BYTES_PER_ENTRY, countEntries } from '../../numerics/sparse/matrix.ts';
import { LONGEST_ARRAY } from '../../numerics/threads.ts';
import { formatBytes, formatCount, formatNumber, plural } from '../../wording.ts';
import type { RadiatorCost } from '../driven/radiator.ts';
import { NO_WAVES, type WaveDemand } from './basis/demand.ts';
import type { Discretisation } from './discretisation.ts';
import type { Domain } from './domain.ts';
import { TILE } from './echoer.ts';
import type { Parts } from './forms.ts';
import type { FemStudy } from './settings.ts';
import { chooseWay } from './solvers/choose.ts';
import { sparseWays } from './solvers/sparse-ways.ts';
import type { OpenSparse } from './solvers/way.ts';
import type { Volume } from './volume.ts';

export type Stage = 'assemble' | 'factor' | 'solve' | 'far field';

/** What a study asks for at each of its frequencies. */
export interface Workload {
  readonly order: number;
  readonly frequencies: number;
  readonly savesFields: boolean;
}

export interface Cost {
  readonly bytes: number;
  readonly seconds: Record<Stage, number>;
  /** The share of the assembly that each frequency after the first takes, for its dispersive cells. */
  readonly reassemblyShare: number;
  /** How many incident directions are solved together. */
  readonly blockSize: number;
  /** Which solver and why. */
  readonly solver: string;
  readonly open: OpenSparse;
}

const MEBIBYTE = 2 ** 20;
/** The runtime with the report, each thread's runtime, and the mesh and its set-up for each cell. */
const [BASE_BYTES, THREAD_BYTES, CELL_BYTES] = [200 * MEBIBYTE, 40 * MEBIBYTE, 3000];
/** The rows of the CSV file and the report's copies, for each point of a sweep; both VTU files, for each node. */
export const [POINT_BYTES, FIELD_BYTES] = [700, 400];
/** Beside the terminals' fields at one frequency: those that await the collector, and the solver's residuals. */
const STATE_COPIES = 3;
/** What a solver that keeps no whole factors in memory takes, with the mesh, in sizes of the matrix. */
const LEAN_MATRICES = 4;

/** Tabulating the bases with the compiler's first pass; and a frequency's messages between threads. */
const [WARM_UP_SECONDS, FREQUENCY_SECONDS] = [0.5, 0.02];

/** A tetrahedral mesh has about 1.2 edges and 2 faces for each cell. */
export const unknownsPerCell = (p: number): number => 1.2 * p + 2 * p * (p - 1) + (p * (p - 1) * (p - 2)) / 2;

export const cellBytes = (volumes: readonly Volume[], savesFields: boolean): number =>
  volumes.reduce(
    (sum, { patch }) =>
      sum + patch.count * (CELL_BYTES + (savesFields ? FIELD_BYTES * latticeOf(patch.shape).weights.length : 0)),
    0,
  );

export const runtimeBytes = ({ pool }: Engine): number => BASE_BYTES + THREAD_BYTES * pool.threadCount;

export const assemblySeconds = (volumes: readonly Volume[], order: number, engine: Engine): number =>
  volumes.reduce((sum, { patch }) => {
    const functions = referenceElement(patch.shape, 'Hcurl', order).dofCount;
    if (isSimplex(patch.shape) && !patch.curved) return sum + patch.count * (4e-6 + 2e-8 * functions ** 2);
    const points = (order + (patch.curved ? 2 : 1)) ** 3;
    return sum + patch.count * (2e-5 + functions * points * (8e-8 + (48 * functions) / engine.gemmRate));
  }, 0) / engine.pool.threadCount;

/** Says what would fit. `others` are solvers that would; `growth` is the power of the unknowns that the bytes grow as. */
function refuse(
  study: Pick<Workload, 'order'>,
  { unknowns, bytes, growth }: Record<'unknowns' | 'bytes' | 'growth', number>,
  others: readonly string[],
  engine: Engine,
): InputError {
  const [limit, runtime] = [engine.memoryLimit, runtimeBytes(engine)];
  const room = Math.max(0, 0.9 * limit - runtime) / (bytes - runtime);
  const share = Math.min(0.9, room ** (1 / growth));
  const lower = [3, 2, 1].find((p) => unknownsPerCell(p) <= share * unknownsPerCell(study.order));
  const threads = Math.floor(engine.pool.threadCount - (bytes - 0.9 * limit) / THREAD_BYTES);
  const ways = [
    ...others,
    ...(threads > 0 ? [plural(threads, 'thread')] : []),
    ...(lower ? [`order ${lower} on this mesh`] : []),
    ...(share > 0
      ? [
          `about ${formatCount(Number((share * unknowns).toPrecision(2)))} unknowns (cells ${formatNumber(share ** (-1 / 3), 2)} times as large)`,
        ]
      : []),
    `this study with ${formatBytes(1.1 * bytes)} of memory`,
  ];
  const problem = `${formatCount(unknowns)} unknowns need about ${formatBytes(bytes)} of memory, and ${formatBytes(limit)} is available`;
  return new InputError(problem, {
    remedy: `What would fit: ${ways.join('; or ')}. ${engine.memoryAdvice ?? ''}`.trim(),
  });
}

/** The factors of a volume grow as the 4/3 power of its unknowns, and all else as the unknowns do. */
const growthOf = (solver: string): number => (solver === 'direct' ? 4 / 3 : 1);

/** Refuses, before any ordering, a system that cannot fit however well it is ordered. Without a `solver` it is factored in memory. */
export function admitGraph(
  graph: Graph,
  study: Pick<FemStudy, 'order'> & Partial<Pick<FemStudy, 'solver'>>,
  engine: Engine,
): void {
  const [unknowns, entries] = [totalWeight(graph), countEntries(graph)];
  const matrix = BYTES_PER_ENTRY * entries;
  // Even a thin shell's factor has this many entries; a bulky volume's has about 8 n^(4/3).
  const factor = study.solver ? 0 : 16 * Math.max(entries, unknowns ** (4 / 3));
  if (matrix + factor > engine.memoryLimit) {
    const solver = study.solver ?? 'direct';
    const rest = solver === 'direct' ? 16 * 8 * unknowns ** (4 / 3) : LEAN_MATRICES * matrix;
    throw refuse(
      study,
      { unknowns, bytes: runtimeBytes(engine) + matrix + rest, growth: growthOf(solver) },
      [],
      engine,
    );
  }
  if (2 * entries > LONGEST_ARRAY) {
    const remedy = `Use a lower order or a coarser mesh: the limit is ${formatCount(LONGEST_ARRAY / 2)}.`;
    throw new InputError(`the matrix of ${formatCount(unknowns)} unknowns has ${formatCount(entries)} entries`, {
      remedy,
    });
  }
}

/** For each point of the sources and each direction. */
const emissionSeconds = (fields: number): number => 1e-8 + 4e-9 * fields;

const sourcePointsOf = ({ walls, sheets, faint }: Parts, order: number): number =>
  (countOf([...walls, ...sheets]) + countOf(patchesOf(faint)) * (order + 2)) * (order + 2) ** 2;

/** Peak memory and time of a study. Throws if it does not fit. */
export function estimateCost(
  domain: Domain,
  discretisation: Discretisation,
  study: FemStudy,
  waves: WaveDemand,
  engine: Engine,
): Cost {
  const { system, trace, collar, parts } = discretisation;
  const { directions, receivers, rank, parities } = waves;
  const { threadCount } = engine.pool;
  const frequencies = study.frequency.length;
  const rounds = frequencies * parities;
  const terminals = domain.model.ports.length + domain.model.loads.length;
  const otherBytes =
    runtimeBytes(engine) +
    solverBytes(trace.plan, threadCount, 0) +
    cellBytes(parts.volume.whole, study.fields !== false) +
    terminals * (STATE_COPIES * 16 * system.size + 48 * collar.size + 100 * receivers) +
    POINT_BYTES * receivers * frequencies +
    waves.bytes +
    (BYTES_PER_ENTRY + (frequencies > 1 ? 32 : 0)) *
      [system, trace, collar].reduce((sum, { graph }) => sum + countEntries(graph), 0);
  const unknowns = Math.max(system.size, collar.size);
  const directionBytes = 96 * trace.size + 32 * collar.size;
  const choice = chooseWay(
    sparseWays({ system, region: domain, cells: patchesOf(parts.volume.whole), study, engine }),
    study.solver,
    { otherBytes, unknowns, frequencies: rounds, terminals, directions, directionBytes },
    engine,
    ({ way, bytes }, others) =>
      refuse(study, { unknowns: system.size, bytes, growth: growthOf(way.solver) }, others, engine),
  );

  const sourcePoints = sourcePointsOf(parts, study.order);
  const faces = countOf([...parts.walls, ...parts.sheets]) + parts.absorber.faces.length;
  const perThread = rounds / threadCount;
  const reassembly = assemblySeconds([...parts.volume.varying, ...parts.collar.varying], study.order, engine);
  // Each receiver hears a tile of the waves, or all those of a basis.
  const heard = rank > 0 ? directions : receivers;
  const pairs = heard * (rank || Math.min(2 * directions, TILE));
  const terminalEchoes = terminals > 0 ? receivers * emissionSeconds(terminals) : 0;
  const seconds = {
    assemble:
      WARM_UP_SECONDS + assemblySeconds(parts.volume.whole, study.order, engine) + reassembly * (frequencies - 1),
    factor: rounds * (FREQUENCY_SECONDS + 1e-4 * study.order * faces + choice.seconds.factor),
    solve: rounds * choice.seconds.solve + perThread * directions * sourcePoints * 2e-7,
    'far field':
      rounds * waves.seconds +
      perThread *
        sourcePoints *
        (2 ** domain.planes.length * (pairs * (48 / engine.gemmRate) + heard * 1e-8) +
          directions * 1e-7 +
          terminalEchoes),
  };
  const { bytes, blockSize, reason: solver, way } = choice;
  return { bytes, seconds, reassemblyShare: reassembly / seconds.assemble, blockSize, solver, open: way.open };
}

/** `powerDirections` are those that the radiated power is summed over. Throws if a solve does not fit. */
export function estimateRadiator(
  domain: Domain,
  discretisation: Discretisation,
  study: FemStudy,
  powerDirections: number,
  engine: Engine,
): RadiatorCost & Pick<Cost, 'open'> {
  const { system, parts } = discretisation;
  const { bytes, seconds, solver, open } = estimateCost(domain, discretisation, study, NO_WAVES, engine);
  const frequencies = study.frequency.length;
  const points = sourcePointsOf(parts, study.order);
  const directionSeconds = (points * emissionSeconds(domain.model.ports.length)) / engine.pool.threadCount;
  const solveSeconds = seconds.factor / frequencies;
  return {
    size: system.size,
    bytes,
    solver,
    open,
    // A fast sweep spreads the first assembly over a few solves.
    solveSeconds: solveSeconds + seconds.assemble / Math.min(frequencies, 8),
    powerSeconds:
      FREQUENCY_SECONDS + 5e-6 * points + 2e-8 * countEntries(system.graph) + powerDirections * directionSeconds,
    directionSeconds,
  };
}
