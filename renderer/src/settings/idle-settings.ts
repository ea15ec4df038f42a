// A study's form leaves out the settings that would have no effect, unless they have been given.
import { isSettings } from '@edgewave/core/page/project';

type Settings = Readonly<Record<string, unknown>>;

const KRYLOV = ['bicg', 'cgs', 'qmr'];

const within = (value: unknown): Settings => (isSettings(value) ? value : {});

/** Choosing `auto` again or clearing a box leaves its key in the file, and asks for nothing. */
const isGiven = (value: unknown): boolean =>
  isSettings(value) ? Object.values(value).some(isGiven) : value !== undefined && value !== 'auto' && value !== false;

/** Whether each setting that does not always count does so in this study, by its keys. */
function usesOf(study: Settings, surfaces: readonly Settings[]): Record<string, boolean> {
  if (study.method === 'mom') return { subdivisions: study.scheme === 'hussein' };
  const solverIs = (...names: string[]): boolean => names.some((name) => name === study.solver);
  const has = (wanted: string): boolean => surfaces.some(({ type }) => type === wanted);
  const { preconditioner } = within(study.iteration);
  return {
    iteration: solverIs('multigrid', 'gcr', ...KRYLOV),
    'iteration.preconditioner': solverIs(...KRYLOV),
    'iteration.blockSize': preconditioner === 'block-diagonal',
    'iteration.blocks': preconditioner === 'block-ilu',
    precision: solverIs('direct', 'disk', 'multigrid', 'gcr') && !has('integral'),
    gcr: solverIs('gcr'),
    matrix: has('aperture'),
    cylinder: surfaces.some(({ type, ground }) => type === 'aperture' && ground === 'cylinder'),
    integral: has('integral'),
    basisTolerance: !has('integral'),
  };
}

/** `keys` lead from the study to the setting. */
export function isIdleSetting(
  study: unknown,
  keys: readonly (string | number)[],
  surfaces: readonly Settings[],
): boolean {
  const value = keys.reduce((inner, key) => within(inner)[key], study);
  return usesOf(within(study), surfaces)[keys.join('.')] === false && !isGiven(value);
}
