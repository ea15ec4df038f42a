<script setup lang="ts">
// The control for the setting at `path`, whatever its form, with its help and its faults.
import { startingValue, variantOf, type Form, type ObjectForm } from '@edgewave/core/page/project';
import { computed, onUnmounted } from 'vue';
import type { KeyPath } from '../project/changes.ts';
import { useFocus } from '../project/focus.ts';
import { namesFor, withMaterial } from '../project/names.ts';
import { useProblems } from '../project/problems.ts';
import { useProject } from '../project/store.ts';
import FieldRow from '../controls/FieldRow.vue';
import ChoiceInput from '../controls/ChoiceInput.vue';
import ComplexInput from './ComplexInput.vue';
import { useEditing } from './editing.ts';
import ListField from './ListField.vue';
import { restated } from './material-values.ts';
import ObjectFields from './ObjectFields.vue';
import ProblemText from './ProblemText.vue';
import SweepInput from './SweepInput.vue';
import TensorInput from './TensorInput.vue';
import { capitalised } from '../controls/typed-values.ts';
import ValueInput from '../controls/ValueInput.vue';

const { form, path, value, title } = defineProps<{ form: Form; path: KeyPath; value: unknown; title?: string }>();
const [project, problems, editing] = [useProject(), useProblems(), useEditing()];

const label = computed(() => title ?? form.title ?? String(path.at(-1)));
const given = computed(() => (value === undefined ? form.fallback : value));
const variant = computed(() => (form.kind === 'variants' ? variantOf(form.options, given.value) : undefined));
const help = computed(() => variant.value?.description ?? form.description);
/** Settings that mean something by being there at all. */
const canBeAbsent = computed(() => form.kind === 'object' && form.isOptional && form.fallback === undefined);
/** The form of the settings that go below this row. */
const inner = computed((): ObjectForm | undefined => {
  if (canBeAbsent.value && value === undefined) return undefined;
  const chosen = form.kind === 'switch' ? value && form.details : (variant.value ?? form);
  return chosen && (chosen as Form).kind === 'object' ? (chosen as ObjectForm) : undefined;
});
const faults = computed(() => {
  if (variant.value && !inner.value) return [];
  return inner.value || form.kind === 'list' ? problems.at(path) : problems.within(path);
});
const error = computed(() => faults.value.some(({ level }) => level === 'error'));
const point = computed((): unknown[] => (Array.isArray(given.value) ? given.value : []));
const names = computed(() => (form.kind === 'text' ? namesFor(path.at(-1)) : undefined));
const isWide = computed(() => /Sweep|point|list/.test(form.kind));

const ACRONYMS = ['BiCG', 'CGS', 'QMR', 'GCR', 'ILU', 'Modified-ILU', 'Block-ILU', 'Shifted-ILU', 'EFIE', 'CFIE'];
const choiceTitle = (choice: unknown): string =>
  ACRONYMS.find((name) => name.toLowerCase() === choice) ?? capitalised(choice);
const set = (next: unknown): void => project.edit(`change ${label.value}`, { path, value: next });

function dropDraft(): void {
  if (editing.draft?.path.join() === path.join()) editing.draft = undefined;
}
onUnmounted(dropDraft);

function convert(option: Form): void {
  const kept = path[0] === 'materials' ? restated(value, option, useFocus().scene?.frequencies[0]) : undefined;
  set(kept ?? startingValue(option, path[0] === 'surfaces' ? withMaterial(value) : value));
}
</script>

<template>
  <FieldRow
    v-slot="{ id }"
    :label="label"
    :help="help"
    :wide="isWide || (form.kind === 'object' && !canBeAbsent)"
    :data-setting="JSON.stringify(path)"
    @focusin="form.kind !== 'list' && (editing.field = { path, label, help })"
  >
    <ChoiceInput
      v-if="form.kind === 'variants'"
      :id="id"
      :value="variant"
      :choices="form.options"
      :title-of="(option) => option.title ?? ''"
      @set="convert"
    />
    <ChoiceInput
      v-else-if="form.kind === 'choice'"
      :id="id"
      :value="given"
      :choices="form.values"
      :title-of="choiceTitle"
      @set="set"
    />
    <ChoiceInput v-else-if="names" :id="id" :value="given" :choices="names" :aria-invalid="error" @set="set" />
    <v-checkbox
      v-else-if="form.kind === 'switch'"
      :id="id"
      :model-value="Boolean(given)"
      @update:model-value="set($event === form.fallback ? undefined : $event)"
    />
    <v-checkbox
      v-else-if="canBeAbsent"
      :id="id"
      :model-value="value !== undefined"
      @update:model-value="set($event ? startingValue(form) : undefined)"
    />
    <ListField v-else-if="form.kind === 'list'" :item="form.item" :path="path" :value="value" :label="label" />
    <TensorInput v-else-if="form.kind === 'tensor'" :id="id" :label="label" :value="given" :error="error" @set="set" />
    <ComplexInput
      v-else-if="form.kind === 'complex'"
      :id="id"
      :label="label"
      :value="given"
      :error="error"
      @set="set"
    />
    <SweepInput
      v-else-if="form.kind === 'frequencySweep' || form.kind === 'angleSweep'"
      :id="id"
      :label="label"
      :kind="form.kind === 'angleSweep' ? 'number' : 'frequency'"
      :value="value"
      :unit="form.unit"
      :is-optional="form.isOptional"
      :error="error"
      @set="set"
    />
    <div v-else-if="form.kind === 'point'" class="d-flex ga-1">
      <ValueInput
        v-for="(axis, i) in 'xyz'"
        :id="i === 0 ? id : undefined"
        :key="axis"
        class="flex-1-1-0"
        :aria-label="`${label} ${axis}`"
        :value="point[i]"
        :error="error"
        @set="set([0, 1, 2].map((j) => (i === j ? $event : point[j]) ?? 0))"
      />
    </div>
    <ValueInput
      v-else-if="form.kind !== 'object'"
      :id="id"
      :kind="form.kind"
      :value="value"
      :fallback="form.fallback"
      :suffix="form.kind === 'frequency' ? undefined : form.unit"
      :error="error"
      @set="set"
      @type="editing.draft = { path, value: $event }"
      @rest="dropDraft"
    />
  </FieldRow>
  <ProblemText :problems="faults" />
  <ObjectFields v-if="inner" :class="{ nested: form.kind !== 'variants' }" :form="inner" :path="path" :value="given" />
  <SettingField
    v-else-if="variant"
    :form="{ ...variant, fallback: form.fallback, description: undefined }"
    :path="path"
    :value="value"
    title="Value"
  />
</template>
