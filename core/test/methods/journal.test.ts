import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Journal, ShareSolved } from '../../src/methods/journal.ts';
import { bestCover, spanOf } from '../../src/methods/shares.ts';
import { dipoles, drive, row } from '../results/antenna-samples.ts';
import { Killed, memoryStore } from './journal-support.ts';

const upTo = (max: number) => fc.integer({ min: 1, max });
const range = (count: number) => Array.from({ length: count }, (_, i) => i);

/** Each point's value is its number. */
async function sweep(journal: Journal, rows: number, columns: number, step: number, solved: number[] = []) {
  const keys = range(rows).map((row) => `row ${row}`);
  const pieces = await journal.sweep({}, { keys, columns, step }, async ({ row, first, count }) => {
    expect(count).toBeLessThanOrEqual(step);
    const points = range(count).map((i) => row * columns + first + i);
    solved.push(...points);
    return points;
  });
  return pieces.flatMap(({ value }) => value);
}

test('tasks share every point once, and none is idle while there are points enough', () => {
  const property = fc.property(upTo(9), upTo(9), upTo(90), (rows, columns, count) => {
    const points = range(count).map((index) =>
      range(rows).flatMap((row) => {
        const span = spanOf({ rows, columns }, row, { index, count });
        return range(span.count).map((i) => row * columns + span.first + i);
      }),
    );
    expect(points.flat().sort((a, b) => a - b)).toEqual(range(rows * columns));
    expect(points.filter(({ length }) => length > 0).length).toBe(Math.min(count, rows * columns));
  });
  fc.assert(property, { seed: 1 });
});

test('a long piece does not hide the short ones that cover more', () => {
  const [long, left, right] = [
    { first: 0, count: 6 },
    { first: 0, count: 4 },
    { first: 4, count: 4 },
  ];
  expect(bestCover([long, right, left], { first: 0, count: 8 })).toEqual([left, right]);
  expect(bestCover([long, right, left], { first: 2, count: 6 })).toEqual([right]);
});

test('a killed sweep solves only the rest, whatever its new block size, and says so', async () => {
  const property = fc.asyncProperty(upTo(5), upTo(9), upTo(9), upTo(9), upTo(12), async (rows, columns, a, b, kill) => {
    const [store, told, solved] = [Object.assign(memoryStore(), { killAfter: kill }), [], []];
    await sweep(new Journal({ store }), rows, columns, a).catch((error) => expect(error).toBeInstanceOf(Killed));
    const done = store.keys().flatMap((key) => store.find(key).flatMap(({ value }) => value)).length;
    store.killAfter = Infinity;
    const journal = new Journal({ store, onResume: (what) => told.push(what) });
    const total = rows * columns;
    expect(await sweep(journal, rows, columns, b, solved)).toEqual(range(total));
    expect(solved).toEqual(range(total).slice(done));
    expect(told).toEqual([done < total ? `${done} of ${total} points` : 'the whole study']);
    expect(journal.progressAt(0).skipped).toBeCloseTo(done / total, 12);
  });
  await fc.assert(property, { seed: 2, numRuns: 60 });
});

test('shares are collected without a solve, over whatever an earlier run left', async () => {
  const property = fc.asyncProperty(
    upTo(4),
    upTo(9),
    upTo(9),
    upTo(9),
    upTo(3),
    async (rows, columns, step, count, kill) => {
      const store = Object.assign(memoryStore(), { killAfter: kill });
      await sweep(new Journal({ store }), rows, columns, 4).catch(() => undefined);
      store.killAfter = Infinity;
      for (const index of range(count))
        await expect(sweep(new Journal({ store, share: { index, count } }), rows, columns, step)).rejects.toThrow(
          ShareSolved,
        );
      const solved = [];
      expect(await sweep(new Journal({ store, isCollecting: true }), rows, columns, 1, solved)).toEqual(
        range(rows * columns),
      );
      expect(solved).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 60 });
});

test('a collection names what is missing', async () => {
  const store = memoryStore();
  await sweep(new Journal({ store, share: { index: 0, count: 2 } }), 4, 3, 3).catch(() => undefined);
  await expect(sweep(new Journal({ store, isCollecting: true }), 4, 3, 3)).rejects.toThrow(
    '6 of 12 points (row 1, row 3) are not solved',
  );
});

test('the times of the pieces that are found are added to those of this run', async () => {
  const store = memoryStore();
  const run = async (keys: string[], timings = {}) => {
    await new Journal({ store }).sweep(timings, { keys }, async () => (timings.solve = (timings.solve ?? 0) + 2));
    return timings;
  };
  expect([await run(['a', 'b']), await run(['a', 'b', 'c'])]).toEqual([{ solve: 4 }, { solve: 6 }]);
});

describe('a driven study', () => {
  const study = (sweep: string) => ({
    sweep,
    frequency: { from: 0.9e9, to: 1.1e9, count: sweep === 'direct' ? 5 : 15 },
    patternFrequency: 1e9,
    theta: [0, 40],
    phi: 0,
    fields: true,
  });
  async function run(sweep: string, options = {}) {
    const [plain, solved] = [dipoles(row(2)), []];
    const radiator = {
      ...plain,
      solve: (hertz) => (solved.push(hertz), plain.solve(hertz)),
      fields: async (hertz, { values }) => [{ hertz, values: [...values] }],
    };
    const result = await drive(radiator, study(sweep), { journal: new Journal(options) });
    return { result: { ...result, timings: undefined, progress: undefined }, solved };
  }

  test.each(['direct', 'auto'])('resumes a %s sweep that was killed anywhere, and repeats no solve', async (sweep) => {
    const whole = memoryStore();
    const unbroken = await run(sweep, { store: whole });
    expect(unbroken.result).toEqual((await run(sweep)).result);
    for (let killAfter = 1; killAfter < whole.kept.length; killAfter += sweep === 'direct' ? 1 : 3) {
      const store = Object.assign(memoryStore(), { killAfter });
      await expect(run(sweep, { store })).rejects.toThrow(Killed);
      const stored = store.keys().filter((key) => /^(sample at )?\d/.test(key)).length;
      store.killAfter = Infinity;
      expect(await run(sweep, { store })).toEqual({ result: unbroken.result, solved: unbroken.solved.slice(stored) });
    }
  });

  test('is collected from shares, with the fields of the best match of all', async () => {
    const store = memoryStore();
    for (const index of [2, 0, 1])
      await expect(run('direct', { store, share: { index, count: 3 } })).rejects.toThrow(ShareSolved);
    const { result } = await run('direct');
    expect(result.fields).toHaveLength(1);
    expect(await run('direct', { store, isCollecting: true })).toEqual({ result, solved: [] });
  });

  test('solves its best match again if the state for its fields is lost', async () => {
    const store = memoryStore();
    const { result } = await run('direct', { store });
    const states = store.keys().filter((key) => /^(state|fields)/.test(key));
    expect(states).toHaveLength(2);
    states.forEach(store.forget);
    expect(await run('direct', { store })).toEqual({ result, solved: [result.fields[0].hertz] });
  });
});
