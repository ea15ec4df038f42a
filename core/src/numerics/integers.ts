/** 0, 1, ..., count − 1. */
export function sequence(count: number): Int32Array {
  const values = new Int32Array(count);
  for (let i = 0; i < count; i++) values[i] = i;
  return values;
}

export function invertPermutation(permutation: Int32Array): Int32Array {
  const inverse = new Int32Array(permutation.length);
  for (let i = 0; i < permutation.length; i++) inverse[permutation[i]] = i;
  return inverse;
}

/** Lists of integers: list i is `items[start[i] .. start[i + 1])`. */
export interface Lists {
  readonly start: Int32Array;
  readonly items: Int32Array;
}

export const listAt = ({ start, items }: Lists, index: number): Int32Array =>
  items.subarray(start[index], start[index + 1]);

/** Turns counts into running sums. */
export function accumulate(counts: Int32Array): void {
  for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
}

/** Sorts pairs into `count` lists, keeping their order. `each` is called twice, and must give the same pairs. */
export function collectLists(count: number, each: (add: (list: number, item: number) => void) => void): Lists {
  const start = new Int32Array(count + 1);
  each((list) => start[list + 1]++);
  accumulate(start);
  const items = new Int32Array(start[count]);
  const next = start.slice(0, count);
  each((list, item) => (items[next[list]++] = item));
  return { start, items };
}

function countKeys(keys: ArrayLike<number>, start: Int32Array): void {
  for (let i = 0; i < keys.length; i++) if (keys[i] >= 0) start[keys[i] + 1]++;
}

function placeByKey(keys: ArrayLike<number>, next: Int32Array, items: Int32Array): void {
  for (let i = 0; i < keys.length; i++) if (keys[i] >= 0) items[next[keys[i]]++] = i;
}

/** For each of `count` keys, the positions that hold it. Negative keys are left out. */
export function positionsByKey(count: number, keys: ArrayLike<number>): Lists {
  const start = new Int32Array(count + 1);
  countKeys(keys, start);
  accumulate(start);
  const items = new Int32Array(start[count]);
  placeByKey(keys, start.slice(), items);
  return { start, items };
}

/** `values` at each of the positions. */
export function gather(values: Int32Array, positions: Int32Array): Int32Array {
  const taken = new Int32Array(positions.length);
  for (let i = 0; i < positions.length; i++) taken[i] = values[positions[i]];
  return taken;
}

/** For each of `count` items, the lists that hold it. */
export function transposeLists(lists: Lists, count: number): Lists {
  const holders = new Int32Array(lists.start[lists.start.length - 1]);
  for (let list = 0, p = 0; p < holders.length; list++) while (p < lists.start[list + 1]) holders[p++] = list;
  const { start, items } = positionsByKey(count, lists.items.subarray(0, holders.length));
  return { start, items: gather(holders, items) };
}

/** The representative of an item's set, in a forest where a root is its own parent. Shortens the path as it goes. */
export function findRoot(parent: Int32Array, item: number): number {
  while (parent[item] !== item) item = parent[item] = parent[parent[item]];
  return item;
}

export function unite(parent: Int32Array, a: number, b: number): void {
  const [rootA, rootB] = [findRoot(parent, a), findRoot(parent, b)];
  parent[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
}

export function countBits(word: number): number {
  word -= (word >>> 1) & 0x55555555;
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
