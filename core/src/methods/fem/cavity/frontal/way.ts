import { countOf, patchesOf } from '../../../../fem/patch.ts';
import { denseCost } from '../../../../integral/aperture/cost.ts';
import { panelBytes } from '../../../../numerics/dense-direct/matrix.ts';
import { denseFlops } from '../../../../numerics/dense-direct/solver.ts';
import { planStorage, solverBytes } from '../../../../numerics/direct/plan.ts';
import { BYTES_PER_ENTRY, countEntries } from '../../../../numerics/sparse/matrix.ts';
import { LONGEST_ARRAY } from '../../../../numerics/threads.ts';
import { waveOfFields } from '../../../../project/saved-fields.ts';
import { formatCount, plural } from '../../../../wording.ts';
import { assemblySeconds } from '../../cost.ts';
import { DISK_RATE, FACTOR_EFFICIENCY } from '../../solvers/direct.ts';
import { substituteSeconds } from '../direct.ts';
import { CONDITION_SOLVES } from '../inspection.ts';
import type { CavityWay } from '../solver.ts';
import type { CavitySystem } from '../structure.ts';
import { cutIntoSlabs, slabCells } from './cut.ts';
import { SlabLayouts, type Slab } from './slabs.ts';
import { FrontalSolver } from './solver.ts';
import { formsAt, hasLoss, planSlab, Workshop } from './workshop.ts';

/** With fewer, a sweep is the direct solver with more to do. */
const LEAST_AUTOMATIC_SLABS = 4;
/** To lay out and plan a slab, and to pass it between threads: for each entry of its matrix, and in all. */
const [ENTRY_SECONDS, SLAB_SECONDS] = [1.2e-7, 5e-3];

/** What one slab takes: counts, and the bytes in use with its factors in memory and on disk. */
type Need = Record<'entries' | 'flops' | 'factorEntries' | 'front' | 'inMemory' | 'onDisk', number>;

function survey(
  { engine }: CavitySystem,
  layouts: SlabLayouts,
  slabs: readonly Slab[],
  columns: number,
): (Need & { arenas: (readonly number[])[] })[] {
  const { threadCount } = engine.pool;
  return slabs.map((slab) => {
    const graph = layouts.graphOf(slab);
    const { plan } = planSlab(slab, graph, threadCount, false);
    const onDisk = planStorage(plan, threadCount, { onDisk: true });
    const entries = countEntries(graph);
    const { size, flops, factorEntries } = plan;
    // Beside the solver's own: the matrix, its graph twice over as one awaits the collector, and three blocks of vectors.
    const shared = BYTES_PER_ENTRY * entries + 8 * graph.items.length + 48 * columns * size;
    return {
      entries,
      flops,
      factorEntries,
      front: size - plan.eliminated,
      arenas: [plan, onDisk].map(({ slabLengths }) => slabLengths),
      inMemory: shared + solverBytes(plan, threadCount, 0),
      onDisk: shared + solverBytes(onDisk, threadCount, 0),
    };
  });
}

/** One way for each thing to keep on disk. The slabs are by default those of `cutIntoSlabs`. */
export function frontalWays(system: CavitySystem, slabOfCell = cutIntoSlabs(system)): CavityWay[] {
  const { domain, study, engine, aperture, size } = system;
  const { threadCount } = engine.pool;
  const terminals = domain.model.ports.length + domain.model.loads.length;
  const saved = study.type === 'driven' ? undefined : waveOfFields(study)?.frequency;
  const isInteriorWanted = (hertz: number): boolean => terminals > 0 || hertz === saved || study.matrix.condition;
  const interiorShare = study.frequency.filter(isInteriorWanted).length / study.frequency.length;
  const fieldColumns = saved === undefined ? 0 : 2;

  const layouts = new SlabLayouts(system);
  const slabs = layouts.divide(slabOfCell);
  const needs = survey(system, layouts, slabs, Math.max(1, terminals, fieldColumns));
  const most = (need: keyof Need): number => Math.max(...needs.map((one) => one[need]));
  const all = (need: keyof Need): number => needs.reduce((sum, one) => sum + one[need], 0);

  const f = aperture.size;
  const dense = denseCost(aperture, system.highestK, engine);
  const factoring = (flops: number, entries: number): number =>
    (flops / (FACTOR_EFFICIENCY * engine.gemmRate) + 5e-8 * entries) / threadCount;
  const planning = ENTRY_SECONDS * all('entries') + SLAB_SECONDS * slabs.length;
  const eliminating = factoring(all('flops'), all('factorEntries'));
  const assembling = assemblySeconds(system.interior.volume.whole, study.order, engine);
  const forms = formsAt(system, study.frequency[0]);
  const lossyShare = slabs.filter((slab) => hasLoss(slab, forms)).length / slabs.length;
  const checking = assembling + planning / 2;
  const sweeping = planning + assembling + eliminating + substituteSeconds(all('factorEntries'), 1, engine);

  return (interiorShare > 0 ? (['factors', 'matrices'] as const) : (['factors'] as const)).map((keeping) => {
    const diskBytes =
      interiorShare > 0 ? 16 * (all('entries') + (keeping === 'factors' ? all('factorEntries') : 0)) : 0;
    const pass = (vectors: number): number =>
      planning +
      diskBytes / DISK_RATE +
      substituteSeconds(all('factorEntries') + all('entries'), vectors, engine) +
      (keeping === 'factors' ? 0 : eliminating);
    const inside =
      (terminals > 0 ? 2 * pass(terminals) + checking : 0) +
      (study.matrix.condition ? CONDITION_SOLVES * (2 * pass(1) + checking) : 0) +
      (fieldColumns > 0 ? (pass(2) + checking) / study.frequency.length : 0);
    const isAlwaysOnDisk = keeping === 'factors' && interiorShare === 1;
    const slabBytes = most(isAlwaysOnDisk ? 'onDisk' : 'inMemory');
    const front = formatCount(most('front'));
    return {
      solver: 'frontal',
      title: `frontal, through ${plural(slabs.length, 'slab')} with fronts of up to ${front} unknowns${keeping === 'factors' ? '' : ', each factored again for the field inside'}`,
      isAutomatic: true,
      bytes:
        2 * most('entries') > LONGEST_ARRAY
          ? Infinity
          : dense.bytes + panelBytes(most('front'), true) + slabBytes + 32 * size * (terminals + fieldColumns),
      diskBytes,
      seconds:
        dense.seconds +
        sweeping +
        factoring(denseFlops(f, true), f * f) +
        (interiorShare * diskBytes) / DISK_RATE +
        inside,
      lossSeconds: study.type === 'driven' ? lossyShare * checking : 0,
      vectorBytes: 48 * f,
      solveSeconds: (vectors) => substituteSeconds((f * f) / 2, vectors, engine),
      open: () => {
        const workshop = new Workshop(system, layouts, slabs);
        // At their largest from the start, so that they never have to grow.
        for (const lengths of needs.flatMap(({ arenas }) => arenas).sort((a, b) => b[0] - a[0]))
          lengths.forEach((length, i) => workshop.memory.doubles(`factor ${i}`, length));
        return new FrontalSolver(workshop, keeping, isInteriorWanted);
      },
    };
  });
}

/** For `auto`, which weighs a sweep only where a cavity is deep. */
export function deepFrontalWays(system: CavitySystem): CavityWay[] {
  const cells = countOf(patchesOf(system.interior.volume.whole));
  return cells < LEAST_AUTOMATIC_SLABS * slabCells(system, countOf(system.openings)) ? [] : frontalWays(system);
}
