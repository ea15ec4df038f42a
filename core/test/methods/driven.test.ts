import { describe, expect, test } from 'vitest';
import { writeCsv } from '../../src/formats/csv.ts';
import { readRun, writeRun } from '../../src/formats/run-file.ts';
import { inducedStates, terminalEcho } from '../../src/methods/driven/loading.ts';
import { abs, add, divide, multiply, polar, scale, subtract } from '../../src/numerics/complex.ts';
import { SPEED_OF_LIGHT } from '../../src/numerics/constants.ts';
import { entryOf } from '../../src/numerics/dense.ts';
import { directionAt } from '../../src/numerics/direction.ts';
import { examine } from '../../src/project/validation.ts';
import { antennaDatasets } from '../../src/results/antenna/datasets.ts';
import { antennaFacts, antennaFigures } from '../../src/results/antenna/summary.ts';
import { readingsOf } from '../../src/results/quantities.ts';
import { countNonFinite } from '../../src/results/statistics.ts';
import { antennaStudy, dipoles, drive, drivenSettings, row } from '../results/antenna-samples.ts';

const WAVELENGTH = SPEED_OF_LIGHT / 1e9;
const dB = (power) => 10 * Math.log10(power);

/** The first value of each column of a dataset, or that at another point. */
const valuesOf = ({ datasets }, name, point = 0) =>
  Object.fromEntries(
    datasets
      .find((one) => one.name === name)
      .variables.flatMap(readingsOf)
      .map(({ column, at }) => [column, at(point)]),
  );
const near = (values, digits = 6) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, expect.closeTo(value, digits)]));
const impedancesOf = async (radiator, hertz = 1e9) => radiator.voltages(await radiator.solve(hertz));

describe('one short dipole', () => {
  test('has a directivity of 3/2, less its loss and its mismatch', async () => {
    const result = await drive(dipoles([{ lossOhms: 25 }]), { theta: { from: -180, to: 180, step: 3 }, phi: 0 });
    expect(valuesOf(result, '')).toMatchObject(
      near({
        resistance_ohm: 75,
        reactance_ohm: 0,
        s11_db: dB(0.04),
        vswr: 1.5,
        radiation_efficiency_percent: 200 / 3,
        total_efficiency_percent: 64,
      }),
    );
    const [beam] = antennaFigures(result.antenna).beams;
    expect(beam).toMatchObject(
      near({ theta_deg: 0, directivity_dbi: dB(1.5), gain_dbi: 0, realised_gain_dbi: dB(0.96) }),
    );
    expect(beam.cuts).toEqual([near({ phi_deg: 0, beamwidth_deg: 90, side_lobe_db: 0, front_to_back_db: 0 })]);
    expect(result.checks[0].value).toMatch(/66.7 % radiated, 33.3 % lost in materials, 0.0 % in loads/);
    expect(result.warnings).toEqual([]);
  });

  test('has the bandwidth of its RLC circuit, unless the sweep cuts it off', async () => {
    // Of high Q, so that the radiation resistance hardly changes. |Γ|² = 0.1 where X = 2R/3.
    const radiator = dipoles([{ reactance: 5e4 }]);
    const swept = async (from) => (await drive(radiator, { frequency: { from, to: 1.001e9, count: 100 } })).antenna;
    const [{ bands, resonances_hz }] = antennaFigures(await swept(0.999e9)).ports;
    expect(bands).toMatchObject([{ cut_off: false }]);
    expect((bands[0].to_hz - bands[0].from_hz) / ((1e9 * 100) / 3 / 5e4)).toBeCloseTo(1, 2);
    expect(resonances_hz).toEqual([expect.closeTo(1e9, -3)]);
    expect(antennaFacts(await swept(0.9999e9))[1].value).toMatch(/^999.9 MHz to .*at least .* cuts it off/);
  });

  test('warns where it accepts too little to have an efficiency', async () => {
    const { warnings } = await drive(dipoles([{}]), { frequency: [1e5, 2e5, 1e8, 1e9] });
    expect(warnings).toEqual([{ message: expect.stringMatching(/^At 100 kHz to 200 kHz .* lost in rounding/) }]);
  });

  test('has no lobe and no back in a cone within its beam', async () => {
    const phi = { from: 0, to: 355, step: 5 };
    const { antenna } = await drive(dipoles([{}]), { theta: 20, phi });
    expect(antennaFigures(antenna).beams[0].cuts).toEqual([]);
  });

  test('is not said to resonate between frequencies that lie far apart', async () => {
    const { antenna } = await drive(dipoles([{}]), { frequency: [0.8e9, 1.01e9, 1.3e9] });
    expect(antennaFigures(antenna).ports[0]).toMatchObject({
      resonances_hz: [],
      bands: [{ from_hz: 1.01e9, to_hz: 1.01e9, cut_off: true }],
    });
  });

  test("has the co- and cross-polar parts of Ludwig's third definition, about its own line", async () => {
    const [c, s] = [Math.cos(Math.PI / 6), 0.5];
    const result = await drive(dipoles([{ along: [c, s, 0] }]), { theta: [60, 0, 180], phi: 75 });
    expect(antennaFigures(result.antenna).copolar).toEqual({ type: 'linear', angle: 30 });
    // At 45° from its plane: (1 ± cos θ) / 2.
    expect(valuesOf(result, 'pattern')).toMatchObject(
      near({
        gain_co_dbi: dB(1.5 * 0.75 ** 2),
        gain_cross_dbi: dB(1.5 * 0.25 ** 2),
        gain_theta_dbi: dB(1.5 / 8),
        gain_phi_dbi: dB(0.75),
        axial_ratio_db: 60,
      }),
    );
    expect(result.datasets.map(countNonFinite)).toEqual([0, 0]);
  });
});

