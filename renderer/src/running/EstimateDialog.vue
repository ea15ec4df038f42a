<script setup lang="ts">
import { formatBytes, formatCount, formatDuration, plural } from '@edgewave/core/messages';
import type { Problem } from '@edgewave/core/page/project';
import { computed, useTemplateRef, watch } from 'vue';
import { useOpening } from '../project/opening.ts';
import { useStorage } from '../project/storage.ts';
import ProblemText from '../settings/ProblemText.vue';
import AppDialog from '../controls/AppDialog.vue';
import { useCluster } from './cluster.ts';
import { useQueue } from './queue.ts';

const [queue, storage, opening] = [useQueue(), useStorage(), useOpening()];
const news = computed(() => queue.proposal?.news ?? []);
const estimates = computed(() => news.value.filter((event) => event.kind === 'estimate'));
const problems = computed((): Problem[] => {
  if (queue.proposal?.problem) return [{ level: 'error', path: [], message: queue.proposal.problem }];
  return news.value
    .filter((event) => event.kind === 'warning')
    .map(({ study, message }) => ({ level: 'warning', path: [], message: study ? `${study}: ${message}` : message }));
});

const submit = useTemplateRef<{ $el: HTMLElement }>('submit');
watch(estimates, () => submit.value?.$el.focus(), { flush: 'post' });

/** Also for a study that does not fit on this machine. */
async function turnToCluster(): Promise<void> {
  const { study } = queue.proposal!;
  await queue.withdraw();
  useCluster().proposal = { study };
}
</script>

<template>
  <AppDialog
    :title="`Solve ${queue.proposal?.study ?? 'all studies'}`"
    :width="560"
    @cancel="queue.withdraw"
    @submit="estimates.length > 0 && queue.accept()"
  >
    <template v-if="estimates.length > 0">
      <table class="figures text-no-wrap" aria-label="Estimate">
        <thead>
          <tr>
            <th>Study</th>
            <th>Unknowns</th>
            <th>Memory</th>
            <th>Time</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ study, estimate } in estimates" :key="study">
            <td class="text-wrap">{{ study }}</td>
            <td>{{ formatCount(estimate.unknowns) }}</td>
            <td>{{ formatBytes(estimate.bytes) }}</td>
            <td>about {{ formatDuration(Math.ceil(estimate.seconds)) }}</td>
          </tr>
        </tbody>
      </table>
      <template v-for="{ study, estimate } in estimates" :key="study">
        <p v-if="estimate.solver">Solver{{ estimates.length > 1 ? ` of ${study}` : '' }}: {{ estimate.solver }}.</p>
      </template>
      <p class="muted">
        On the {{ estimates[0].backend }} back end ({{ estimates[0].libraries }}), with
        {{ plural(estimates[0].threads, 'thread') }}.
        <template v-if="queue.active.length > 0"
          >It will wait for {{ plural(queue.active.length, 'other job') }}.</template
        >
      </p>
    </template>
    <template v-else-if="problems.length === 0">
      <p>Checking the model and estimating time and memory…</p>
      <v-progress-linear indeterminate color="primary" aria-label="Estimating" />
    </template>
    <ProblemText :problems="problems" />
    <template #buttons>
      <v-btn v-if="opening.start?.hasCluster" @click="turnToCluster">On the cluster…</v-btn>
      <v-btn ref="submit" type="submit" variant="flat" color="primary" :disabled="estimates.length === 0">
        {{ storage.isDirty ? 'Save and solve' : 'Solve' }}
      </v-btn>
    </template>
  </AppDialog>
</template>
