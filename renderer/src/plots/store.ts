import {
  fullRange,
  peakWithin,
  plainTopics,
  plotOf,
  select,
  snap,
  standsAlone,
  surveyOf,
  type Cursor,
  type Range,
  type Run,
  type Window,
  type Wishes,
} from '@edgewave/core/page/results';
import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { useProject } from '../project/store.ts';
import { antennaOf, useAntenna } from '../results/antenna/store.ts';
import { cautionsOf, type Caution } from '../results/run-wording.ts';
import { useSelectedRun, useShownRuns } from '../results/shown-runs.ts';
import { compare, differenceOf } from './comparison.ts';
import { following, zoomed } from './geometry.ts';

const CURSOR_NAMES = ['A', 'B'] as const;
export type CursorName = (typeof CURSOR_NAMES)[number];

/** What the plots view shows. Each step is computed from the one before, so a zoom does not cut the dataset again. */
export const usePlots = defineStore('plots', () => {
  const [shown, loaded] = [useShownRuns(), useSelectedRun('plots')];
  const run = computed(() => loaded.value?.run);
  const overlays = computed((before?: Run[]): Run[] => {
    const now = shown.entries.slice(1).flatMap(({ id }) => shown.loadedOf(id)?.run ?? []);
    return before?.length === now.length && now.every((one, i) => one === before[i]) ? before : now;
  });
  const cautions = computed(() =>
    shown.entries.flatMap((entry): Caution[] => {
      const [headline, one] = [shown.failureOf(entry.id), shown.loadedOf(entry.id)];
      return headline ? [{ level: 'error', headline, items: [] }] : one ? cautionsOf(entry, one.run) : [];
    }),
  );
  const datasetName = shallowRef('');
  /** Each of an antenna's topics has its own, as have tables of fields and residuals. Other datasets share theirs. */
  const wishesByTopic = shallowRef(new Map<string, Wishes>());
  const zoom = shallowRef<Window>({});
  const levels = shallowRef<Range>();
  const placed = shallowRef<Partial<Record<CursorName, Cursor>>>({});

  const antenna = useAntenna();
  const isAntenna = computed(() => Boolean(antennaOf(run.value)));
  const topics = computed(() => {
    const datasets = run.value?.datasets ?? [];
    return isAntenna.value ? [...antenna.topics, ...plainTopics(datasets.filter(standsAlone))] : plainTopics(datasets);
  });
  const topic = computed(() => topics.value.find(({ name }) => name === datasetName.value) ?? topics.value.at(0));
  const dataset = computed(() => topic.value?.dataset());
  const wishKey = computed(() =>
    isAntenna.value || (dataset.value && standsAlone(dataset.value)) ? (topic.value?.name ?? '') : '',
  );
  const wishes = computed((): Wishes => ({ ...topic.value?.wishes(), ...wishesByTopic.value.get(wishKey.value) }));
  /** The overlays, each with its dataset for the topic. */
  const twins = computed(() =>
    overlays.value.map((other): Run => {
      const theirs = isAntenna.value && antennaOf(other);
      if (!theirs) return other;
      const twin = antenna.topicsOf(theirs).filter(({ name }) => name === wishKey.value);
      return { ...other, datasets: [...twin.map(({ dataset }) => dataset()), ...other.datasets.filter(standsAlone)] };
    }),
  );
  const survey = computed(() => dataset.value && surveyOf(dataset.value));
  const selection = computed(() => (survey.value?.sweeps.length ? select(survey.value, wishes.value) : undefined));
  const comparison = computed(() => selection.value && compare(selection.value, run.value!, twins.value));
  const traces = computed(() => comparison.value?.traces ?? []);
  const differences = computed(() =>
    selection.value?.isPhase || selection.value?.kind === 'smith'
      ? []
      : (comparison.value?.pairs.map(differenceOf) ?? []),
  );
  const window = computed((): Window => (selection.value?.kind === 'polar' ? {} : zoom.value));
  const plot = computed(() => selection.value && plotOf(selection.value, traces.value, window.value, levels.value));
  const notes = computed(() => [...(comparison.value?.notes ?? []), ...(plot.value?.notes ?? [])]);

  const cursors = computed(() =>
    CURSOR_NAMES.map((name) => {
      const at = placed.value[name];
      return { name, at: at && selection.value && snap(selection.value, at) };
    }),
  );

  function wish(changes: Wishes): void {
    const all = new Map(wishesByTopic.value);
    wishesByTopic.value = all.set(wishKey.value, { ...all.get(wishKey.value), ...changes });
  }
  // Newly chosen ports are to be seen.
  watch(
    () => antenna.wishedPorts,
    (ports) => {
      const kept = [...wishesByTopic.value].map(
        ([key, { kind, isPhase }]) => [key, { ...(kind && { kind }), isPhase }] as const,
      );
      if (ports) wishesByTopic.value = new Map(kept);
    },
  );

  /** The window follows a cursor that leaves it. */
  function placeCursor(name: CursorName, place?: Cursor, steps?: [right: number, up: number]): void {
    const at = place && snap(selection.value!, place, steps);
    placed.value = { ...placed.value, [name]: at };
    const { x, y } = window.value;
    const isOutside = (range?: Range, value = NaN): boolean =>
      Boolean(range && (value < range.min || value > range.max));
    if (at && (isOutside(x, at.x) || isOutside(y, at.y)))
      zoom.value = { x: x && following(x, at.x), y: y && following(y, at.y) };
  }

  function moveToPeak(name: CursorName): void {
    const own = traces.value.filter((trace) => trace.dataset === dataset.value);
    const peak = peakWithin(own, window.value);
    if (peak) placeCursor(name, peak);
  }

  /** A polar plot keeps its angles, and changes its depth. */
  function zoomBy(factor: number, about?: Cursor): void {
    const { kind, x, y } = plot.value!;
    const { across } = selection.value!;
    if (kind === 'polar') {
      const depth = (y.max - y.min) * factor;
      if (y.unit.startsWith('dB')) levels.value = { min: y.max - Math.min(Math.max(depth, 1), 300), max: y.max };
      else levels.value = { min: y.min, max: y.min + depth };
      return;
    }
    const centre = about ?? cursors.value[0].at ?? { x: (x.min + x.max) / 2, y: (y.min + y.max) / 2 };
    zoom.value = {
      x: zoomed(x, centre.x, factor, fullRange(traces.value)),
      y: across && zoomed(y, centre.y, factor, across.plotAxis),
    };
  }

  function zoomTo(x: Range, y?: Range): void {
    const { across } = selection.value!;
    zoom.value = { x, y: across && (y ?? zoom.value.y) };
    if (y && !across) levels.value = y;
  }

  const resetZoom = (): void => void ([zoom.value, levels.value] = [{}, undefined]);

  /** Runs `forget` when `meaning` changes, but not while a run is being loaded. */
  function whenChanged(meaning: () => unknown[] | undefined, forget: () => void): void {
    let last = '';
    watch(
      () => JSON.stringify(meaning()),
      (now = last) => {
        if (now !== last) forget();
        last = now;
      },
      { immediate: true },
    );
  }
  const axesOf = (): unknown[] | undefined =>
    selection.value && [selection.value.along, selection.value.across].map((sweep) => [sweep?.axis.name, sweep?.unit]);
  whenChanged(axesOf, () => (placed.value = {}));
  whenChanged(
    () => selection.value && [axesOf(), selection.value.along.plotAxis, selection.value.across?.plotAxis],
    () => (zoom.value = {}),
  );
  whenChanged(
    () => traces.value[0] && [traces.value[0].reading.label, traces.value[0].reading.unit],
    () => (levels.value = undefined),
  );
  watch(
    () => useProject().path,
    () => {
      [wishesByTopic.value, placed.value] = [new Map<string, Wishes>(), {}];
      resetZoom();
    },
  );

  return {
    ...{ datasetName, dataset, survey, selection, traces, differences, window, levels, plot, notes, cursors },
    ...{ run, topics, topic, cautions, wishes, wish, placeCursor, moveToPeak, zoomBy, zoomTo, resetZoom },
  };
});
