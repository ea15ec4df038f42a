// Slurm's own commands. Each gets an array of arguments, and none goes through a shell.
import { execFile } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import { InputError, SolveError } from '@edgewave/core/messages';
import type { Resources } from './options.ts';
import { ranges } from './wording.ts';

const ANSWER_MILLISECONDS = 60_000;

/** Variables that would hide jobs from the list, make a command wait, or send a job where the list does not look. */
const MISLEADING = /^(SQUEUE_|SCANCEL_|SINFO_|SBATCH_(WAIT|CLUSTERS)$)/;

/** What sbatch says when it is the request that is wrong, and not the controller that is away. */
const REFUSAL = /invalid|not available|can not be satisfied|violates|exceed|denied|not permitted|than permitted/i;

export function findProgram(name: string): string | undefined {
  const isProgram = (path: string): boolean => {
    try {
      accessSync(path, constants.X_OK);
      return statSync(path).isFile();
    } catch {
      return false;
    }
  };
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder));
  return folders.map((folder) => join(folder, name)).find(isProgram);
}

/** Runs nothing: even `sbatch --version` may look for a controller on the network. */
export const hasSlurm = (): boolean => findProgram('sbatch') !== undefined;

export function requireProgram(name: string): string {
  const path = findProgram(name);
  if (path) return path;
  throw new InputError(`Slurm's command ${name} was not found`, {
    remedy: 'Run this on a login node of a Slurm cluster, with its commands on the PATH; or use "edgewave solve" here.',
  });
}

async function run(name: string, args: readonly string[]): Promise<string> {
  const path = requireProgram(name);
  const env = Object.fromEntries(Object.entries(process.env).filter(([key]) => !MISLEADING.test(key)));
  return new Promise((resolve, reject) => {
    execFile(path, args, { env, timeout: ANSWER_MILLISECONDS, maxBuffer: 256 << 20 }, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      const lines = stderr.split('\n').map((line) => line.replace(/^\w+: (error|fatal): /, '').trim());
      const said = lines.filter(Boolean).slice(-3).join('; ').replace(/\.$/, '');
      if (name === 'sbatch' && REFUSAL.test(said)) {
        const remedy = 'Check the partition, account, threads, memory and time against what the cluster allows.';
        return reject(new InputError(`Slurm refused the job: ${said}`, { remedy }));
      }
      const cause = error.killed ? 'it gave no answer' : said || `exit status ${error.code}`;
      reject(new SolveError(`${name} failed: ${cause}`, { remedy: 'Try again when the cluster answers.' }));
    });
  });
}

export interface Configuration {
  readonly cluster: string;
  /** In one array. */
  readonly mostTasks: number;
}

export async function askConfiguration(): Promise<Configuration> {
  const text = await run('scontrol', ['show', 'config']);
  const limits = [/^MaxArraySize\s*=\s*(\d+)/m.exec(text)?.[1] ?? 1001, /max_array_tasks=(\d+)/.exec(text)?.[1]];
  return {
    cluster: /^ClusterName\s*=\s*(\S+)/m.exec(text)?.[1] ?? '',
    mostTasks: Math.min(...limits.map((limit) => Number(limit ?? Infinity))),
  };
}

/** The most that a task can have. */
export interface Capacity {
  readonly processors: number;
  /** Absent where the cluster does not know its nodes' memory, and so refuses every request for some. */
  readonly mebibytes?: number;
  readonly minutes: number;
}

/** Of `[[D-]H:]M:S`; anything else is no limit. */
function minutesOfLimit(text: string): number {
  const [, days = 0, hours = 0, minutes] = /^(?:(?:(\d+)-)?(\d+):)?(\d+):\d+$/.exec(text) ?? [];
  return minutes === undefined ? Infinity : 60 * (24 * Number(days) + Number(hours)) + Number(minutes);
}

/** Of the node with the most memory in the partitions named, or in the one that sbatch would choose. */
export async function askCapacity(partitions = process.env.SBATCH_PARTITION): Promise<Capacity> {
  const text = await run('sinfo', ['--all', '--exact', '--noheader', '--format=%P|%c|%m|%l']);
  const rows = text.split('\n').flatMap((line) => {
    const [, name, star, processors, mebibytes, limit] = /^(.+?)(\*?)\|(\d+)\+?\|(\d+)\+?\|(.*)$/.exec(line) ?? [];
    if (name === undefined) return [];
    const sizes = { processors: Number(processors), mebibytes: Number(mebibytes), minutes: minutesOfLimit(limit) };
    return [{ name, isDefault: star === '*', ...sizes }];
  });
  const named = rows.filter(({ name, isDefault }) => (partitions ? partitions.split(',').includes(name) : isDefault));
  // A site's own rules may choose among partitions that have no default.
  const [largest] = (partitions || named.length > 0 ? named : rows).sort(
    (a, b) => b.mebibytes - a.mebibytes || b.processors - a.processors,
  );
  if (largest) return { ...largest, mebibytes: largest.mebibytes > 1 ? largest.mebibytes : undefined };
  throw new InputError(`the cluster has no partition${partitions ? ` ${JSON.stringify(partitions)}` : ''}`, {
    remedy: `Its partitions are: ${[...new Set(rows.map(({ name }) => name))].join(', ') || 'none'}.`,
  });
}

/** `command` is a script and its arguments. Returns Slurm's id of the array. */
export async function submitArray(
  name: string,
  tasks: readonly number[],
  { threads, mebibytes, minutes, partition, account, atOnce }: Resources,
  command: readonly string[],
): Promise<string> {
  const options = {
    'job-name': name,
    array: ranges(tasks) + (atOnce ? `%${atOnce}` : ''),
    nodes: 1,
    ntasks: 1,
    'cpus-per-task': threads,
    mem: mebibytes && `${mebibytes}M`,
    time: minutes,
    partition,
    account,
    export: 'ALL',
    // Slurm expands % and \ in these, even in the folder that they are relative to. The script keeps the log instead.
    output: '/dev/null',
    error: '/dev/null',
  };
  const flags = Object.entries(options).flatMap(([key, value]) => (value === undefined ? [] : [`--${key}=${value}`]));
  const answer = await run('sbatch', ['--parsable', ...flags, ...command]);
  const id = /^(\d+)(;.*)?$/m.exec(answer)?.[1];
  if (id) return id;
  throw new SolveError(`sbatch answered ${JSON.stringify(answer.slice(0, 200))}, which is no job's id`);
}

export interface QueueRow {
  readonly name: string;
  /** Absent for the tasks of an array that were cancelled before they had rows of their own. */
  readonly task?: number;
  readonly state: string;
  readonly reason: string;
}

/** Ids are reused, so jobs are known by their names. Slurm forgets a job some minutes after it ends. */
export async function askQueue(names: readonly string[]): Promise<QueueRow[]> {
  const filters = ['--all', '--states=all', `--name=${names.join(',')}`];
  const text = await run('squeue', [...filters, '--array', '--noheader', '--format=%j|%K|%T|%r']);
  return text.split('\n').flatMap((line) => {
    const [name, index, state, reason = ''] = line.split('|');
    return names.includes(name) ? [{ name, task: /^\d+$/.test(index) ? Number(index) : undefined, state, reason }] : [];
  });
}

export async function cancelArray(name: string): Promise<void> {
  await run('scancel', [`--user=${process.getuid!()}`, `--name=${name}`]);
}
