// The inlet at one, three and ten times its unknowns, within a limit on memory. Gmsh makes the meshes.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { meanDifferenceDb } from '../src/verification/measures.ts';
import { formatCount } from '../src/wording.ts';
import { CURVES, inletFile } from './inlet.ts';
import { describeStages, inScratchFolder, solveProject, type Solved } from './process.ts';

const GIBIBYTES = 16;
/** Gmsh's cell size for each multiple beyond the stored mesh. */
const SIZES = { 3: 0.0735, 10: 0.0488 };
const RUNS = [
  [1, 'auto'],
  [1, 'disk'],
  [1, 'multigrid'],
  [3, 'auto'],
  [3, 'disk'],
  [10, 'auto'],
  [10, 'disk'],
] as const;

function meshAt(root: string, times: 1 | keyof typeof SIZES, folder: string): string {
  if (times === 1) return inletFile(root, 'inlet.msh');
  const file = join(folder, `inlet-${times}.msh`);
  const options = ['-3', '-setnumber', 'h', String(SIZES[times]), '-format', 'msh2', '-o', file];
  if (spawnSync('gmsh', [inletFile(root, 'inlet.geo'), ...options]).status !== 0)
    throw new Error('Gmsh did not make the mesh. On Debian its package is gmsh.');
  return file;
}

export const benchScale = (root: string): string[][] =>
  inScratchFolder((folder) => {
    const project = JSON.parse(readFileSync(inletFile(root), 'utf8')) as { studies: object[] };
    let first: Solved | undefined;
    const rows = RUNS.map(([times, solver]) => {
      const mesh = { file: meshAt(root, times, folder), unit: 'm' };
      const studies = [{ ...project.studies[0], solver }];
      const run = solveProject(root, { ...project, mesh, studies }, undefined, '--memory', String(GIBIBYTES));
      const reference = (first ??= run);
      const { unknowns, estimated_bytes: estimate, seconds } = run.study;
      return [
        `${times}, ${solver}`,
        formatCount(unknowns),
        run.seconds.toFixed(0),
        ...[run.bytes / 2 ** 30, estimate / 2 ** 30, estimate / run.bytes].map((value) => value.toFixed(2)),
        Math.max(...CURVES.map((name) => meanDifferenceDb(run.column(name), reference.column(name)))).toFixed(4),
        describeStages(seconds),
        run.study.solver ?? '',
      ];
    });
    const headings = ['Unknowns', 'Seconds', 'GiB', 'Estimate', 'Estimate / peak', 'dB from the first', 'Stages (s)'];
    return [[`Inlet in ${GIBIBYTES} GiB`, ...headings, 'Solver'], ...rows];
  });
