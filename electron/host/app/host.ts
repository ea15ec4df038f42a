import { availableParallelism } from 'node:os';
import { resolve, sep } from 'node:path';
import * as z from 'zod';
import { InputError } from '@edgewave/core/messages';
import { hasSlurm } from '../cluster/slurm.ts';
import { Cancelled } from '../jobs.ts';
import { VERSION } from '../version.ts';
import { clusterCalls } from './cluster-calls.ts';
import type { AppOptions, Calls, Context } from './context.ts';
import { listExamples } from './examples.ts';
import { failureOf } from './failure.ts';
import { fileCalls } from './file-calls.ts';
import { jobCalls } from './job-calls.ts';
import { offeredDrafts, projectCalls } from './project-calls.ts';
import { REQUESTS, type CallName, type HostEvent, type Reply } from './protocol.ts';
import { Queue } from './queue.ts';
import { RecentProjects } from './recent.ts';
import { runCalls } from './run-calls.ts';
import { UserState } from './state.ts';

export interface AppHost {
  /** Checks the message, which may be anything. Never rejects. */
  call(name: unknown, request: unknown): Promise<Reply>;
  /** The listener hears the queue at once. Returns what removes it. */
  listen(listener: (event: HostEvent) => void): () => void;
  /** Empty until the list has been read; `onRecentChanged` tells when. */
  recent(): string[];
  hasActiveJobs(): boolean;
  /** Stops every job, and resolves when nothing more will be written. */
  close(): Promise<void>;
}

const isCallName = (name: unknown): name is CallName => typeof name === 'string' && Object.hasOwn(REQUESTS, name);

function sessionCalls(
  context: Context,
  recent: RecentProjects,
): Calls<'start' | 'setPreferences' | 'choosePath' | 'showState' | 'closeWindow'> {
  const { access, state, desktop, home, resources } = context;
  const unopened = context.opening === undefined ? [] : [resolve(context.opening)];
  for (const path of unopened) access.grant(path);
  return {
    start: async () => ({
      version: VERSION,
      home,
      separator: sep,
      processors: availableParallelism(),
      hasCluster: hasSlurm(),
      preferences: await state.preferences(),
      examples: await listExamples(resources),
      recent: await recent.refresh(),
      drafts: await offeredDrafts(context),
      opening: unopened.pop(),
    }),
    setPreferences: (preferences) => state.setPreferences(preferences),
    async choosePath(request) {
      if (!desktop) throw new InputError("a browser has no access to the system's file dialog");
      const path = await desktop.choosePath(request);
      if (path !== undefined) access.grant(path);
      return path;
    },
    showState: (request) => desktop?.showState(request),
    closeWindow: () => desktop?.closeWindow(),
  };
}

export function createAppHost(options: AppOptions): AppHost {
  const listeners = new Set<(event: HostEvent) => void>();
  const emit = (event: HostEvent): void => {
    for (const listener of listeners) {
      try {
        listener(event);
      } catch (error) {
        // A window that has just gone must not stop a solve.
        console.error(error);
      }
    }
  };
  const context = { ...options, home: resolve(options.home), state: new UserState(options.stateFolder), emit };
  const [queue, recent] = [new Queue(emit), new RecentProjects(context)];
  const [files, jobs, cluster] = [fileCalls(context), jobCalls(context, queue), clusterCalls(context)];
  const calls: Calls = {
    ...sessionCalls(context, recent),
    ...projectCalls(context, recent),
    ...runCalls(context),
    ...files.calls,
    ...jobs.calls,
    ...cluster.calls,
  };
  const ready = Promise.allSettled([recent.refresh()]);
  const pending = new Set<Promise<Reply>>();
  let isClosed = false;

  async function reply(name: unknown, request: unknown): Promise<Reply> {
    try {
      if (!isCallName(name)) throw new Error('an unknown call was made');
      const { data, error } = REQUESTS[name].safeParse(request);
      if (error) throw new Error(`the call ${name} was malformed: ${z.prettifyError(error).slice(0, 300)}`);
      if (isClosed) throw new Cancelled();
      await ready;
      return { answer: await calls[name](data as never) };
    } catch (error) {
      return { failure: failureOf(error) };
    }
  }

  return {
    call(name, request) {
      const replying = reply(name, request);
      // A dialog may stay open for ever, and the call that closes the window may itself wait for `close`.
      if (name !== 'choosePath' && name !== 'closeWindow') pending.add(replying);
      return replying.finally(() => pending.delete(replying));
    },
    listen(listener) {
      listeners.add(listener);
      listener(queue.event);
      return () => void listeners.delete(listener);
    },
    recent: () => [...recent.shown],
    hasActiveJobs: () => queue.isActive,
    async close() {
      isClosed = true;
      await ready;
      jobs.close();
      cluster.close();
      await Promise.all(pending);
      await Promise.all([queue.close(), files.close()]);
    },
  };
}
