/** Chooses the plots that show a dataset, whatever the shape of its sweep. */
import { formatCount } from '../../wording.ts';
import { isConvergence, isOfFields, isSparsity, type Dataset, type Variable } from '../dataset.ts';
import { indexOfPoint, pointCount, type GridIndex } from '../grid.ts';
import { formatList, inSentence } from '../labels.ts';
import { comparableGroups, meaningOf, NEGLIGIBLE_DB } from '../quantities.ts';
import { plotConvergence } from './convergence.ts';
import { compareCuts, compareVariables, type CutPlots } from './curves.ts';
import { heatMaps } from './heat-maps.ts';
import type { Plot, PlotSet } from './plot.ts';
import { SECONDARY_REACH_DB } from './ranges.ts';
import { choosePositions, sweepsOf, type Sweep } from './sweep.ts';

/** More curves than this in one plot cannot be told apart. */
const MOST_CURVES = 6;
/** Cuts through a map, and slices of a third axis. */
const CHOSEN_CUTS = 3;
/** Of variables that each need plots of their own, and of groups of variables. */
const MOST_SEPARATE = 4;

/** A single point has no plots. However large the sweep, a group of variables has at most 30. */
export function describePlots(dataset: Dataset): PlotSet {
  if (isConvergence(dataset)) return plotConvergence(dataset, MOST_CURVES);
  const sweeps = prominentSweeps(dataset);
  if (sweeps.length === 0 || pointCount(dataset.axes) === 0) return { groups: [], notes: [] };
  if (isSparsity(dataset)) {
    const { axes, variables } = dataset;
    const [map] = heatMaps(axes, variables, sweeps[0], sweeps[1], [indexOfPoint(axes, 0)]);
    const notes = ["A tile with n entries shows log₁₀(1 + n). The aperture's dense block is last, at the top right."];
    return { groups: [[{ ...map, title: 'Where the matrix has entries', notes }]], notes: [] };
  }

  const families = comparableGroups(dataset.variables)
    .slice(0, MOST_SEPARATE)
    .map((family) => family.toSorted((a, b) => Number(a.secondary ?? 0) - Number(b.secondary ?? 0)))
    .map((family) => family.slice(0, sweeps.length === 1 ? MOST_CURVES : MOST_SEPARATE));
  const sets = families.map((variables) =>
    (sweeps.length === 1 ? plotLine : plotGrid)({ ...dataset, variables }, sweeps),
  );
  const unplotted = dataset.variables.filter((variable) => !families.flat().includes(variable));
  const notes = sets.flatMap((set) => set.notes);
  if (unplotted.length > 0) notes.push(`Not plotted, for lack of room: ${labelsOf(unplotted)}.`);

  const suits = (plot: Plot): boolean => plot.kind !== 'polar' || dataset.draw === 'pattern';
  const groups = sets.flatMap((set) => set.groups).map((group) => group.filter(suits));
  return { groups: groups.filter((group) => group.length > 0), notes: [...new Set(notes)] };
}

/** A plane in space keeps the order of its sides, and residuals go by step. */
export function prominentSweeps(dataset: Dataset): Sweep[] {
  const sweeps = sweepsOf(dataset.axes);
  if (isConvergence(dataset)) return sweeps.reverse();
  return isOfFields(dataset) ? sweeps : sweeps.sort((a, b) => prominence(b) - prominence(a));
}

const size = (sweep: Sweep): number => sweep.values.length;
const isPattern = (sweep: Sweep): boolean => sweep.axis.unit === 'deg' && size(sweep) > MOST_CURVES;
/** Patterns come first, in the dataset's order; then the longest sweeps. */
const prominence = (sweep: Sweep): number => (isPattern(sweep) ? Number.MAX_SAFE_INTEGER : size(sweep));
const labelsOf = (variables: readonly Variable[]): string => formatList(variables.map(({ label }) => label));
const present = (...plots: (Plot | undefined)[]): Plot[] => plots.filter((plot) => plot !== undefined);

function plotLine(dataset: Dataset, [along]: readonly Sweep[]): PlotSet {
  const { axes, variables } = dataset;
  const { level, polar, phase } = compareVariables(axes, variables, along, indexOfPoint(axes, 0));
  // The phases of components that vanish by symmetry would scribble over the rest.
  if (isOfFields(dataset)) return { groups: [[level]], notes: ['Phase is not plotted.'] };
  return { groups: [[level], present(polar, phase)], notes: [] };
}

