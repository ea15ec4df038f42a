// The structure of a sweep. Any division of the cells into slabs gives the right answer; a good one makes it cheap.
import { entitiesOf, referenceElement } from '../../../../elements/element.ts';
import { entityCount, patchesOf, type Patch } from '../../../../fem/patch.ts';
import { patchPart } from '../../../../fem/parts.ts';
import { layOut } from '../../../../fem/space.ts';
import { findRoot, listAt, positionsByKey, sequence, unite, type Lists } from '../../../../numerics/integers.ts';
import { graphOfCliques, type Graph } from '../../../../numerics/sparse/graph.ts';
import { impedanceForms } from '../../volume.ts';
import type { CavitySystem } from '../structure.ts';

/** Some cells, and the front that the deeper slabs have left. A **vertex** is an entity that has unknowns. */
export interface Slab {
  /** Its elements of each patch of cells or of faces. */
  readonly members: ReadonlyMap<Patch, Int32Array>;
  /** Of each vertex: those to eliminate, in order, then those that are kept for the next slab. */
  readonly entities: Int32Array;
  readonly weight: Int32Array;
  readonly eliminated: number;
  /** The entities that the slab before kept, in the order of its front's rows. */
  readonly carried: Int32Array;
  /** Positions in `carried` that are coupled: one list for each branch of the cavity. */
  readonly branches: Lists;
}

/** Lays out slabs one at a time. */
export class SlabLayouts {
  private readonly system: CavitySystem;
  private readonly cells: readonly Patch[];
  /** Scratch: −1 between calls. */
  private readonly localOf: Int32Array;

  constructor(system: CavitySystem) {
    this.system = system;
    this.cells = patchesOf(system.interior.volume.whole);
    this.localOf = new Int32Array(entityCount(system.domain.topology)).fill(-1);
  }

  /** Without `withFront`, the graph of the slab's own cells. */
  graphOf(slab: Slab, withFront = true): Graph {
    return graphOfCliques(slab.weight, this.cliquesOf(slab, withFront));
  }

  /** `slabOfCell` counts from the deepest slab, and goes through the patches of cells in turn. */
  divide(slabOfCell: Int32Array): Slab[] {
    const { system, cells } = this;
    const { firstDof } = system.plain.space;
    const count = slabOfCell.reduce((most, slab) => Math.max(most, slab)) + 1;
    const lastSlab = new Int32Array(firstDof.length).fill(-1);
    const dofsOf = new Uint8Array(firstDof.length);
    const bySlab = new Map<Patch, Lists>();
    let first = 0;
    for (const patch of cells) {
      const { dofsPerEntity } = referenceElement(patch.shape, 'Hcurl', system.study.order);
      const slabs = slabOfCell.subarray(first, (first += patch.count));
      patch.entities.forEach((entity, at) => {
        lastSlab[entity] = Math.max(lastSlab[entity], slabs[Math.floor(at / dofsPerEntity.length)]);
        dofsOf[entity] = dofsPerEntity[at % dofsPerEntity.length];
      });
      bySlab.set(patch, positionsByKey(count, slabs));
    }
    // A face goes with a cell that has it. Its last entity is the face itself.
    for (const { patch } of impedanceForms(system.interior, 1)) {
      const width = entitiesOf(patch.shape).length;
      const slabs = sequence(patch.count).map((face) => lastSlab[patch.entities[width * (face + 1) - 1]]);
      bySlab.set(patch, positionsByKey(count, slabs));
    }
    for (const { entities } of system.openings) for (const entity of entities) lastSlab[entity] = count;

    let front: Pick<Slab, 'carried' | 'branches'> = { carried: new Int32Array(0), branches: positionsByKey(0, []) };
    return Array.from({ length: count }, (_, index) => {
      const members = new Map([...bySlab].map(([patch, lists]) => [patch, listAt(lists, index)]));
      const { inner, outer } = this.dissect(members, new Set(front.carried), (entity) => lastSlab[entity] > index);
      const ending = front.carried.filter((entity) => lastSlab[entity] === index);
      const passing = front.carried.filter((entity) => lastSlab[entity] > index);
      // So the last front is in the order of the aperture's unknowns.
      const kept = Int32Array.from(new Set([...outer, ...passing])).sort((a, b) => firstDof[a] - firstDof[b]);
      const entities = Int32Array.from([...inner, ...ending, ...kept]);
      const weight = entities.map((entity) => dofsOf[entity]);
      const slab: Slab = { members, entities, weight, eliminated: inner.length + ending.length, ...front };
      front = { carried: entities.subarray(slab.eliminated), branches: this.branchesOf(slab) };
      return slab;
    });
  }

