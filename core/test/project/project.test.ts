import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/errors.ts';
import { readProjectText } from '../../src/pipeline/studies.ts';
import { projectOf } from '../support.ts';

const STUDY = { name: 's', type: 'monostatic', method: 'fem', frequency: 1e9, theta: 0, phi: 0 };
const withStudy = (changes) => ({ studies: [{ ...STUDY, ...changes }] });
const withEpsilon = (epsilon) => ({ ...withStudy({}), materials: { m: { epsilon } } });
const withSurface = (wall) => ({ ...withStudy({}), surfaces: { 'outer wall': wall } });
const studyOf = (changes) => projectOf(withStudy(changes)).studies[0];

test('reads every form of sweep', () => {
  expect(studyOf({ theta: [3, 1] }).theta).toEqual([3, 1]);
  expect(studyOf({ theta: { from: 0, to: 0.3, step: 0.1 } }).theta).toHaveLength(4);
  expect(studyOf({ theta: { from: 0, to: 10, step: 4 } }).theta).toEqual([0, 4, 8]);
  expect(studyOf({ theta: { from: 90, to: 0, step: -45 } }).theta).toEqual([90, 45, 0]);
  expect(studyOf({ theta: { from: 0, to: 90, count: 3 } }).theta).toEqual([0, 45, 90]);
  expect(studyOf({ frequency: { from: '1 GHz', to: '2GHz', step: '500 MHz' } }).frequency).toEqual([1e9, 1.5e9, 2e9]);
  expect(studyOf({ frequency: ['1.1 ghz', ' 3e2 kHz', '50 Hz', '1e9', 7] }).frequency).toEqual([
    1.1e9, 3e5, 50, 1e9, 7,
  ]);
});

test('a sweep by step ends on its last value whenever the step divides the range', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: -9000, max: 9000 }),
      fc.integer({ min: 1, max: 99 }),
      fc.nat(500),
      (start, step, steps) => {
        const { theta } = studyOf({ theta: { from: start / 100, to: (start + step * steps) / 100, step: step / 100 } });
        expect(theta).toHaveLength(steps + 1);
        expect(theta.at(-1)).toBeCloseTo((start + step * steps) / 100, 9);
      },
    ),
    { seed: 1 },
  );
});

test('reads scalars, diagonals and full tensors', () => {
  const epsilonOf = (value) => projectOf(withEpsilon(value)).materials.m.epsilon;
  expect(epsilonOf([4, -1])).toEqual(
    epsilonOf([
      [4, -1],
      [4, -1],
      [4, -1],
    ]),
  );
  expect(epsilonOf([1, 2, [3, -1]])).toEqual(
    epsilonOf([
      [1, 0, 0],
      [0, 2, 0],
      [0, 0, [3, -1]],
    ]),
  );
  expect(
    epsilonOf([
      [2, 1, 0],
      [1, 2, 0],
      [0, 0, 2],
    ])[3],
  ).toEqual([1, 0]);
  expect(projectOf(withEpsilon(2)).materials.m.mu).toEqual(epsilonOf(1));
});

