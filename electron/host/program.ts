import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { BUILT } from './built.ts';
import { VERSION } from './version.ts';

/** The entries name their chunks by hashes, so they change with any of the solver's code, whatever the version says. */
export const programId = (): string[] => [
  VERSION,
  ...['job.js', 'thread.js'].map((entry) =>
    createHash('sha256')
      .update(readFileSync(new URL(entry, BUILT)))
      .digest('hex'),
  ),
];
