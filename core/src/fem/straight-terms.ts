import { isSimplex, MAPPINGS } from '../elements/element.ts';
import { view, type Kernels } from '../numerics/kernels/kernels.ts';
import { quadrature, type Quadrature } from '../numerics/quadrature.ts';
import { SHAPES } from '../numerics/shapes.ts';
import { ElementBasis } from './element-basis.ts';
import { ElementMap } from './element-map.ts';
import { tensorOffset, type Term } from './form.ts';
import type { Patch } from './patch.ts';
import type { Space } from './space.ts';

/** The row and column of the six entries of a symmetric tensor. */
const [ROWS, COLUMNS] = [
  [0, 1, 2, 0, 0, 1],
  [0, 1, 2, 1, 2, 2],
];

const IDENTITY = Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1);

/** By the table of a basis in one orientation. */
const referenceMatrices = new WeakMap<Float64Array, Float64Array>();

/** ∫ f · S g on the reference cell, for each pair of functions f ≤ g and the six unit symmetric tensors S. */
function integrateProducts(table: Float64Array, n: number, { weights }: Quadrature, kernels: Kernels): Float64Array {
  const size = 3 * n;
  const weighted = table.map((value, at) => value * weights[Math.floor(at / size)]);
  const products = new Float64Array(size * size);
  const [A, B] = [view(weighted, 0, size), view(table, 0, size)];
  kernels.realGemm('NT', size, size, weights.length, 1, A, B, 0, view(products, 0, size));
  const packed = new Float64Array(3 * n * (n + 1));
  for (let f = 0, at = 0; f < n; f++) {
    for (let g = f; g < n; g++) {
      for (let s = 0; s < 6; s++) {
        const k = n * ROWS[s];
        const l = n * COLUMNS[s];
        packed[at++] = products[(k + f) * size + l + g] + (k === l ? 0 : products[(l + f) * size + k + g]);
      }
    }
  }
  return packed;
}

/** G ← scale Mᵀ C M, for the real or the imaginary part of a packed tensor. Returns false if that part is zero. */
function pullBack(C: Float64Array, at: number, M: Float64Array, scale: number, G: Float64Array): boolean {
  let isZero = true;
  for (let i = 0; i < 18; i += 2) if (C[at + i] !== 0) isZero = false;
  for (let s = 0; s < 6 && !isZero; s++) {
    const k = 3 * ROWS[s];
    const l = 3 * COLUMNS[s];
    let sum = 0;
    for (let a = 0, c = at; a < 3; a++, c += 6)
      sum += M[k + a] * (C[c] * M[l] + C[c + 2] * M[l + 1] + C[c + 4] * M[l + 2]);
    G[s] = scale * sum;
  }
  return !isZero;
}

/** Adds a combination of the six reference matrices to the upper triangle of `local`'s real (0) or imaginary (1) part. */
// prettier-ignore
function addCombination(R: Float64Array, G: Float64Array, n: number, local: Float64Array, part: number): void {
  const g0 = G[0], g1 = G[1], g2 = G[2], g3 = G[3], g4 = G[4], g5 = G[5];
  for (let f = 0, r = 0; f < n; f++) {
    for (let at = 2 * f * (n + 1) + part, end = 2 * n * (f + 1); at < end; at += 2, r += 6)
      local[at] += g0 * R[r] + g1 * R[r + 1] + g2 * R[r + 2] + (g3 * R[r + 3] + g4 * R[r + 4] + g5 * R[r + 5]);
  }
}

/**
 * Element matrices without quadrature. A straight simplex has a constant Jacobian, so a term ∫ v · C u is the same on
 * the reference cell with another constant tensor, and its matrix is a combination of six that all elements share.
 */
export class StraightTerms {
  private readonly patch: Patch;
  private readonly terms: readonly Term[];
  private readonly mappings: readonly Float64Array[];
  private readonly rule: Quadrature;
  private readonly basis: ElementBasis;
  private readonly map: ElementMap;
  private readonly referenceMeasure: number;
  private readonly G = new Float64Array(6);

  /** Whether there may be such elements, for terms that are all of one pair of fields. */
  static serve({ shape, shellFrame }: Patch, terms: readonly Term[]): boolean {
    return isSimplex(shape) && !shellFrame && terms.every(({ test, trial }) => test.join() === trial.join());
  }

  constructor(patch: Patch, space: Space, terms: readonly Term[]) {
    const centre = quadrature(patch.shape, 0);
    this.patch = patch;
    this.terms = terms;
    this.rule = quadrature(patch.shape, 2 * space.order);
    this.basis = new ElementBasis(patch, space, this.rule);
    this.map = new ElementMap(patch, centre);
    this.referenceMeasure = centre.weights[0];
    const frames = { ...this.map.frames, identity: IDENTITY };
    this.mappings = terms.map(({ test }) => frames[MAPPINGS[space.family][test[1]]]);
  }

  /** A curved patch has straight elements too, away from its surfaces. */
  isStraight(element: number): boolean {
    const { curved, shape, geometry } = this.patch;
    if (!curved) return true;
    const { vertices, edges } = SHAPES[shape];
    const end = 3 * (element + 1) * (vertices.length + edges.length);
    for (let at = end - 3 * edges.length; at < end; at++) if (geometry[at] !== 0) return false;
    return true;
  }

  /** Adds the terms to the upper triangle of `local`, which is complex and laid out [test][trial]. */
  add(element: number, local: Float64Array, kernels: Kernels): void {
    const { terms, map, G } = this;
    const n = this.basis.dofs.length;
    const tables = this.basis.referenceOf(element);
    map.moveTo(element);
    const determinant = map.weights[0] / this.referenceMeasure;
    for (let i = 0; i < terms.length; i++) {
      const { test, coefficient } = terms[i];
      const table = test[1] === 'value' ? tables.value : tables.derivative;
      let R = referenceMatrices.get(table);
      if (!R) referenceMatrices.set(table, (R = integrateProducts(table, n, this.rule, kernels)));
      const at = tensorOffset(coefficient, element);
      for (let part = 0; part < 2; part++)
        if (pullBack(coefficient.tensors, at + part, this.mappings[i], determinant, G))
          addCombination(R, G, n, local, part);
    }
  }
}
