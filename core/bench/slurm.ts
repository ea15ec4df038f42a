// A sweep through a private Slurm cluster, with one task killed, beside the same sweep on this machine.
import { spawn, spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';

const PROGRAMS = ['/usr/sbin/slurmctld', '/usr/sbin/slurmd', '/usr/sbin/munged', '/usr/bin/sbatch'];
const PATIENCE_MILLISECONDS = 120_000;

export function whyNoCluster(): string | undefined {
  if (!PROGRAMS.every((path) => existsSync(path))) return 'it needs slurmctld, slurmd, slurm-client and munge';
  return process.getuid?.() === 0 ? undefined : 'a private Slurm cluster needs root';
}

/** Until it is stopped, Slurm's commands reach this cluster alone. It also stops if this process dies. */
export async function startCluster(root: string): Promise<() => Promise<void>> {
  const command = ['sh', '-c', 'echo "$SLURM_CONF"; cat'];
  const cluster = spawn(join(root, '.ci/with-slurm'), command, { stdio: ['pipe', 'pipe', 'inherit'] });
  const exit = once(cluster, 'exit');
  const [configuration] = (await Promise.race([once(createInterface(cluster.stdout), 'line'), exit])) as unknown[];
  if (typeof configuration !== 'string' || !existsSync(configuration)) throw new Error('Slurm did not start');
  for (const key of Object.keys(process.env)) if (/^(SLURM|SBATCH|SCONTROL)_/.test(key)) delete process.env[key];
  process.env.SLURM_CONF = configuration;
  return async () => {
    cluster.stdin.end();
    await exit;
  };
}

export async function until<T>(what: string, look: () => Promise<T> | T, pause = 200): Promise<NonNullable<T>> {
  for (const start = performance.now(); performance.now() - start < PATIENCE_MILLISECONDS; await sleep(pause)) {
    const found = await look();
    if (found) return found;
  }
  throw new Error(`${what} did not happen`);
}

/** Kills a job's one running solver, as the kernel or a crash would, once it has stored some points. */
export async function killTask(job: string): Promise<void> {
  const journal = join(job, 'journal');
  // The first file may only tell of the machine.
  const hasPieces = (): boolean =>
    existsSync(journal) &&
    readdirSync(journal, { recursive: true }).filter((name) => /\.pieces$/.test(String(name))).length > 1;
  await until('a first stored point', hasPieces, 10);
  const isSolver = (pid: string): boolean => {
    try {
      const [, entry, folder] = readFileSync(`/proc/${pid}/cmdline`, 'utf8').split('\0');
      return entry.endsWith('task.js') && folder.startsWith(`${job}/`);
    } catch {
      return false;
    }
  };
  const pid = readdirSync('/proc').find((name) => /^\d+$/.test(name) && isSolver(name));
  if (!pid) throw new Error('the task ended before it could be killed');
  process.kill(Number(pid), 'SIGKILL');
}

/** The metal sphere, over a band and a few angles. */
export function writeSweep(root: string, project: string, name: string, frequencies: number): void {
  const examples = join(root, 'resources/examples');
  const example = JSON.parse(readFileSync(join(examples, 'metal-sphere.edgewave.json'), 'utf8')) as object;
  const frequency = { from: 280e6, to: 320e6, count: frequencies };
  const study = { name, type: 'monostatic', method: 'fem', order: 3, frequency, theta: [0, 30, 60, 90], phi: 10 };
  copyFileSync(join(examples, 'metal-sphere.unv'), join(project, '../metal-sphere.unv'));
  writeFileSync(project, JSON.stringify({ ...example, studies: [study] }));
}

const numbersOf = (csv: string): number[] =>
  readFileSync(csv, 'utf8')
    .trim()
    .split(/[,\n]/)
    .map(Number)
    .filter((value) => !Number.isNaN(value));

export async function benchSlurm(root: string): Promise<string[][]> {
  const skipped = whyNoCluster();
  if (skipped) return [['Slurm'], [`Skipped: ${skipped}.`]];
  const stop = await startCluster(root);
  const folder = mkdtempSync(join(tmpdir(), 'edgewave-bench-'));
  const project = join(folder, 'sweep.edgewave.json');
  const edgewave = (command: string, ...options: string[]): SpawnSyncReturns<string> =>
    spawnSync(process.execPath, [join(root, 'dist/edgewave.js'), command, project, ...options], { encoding: 'utf8' });
  const said = ({ status, stderr }: SpawnSyncReturns<string>): string =>
    `exit ${status}${status ? `: ${stderr.trim().split('\n').at(-1)}` : ''}`;
  const tasks = (): string =>
    (JSON.parse(edgewave('status', '--json').stdout) as { jobs: { tasks: { state: string }[] }[] }).jobs[0].tasks
      .map(({ state }) => state)
      .join(', ');
  try {
    writeSweep(root, project, 'sweep', 24);
    const rows = [['24 frequencies, 4 angles', 'Outcome']];
    rows.push(['Solved here', said(edgewave('solve', '--threads', '1', '--out', join(folder, 'local')))]);
    rows.push(['Submitted as 3 tasks', said(edgewave('submit', '--tasks', '3', '--threads', '1', '--at-once', '1'))]);
    await killTask(join(folder, 'sweep.results/cluster/1'));
    rows.push(['Collected, after SIGKILL to a task', said(edgewave('collect', '--wait'))], ['Tasks', tasks()]);
    rows.push(['Retried and collected', said(edgewave('retry', '--wait'))], ['Tasks', tasks()]);
    const [local, collected] = ['local', 'sweep.results'].map((out) => numbersOf(join(folder, out, 'sweep.csv')));
    const worst = local.reduce((most, value, i) => Math.max(most, Math.abs(value - collected[i])), 0);
    rows.push([`Largest difference among ${local.length} numbers (dB or degrees)`, String(worst)]);
    return rows;
  } finally {
    await stop();
    rmSync(folder, { recursive: true });
  }
}
