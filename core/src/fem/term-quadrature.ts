import { isSimplex } from '../elements/element.ts';
import { view, type Kernels } from '../numerics/kernels/kernels.ts';
import { quadrature } from '../numerics/quadrature.ts';
import { ElementBasis } from './element-basis.ts';
import { tensorOffset, type Term } from './form.ts';
import type { Patch } from './patch.ts';
import type { Space } from './space.ts';

/** out ← weight × tensor × table at each point; `out` is complex, and both are laid out [point][xyz][function]. */
function applyTensor(
  C: Float64Array,
  at: number,
  weights: Float64Array,
  table: Float64Array,
  n: number,
  out: Float64Array,
): void {
  for (let point = 0; point < weights.length; point++) {
    const row = 3 * n * point;
    const w = weights[point];
    for (let axis = 0, c = at; axis < 3; axis++, c += 6) {
      const xRe = w * C[c];
      const xIm = w * C[c + 1];
      const yRe = w * C[c + 2];
      const yIm = w * C[c + 3];
      const zRe = w * C[c + 4];
      const zIm = w * C[c + 5];
      for (let f = row, to = 2 * (row + axis * n); f < row + n; f++, to += 2) {
        const x = table[f];
        const y = table[f + n];
        const z = table[f + 2 * n];
        out[to] = xRe * x + yRe * y + zRe * z;
        out[to + 1] = xIm * x + yIm * y + zIm * z;
      }
    }
  }
}

/** Integrates one term on any element of a patch, point by point. */
export class TermQuadrature {
  private readonly term: Term;
  private readonly test: ElementBasis;
  private readonly trial: ElementBasis;
  private readonly weighted: Float64Array;

  constructor(patch: Patch, spaces: readonly Space[], term: Term) {
    const degrees = [term.test, term.trial].map(
      ([field, operator]) => spaces[field].order - Number(operator === 'derivative' && isSimplex(patch.shape)),
    );
    // On a curved element the integrand is rational; two more degrees keep its error below that of the basis.
    const rule = quadrature(patch.shape, degrees[0] + degrees[1] + (patch.curved ? 2 : 0));
    this.term = term;
    this.test = new ElementBasis(patch, spaces[term.test[0]], rule);
    this.trial = term.trial[0] === term.test[0] ? this.test : new ElementBasis(patch, spaces[term.trial[0]], rule);
    this.weighted = this.trial.samplesFor(this.trial.dofs.length);
  }

  /** Adds the element's matrix to `local`, which is complex and laid out [test][trial]. */
  add(element: number, local: Float64Array, kernels: Kernels): void {
    const { term, test, trial, weighted } = this;
    test.moveTo(element);
    if (trial !== test) trial.moveTo(element);
    const [m, n] = [test.dofs.length, trial.dofs.length];
    const trialTable = trial.table(term.trial[1]);
    const { coefficient } = term;
    applyTensor(coefficient.tensors, tensorOffset(coefficient, element), trial.map.weights, trialTable, n, weighted);
    const testTable = trial === test ? trialTable : test.table(term.test[1]);
    const [A, B] = [view(weighted, 0, 2 * n), view(testTable, 0, m)];
    kernels.realGemm('NT', 2 * n, m, 3 * test.map.pointCount, 1, A, B, 1, view(local, 0, 2 * n));
  }
}
