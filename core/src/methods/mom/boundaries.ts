import type { Triangles } from '../../integral/surface/triangles.ts';
import type { Lists } from '../../numerics/integers.ts';
import type { Condition } from '../../project/conditions.ts';
import type { Model } from '../../project/model.ts';
import type { Fact } from '../../results/report.ts';
import type { Review } from '../method.ts';

/** The region on a side where no field is sought: within a closed opaque body, or within the volume cells. */
export const NOWHERE = -1;

/** What a triangle is made of. */
export interface Skin {
  /** The key in the project's `surfaces`, or the materials' names where two volumes meet. */
  readonly name: string;
  /** An `interface` only parts two materials. Behind an `integral` skin lie finite elements. */
  readonly condition: Exclude<Condition, { type: 'abc' | 'aperture' | 'symmetry' }> | { readonly type: 'interface' };
  /** A resistive sheet between two regions, next to a gap's voltage. */
  readonly isAtGap?: boolean;
}

/** A model as the moment method sees it: sound triangles that part space into homogeneous regions. */
export interface Boundaries extends Review {
  readonly model: Model;
  readonly triangles: Triangles;
  /** The mesh cell that each triangle is, or is a part or a face of: for messages. */
  readonly cellOf: Int32Array;
  /** For a triangle on a volume cell, that side in the model's topology, on the cell that is behind it; otherwise −1. */
  readonly sideOf: Int32Array;
  readonly skins: readonly Skin[];
  readonly skinOf: Int32Array;
  /** Two to a triangle: the region at its front, then at its back. An open sheet has the same on both. */
  readonly regionsOf: Int32Array;
  /** Each region's position in `model.materials`. Region 0 is the free space round the target. */
  readonly materialOfRegion: readonly number[];
  /** Three to a triangle: the numbers of its edges 01, 12 and 20. */
  readonly edgesOf: Int32Array;
  /**
   * For each edge, the triangles on it as 3 × triangle + the edge's number in it. They go anticlockwise round the edge,
   * seen from its higher node. So the next one lies off a triangle's front for its edges 01 and 12, and off its back for 20.
   */
  readonly fans: Lists;
  /** For the report: counts, and what was repaired. */
  readonly facts: readonly Fact[];
}
