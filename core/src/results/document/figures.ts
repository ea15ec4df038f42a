/** The pictures and plots of a report, sized for the page. */
import { formatNumber } from '../../wording.ts';
import type { Dataset } from '../dataset.ts';
import { drawPlot, legendOf } from '../drawing/draw-plot.ts';
import { signed, withUnit } from '../labels.ts';
import type { Feeds } from '../picture/model-picture.ts';
import { describePlots } from '../plots/describe-plots.ts';
import type { Plot, PlotAxis } from '../plots/plot.ts';
import type { ModelSurface } from '../report.ts';
import { HALF_WIDTH, TEXT_WIDTH, type Block, type Figure } from './blocks.ts';
import { modelViews } from './model-views.ts';

const PLOT_HEIGHT = 186;
const KINDS: Record<Plot['kind'], string> = {
  cartesian: 'Line plot',
  polar: 'Polar plot',
  heatMap: 'Heat map',
  smith: 'Smith chart',
};

export function modelFigures(surfaces: readonly ModelSurface[], antenna?: Feeds): Block[] {
  const figures = modelViews(surfaces, antenna).map((view) => ({
    ...view,
    description: `Shaded picture. ${view.caption}`,
  }));
  return figures.length > 0 ? [{ kind: 'figures', figures }] : [];
}

export function plotFigures(dataset: Dataset): Block[] {
  const { groups, notes } = describePlots(dataset);
  const blocks: Block[] = [];
  if (notes.length > 0) blocks.push({ kind: 'note', text: `${notes.join(' ')} The CSV file holds every value.` });
  return [...blocks, ...groups.flatMap(plotRows)];
}

/** Two to a row. A plot that is alone, and not round, takes the whole width. */
export function plotRows(plots: readonly Plot[]): Block[] {
  const width = plots.length === 1 && !['polar', 'smith'].includes(plots[0].kind) ? TEXT_WIDTH : HALF_WIDTH;
  return Array.from({ length: Math.ceil(plots.length / 2) }, (_, row) => ({
    kind: 'figures',
    figures: plots.slice(2 * row, 2 * row + 2).map((plot) => plotFigure(plot, width)),
  }));
}

function plotFigure(plot: Plot, width: number): Figure {
  const span = ({ label, min, max, unit }: PlotAxis): string =>
    `${label} from ${signed(formatNumber(min))} to ${withUnit(signed(formatNumber(max)), unit)}`;
  const scales = [plot.x, plot.y, ...(plot.kind === 'heatMap' ? [plot.colour] : [])];
  return {
    drawing: drawPlot(plot, width, PLOT_HEIGHT),
    legend: legendOf(plot),
    caption: [`${plot.title}.`, ...plot.notes].join(' '),
    description: `${KINDS[plot.kind]}. Scales: ${scales.map(span).join('; ')}.`,
  };
}

/** Starts each caption with its number. */
export function numberFigures(blocks: readonly Block[]): Block[] {
  let count = 0;
  const numbered = (figure: Figure): Figure => ({ ...figure, caption: `Figure ${++count}. ${figure.caption}` });
  return blocks.map((block) => (block.kind === 'figures' ? { ...block, figures: block.figures.map(numbered) } : block));
}
