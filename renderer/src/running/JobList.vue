<script setup lang="ts">
import { formatDuration } from '@edgewave/core/messages';
import { describeTasks, isUnderWay, type JobStatus } from '@edgewave/electron/cluster-page';
import type { QueuedJob } from '@edgewave/electron/protocol';
import { mdiClose, mdiStop } from '@mdi/js';
import { computed, shallowRef, useTemplateRef, watch } from 'vue';
import { call } from '../host/client.ts';
import ToolButton from '../controls/ToolButton.vue';
import { titleOf, useCluster } from './cluster.ts';
import ClusterJobActions from './ClusterJobActions.vue';
import ClusterTasks from './ClusterTasks.vue';
import { isActive, useQueue } from './queue.ts';

const STATES = { waiting: 'Waiting', running: 'Running', done: 'Done', failed: 'Failed', cancelled: 'Cancelled' };

const [queue, cluster] = [useQueue(), useCluster()];
/** The id of a job on this machine, or the folder of one on the cluster. */
const chosenId = shallowRef<number | string>();
const chosenRemote = computed(() => {
  const { jobs } = cluster.listing;
  const hasChosenLocal = queue.jobs.some(({ id }) => id === chosenId.value);
  const open = jobs.findLast(({ state }) => state !== 'collected') ?? (queue.jobs.length > 0 ? undefined : jobs.at(-1));
  return (
    jobs.find(({ folder }) => folder === chosenId.value) ??
    (hasChosenLocal || queue.active.length > 0 ? undefined : open)
  );
});
const chosen = computed(() =>
  chosenRemote.value
    ? undefined
    : (queue.jobs.find(({ id }) => id === chosenId.value) ?? queue.active.at(0) ?? queue.jobs.at(-1)),
);
const log = useTemplateRef('log');
watch(
  () => chosen.value?.log.length,
  () => log.value?.scrollTo(0, log.value.scrollHeight),
  { flush: 'post' },
);

const statusOf = ({ state, stage, secondsLeft }: QueuedJob): string =>
  state === 'running' && stage
    ? stage + (secondsLeft === undefined ? '' : `, ${formatDuration(Math.ceil(secondsLeft))} left`)
    : STATES[state];

const remoteStatusOf = ({ folder, state, tasks }: JobStatus): string =>
  cluster.doing.get(folder) ??
  (state === 'collected' ? 'Collected' : state === 'done' ? 'Ready to collect' : describeTasks(tasks));
</script>

<template>
  <p v-if="!chosen && !chosenRemote && cluster.listing.problems.length === 0" class="muted pa-3">
    Nothing has been solved since the application started.
  </p>
  <div v-else class="jobs">
    <ul aria-label="Jobs">
      <li v-for="job in queue.jobs.toReversed()" :key="job.id" class="d-flex align-center">
        <button class="row-button job" :class="{ chosen: job === chosen }" @click="chosenId = job.id">
          <span class="text-truncate">{{ queue.titleOf(job) }}</span>
          <span class="text-truncate" :class="job.state === 'failed' ? 'text-error' : 'muted'">{{
            statusOf(job)
          }}</span>
        </button>
        <v-progress-linear
          v-if="job.state === 'running'"
          class="bar"
          :model-value="100 * job.fraction"
          color="primary"
          rounded
          aria-label="Progress"
        />
        <ToolButton
          :icon="isActive(job) ? mdiStop : mdiClose"
          :label="`${isActive(job) ? 'Cancel' : 'Clear'} ${queue.titleOf(job)}`"
          @click="call('removeJob', { id: job.id })"
        />
      </li>
      <li v-for="job in cluster.listing.jobs.toReversed()" :key="job.folder" class="d-flex align-center">
        <button class="row-button job" :class="{ chosen: job === chosenRemote }" @click="chosenId = job.folder">
          <span class="text-truncate">{{ titleOf(job) }}</span>
          <span class="text-truncate" :class="job.state === 'failed' ? 'text-error' : 'muted'">{{
            remoteStatusOf(job)
          }}</span>
        </button>
        <v-progress-linear
          v-if="isUnderWay(job)"
          class="bar"
          :model-value="100 * job.fraction"
          color="primary"
          rounded
          aria-label="Progress"
        />
        <ClusterJobActions :job />
      </li>
      <li v-for="problem in cluster.listing.problems" :key="problem" class="text-error px-3 py-1">{{ problem }}</li>
    </ul>
    <ClusterTasks v-if="chosenRemote" :job="chosenRemote" />
    <div v-else-if="chosen" ref="log" class="log" role="log" aria-label="Log" tabindex="0">
      <template v-for="({ time, level, text }, index) in chosen.log" :key="index">
        <span class="muted">{{ new Date(time).toLocaleTimeString() }}</span>
        <span :class="`text-${level === 'info' ? 'on-surface' : level}`">{{ text }}</span>
      </template>
    </div>
  </div>
</template>

<style scoped>
.jobs {
  display: grid;
  grid-template: 100% / min(560px, 45%) minmax(0, 1fr);
  height: 100%;
}
ul {
  margin: 0;
  padding: 0;
  overflow-y: auto;
  border-right: var(--line);
}
.job {
  flex: 1;
  justify-content: space-between;
  min-width: 0;
}
.bar {
  flex: none;
  width: 90px;
  margin-inline: 8px;
}
.log {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  gap: 2px 10px;
  align-content: start;
  padding: 6px 10px;
  overflow-y: auto;
  font-size: 12px;
  overflow-wrap: anywhere;
}
</style>
