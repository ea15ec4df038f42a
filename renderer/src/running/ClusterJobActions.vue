<script setup lang="ts">
import { isMishap, isUnderWay, type JobStatus } from '@edgewave/electron/cluster-page';
import { mdiDeleteOutline, mdiRestart, mdiStop, mdiTrayArrowDown } from '@mdi/js';
import { computed } from 'vue';
import ToolButton from '../controls/ToolButton.vue';
import { titleOf, useCluster } from './cluster.ts';

const { job } = defineProps<{ job: JobStatus }>();
const cluster = useCluster();
const actions = computed(() =>
  [
    {
      name: 'Retry',
      icon: mdiRestart,
      applies: job.state !== 'collected' && job.tasks.some(({ state }) => isMishap(state)),
      run: () => (cluster.proposal = { retried: job }),
    },
    { name: 'Collect', icon: mdiTrayArrowDown, applies: job.state === 'done', run: () => cluster.collect(job) },
    { name: 'Cancel', icon: mdiStop, applies: isUnderWay(job), run: () => cluster.cancel(job) },
    { name: 'Delete', icon: mdiDeleteOutline, applies: !isUnderWay(job), run: () => cluster.remove(job) },
  ].filter(({ applies }) => applies),
);
</script>

<template>
  <ToolButton
    v-for="{ name, icon, run } in actions"
    :key="name"
    :icon
    :label="`${name} ${titleOf(job)}`"
    :disabled="cluster.doing.has(job.folder)"
    @click="run"
  />
</template>