  /** The vertices of a slab's cells: those that no other slab has, by nested dissection, and those that a later one has. */
  private dissect(
    members: Slab['members'],
    carried: ReadonlySet<number>,
    isKept: (entity: number) => boolean,
  ): { inner: Int32Array; outer: number[] } {
    const { localOf, system } = this;
    const { firstDof } = system.plain.space;
    const met: number[] = [];
    const patches = this.cells.map((whole) =>
      patchPart(whole, members.get(whole)!, (length) => new Float64Array(length)),
    );
    for (const { entities } of patches) {
      entities.forEach((entity, at) => {
        if (localOf[entity] < 0) localOf[entity] = met.push(entity) - 1;
        entities[at] = localOf[entity];
      });
    }
    for (const entity of met) localOf[entity] = -1;
    const isApart = (entity: number): boolean => system.isClosed[entity] === 1 || carried.has(entity) || isKept(entity);
    const { graph, vertexOf } = layOut(
      met.length,
      [system.plain.space],
      patches.filter(({ count }) => count > 0).map((patch) => ({ patch, fields: [0] })),
      [{ entities: sequence(met.length).filter((local) => isApart(met[local])) }],
    );
    const entityOf = new Int32Array(graph.weight.length);
    vertexOf[0].forEach((vertex, local) => vertex >= 0 && (entityOf[vertex] = met[local]));
    return {
      inner: entityOf.length > 0 ? system.engine.ordering(graph).map((vertex) => entityOf[vertex]) : entityOf,
      outer: met.filter((entity) => firstDof[entity] >= 0 && isKept(entity)),
    };
  }

  private cliquesOf({ members, entities, carried, branches }: Slab, withFront: boolean): Lists {
    const { localOf } = this;
    entities.forEach((entity, vertex) => (localOf[entity] = vertex));
    const [start, items]: number[][] = [[0], []];
    for (const patch of this.cells) {
      const width = entitiesOf(patch.shape).length;
      for (const element of members.get(patch)!) {
        for (let at = width * element; at < width * (element + 1); at++)
          if (localOf[patch.entities[at]] >= 0) items.push(localOf[patch.entities[at]]);
        start.push(items.length);
      }
    }
    for (let branch = 0; withFront && branch + 1 < branches.start.length; branch++) {
      for (const position of listAt(branches, branch)) items.push(localOf[carried[position]]);
      start.push(items.length);
    }
    for (const entity of entities) localOf[entity] = -1;
    return { start: Int32Array.from(start), items: Int32Array.from(items) };
  }

  /** The kept vertices, by the connected part of the slab that they lie in. */
  private branchesOf(slab: Slab): Lists {
    const { start, items } = this.cliquesOf(slab, true);
    const parent = sequence(slab.entities.length);
    for (let clique = 0; clique + 1 < start.length; clique++)
      for (let p = start[clique] + 1; p < start[clique + 1]; p++) unite(parent, items[start[clique]], items[p]);
    const roots = parent.map((_, vertex) => findRoot(parent, vertex)).subarray(slab.eliminated);
    const branchOf = new Map([...new Set(roots)].map((root, branch) => [root, branch]));
    return positionsByKey(
      branchOf.size,
      roots.map((root) => branchOf.get(root)!),
    );
  }
}
