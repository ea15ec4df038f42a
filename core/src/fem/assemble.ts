import { referenceElement } from '../elements/element.ts';
import { positionsByKey } from '../numerics/integers.ts';
import type { Kernels } from '../numerics/kernels/kernels.ts';
import { findEntry, type SymmetricMatrix } from '../numerics/sparse/matrix.ts';
import { defineTask, shareOf, type OnProgress, type ThreadPool } from '../numerics/threads.ts';
import { remember } from '../remember.ts';
import { tensorOffset, type Form, type Term } from './form.ts';
import type { Patch } from './patch.ts';
import { shellMatrix } from './shell-element.ts';
import type { Space } from './space.ts';
import { StraightTerms } from './straight-terms.ts';
import { TermQuadrature } from './term-quadrature.ts';

/** The entities of an element that carry a space's functions: the blocks of its matrix, along one side. */
class Blocks {
  /** For each block: its first function, how many it has, and the present element's first unknown, or −1. */
  readonly offset: Int32Array;
  readonly size: Int32Array;
  readonly first: Int32Array;
  readonly functionCount: number;
  private readonly entityOf: Int32Array;
  private readonly entityCount: number;
  private readonly entities: Int32Array;
  private readonly firstDof: Int32Array;

  constructor({ shape, entities }: Patch, { family, order, firstDof }: Space) {
    const { dofsPerEntity, dofCount } = referenceElement(shape, family, order);
    this.entityOf = Int32Array.from(dofsPerEntity.keys()).filter((entity) => dofsPerEntity[entity] > 0);
    this.size = this.entityOf.map((entity) => dofsPerEntity[entity]);
    this.offset = this.entityOf.map((entity) => dofsPerEntity.slice(0, entity).reduce((sum, dofs) => sum + dofs, 0));
    this.first = new Int32Array(this.size.length);
    this.functionCount = dofCount;
    this.entityCount = dofsPerEntity.length;
    this.entities = entities;
    this.firstDof = firstDof;
  }

  moveTo(element: number): void {
    const { first, firstDof, entities, entityOf } = this;
    for (let i = 0; i < first.length; i++) first[i] = firstDof[entities[element * this.entityCount + entityOf[i]]];
  }
}

/** Sums a form's terms between one pair of fields element by element, and adds them to a matrix. */
class Assembler {
  private readonly form: Form;
  private readonly spaces: readonly Space[];
  private readonly test: Blocks;
  private readonly trial: Blocks;
  private readonly straight?: StraightTerms;
  private general?: readonly TermQuadrature[];
  /** Complex, laid out [test][trial]. Within one field only the upper triangle is read. */
  private readonly local: Float64Array;

  constructor(form: Form, spaces: readonly Space[]) {
    const { patch, terms, shell } = form;
    const [test, trial] = [spaces[terms[0].test[0]], spaces[terms[0].trial[0]]];
    this.form = form;
    this.spaces = spaces;
    this.test = new Blocks(patch, test);
    this.trial = terms[0].trial[0] === terms[0].test[0] ? this.test : new Blocks(patch, trial);
    if (!shell && StraightTerms.serve(patch, terms)) this.straight = new StraightTerms(patch, test, terms);
    this.local = new Float64Array(2 * this.test.functionCount * this.trial.functionCount);
  }

  /** The elements with an entity whose first unknown is in [from, to), by their lowest unknown: neighbours share rows. */
  elementsIn(from: number, to: number): Int32Array {
    const keys = new Int32Array(this.form.patch.count);
    const sides = [...new Set([this.test, this.trial])];
    for (let element = 0; element < keys.length; element++) {
      let lowest = to;
      let touches = false;
      for (const blocks of sides) {
        blocks.moveTo(element);
        for (let i = 0; i < blocks.first.length; i++) {
          const first = blocks.first[i];
          if (first >= 0 && first < lowest) lowest = first;
          if (first >= from && first < to) touches = true;
        }
      }
      keys[element] = touches ? lowest >> 5 : -1;
    }
    return positionsByKey((to >> 5) + 1, keys).items;
  }

