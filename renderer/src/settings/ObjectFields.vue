<script setup lang="ts">
import { isSettings, type ObjectForm } from '@edgewave/core/page/project';
import { computed } from 'vue';
import { useMesh } from '../editor/store.ts';
import type { KeyPath } from '../project/changes.ts';
import { useProject } from '../project/store.ts';
import { isIdleSetting } from './idle-settings.ts';
import SettingField from './SettingField.vue';
import StraySettings from './StraySettings.vue';

const { form, path, value } = defineProps<{ form: ObjectForm; path: KeyPath; value: unknown }>();
const settings = computed(() => (isSettings(value) ? value : {}));
const known = computed(() => [...form.fixed, ...form.fields].map(({ key }) => key));
const [mesh, project] = [useMesh(), useProject()];

const isIdle = (key: string): boolean =>
  path[0] === 'studies' &&
  isIdleSetting(
    project.written.studies[Number(path[1])],
    [...path.slice(2), key],
    Object.values(mesh.assigned.surfaces),
  );

/** A position takes one row. Names are changed in the tree, which keeps them distinct. */
const rows = computed(() =>
  form.fields.flatMap((field, index) => {
    if (field.key === 'name' || field.key === 'v' || isIdle(field.key)) return [];
    return [form.fields.slice(index, index + (field.key === 'u' ? 2 : 1))];
  }),
);
</script>

<template>
  <div class="fields">
    <div v-for="row in rows" :key="row[0].key" :class="row.length > 1 ? 'pair' : 'single'">
      <SettingField
        v-for="field in row"
        :key="field.key"
        :form="field.form"
        :path="[...path, field.key]"
        :value="settings[field.key]"
      />
    </div>
    <StraySettings :path="path" :keys="Object.keys(settings).filter((key) => !known.includes(key))" />
  </div>
</template>

<style scoped>
.fields {
  display: flex;
  flex-direction: column;
  gap: 8px;
}
.fields:empty {
  display: none;
}
.single {
  display: contents;
}
.pair {
  display: grid;
  grid-auto-flow: dense;
  grid-template-columns: 1fr 1fr;
  gap: 4px 10px;
}
.pair > :deep(.field-row) {
  grid-template-columns: auto minmax(0, 1fr);
}
.pair > :deep(.problem) {
  grid-column: 1 / -1;
}
.nested {
  padding-left: 10px;
  border-left: var(--line);
}
</style>
