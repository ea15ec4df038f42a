// Any block of a surface system's matrix. Each triangle of the outer side is integrated with all those of the inner side,
// and its blocks are added to the lines of its unknowns.
import type { MatrixView } from '../../numerics/kernels/kernels.ts';
import { Cluster, firstReaching, type InnerSide, type Visit } from './cluster.ts';
import type { Corrections } from './corrections.ts';
import { BLOCK_COUNT, distantKernel, SCALAR } from './distant-pairs.ts';
import { distantRules, ENTRY_TOLERANCE, leastRules, triangleRecords, type DistantRule } from './distant-rules.ts';
import { LocalEntries } from './local-entries.ts';
import { placeMedia, type PlacedMedium, type Role } from './media.ts';
import { NearBlocks } from './near-blocks.ts';
import { partsOf, type Parts } from './supports.ts';
import type { SurfaceSystem } from './system.ts';
import { functionsPerTriangle } from './triangles.ts';

export type { Cluster };

/** Takes the line of an outer position, which lies in `lines` from `at` on until the call returns. */
type TakeLine = (position: number, lines: Float64Array, at: number) => void;

/** A block being computed. The numbers are addresses in the kernel's memory. */
interface Work {
  readonly role: Role;
  readonly inner: InnerSide;
  readonly isLower: boolean;
  readonly list: number;
  readonly entries: number;
  readonly near: number;
  readonly blocks: number;
  /** In doubles. */
  readonly lineAt: (position: number) => number;
}

/** One serves one thread. `tolerance` bounds the error of distant pairs, and so the jumps where their rule changes. */
export class SystemEntries {
  private readonly system: SurfaceSystem;
  private readonly size: number;
  private readonly parts: Parts;
  private readonly marks: Int32Array;
  private readonly media: readonly PlacedMedium[];
  private readonly rules: readonly DistantRule[];
  private readonly near: NearBlocks;
  private readonly local: LocalEntries;
  private readonly kernel = distantKernel();
  private readonly name = Symbol();
  /** Where the kernel keeps each medium's bytes, and the end of all that it keeps for this system. */
  private addresses: Record<Role | 'leastRules', number>[] = [];
  private top = 0;

  constructor(system: SurfaceSystem, tolerance = ENTRY_TOLERANCE, corrections?: Corrections) {
    this.system = system;
    this.size = functionsPerTriangle(system.order);
    this.parts = partsOf(system);
    this.marks = new Int32Array(system.triangles.count).fill(-1);
    this.media = placeMedia(system, this.parts.expansions);
    this.rules = distantRules(system.order, tolerance);
    this.near = new NearBlocks(system, this.media, corrections);
    this.local = new LocalEntries(system, this.parts.expansions);
  }

  /** Keep the result for unknowns that are asked for often. The list must not change meanwhile. */
  prepare(unknowns: Int32Array): Cluster {
    return new Cluster(unknowns, this.parts, this.size, this.marks);
  }

  /** Overwrites `out`. An entry is the same in every block, to rounding. */
  block(rows: Int32Array | Cluster, columns: Int32Array | Cluster, { data, offset, stride }: MatrixView): void {
    const tests = rows instanceof Cluster ? rows : this.prepare(rows);
    const sources = columns instanceof Cluster ? columns : this.prepare(columns);
    const [m, n] = [tests.unknowns.length, sources.unknowns.length];
    if (2 * m >= n) {
      this.lines(sources, 'source', tests, false, (j, lines, at) =>
        data.set(lines.subarray(at, at + 2 * m), offset + 2 * j * stride),
      );
      return;
    }
    this.lines(tests, 'test', sources, false, (i, lines, at) => {
      for (let to = offset + 2 * i, end = at + 2 * n; at < end; at += 2, to += 2 * stride) {
        data[to] = lines[at];
        data[to + 1] = lines[at + 1];
      }
    });
  }

