<script setup lang="ts">
import { clusterOptions, describeResources, type ClusterOptions } from '@edgewave/electron/cluster-page';
import { computed, reactive, shallowRef } from 'vue';
import AppDialog from '../controls/AppDialog.vue';
import FieldRow from '../controls/FieldRow.vue';
import { capitalised, readTyped } from '../controls/typed-values.ts';
import { HostError } from '../host/client.ts';
import { useStorage } from '../project/storage.ts';
import ProblemText from '../settings/ProblemText.vue';
import { titleOf, useCluster } from './cluster.ts';

type Key = keyof ClusterOptions;

const [WHOLE, POSITIVE] = ['Give a whole number above zero.', 'Give a number above zero.'];
const FIELDS: Record<Key, { label: string; usual: string; unit?: string; remedy?: string }> = {
  tasks: { label: 'Tasks', usual: 'One for each frequency, up to 100', remedy: WHOLE },
  threads: { label: 'Threads', usual: 'Up to 4', unit: 'per task', remedy: 'Give a whole number from 1 to 256.' },
  memory: { label: 'Memory', usual: 'From the estimate', unit: 'GiB per task', remedy: POSITIVE },
  minutes: { label: 'Time limit', usual: 'From the estimate', unit: 'minutes per task', remedy: POSITIVE },
  partition: { label: 'Partition', usual: 'The cluster’s default' },
  account: { label: 'Account', usual: 'Your default' },
  atOnce: { label: 'Tasks at once', usual: 'No limit', remedy: WHOLE },
};

const [cluster, storage] = [useCluster(), useStorage()];
const { study, retried } = cluster.proposal!;
const keys = (Object.keys(FIELDS) as Key[]).filter((key) => !retried || key !== 'tasks');
const last = retried ? undefined : cluster.listing.jobs.at(-1)?.resources;
const typed = reactive<Partial<Record<Key, string>>>({ partition: last?.partition, account: last?.account });
const valueOf = (key: Key, text = ''): unknown =>
  FIELDS[key].remedy ? readTyped('number', text) : text.trim() || undefined;
const read = computed(() =>
  clusterOptions.safeParse(Object.fromEntries(keys.map((key) => [key, valueOf(key, typed[key])]))),
);
const faultOf = (key: Key): string | undefined =>
  read.value.error?.issues.some(({ path }) => path[0] === key) ? (FIELDS[key].remedy ?? 'It is too long.') : undefined;
const [isSending, problem] = [shallowRef(false), shallowRef<string>()];

async function send(): Promise<void> {
  if (!read.value.data || isSending.value) return;
  [isSending.value, problem.value] = [true, undefined];
  try {
    await cluster.send(read.value.data);
  } catch (error) {
    if (!(error instanceof HostError) || !cluster.proposal) throw error;
    const { file, place } = error.failure.fault ?? {};
    problem.value = file || place ? error.message : capitalised(error.message);
  } finally {
    isSending.value = false;
  }
}
</script>

<template>
  <AppDialog
    :title="retried ? `Retry ${titleOf(retried)}` : `Solve ${study ?? 'all studies'} on the cluster`"
    :width="480"
    @cancel="cluster.withdraw"
    @submit="send"
  >
    <p v-if="retried" class="muted">
      The unfinished tasks go on from where they stopped. They had {{ describeResources(retried.resources) }}. Time or
      memory that ran out is raised.
    </p>
    <p v-else class="muted">
      Slurm solves a copy of the project, and goes on when Edgewave is closed. More tasks than frequencies divide the
      angles too.
    </p>
    <FieldRow v-for="key in keys" :key="key" v-slot="{ id }" :label="FIELDS[key].label">
      <v-text-field
        :id="id"
        v-model="typed[key]"
        :placeholder="retried ? 'As before' : FIELDS[key].usual"
        :suffix="FIELDS[key].unit"
        :error-messages="faultOf(key)"
        persistent-placeholder
      />
    </FieldRow>
    <v-progress-linear v-if="isSending" indeterminate color="primary" aria-label="Sending" />
    <ProblemText :problems="problem ? [{ level: 'error', path: [], message: problem }] : []" />
    <template #buttons>
      <v-btn type="submit" variant="flat" color="primary" :disabled="!read.success || isSending">
        {{ retried ? 'Retry' : storage.isDirty ? 'Save and send' : 'Send' }}
      </v-btn>
    </template>
  </AppDialog>
</template>
