import { describe, expect, test } from 'vitest';
import { readStudy, requireOutline, studyForm } from '../../src/pipeline/outline.ts';
import { conditionSettings } from '../../src/project/conditions.ts';
import { modelFingerprints, studyFingerprint } from '../../src/project/digest.ts';
import { formOf, optionsOf, startingValue, variantOf } from '../../src/project/form.ts';
import { materialSettings } from '../../src/project/materials.ts';
import { portSettings } from '../../src/project/ports.ts';

const fieldOf = (form, name) => form.fields.find(({ key }) => key === name).form;

const properties = ['epsilon', 'mu'].map((key) => [
  key,
  fieldOf(formOf(materialSettings), key),
  (value) => materialSettings.parse({ [key]: value }),
]);

describe.each([
  ['study', studyForm(), (value) => readStudy({ ...value, name: 'a' }).name],
  ['condition', formOf(conditionSettings), (value) => conditionSettings.parse(value)],
  ['port', formOf(portSettings), (value) => portSettings.parse({ ...value, name: 'a' })],
  ...properties,
])('the form of a %s', (_, form, read) => {
  const options = optionsOf(form);

  test('gives valid settings on going from any variant to any other', () => {
    for (const from of options) {
      for (const to of options) {
        const value = startingValue(to, startingValue(from)) ?? form.fallback;
        expect(variantOf(options, value)).toBe(to);
        expect(() => read(value), JSON.stringify(value)).not.toThrow();
      }
    }
  });

  test('has a title for every variant and field', () => {
    const untitled = (one) =>
      (one.fields ?? []).flatMap(({ key, form }) =>
        key === 'name' || form.title ? untitled(form.item ?? form.details ?? form) : [key],
      );
    expect(options.filter(({ title }) => !title)).toEqual([]);
    expect(options.flatMap(untitled)).toEqual([]);
  });
});

test('a study keeps its sweeps when its type changes, and drops what the new type lacks', () => {
  const [monostatic, bistatic] = optionsOf(studyForm());
  const sweeps = { frequency: [1, 2], theta: 5, phi: 6 };
  const before = {
    name: 'a',
    type: 'monostatic',
    method: 'fem',
    ...sweeps,
    order: 3,
    solver: 'direct',
    precision: 'double',
  };
  expect(startingValue(bistatic, before)).toEqual({ ...before, type: 'bistatic', incidence: { theta: 0, phi: 0 } });
  expect(startingValue(monostatic, startingValue(bistatic, before))).toEqual(before);
});

test('a project opens with wrong settings, but not with the wrong shape or a newer format', () => {
  const opening = (keys) => () => requireOutline(JSON.stringify({ format: 1, mesh: { file: 'a.unv' }, ...keys }));
  expect(opening({ colour: 1, studies: [{ name: 'a', order: 9 }] })).not.toThrow();
  expect(opening({ studies: {} })).toThrow(/line 1, studies/);
  expect(opening({ studies: [{ name: 'a' }, { name: 'a' }] })).toThrow();
  expect(opening({ format: 2 })).toThrow(/newer version/);
});

test('fingerprints change with what a result depends on, and with nothing else', () => {
  const model = {
    mesh: { unit: 'm' },
    materials: { a: { epsilon: 2, mu: 3 } },
    regions: { body: 'a' },
    surfaces: { '*': { type: 'abc' } },
  };
  const changedBy = (changes, sha256 = 'x') => {
    const [before, after] = [modelFingerprints(model, 'x'), modelFingerprints({ ...model, ...changes }, sha256)];
    return Object.keys(before).filter((part) => before[part] !== after[part]);
  };
  expect(changedBy({ materials: { b: { mu: 3, epsilon: 2 }, unused: {} }, regions: { body: 'b' } })).toEqual([]);
  expect(changedBy({}, 'y')).toEqual(['mesh']);
  expect(changedBy({ mesh: { unit: 'mm' } })).toEqual(['mesh']);
  expect(changedBy({ mesh: { unit: 'm', edits: [{ type: 'refine' }] } })).toEqual(['mesh']);
  expect(changedBy({ materials: { a: { epsilon: 2.001, mu: 3 } } })).toEqual(['materials']);
  expect(changedBy({ surfaces: { '*': { type: 'abc', order: 1 } } })).toEqual(['boundaries']);
  expect(studyFingerprint({ name: 'a', order: 2 })).toBe(studyFingerprint({ order: 2, name: 'b' }));
  expect(studyFingerprint({ order: 2 })).not.toBe(studyFingerprint({ order: 3 }));
});
