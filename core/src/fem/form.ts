import type { Operator } from '../elements/element.ts';
import type { Complex } from '../numerics/complex.ts';
import { isotropic, type Tensor } from '../numerics/tensor.ts';
import { sharedDoubles } from '../numerics/threads.ts';
import type { Patch } from './patch.ts';
import type { Coupling } from './space.ts';

/** Doubles in a packed tensor. */
export const TENSOR_LENGTH = 18;

/** A symmetric tensor that is constant on each element of a patch. */
export interface Coefficient {
  readonly tensors: Float64Array;
  /** Each element's tensor. Without it there is one tensor for all, or one for each element. */
  readonly tensorOf?: Int32Array;
}

export function coefficientOf(tensors: readonly Tensor[], tensorOf?: Int32Array): Coefficient {
  const packed = sharedDoubles(TENSOR_LENGTH * tensors.length);
  tensors.forEach((tensor, index) => packed.set(tensor.flat(), TENSOR_LENGTH * index));
  return { tensors: packed, tensorOf };
}

export const constant = (value: Complex): Coefficient => coefficientOf([isotropic(value)]);

/** Where an element's tensor starts in `tensors`. */
export const tensorOffset = ({ tensors, tensorOf }: Coefficient, element: number): number =>
  TENSOR_LENGTH * (tensorOf ? tensorOf[element] : tensors.length > TENSOR_LENGTH ? element : 0);

/** A field, by its position in the list of spaces, and what is taken of it. */
export type Operand = readonly [field: number, operator: Operator];

/** ∫ test · coefficient · trial. Between two different fields, its transpose is added too. */
export interface Term {
  readonly test: Operand;
  readonly trial: Operand;
  readonly coefficient: Coefficient;
}

/** A symmetric bilinear form on a patch. */
export interface Form {
  readonly patch: Patch;
  readonly terms: readonly Term[];
  /** Takes the closed forms of shell-element.ts, for isotropic terms of order 1, in place of the space's own functions. */
  readonly shell?: 'kempel';
}

/** ∫ v · C u. */
export const mass = (coefficient: Coefficient, field = 0): Term => ({
  test: [field, 'value'],
  trial: [field, 'value'],
  coefficient,
});

/** ∫ ∇×v · C ∇×u, of the first field. */
export const curlCurl = (coefficient: Coefficient): Term => ({
  test: [0, 'derivative'],
  trial: [0, 'derivative'],
  coefficient,
});

export const couplingOf = ({ patch, terms }: Form): Coupling => ({
  patch,
  fields: [...new Set(terms.flatMap(({ test, trial }) => [test[0], trial[0]]))],
});
