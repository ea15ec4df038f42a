/** A scratch file, as a number that every thread of a pool may use. */
export type ScratchFile = number;

/** Storage for what does not fit in memory. Positions are in bytes. A fault is a `SolveError` that names the folder. */
export interface Disk {
  /** The file has no name, so even a killed process leaves nothing behind. */
  create(): ScratchFile;
  write(file: ScratchFile, position: number, data: ArrayBufferView): void;
  read(file: ScratchFile, position: number, data: ArrayBufferView): void;
  /** Files also end with the thread that created them, and when its engine releases its memory. */
  remove(file: ScratchFile): void;
}
