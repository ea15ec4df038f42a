import { listAt, positionsByKey, type Lists } from '../numerics/integers.ts';

/**
 * Sorts elements into colours, within which no two share an unknown. `unknowns` lists those of each element, and any
 * from `size` on are dummies that do not count. A greedy pass finds the number of colours; a second moves elements from
 * the colours above the mean to the smallest that can take them.
 */
export function colourElements(unknowns: Lists, size: number): Lists {
  const count = unknowns.start.length - 1;
  const placesOf = positionsByKey(
    size,
    unknowns.items.map((unknown) => (unknown < size ? unknown : -1)),
  );
  const elementAt = new Int32Array(unknowns.items.length);
  for (let element = 0; element < count; element++)
    elementAt.fill(element, unknowns.start[element], unknowns.start[element + 1]);

  const colourOf = new Int32Array(count).fill(-1);
  const members: number[] = [];
  const barred = new Set<number>();
  const barNeighbours = (element: number): void => {
    barred.clear();
    for (const unknown of listAt(unknowns, element)) {
      if (unknown >= size) continue;
      for (let p = placesOf.start[unknown]; p < placesOf.start[unknown + 1]; p++)
        barred.add(colourOf[elementAt[placesOf.items[p]]]);
    }
  };

  for (let element = 0; element < count; element++) {
    barNeighbours(element);
    let colour = 0;
    while (barred.has(colour)) colour++;
    colourOf[element] = colour;
    members[colour] = (members[colour] ?? 0) + 1;
  }

  const even = Math.ceil(count / members.length);
  for (let element = 0; element < count; element++) {
    let colour = colourOf[element];
    if (members[colour] <= even) continue;
    barNeighbours(element);
    members[colour]--;
    for (let other = 0; other < members.length; other++)
      if (!barred.has(other) && members[other] < members[colour]) colour = other;
    colourOf[element] = colour;
    members[colour]++;
  }
  return positionsByKey(members.length, colourOf);
}

/** Cuts each colour into even groups of at most `longest` elements, a multiple of `threadCount` in number. */
export function groupColours(
  { start }: Lists,
  longest: number,
  threadCount: number,
): { groupStart: number[]; earlier: number[] } {
  const groupStart = [0];
  /** For each group, how many groups the colours before its own have. */
  const earlier: number[] = [];
  for (let colour = 0; colour + 1 < start.length; colour++) {
    const count = start[colour + 1] - start[colour];
    const groups = Math.min(count, threadCount * Math.ceil(count / longest / threadCount));
    const before = earlier.length;
    for (let group = 1; group <= groups; group++) {
      groupStart.push(start[colour] + Math.floor((count * group) / groups));
      earlier.push(before);
    }
  }
  return { groupStart, earlier };
}
