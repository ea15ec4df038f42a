// Jobs alone, without the application: all that `solve`, `inspect` and `verify` have to load.
import { InputError, SolveError } from '@edgewave/core/messages';
import { startWorker } from '@edgewave/core/stoppable';
import type { JobMessage, Jobs, OutputFile } from './api.ts';
import { BUILT } from './built.ts';
import { saveTogether } from './files.ts';

export * from '@edgewave/core/messages';
export type { EngineOptions, Jobs, OutputSummary, SolveSummary, VerificationRow } from './api.ts';
export { describeNews, secondsLeft } from './progress.ts';
export { VERSION } from './version.ts';

export interface RunningJob<Answer> {
  /** Settles once the job's threads have gone and its files are saved. Rejects with an `InputError`, a `SolveError`, or `Cancelled`. */
  readonly answer: Promise<Answer>;
  /**
   * The threads stop at once, or as they return from a native library. Resolves when the files that they had already
   * handed over are saved; nothing is saved after that.
   */
  readonly cancel: () => Promise<void>;
}

export class Cancelled extends Error {
  override readonly name = 'Cancelled';
}

/** Runs a job on threads of its own, so that its failure takes nothing else down. */
export function startJob<Name extends keyof Jobs>(
  name: Name,
  request: Jobs[Name]['request'],
  onEvent?: (event: Jobs[Name]['event']) => void,
  onSaved?: (names: readonly string[]) => void,
): RunningJob<Jobs[Name]['answer']> {
  const { worker, stop } = startWorker(new URL('job.js', BUILT), { name, request });
  let outcome: { answer: Jobs[Name]['answer'] } | Error | undefined;
  const end = (result: typeof outcome): void => {
    outcome ??= result;
    void stop();
  };
  const stopped = (cause: string): Error =>
    new SolveError(`the ${name} stopped unexpectedly (${cause})`, {
      remedy: 'Unless memory ran out, this is a fault in Edgewave: please report it.',
    });

  let saving = Promise.resolve();
  const save = (folder: string, files: readonly OutputFile[], journals?: readonly string[]): void => {
    saving = saving
      .then(() => saveTogether(folder, files, journals))
      .then(() => onSaved?.(files.map(({ name }) => name)));
    saving.catch(end);
  };

  worker.on('error', (error) => end(stopped(error.message)));
  worker.on('message', (message: JobMessage<Name>) => {
    if (outcome) return;
    try {
      if (message.kind === 'event') onEvent?.(message.event);
      else if (message.kind === 'save') save(message.folder, message.files, message.journals);
      else if (message.kind === 'done') end({ answer: message.answer });
      else end(new { InputError, SolveError }[message.name](message.problem, message.fault));
    } catch (error) {
      end(error as Error);
    }
  });
  const answer = new Promise<number>((resolve) => worker.on('exit', resolve)).then(async (status) => {
    outcome ??= stopped(`exit status ${status}`);
    await saving;
    if (outcome instanceof Error) throw outcome;
    return outcome.answer;
  });
  return {
    answer,
    async cancel() {
      end(new Cancelled());
      await Promise.allSettled([saving]);
    },
  };
}

/** Runs one job until it ends or `signal` stops it. The caller need not wait for its threads to go. */
export async function runJob<Name extends keyof Jobs>(
  name: Name,
  request: Jobs[Name]['request'],
  signal: AbortSignal,
  onEvent?: (event: Jobs[Name]['event']) => void,
  onSaved?: (names: readonly string[]) => void,
): Promise<Jobs[Name]['answer']> {
  if (signal.aborted) throw new Cancelled();
  const { answer, cancel } = startJob(name, request, onEvent, onSaved);
  const finished = new AbortController();
  const stopped = new Promise<never>((_, reject) => {
    signal.addEventListener('abort', () => void cancel().then(() => reject(new Cancelled())), finished);
  });
  return Promise.race([answer, stopped]).finally(() => finished.abort());
}
