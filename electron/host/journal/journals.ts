// The journals of a project's studies: what tells them apart, where they lie, and when they go.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { InputFile, SolveEvent } from '@edgewave/core';
import { decodeText, parseJson } from '@edgewave/core/files';
import { SolveError } from '@edgewave/core/messages';
import { sha256Of } from '../inputs.ts';
import { programId } from '../program.ts';
import { JOURNAL_FORMAT } from './format.ts';
import { entriesOf, listingOf, pieceFilesIn, tryToRemove } from './piece-files.ts';
import { FolderStore, type StoreListener } from './store.ts';

const FINGERPRINT = /^[0-9a-f]{32}$/;
/** A journal that no study matches may serve again once a change is undone. It is kept this many times as long as it took. */
const KEPT_FOR = 100;
const [LEAST_KEPT_SECONDS, MOST_KEPT_SECONDS] = [3600, 30 * 86_400];

/**
 * By the name of each study. All of the project counts, as it is written, but for what is known to change no number: so a
 * new setting is safe by default. The project must have passed its checks.
 */
export function journalFingerprints({ bytes }: InputFile, meshSha256 = '', program = programId()): Map<string, string> {
  const { studies, ...written } = parseJson(decodeText(bytes)).value as { studies: { name: string }[]; mesh: object };
  const mesh = { ...written.mesh, file: undefined, sha256: undefined };
  const shared = [JOURNAL_FORMAT, program, meshSha256, { ...written, mesh, name: undefined, description: undefined }];
  return new Map(
    studies.map((study) => [study.name, sha256Of(Buffer.from(JSON.stringify([shared, study]))).slice(0, 32)]),
  );
}

function hasExpired(folder: string): boolean {
  const idle = (Date.now() - statSync(folder).mtimeMs) / 1000;
  if (idle < LEAST_KEPT_SECONDS) return false;
  const work = pieceFilesIn(folder).reduce((sum, file) => sum + (listingOf(file)?.seconds ?? 0), 0);
  return idle > Math.min(MOST_KEPT_SECONDS, KEPT_FOR * work);
}

export function removeStaleJournals(root: string, current: readonly string[]): void {
  try {
    for (const entry of entriesOf(root)) {
      const isStale = entry.isDirectory() && FINGERPRINT.test(entry.name) && !current.includes(entry.name);
      if (isStale && hasExpired(join(root, entry.name))) tryToRemove(join(root, entry.name));
    }
  } catch {
    // What cannot be read, or has just gone, is left to a later run.
  }
}

interface Opening {
  readonly study: string;
  /** Whether the journal is the run's only product or source, so that its failure is the run's. */
  readonly isNeeded: boolean;
  readonly isFresh?: boolean;
  readonly emit: (event: SolveEvent) => void;
}

export function openJournal(
  root: string,
  fingerprint: string,
  { study, isNeeded, isFresh, emit }: Opening,
): FolderStore {
  const folder = join(root, fingerprint);
  const told = new Set<string>();
  const listener: StoreListener = {
    onDamage: (file) =>
      emit({ kind: 'notice', study, message: `${file} is damaged, so its points must be solved again` }),
    onFailure(task, reason) {
      const problem = `cannot ${task} the journal of finished points: ${reason}`;
      if (isNeeded) throw new SolveError(problem, { file: folder, remedy: 'Put that right, and try again.' });
      const outcome = task === 'read' ? 'They are solved again.' : 'The solve goes on, but could not resume from here.';
      if (!told.has(task)) emit({ kind: 'warning', study, message: `${folder}: ${problem}. ${outcome}` });
      told.add(task);
    },
  };
  if (isFresh) tryToRemove(folder);
  const store = new FolderStore(folder, fingerprint, listener);
  // Even what could not be removed is not used.
  if (isFresh) for (const key of store.keys()) store.forget(key);
  return store;
}
