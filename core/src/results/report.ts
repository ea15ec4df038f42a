import type { Antenna } from './antenna/response.ts';
import type { Dataset } from './dataset.ts';

/** A labelled value, already worded for the reader. */
export interface Fact {
  readonly label: string;
  readonly value: string;
}

/** The label of a fact that tells of a repair, or of a choice made for the user. */
const NOTICE = 'Notice';

export const noticeFact = (value: string): Fact => ({ label: NOTICE, value });

export const noticesAmong = (facts: readonly Fact[]): string[] =>
  facts.filter(({ label }) => label === NOTICE).map(({ value }) => value);

/** A figure that tells whether to trust a result, beside what it should be. */
export interface Check extends Fact {
  /** Such as `at least 4 at order 2`. */
  readonly wanted: string;
  readonly passed: boolean;
}

/** A part of the model's picture. */
export interface ModelSurface {
  readonly name: string;
  /** An `enclosure`, such as an absorbing boundary, is drawn faintly; a `wall` is opaque but not metal. */
  readonly role: 'metal' | 'wall' | 'sheet' | 'material' | 'enclosure' | 'symmetry';
  /** x, y, z of the three corners of each triangle, in metres. The winding means nothing. */
  readonly triangles: Float32Array;
}

export interface StudyReport {
  readonly name: string;
  /** Such as `Monostatic RCS by finite elements`. */
  readonly title: string;
  readonly setup: readonly Fact[];
  /** Unknowns, back end, time and memory. */
  readonly run: readonly Fact[];
  readonly checks: readonly Check[];
  readonly warnings: readonly string[];
  readonly datasets: readonly Dataset[];
  /** Of a driven study: what its datasets were made from. `antennaFacts` words its main figures. */
  readonly antenna?: Antenna;
}

/** All that a report says. Every string may hold the user's text. */
export interface Report {
  readonly title: string;
  readonly version: string;
  readonly created: Date;
  readonly inputs: readonly { readonly name: string; readonly sha256: string }[];
  readonly picture: readonly ModelSurface[];
  /** Materials, regions and surface conditions. */
  readonly setup: readonly Fact[];
  readonly mesh: readonly Fact[];
  /** Warnings about the model as a whole. */
  readonly warnings: readonly string[];
  readonly studies: readonly StudyReport[];
}
