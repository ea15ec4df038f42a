// The files of one journal. Each is written once, under a name of its own, so writers need no lock.
import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { isAbsent } from '../disk.ts';
import { flushFolder } from '../files.ts';
import { readHeading, type Listing } from './format.ts';

const ENDING = '.pieces';
/** Most headings are shorter than the first, and all than the second. */
const HEADING_BYTES = [1 << 14, 1 << 24];

export function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    if (isAbsent(error)) return [];
    throw error;
  }
}

export const pieceFilesIn = (folder: string): string[] =>
  entriesOf(folder)
    .filter((entry) => entry.isFile() && entry.name.endsWith(ENDING))
    .map(({ name }) => join(folder, name))
    .sort();

/** Fewer bytes if the file ends before. */
export function readSlice(file: string, offset: number, most: number): Uint8Array {
  const handle = fs.openSync(file, 'r');
  try {
    const slice = Buffer.alloc(Math.max(0, Math.min(most, fs.fstatSync(handle).size - offset)));
    let [length, got] = [0, 1];
    for (; length < slice.length && got > 0; length += got)
      got = fs.readSync(handle, slice, length, slice.length - length, offset + length);
    return slice.subarray(0, length);
  } finally {
    fs.closeSync(handle);
  }
}

export const listingOf = (file: string): Listing | undefined =>
  HEADING_BYTES.reduce<Listing | undefined>((found, most) => found ?? readHeading(readSlice(file, 0, most)), undefined);

function makeFolder(folder: string): void {
  const first = fs.mkdirSync(folder, { recursive: true });
  for (let made = folder; first && made.length >= first.length && made !== dirname(made); made = dirname(made))
    flushFolder(dirname(made));
}

function writeOnce(folder: string, parts: readonly Uint8Array[]): string {
  const file = join(folder, randomBytes(12).toString('hex') + ENDING);
  const temporary = `${file}.tmp`;
  makeFolder(folder);
  const handle = fs.openSync(temporary, 'wx');
  try {
    try {
      for (const part of parts) fs.writeFileSync(handle, part);
      fs.fsyncSync(handle);
    } finally {
      fs.closeSync(handle);
    }
    fs.renameSync(temporary, file);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
  flushFolder(folder);
  return file;
}

/** The file appears whole or not at all, and outlasts a power cut. Returns its path. */
export function writePieceFile(folder: string, parts: readonly Uint8Array[]): string {
  try {
    return writeOnce(folder, parts);
  } catch (error) {
    // Another run of the same study has just ended, and removed the folder.
    if (!isAbsent(error)) throw error;
    return writeOnce(folder, parts);
  }
}

/** Where a file cannot go, it only takes space. */
export function tryToRemove(path: string): void {
  try {
    fs.rmSync(path, { recursive: true, force: true });
  } catch {
    return;
  }
}

/** Infinity if the system does not say. */
export function freeBytesFor(folder: string): number {
  try {
    const { bavail, bsize, blocks } = fs.statfsSync(folder);
    return blocks > 0 ? bavail * bsize : Infinity;
  } catch (error) {
    return isAbsent(error) && dirname(folder) !== folder ? freeBytesFor(dirname(folder)) : Infinity;
  }
}
