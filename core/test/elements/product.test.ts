import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { entitiesOf, referenceElement } from '../../src/elements/element.ts';
import { seededRandom } from '../../src/numerics/random.ts';
import { SHAPES } from '../../src/numerics/shapes.ts';
import { dot, minus, plus, times } from '../../src/numerics/vector.ts';
import { largest } from '../support.ts';
import { columnsOf, rank } from './support.ts';

const DIMENSIONS = {
  wedge: (p) => (3 * p * (p + 1) * (p + 2)) / 2,
  hexahedron: (p) => 3 * p * (p + 1) ** 2,
};

const basis = (
  shape,
  family,
  order,
  operator,
  points,
  ranks = SHAPES[shape].vertices.map((_, i) => (5 * i + 3) % 8),
) => {
  const element = referenceElement(shape, family, order);
  return columnsOf(element.tabulator(Float64Array.from(points.flat()))(ranks)[operator], element.dofCount);
};

describe.each(Object.keys(DIMENSIONS).flatMap((shape) => [1, 2, 3].map((p) => [shape, p])))(
  '%s of order %i',
  (shape, p) => {
    const random = seededRandom(p);
    const points = Array.from({ length: 80 }, () => [random(), random(), random()]);

    test('has independent functions, and those without curl are just the gradients', () => {
      const [functions, gradients] = [
        basis(shape, 'Hcurl', p, 'value', points),
        basis(shape, 'H1', p, 'derivative', points),
      ];
      expect(functions).toHaveLength(DIMENSIONS[shape](p));
      expect(rank(functions)).toBe(functions.length);
      expect(rank([...functions, ...gradients])).toBe(functions.length);
      expect(rank(basis(shape, 'Hcurl', p, 'derivative', points))).toBe(functions.length - gradients.length + 1);
    });

    test("has the order below as each entity's leading functions, and each bubble's gradient among its entity's", () => {
      const byEntity = (family, order, operator) => {
        const columns = basis(shape, family, order, operator, points);
        return referenceElement(shape, family, order).dofsPerEntity.map((count) => columns.splice(0, count));
      };
      for (const family of ['H1', 'Hcurl']) {
        const higher = byEntity(family, p + 1, 'value');
        byEntity(family, p, 'value').forEach((own, entity) => expect(higher[entity].slice(0, own.length)).toEqual(own));
      }
      const gradients = byEntity('H1', p, 'derivative');
      byEntity('Hcurl', p, 'value').forEach((own, entity) => {
        if (own.length > 0) expect(rank([...own, ...gradients[entity]])).toBe(own.length);
      });
    });

    test('has the curls that differences give', () => {
      const [point, h] = [[0.21, 0.33, 0.42], 1e-5];
      const at = (axis, step) => basis(shape, 'Hcurl', p, 'value', [point.with(axis, point[axis] + step)]);
      const slopes = [0, 1, 2]
        .map((axis) => [at(axis, h), at(axis, -h)])
        .map(([ahead, behind]) => ahead.map((value, f) => minus(value, behind[f])));
      const errors = basis(shape, 'Hcurl', p, 'derivative', [point]).flatMap((curl, f) =>
        [0, 1, 2].map(
          (i) => curl[i] - (slopes[(i + 1) % 3][f][(i + 2) % 3] - slopes[(i + 2) % 3][f][(i + 1) % 3]) / (2 * h),
        ),
      );
      expect(largest(errors)).toBeLessThan(1e-7);
    });

    test('has the functions of each face as its trace there, under any numbering', () => {
      const { vertices, faces } = SHAPES[shape];
      const numberings = fc.shuffledSubarray([...vertices.keys()], { minLength: vertices.length });
      const namesOf = (one, label) =>
        entitiesOf(one).flatMap((corners, entity) =>
          Array.from(
            { length: referenceElement(one, 'Hcurl', p).dofsPerEntity[entity] },
            (_, i) => `${corners.map(label).sort()} ${i}`,
          ),
        );
      const property = fc.property(numberings, fc.constantFrom(...faces), (ranks, loop) => {
        const face = loop.length === 3 ? 'triangle' : 'quadrilateral';
        const tangents = [loop[1], loop.at(-1)].map((corner) => minus(vertices[corner], vertices[loop[0]]));
        const point = plus(vertices[loop[0]], plus(times(tangents[0], 0.2), times(tangents[1], 0.35)));
        const faceRanks = loop.map((corner) => ranks[corner]);
        const onFace = basis(face, 'Hcurl', p, 'value', [[0.2, 0.35, 0]], faceRanks);
        const [solidNames, faceNames] = [namesOf(shape, (c) => c), namesOf(face, (c) => loop[c])];
        const errors = basis(shape, 'Hcurl', p, 'value', [point], ranks).flatMap((value, f) =>
          tangents.map(
            (tangent, axis) => dot(value, tangent) - (onFace[faceNames.indexOf(solidNames[f])]?.[axis] ?? 0),
          ),
        );
        expect(largest(errors)).toBeLessThan(1e-13);
      });
      fc.assert(property, { seed: 4, numRuns: 25 });
    });
  },
);
