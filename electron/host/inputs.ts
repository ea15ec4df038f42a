// How a job's thread reads a project and its mesh.
import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import {
  modelFingerprints,
  studyFingerprint,
  type Fingerprints,
  type InputFile,
  type Report,
  type WrittenModel,
} from '@edgewave/core';
import { decodeText, parseJson } from '@edgewave/core/files';
import { InputError } from '@edgewave/core/messages';
import type { ProjectRequest } from './api.ts';
import { meshPath, readInput } from './files.ts';

interface Inputs {
  readonly file: InputFile;
  readonly openMesh: (path: string) => InputFile;
  /** Of the project and then its mesh file, if it has one, once that has been read. */
  readonly digests: () => Report['inputs'];
}

export const sha256Of = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

const readProject = (path: string): Uint8Array =>
  readInput(path, 'project', 'Give the path of a NAME.edgewave.json file.');

function bytesIfSaved(path: string, text: string): Uint8Array | undefined {
  try {
    const bytes = readProject(path);
    return decodeText(bytes) === text ? bytes : undefined;
  } catch {
    return undefined;
  }
}

export function openInputs({ project, edited, copies }: ProjectRequest): Inputs {
  const saved = edited ? bytesIfSaved(project, edited.text) : readProject(copies?.project ?? project);
  const bytes = saved ?? new TextEncoder().encode(edited!.text);
  // A report must not pass off unsaved text as the file.
  const digests = [
    { name: `${basename(copies?.project ?? project)}${saved ? '' : ' (unsaved)'}`, sha256: sha256Of(bytes) },
  ];
  return {
    file: { name: project, bytes },
    openMesh(file) {
      const mesh = edited?.mesh ?? { path: copies?.mesh ?? meshPath(project, file) };
      if ('problem' in mesh) throw new InputError(mesh.problem, mesh.fault);
      const bytes = readInput(
        mesh.path,
        'mesh',
        `Correct mesh.file in ${project}: it is relative to the project file.`,
      );
      digests[1] = { name: basename(mesh.path), sha256: sha256Of(bytes) };
      return { name: mesh.path, bytes };
    },
    digests: () => digests,
  };
}

/** By the name of a study. The project must have passed its checks. */
export function fingerprintsOf({ bytes }: InputFile, meshSha256 = ''): (study: string) => Fingerprints {
  const written = parseJson(decodeText(bytes)).value as WrittenModel & { studies: { name: string }[] };
  const model = modelFingerprints(written, meshSha256);
  return (study) => ({ ...model, study: studyFingerprint(written.studies.find(({ name }) => name === study)!) });
}
