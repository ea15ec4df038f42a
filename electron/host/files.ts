import * as fs from 'node:fs';
import * as disk from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { InputError, SolveError } from '@edgewave/core/messages';
import type { OutputFile } from './api.ts';

const REASONS: Partial<Record<string, string>> = {
  ENOENT: 'it does not exist',
  ENOTDIR: 'part of its path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EEXIST: 'that name is taken',
  ELOOP: 'its links run in a circle',
  ENAMETOOLONG: 'its name is too long',
  EBUSY: 'another program has it open',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  ERR_FS_FILE_TOO_LARGE: 'it is larger than 2 GiB',
};

export const reasonOf = (error: unknown): string =>
  REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? (error as Error).message;

export const exists = (path: string): Promise<boolean> =>
  disk.access(path).then(
    () => true,
    () => false,
  );

export function readInput(path: string, what: string, remedy: string): Uint8Array {
  try {
    const stats = fs.statSync(path);
    if (stats.isCharacterDevice() || stats.isBlockDevice()) throw new Error('it is a device');
    return fs.readFileSync(path);
  } catch (error) {
    throw new InputError(`cannot read this ${what}: ${reasonOf(error)}`, { file: path, remedy });
  }
}

/** Finds out before a long solve whether its results can be saved, without making anything. */
export function requireWritable(folder: string): void {
  try {
    let existing = resolve(folder);
    while (!fs.existsSync(existing) && dirname(existing) !== existing) existing = dirname(existing);
    if (!fs.statSync(existing).isDirectory()) throw new Error(`${existing} is a file`);
    fs.accessSync(existing, fs.constants.W_OK);
  } catch (error) {
    throw new InputError(`cannot write results here: ${reasonOf(error)}`, {
      file: folder,
      remedy: 'Put that right, move the project, or choose another output folder.',
    });
  }
}

/** So that new names in it outlast a power cut. Windows and some shared disks can neither do that nor need to. */
export function flushFolder(folder: string): void {
  try {
    const handle = fs.openSync(folder, 'r');
    try {
      fs.fsyncSync(handle);
    } finally {
      fs.closeSync(handle);
    }
  } catch {
    return;
  }
}

/** With the folder that holds them, if that is then empty. One that stays does no harm. */
async function removeJournals(journals: readonly string[]): Promise<void> {
  await Promise.allSettled(journals.map((journal) => disk.rm(journal, { recursive: true, force: true })));
  await Promise.allSettled(journals.slice(0, 1).map((journal) => disk.rmdir(dirname(journal))));
}

/**
 * Writes every file in full, in a folder of its own, before any replaces an earlier result. If one cannot be replaced,
 * as when a viewer holds the report open, that folder stays: it may hold hours of work. Either way the `journals` have
 * then served.
 */
export async function saveTogether(
  folder: string,
  files: readonly OutputFile[],
  journals: readonly string[] = [],
): Promise<void> {
  let staging: string | undefined;
  let current = folder;
  const failure = (error: unknown, remedy: string): SolveError =>
    new SolveError(`cannot save the results: ${reasonOf(error)}`, { file: current, remedy });
  try {
    await disk.mkdir(folder, { recursive: true });
    staging = await disk.mkdtemp(join(folder, 'unsaved-'));
    for (const { name, content } of files) {
      await disk.mkdir(dirname(join(staging, name)), { recursive: true });
      await disk.writeFile(join(staging, name), content, { flush: true });
    }
  } catch (error) {
    if (staging) await disk.rm(staging, { recursive: true, force: true });
    throw failure(error, 'Put that right, or choose another output folder.');
  }
  try {
    for (const { name } of files) {
      current = join(folder, name);
      await disk.mkdir(dirname(current), { recursive: true });
      await disk.access(dirname(current), fs.constants.W_OK);
      if (await exists(current)) await (await disk.open(current, 'r+')).close();
    }
    for (const { name } of files) await disk.rename(join(staging, name), (current = join(folder, name)));
  } catch (error) {
    throw failure(error, `The new results are in ${staging}.`);
  } finally {
    const within = new Set(files.map(({ name }) => dirname(name)));
    for (const part of journals.length > 0 ? within : [])
      [staging, folder].forEach((root) => flushFolder(join(root, part)));
    await removeJournals(journals);
  }
  await disk.rm(staging, { recursive: true });
}

export const projectStem = (project: string): string => basename(project).replace(/(\.edgewave)?\.json$/i, '');

export const resultsFolder = (project: string): string => join(dirname(project), `${projectStem(project)}.results`);

/** Within a results folder. */
export const JOURNALS = '.journal';

/** Where a project's `mesh.file` leads, whichever system it was written on. */
export function meshPath(project: string, file: string): string {
  const portable = file.replaceAll('\\', '/');
  return isAbsolute(portable) ? portable : join(dirname(project), portable);
}

const LONGEST_STEM = 60;

/** A user's name for something as the start of a file name that is legal everywhere and stays in its folder. */
export function fileStem(name: string): string {
  const plain = [...name.normalize('NFC')]
    .slice(0, LONGEST_STEM)
    .join('')
    .replace(/[\p{C}<>:"/\\|?*]|^[. -]|[. ]$/gu, '_');
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(plain) ? `_${plain}` : plain;
}
