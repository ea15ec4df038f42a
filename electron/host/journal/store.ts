import { resolve } from 'node:path';
import type { Piece, PieceStore } from '@edgewave/core';
import { pack, unpack } from '@edgewave/core/files';
import { isAbsent } from '../disk.ts';
import { reasonOf } from '../files.ts';
import { isIntact, readHeading, writeHeading, type Listed, type Packed } from './format.ts';
import { freeBytesFor, listingOf, pieceFilesIn, readSlice, tryToRemove, writePieceFile } from './piece-files.ts';

/** Quick pieces wait for each other until they hold this many times the cost of a write, within these seconds. */
const [WRITES_WORTH, LEAST_WAIT, MOST_WAIT] = [20, 0.1, 2];
/** A piece of this size gets a file of its own, and may not take the space that the results will need. */
const [LARGE_BYTES, SPARED_BYTES] = [1 << 18, 1 << 28];
const MOST_WAITING = 1000;

export interface StoreListener {
  /** The work in this file is solved again. */
  onDamage(file: string): void;
  /** Pieces could not be read or written. Unless this throws, the run goes on without them. */
  onFailure(task: 'read' | 'write', reason: string): void;
}

type Entry = Listed & { readonly file: string };

const now = (): number => performance.now() / 1000;

/** The journal of one study in a folder, which is made when there is something to keep. */
export class FolderStore implements PieceStore {
  readonly folder: string;
  private readonly fingerprint: string;
  private readonly listener: StoreListener;
  private readonly entries = new Map<string, Entry[]>();
  /** How many pieces of each file are still wanted. */
  private readonly wanted = new Map<string, number>();
  private readonly damaged = new Set<string>();
  private waiting: Packed[] = [];
  private readonly clock = { keptAt: now(), waiting: 0, write: 0 };

  constructor(folder: string, fingerprint: string, listener: StoreListener) {
    [this.folder, this.fingerprint, this.listener] = [resolve(folder), fingerprint, listener];
    for (const file of this.reading(() => pieceFilesIn(this.folder)) ?? []) {
      const read = this.reading(() => ({ listing: listingOf(file) }));
      if (read?.listing?.fingerprint === fingerprint) this.enter(file, read.listing.pieces);
      else if (read) {
        listener.onDamage(file);
        tryToRemove(file);
      }
    }
  }

  keys(): string[] {
    return [...new Set([...this.entries.keys(), ...this.waiting.map(({ key }) => key)])];
  }

  find(key: string): Piece[] {
    const stored = (this.entries.get(key) ?? []).flatMap((entry) => {
      const content = this.reading(() => readSlice(entry.file, entry.offset, entry.bytes));
      if (!content) return [];
      if (isIntact(entry, content)) return [content];
      if (!this.damaged.has(entry.file)) this.listener.onDamage(entry.file);
      this.damaged.add(entry.file);
      return [];
    });
    const waiting = this.waiting.flatMap((one) => (one.key === key ? [one.content] : []));
    return [...stored, ...waiting].map((content) => unpack(content) as Piece);
  }

  keep(key: string, piece: Piece): void {
    const { clock } = this;
    const timed = Object.values(piece.timings).reduce((sum, seconds) => sum + seconds, 0);
    const seconds = Math.max(timed, now() - clock.keptAt);
    const content = this.writing(() => pack(piece));
    if (content && content.length >= LARGE_BYTES) {
      this.flush();
      if (freeBytesFor(this.folder) < content.length + SPARED_BYTES)
        this.listener.onFailure('write', 'the disk is nearly full');
      else this.write([{ key, content }], seconds);
    } else if (content) {
      this.waiting.push({ key, content });
      clock.waiting += seconds;
      const wait = Math.min(MOST_WAIT, Math.max(LEAST_WAIT, WRITES_WORTH * clock.write));
      if (clock.waiting >= wait || this.waiting.length >= MOST_WAITING) this.flush();
    }
    clock.keptAt = now();
  }

  forget(key: string): void {
    this.waiting = this.waiting.filter((one) => one.key !== key);
    for (const { file } of this.entries.get(key) ?? []) {
      this.wanted.set(file, this.wanted.get(file)! - 1);
      if (this.wanted.get(file) === 0) tryToRemove(file);
    }
    this.entries.delete(key);
  }

  /** Writes the pieces that are waiting. */
  flush(): void {
    if (this.waiting.length === 0) return;
    const [start, seconds] = [now(), this.clock.waiting];
    this.clock.waiting = 0;
    this.write(this.waiting.splice(0), seconds);
    this.clock.write = now() - start;
  }

  private write(packed: readonly Packed[], seconds: number): void {
    const heading = writeHeading(this.fingerprint, seconds, packed);
    const file = this.writing(() => writePieceFile(this.folder, [heading, ...packed.map(({ content }) => content)]));
    if (file) this.enter(file, readHeading(heading)!.pieces);
  }

  private enter(file: string, pieces: readonly Listed[]): void {
    this.wanted.set(file, pieces.length);
    for (const piece of pieces)
      this.entries.set(piece.key, [...(this.entries.get(piece.key) ?? []), { ...piece, file }]);
  }

  private reading<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      // Another run may remove what it has done with.
      if (!isAbsent(error)) this.listener.onFailure('read', reasonOf(error));
      return undefined;
    }
  }

  private writing<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      this.listener.onFailure('write', reasonOf(error));
      return undefined;
    }
  }
}
