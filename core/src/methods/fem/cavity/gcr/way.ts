import { ElementMap } from '../../../../fem/element-map.ts';
import { elementStorage } from '../../../../fem/element-product.ts';
import { denseCost } from '../../../../integral/aperture/cost.ts';
import { panelBytes } from '../../../../numerics/dense-direct/matrix.ts';
import { denseFlops } from '../../../../numerics/dense-direct/solver.ts';
import { planStorage, solverBytes, type FactorPlan } from '../../../../numerics/direct/plan.ts';
import { longestBatch, pairBytes } from '../../../../numerics/krylov/gcr-basis.ts';
import { gcrBytes, storedPairs, type GcrOptions } from '../../../../numerics/krylov/gcr.ts';
import { quadrature } from '../../../../numerics/quadrature.ts';
import { countEntries } from '../../../../numerics/sparse/matrix.ts';
import { tensorNorm } from '../../../../numerics/tensor.ts';
import { LONGEST_ARRAY } from '../../../../numerics/threads.ts';
import { materialAt } from '../../../../project/materials.ts';
import type { Fact } from '../../../../results/report.ts';
import { formatBytes, formatCount, formatNumber, plural } from '../../../../wording.ts';
import { rangeOf } from '../../../rcs.ts';
import { assemblySeconds } from '../../cost.ts';
import { factorSeconds, substituteSeconds } from '../direct.ts';
import { matrixBytes, type CavityWay } from '../solver.ts';
import type { CavitySystem } from '../structure.ts';
import { forecastCounts, gcrFlops, pairsVisited, type Counts, type Sizes } from './forecast.ts';
import { patchesWithin } from './interior.ts';
import { schemeOf, titleOfScheme, usesApertureBlock, type Scheme } from './scheme.ts';
import { GcrSolver } from './solver.ts';

/** Operations a second of one thread's vector loops, and bytes a second from the scratch disk. */
const [LOOP_RATE, DISK_RATE] = [2.5e9, 1e9];
/** The pairs that stay in memory, in multiples of the forecast steps. The quickest that fits is taken. */
const RESERVES = [2, 1, 0.5, 0.25, 0];
const USUAL_BATCH = 4;
/** For each entry of the matrix: the values of M₂; and ILU(0) with its structure. */
const [SHIFTED_BYTES, ILU_BYTES] = [16, 104];

/** Weyl's law: k³ V / 3π² at the highest frequency, with the wavenumber of each cell's material. */
function modesOf({ interior, study, highestK }: CavitySystem): number {
  let volume = 0;
  for (const { patch, materials, materialOf } of interior.volume.whole) {
    const media = materials.map((material) => materialAt(material, rangeOf(study.frequency)[1]));
    const densities = media.map(({ epsilon, mu }) => (tensorNorm(epsilon) * tensorNorm(mu)) ** 1.5);
    const map = new ElementMap(patch, quadrature(patch.shape, 1));
    for (let element = 0; element < patch.count; element++) {
      map.moveTo(element);
      volume += densities[materialOf[element]] * map.weights[0];
    }
  }
  return (highestK ** 3 * volume) / (3 * Math.PI ** 2);
}

/** The memory and the seconds for a frequency of all but the vectors. */
function matricesCost(system: CavitySystem, scheme: Scheme, plan?: FactorPlan): { bytes: number; seconds: number } {
  const { engine, interior, study, aperture } = system;
  const entries = countEntries(system.layout().graph);
  let { bytes, seconds } = denseCost(aperture, system.highestK, engine);
  bytes += matrixBytes(system) + 16 * system.size;
  if (usesApertureBlock(scheme)) {
    bytes += panelBytes(aperture.size, true);
    seconds += factorSeconds(denseFlops(aperture.size, true), aperture.size ** 2, engine);
  }
  if (!scheme.nesting) return { bytes, seconds };
  const { solver, product } = scheme.nesting.inner;
  seconds += assemblySeconds(interior.volume.whole, study.order, engine);
  if (plan) {
    bytes += SHIFTED_BYTES * entries + solverBytes(plan, engine.pool.threadCount, 0);
    return { bytes, seconds: seconds + factorSeconds(plan.flops, plan.factorEntries, engine) };
  }
  if (solver === 'ilu') bytes += 4 * entries > LONGEST_ARRAY ? Infinity : ILU_BYTES * entries;
  if (solver === 'ilu' || product === 'assembled') bytes += SHIFTED_BYTES * entries;
  if (product === 'elements') {
    const stored = elementStorage(patchesWithin(interior), { family: 'Hcurl', order: study.order });
    bytes += 2 * stored.entries > LONGEST_ARRAY ? Infinity : stored.bytes;
  }
  return { bytes, seconds };
}

