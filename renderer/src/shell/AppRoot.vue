<script setup lang="ts">
import { ref, watch } from 'vue';
import { useTheme } from 'vuetify';
import NewAntennaDialog from '../designer/NewAntennaDialog.vue';
import MeasurementDialog from '../plots/MeasurementDialog.vue';
import { useOpening } from '../project/opening.ts';
import { useProject } from '../project/store.ts';
import BottomDock from '../running/BottomDock.vue';
import { useCluster } from '../running/cluster.ts';
import ClusterDialog from '../running/ClusterDialog.vue';
import EstimateDialog from '../running/EstimateDialog.vue';
import { useQueue } from '../running/queue.ts';
import LibraryDialog from '../settings/LibraryDialog.vue';
import { useActions } from '../tree/actions.ts';
import AboutDialog from './AboutDialog.vue';
import { useCommands } from './commands.ts';
import { useFileChoice } from './file-choice.ts';
import FileDialog from './FileDialog.vue';
import { useNotices } from './notices.ts';
import PreferencesDialog from './PreferencesDialog.vue';
import ProjectWorkspace from './ProjectWorkspace.vue';
import QuestionDialog from './QuestionDialog.vue';
import { useQuestions } from './questions.ts';
import StartPage from './StartPage.vue';
import StatusBar from './StatusBar.vue';
import TopBar from './TopBar.vue';
import { attachToWindow } from './window.ts';

const [project, opening, commands, queue] = [useProject(), useOpening(), useCommands(), useQueue()];
const [files, questions, notices, actions, theme] = [
  useFileChoice(),
  useQuestions(),
  useNotices(),
  useActions(),
  useTheme(),
];
const cluster = useCluster();
const hasBegun = ref(false);

watch(
  () => opening.start?.preferences.theme,
  (name) => theme.change(name ?? 'system'),
);
attachToWindow();
void opening.begin().finally(() => (hasBegun.value = true));
</script>

<template>
  <v-app>
    <div class="d-flex flex-column h-screen">
      <TopBar />
      <ProjectWorkspace v-if="project.path" :key="opening.visit" />
      <StartPage v-else-if="hasBegun && opening.start" :start="opening.start" />
      <v-spacer v-else />
      <BottomDock v-if="queue.dock" />
      <StatusBar />
    </div>
    <template v-if="opening.start">
      <PreferencesDialog
        v-if="commands.dialog === 'preferences'"
        :start="opening.start"
        @close="commands.dialog = undefined"
      />
      <AboutDialog
        v-if="commands.dialog === 'about'"
        :version="opening.start.version"
        @close="commands.dialog = undefined"
      />
      <FileDialog
        v-if="files.pending"
        :question="files.pending"
        :home="opening.start.home"
        :separator="opening.start.separator"
        @answer="files.pending.answer"
      />
    </template>
    <NewAntennaDialog v-if="commands.dialog === 'newAntenna'" @close="commands.dialog = undefined" />
    <LibraryDialog v-if="actions.isLibraryOpen" />
    <EstimateDialog v-if="queue.proposal" />
    <ClusterDialog v-if="cluster.proposal" />
    <MeasurementDialog />
    <QuestionDialog
      v-if="questions.pending"
      :key="questions.pending.title"
      :question="questions.pending"
      @answer="questions.pending.answer"
    />
    <div
      v-if="notices.current"
      class="notice elevation-3 rounded"
      :class="notices.current.level === 'error' ? 'bg-error' : 'bg-surface-variant'"
      :role="notices.current.level === 'error' ? 'alert' : 'status'"
    >
      {{ notices.current.text }}
      <v-btn v-if="notices.current.level === 'error'" @click="notices.current = undefined">Dismiss</v-btn>
    </div>
  </v-app>
</template>

<style scoped>
.notice {
  position: fixed;
  bottom: 72px;
  left: 10px;
  z-index: 3000;
  display: flex;
  gap: 12px;
  align-items: center;
  max-width: min(720px, 90vw);
  padding: 8px 12px;
  overflow-wrap: anywhere;
}
.notice[role='status'] {
  pointer-events: none;
}
</style>
