import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const ANSWERS = {
  sbatch: '71\n',
  scancel: '',
  squeue: '',
  scontrol: 'ClusterName             = mock\nMaxArraySize            = 5\n',
  sinfo: 'short*|2|8000|30:00\nlong|64|512000|infinite\n',
};

/** Slurm's commands, in `folder`, as scripts that note their arguments and say what they are told to. */
export function mockSlurm(folder: string) {
  mkdirSync(folder, { recursive: true });
  const script = `#!/bin/sh
printf '%s\\0' "$@" >"$0.arguments"
[ -e "$0.error" ] && cat "$0.error" >&2 && exit 1
cat "$0.answer"
`;
  for (const [name, answer] of Object.entries(ANSWERS)) {
    writeFileSync(join(folder, name), script, { mode: 0o755 });
    writeFileSync(join(folder, `${name}.answer`), answer);
  }
  const argumentsOf = (name) =>
    readFileSync(join(folder, `${name}.arguments`), 'utf8')
      .split('\0')
      .slice(0, -1);
  const flags = () => Object.fromEntries(argumentsOf('sbatch').map((word) => word.slice(2).split('=')));
  return {
    PATH: folder + delimiter + process.env.PATH,
    argumentsOf,
    flags,
    answer: (name, text) => writeFileSync(join(folder, `${name}.answer`), text),
    /** With no text, the command works again. */
    fail: (name, text?: string) =>
      text ? writeFileSync(join(folder, `${name}.error`), text) : rmSync(join(folder, `${name}.error`)),
    /** The state of each task of the last array, or nothing for one that Slurm has forgotten. */
    queue(...states) {
      const rows = states.map((state, task) => (state ? `${flags()['job-name']}|${task}|${state}|None\n` : ''));
      writeFileSync(join(folder, 'squeue.answer'), rows.join(''));
    },
    /** Runs a task of the last array, as a node would. */
    run: (task: number, env = {}) =>
      spawnSync(
        'sh',
        argumentsOf('sbatch').filter((word) => !word.startsWith('--')),
        { env: { ...process.env, SLURM_ARRAY_TASK_ID: String(task), ...env } },
      ).status,
  };
}