test('crossed dipoles with y lagging are right-handed along +z, with an axial ratio of 1 / cos θ', async () => {
  const excitation = { ports: [{ port: 'p1' }, { port: 'p2', phase: -90 }] };
  const result = await drive(dipoles([{}, { along: [0, 1, 0] }]), { theta: [0, 60, 180], phi: 20, excitation });
  expect(antennaFigures(result.antenna).copolar).toEqual({ type: 'right' });
  expect(valuesOf(result, 'pattern')).toMatchObject(
    near({ gain_rhcp_dbi: dB(1.5), gain_co_dbi: dB(1.5), axial_ratio_db: 0 }),
  );
  expect(valuesOf(result, 'pattern', 1).axial_ratio_db).toBeCloseTo(dB(4), 6);
  expect(valuesOf(result, 'pattern', 2)).toMatchObject(near({ gain_lhcp_dbi: dB(1.5), gain_cross_dbi: dB(1.5) }));
});

describe('an array', () => {
  // Behind a huge impedance the currents follow the waves, whatever the coupling.
  const stiff = { ports: new Array(10).fill({ ohms: 1e8 }) };

  test('has the beamwidth and side lobes of its array factor, in a cut made of two half-planes', async () => {
    const { antenna } = await drive(
      dipoles(row(10)),
      { theta: { from: 0, to: 90, step: 0.25 }, phi: [90, 270] },
      stiff,
    );
    // sin(5ψ) / (10 sin(ψ/2)) is 1/√2 at ψ = 0.27952, and −12.966 dB in its first side lobe.
    const width = (2 * Math.asin(0.27952 / Math.PI) * 180) / Math.PI;
    expect(antennaFigures(antenna).beams[0].cuts).toEqual([
      near({ phi_deg: 90, beamwidth_deg: width, side_lobe_db: -12.966 }, 1.5),
    ]);
  });

  test('counts a grating lobe that the horizon cuts off', async () => {
    const study = { theta: { from: -90, to: 90, step: 0.5 }, phi: 90, excitation: { steer: { theta: 60, phi: 90 } } };
    const { antenna } = await drive(dipoles(row(10)), study, stiff);
    const psi = Math.PI * (1 + Math.sin(Math.PI / 3));
    const factor = Math.sin(5 * psi) / (10 * Math.sin(psi / 2));
    expect(antennaFigures(antenna).beams[0].cuts[0].side_lobe_db).toBeCloseTo(dB(factor ** 2), 2);
  });

  test('points where it is steered, at every frequency', async () => {
    const study = { frequency: [0.9e9, 1.1e9], theta: { from: -90, to: 90, step: 1 }, phi: 90 };
    const { antenna } = await drive(
      dipoles(row(10)),
      { ...study, excitation: { steer: { theta: 25, phi: 90 } } },
      stiff,
    );
    expect(antennaFigures(antenna).beams.map((beam) => beam.theta_deg)).toEqual([25, 25]);
  });

  test('has the scan impedance Z11 + Z12 I2 / I1', async () => {
    const radiator = dipoles(row(2));
    const result = await drive(radiator, { excitation: { steer: { theta: 30, phi: 90 } } });
    const Z = await impedancesOf(radiator);
    const [own, mutual, lag] = [add(entryOf(Z, 0), [50, 0]), entryOf(Z, 1), polar(1, -Math.PI / 2)];
    const ratio = divide(subtract(multiply(own, lag), mutual), subtract(own, multiply(mutual, lag)));
    const [resistance, reactance] = add(entryOf(Z, 0), multiply(mutual, ratio));
    expect(valuesOf(result, 'active')).toMatchObject(
      near({ resistance_1_ohm: resistance, reactance_1_ohm: reactance }),
    );
    const s21 = divide(scale(mutual, 100), subtract(multiply(own, own), multiply(mutual, mutual)));
    expect(valuesOf(result, 'coupling').s21_db).toBeCloseTo(dB(abs(s21) ** 2), 6);
  });

  test('with unlike ports is reciprocal and in balance, and an idle port has no active impedance', async () => {
    const excitation = {
      ports: [
        { port: 'constructor', amplitude: 2 },
        { port: 'p3', phase: 40 },
      ],
    };
    const ports = [
      { name: 'constructor', ohms: 20 },
      { name: '=A1,\n', ohms: 200 },
    ];
    const { checks, datasets } = await drive(dipoles(row(3, { lossOhms: 9 })), { excitation }, { ports });
    expect(checks.map(({ passed }) => passed)).toEqual([true, true, true]);
    expect(writeCsv(datasets[2])).toMatch(
      /^frequency_hz,resistance_1_ohm,reactance_1_ohm,reflection_1_db,phase_reflection_1_deg,resistance_3_ohm,/,
    );
  });

  test('of 40 has tables that grow with its ports, not with their square', async () => {
    const { datasets, antenna } = await drive(dipoles(row(40)), {});
    expect(datasets.map(({ variables }) => variables.length)).toEqual([162, 77, 120]);
    expect(new Set(datasets[1].variables.map(({ name }) => name)).size).toBe(77);
    expect(antennaFacts(antenna).length).toBeLessThan(8);
  });
});

