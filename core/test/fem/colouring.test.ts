import fc from 'fast-check';
import { expect, test } from 'vitest';
import { colourElements, groupColours } from '../../src/fem/colouring.ts';
import { collectLists, listAt, sequence } from '../../src/numerics/integers.ts';

const listsOf = (lists) =>
  collectLists(lists.length, (add) => lists.forEach((items, list) => items.forEach((item) => add(list, item))));
const coloursOf = (colours) => Array.from(colours.start.subarray(1), (_, colour) => [...listAt(colours, colour)]);

test('every element has one colour, and shares no unknown within it', () => {
  const elements = fc.array(fc.uniqueArray(fc.nat(45), { maxLength: 6 }), { minLength: 1, maxLength: 80, size: 'max' });
  fc.assert(
    fc.property(elements, (lists) => {
      const colours = colourElements(listsOf(lists), 40);
      expect(colours.items.toSorted()).toEqual(sequence(lists.length));
      for (const members of coloursOf(colours)) {
        const unknowns = members.flatMap((element) => lists[element].filter((unknown) => unknown < 40));
        expect(new Set(unknowns).size).toBe(unknowns.length);
      }
    }),
    { seed: 1, numRuns: 50 },
  );
});

test('colours are evened out, and dummies bar none', () => {
  // Three elements meet; a greedy pass alone would give all the others the first colour.
  const lists = Array.from({ length: 30 }, (_, element) => [element < 3 ? 0 : element, 30]);
  expect(coloursOf(colourElements(listsOf(lists), 30)).map(({ length }) => length)).toEqual([10, 10, 10]);
});

test('groups stay within a colour and their limit, and give every thread work', () => {
  const colours = { start: Int32Array.of(0, 600, 610, 611), items: sequence(611) };
  expect(groupColours(colours, 256, 2)).toEqual({
    groupStart: [0, 150, 300, 450, 600, 605, 610, 611],
    earlier: [0, 0, 0, 0, 4, 4, 6],
  });
});