  /** Computes a line for each unknown of `outer`. With `isLower`, a line is right only from its own position on. */
  lines(outer: Cluster, role: Role, others: Cluster, isLower: boolean, take: TakeLine): void {
    const { kernel, size, local } = this;
    const [{ visits, bufferOf, bufferCount }, { inner }] = [outer.outer, others];
    const length = 2 * others.unknowns.length;
    if (kernel.owner !== this.name) this.load();
    kernel.top = this.top;
    const buffers = kernel.reserve(8 * length * bufferCount) / 8;
    const lineAt = (position: number): number => buffers + length * bufferOf[position];
    const work: Work = {
      role,
      inner,
      isLower,
      list: kernel.copy(inner.triangles),
      entries: kernel.copy(inner.entries),
      near: kernel.reserve(4 * inner.triangles.length),
      blocks: kernel.reserve(16 * BLOCK_COUNT * size * size * inner.triangles.length),
      lineAt,
    };
    const { bytes, doubles } = kernel;
    for (const visit of visits) {
      for (const position of visit.opens) bytes.fill(0, 8 * lineAt(position), 8 * (lineAt(position) + length));
      for (let medium = 0; medium < this.media.length; medium++) this.addMedium(medium, visit, work);
      local.addTerms(visit, role, inner, doubles, lineAt);
      for (const position of visit.closes) {
        local.addExtras(outer.unknowns[position], others.unknowns, doubles, lineAt(position));
        take(position, doubles, lineAt(position));
      }
    }
  }

  private load(): void {
    const { kernel, system, rules } = this;
    const records = triangleRecords(system.triangles);
    kernel.load(this.name, records, system.order, rules);
    this.addresses = this.media.map(({ k, offers }) => ({
      test: kernel.copy(offers.test),
      source: kernel.copy(offers.source),
      leastRules: kernel.copy(leastRules(rules, records, k)),
    }));
    this.top = kernel.top;
  }

  private addMedium(medium: number, { triangle, shares }: Visit, work: Work): void {
    const { size } = this;
    const { routines, integers, doubles } = this.kernel;
    const { role, inner, isLower, list, entries, near, blocks } = work;
    const { firstEntry, triangles } = inner;
    const { k, terms } = this.media[medium];
    let functions = 0;
    let wanted = 0;
    for (const term of terms[role]) {
      if (firstEntry[term.inner] === firstEntry[term.inner + 1]) continue;
      for (const { expansion, f } of shares) {
        if (expansion !== term.outer) continue;
        functions |= 1 << f;
        wanted |= 1 << term.block;
      }
    }
    if (wanted === 0) return;

    const count = triangles.length;
    const from = isLower ? firstReaching(inner.lastPositions, shares[0].position, 0, count) : 0;
    const { [role]: offers, leastRules } = this.addresses[medium];
    const nearCount = routines.integrate(
      triangle,
      functions,
      wanted,
      k[0],
      k[1],
      offers,
      leastRules,
      list,
      from,
      count,
      blocks,
      near,
    );
    const plane = 16 * size * count;
    for (let i = 0; i < nearCount; i++) {
      const slot = integers[near / 4 + i];
      this.near.write(medium, triangle, triangles[slot], functions, doubles, blocks / 8 + 2 * size * slot, plane / 8);
    }

    for (const term of terms[role]) {
      const { factor, charge } = term;
      const last = firstEntry[term.inner + 1];
      for (const { expansion, f, weight, position } of shares) {
        if (expansion !== term.outer) continue;
        let first = firstEntry[term.inner];
        if (isLower) first = firstReaching(inner.entries, 16 * position, first, last, 4, 1);
        const line = 8 * work.lineAt(position);
        const start = entries + 16 * first;
        const end = entries + 16 * last;
        const row = blocks + (term.block * size + f) * plane;
        const re = weight * factor[0];
        const im = weight * factor[1];
        if (!charge) routines.addRow(line, start, end, row, re, im);
        else
          routines.addRows(
            line,
            start,
            end,
            row,
            re,
            im,
            row + SCALAR * size * plane,
            weight * charge[0],
            weight * charge[1],
          );
      }
    }
  }
}
