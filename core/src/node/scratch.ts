import { randomUUID } from 'node:crypto';
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  openSync,
  readSync,
  statfsSync,
  statSync,
  unlinkSync,
  writeSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SolveError } from '../errors.ts';
import type { Disk, ScratchFile } from '../numerics/disk.ts';
import type { Engine } from '../numerics/engine.ts';

const TMPFS = 0x01021994;

/** Where the system's temporary folder is itself in memory, /var/tmp is on a disk. */
function scratchFolder(): string {
  const { EDGEWAVE_SCRATCH: chosen } = process.env;
  if (chosen) return chosen;
  return existsSync(tmpdir()) && statfsSync(tmpdir()).type === TMPFS && existsSync('/var/tmp') ? '/var/tmp' : tmpdir();
}

/** What the scratch folder has room for. One that cannot be used has none. */
export function surveyScratch(folder = scratchFolder()): Pick<Engine, 'diskLimit' | 'scratch'> {
  const unusable = (fault: string): ReturnType<typeof surveyScratch> => ({ diskLimit: 0, scratch: { folder, fault } });
  try {
    if (!statSync(folder).isDirectory()) return unusable('is not a folder');
    accessSync(folder, constants.W_OK);
    const { bavail, bsize } = statfsSync(folder);
    return { diskLimit: bavail * bsize, scratch: { folder } };
  } catch {
    return unusable(existsSync(folder) ? 'cannot be written to' : 'does not exist');
  }
}

export class ScratchDisk implements Disk {
  private readonly folder: string;
  private readonly open = new Set<ScratchFile>();

  constructor(folder = scratchFolder()) {
    this.folder = folder;
  }

  create(): ScratchFile {
    return this.attempt('made', () => {
      const path = join(this.folder, `edgewave-${randomUUID()}.scratch`);
      const file = openSync(path, 'wx+', 0o600);
      this.open.add(file);
      unlinkSync(path);
      return file;
    });
  }

  write(file: ScratchFile, position: number, data: ArrayBufferView): void {
    this.transfer('written', data, (bytes, at) => writeSync(file, bytes, at, bytes.length - at, position + at));
  }

  read(file: ScratchFile, position: number, data: ArrayBufferView): void {
    this.transfer('read', data, (bytes, at) => readSync(file, bytes, at, bytes.length - at, position + at));
  }

  remove(file: ScratchFile): void {
    if (this.open.delete(file)) closeSync(file);
  }

  removeAll(): void {
    for (const file of this.open) this.remove(file);
  }

  private transfer(done: string, data: ArrayBufferView, move: (bytes: Uint8Array, at: number) => number): void {
    const bytes = new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
    this.attempt(done, () => {
      for (let at = 0, moved; at < bytes.length; at += moved) {
        if ((moved = move(bytes, at)) === 0) throw new Error('it ends too early');
      }
    });
  }

  private attempt<T>(done: string, action: () => T): T {
    try {
      return action();
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      const cause = code === 'ENOSPC' || code === 'EDQUOT' ? 'the disk is full' : (code ?? message);
      throw new SolveError(`a scratch file could not be ${done} (${cause})`, {
        file: this.folder,
        remedy: 'Free some space there, or set EDGEWAVE_SCRATCH to a folder on another disk.',
      });
    }
  }
}
