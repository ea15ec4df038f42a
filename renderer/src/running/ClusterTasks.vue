<script setup lang="ts">
import { describeResources, groupTasks, isMishap, type JobStatus } from '@edgewave/electron/cluster-page';

defineProps<{ job: JobStatus }>();
</script>

<template>
  <section class="tasks" aria-label="Tasks" tabindex="0">
    <p class="muted">
      Sent {{ new Date(job.created).toLocaleString() }} as Slurm job {{ job.slurm_ids.join(', then ') }}. Each task:
      {{ describeResources(job.resources) }}.
    </p>
    <p v-if="job.problem" class="text-warning">Slurm could not be asked: {{ job.problem }}.</p>
    <template v-for="{ tasks, state, words, message, log } in groupTasks(job.tasks)" :key="tasks">
      <span class="muted">{{ tasks }}</span>
      <span :class="{ 'text-error': isMishap(state) && state !== 'cancelled' }">{{ words }}</span>
      <span
        >{{ message }} <span v-if="log" class="muted">See {{ log }}</span></span
      >
    </template>
  </section>
</template>

<style scoped>
.tasks {
  display: grid;
  grid-template-columns: fit-content(30%) max-content minmax(0, 1fr);
  gap: 2px 12px;
  align-content: start;
  padding: 6px 10px;
  overflow-y: auto;
  font-size: 12px;
  overflow-wrap: anywhere;
}
p {
  grid-column: 1 / -1;
}
</style>
