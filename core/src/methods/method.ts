import type * as z from 'zod';
import type { Warning } from '../errors.ts';
import type { Engine } from '../numerics/engine.ts';
import type { Model } from '../project/model.ts';
import type { Study } from '../project/project.ts';
import type { Antenna } from '../results/antenna/response.ts';
import type { Dataset, FieldSet } from '../results/dataset.ts';
import type { Check, Fact } from '../results/report.ts';
import type { VerificationCase } from '../verification/case.ts';
import type { Journal } from './journal.ts';
import type { Spread } from './shares.ts';

/** What tells whether to trust a result. Each failed check comes with a warning that says what to do. */
export interface Review {
  readonly checks: readonly Check[];
  /** One without a path is about the study. */
  readonly warnings: readonly Warning[];
}

export interface Estimate {
  readonly unknowns: number;
  /** Peak memory of the whole process. */
  readonly bytes: number;
  readonly seconds: number;
  /** Which solver and why, such as `direct, as the study asks`. */
  readonly solver?: string;
}

/** `fraction` is the share of the whole study's time that is spent. */
export type Monitor = (stage: string, fraction: number) => void;

export interface StudyResult extends Review {
  readonly datasets: readonly Dataset[];
  readonly fields: readonly FieldSet[];
  readonly antenna?: Antenna;
  /** How the run went, beyond its size and time. */
  readonly facts?: readonly Fact[];
  /** Wall seconds of each stage. */
  readonly timings: Readonly<Record<string, number>>;
}

/** What follows from the notes that a solver took on each piece of a sweep. */
export interface Conclusion extends Review {
  readonly facts?: readonly Fact[];
  /** Such as the residual at each step. */
  readonly datasets?: readonly Dataset[];
}

/** The saved fields, with any tables of them. */
export type Saved = Pick<StudyResult, 'fields'> & Partial<Pick<StudyResult, 'datasets' | 'warnings'>>;

export interface PlannedStudy {
  readonly estimate: Estimate;
  /** What `run` gives to `Journal.sweep`, the same on every machine. Without it the whole result is one piece. */
  readonly spread?: Spread;
  /** Throws a `SolveError` rather than return a wrong answer. Closing the engine's pool cancels it. */
  run(monitor: Monitor, journal?: Journal): Promise<StudyResult>;
}

/** The absorbing boundary at the lowest frequency of a study. */
export interface Absorption {
  readonly frequency: number;
  readonly wavelengths: number;
  /** By order, from 1: the least distance that it should have, and its expected reflection. */
  readonly orders: readonly { readonly leastWavelengths: number; readonly reflectionDb: number }[];
}

export interface CheckedStudy extends Review {
  readonly title: string;
  readonly setup: readonly Fact[];
  readonly absorption?: Absorption;
  /** Works out the cost. Throws an `InputError`, saying what would fit, if it is over the engine's memory limit. */
  plan(engine: Engine): PlannedStudy;
}

/** Something a user can run. A study goes through three steps, each costlier than the last: check, plan, run. */
export interface Method<Settings extends Study = Study> {
  readonly name: string;
  /** A study's settings, with titles, units and help as metadata. */
  readonly schema: z.ZodType<Settings>;
  /** Throws an `InputError` that names what the model lacks for this study. */
  check(model: Model, study: Settings): CheckedStudy;
  readonly cases: readonly VerificationCase[];
}
