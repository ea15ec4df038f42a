/** The sides of a result that a reader looks at, each a dataset with a way to plot it at first. */
import { once } from '../../remember.ts';
import { isConvergence, isSparsity, type Axis, type Dataset } from '../dataset.ts';
import { RESIDUAL, type Manner, type ShownVariable } from '../plots/manner.ts';
import type { Wishes } from '../viewing/selection.ts';

export interface Topic {
  readonly name: string;
  readonly label: string;
  /** The reader's choice that it depends on: of some ports, or of the pattern's frequency. */
  readonly follows?: 'ports' | 'frequency';
  /** Made when first asked for. */
  readonly dataset: () => Dataset;
  readonly wishes: () => Wishes;
}

export interface Content {
  readonly axes: readonly Axis[];
  readonly variables: readonly ShownVariable[];
  /** Starts the titles of its plots, if the topic's label does not. */
  readonly subject?: string;
  readonly draw?: Dataset['draw'];
}

export function topic(
  name: string,
  label: string,
  make: () => Content,
  wishes: () => Wishes = () => ({}),
  follows?: Topic['follows'],
): Topic {
  const dataset = once((): Dataset => {
    const { axes, variables, subject = label, draw = 'curves' } = make();
    return { name, label: subject, axes, variables, draw };
  });
  return { name, label, follows, dataset, wishes: once(wishes) };
}

export const inManner = (manner: Manner, variable: ShownVariable): ShownVariable => ({ ...variable, manner });

/** Datasets as they were stored. */
export const plainTopics = (datasets: readonly Dataset[]): Topic[] =>
  datasets
    .filter(({ variables }) => variables.length > 0)
    .map((dataset) =>
      isConvergence(dataset) ? { ...dataset, variables: [inManner(RESIDUAL, dataset.variables[0])] } : dataset,
    )
    .map((dataset) => ({
      name: dataset.name,
      label: dataset.label,
      dataset: () => dataset,
      wishes: (): Wishes => (isSparsity(dataset) ? { kind: 'heatMap' } : {}),
    }));
