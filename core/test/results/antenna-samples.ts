/** Radiators in closed form, and driven studies of them. */
import { checkDrivenStudy, planDriven } from '../../src/methods/driven/index.ts';
import type { Radiator } from '../../src/methods/driven/radiator.ts';
import { multiply, polar, scale, type Complex } from '../../src/numerics/complex.ts';
import { FREE_SPACE_IMPEDANCE, wavenumberAt } from '../../src/numerics/constants.ts';
import { adjointOf, diagonalMatrix, multiplyDense } from '../../src/numerics/dense.ts';
import { embeddedKernels } from '../../src/numerics/kernels/embedded.ts';
import { inlinePool } from '../../src/numerics/threads.ts';
import { dot, length, minus, unit, type Vector } from '../../src/numerics/vector.ts';
import { checkDriven, drivenShape } from '../../src/project/driven.ts';
import { settings } from '../../src/project/validation.ts';

export const drivenSettings = settings(drivenShape).check(checkDriven);

/** A short dipole with a coil and a capacitor. It is tuned to `hertz`, where it radiates through 50 Ω. */
export interface Dipole {
  at?: Vector;
  along?: Vector;
  hertz?: number;
  /** Of its coil there. */
  reactance?: number;
  lossOhms?: number;
}

const form = (matrix: Float64Array, { count, currents }) => {
  const n = currents.length / 2 / count;
  return multiplyDense(adjointOf(currents, n), n, multiplyDense(matrix, n, currents)).map((value) => value / 2);
};

/** Coupled by their exact near fields. The unknowns are their currents and then their voltages. */
export function dipoles(given: Dipole[]): Radiator {
  const all = given.map(({ at = [0, 0, 0], along = [1, 0, 0], hertz = 1e9, reactance = 500, lossOhms = 0 }) => {
    const size = Math.sqrt((50 * 6 * Math.PI) / FREE_SPACE_IMPEDANCE) / wavenumberAt(hertz);
    return { at: at as Vector, along: unit(along), hertz, reactance, lossOhms, size };
  });
  const impedances = (hertz: number) => {
    const k = wavenumberAt(hertz);
    const between = (a, b): Complex => {
      const factor = (FREE_SPACE_IMPEDANCE * k * k * a.size * b.size) / (4 * Math.PI);
      if (a === b) return [(2 * factor) / 3, a.reactance * (hertz / a.hertz - a.hertz / hertz)];
      const apart = minus(a.at, b.at);
      const x = k * length(apart);
      // In one place they must be crossed.
      if (x === 0) return [0, 0];
      const [parallel, radial] = [dot(a.along, b.along), dot(a.along, unit(apart)) * dot(b.along, unit(apart))];
      const near = parallel - 3 * radial;
      return multiply(polar(factor, -x), [near / x ** 2, (parallel - radial) / x - near / x ** 3]);
    };
    return Float64Array.from(all.flatMap((a) => all.flatMap((b) => between(a, b))));
  };
  const losses = diagonalMatrix(all.map(({ lossOhms }) => [lossOhms, 0]));
  const currents = diagonalMatrix(all.map(() => [1, 0]));
  return {
    size: 2 * all.length,
    centres: all.map(({ at }) => at),
    broadside: [0, 0, 1],
    solve: async (hertz) => {
      const values = Float64Array.from([...currents, ...impedances(hertz).map((ohms, at) => (ohms + losses[at]) / 50)]);
      return { count: all.length, values, currents };
    },
    voltages: ({ values }) => values.slice(values.length / 2).map((value) => 50 * value),
    powers: async (hertz, states) => ({
      radiated: form(
        impedances(hertz).map((ohms, at) => (at & 1 ? 0 : ohms)),
        states,
      ),
      dissipated: form(losses, states),
    }),
    farField: async (hertz, states, directions) => {
      const k = wavenumberAt(hertz);
      const ofAmpere = directions.flatMap(({ radial, theta, phi }) =>
        [theta, phi].flatMap((e) =>
          all.flatMap(({ at, along, size }) =>
            scale(
              polar(size * dot(e, along), k * dot(radial, at) - Math.PI / 2),
              (k * FREE_SPACE_IMPEDANCE) / (4 * Math.PI),
            ),
          ),
        ),
      );
      return multiplyDense(Float64Array.from(ofAmpere), all.length, states.currents);
    },
    fields: async () => [],
  };
}

const pool = inlinePool(embeddedKernels());

/** Every terminal that is not one of the `loads` is a port: `p1`, `p2`... of 50 Ω, unless `ports` says otherwise. */
export async function drive(
  radiator: Radiator,
  written: object,
  { ports = [], loads = [], memoryLimit = 2 ** 32, journal = undefined } = {},
) {
  const model = {
    ports: radiator.centres.slice(loads.length).map((_, i) => ({ name: `p${i + 1}`, ohms: 50, ...ports[i] })),
    loads,
    placeOf: (path) => path.join('.'),
  };
  const study = drivenSettings.parse({ name: 'antenna', type: 'driven', frequency: 1e9, ...written });
  const { facts } = checkDrivenStudy(model, study);
  const cost = { size: radiator.size, bytes: 0, solveSeconds: 1, powerSeconds: 0.01, directionSeconds: 1e-5 };
  const progress: number[] = [];
  const result = await planDriven(model, study, cost, { pool, memoryLimit }, () => radiator, radiator.conclude).run(
    (_, fraction) => progress.push(fraction),
    journal,
  );
  return { ...result, setup: facts, progress };
}

/** Dipoles along x, in a row along y, half a wavelength apart at 1 GHz. */
export const row = (count: number, changes: Dipole = {}): Dipole[] =>
  Array.from({ length: count }, (_, i) => ({ at: [0, 0.149896229 * i, 0], ...changes }));

/** A `StudyReport` of a row of lossy dipoles over a band, with two cuts at three frequencies. */
export async function antennaStudy(ports = 1, changes: object = {}) {
  const { datasets, antenna, checks, warnings, facts, setup } = await drive(dipoles(row(ports, { lossOhms: 5 })), {
    frequency: { from: 0.8e9, to: 1.2e9, count: 81 },
    patternFrequency: [0.95e9, 1e9, 1.05e9],
    theta: { from: -180, to: 180, step: 2 },
    phi: [0, 90],
    ...changes,
  });
  const messages = warnings.map(({ message }) => message);
  return { name: 'antenna', title: 'Driven dipoles', setup, run: facts, checks, warnings: messages, datasets, antenna };
}