/** Two sweeps or more: overlaid cuts if the second is short, else maps and chosen cuts; a third is sliced. */
function plotGrid(dataset: Dataset, [x, y, ...further]: readonly Sweep[]): PlotSet {
  const { axes } = dataset;
  const { variables, peak, notes } = strongVariables(dataset);
  const [sliced] = further;
  const slices = sliced
    ? choosePositions(sliced, CHOSEN_CUTS, peak[sliced.number]).map((position) => peak.with(sliced.number, position))
    : [peak];
  const cuts = (along: Sweep, across: Sweep, count: number, through = peak): Plot[][] => {
    const positions = choosePositions(across, count, peak[across.number]);
    return byKind(compareCuts(axes, variables, along, through, { axis: across.number, positions }));
  };
  const throughPeak = (sweep: Sweep): Plot[] => {
    const { level, polar } = compareVariables(axes, dataset.variables, sweep, peak);
    return present(level, polar);
  };

  const groups: Plot[][] = [];
  const selections: string[] = [];
  if (size(y) > MOST_CURVES && isOfFields(dataset)) return { groups: [heatMaps(axes, variables, x, y, slices)], notes };
  if (size(y) <= MOST_CURVES) {
    groups.push(...slices.flatMap((through) => cuts(x, y, MOST_CURVES, through)));
  } else {
    groups.push(heatMaps(axes, variables, x, y, slices), ...cuts(x, y, CHOSEN_CUTS));
    // One cut through the peak would not do for a second angle: at a pole it is the same direction throughout.
    groups.push(...(isPattern(y) ? cuts(y, x, CHOSEN_CUTS) : [throughPeak(y)]));
    selections.push(share(y, CHOSEN_CUTS), share(x, isPattern(y) ? CHOSEN_CUTS : 1));
  }
  if (sliced && size(sliced) > CHOSEN_CUTS) {
    groups.push(throughPeak(sliced));
    selections.push(share(sliced, CHOSEN_CUTS));
  }
  selections.push(...further.slice(1).map((sweep) => share(sweep, 1)));
  if (selections.length > 0)
    notes.unshift(`The cuts shown are a selection that includes the peak: ${formatList(selections)}.`);
  if (meaningOf(variables[0]).phase) notes.push('Phase is not plotted.');
  return { groups, notes };
}

const byKind = (plots: readonly CutPlots[]): Plot[][] => [
  plots.map(({ level }) => level),
  present(...plots.map(({ polar }) => polar)),
];

const share = (sweep: Sweep, count: number): string =>
  `${count} of ${formatCount(size(sweep))} values of ${inSentence(sweep.axis.label)}`;

/** The variables that deserve plots of their own, and where the highest of them peaks. */
function strongVariables({ axes, variables }: Dataset): { variables: Variable[]; peak: GridIndex; notes: string[] } {
  const peaks = variables.map((variable) => peakOf(variable, pointCount(axes)));
  const top = peaks.reduce((a, b) => (b.level > a.level ? b : a));
  const inDecibels = meaningOf(variables[0]).level.scale === 'decibel';
  const limitFor = ({ secondary }: Variable): number => (secondary ? SECONDARY_REACH_DB : NEGLIGIBLE_DB);
  const weak = variables.filter((variable, v) => inDecibels && top.level - peaks[v].level >= limitFor(variable));
  const notes = [...new Set(weak.map(limitFor))].map((limit) => {
    const labels = labelsOf(weak.filter((variable) => limitFor(variable) === limit));
    return `No separate plots of ${labels}: everywhere ${limit} dB or more below the peak.`;
  });
  return {
    variables: variables.filter((variable) => !weak.includes(variable)),
    peak: indexOfPoint(axes, top.point),
    notes,
  };
}

export function peakOf(variable: Variable, count: number): { level: number; point: number } {
  const { at, toLevel } = meaningOf(variable).averaged;
  let highest = -Infinity;
  let point = 0;
  for (let candidate = 0; candidate < count; candidate++) {
    const value = at(candidate);
    if (value > highest && value < Infinity) [highest, point] = [value, candidate];
  }
  return { level: highest === -Infinity ? highest : toLevel(highest), point };
}
