// All that the page can ask of the host, and all that the host tells it, over either transport.
import * as z from 'zod';
import type { ProjectReview, Run, SolveEvent } from '@edgewave/core';
import type { Fault } from '@edgewave/core/messages';
import { clusterOptions, type JobStatus } from '../cluster/options.ts';
import type { Command } from './menus.ts';

/** Files travel in pieces of this size, so that no message holds up the page. */
export const CHUNK_BYTES = 4 << 20;

const path = z.string().min(1).max(4096);
const name = z.string().min(1).max(256);
const text = z.string().max(64 << 20);
const bytes = z.instanceof(Uint8Array<ArrayBufferLike>);
const count = z.int().min(0);
const request = z.strictObject;

export const preferences = request({
  theme: z.enum(['system', 'light', 'dark']).default('system'),
  threads: z.int().min(1).max(256).optional(),
  backend: z.enum(['native', 'embedded']).optional(),
  /** GiB. */
  memory: z.number().positive().optional(),
});

/** A project as the page has it. `project` is where its file is, or is proposed to be. */
const edited = { project: path, text };
const clusterJob = { project: path, job: z.int().min(1) };

export const REQUESTS = {
  start: request({}),
  setPreferences: preferences,

  listFolder: request({ path }),
  makeFolder: request({ path }),
  /** The system's own dialog. Only the desktop has one. */
  choosePath: request({
    action: z.enum(['open', 'save']),
    title: name,
    filter: request({ name, extensions: z.array(z.string().regex(/^[\w.]+$/)).min(1) }),
    suggestion: path.optional(),
  }),
  describeFile: request({ path }),
  readChunk: request({ path, offset: count }),
  /** Pieces come in order. The file is replaced, whole, by the last. */
  writeChunk: request({ path, offset: count, content: bytes, isLast: z.boolean() }),
  /** A free path in the home folder, for a file that a browser has but the host has not. */
  placeUpload: request({ name }),

  openProject: request({ path }),
  /** Proposes a free path for a project beside this mesh. Writes nothing. */
  proposeProject: request({ mesh: path }),
  /** Proposes a free path in the home folder for a project that has no mesh file. Writes no file. */
  placeProject: request({ name }),
  /** How a project should name a file. */
  relativePath: request({ project: path, path }),
  copyExample: request({ id: name }),
  /** `stamp` is the one that the page last saw, or absent to overwrite. `from` is the old path, whose runs are copied. */
  saveProject: request({ ...edited, stamp: name.optional(), from: path.optional() }),
  locateMesh: request({ project: path, file: path }),
  saveDraft: request({ ...edited, stamp: name.optional() }),
  openDraft: request({ project: path }),
  discardDraft: request({ project: path }),

  /** Each stops the one before it, which then fails as `Cancelled`. */
  review: request(edited),
  estimate: request({ ...edited, study: text.optional() }),
  cancelEstimate: request({}),
  enqueue: request({ ...edited, study: text.optional() }),
  /** Stops a job that waits or runs, or forgets one that has ended. */
  removeJob: request({ id: count }),

  /** Asks Slurm only about jobs that may be in its queue. */
  listClusterJobs: request({ project: path }),
  submitToCluster: request({ ...edited, study: text.optional(), options: clusterOptions }),
  /** Stops a submission that is still being planned. */
  cancelSubmission: request({}),
  cancelClusterJob: request(clusterJob),
  retryClusterJob: request({ ...clusterJob, options: clusterOptions.omit({ tasks: true }) }),
  collectClusterJob: request(clusterJob),
  deleteClusterJob: request(clusterJob),

  listRuns: request({ project: path }),
  loadRun: request({ project: path, id: name }),
  renameRun: request({ project: path, id: name, label: name }),
  duplicateRun: request({ project: path, id: name, label: name }),
  deleteRun: request({ project: path, id: name }),
  /** `run` is a `MeasuredRun`, as `writeRun` encodes it. */
  storeMeasurement: request({ project: path, run: bytes }),
  /** The runs must be of one model. */
  report: request({ project: path, ids: z.array(name).min(1).max(256), title: text }),

  /** For the desktop's title bar and menus, and its question before closing. */
  showState: request({ project: path.optional(), title: text, isDirty: z.boolean(), enabled: z.array(name).max(64) }),
  /** The page's consent to the command `closeWindow`. */
  closeWindow: request({}),
};

export type CallName = keyof typeof REQUESTS;
export type Request<Name extends CallName> = z.input<(typeof REQUESTS)[Name]>;
export type Preferences = z.infer<typeof preferences>;

export interface Example {
  readonly id: string;
  readonly name: string;
  readonly description: string;
}

