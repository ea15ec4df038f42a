<script setup lang="ts">
import { formatDuration, plural } from '@edgewave/core/messages';
import { describeTasks } from '@edgewave/electron/cluster-page';
import { computed } from 'vue';
import { isConnected } from '../host/http-bridge.ts';
import { useProblems } from '../project/problems.ts';
import { useStorage } from '../project/storage.ts';
import { useProject } from '../project/store.ts';
import { useCluster } from '../running/cluster.ts';
import { useQueue } from '../running/queue.ts';
import LevelIcon from '../controls/LevelIcon.vue';

const [project, storage, problems, queue] = [useProject(), useStorage(), useProblems(), useQueue()];

const verdict = computed(() => {
  const counts = ['error', 'warning'].map(
    (level) => [problems.all.filter((one) => one.level === level).length, level] as const,
  );
  const found = counts.filter(([count]) => count > 0).map(([count, level]) => plural(count, level));
  return problems.isChecking ? 'Checking…' : found.join(', ') || 'Ready to solve';
});
const cluster = useCluster();
const onCluster = computed(() => {
  const open = cluster.listing.jobs.filter(({ state }) => state !== 'collected');
  return open.length > 0 ? `On the cluster: ${describeTasks(open.flatMap(({ tasks }) => tasks))}` : undefined;
});
const progress = computed(() => {
  const [job, ...waiting] = queue.active;
  if (!job) return onCluster.value ?? 'No job is running';
  const left = job.secondsLeft === undefined ? '' : `, ${formatDuration(Math.ceil(job.secondsLeft))} left`;
  return `${queue.titleOf(job)}: ${Math.floor(100 * job.fraction)} %${left}${waiting.length > 0 ? `; ${waiting.length} waiting` : ''}`;
});
const toggle = (dock: 'problems' | 'jobs'): void => void (queue.dock = queue.dock === dock ? undefined : dock);
</script>

<template>
  <footer class="status-bar bg-surface">
    <button v-if="project.path" class="row-button" @click="toggle('problems')">
      <LevelIcon v-if="!problems.isChecking" :level="problems.all[0]?.level ?? 'passed'" />{{ verdict }}
    </button>
    <button v-if="queue.jobs.length + cluster.listing.jobs.length > 0" class="row-button" @click="toggle('jobs')">
      <v-progress-circular
        v-if="queue.active.length > 0"
        :model-value="100 * queue.active[0].fraction"
        :size="13"
        :width="2"
        color="primary"
        aria-hidden="true"
      />
      {{ progress }}
    </button>
    <v-spacer />
    <span v-if="!isConnected" class="text-error" role="alert">
      The host cannot be reached. Check the tunnel, or start “edgewave serve” again and open its new address.
    </span>
    <span v-if="project.path" class="muted">
      {{ !storage.isDirty ? 'Saved' : storage.isInDraft ? 'Not saved; kept for recovery' : 'Not saved' }}
    </span>
  </footer>
</template>

<style scoped>
.status-bar {
  display: flex;
  flex: none;
  align-items: center;
  height: 27px;
  border-top: var(--line);
  font-size: 12px;
  white-space: nowrap;
}
.row-button {
  gap: 6px;
  width: auto;
}
.status-bar > span {
  padding-inline: 10px;
}
</style>
