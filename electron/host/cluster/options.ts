// What a user may ask of a cluster, and what is told of a job.
import * as z from 'zod';

const word = z.string().min(1).max(256);

/** What is absent follows from the estimate, or on a retry from the attempt before. */
export const clusterOptions = z.strictObject({
  tasks: z.int().min(1).optional(),
  threads: z.int().min(1).max(256).optional(),
  /** GiB for each task. */
  memory: z.number().positive().optional(),
  /** For each task. */
  minutes: z.number().positive().optional(),
  partition: word.optional(),
  account: word.optional(),
  /** The most tasks that may run at once. */
  atOnce: z.int().min(1).optional(),
});
export type ClusterOptions = z.infer<typeof clusterOptions>;

/** What each task of an array gets. */
export const resources = clusterOptions.pick({ partition: true, account: true, atOnce: true }).extend({
  threads: z.int().min(1),
  minutes: z.int().min(1),
  /** Asked of Slurm, unless the cluster does not count memory. */
  mebibytes: z.int().min(1).optional(),
  /** The bytes that the solver plans for. By default what is free on the node. */
  memoryLimit: z.number().positive().optional(),
});
export type Resources = z.infer<typeof resources>;

/** The ways in which a task ends without its results. */
export const MISHAPS = ['failed', 'killed', 'timed-out', 'out-of-memory', 'cancelled'] as const;
export type Mishap = (typeof MISHAPS)[number];

/** `unknown`: it has not said that it has ended, and Slurm could not be asked. */
export const TASK_STATES = ['done', 'running', 'pending', 'unknown', ...MISHAPS] as const;
export type TaskState = (typeof TASK_STATES)[number];

export const isMishap = (state: TaskState): state is Mishap => (MISHAPS as readonly string[]).includes(state);

export interface TaskStatus {
  readonly task: number;
  readonly state: TaskState;
  readonly fraction: number;
  /** From 1. */
  readonly attempt: number;
  /** The task's own error, or why it waits or was stopped. */
  readonly message?: string;
  readonly log: string;
}

/** What `edgewave status --json` prints for each job. */
export interface JobStatus {
  readonly job: number;
  readonly folder: string;
  readonly created: string;
  readonly studies: readonly string[];
  /** One for each attempt. */
  readonly slurm_ids: readonly string[];
  /** `done`: it can be collected. `failed` and `cancelled`: no task is left in the queue, and some need a retry. */
  readonly state: 'pending' | 'running' | 'unknown' | 'failed' | 'cancelled' | 'done' | 'collected';
  readonly fraction: number;
  /** Of the last attempt. */
  readonly resources: Pick<Resources, 'threads' | 'minutes' | 'mebibytes' | 'partition' | 'account'>;
  readonly tasks: readonly TaskStatus[];
  /** Why Slurm could not be asked. */
  readonly problem?: string;
}

export const isUnderWay = ({ state }: Pick<JobStatus | TaskStatus, 'state'>): boolean =>
  state === 'pending' || state === 'running' || state === 'unknown';

/** A controller serves a whole site, so it is asked less and less often. */
export const pauseMilliseconds = (waitedMilliseconds: number): number =>
  Math.min(30_000, Math.max(1000, waitedMilliseconds / 10));
