import { assemble } from '../../../../fem/assemble.ts';
import { constant, mass, TENSOR_LENGTH, tensorOffset, type Form } from '../../../../fem/form.ts';
import { formPart } from '../../../../fem/parts.ts';
import type { Space } from '../../../../fem/space.ts';
import { wavenumberAt } from '../../../../numerics/constants.ts';
import { planFactorization, type FactorPlan } from '../../../../numerics/direct/plan.ts';
import { sequence } from '../../../../numerics/integers.ts';
import { view } from '../../../../numerics/kernels/kernels.ts';
import { numberVertices, type Graph } from '../../../../numerics/sparse/graph.ts';
import { matrixOfGraph, multiplyAdd, type SymmetricMatrix } from '../../../../numerics/sparse/matrix.ts';
import { sharedIntegers } from '../../../../numerics/threads.ts';
import { dissipationIn } from '../../dissipation.ts';
import type { Solutions } from '../../fields.ts';
import { impedanceForms, volumeTerms } from '../../volume.ts';
import type { CavitySystem } from '../structure.ts';
import { Reused } from './reused.ts';
import type { Slab, SlabLayouts } from './slabs.ts';

/** A slab in hand. It holds until the next is taken up. */
export interface OpenSlab {
  readonly matrix: SymmetricMatrix;
  /** The cavity's unknown for each of the slab's. */
  readonly unknowns: Int32Array;
  /** The slab's unknown for each row of the front that it takes in. */
  readonly carried: Int32Array;
}

export const formsAt = ({ interior, shell }: CavitySystem, hertz: number): Form[] => {
  const k = wavenumberAt(hertz);
  return [
    ...interior.volume.whole.map((one) => ({ patch: one.patch, terms: volumeTerms(one, hertz, -k * k), shell })),
    ...impedanceForms(interior, k),
  ];
};

/** What a loss tangent of `damping` in a vacuum adds to the matrix, here in every cell. */
export const dampingForms = ({ interior, shell }: CavitySystem, hertz: number, damping: number): Form[] =>
  interior.volume.whole.map(({ patch }) => ({
    patch,
    terms: [mass(constant([0, damping * wavenumberAt(hertz) ** 2]))],
    shell,
  }));

function isLossy({ terms }: Form, element: number): boolean {
  for (const { coefficient } of terms) {
    const first = tensorOffset(coefficient, element);
    for (let at = first + 1; at < first + TENSOR_LENGTH; at += 2) if (coefficient.tensors[at] !== 0) return true;
  }
  return false;
}

export const hasLoss = ({ members }: Slab, forms: readonly Form[]): boolean =>
  forms.some((form) => members.get(form.patch)!.some((element) => isLossy(form, element)));

/** Rows of `count` vectors: to[i] ← from[rows[i]]. */
export function gatherRows(count: number, from: Float64Array, rows: Int32Array, to: Float64Array): void {
  for (let i = 0, at = 0; i < rows.length; i++)
    for (let p = 2 * count * rows[i], end = p + 2 * count; p < end; p++) to[at++] = from[p];
}

/** to[rows[i]] ← from[i]. */
export function scatterRows(count: number, from: Float64Array, rows: Int32Array, to: Float64Array): void {
  for (let i = 0, at = 0; i < rows.length; i++)
    for (let p = 2 * count * rows[i], end = p + 2 * count; p < end; p++) to[p] = from[at++];
}

export const planSlab = (
  slab: Slab,
  graph: Graph,
  threadCount: number,
  onDisk: boolean,
): ReturnType<typeof planFactorization> => planFactorization(graph, sequence(slab.eliminated), threadCount, { onDisk });

/** The memory that holds one slab at a time. */
export class Workshop {
  readonly system: CavitySystem;
  readonly slabs: readonly Slab[];
  readonly memory: Reused;
  private readonly layouts: SlabLayouts;
  /** Of the slab in hand. Other entities keep what they last had. */
  private readonly space: Space;

