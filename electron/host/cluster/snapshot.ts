// The copies of a project and its mesh that a job solves, so that later edits cannot mix its results.
import { createHash } from 'node:crypto';
import { basename, join } from 'node:path';
import { InputError } from '@edgewave/core/messages';
import type { SolveRequest } from '../api.ts';
import { hashFile, makeFolders, saveWhole } from '../disk.ts';
import { programId } from '../program.ts';
import type { Job, JobRecord } from './record.ts';

type Kind = 'project' | 'mesh';

/** Under the file's own name, which the report shows. */
export async function keepCopy(
  job: string,
  kind: Kind,
  path: string,
  bytes: Uint8Array,
): Promise<JobRecord['project']> {
  await makeFolders(join(job, kind));
  await saveWhole(join(job, kind, basename(path)), bytes);
  return { name: basename(path), sha256: createHash('sha256').update(bytes).digest('hex') };
}

async function intactCopy(job: Job, kind: Kind): Promise<string> {
  const { name, sha256 } = job[kind]!;
  const file = join(job.folder, kind, name);
  if ((await hashFile(file, `copy of the ${kind}`)).sha256 === sha256) return file;
  throw new InputError(`this copy of the ${kind} has changed since the job was submitted`, {
    file,
    remedy: 'Edit the project itself, and submit it again.',
  });
}

/** What a task and the collection both give the solver. `project` names the results folder, and is not read. */
export async function snapshotRequest(job: Job, project?: string): Promise<SolveRequest> {
  if (job.program.join() !== programId().join()) {
    throw new InputError(
      `another build of Edgewave (${job.program[0]}) submitted this job, and their results may not be mixed`,
      {
        file: job.folder,
        remedy: 'Use that build, or submit the study again.',
      },
    );
  }
  const copies = { project: await intactCopy(job, 'project'), mesh: job.mesh && (await intactCopy(job, 'mesh')) };
  return { project: project ?? copies.project, copies, journal: join(job.folder, 'journal') };
}
