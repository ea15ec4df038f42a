// The main job: the inlet beside FEniCSx with MUMPS, beside the machine's dense product, and on one thread and two.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bandOf } from '../src/methods/band.ts';
import { discretise } from '../src/methods/fem/discretisation.ts';
import { partsOf } from '../src/methods/fem/forms.ts';
import { geometryOf } from '../src/methods/fem/geometry.ts';
import { withEngine, type EngineOptions } from '../src/node/engine.ts';
import { SPEED_OF_LIGHT } from '../src/numerics/constants.ts';
import type { Engine } from '../src/numerics/engine.ts';
import { gemmRates } from '../src/numerics/kernels/rate.ts';
import { readProjectMesh } from '../src/pipeline/project-mesh.ts';
import { readProjectText } from '../src/pipeline/studies.ts';
import { buildModel } from '../src/project/model.ts';
import { meanDifferenceDb } from '../src/verification/measures.ts';
import { solveFile, solveProject, type Solved } from './process.ts';

interface PeerOutput {
  seconds: Record<'assemble' | 'factor' | 'excite' | 'solve' | 'far_field' | 'total', number>;
  peak_mib: number;
  sigma_tt_dbsm: number[];
  sigma_pp_dbsm: number[];
}

export const CURVES = ['sigma_tt_dbsm', 'sigma_pp_dbsm'] as const;

export const inletFile = (root: string, name = 'inlet.edgewave.json'): string => join(root, 'core/bench/inlet', name);

const using = <T>(options: EngineOptions, action: (engine: Engine) => Promise<T>): Promise<T> =>
  withEngine(new URL('thread.js', import.meta.url), options, action);

/** Of all the threads together, in the factors' single precision. */
const gemmRateOf = async ({ pool }: Engine): Promise<number> =>
  (await pool.run(gemmRates, 'single')).reduce((sum, rate) => sum + rate);

function factorFlops(root: string, engine: Engine): number {
  const project = readProjectText(readFileSync(inletFile(root), 'utf8'));
  const mesh = readProjectMesh(project, (name) => ({ name, bytes: readFileSync(inletFile(root, name)) }));
  const model = buildModel(project, mesh);
  const { domain, boundary } = geometryOf(model, bandOf(model, [SPEED_OF_LIGHT]));
  return discretise(domain, partsOf(domain, boundary), 2, engine, () => undefined).system.plan.flops;
}

/** `whole` is the seconds of its process. A run that compiles its forms, which it says, does not count. */
function runPeer(root: string, tries = 2): (PeerOutput & { whole: number }) | undefined {
  const command = [inletFile(root, 'run-peer'), inletFile(root, 'inlet.msh'), '2'];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync('bash', command, { encoding: 'utf8' });
  const whole = (performance.now() - start) / 1000;
  if (status !== 0) return undefined;
  if (tries > 1 && (stdout + stderr).includes('build_ext')) return runPeer(root, tries - 1);
  return { ...(JSON.parse(stdout.trim().split('\n').at(-1)!) as PeerOutput), whole };
}

/** A sweep's later factorisations find their memory mapped and their code compiled. */
function laterFactorSeconds(root: string, backend: string, first: Solved): number {
  const project = JSON.parse(readFileSync(inletFile(root), 'utf8')) as { studies: object[] };
  const frequency = [1, 0.99, 0.98, 0.97].map((share) => share * SPEED_OF_LIGHT);
  const mesh = { file: inletFile(root, 'inlet.msh'), unit: 'm' };
  const studies = [{ ...project.studies[0], frequency, theta: 0, solver: 'direct', precision: 'single' }];
  const sweep = solveProject(root, { ...project, mesh, studies }, undefined, '--backend', backend);
  return (sweep.study.seconds.factor - first.study.seconds.factor) / (frequency.length - 1);
}

const STAGES = ['assemble', 'factor', 'solve', 'far field'];
const HEADINGS = ['Assemble', 'Factor', 'Solve', 'Far field', 'The rest', 'Seconds'];

/** The rest is start-up, reading, checks, ordering and the report. */
function secondsOf({ study, seconds }: Solved): number[] {
  const stages = STAGES.map((stage) => study.seconds[stage]);
  return [...stages, stages.reduce((rest, spent) => rest - spent, seconds), seconds];
}

const fixed = (values: readonly number[], digits: number): string[] => values.map((value) => value.toFixed(digits));

/** Solves the inlet with each solver in turn. `note` hears what had to be left out. */
export async function benchInlet(root: string, note: (text: string) => void): Promise<string[][][]> {
  const times = [['Inlet', ...HEADINGS, 'MiB', 'Time / peer', 'Memory / peer', 'dB from peer']];
  const rates = [['Factorisation', 'GFLOP', 'GFLOP/s', 'GEMM, GFLOP/s', 'Share']];
  const peer = runPeer(root);
  if (peer) {
    const { assemble, factor, excite, solve, far_field: farField, total } = peer.seconds;
    const stages = fixed([assemble, factor, excite + solve, farField, peer.whole - total, peer.whole], 1);
    times.push(['FEniCSx with MUMPS', ...stages, String(peer.peak_mib), '1', '1', '']);
  } else {
    note('The peer did not run. On Debian it needs python3-dolfinx-complex, python3-gmsh and libopenblas0-pthread.');
  }
  for (const backend of ['native', 'embedded'] as const) {
    try {
      const run = solveFile(root, inletFile(root), '--backend', backend);
      const mebibytes = run.bytes / 2 ** 20;
      const beside = peer
        ? [
            ...fixed([run.seconds / peer.whole, mebibytes / peer.peak_mib], 2),
            Math.max(...CURVES.map((name) => meanDifferenceDb(run.column(name), peer[name]))).toFixed(4),
          ]
        : ['', '', ''];
      times.push([`Edgewave, ${backend}`, ...fixed(secondsOf(run), 1), mebibytes.toFixed(0), ...beside]);
      const [gemm, flops] = await using({ backend }, async (engine) => [
        await gemmRateOf(engine),
        factorFlops(root, engine),
      ]);
      const spent = { first: run.study.seconds.factor, later: laterFactorSeconds(root, backend, run) };
      for (const [which, seconds] of Object.entries(spent)) {
        const share = `${((100 * flops) / seconds / gemm).toFixed(0)} %`;
        rates.push([`${backend}, ${which}`, ...fixed([flops / 1e9, flops / seconds / 1e9, gemm / 1e9], 0), share]);
      }
    } catch (error) {
      note(`The ${backend} back end did not run. ${(error as Error).message}`);
    }
  }
  return [times, rates];
}

export async function benchThreads(root: string): Promise<string[][]> {
  const measure = async (threads: number): Promise<number[]> => [
    ...secondsOf(solveFile(root, inletFile(root), '--threads', String(threads))),
    1e12 / (await using({ threads }, gemmRateOf)),
  ];
  const [one, two] = [await measure(1), await measure(2)];
  const gains = one.map((seconds, i) => seconds / two[i]);
  return [
    ['Threads', ...HEADINGS, 'GEMM, s a TFLOP'],
    ['1', ...fixed(one, 1)],
    ['2', ...fixed(two, 1)],
    ['Gain', ...fixed(gains, 2)],
  ];
}
