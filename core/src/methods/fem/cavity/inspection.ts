// What a study may ask to be told of a cavity's matrix: its pattern, and its condition number.
import { SolveError } from '../../../errors.ts';
import { estimateCondition } from '../../../numerics/sparse/condition.ts';
import { countEntries } from '../../../numerics/sparse/matrix.ts';
import { SPARSITY, type Dataset } from '../../../results/dataset.ts';
import type { Fact } from '../../../results/report.ts';
import { formatCount, formatFrequency, formatNumber } from '../../../wording.ts';
import type { Review } from '../../method.ts';
import { judged, warned } from '../../review.ts';
import { BorderedMatrix } from './direct.ts';
import type { CavitySolver } from './solver.ts';
import type { CavitySystem, Structure } from './structure.ts';

/** Along each side of the plot. */
const MOST_TILES = 150;
/** Sound meshes give 1e4 to 1e8. From here on, rounding may reach the sixth digit of a field. */
const LARGEST_CONDITION = 1e10;
/** That an estimate of it takes, as a rule. */
export const CONDITION_SOLVES = 4;

/** How many entries each square tile of the matrix has, as log₁₀(1 + n). The aperture's unknowns are last. */
function patternOf({ size, local, trace }: Structure): Dataset {
  const { graph, firstUnknown } = local;
  const width = Math.ceil(size / MOST_TILES);
  const count = Math.ceil(size / width);
  const inner = size - trace.aperture.size;
  const entries = new Float64Array(count * count);
  const couple = (a: number, b: number): void => {
    if (firstUnknown[a] >= inner && firstUnknown[b] >= inner) return;
    for (let row = firstUnknown[a]; row < firstUnknown[a] + graph.weight[a]; row++) {
      for (let column = firstUnknown[b]; column < firstUnknown[b] + graph.weight[b]; column++)
        entries[count * Math.floor(row / width) + Math.floor(column / width)]++;
    }
  };
  graph.weight.forEach((_, vertex) => {
    couple(vertex, vertex);
    for (let p = graph.start[vertex]; p < graph.start[vertex + 1]; p++) couple(vertex, graph.items[p]);
  });

  const dense = (tile: number): number =>
    Math.max(0, Math.min(size, width * (tile + 1)) - Math.max(inner, width * tile));
  const values = entries.map((sparse, at) =>
    Math.log10(1 + sparse + dense(Math.floor(at / count)) * dense(at % count)),
  );
  const firsts = Float64Array.from({ length: count }, (_, tile) => width * tile + 1);
  return {
    name: SPARSITY,
    label: 'Sparsity',
    axes: [
      { name: 'column', label: 'Column', unit: '', values: firsts },
      { name: 'row', label: 'Row', unit: '', values: firsts },
    ],
    variables: [{ name: 'log_entries', label: 'Log entries', quantity: 'real', unit: '', values }],
    draw: 'curves',
  };
}

/** In the order of the direct solver: nested dissection, then the aperture. */
export function describeSparsity(system: CavitySystem): { facts: Fact[]; datasets: Dataset[] } {
  if (!system.study.matrix.sparsity) return { facts: [], datasets: [] };
  const { size, aperture } = system;
  const [sparse, f] = [2 * countEntries(system.layout().graph) - size, aperture.size];
  const sizes = `${formatCount(size - f)} unknowns inside and ${formatCount(f)} on the aperture`;
  const counts = `${formatCount(sparse)} entries from the elements, ${formatNumber(sparse / size, 3)} a row, and ${formatCount(f * f)} in the aperture's block`;
  return {
    facts: [{ label: 'Matrix', value: `${sizes}, a block ratio of ${formatNumber(f / (size - f), 3)}; ${counts}` }],
    datasets: [patternOf(system.apertureLast(system.elimination()))],
  };
}

/** Estimates condition numbers with a study's own solver, and a copy of the whole matrix in that solver's order. */
export class ConditionGauge {
  private readonly solver: CavitySolver;
  private readonly matrix: BorderedMatrix;

  constructor(system: CavitySystem, solver: CavitySolver) {
    const { graph, vertexOf } = system.layout();
    const firstUnknown = new Int32Array(graph.weight.length);
    vertexOf[0].forEach((vertex, entity) => {
      if (vertex >= 0) firstUnknown[vertex] = solver.unknowns.space.firstDof[entity];
    });
    this.solver = solver;
    this.matrix = new BorderedMatrix(system.numberedFrom(firstUnknown));
  }

  /** At the prepared frequency, before any other solve there. It is 0 if an iteration fails at it. */
  async measure(hertz: number): Promise<number> {
    const { solver, matrix } = this;
    const quietly = (): void => undefined;
    await matrix.assemble(hertz, quietly);
    try {
      return await estimateCondition(matrix.whole, (values, solution) =>
        solver.solve({ count: 1, values }, solution, quietly),
      );
    } catch (error) {
      if (error instanceof SolveError && solver.tolerance !== undefined) return 0;
      throw error;
    } finally {
      // These solves have no place in the plot of an iteration's convergence.
      if (solver.tolerance !== undefined) solver.record?.();
    }
  }
}

export function reviewCondition(notes: readonly { readonly hertz: number; readonly condition?: number }[]): Review {
  const known = notes.flatMap(({ hertz, condition }) => (condition === undefined ? [] : [{ hertz, condition }]));
  if (known.length === 0) return warned([]);
  if (known.some(({ condition }) => !(condition > 0)))
    return warned([{ message: 'The condition number is unknown, since its solves failed. Use "solver": "direct".' }]);
  const { hertz, condition } = known.reduce((worst, one) => (one.condition > worst.condition ? one : worst));
  const value = `about ${condition.toExponential(1)} at ${formatFrequency(hertz)}`;
  const warning =
    `The matrix is ill-conditioned: its condition number is ${value}. Iterations will be slow, and fields may lose digits. ` +
    'Look for slivers, for cells far smaller than they need be, and for a resonance that hardly radiates.';
  const wanted = `at most ${LARGEST_CONDITION.toExponential(0)}`;
  return judged('Condition number', value, wanted, condition <= LARGEST_CONDITION, warning);
}
