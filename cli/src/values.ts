// The values of options, from their text.
import type { ClusterOptions } from '@edgewave/electron/cluster';
import { InputError, type EngineOptions } from '@edgewave/electron/jobs';

export type Texts = Partial<Record<string, string>>;

const MOST_THREADS = 256;
const MOST_MINUTES = 365 * 24 * 60;

const wrong = (option: string, value: string, remedy: string): InputError =>
  new InputError(`${JSON.stringify(value)} is not allowed here`, { place: `--${option}`, remedy });

export function portOf(text = '0'): number {
  if (/^\d+$/.test(text) && Number(text) < 2 ** 16) return Number(text);
  throw wrong('port', text, 'Give a whole number up to 65535, or 0 for any free port.');
}

export function countOf(texts: Texts, option: string, most = 1_000_000): number | undefined {
  const text = texts[option];
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most) return Number(text);
  throw wrong(option, text, `Give a whole number from 1 to ${most}.`);
}

function gibibytesOf({ memory }: Texts): number | undefined {
  if (memory === undefined) return undefined;
  if (Number(memory) > 0 && Number.isFinite(Number(memory))) return Number(memory);
  throw wrong('memory', memory, 'Give a number of GiB.');
}

/** As sbatch reads a time: M, M:S, H:M:S, D-H, D-H:M or D-H:M:S. */
function minutesOf({ time }: Texts): number | undefined {
  if (time === undefined) return undefined;
  const [, days, clock = ''] = /^(?:(\d+)-)?(\d+(?::\d+){0,2})$/.exec(time) ?? [];
  const parts = clock.split(':').map(Number);
  const [hours, minutes = 0, seconds = 0] = days !== undefined || parts.length === 3 ? parts : [0, ...parts];
  const total = 60 * (24 * Number(days ?? 0) + hours) + minutes + seconds / 60;
  if (total > 0 && total <= MOST_MINUTES) return total;
  throw wrong('time', time, 'Give minutes, HOURS:MM:SS or DAYS-HOURS, up to a year.');
}

export function engineOptions(texts: Texts): EngineOptions {
  const { backend } = texts;
  const [threads, memory] = [countOf(texts, 'threads', MOST_THREADS), gibibytesOf(texts)];
  if (backend !== undefined && backend !== 'native' && backend !== 'embedded')
    throw wrong('backend', backend, 'Give native or embedded.');
  return { backend, threads, memoryLimit: memory && memory * 2 ** 30 };
}

export const clusterOptions = (texts: Texts): ClusterOptions => ({
  tasks: countOf(texts, 'tasks'),
  threads: countOf(texts, 'threads', MOST_THREADS),
  memory: gibibytesOf(texts),
  minutes: minutesOf(texts),
  partition: texts.partition,
  account: texts.account,
  atOnce: countOf(texts, 'at-once'),
});
