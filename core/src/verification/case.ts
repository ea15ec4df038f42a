import type { Mesh } from '../mesh/mesh.ts';
import type { Backend } from '../numerics/engine.ts';
import type { Antenna } from '../results/antenna/response.ts';
import type { Dataset, FieldSet } from '../results/dataset.ts';
import type { Check } from '../results/report.ts';

/** One number beside its independent reference. It passes when they differ by at most the tolerance. */
export interface Comparison {
  readonly quantity: string;
  readonly computed: number;
  readonly reference: number;
  readonly tolerance: number;
  /** Where the reference comes from. */
  readonly source: string;
}

/** What a case may ask of the engine, beyond the user's choice. */
export interface EngineChoice {
  readonly backend?: Backend;
  readonly threads?: number;
}

/**
 * Solves the one study of a project, given as its file would hold it but for `format` and `mesh`, on a mesh in metres.
 * A project that describes its target needs no mesh.
 */
export type Solve = (
  mesh: Mesh | undefined,
  project: object,
  choice?: EngineChoice,
) => Promise<{
  readonly datasets: readonly Dataset[];
  readonly fields: readonly FieldSet[];
  /** Those made after the solve. */
  readonly checks: readonly Check[];
  readonly antenna?: Antenna;
}>;

export interface VerificationCase {
  readonly id: string;
  /** If set, one such engine serves all its solves: new threads take longer to warm up than a small solve takes. */
  readonly engine?: EngineChoice;
  run(solve: Solve): Promise<Comparison[]>;
}
