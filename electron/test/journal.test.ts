import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { JobLog } from '../host/app/job-log.ts';
import { saveTogether } from '../host/files.ts';
import { journalFingerprints, openJournal, removeStaleJournals } from '../host/journal/journals.ts';

const ID = 'a'.repeat(32);

function journals() {
  const root = fs.mkdtempSync(join(tmpdir(), 'edgewave journal é-'));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  const events = [];
  const open = (options = {}, id = ID) =>
    openJournal(root, id, { study: 's', isNeeded: false, emit: (event) => events.push(event), ...options });
  const files = (id = ID) => fs.readdirSync(join(root, id)).map((name) => join(root, id, name));
  return { root, events, open, files };
}

const piece = (value, seconds = 0) => ({ first: 0, count: 1, value, timings: { solve: seconds } });

test('whatever is done to a file, a piece comes back exactly or not at all, and then with a notice', () => {
  const { root, events, open, files } = journals();
  const value = fc.record({ amplitudes: fc.float64Array({ maxLength: 9 }), text: fc.string({ unit: 'binary' }) });
  const pieces = fc.uniqueArray(fc.tuple(fc.string({ unit: 'binary' }), value), {
    minLength: 1,
    maxLength: 4,
    selector: ([key]) => key,
  });
  const harm = fc.constantFrom('none', 'cut', 'flip', 'zero');
  const property = fc.property(pieces, harm, fc.nat(), fc.nat(7), (all, harm, place, bit) => {
    fs.rmSync(join(root, ID), { recursive: true, force: true });
    events.length = 0;
    const writer = open();
    for (const [key, value] of all) writer.keep(key, piece(value));
    writer.flush();
    const [file] = files();
    const [sound, bytes] = [fs.readFileSync(file), fs.readFileSync(file)];
    const at = place % bytes.length;
    if (harm === 'flip') bytes[at] ^= 1 << bit;
    if (harm === 'zero') bytes.fill(0, at, at + 64 < bytes.length ? at + 64 : undefined);
    fs.writeFileSync(file, harm === 'cut' ? bytes.subarray(0, at) : bytes);
    const isHarmed = !sound.equals(fs.readFileSync(file));

    const reader = open();
    const found = all.filter(([key, value]) =>
      reader.find(key).some((one) => (expect(one).toEqual(piece(value)), true)),
    );
    expect(found.length < all.length).toBe(isHarmed);
    expect(events).toMatchObject(isHarmed ? [{ kind: 'notice', message: expect.stringContaining('damaged') }] : []);
  });
  fc.assert(property, { seed: 5, numRuns: 80 });
});

test('a slow piece is on the disk at once, and thousands of quick ones share a few files', () => {
  const { root, open, files } = journals();
  const store = open();
  expect(fs.readdirSync(root)).toEqual([]);
  store.keep('slow', piece(1, 3));
  expect(open().find('slow')).toEqual([piece(1, 3)]);
  for (let point = 0; point < 3000; point++) store.keep(`${point} Hz`, piece(point));
  store.flush();
  expect(files().length).toBeLessThan(100);
  expect(open().keys()).toHaveLength(3001);
});

test('two runs write side by side, and one outlives the end of the other', async () => {
  const { root, events, open } = journals();
  const [one, other] = [open(), open()];
  one.keep('a', piece(1, 3));
  other.keep('a', piece(1, 3));
  other.keep('b', piece(2, 3));
  expect(['a', 'b'].map((key) => open().find(key).length)).toEqual([2, 1]);
  await saveTogether(root, [{ name: 'cut.csv', content: new Uint8Array(1) }], [one.folder]);
  expect(fs.readdirSync(root)).toEqual(['cut.csv']);
  expect(other.find('b')).toEqual([]);
  other.keep('c', piece(3, 3));
  expect([open().keys(), events]).toEqual([['c'], []]);
});

test('a large piece gives its space back, and a fresh start all of it', () => {
  const { open, files } = journals();
  const store = open();
  store.keep('point', piece(1));
  store.keep('state', piece(new Float64Array(new SharedArrayBuffer(1 << 19)).fill(2).subarray(8)));
  expect(open().find('state')[0].value).toHaveLength((1 << 16) - 8);
  store.forget('state');
  expect([files().length, open().keys()]).toEqual([1, ['point']]);
  expect([open({ isFresh: true }).keys(), open().keys()]).toEqual([[], []]);
});

