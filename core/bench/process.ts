import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeUnv } from '../src/formats/unv/write.ts';
import type { Mesh } from '../src/mesh/mesh.ts';

interface StudySummary {
  readonly unknowns: number;
  readonly estimated_bytes: number;
  /** Which, and why. */
  readonly solver?: string;
  readonly seconds: Record<string, number>;
  readonly checks: readonly { label: string; value: string; passed: boolean }[];
}

/** A run of `edgewave solve` on a project of one study. */
export interface Solved {
  /** Of the whole process, from its start to the report. */
  readonly seconds: number;
  readonly bytes: number;
  readonly study: StudySummary;
  /** A column of the study's first CSV file. */
  readonly column: (name: string) => number[];
}

export function inScratchFolder<T>(action: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), 'edgewave-bench-'));
  try {
    return action(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Throws with what the program said, if it fails. */
export const solveFile = (root: string, project: string, ...options: string[]): Solved =>
  inScratchFolder((out) => {
    const start = performance.now();
    const command = [join(root, 'dist/edgewave.js'), 'solve', project, '--out', out, '--json', ...options];
    const run = spawnSync(process.execPath, command, { encoding: 'utf8' });
    const seconds = (performance.now() - start) / 1000;
    if (run.status !== 0) throw new Error(run.stderr);
    const output = JSON.parse(run.stdout) as { peak_bytes: number; files: string[]; studies: StudySummary[] };
    const table = output.files.find((file) => file.endsWith('.csv'))!;
    const [header, ...rows] = readFileSync(table, 'utf8')
      .trim()
      .split('\n')
      .map((line) => line.split(','));
    const column = (name: string): number[] => rows.map((row) => Number(row[header.indexOf(name)]));
    return { seconds, bytes: output.peak_bytes, study: output.studies[0], column };
  });

/** The same for settings in memory, and a mesh in metres unless they name their own. */
export const solveProject = (root: string, settings: object, mesh?: Mesh, ...options: string[]): Solved =>
  inScratchFolder((folder) => {
    const path = join(folder, 'bench.edgewave.json');
    if (mesh) writeFileSync(join(folder, 'bench.unv'), writeUnv(mesh, 1));
    writeFileSync(path, JSON.stringify({ format: 1, mesh: { file: 'bench.unv' }, ...settings }));
    return solveFile(root, path, ...options);
  });

export const describeStages = (seconds: Readonly<Record<string, number>>): string =>
  Object.entries(seconds)
    .map(([stage, spent]) => `${stage} ${spent.toFixed(1)}`)
    .join(', ');
