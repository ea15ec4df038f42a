import { createRequire } from 'node:module';
import type * as Koffi from 'koffi';
import { uninterrupted } from './stoppable.ts';

/** A C function that is called for its effect on typed arrays, or for a number or text. */
export type CFunction = (...args: unknown[]) => unknown;

export interface SharedLibrary {
  readonly path: string;
  /** The function with this C prototype, if the library has it. */
  find(prototype: string): CFunction | undefined;
}

let loaded: typeof Koffi | undefined;
const koffi = (): typeof Koffi => (loaded ??= createRequire(import.meta.url)('koffi') as typeof Koffi);

/** Of the stack that C functions run on. It must be set before any library is opened. */
export const setStackBytes = (bytes: number): void => void koffi().config({ sync_stack_size: bytes });

export const addressOf = (array: ArrayBufferView): bigint => koffi().address(array);

/** Opens a shared library, or returns nothing where it is absent or koffi has no binary for this platform. */
export function openLibrary(path: string): SharedLibrary | undefined {
  try {
    const library = uninterrupted(() => koffi().load(path));
    return {
      path,
      find: (prototype) => {
        try {
          return uninterrupted(() => library.func(prototype) as CFunction);
        } catch {
          return undefined;
        }
      },
    };
  } catch {
    return undefined;
  }
}

/** The first candidate that `use` accepts. A path in the environment variable replaces the candidates. */
export function firstUsable<T>(
  variable: string,
  candidates: Partial<Record<NodeJS.Platform, string[]>>,
  use: (library: SharedLibrary) => T | undefined,
): T | undefined {
  const chosen = process.env[variable];
  for (const path of chosen ? [chosen] : (candidates[process.platform] ?? [])) {
    const library = openLibrary(path);
    const result = library && use(library);
    if (result) return result;
  }
  return undefined;
}