test('a loaded neighbour changes the impedance by −Z12² / (Z22 + ZL), and takes its share of the power', async () => {
  const radiator = dipoles([{}, { at: [0, 0.05, 0] }]);
  const result = await drive(radiator, {}, { loads: [{ type: 'series', ohms: 30, henries: 5e-9 }] });
  const Z = await impedancesOf(radiator);
  const ratio = divide(entryOf(Z, 1), add(entryOf(Z, 3), [30, 10 * Math.PI]));
  const [resistance, reactance] = subtract(entryOf(Z, 0), multiply(entryOf(Z, 1), ratio));
  const efficiency = 100 * (1 - (30 * abs(ratio) ** 2) / resistance);
  expect(valuesOf(result, '')).toMatchObject(
    near({ resistance_ohm: resistance, reactance_ohm: reactance, radiation_efficiency_percent: efficiency }),
  );
  expect(result.checks[0].value).toContain(`${(100 - efficiency).toFixed(1)} % in loads`);
  expect(result.warnings).toEqual([]);
});

describe('the checks', () => {
  const sound = dipoles(row(2));
  const failed = async (changes) => {
    const { checks, warnings } = await drive({ ...sound, ...changes }, {});
    const labels = checks.filter(({ passed }) => !passed).map(({ label }) => label);
    expect(warnings).toHaveLength(labels.length);
    return labels;
  };

  test('find 3 % too much power, unless the radiator allows it', async () => {
    const powers = async (...given) => {
      const { radiated, dissipated } = await sound.powers(...given);
      return { radiated: radiated.map((watts) => 1.03 * watts), dissipated };
    };
    expect(await failed({ powers })).toEqual(['Power balance']);
    expect(await failed({ powers, balanceLimit: 0.05 })).toEqual([]);
  });

  test("find asymmetry and gain, and pass on the radiator's own", async () => {
    expect(await failed({ voltages: (states) => sound.voltages(states).with(2, 0) })).toContain('Asymmetry of S');
    expect(await failed(dipoles(row(2, { lossOhms: -60 })))).toContain('Passivity of S');
    const conclude = ([label]) => ({ checks: [{ label, passed: false }], warnings: [{ message: 'Doubt.' }] });
    expect(await failed({ takeNotes: () => 'Own', conclude })).toEqual(['Own']);
  });

  test('leave finite numbers where nothing is accepted', async () => {
    const { datasets } = await drive(dipoles([{}]), { frequency: 1, theta: [0, 90], phi: 0 });
    expect(datasets.map(countNonFinite)).toEqual([0, 0]);
  });
});

test('fields are those of the excitation, where it is best matched or where they are wanted', async () => {
  const radiator = { ...dipoles([{}]), fields: async (hertz, { currents }) => [[hertz, Math.hypot(...currents)]] };
  const study = {
    frequency: { from: 0.9e9, to: 1.1e9, count: 21 },
    excitation: { ports: [{ port: 'p1', amplitude: 5 }] },
  };
  // 25 W in 50 Ω is one ampere.
  expect((await drive(radiator, { ...study, fields: true })).fields).toEqual([[1e9, expect.closeTo(1, 4)]]);
  expect((await drive(radiator, { ...study, fields: { frequency: '930 MHz' } })).fields[0][0]).toBe(0.93e9);
});

