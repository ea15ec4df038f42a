// The choice among the ways to solve a system, for open regions and cavities alike.
import { InputError } from '../../../errors.ts';
import type { Engine } from '../../../numerics/engine.ts';
import { LONGEST_ARRAY } from '../../../numerics/threads.ts';
import { formatBytes, formatDuration } from '../../../wording.ts';
import type { Way } from './way.ts';

/** What a study asks of its solver, and what it takes beside it. */
export interface Demand {
  readonly otherBytes: number;
  /** The length of the longest vector. */
  readonly unknowns: number;
  readonly frequencies: number;
  /** Ports and loads, which are solved together. */
  readonly terminals: number;
  /** Incident ones at each frequency, of two right-hand sides each. */
  readonly directions: number;
  /** For each direction of a block, beside the way's `vectorBytes`. */
  readonly directionBytes?: number;
}

/** A way, with what the whole study would take by it. */
export interface Option<Open> {
  readonly way: Way<Open>;
  /** How many incident directions are solved together. */
  readonly blockSize: number;
  readonly bytes: number;
  /** At each frequency: until the terminals are solved, and for the incident waves. */
  readonly seconds: { readonly factor: number; readonly solve: number };
}

export interface Choice<Open> extends Option<Open> {
  /** Which and why, such as `multigrid, since "direct" needs 23 GiB of memory and 16 GiB is available`. */
  readonly reason: string;
}

/** `least` is the smallest of the ways that the study allows; `others` are the settings that would fit instead. */
export type Refusal<Open> = (least: Option<Open>, others: readonly string[]) => InputError;

/** A thread's products run near full speed from about this many right-hand sides. */
const THREAD_VECTORS = 64;

function weigh<Open>(way: Way<Open>, demand: Demand, { pool, memoryLimit }: Engine): Option<Open> {
  const { otherBytes, unknowns, terminals, directions, directionBytes = 0 } = demand;
  const bytesFor = (size: number): number =>
    otherBytes + way.bytes + way.vectorBytes * (terminals + 2 * size) + directionBytes * size;
  const vectors = Math.min(way.mostVectors ?? THREAD_VECTORS * pool.threadCount, LONGEST_ARRAY / 2 / unknowns);
  let most = Math.min(directions, Math.max(1, Math.floor(vectors / 2)));
  // A way that cannot fit is timed as if it had the room, to tell whether it is worth a mention.
  const canFit = bytesFor(Math.min(most, 1)) <= memoryLimit;
  while (canFit && bytesFor(most) > memoryLimit) most--;
  const blocks = most > 0 ? Math.ceil(directions / most) : 0;
  const blockSize = blocks > 0 ? Math.ceil(directions / blocks) : 0;
  const factor = way.seconds + (terminals > 0 ? way.solveSeconds(terminals) : 0);
  const solve = blocks > 0 ? blocks * way.solveSeconds(2 * blockSize) : 0;
  return { way, blockSize, bytes: bytesFor(canFit ? blockSize : Math.min(blockSize, 1)), seconds: { factor, solve } };
}

const timeOf = ({ seconds }: Pick<Option<unknown>, 'seconds'>): number => seconds.factor + seconds.solve;

/** What an option needs and cannot have, if anything. */
function lackOf({ bytes, way: { diskBytes = 0 } }: Option<unknown>, engine: Engine): string | undefined {
  if (!Number.isFinite(bytes)) return 'a larger matrix than it can hold';
  if (bytes > engine.memoryLimit)
    return `${formatBytes(bytes)} of memory and ${formatBytes(engine.memoryLimit)} is available`;
  if (diskBytes <= engine.diskLimit) return undefined;
  const { diskLimit, scratch } = engine;
  const room = scratch?.fault
    ? `${scratch.folder} ${scratch.fault}`
    : `${formatBytes(diskLimit)} is free${scratch ? ` in ${scratch.folder}` : ''}`;
  return `${formatBytes(diskBytes)} of scratch disk and ${room}`;
}

/** `rivals` are the automatic options of other names, quickest first. */
function whyTaken(taken: Option<unknown>, rivals: Option<unknown>[], frequencies: number, engine: Engine): string {
  const duration = (option: Option<unknown>): string => formatDuration(frequencies * timeOf(option));
  const next = rivals.find((rival) => !lackOf(rival, engine));
  const against = next && `about ${duration(taken)} against ${duration(next)} for "${next.way.solver}"`;
  const fitsAtAll = (name: string): boolean =>
    rivals.some((rival) => rival.way.solver === name && !lackOf(rival, engine));
  const missed = rivals.filter(
    ({ way: { solver }, ...rest }) => !fitsAtAll(solver) && (solver === 'direct' || timeOf(rest) < timeOf(taken)),
  );
  const lacks = [...new Set(missed.map(({ way }) => way.solver))].map((name) => {
    const [least] = missed.filter(({ way }) => way.solver === name).sort((a, b) => a.bytes - b.bytes);
    return `"${name}" needs ${lackOf(least, engine)}`;
  });
  if (lacks.length > 0) return `${lacks.join(', and ')}${against ? `; it takes ${against}` : ''}`;
  const fits = `it fits, in ${formatBytes(taken.bytes)} of ${formatBytes(engine.memoryLimit)}`;
  return against ? `${fits}, and is the quickest: ${against}` : fits;
}

/** Takes the quickest way that fits, of those with the name `solver`, or of the automatic ones for `auto`. */
export function chooseWay<Open>(
  ways: readonly Way<Open>[],
  solver: string,
  demand: Demand,
  engine: Engine,
  refuse: Refusal<Open>,
): Choice<Open> {
  const options = ways.map((way) => weigh(way, demand, engine)).sort((a, b) => timeOf(a) - timeOf(b));
  const fitting = options.filter((option) => !lackOf(option, engine));
  const allowed = options.filter(({ way }) => (solver === 'auto' ? way.isAutomatic : way.solver === solver));
  const taken = allowed.find((option) => fitting.includes(option));
  if (taken) {
    const rivals = allowed.filter(({ way }) => way.solver !== taken.way.solver);
    const why =
      solver === 'auto' ? `since ${whyTaken(taken, rivals, demand.frequencies, engine)}` : 'as the study asks';
    const open = taken.way.openWithin?.(engine.memoryLimit - taken.bytes) ?? taken.way.open;
    return { ...taken, way: { ...taken.way, open }, reason: `${taken.way.title}, ${why}` };
  }

  const names = [...new Set(fitting.map(({ way }) => `"${way.solver}"`))];
  const others = names.length > 0 ? [`"solver": ${names.join(' or ')}`] : [];
  if (allowed.length === 0)
    throw new InputError(`the solver "${solver}" cannot serve this model`, { remedy: 'Set "solver" to "auto".' });
  const [least] = allowed.toSorted((a, b) => a.bytes - b.bytes);
  if (least.bytes > engine.memoryLimit) throw refuse(least, others);
  const remedies = ['another scratch folder, named by EDGEWAVE_SCRATCH', ...others];
  throw new InputError(`the solver "${least.way.solver}" needs ${lackOf(least, engine)}`, {
    remedy: `What would fit: ${remedies.join('; or ')}.`,
  });
}
