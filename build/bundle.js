// Bundles the command line, the desktop's main process and preload script, and the threads that they start, into dist/.
import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { root } from './sources.js';

const outdir = join(root, 'dist');

const common = {
  absWorkingDir: root,
  outdir,
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  mainFields: ['module', 'main'],
  // Electron provides the first, and the others read files of their own at run time.
  external: ['electron', 'koffi', 'pdfkit', 'dejavu-fonts-ttf'],
  metafile: true,
  write: false,
};

const modules = {
  entryPoints: {
    edgewave: 'cli/src/main.ts',
    desktop: 'electron/src/main.ts',
    launch: 'electron/src/launch.ts',
    job: 'electron/host/job.ts',
    task: 'electron/host/cluster/task.ts',
    bench: 'core/bench/main.ts',
  },
  format: 'esm',
  splitting: true,
};

// Apart from the rest, so that each solver thread compiles only what its tasks can reach.
const thread = { entryPoints: ['core/src/node/thread.ts'], format: 'esm' };

// A sandboxed preload script is one CommonJS file.
const preload = { entryPoints: ['electron/src/preload.ts'], format: 'cjs', outExtension: { '.js': '.cjs' } };

/** Returns the paths of the modules that went in. */
export async function bundle() {
  const results = await Promise.all([modules, thread, preload].map((options) => build({ ...common, ...options })));
  const outputFiles = results.flatMap((result) => result.outputFiles);
  mkdirSync(outdir, { recursive: true });
  // Each file appears whole, since another run may be starting from this folder.
  for (const { path, contents } of outputFiles) {
    writeFileSync(`${path}.${process.pid}`, contents, { mode: 0o755 });
    renameSync(`${path}.${process.pid}`, path);
  }
  const current = new Set(outputFiles.map(({ path }) => basename(path)));
  for (const name of readdirSync(outdir)) {
    if (name.endsWith('.js') && !current.has(name)) rmSync(join(outdir, name), { force: true });
  }
  return results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
}
