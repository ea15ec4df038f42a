// A file of pieces: a line of JSON that lists them, a line with that line's checksum, and then each piece as CBOR.
import { createHash } from 'node:crypto';
import * as z from 'zod';

export const JOURNAL_FORMAT = 1;
const NEWLINE = 10;

const heading = z.object({
  format: z.literal(JOURNAL_FORMAT),
  fingerprint: z.string(),
  /** Of the work that the file spares. */
  seconds: z.number(),
  pieces: z.array(z.object({ key: z.string(), bytes: z.int().min(0), sha256: z.string() })),
});

export interface Packed {
  readonly key: string;
  readonly content: Uint8Array;
}

/** Where a piece lies in its file. */
export type Listed = z.infer<typeof heading>['pieces'][number] & { readonly offset: number };

export interface Listing extends Omit<z.infer<typeof heading>, 'pieces'> {
  readonly pieces: readonly Listed[];
}

const checksumOf = (content: Uint8Array | string): string => createHash('sha256').update(content).digest('hex');

/** What precedes the pieces in their file. */
export function writeHeading(fingerprint: string, seconds: number, packed: readonly Packed[]): Uint8Array {
  const pieces = packed.map(({ key, content }) => ({ key, bytes: content.length, sha256: checksumOf(content) }));
  const line = JSON.stringify({ format: JOURNAL_FORMAT, fingerprint, seconds, pieces });
  return Buffer.from(`${line}\n${checksumOf(line)}\n`);
}

/** From the start of a file. Nothing if that is too short, damaged or of another format. */
export function readHeading(start: Uint8Array): Listing | undefined {
  const lineEnd = start.indexOf(NEWLINE);
  const end = start.indexOf(NEWLINE, lineEnd + 1);
  const line = start.subarray(0, lineEnd);
  if (end < 0 || Buffer.from(start.subarray(lineEnd + 1, end)).toString('latin1') !== checksumOf(line))
    return undefined;
  const { data } = heading.safeParse(JSON.parse(Buffer.from(line).toString()));
  let next = end + 1;
  return (
    data && { ...data, pieces: data.pieces.map((piece) => ({ ...piece, offset: (next += piece.bytes) - piece.bytes })) }
  );
}

export const isIntact = ({ sha256 }: Listed, content: Uint8Array): boolean => checksumOf(content) === sha256;
