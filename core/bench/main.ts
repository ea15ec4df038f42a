// `npm run bench [-- NAME...]`: each figure beside a peer or a limit from the same run.
import { availableParallelism, cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { withEngine } from '../src/node/engine.ts';
import { solverOn } from '../src/pipeline/verify.ts';
import { formatCount } from '../src/wording.ts';
import { benchAbsorber, benchResolution } from './accuracy.ts';
import { benchAircraft } from './aircraft.ts';
import { benchArray } from './array.ts';
import { benchCompression } from './compression.ts';
import { benchDepth } from './depth.ts';
import { benchEditor } from './editor.ts';
import { benchGcr, benchGcrSweeps } from './gcr.ts';
import { benchInlet, benchThreads } from './inlet.ts';
import { benchPreconditioners } from './preconditioners.ts';
import { benchReading } from './reading.ts';
import { benchScale } from './scale.ts';
import { benchSchemes } from './schemes.ts';
import { benchSlurm } from './slurm.ts';
import { benchSuite } from './suite.ts';
import { benchSymmetry } from './symmetry.ts';

const ROOT = fileURLToPath(new URL('../', import.meta.url));

function printTable(rows: string[][]): void {
  console.log(
    [rows[0], rows[0].map(() => '---'), ...rows.slice(1)].map((row) => `| ${row.join(' | ')} |`).join('\n'),
    '\n',
  );
}

const BENCHMARKS: Record<string, () => void | Promise<void>> = {
  async inlet() {
    (await benchInlet(ROOT, console.log)).forEach(printTable);
  },
  async threads() {
    printTable(await benchThreads(ROOT));
  },
  scale() {
    printTable(benchScale(ROOT));
  },
  depth() {
    printTable(benchDepth(ROOT));
  },
  reading() {
    const times = benchReading();
    const rows = [...new Set(times.map(({ format }) => format))].map((name) => {
      const [small, large] = times.filter(({ format }) => format === name);
      return [name, small.seconds.toFixed(2), large.seconds.toFixed(2), (large.seconds / small.seconds).toFixed(1)];
    });
    printTable([
      ['Reading', ...times.slice(0, 2).map(({ cells }) => `${formatCount(cells)} cells (s)`), 'Ratio'],
      ...rows,
    ]);
  },
  editor() {
    printTable(benchEditor(ROOT));
  },
  array() {
    printTable(benchArray(ROOT));
  },
  compression() {
    printTable(benchCompression(ROOT));
  },
  aircraft() {
    printTable(benchAircraft(ROOT));
  },
  schemes() {
    printTable(benchSchemes(ROOT));
  },
  async slurm() {
    printTable(await benchSlurm(ROOT));
  },
  symmetry() {
    printTable(benchSymmetry(ROOT));
  },
  suite() {
    printTable(benchSuite(ROOT));
  },
  async preconditioners() {
    printTable(await withEngine(new URL('thread.js', import.meta.url), {}, benchPreconditioners));
  },
  async gcr() {
    for (const bench of [benchGcr, benchGcrSweeps])
      printTable(await withEngine(new URL('thread.js', import.meta.url), {}, bench));
  },
  async accuracy() {
    const solve = solverOn((choice, action) => withEngine(new URL('thread.js', import.meta.url), choice, action));
    printTable(await benchAbsorber(solve));
    printTable(await benchResolution(solve));
  },
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : ['inlet', 'threads', 'reading'];
if (wanted.every((name) => Object.hasOwn(BENCHMARKS, name))) {
  console.log(`${cpus()[0].model}, ${availableParallelism()} processors, Node ${process.version}\n`);
  for (const name of wanted) await BENCHMARKS[name]();
} else {
  console.error(`The benchmarks are: ${Object.keys(BENCHMARKS).join(', ')}.`);
  process.exitCode = 2;
}