  integrate(element: number, kernels: Kernels): void {
    const { local, straight } = this;
    const { patch, terms, shell } = this.form;
    local.fill(0);
    if (straight?.isStraight(element)) straight.add(element, local, kernels);
    else if (shell) for (const term of terms) this.addShell(element, term);
    else {
      this.general ??= terms.map((term) => new TermQuadrature(patch, this.spaces, term));
      for (const term of this.general) term.add(element, local, kernels);
    }
  }

  private addShell(element: number, { test, coefficient }: Term): void {
    const at = tensorOffset(coefficient, element);
    shellMatrix(this.form.patch, element, test[1]).forEach((entry, i) => {
      this.local[2 * i] += coefficient.tensors[at] * entry;
      this.local[2 * i + 1] += coefficient.tensors[at + 1] * entry;
    });
  }

  /** Adds to the rows of the entities whose first unknown is in [from, to). */
  scatter(element: number, matrix: SymmetricMatrix, from: number, to: number): void {
    const { test, trial, local } = this;
    const { values, rowStart } = matrix;
    const stride = 2 * trial.functionCount;
    test.moveTo(element);
    if (trial !== test) trial.moveTo(element);
    for (let a = 0; a < test.first.length; a++) {
      for (let b = trial === test ? a : 0; b < trial.first.length; b++) {
        // A block below the diagonal is stored transposed.
        const isUpper = test.first[a] <= trial.first[b];
        const row = isUpper ? test.first[a] : trial.first[b];
        if (row < from || row >= to) continue;
        const column = isUpper ? trial.first[b] : test.first[a];
        const height = isUpper ? test.size[a] : trial.size[b];
        const width = isUpper ? trial.size[b] : test.size[a];
        const rowStep = isUpper ? stride : 2;
        const columnStep = isUpper ? 2 : stride;
        // An entity's rows end alike, so one search places the whole block.
        const fromEnd = rowStart[row + 1] - (column === row ? rowStart[row] : findEntry(matrix, row, column));
        for (let i = 0, head = test.offset[a] * stride + 2 * trial.offset[b]; i < height; i++, head += rowStep) {
          const entry = rowStart[row + i + 1] - fromEnd;
          for (let j = column === row ? i : 0; j < width; j++) {
            values[2 * (entry + j)] += local[head + j * columnStep];
            values[2 * (entry + j) + 1] += local[head + j * columnStep + 1];
          }
        }
      }
    }
  }
}

function splitByFields(form: Form): Form[] {
  const byFields = new Map<string, Term[]>();
  for (const term of form.terms) remember(byFields, `${term.test[0]} ${term.trial[0]}`, () => []).push(term);
  return Array.from(byFields.values(), (terms) => ({ ...form, terms }));
}

interface AssemblyJob {
  readonly matrix: SymmetricMatrix;
  readonly spaces: readonly Space[];
  readonly forms: readonly Form[];
}

/**
 * Each thread owns a range of rows and integrates the elements that touch it. Nested dissection makes such a range
 * compact, so few elements are done twice; nothing is locked, and the sums are the same for any number of threads.
 */
const assembleRows = defineTask('assembleRows', ({ matrix, spaces, forms }: AssemblyJob, context): void => {
  const [from, to] = shareOf(matrix.size, context);
  const assemblers = forms.flatMap(splitByFields).map((form) => new Assembler(form, spaces));
  const lists = assemblers.map((assembler) => assembler.elementsIn(from, to));
  const total = lists.reduce((sum, { length }) => sum + length, 0);
  for (const [index, assembler] of assemblers.entries()) {
    const elements = lists[index];
    for (let i = 0; i < elements.length; i++) {
      if (i % 256 === 255) context.advance(256 / total / context.threadCount);
      assembler.integrate(elements[i], context.kernels);
      assembler.scatter(elements[i], matrix, from, to);
    }
  }
});

/** Adds the forms to `matrix`. Its structure must hold their couplings. */
export async function assemble(
  pool: ThreadPool,
  matrix: SymmetricMatrix,
  spaces: readonly Space[],
  forms: readonly Form[],
  onProgress?: OnProgress,
): Promise<void> {
  await pool.run(assembleRows, { matrix, spaces, forms }, onProgress);
}
