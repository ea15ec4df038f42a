import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readCurve } from '../../core/bench/suite.ts';
import { meanDifferenceDb } from '../../core/src/verification/measures.ts';
import { edgewave, readColumns, scratchFolder } from './support.ts';

const out = scratchFolder();
const { EDGEWAVE_CASES: cases, EDGEWAVE_DATA: data } = process.env;

test('the almond is within 0.3 dB of the Austin suite', ({ skip }) => {
  if (!cases || !data) {
    console.warn('Skipped the almond: EDGEWAVE_CASES and EDGEWAVE_DATA are not both set.');
    skip();
  }
  const { stderr, status } = edgewave(['solve', join(cases, 'almond.edgewave.json'), '--out', out]);
  expect(status, stderr).toBe(0);
  expect(stderr).not.toMatch(/Warning/);
  const computed = readColumns(join(out, 'monostatic.csv'));
  const curves = JSON.parse(readFileSync(join(data, 'rcs/cases.json'), 'utf8'))['almond-pec-3500MHz'].computed;
  for (const [column, file] of [
    ['sigma_tt_dbsm', curves.VV],
    ['sigma_pp_dbsm', curves.HH],
  ]) {
    const reference = readCurve(join(data, 'rcs', file), computed.phi_deg);
    expect(meanDifferenceDb(computed[column], reference)).toBeLessThan(0.3);
  }
});
