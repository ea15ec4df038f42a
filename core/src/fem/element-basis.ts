import { MAPPINGS, referenceElement, type Operator, type ReferenceElement } from '../elements/element.ts';
import { view, type Kernels, type MatrixView } from '../numerics/kernels/kernels.ts';
import type { Quadrature } from '../numerics/quadrature.ts';
import { SHAPES } from '../numerics/shapes.ts';
import { remember } from '../remember.ts';
import { ElementMap } from './element-map.ts';
import type { Patch } from './patch.ts';
import type { Space } from './space.ts';

interface Tables {
  readonly tabulate: ReturnType<ReferenceElement['tabulator']>;
  readonly byOrientation: Map<number, Record<Operator, Float64Array>>;
}

/** A hexahedron has 40,320 orientations. Those beyond this many doubles are tabulated each time. */
const MOST_KEPT = 2 ** 22;

/** Kept as long as the rule, since every term and frequency asks for the same few. */
const tablesByRule = new WeakMap<Quadrature, Map<ReferenceElement, Tables>>();

/**
 * A space's basis on one element of a patch at a time, at the points of a rule. On a face or an edge it is the trace:
 * tangential values, and the normal part of the curl.
 *
 * Samples of `count` complex fields are laid out [point][xyz][field]; their coefficients [unknown][field].
 */
export class ElementBasis {
  readonly map: ElementMap;
  readonly element: ReferenceElement;
  /** The space's unknown for each function, or −1. */
  readonly dofs: Int32Array;
  private readonly patch: Patch;
  private readonly space: Space;
  private readonly points: Float64Array;
  private readonly tables: Tables;
  private reference!: Record<Operator, Float64Array>;
  private readonly physical: Float64Array;
  private local = new Float64Array(0);

  constructor(patch: Patch, space: Space, rule: Quadrature) {
    this.map = new ElementMap(patch, rule);
    this.element = referenceElement(patch.shape, space.family, space.order);
    this.dofs = new Int32Array(this.element.dofCount);
    this.patch = patch;
    this.space = space;
    this.points = rule.points;
    const byElement = remember(tablesByRule, rule, () => new Map<ReferenceElement, Tables>());
    this.tables = remember(byElement, this.element, () => ({
      tabulate: this.element.tabulator(rule.points),
      byOrientation: new Map(),
    }));
    this.physical = new Float64Array(rule.points.length * this.dofs.length);
  }

  /** Sets `dofs` alone. */
  findDofs(element: number): void {
    const { dofsPerEntity } = this.element;
    const { entities } = this.patch;
    const first = element * dofsPerEntity.length;
    for (let local = 0, dof = 0; local < dofsPerEntity.length; local++) {
      const firstDof = this.space.firstDof[entities[first + local]];
      for (let i = 0; i < dofsPerEntity[local]; i++) this.dofs[dof++] = firstDof < 0 ? -1 : firstDof + i;
    }
  }

  moveTo(element: number): void {
    this.findDofs(element);
    this.reference = this.referenceOf(element);
    this.map.moveTo(element);
  }

  /** The basis on the reference cell, oriented as an element is. */
  referenceOf(element: number): Record<Operator, Float64Array> {
    const { entities, shape } = this.patch;
    const first = element * this.element.dofsPerEntity.length;
    const cornerCount = SHAPES[shape].vertices.length;
    let orientation = 0;
    for (let a = first; a < first + cornerCount; a++) {
      for (let b = first; b < a; b++) orientation = 2 * orientation + Number(entities[a] < entities[b]);
    }
    const { byOrientation, tabulate } = this.tables;
    let reference = byOrientation.get(orientation);
    if (!reference) {
      reference = tabulate(Array.from(entities.subarray(first, first + cornerCount)));
      if (2 * byOrientation.size * this.physical.length < MOST_KEPT) byOrientation.set(orientation, reference);
    }
    return reference;
  }

  /** The basis or its derivative in space, laid out [point][xyz][function]. The next call overwrites it. */
  table(operator: Operator): Float64Array {
    const reference = this.reference[operator];
    const mapping = MAPPINGS[this.space.family][operator];
    if (mapping === 'identity') return reference;
    const { physical } = this;
    const M = this.map.frames[mapping];
    const n = this.dofs.length;
    for (let point = 0; point < this.map.pointCount; point++) {
      const row = 3 * n * point;
      for (let axis = 0; axis < 3; axis++) {
        const a = M[9 * point + axis];
        const b = M[9 * point + 3 + axis];
        const c = M[9 * point + 6 + axis];
        for (let f = row, out = row + axis * n; f < row + n; f++, out++) {
          physical[out] = a * reference[f] + b * reference[f + n] + c * reference[f + 2 * n];
        }
      }
    }
    return physical;
  }

  /** Writes the samples of fields with the given coefficients. */
  evaluate(operator: Operator, count: number, coefficients: MatrixView, samples: Float64Array, kernels: Kernels): void {
    const { dofs } = this;
    const local = this.localFor(count);
    for (let f = 0; f < dofs.length; f++) {
      const source = coefficients.offset + 2 * dofs[f] * coefficients.stride;
      for (let v = 0; v < 2 * count; v++) local[2 * count * f + v] = dofs[f] < 0 ? 0 : coefficients.data[source + v];
    }
    const [A, B] = [view(local, 0, 2 * count), view(this.table(operator), 0, dofs.length)];
    kernels.realGemm('NN', 2 * count, this.points.length, dofs.length, 1, A, B, 0, view(samples, 0, 2 * count));
  }

  /** Adds `factor` ∫ sample · function to each function's entry of `load`. */
  integrate(
    operator: Operator,
    factor: number,
    count: number,
    samples: Float64Array,
    load: MatrixView,
    kernels: Kernels,
  ): void {
    const { dofs, physical } = this;
    const table = this.table(operator);
    const rowLength = 3 * dofs.length;
    for (let point = 0, at = 0; point < this.map.pointCount; point++) {
      for (const end = at + rowLength; at < end; at++) physical[at] = this.map.weights[point] * table[at];
    }
    const local = this.localFor(count);
    const [A, B] = [view(samples, 0, 2 * count), view(physical, 0, dofs.length)];
    kernels.realGemm('NT', 2 * count, dofs.length, this.points.length, factor, A, B, 0, view(local, 0, 2 * count));
    for (let f = 0; f < dofs.length; f++) {
      const target = load.offset + 2 * dofs[f] * load.stride;
      for (let v = 0; dofs[f] >= 0 && v < 2 * count; v++) load.data[target + v] += local[2 * count * f + v];
    }
  }

  /** An array for the samples of `count` fields. */
  samplesFor(count: number): Float64Array {
    return new Float64Array(2 * count * this.points.length);
  }

  private localFor(count: number): Float64Array {
    if (this.local.length < 2 * count * this.dofs.length) this.local = new Float64Array(2 * count * this.dofs.length);
    return this.local;
  }
}