test("another study's file and a half-written one are not taken", () => {
  const { root, events, open, files } = journals();
  const other = 'b'.repeat(32);
  open({}, other).keep('a', piece(1, 3));
  fs.cpSync(join(root, other), join(root, ID), { recursive: true });
  fs.writeFileSync(`${files()[0]}.tmp`, '{"form');
  expect([open().keys(), events.length]).toEqual([[], 1]);
});

test('a journal that cannot be written gets one warning, and fails a task', () => {
  const { root, events, open } = journals();
  fs.writeFileSync(join(root, ID), '');
  const store = open();
  for (const key of ['a', 'b']) store.keep(key, piece(1, 3));
  expect(events).toMatchObject([{ kind: 'warning', message: expect.stringMatching(/cannot write.*could not resume/) }]);
  expect(() => open({ isNeeded: true }).keep('a', piece(1, 3))).toThrow(/cannot write the journal/);
});

test('every change to the input but a name or a description gives another fingerprint', () => {
  const study = { name: '../a', frequency: 1e9 };
  const project = { format: 1, mesh: { file: 'a.unv', unit: 'm' }, regions: { a: 'x', b: 'y' }, studies: [study] };
  const of = (changes = {}, mesh = 'mesh', program = ['1']) =>
    journalFingerprints({ bytes: Buffer.from(JSON.stringify({ ...project, ...changes })) }, mesh, program).get('../a');
  expect(of()).toMatch(/^[0-9a-f]{32}$/);
  const harmless = { name: 'n', description: 'd', mesh: { file: 'b.unv', unit: 'm' }, studies: [{ name: 'b' }, study] };
  expect(of(harmless)).toBe(of());
  const changed = [
    of({}, 'other mesh'),
    of({}, 'mesh', ['2']),
    of({ mesh: { file: 'a.unv', unit: 'mm' } }),
    of({ regions: { b: 'y', a: 'x' } }),
    of({ materials: { x: { epsilon: 2 } } }),
    of({ aLaterSetting: true }),
    of({ studies: [{ ...study, frequency: 1e9 + 1e-6 }] }),
  ];
  expect(new Set([of(), ...changed]).size).toBe(changed.length + 1);
});

test('a journal that no study matches is kept by the work that it holds', () => {
  const { root, open } = journals();
  const DAY = 86_400;
  const cases = [
    { work: 3, idle: 600, stays: true },
    { work: 3, idle: 7200, stays: false },
    { work: 3600, idle: 3 * DAY, stays: true },
    { work: DAY, idle: 31 * DAY, stays: false },
    { work: 3, idle: 400 * DAY, stays: true, isCurrent: true },
  ].map((one, i) => ({ ...one, id: String(i).repeat(32) }));
  fs.mkdirSync(join(root, 'mine'));
  fs.utimesSync(join(root, 'mine'), 0, 0);
  for (const { id, work, idle } of cases) {
    open({}, id).keep('a', piece(1, work));
    fs.utimesSync(join(root, id), Date.now() / 1000 - idle, Date.now() / 1000 - idle);
  }
  removeStaleJournals(
    root,
    cases.flatMap(({ id, isCurrent }) => (isCurrent ? [id] : [])),
  );
  expect(fs.readdirSync(root).sort()).toEqual([...cases.flatMap(({ id, stays }) => (stays ? [id] : [])), 'mine']);
});

test('the time left of a resumed job follows the pace of this run alone', () => {
  let now = 0;
  const log = new JobLog({ id: 1, project: 'p' }, () => now);
  log.hear({ kind: 'estimate', study: 'a', estimate: { unknowns: 1, bytes: 1, seconds: 100 }, threads: 1 });
  log.hear({ kind: 'progress', study: 'a', stage: 'resuming', fraction: 0.6, skipped: 0.6 });
  expect(log.shown).toMatchObject({ fraction: 0.6, secondsLeft: expect.closeTo(40) });
  now = 10;
  log.hear({ kind: 'progress', study: 'a', stage: 'factor', fraction: 0.7, skipped: 0.6 });
  expect(log.shown.secondsLeft).toBeCloseTo(30);
});
