// The entry of one task on a compute node: `node task.js ATTEMPT_FOLDER`, run by resources/slurm-task.sh.
import { renameSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError, SolveError } from '@edgewave/core/messages';
import { startJob } from '../jobs.ts';
import { describeNews } from '../progress.ts';
import { readJob } from './record.ts';
import { snapshotRequest } from './snapshot.ts';

const PROGRESS_MILLISECONDS = 2000;

function progressWriter(path: string): (fraction: number) => void {
  let [writtenAt, written] = [-Infinity, -1];
  return (fraction) => {
    if (performance.now() - writtenAt < PROGRESS_MILLISECONDS || fraction - written < 0.01) return;
    [writtenAt, written] = [performance.now(), fraction];
    try {
      writeFileSync(`${path}.new`, String(Math.min(1, fraction)));
      renameSync(`${path}.new`, path);
    } catch {
      // No result depends on it.
    }
  };
}

/** One line each, so that the last error can be found in the log. */
const log = (text: string): void => console.error(text.replace(/\p{Cc}/gu, ' '));

async function runTask(folder: string, task: number): Promise<void> {
  const job = await readJob(dirname(dirname(folder)));
  const { threads, memoryLimit } = job.attempts.find(({ number }) => number === Number(basename(folder)))!.resources;
  const request = { ...(await snapshotRequest(job)), backend: job.backend, threads, memoryLimit };
  const showProgress = progressWriter(join(folder, `${task}.progress`));
  const total = job.tasks[task].reduce((sum, { seconds }) => sum + seconds, 0);
  let done = 0;
  for (const { study, index, count, seconds } of job.tasks[task]) {
    log(`${study}: share ${index + 1} of ${count}, on ${process.env.SLURMD_NODENAME}`);
    await startJob('solve', { ...request, study, share: { index, count } }, (event) => {
      if (event.kind === 'progress') showProgress((done + event.fraction * seconds) / total);
      else log(describeNews(event));
    }).answer;
    done += seconds;
  }
}

try {
  await runTask(process.argv[2], Number(process.env.SLURM_ARRAY_TASK_ID));
} catch (error) {
  if (!(error instanceof InputError || error instanceof SolveError)) throw error;
  log(`Error: ${error.message}`);
  process.exitCode = error instanceof InputError ? 2 : 1;
}
