// A square duct of growing depth, by the frontal sweep and by the direct solver.
import { evenLines } from '../src/methods/fem/cases/blocks.ts';
import { cavityProject, meshCavity } from '../src/methods/fem/cases/cavity-meshes.ts';
import { formatCount } from '../src/wording.ts';
import { solveProject, type Solved } from './process.ts';

/** In wavelengths. */
const [WIDTH, CELL] = [1.5, 0.25];
const DEPTHS = [2, 8, 32];
const RUNS = [
  { label: 'direct', solver: 'direct', fields: false },
  { label: 'frontal', solver: 'frontal', fields: false },
  { label: 'frontal, fields saved', solver: 'frontal', fields: true },
];

const mebibytes = (bytes: number): string => formatCount(Math.round(bytes / 2 ** 20));

export function benchDepth(root: string): string[][] {
  const across = evenLines(-WIDTH / 2, WIDTH / 2, WIDTH / CELL);
  const rows = DEPTHS.flatMap((depth) => {
    const mesh = meshCavity({ lines: [across, across, evenLines(-depth, 0, depth / CELL)], shape: 'tetrahedron' });
    let direct: Solved | undefined;
    return RUNS.map(({ label, ...settings }) => {
      const study = { order: 3, phi: { from: 0, to: 60, step: 0.5 }, ...settings };
      const run = solveProject(root, cavityProject('plane', study), mesh);
      const [levels, reference] = [run, (direct ??= run)].map(({ column }) => column('sigma_tt_dbsm'));
      const { unknowns, estimated_bytes: estimate } = run.study;
      return [
        `${depth} λ, ${label}`,
        formatCount(unknowns),
        run.seconds.toFixed(1),
        mebibytes(run.bytes),
        (estimate / run.bytes).toFixed(2),
        Math.max(...levels.map((level, i) => Math.abs(level - reference[i]))).toFixed(4),
      ];
    });
  });
  return [['Duct', 'Unknowns', 'Seconds', 'MiB', 'Estimate / peak', 'Most dB from direct'], ...rows];
}
