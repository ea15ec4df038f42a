// A job's folder, RESULTS/cluster/N, as docs/clusters.md lays it out. Tasks on many nodes write here, each its own files.
import { mkdir, readdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import * as z from 'zod';
import { InputError } from '@edgewave/core/messages';
import { isAbsent, makeFolders, onDisk, readWhole, saveWhole } from '../disk.ts';
import { exists, resultsFolder } from '../files.ts';
import { resources } from './options.ts';

export const CLUSTER = 'cluster';
export const FORMAT = 1;

const count = z.int().min(0);

const share = z.object({ study: z.string(), index: count, count: z.int().min(1), seconds: z.number() });
/** A part of one study, and the time that it should take. */
export type Share = z.infer<typeof share>;

const job = z.object({
  format: z.literal(FORMAT),
  /** Edgewave's version, and then the digests of its build. */
  program: z.array(z.string()).min(1),
  created: z.string(),
  /** The names of the files that the snapshot is of, and the digests of its copies. */
  project: z.object({ name: z.string().regex(/^[^/]+$/), sha256: z.string() }),
  mesh: z.object({ name: z.string().regex(/^[^/]+$/), sha256: z.string() }).optional(),
  /** Absent for all of them. */
  study: z.string().optional(),
  studies: z.array(z.string()),
  backend: z.enum(['native', 'embedded']).optional(),
  tasks: z.array(z.array(share)).min(1),
});
export type JobRecord = z.infer<typeof job>;

const attempt = z.object({
  /** Of the array in Slurm. It is random, so no other job has it. */
  name: z.string().regex(/^edgewave-[0-9a-f]{16}$/),
  cluster: z.string(),
  user: count,
  created: z.string(),
  tasks: z.array(count),
  resources,
  /** Absent until sbatch has answered. */
  slurmId: z.string().optional(),
});
export type AttemptRecord = z.infer<typeof attempt>;

/** One job array: the submission, or a retry. */
export interface Attempt extends AttemptRecord {
  readonly number: number;
  readonly folder: string;
}

export interface Job extends JobRecord {
  readonly number: number;
  readonly folder: string;
  /** Oldest first. */
  readonly attempts: readonly Attempt[];
}

/** Whose jobs are meant, and where their results go if not beside the project. */
export interface Place {
  readonly project: string;
  readonly out?: string;
}

export const outOf = ({ project, out }: Place): string => out ?? resultsFolder(project);
export const jobFolder = (out: string, number: number): string => join(out, CLUSTER, String(number));
export const attemptsFolder = (job: string): string => join(job, 'attempts');
export const attemptFolder = (job: string, number: number): string => join(attemptsFolder(job), String(number));
export const cancelledMark = ({ folder }: Attempt): string => join(folder, 'cancelled');
export const collectedMark = (job: string): string => join(job, 'collected');

export const saveJson = (path: string, value: unknown): Promise<void> => saveWhole(path, `${JSON.stringify(value)}\n`);

/** Nothing, if the file is absent, damaged or half written. */
export const readJson = <T>(path: string, schema: z.ZodType<T>): Promise<T | undefined> =>
  readWhole(path, 'file')
    .then((bytes) => schema.parse(JSON.parse(new TextDecoder().decode(bytes))))
    .catch(() => undefined);

export const namesIn = (folder: string): Promise<string[]> =>
  onDisk('list this folder', folder, () =>
    readdir(folder).catch((error: Error) => (isAbsent(error) ? [] : Promise.reject(error))),
  );

/** Of the folders 1, 2, ... that hold `file`, rising. */
async function numbersIn(parent: string, file = ''): Promise<number[]> {
  const numbers = (await namesIn(parent)).filter((name) => /^[1-9]\d{0,8}$/.test(name)).map(Number);
  const found = await Promise.all(numbers.map((number) => exists(join(parent, String(number), file))));
  return numbers.filter((_, i) => found[i]).sort((a, b) => a - b);
}

/** Makes the next numbered folder. Two programs never get the same one. */
export async function claimNumber(parent: string): Promise<number> {
  await makeFolders(parent);
  return onDisk('make a folder here', parent, async () => {
    for (let number = ((await numbersIn(parent)).at(-1) ?? 0) + 1; ; number++) {
      try {
        await mkdir(join(parent, String(number)));
        return number;
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
      }
    }
  });
}

async function readRecord<T>(path: string, schema: z.ZodType<T>): Promise<T> {
  const record = await readJson(path, schema);
  if (record) return record;
  await readWhole(path, "job's record");
  const isNewer = await readJson(path, z.object({ format: z.number().gt(FORMAT) }));
  throw new InputError(isNewer ? 'a later version of Edgewave submitted this job' : "this job's record is damaged", {
    file: path,
    remedy: isNewer
      ? 'Use that version.'
      : "Stop any of its tasks with scancel, delete the job's folder, and submit the study again.",
  });
}

export async function readJob(folder: string): Promise<Job> {
  const record = await readRecord(join(folder, 'job.json'), job);
  const attempts = (await numbersIn(attemptsFolder(folder), 'attempt.json')).map(async (number) => {
    const own = attemptFolder(folder, number);
    return { ...(await readRecord(join(own, 'attempt.json'), attempt)), number, folder: own };
  });
  return { ...record, number: Number(basename(folder)), folder, attempts: await Promise.all(attempts) };
}

/** The folder of the next attempt. Two programs that retry at once would run each task twice, so one is refused. */
export async function claimAttempt({ folder, attempts }: Job): Promise<string> {
  const next = attemptFolder(folder, attempts.at(-1)!.number + 1);
  await onDisk('make this folder', next, () =>
    mkdir(next).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'EEXIST') throw error;
      throw new InputError('another retry of this job has begun', {
        file: next,
        remedy: 'See its status; or delete this folder, if it stays empty.',
      });
    }),
  );
  return next;
}

/** Oldest first. Several projects may share a folder that was chosen with `out`. */
export async function listJobs(place: Place): Promise<number[]> {
  const out = outOf(place);
  const numbers = await numbersIn(join(out, CLUSTER), join('attempts', '1', 'attempt.json'));
  if (place.out === undefined) return numbers;
  const records = await Promise.all(numbers.map((number) => readJson(join(jobFolder(out, number), 'job.json'), job)));
  return numbers.filter((_, i) => !records[i] || records[i].project.name === basename(place.project));
}

/** By default the newest. */
export async function chooseJob(place: Place, number?: number): Promise<Job> {
  const numbers = await listJobs(place);
  const chosen = number ?? numbers.at(-1);
  if (chosen !== undefined && numbers.includes(chosen)) return readJob(jobFolder(outOf(place), chosen));
  // A misspelt name has no jobs either.
  if (numbers.length === 0) await readWhole(place.project, 'project');
  throw new InputError(numbers.length > 0 ? `there is no job ${number}` : 'this project has no job on a cluster', {
    file: place.project,
    remedy:
      numbers.length > 0
        ? `Its jobs are: ${numbers.join(', ')}.`
        : 'Start one with "edgewave submit", or repeat the --out that it was given.',
  });
}
