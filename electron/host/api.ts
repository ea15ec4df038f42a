import type {
  AntennaFigures,
  InputFile,
  Inspection,
  ProjectReview,
  Share,
  SolveEvent,
  StudyReport,
  VerificationRow,
} from '@edgewave/core';
import type { Fault } from '@edgewave/core/messages';
import type { EngineOptions } from '@edgewave/core/node';

export type { EngineOptions, Inspection, VerificationRow };

export interface ProjectRequest {
  readonly project: string;
  /** From a job on a cluster: the files to read in place of the project and its mesh. */
  readonly copies?: { readonly project: string; readonly mesh?: string };
  /** From the application: the text to use in place of the file's, and the only mesh that may be read for it. */
  readonly edited?: {
    readonly text: string;
    readonly mesh: { readonly path: string } | { readonly problem: string; readonly fault: Fault };
  };
}

export interface SolveRequest extends ProjectRequest, EngineOptions {
  /** By default all of them. */
  readonly study?: string;
  /** By default `NAME.results` beside the project, where runs are stored too. */
  readonly out?: string;
  /** The folder of finished points, which then stays. By default it is in `out`, until the results are saved. */
  readonly journal?: string;
  /** Whether to discard the points that an earlier run finished. */
  readonly fresh?: boolean;
  /** Solves only this share of each study, into the journal. An answer means that all of it is on the disk. */
  readonly share?: Share;
  /** Makes the results from the journal alone, whatever memory their solver would need. */
  readonly collect?: boolean;
}

/** Statistics of a CSV column, in its unit. */
export interface ResultSummary {
  readonly column: string;
  readonly frequency_hz?: number;
  readonly peak: number;
  readonly mean: number;
  readonly median: number;
}

export interface StudyFindings extends Pick<StudyReport, 'name' | 'title' | 'checks' | 'warnings'> {
  /** What was repaired or left out. */
  readonly notices: readonly string[];
  readonly statistics: readonly ResultSummary[];
  /** Of a driven study: its main figures, and the same in words. */
  readonly antenna?: AntennaFigures;
  readonly facts?: StudyReport['setup'];
}

export interface StudySummary extends StudyFindings {
  readonly unknowns: number;
  readonly estimated_bytes: number;
  /** Which and why. */
  readonly solver?: string;
  readonly seconds: Readonly<Record<string, number>>;
  /** What came from an earlier run, such as `37 of 101 points`. */
  readonly resumed?: string;
}

/** What `edgewave recombine --json` prints. */
export interface OutputSummary {
  readonly out: string;
  readonly files: readonly string[];
  /** About the model as a whole. */
  readonly warnings: readonly string[];
  readonly studies: readonly StudyFindings[];
}

/** What `edgewave solve --json` prints. */
export interface SolveSummary extends OutputSummary {
  readonly backend: NonNullable<EngineOptions['backend']>;
  readonly threads: number;
  readonly peak_bytes: number;
  readonly studies: readonly StudySummary[];
}

/** What the host can be asked: each job's request, the events that it sends while it runs, and its answer. */
export interface Jobs {
  solve: { request: SolveRequest; event: SolveEvent; answer: SolveSummary };
  recombine: { request: Pick<SolveRequest, 'project' | 'study' | 'out'>; event: SolveEvent; answer: OutputSummary };
  estimate: { request: Omit<SolveRequest, 'out'>; event: never; answer: readonly SolveEvent[] };
  plan: {
    request: Omit<SolveRequest, 'out'>;
    event: never;
    answer: { readonly news: readonly SolveEvent[]; readonly project: Uint8Array; readonly mesh?: InputFile };
  };
  review: { request: ProjectRequest; event: never; answer: ProjectReview };
  report: {
    request: { readonly runFiles: readonly string[]; readonly title: string };
    event: never;
    answer: { readonly html: string; readonly pdf: Uint8Array };
  };
  inspect: { request: { readonly mesh: string }; event: never; answer: Inspection };
  verify: {
    request: EngineOptions & { readonly ids: readonly string[] };
    event: VerificationRow;
    answer: VerificationRow[];
  };
}

export interface OutputFile {
  /** Its path within the output folder. */
  readonly name: string;
  readonly content: Uint8Array;
}

/** What a job can do besides compute. */
export interface JobPort<Event> {
  readonly emit: (event: Event) => void;
  /**
   * Hands the files over to be written together, by a thread that cancelling does not stop halfway. Once they are safe, the
   * `journals` go.
   */
  readonly save: (folder: string, files: readonly OutputFile[], journals?: readonly string[]) => void;
  readonly threadScript: URL;
}

/** From a job's thread to the host. */
export type JobMessage<Name extends keyof Jobs> =
  | { readonly kind: 'event'; readonly event: Jobs[Name]['event'] }
  | {
      readonly kind: 'save';
      readonly folder: string;
      readonly files: readonly OutputFile[];
      readonly journals?: readonly string[];
    }
  | { readonly kind: 'done'; readonly answer: Jobs[Name]['answer'] }
  | {
      readonly kind: 'failed';
      readonly name: 'InputError' | 'SolveError';
      readonly problem: string;
      readonly fault: Fault;
    };
