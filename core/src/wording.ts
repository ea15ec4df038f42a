/** Numbers and lists as messages and reports show them. */

/** Whole numbers do without the locale's tables, which take every thread 20 ms to load. */
export const formatCount = (count: number): string =>
  Number.isSafeInteger(count) ? String(count).replace(/\B(?=(\d{3})+$)/g, ',') : count.toLocaleString('en-US');

/** `1 cell`, `1,200 cells`. */
export function plural(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

export function formatNumber(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e7) ? rounded.toExponential() : String(rounded);
}

function withLargestUnit(value: number, step: number, units: readonly string[], digits: number): string {
  let index = 0;
  for (; index < units.length - 1 && Math.abs(value) >= step; index++) value /= step;
  return `${formatNumber(value, digits)} ${units[index]}`;
}

export const formatFrequency = (hertz: number): string =>
  withLargestUnit(hertz, 1000, ['Hz', 'kHz', 'MHz', 'GHz', 'THz'], 7);

export const formatBytes = (bytes: number): string =>
  withLargestUnit(bytes, 1024, ['B', 'KiB', 'MiB', 'GiB', 'TiB'], 3);

export function formatDuration(seconds: number): string {
  if (seconds < 90) return `${formatNumber(seconds, 2)} s`;
  return seconds < 5400 ? `${formatNumber(seconds / 60, 2)} min` : `${formatNumber(seconds / 3600, 2)} h`;
}

export const formatPoint = (point: ArrayLike<number>): string =>
  `(${Array.from(point, (value) => formatNumber(value)).join(', ')})`;