  constructor(system: CavitySystem, layouts: SlabLayouts, slabs: readonly Slab[]) {
    const { space } = system.plain;
    this.system = system;
    this.layouts = layouts;
    this.slabs = slabs;
    this.memory = new Reused(system.engine.pool);
    this.space = { ...space, firstDof: sharedIntegers(space.firstDof.length).fill(-1) };
  }

  /** Takes up a slab for its elimination, with a matrix of zeros. Plans are not kept, since they would grow with the depth. */
  open(slab: Slab, onDisk: boolean): OpenSlab & { plan: FactorPlan } {
    const graph = this.layouts.graphOf(slab);
    const { plan, firstUnknown } = planSlab(slab, graph, this.system.engine.pool.threadCount, onDisk);
    return { ...this.number(slab, graph, firstUnknown), plan };
  }

  /** Adds the slab's part of some forms to its matrix. */
  async assemble(
    { members }: Slab,
    matrix: SymmetricMatrix,
    forms: readonly Form[],
    isWanted: (form: Form, element: number) => boolean = () => true,
  ): Promise<void> {
    const pool = this.memory.poolOf('cells');
    const parts = forms.flatMap((form) => {
      const elements = members.get(form.patch)!.filter((element) => isWanted(form, element));
      return elements.length > 0 ? [formPart(form, elements, (length) => pool.allocate(length))] : [];
    });
    await assemble(pool, matrix, [this.space], parts);
  }

  /** See `dissipationIn`. Only the lossy cells and faces are assembled. */
  async dissipation(hertz: number, { count, values }: Solutions): Promise<Float64Array> {
    const forms = formsAt(this.system, hertz);
    const total = new Float64Array(2 * count * count);
    for (const slab of this.slabs.filter((one) => hasLoss(one, forms))) {
      const { matrix, unknowns } = this.openAlone(slab);
      await this.assemble(slab, matrix, forms, isLossy);
      const own = this.memory.doubles('fields', 2 * count * matrix.size);
      gatherRows(count, values, unknowns, own);
      dissipationIn(matrix, wavenumberAt(hertz), { count, values: own }).forEach((part, at) => (total[at] += part));
    }
    return total;
  }

  /** Y ← Y − A X over the whole cavity, with A assembled afresh. */
  async subtractProduct(hertz: number, count: number, X: Float64Array, Y: Float64Array): Promise<void> {
    const forms = formsAt(this.system, hertz);
    for (const slab of this.slabs) {
      const { matrix, unknowns } = this.openAlone(slab);
      await this.assemble(slab, matrix, forms);
      const [x, y] = ['fields', 'loads'].map((name) => this.memory.doubles(name, 2 * count * matrix.size));
      gatherRows(count, X, unknowns, x);
      gatherRows(count, Y, unknowns, y);
      multiplyAdd(matrix, -1, count, view(x, 0, count), view(y, 0, count));
      scatterRows(count, y, unknowns, Y);
    }
  }

  /** With room for its own cells only. */
  private openAlone(slab: Slab): OpenSlab {
    const graph = this.layouts.graphOf(slab, false);
    return this.number(slab, graph, numberVertices(graph, sequence(slab.entities.length)));
  }

  private number({ entities, weight, carried }: Slab, graph: Graph, firstUnknown: Int32Array): OpenSlab {
    const pool = this.memory.poolOf('matrix');
    const matrix = matrixOfGraph(graph, firstUnknown, (length) => pool.allocate(length));
    matrix.values.fill(0);
    const [own, whole] = [this.space.firstDof, this.system.plain.space.firstDof];
    const unknowns = new Int32Array(matrix.size);
    const weightAt = new Int32Array(matrix.size);
    entities.forEach((entity, vertex) => {
      weightAt[(own[entity] = firstUnknown[vertex])] = weight[vertex];
      for (let i = 0; i < weight[vertex]; i++) unknowns[own[entity] + i] = whole[entity] + i;
    });
    const rows: number[] = [];
    for (const entity of carried) for (let i = 0; i < weightAt[own[entity]]; i++) rows.push(own[entity] + i);
    return { matrix, unknowns, carried: Int32Array.from(rows) };
  }
}