test.each([
  [
    { ...withStudy({}), surfaces: undefined, surface: {} },
    /line \d+, surface: unknown key "surface"\. Did you mean "surfaces"\?/,
  ],
  [
    withStudy({ frequency: undefined, frequncy: 1e9 }),
    /studies\[0\].frequncy: unknown key .* Did you mean "frequency"\?/,
  ],
  [withStudy({ theta: { from: 0, to: 1, stpe: 1 } }), /theta.stpe: unknown key .* Did you mean "step"\?/],
  [withStudy({ frequency: undefined }), /frequency: this setting is missing/],
  [withStudy({ frequency: 0 }), /frequency: a frequency must be above zero/],
  [withStudy({ frequency: [1, '-3 GHz'] }), /frequency\[1\]: a frequency must be above zero/],
  [withStudy({ frequency: { from: 0, to: 1e9, count: 3 } }), /frequency.from: a frequency must be above zero/],
  [withStudy({ frequency: '2,4 GHz' }), /"2,4 GHz" is not a frequency/],
  [withStudy({ frequency: '3 mHz' }), /not a frequency/],
  [withStudy({ theta: { from: 0, to: 90, step: 0 } }), /never gets from 0 to 90/],
  [withStudy({ theta: { from: 90, to: 0, step: 1 } }), /step below zero/],
  [withStudy({ theta: { from: 0, to: 90, step: 1e-12 } }), /9e\+13 points.*limit is 100,000/],
  [withStudy({ theta: { from: 0, to: 90, count: 1e9 } }), /limit is 100,000/],
  [withStudy({ theta: { from: 0, to: 90 } }), /either "step" or "count"/],
  [
    withStudy({ theta: { from: 0, to: 90, count: 9000 }, phi: { from: 0, to: 90, count: 9000 } }),
    /81,000,000 points together/,
  ],
  [withStudy({ theta: [] }), /theta: \[\] is not allowed here. Its length must be at least 1/],
  [{ antenna: { cavity: { type: 'rings' } } }, /cavity.type: .* Did you mean "ring"\?/],
  [withStudy({ theta: 1e6 }), /at most 720/],
  [withStudy({ fields: { frequency: '30 GHz' } }), /wanted at 30 GHz, which the study does not solve/],
  [withStudy({ order: 5 }), /order: 5 is not allowed here. It must be at most 4/],
  [withStudy({ order: 1.5 }), /a whole number/],
  [withStudy({ type: 'monostatik' }), /type: .* Did you mean "monostatic"\?/],
  [withStudy({ type: 'bistatic' }), /incidence: this setting is missing/],
  [withStudy({ method: 'fme' }), /Did you mean "fem"\?/],
  [{ studies: [STUDY, STUDY] }, /two studies are named "s"/],
  [{ studies: [] }, /at least 1/],
  [{ ...withStudy({}), format: 2 }, /format 2.*newer version/],
  [{ ...withStudy({}), mesh: { file: 'a', unit: 'mms' } }, /mesh.unit: unknown unit "mms". Did you mean "mm"\?/],
  [{ ...withStudy({}), mesh: { file: 'a', unit: 0 } }, /mesh.unit: 0 is not allowed/],
  [withSurface({ type: 'PEC' }), /surfaces\["outer wall"\].type: .* Did you mean "pec"\?/],
  [withSurface({ type: 'abc', order: 3 }), /Write 1 or 2/],
  [withSurface({ type: 'impedance' }), /ohms: this setting is missing/],
  [withEpsilon('4-1j'), /epsilon: "4-1j" is not allowed here. Write a number, \[re, im\]/],
  [withEpsilon(0), /zero, singular/],
  [
    withEpsilon([
      [2, [0, 1], 0],
      [[0, -1], 2, 0],
      [0, 0, 2],
    ]),
    /not symmetric/,
  ],
])('refuses with place and remedy: %#', (settings, message) => {
  expect(() => projectOf(settings)).toThrow(message);
});

test.each([
  ['', /empty/],
  ['{\n"format": 1\n"name": "a"}', /line 3: this is not valid JSON: comma expected/],
  ['{"format": 1,\n"format": 1}', /line 2: the key "format" is given twice/],
  ['[]', /Write settings in/],
  ['['.repeat(100_000), /nested too deeply/],
])('refuses broken text: %#', (text, message) => {
  expect(() => readProjectText(text)).toThrow(message);
});

test('allows comments and trailing commas', () => {
  expect(
    readProjectText(`{"format": 1, // one\n"mesh": {"file": "a",}, "studies": [${JSON.stringify(STUDY)},]}`).mesh.file,
  ).toBe('a');
});

test('any value in any place gives a project or an input error with a remedy', () => {
  const whole = {
    format: 1,
    mesh: { file: 'a', unit: 'm' },
    ...withEpsilon([1, 2]),
    ...withSurface({ type: 'resistive', ohms: 5 }),
    ...withStudy({ theta: { from: 0, to: 1, count: 2 }, fields: { phi: 0 } }),
  };
  const pathsOf = (value) =>
    typeof value === 'object'
      ? Object.keys(value).flatMap((key) => [[key], ...pathsOf(value[key]).map((path) => [key, ...path])])
      : [];
  fc.assert(
    fc.property(fc.constantFrom(...pathsOf(whole)), fc.option(fc.jsonValue(), { nil: undefined }), (path, value) => {
      const changed = structuredClone(whole);
      path.slice(0, -1).reduce((inner, key) => inner[key], changed)[path.at(-1)] = value;
      try {
        expect(readProjectText(JSON.stringify(changed)).studies.length).toBeGreaterThan(0);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.fault.remedy).toMatch(/[.?]$/);
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
});
