// Every kind of study, killed after each piece and shared among tasks, against an unbroken run.
import { afterAll, expect, test } from 'vitest';
import { writeUnv } from '../../src/formats/unv/write.ts';
import { isNear, meshBlock, mirrored } from '../../src/methods/fem/cases/blocks.ts';
import { prepareProject } from '../../src/pipeline/solve.ts';
import { ball, lendEngine } from '../support.ts';
import { Killed, memoryStore } from './journal-support.ts';
import { meshOf, PEC, sheet, steps } from './surface-samples.ts';

const BALL = writeUnv(ball({ curved: false, divisions: 1 }), null);
const STRIP = writeUnv(meshOf(sheet('strip', steps(-0.25, 0.25, 6), [-0.01, 0.01], [0])), null);
const QUARTER = writeUnv(
  meshBlock({
    lines: [[0, 0.1, 0.4], [0, 0.15, 0.4], mirrored([0.1, 0.4])],
    solidAt: (point) => (point.every((x) => Math.abs(x) < 0.1) ? 'body' : 'air'),
    faceAt: (point) => (point.some((x) => isNear(Math.abs(x), 0.4)) ? 'outer' : undefined),
  }),
  null,
);
const CUT = {
  materials: { body: { epsilon: { model: 'conductivity', value: 3, sigma: 0.01 } } },
  regions: { body: 'body' },
  surfaces: { outer: { type: 'abc' }, '*': { type: 'symmetry' } },
};
const inBall = (type: string) => ({
  surfaces: { target: PEC, outer: { type } },
  ports: [{ name: 'feed', type: 'probe', from: [0.02, 0.03, 0.26], to: [0.02, 0.03, 0.32] }],
});
const CAVITY = {
  mesh: { unit: 'm' },
  materials: { board: { epsilon: [2, -0.1] } },
  antenna: {
    cavity: { width: 0.4, length: 0.3 },
    layers: [{ thickness: 0.05, material: 'board' }],
    patches: [{ shape: 'rectangle', width: 0.3, length: 0.2 }],
    feeds: [{ type: 'probe', u: 0.05, v: 0 }],
    mesh: { fineness: 0.3 },
  },
};
const GAP = { surfaces: { strip: PEC }, ports: [{ name: 'feed', type: 'gap', from: [0, -0.01, 0], to: [0, 0.01, 0] }] };
const MOM = { method: 'mom', near: { type: 'line', from: [0, 0, 0.2], to: [0, 0, 1], count: 3 } };

const MODELS = {
  'an absorbing boundary': [BALL, inBall('abc'), {}],
  'an iteration': [BALL, inBall('abc'), { solver: 'bicg' }],
  'factors on disk': [BALL, inBall('abc'), { solver: 'disk', precision: 'single' }],
  'a cavity on disk': [undefined, CAVITY, { solver: 'disk' }],
  multigrid: [BALL, inBall('abc'), { solver: 'multigrid', order: 2 }],
  'a basis of waves': [BALL, inBall('abc'), { theta: { from: 0, to: 180, step: 2 } }],
  'symmetry planes': [QUARTER, CUT, { theta: { from: 0, to: 180, step: 5 }, phi: 30, precision: 'single' }],
  'an exact boundary': [BALL, inBall('integral'), {}],
  'a cavity': [undefined, CAVITY, { solver: 'direct' }],
  'a frontal sweep': [undefined, CAVITY, { solver: 'frontal', matrix: { sparsity: true, condition: true } }],
  'an iteration on an aperture': [undefined, CAVITY, { solver: 'bicg' }],
  'nested GCR': [undefined, CAVITY, { solver: 'gcr' }],
  'the moment method': [STRIP, GAP, MOM],
};
const STUDIES = {
  monostatic: { type: 'monostatic', frequency: [3e8, 2.8e8, 3e8] },
  bistatic: { type: 'bistatic', frequency: [2.8e8, 3e8], incidence: { theta: 20, phi: 0 } },
  driven: { type: 'driven', frequency: [2.8e8, 2.9e8, 3e8] },
  'fast driven': {
    type: 'driven',
    frequency: { from: 2.9e8, to: 3e8, count: 7 },
    patternFrequency: 3e8,
    tolerance: 0.01,
  },
};

let release, ended;
const engine = await new Promise((resolve, reject) => {
  ended = lendEngine({ threads: 1 }, (engine) => (resolve(engine), new Promise((end) => (release = end)))).catch(
    reject,
  );
});
afterAll(() => (release(), ended));

const quietly = () => undefined;
const comparable = ({ run, ...rest }) => ({
  ...rest,
  timings: undefined,
  resumed: undefined,
  run: run.filter(({ label }) => label !== 'Time' && label !== 'Resumed'),
});

test.each([
  ['monostatic', 'an absorbing boundary'],
  ['fast driven', 'an absorbing boundary'],
  ['monostatic', 'a basis of waves'],
  ['monostatic', 'symmetry planes'],
  ['fast driven', 'an iteration'],
  ['monostatic', 'factors on disk'],
  ['driven', 'a cavity on disk'],
  ['fast driven', 'multigrid'],
  ['bistatic', 'an exact boundary'],
  ['driven', 'an exact boundary'],
  ['monostatic', 'a cavity'],
  ['fast driven', 'a cavity'],
  ['fast driven', 'a frontal sweep'],
  ['driven', 'an iteration on an aperture'],
  ['fast driven', 'nested GCR'],
  ...Object.keys(STUDIES).map((kind) => [kind, 'the moment method']),
])('a %s study with %s', async (kind, model) => {
  const [mesh, settings, own] = MODELS[model];
  const studies = [{ name: 's', order: 1, theta: [10, 40], phi: 0, fields: true, ...STUDIES[kind], ...own }];
  const text = JSON.stringify({ format: 1, mesh: { file: 'm.unv', unit: 'm' }, ...settings, studies });
  const project = prepareProject(
    { name: 'p', bytes: Buffer.from(text) },
    (name) => ({ name, bytes: mesh }),
    undefined,
    engine,
  );
  const [study] = project.studies;
  const whole = memoryStore();
  const unbroken = comparable(await study.run(quietly, whole));
  expect(unbroken.fields).not.toEqual([]);

  // Each run keeps the note of its machine and one piece, so every piece is the first of some run.
  const store = memoryStore();
  let result;
  for (let runs = 0; !result; runs++) {
    expect(runs).toBeLessThan(whole.kept.length);
    // A state for the fields comes before its point.
    store.killAfter = kind === 'driven' ? 3 : 2;
    result = await study.run(quietly, store).catch((error) => void expect(error).toBeInstanceOf(Killed));
  }
  expect(result.resumed).toBeDefined();
  expect(comparable(result)).toEqual(unbroken);

  const shared = memoryStore();
  const count = Math.min(2, project.news[0].spread.rows);
  for (let index = 0; index < count; index++) await study.runShare(quietly, shared, { index, count });
  shared.killAfter = 0;
  expect(comparable(await study.collect(quietly, shared))).toEqual(unbroken);
});
