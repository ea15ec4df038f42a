import { couplingOf, type Form } from '../../../fem/form.ts';
import { edgePatch, entityCount, patchesOf, sidePieces, type Patch, type Piece } from '../../../fem/patch.ts';
import { layOut, type Layout, type Space } from '../../../fem/space.ts';
import type { Aperture, Ground } from '../../../integral/aperture/aperture.ts';
import { wavenumberAt } from '../../../numerics/constants.ts';
import { planFactorization, type FactorPlan } from '../../../numerics/direct/plan.ts';
import type { Engine } from '../../../numerics/engine.ts';
import { sequence } from '../../../numerics/integers.ts';
import { numberVertices, type Graph } from '../../../numerics/sparse/graph.ts';
import { rangeOf } from '../../rcs.ts';
import { numbered, type Numbering } from '../discretisation.ts';
import type { FemStudy } from '../settings.ts';
import { impedanceForms, interiorOf, volumeCouplings, type Interior } from '../volume.ts';
import { markedLast, withClique, withStar } from './bordered.ts';
import type { CavityDomain } from './domain.ts';
import { numberPlainly, traceOf, type Trace } from './unroll.ts';

/** A cavity's unknowns in the order that one solver wants. They are the same at every frequency. */
export interface Unknowns {
  readonly size: number;
  readonly space: Space;
  readonly trace: Trace;
}

/** The unknowns with the structure of their matrix. */
export interface Structure extends Unknowns {
  readonly system: CavitySystem;
  /** Of the finite element matrix. */
  readonly local: Numbering;
}

export interface PlannedStructure extends Structure {
  readonly plan: FactorPlan;
}

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

/** What all ways to solve a cavity start from. The costly parts are worked out when a way first asks for them. */
export class CavitySystem {
  readonly domain: CavityDomain;
  readonly study: FemStudy;
  readonly engine: Engine;
  readonly highestK: number;
  readonly shell: Form['shell'];
  readonly interior: Interior;
  readonly openings: readonly Patch[];
  /** Where the field is zero: on metal and on the aperture's rim. */
  readonly closed: readonly Patch[];
  /** The same, by entity. */
  readonly isClosed: Uint8Array;
  readonly size: number;
  /** In the order that the mesh has them. */
  readonly plain: Unknowns;
  /** That of `plain`: for counts and costs. */
  readonly aperture: Aperture;
  private readonly ground: Ground;
  private readonly pieces: readonly Piece[];

  constructor(domain: CavityDomain, ground: Ground, study: FemStudy, engine: Engine) {
    const { topology } = domain;
    this.domain = domain;
    this.ground = ground;
    this.study = study;
    this.engine = engine;
    this.highestK = wavenumberAt(rangeOf(study.frequency)[1]);
    this.shell = study.cylinder.element === 'kempel' ? 'kempel' : undefined;
    this.interior = interiorOf(domain);
    this.pieces = sidePieces(topology, domain.openings);
    this.openings = patchesOf(this.pieces);
    this.closed = [...this.interior.metal, edgePatch(topology, domain.rim)];
    this.isClosed = new Uint8Array(entityCount(topology));
    for (const { entities } of this.closed) for (const entity of entities) this.isClosed[entity] = 1;
    const { space, size } = numberPlainly(study.order, patchesOf(this.interior.volume.whole), this.isClosed);
    this.size = size;
    this.plain = { size, space, trace: this.traceIn(space) };
    this.aperture = this.plain.trace.aperture;
  }

  readonly layout = once((): Layout => {
    const { interior } = this;
    return layOut(
      entityCount(this.domain.topology),
      [{ family: 'Hcurl', order: this.study.order }],
      [...volumeCouplings(interior.volume), ...impedanceForms(interior, 1).map(couplingOf)],
      this.closed,
    );
  });

  /** Marks the layout's vertices on the aperture. */
  readonly isOpen = once((): Uint8Array => {
    const { graph, vertexOf } = this.layout();
    const isOpen = new Uint8Array(graph.weight.length);
    for (const { entities } of this.openings)
      for (const entity of entities) if (vertexOf[0][entity] >= 0) isOpen[vertexOf[0][entity]] = 1;
    return isOpen;
  });

  /** The layout's vertices by nested dissection. */
  readonly elimination = once(() => this.engine.ordering(this.layout().graph));

  /** For a factorisation of the finite element matrix alone. */
  readonly sparse = once(() => this.planned(this.layout().graph, this.elimination()));

  /** The graph of the whole matrix, with the aperture's dense block. */
  readonly borderedGraph = once(() => withClique(this.layout().graph, this.isOpen()));

  /** For a factorisation of the whole matrix. */
  bordered(): PlannedStructure {
    const [order, isOpen] = [this.elimination(), this.isOpen()];
    const hub = order.find((vertex) => isOpen[vertex] === 1)!;
    return this.planned(withStar(this.layout().graph, isOpen, hub), markedLast(order, isOpen));
  }

  /** For no factorisation: the layout's vertices in some order, by default their own, but those of the aperture last. */
  apertureLast(order = sequence(this.isOpen().length)): Structure {
    return this.numberedFrom(numberVertices(this.layout().graph, markedLast(order, this.isOpen())));
  }

  numberedFrom(firstUnknown: Int32Array): Structure {
    const local = numbered(this.layout(), firstUnknown);
    const [space] = local.spaces;
    return { system: this, size: local.size, space, trace: this.traceIn(space), local };
  }

  traceIn(space: Space): Trace {
    return traceOf(this.domain.topology, this.pieces, this.ground, this.domain.extent, space);
  }

  private planned(graph: Graph, order: Int32Array): PlannedStructure {
    const { plan, firstUnknown } = planFactorization(graph, order, this.engine.pool.threadCount);
    return { ...this.numberedFrom(firstUnknown), plan };
  }
}
