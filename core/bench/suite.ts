// The Austin RCS Benchmark Suite, whose curves are in the folder rcs/ of EDGEWAVE_DATA.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Mesh } from '../src/mesh/mesh.ts';
import { meshShells, sphere } from '../src/mesh/shells.ts';
import { boxSheets, linesAcross, meshAlmond, meshSheets } from '../src/mesh/surfaces.ts';
import { meanDifferenceDb } from '../src/verification/measures.ts';
import { formatCount } from '../src/wording.ts';
import { solveProject, type Solved } from './process.ts';

type Curves = Record<'VV' | 'HH', string>;

/** An entry of the suite's cases.json. */
interface Listing {
  readonly mode: 'monostatic' | 'bistatic';
  readonly frequency_hz: number;
  readonly theta_deg: number;
  readonly phi_range_deg: [number, number];
  readonly computed?: Curves;
  readonly measured?: Curves;
  readonly mesh?: string;
  readonly mesh_scale_to_metres?: number;
}

interface Target {
  /** Without one, the suite's own. */
  readonly mesh?: () => Mesh;
  readonly order: number;
  /** Of the group `skin`, which without one is metal like all the rest. */
  readonly material?: object;
}

const INCH = 0.0254;
const STEP = 0.5;

const ball = (divisions: number) => (): Mesh =>
  meshShells([{ name: 'skin', surface: sphere(0.3) }], { divisions, curved: true });

/** Lines across a length in inches, with cells in metres that triple from `first` at its ends to `largest`. */
const across = (inches: number, first: number, largest: number): number[] =>
  linesAcross(inches * INCH, { first, ratio: 3, largest });

const card = (first: number, largest: number) => (): Mesh =>
  meshSheets([{ name: 'skin', lines: [across(7, first, largest), across(4, first, largest), [0]] }]);

const plateLines = (x: number[], first: number, largest: number): number[][] => [
  x,
  across(10.5, first, largest),
  across(6, first, largest),
];

const plate = (thickness: number, first: number, largest: number) => (): Mesh =>
  meshSheets(boxSheets('skin', plateLines([0, thickness], first, largest)));

function coatedPlate(): Mesh {
  const [metal, coat] = [
    [-0.064 * INCH, 0],
    [0, 1.5e-3],
  ].map((x) => plateLines(x, 2e-3, 0.012));
  return meshSheets([...boxSheets('metal', metal), ...boxSheets('skin', coat).slice(1)]);
}

const almond = (rings: number, sectors: number) => (): Mesh => meshAlmond(9.936 * INCH, rings, sectors);

const TARGETS: Record<string, Target> = {
  'sphere-pec-10MHz': { mesh: ball(2), order: 2 },
  'sphere-pec-320MHz': { mesh: ball(2), order: 2 },
  'sphere-water-10MHz': { mesh: ball(2), order: 2, material: { epsilon: [78.44, -0.038] } },
  'sphere-water-320MHz': { mesh: ball(5), order: 2, material: { epsilon: [78.44, -1.225] } },
  'card-4in-10MHz': { mesh: card(5e-4, 0.03), order: 2 },
  'card-4in-5120MHz': { mesh: card(5e-4, 0.012), order: 2 },
  'sheet-6in-2560MHz': { mesh: () => meshSheets([{ name: 'skin', lines: plateLines([0], 1e-3, 0.024) }]), order: 2 },
  'plate-pec-2560MHz': { mesh: plate(0.064 * INCH, 2e-3, 0.024), order: 2 },
  'plate-dielectric-2560MHz': { mesh: plate(1.5e-3, 2e-3, 0.021), order: 2, material: { epsilon: [2.61, -0.036] } },
  'plate-coated-2560MHz': { mesh: coatedPlate, order: 1, material: { epsilon: [17, -0.353], mu: [3.33, -1.72] } },
  'almond-pec-3500MHz': { mesh: almond(24, 16), order: 2 },
  'almond-resin-2580MHz': { mesh: almond(20, 16), order: 2, material: { epsilon: [2.96, -0.0963] } },
  'aircraft-closed-2580MHz': { order: 1 },
  'aircraft-closed-5120MHz': { order: 1 },
};

function suiteFolder(): string {
  if (process.env.EDGEWAVE_DATA) return join(process.env.EDGEWAVE_DATA, 'rcs');
  throw new Error('Set EDGEWAVE_DATA to a folder whose rcs/ holds the Austin RCS Benchmark Suite.');
}

/** The levels of a curve's file at the given angles, which it must have. */
export function readCurve(path: string, angles: readonly number[]): number[] {
  const rows = readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
  return angles.map((angle) => rows.find(([, , phi]) => Math.abs(phi - angle) < 1e-3)![3]);
}

/** One case by the moment method, with its errors in VV and HH by the suite's measure. `changes` amend its study. */
export function solveSuiteCase(
  root: string,
  name: string,
  changes: object = {},
  ...options: string[]
): Solved & Record<'computed' | 'measured', number[] | undefined> {
  const folder = suiteFolder();
  const listing = (JSON.parse(readFileSync(join(folder, 'cases.json'), 'utf8')) as Record<string, Listing>)[name];
  const { mesh, order, material } = TARGETS[name];
  const [from, to] = listing.phi_range_deg;
  const study = {
    name: 'suite',
    type: listing.mode,
    method: 'mom',
    order,
    frequency: listing.frequency_hz,
    theta: listing.theta_deg,
    phi: { from, to, step: STEP },
    ...(listing.mode === 'bistatic' && { incidence: { theta: 90, phi: 0 } }),
    ...changes,
  };
  const settings = {
    ...(listing.mesh && { mesh: { file: join(folder, listing.mesh), unit: listing.mesh_scale_to_metres } }),
    materials: material && { body: material },
    surfaces: { ...(material && { skin: { type: 'dielectric', material: 'body' } }), '*': { type: 'pec' } },
    studies: [study],
  };
  const solved = solveProject(root, settings, mesh?.(), ...options);
  // The suite's own mesh points the other way than its curves.
  const angles = solved.column('phi_deg').map((phi) => (listing.mesh ? 180 - phi : phi));
  const errorsFrom = (curves?: Curves): number[] | undefined =>
    curves &&
    [
      ['sigma_tt_dbsm', curves.VV],
      ['sigma_pp_dbsm', curves.HH],
    ].map(([column, file]) => meanDifferenceDb(solved.column(column), readCurve(join(folder, file), angles)));
  return { ...solved, computed: errorsFrom(listing.computed), measured: errorsFrom(listing.measured) };
}

export const describeErrors = (errors?: number[]): string => errors?.map((dB) => dB.toFixed(2)).join(' / ') ?? '';

/** Every case, or those whose names contain EDGEWAVE_SUITE. */
export function benchSuite(root: string): string[][] {
  const names = Object.keys(TARGETS).filter((name) => name.includes(process.env.EDGEWAVE_SUITE ?? ''));
  const rows = names.map((name) => {
    const { study, seconds, computed, measured } = solveSuiteCase(root, name);
    const failed = study.checks.filter(({ passed }) => !passed).map(({ label, value }) => `${label}: ${value}`);
    const figures = [formatCount(study.unknowns), seconds.toFixed(0), ...[computed, measured].map(describeErrors)];
    return [name, String(TARGETS[name].order), ...figures, failed.join('; ')];
  });
  return [['Case', 'Order', 'Unknowns', 'Seconds', 'dB from computed', 'dB from measured', 'Failed checks'], ...rows];
}