function describeForecast(scheme: Scheme, sizes: Sizes, counts: Counts): Fact {
  const { outer, inner } = counts;
  const parts = [
    `about ${plural(outer, 'step')}`,
    `${formatNumber(gcrFlops(scheme, sizes, counts) / 1e9, 2)} GFLOP`,
    `${formatBytes(pairBytes(sizes.n) * storedPairs(scheme, outer))} of vectors for each right-hand side`,
  ];
  return {
    label: 'Forecast',
    value: parts.join(', ') + (inner > 0 ? `; work index ${formatCount(inner * outer)}` : ''),
  };
}

/** GCR with more or fewer right-hand sides at once, and with more or less of their bases in memory. */
export function gcrWays(system: CavitySystem): CavityWay[] {
  const { engine, study, size, domain } = system;
  const { threadCount } = engine.pool;
  const scheme = schemeOf(study);
  const { nesting, truncation, restart } = scheme;
  const f = system.aperture.size;
  const sizes = { n: size, f, rowEntries: (2 * countEntries(system.layout().graph)) / size, modes: modesOf(system) };
  const counts = forecastCounts(scheme, sizes);
  let plan = nesting?.inner.solver === 'factor' ? system.sparse().plan : undefined;
  if (plan && study.precision === 'single')
    plan = planStorage(plan, threadCount, { precision: 'single', onDisk: false });
  const matrices = matricesCost(system, scheme, plan);
  const forecast = describeForecast(scheme, sizes, counts);
  const stored = storedPairs(scheme, counts.outer);
  const waves = study.type === 'driven' ? 0 : study.type === 'bistatic' ? 2 : 2 * study.theta.length * study.phi.length;
  const vectors = Math.max(1, waves, domain.model.ports.length + domain.model.loads.length);

  const wayOf = (lanes: number, reserve: number): CavityWay => {
    const basisOf = (most: number, wanted: number, batch = USUAL_BATCH): GcrOptions => {
      const resident = Math.min(most, Math.ceil(wanted));
      return { size, lanes, resident, batch: Math.min(batch, most - resident, longestBatch(size)) };
    };
    const nested = (name: 'middle' | 'inner'): GcrOptions | undefined =>
      counts[name] > 0 ? basisOf(nesting![name]!.steps, Math.max(1, reserve) * (counts[name] + 10)) : undefined;
    const wanted = scheme.batch ? 0 : reserve * (counts.outer + 20);
    const outer = { ...basisOf(storedPairs(scheme, scheme.outer.steps), wanted, scheme.batch), truncation, restart };
    const bases = { outer, middle: nested('middle'), inner: nested('inner') };
    const onDisk = Math.max(0, stored - outer.resident);
    // Were the forecast low, a smaller reserve would be the slower.
    const risk = 1 + 0.01 / (1 + reserve);
    const blockSeconds = (count: number): number =>
      (count * gcrFlops(scheme, sizes, counts)) / (LOOP_RATE * Math.min(threadCount, 1.5 * count)) +
      (count * pairBytes(size) * pairsVisited(counts.outer - outer.resident, onDisk)) / DISK_RATE +
      counts.outer * (counts.middle || 1) * 5e-4 * (2 + counts.inner) +
      counts.outer * (counts.middle || 1) * (plan ? substituteSeconds(plan.factorEntries, count, engine) : 0);
    const blockBytes = 16 * lanes * (7 * size + (2 + 2 * threadCount) * f);
    const basisBytes = Object.values(bases).map((basis) => (basis ? gcrBytes(basis, threadCount) : 0));
    return {
      solver: 'gcr',
      title: `${titleOfScheme(scheme)}${onDisk > 0 ? ' and vectors on disk' : ''}, in ${counts.outer < scheme.outer.steps ? 'about' : 'at most'} ${plural(counts.outer, 'step')}`,
      isAutomatic: false,
      bytes: basisBytes.reduce((sum, bytes) => sum + bytes, matrices.bytes + blockBytes),
      diskBytes: lanes * pairBytes(size) * onDisk,
      seconds: matrices.seconds,
      vectorBytes: 16 * (size + 2 * f),
      mostVectors: lanes,
      solveSeconds: (count) => risk * Math.ceil(count / lanes) * blockSeconds(Math.min(count, lanes)),
      open: () => new GcrSolver(system, { scheme, bases, plan, forecast }),
    };
  };
  const widest = Math.max(1, Math.min(vectors, Math.floor(LONGEST_ARRAY / 4 / size)));
  const widths = new Set([2 * threadCount, threadCount, 1].map((lanes) => Math.min(lanes, widest)));
  return [...widths].flatMap((lanes) => RESERVES.map((reserve) => wayOf(lanes, reserve)));
}
