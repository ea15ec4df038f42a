// Some elements of a patch or a form, as one of their own.
import { sharedDoubles, shareIntegers } from '../numerics/threads.ts';
import { TENSOR_LENGTH, tensorOffset, type Form } from './form.ts';
import type { Patch } from './patch.ts';

function gather(from: Int32Array | Float64Array, count: number, elements: Int32Array, to: typeof from): void {
  const width = from.length / count;
  for (let i = 0, at = 0; i < elements.length; i++)
    for (let p = width * elements[i], end = p + width; p < end; p++) to[at++] = from[p];
}

/** The arrays are copies, in one block from `allocate`. */
export function patchPart(patch: Patch, elements: Int32Array, allocate = sharedDoubles): Patch {
  const count = elements.length;
  const [doubles, integers] = [patch.geometry, patch.entities].map(({ length }) => (count * length) / patch.count);
  const block = allocate(doubles + Math.ceil(integers / 2));
  const geometry = block.subarray(0, doubles);
  const entities = new Int32Array(block.buffer, block.byteOffset + geometry.byteLength, integers);
  gather(patch.geometry, patch.count, elements, geometry);
  gather(patch.entities, patch.count, elements, entities);
  return { ...patch, count, entities, geometry };
}

export const formPart = (form: Form, elements: Int32Array, allocate = sharedDoubles): Form => ({
  ...form,
  patch: patchPart(form.patch, elements, allocate),
  terms: form.terms.map(({ coefficient, ...operands }) => ({
    ...operands,
    coefficient: {
      tensors: coefficient.tensors,
      tensorOf: shareIntegers(elements.map((element) => tensorOffset(coefficient, element) / TENSOR_LENGTH)),
    },
  })),
});