/** Unsaved work that an earlier run of the application left behind. */
export interface Draft {
  readonly project: string;
  readonly savedAt: number;
}

export interface Start {
  readonly version: string;
  /** Where examples are copied to. In a browser, the folder that holds every file in reach. */
  readonly home: string;
  readonly separator: '/' | '\\';
  readonly processors: number;
  /** Whether Slurm's commands are installed. */
  readonly hasCluster: boolean;
  readonly preferences: Preferences;
  readonly examples: readonly Example[];
  readonly recent: readonly string[];
  readonly drafts: readonly Draft[];
  /** The file named on the command line or by the desktop. It is given once. */
  readonly opening?: string;
}

export interface FolderListing {
  readonly path: string;
  /** Absent at the top of what may be seen. */
  readonly parent?: string;
  readonly entries: readonly {
    readonly name: string;
    readonly path: string;
    readonly isFolder: boolean;
    readonly bytes: number;
    readonly modified: number;
  }[];
}

export interface FileFacts {
  readonly path: string;
  readonly bytes: number;
}

export interface ProjectFile {
  readonly path: string;
  readonly text: string;
  /** Changes whenever the file does. Absent from the draft of a project that was never saved. */
  readonly stamp?: string;
}

export interface Failure {
  /** `Conflict`: the file is no longer as the page saw it. `Fault`: a fault in Edgewave. */
  readonly name: 'InputError' | 'SolveError' | 'Cancelled' | 'Conflict' | 'Fault';
  readonly message: string;
  readonly fault?: Fault;
}

export interface QueuedJob {
  readonly id: number;
  readonly project: string;
  /** Absent for all of them. */
  readonly study?: string;
  readonly state: 'waiting' | 'running' | 'done' | 'failed' | 'cancelled';
  /** Of the whole job. */
  readonly fraction: number;
  readonly stage: string;
  readonly secondsLeft?: number;
  readonly log: readonly {
    readonly time: number;
    readonly level: 'info' | 'warning' | 'error';
    readonly text: string;
  }[];
  /** The ids of the runs that it made. */
  readonly runs: readonly string[];
}

export interface ClusterListing {
  /** Oldest first. */
  readonly jobs: readonly JobStatus[];
  /** A message for each job that could not be read. */
  readonly problems: readonly string[];
}

export type RunEntry = { readonly id: string; readonly warningCount: number; readonly hasFields: boolean } & Pick<
  Run,
  'kind' | 'label' | 'created' | 'fingerprints'
>;

export interface RunListing {
  /** Oldest first. */
  readonly runs: readonly RunEntry[];
  /** A message for each file that could not be read. */
  readonly problems: readonly string[];
}

export interface LoadedRun {
  readonly run: Run;
  /** Those of its VTU files that no later run has replaced. */
  readonly fields: readonly (FileFacts & { readonly name: string })[];
}

export interface Answers extends Record<CallName, unknown> {
  start: Start;
  listFolder: FolderListing;
  choosePath: string | undefined;
  describeFile: FileFacts;
  readChunk: Uint8Array;
  placeUpload: string;
  openProject: ProjectFile;
  proposeProject: string;
  placeProject: string;
  relativePath: string;
  copyExample: string;
  /** `warning` says why the runs could not be copied. */
  saveProject: { readonly stamp: string; readonly warning?: string };
  locateMesh: FileFacts & { readonly sha256: string };
  openDraft: ProjectFile;
  review: ProjectReview;
  estimate: readonly SolveEvent[];
  enqueue: number;
  listClusterJobs: ClusterListing;
  submitToCluster: { readonly job: number; readonly notices: readonly string[] };
  /** The ids of the runs that it made. */
  collectClusterJob: readonly string[];
  listRuns: RunListing;
  loadRun: LoadedRun;
  duplicateRun: string;
  storeMeasurement: string;
  report: { readonly html: string; readonly pdf: Uint8Array };
}

export type Reply = { readonly answer: unknown } | { readonly failure: Failure };

export type HostEvent =
  /** The whole queue. It is also the first event that a listener gets. */
  | { readonly kind: 'jobs'; readonly jobs: readonly QueuedJob[] }
  | { readonly kind: 'runsChanged'; readonly project: string }
  | { readonly kind: 'command'; readonly command: Command }
  | { readonly kind: 'open'; readonly path: string };

/** What the preload script gives the page as `window.edgewave`. In a browser the page builds the same over HTTP. */
export interface Bridge {
  call(name: CallName, request: unknown): Promise<Reply>;
  listen(listener: (event: HostEvent) => void): void;
  /** Where a dropped file is, or nothing where the host cannot see it. */
  pathOf(file: File): Promise<string | undefined>;
}