test('a stored run gives what a solve with another excitation gives', async () => {
  const excitation = { ports: [{ port: 'p2', amplitude: 2, phase: 30 }], steer: false };
  const [{ datasets, ...study }, other] = [await antennaStudy(2), await antennaStudy(2, { excitation })];
  const stored = (antenna) =>
    writeRun({
      kind: 'solved',
      label: 'a',
      created: new Date().toISOString(),
      fingerprints: { mesh: '', materials: '', boundaries: '', study: '' },
      datasets,
      study: { ...study, antenna },
      model: { version: '1', inputs: [], picture: [], setup: [], mesh: [], warnings: [] },
      fields: [],
    });
  const { response } = (await readRun(stored(study.antenna), 'a.run')).study.antenna;
  expect(antennaDatasets(response, excitation).map(writeCsv)).toEqual(other.datasets.map(writeCsv));
  const cut = { ...study.antenna, response: { ...response, radiated: response.radiated.slice(2) } };
  await expect(readRun(stored(cut), 'a.run')).rejects.toThrow(/damaged: study.antenna/);
});

describe('a loaded dipole', () => {
  const above = [directionAt(0, 0)];

  test.each([
    [{ ports: [], loads: [{ type: 'pin' }] }, 1],
    [{ ports: [{ ohms: 50 }], loads: [] }, 1 / 2],
  ])('has the echo (9λ²/4π) |R / (R + ZL)|², and takes what the optical theorem says', async (circuits, ratio) => {
    const radiator = dipoles([{}]);
    const echo = await terminalEcho(circuits, radiator, 1e9, await radiator.solve(1e9), above, above);
    // F = −j (3 / 2k) × ratio: a negative imaginary part is extinction.
    [0, (-3 * WAVELENGTH * ratio) / (4 * Math.PI), 0, 0, 0, 0, 0, 0].forEach((value, at) =>
      expect(echo[at]).toBeCloseTo(value, 10),
    );
  });

  test('echoes the far field of its induced currents, to one transmitter or to many', async () => {
    const radiator = dipoles([{ along: [1, 2, 3] }, { at: [0.03, 0.1, 0] }]);
    const circuits = { ports: [{ ohms: 20 }], loads: [{ type: 'parallel', farads: 1e-12 }] };
    const [open, directions] = [await radiator.solve(1e9), [directionAt(20, 30), directionAt(100, 200)]];
    const echo = (from) => terminalEcho(circuits, radiator, 1e9, open, from, directions);
    const induced = await inducedStates(circuits, radiator, 1e9, open, directions[1]);
    const [bistatic, field] = [await echo([directions[1]]), await radiator.farField(1e9, induced, directions)];
    bistatic.forEach((value, at) => expect(value).toBeCloseTo(field[at], 12));
    expect((await echo(directions)).slice(8)).toEqual(bistatic.slice(8));
  });
});

test.each([
  [{ theta: 0 }, 'phi', /both "theta" and "phi"/],
  [{ theta: 0, phi: 0, patternFrequency: '2 GHz' }, 'patternFrequency', /2 GHz, which the study does not solve/],
  [{ fields: { frequency: 3e9 } }, 'fields', /3 GHz, which the study does not solve/],
  [{ frequency: 'x', theta: 0, phi: 0, patternFrequency: 1e9 }, 'frequency', /not a frequency/],
  [{ theta: { from: 0, to: 1, count: 2000 }, phi: { from: 0, to: 1, count: 2000 } }, '', /4,000,000 points/],
  [{ excitation: { ports: [{ port: 'a' }, { port: 'a' }] } }, 'excitation.ports.1.port', /listed twice/],
  [{ excitation: { ports: [{ port: 'a', amplitude: 0 }] } }, 'excitation.ports', /no port is driven/],
])('the settings %j are refused', (changes, path, problem) => {
  const { faults } = examine(drivenSettings, { name: 'a', type: 'driven', frequency: 1e9, ...changes }, []);
  expect(faults.map((fault) => [fault.path.join('.'), fault.problem])).toEqual([
    [path, expect.stringMatching(problem)],
  ]);
});

test('a study needs ports, the ports that it names, and results that can be stored', async () => {
  await expect(drive(dipoles([]), {})).rejects.toThrow(/no port to drive/);
  await expect(drive(dipoles([{}]), { excitation: { ports: [{ port: 'P1' }] } })).rejects.toThrow(/Did you mean "p1"/);
  const angles = { from: 0, to: 90, count: 500 };
  await expect(drive(dipoles(row(40)), { theta: angles, phi: angles })).rejects.toThrow(/40 ports allow 200,000/);
});
