import { pack, unpack } from '../../src/formats/packed.ts';

export class Killed extends Error {}

/** Holds pieces as the disk would. With `killAfter` set, the run dies once that many more are kept. */
export function memoryStore() {
  const held = new Map<string, Uint8Array[]>();
  return {
    killAfter: Infinity,
    kept: [] as string[],
    keys: () => [...held.keys()],
    find: (key) => (held.get(key) ?? []).map((bytes) => unpack(bytes.slice())),
    forget: (key) => void held.delete(key),
    keep(key, piece) {
      if (this.killAfter-- <= 0) throw new Killed();
      this.kept.push(key);
      held.set(key, [...(held.get(key) ?? []), pack(piece)]);
    },
  };
}
