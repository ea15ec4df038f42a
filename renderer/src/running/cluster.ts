import { isUnderWay, pauseMilliseconds, type ClusterOptions, type JobStatus } from '@edgewave/electron/cluster-page';
import type { ClusterListing } from '@edgewave/electron/protocol';
import { defineStore } from 'pinia';
import { computed, reactive, shallowRef, watch } from 'vue';
import { call } from '../host/client.ts';
import { useFocus } from '../project/focus.ts';
import { useStorage } from '../project/storage.ts';
import { useProject } from '../project/store.ts';
import { useRuns } from '../results/runs.ts';
import { isDialogOpen, isTyping } from '../shell/attention.ts';
import { useNotices } from '../shell/notices.ts';
import { useQuestions } from '../shell/questions.ts';
import { useQueue } from './queue.ts';

/** How often the results folder is searched for jobs from the command line. That asks nothing of Slurm. */
const IDLE_MILLISECONDS = 10_000;
const NOTHING: ClusterListing = { jobs: [], problems: [] };

export const titleOf = ({ job, studies }: JobStatus): string => `${studies.join(', ')} (cluster job ${job})`;

/** The open project's jobs on a cluster. */
export const useCluster = defineStore('cluster', () => {
  const [project, queue, notices] = [useProject(), useQueue(), useNotices()];
  const listing = shallowRef(NOTHING);
  const active = computed(() => listing.value.jobs.filter(isUnderWay));
  /** What the dialog is open for: a study or all of them, or a job to retry. */
  const proposal = shallowRef<{ readonly study?: string; readonly retried?: JobStatus }>();
  /** What is being done to a job, by its folder. */
  const doing = reactive(new Map<string, string>());
  let [asked, watchedSince] = [0, performance.now()];
  let timer: ReturnType<typeof setTimeout> | undefined;

  function announce(job: JobStatus): void {
    if (job.state === 'done') notices.tell(`Ready to collect: ${titleOf(job)}`);
    if (job.state === 'failed') notices.current = { level: 'error', text: `${titleOf(job)} has tasks to retry.` };
  }

  async function poll(): Promise<void> {
    const [{ path }, turn] = [project, ++asked];
    clearTimeout(timer);
    // The status bar tells of a host that cannot be reached.
    const found = path ? await call('listClusterJobs', { project: path }).catch(() => listing.value) : NOTHING;
    if (turn !== asked) return;
    found.jobs.filter((job) => active.value.some(({ folder }) => folder === job.folder)).forEach(announce);
    listing.value = found;
    const pause = active.value.length > 0 ? pauseMilliseconds(performance.now() - watchedSince) : IDLE_MILLISECONDS;
    if (path) timer = setTimeout(() => void poll(), pause);
  }

  function refresh(): Promise<void> {
    watchedSince = performance.now();
    return poll();
  }

  async function act<T>(
    job: JobStatus,
    deed: string,
    action: (request: { project: string; job: number }) => Promise<T>,
  ): Promise<T> {
    doing.set(job.folder, deed);
    try {
      return await action({ project: project.path, job: job.job });
    } finally {
      await refresh();
      doing.delete(job.folder);
    }
  }

  /** Rejects with what the dialog should show. */
  async function send(options: ClusterOptions): Promise<void> {
    const { study, retried } = proposal.value!;
    if (retried) await act(retried, 'Sending', (request) => call('retryClusterJob', { ...request, options }));
    else {
      const storage = useStorage();
      if (storage.isDirty && !(await storage.save())) return;
      const { job, notices: said } = await call('submitToCluster', {
        project: project.path,
        text: project.text,
        study,
        options,
      });
      await refresh();
      notices.tell([`Sent as job ${job}.`, ...said].join(' '));
    }
    [proposal.value, queue.dock] = [undefined, 'jobs'];
  }

  async function withdraw(): Promise<void> {
    proposal.value = undefined;
    await call('cancelSubmission', {});
  }

  const cancel = (job: JobStatus): Promise<unknown> =>
    act(job, 'Cancelling', (request) => call('cancelClusterJob', request));

  async function collect(job: JobStatus): Promise<void> {
    const [{ path, text }, runs, focus] = [project, useRuns(), useFocus()];
    const [run] = await act(job, 'Collecting', (request) => call('collectClusterJob', request));
    await runs.refresh();
    if (path !== project.path || text !== project.text || isTyping() || isDialogOpen())
      return notices.tell(`Collected: ${titleOf(job)}`);
    runs.chosenId = run;
    focus.item = { kind: 'run', name: run };
    focus.showResults();
  }

  async function remove(job: JobStatus): Promise<void> {
    const text = `${titleOf(job)} has not been collected. What its tasks have solved will be lost.`;
    if (job.state !== 'collected' && !(await useQuestions().ask('Delete this job?', text, 'Delete'))) return;
    await act(job, 'Deleting', (request) => call('deleteClusterJob', request));
  }

  watch(
    () => project.path,
    () => {
      [listing.value, proposal.value] = [NOTHING, undefined];
      return refresh();
    },
    { immediate: true },
  );
  watch(
    () => queue.dock === 'jobs',
    (isShown) => isShown && refresh(),
  );
  return { listing, active, proposal, doing, send, withdraw, cancel, collect, remove };
});
