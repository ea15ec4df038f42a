// What the basis of incident waves and symmetry planes save, on the example quarter of an inlet and its mirror images.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readMesh } from '../src/formats/read-mesh.ts';
import { dropCells } from '../src/mesh/edit/removal.ts';
import { SPEED_OF_LIGHT } from '../src/numerics/constants.ts';
import { sequence } from '../src/numerics/integers.ts';
import { formatCount } from '../src/wording.ts';
import { describeStages, solveProject, type Solved } from './process.ts';

const ORDER = 3;
const NORMALS = [
  [1, 0, 0],
  [0, 1, 0],
];

/** Each with its number of mirrored copies. A cut at φ = 30° excites every parity. */
const RUNS = [
  ['Whole, every wave solved for', 2, { phi: 30, basisTolerance: 0 }],
  ['Whole', 2, { phi: 30 }],
  ['Half', 1, { phi: 30 }],
  ['Quarter', 0, { phi: 30 }],
] as const;

export function benchSymmetry(root: string): string[][] {
  const file = join(root, 'resources/examples/quarter-inlet.unv');
  const { mesh: quarter } = readMesh(readFileSync(file), file);
  // The faces of the cuts are left to "*", so that none lies within a mirrored mesh.
  const cuts = new Set(quarter.groups.find(({ name }) => name === 'cuts')!.cells);
  const mesh = dropCells(
    quarter,
    sequence(quarter.cellTypes.length).map((cell) => (cuts.has(cell) ? -1 : cell)),
  );
  let first: Solved | undefined;
  const rows = RUNS.map(([label, copies, changes]) => {
    const edits = NORMALS.slice(0, copies).map((normal) => ({ type: 'mirror', normal, about: [0, 0, 0], keep: true }));
    const study = {
      name: 'cut',
      type: 'monostatic',
      order: ORDER,
      frequency: SPEED_OF_LIGHT,
      solver: 'direct',
      ...changes,
    };
    const run = solveProject(
      root,
      {
        mesh: { file: 'bench.unv', unit: 'm', edits },
        surfaces: { walls: { type: 'pec' }, outer: { type: 'abc' }, ...(copies < 2 && { '*': { type: 'symmetry' } }) },
        studies: [{ ...study, theta: { from: 0, to: 90, step: 1 } }],
      },
      mesh,
    );
    const reference = (first ??= run);
    const differences = ['sigma_tt_dbsm', 'sigma_pp_dbsm'].flatMap((name) =>
      run.column(name).map((level, i) => Math.abs(level - reference.column(name)[i])),
    );
    return [
      label,
      formatCount(run.study.unknowns),
      run.seconds.toFixed(1),
      ...[run.bytes, run.study.estimated_bytes].map((bytes) => (bytes / 2 ** 20).toFixed(0)),
      Math.max(...differences).toFixed(6),
      describeStages(run.study.seconds),
    ];
  });
  return [
    [`Inlet at order ${ORDER}`, 'Unknowns', 'Seconds', 'MiB', 'Estimate', 'dB from the first', 'Stages (s)'],
    ...rows,
  ];
}
