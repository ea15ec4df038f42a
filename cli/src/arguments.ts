import { parseArgs } from 'node:util';
import type { ClusterOptions } from '@edgewave/electron/cluster';
import { InputError, suggest, type EngineOptions } from '@edgewave/electron/jobs';
import { clusterOptions, countOf, engineOptions, portOf, type Texts } from './values.ts';

const OPTIONS = {
  study: { type: 'string' },
  out: { type: 'string' },
  threads: { type: 'string' },
  backend: { type: 'string' },
  memory: { type: 'string' },
  port: { type: 'string' },
  folder: { type: 'string' },
  fresh: { type: 'boolean' },
  job: { type: 'string' },
  tasks: { type: 'string' },
  time: { type: 'string' },
  partition: { type: 'string' },
  account: { type: 'string' },
  'at-once': { type: 'string' },
  wait: { type: 'boolean' },
  json: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const ENGINE = ['threads', 'backend', 'memory'];
const CLUSTER = ['threads', 'memory', 'time', 'partition', 'account', 'at-once', 'wait'];
const JOB = ['job', 'out', 'json'];

/** Each command's options, and the one operand that it takes, if any. */
const COMMANDS = {
  solve: { options: ['study', 'out', 'fresh', 'json', ...ENGINE], operand: 'project file' },
  recombine: { options: ['study', 'out', 'json'], operand: 'project file' },
  submit: { options: ['study', 'out', 'json', 'tasks', 'backend', ...CLUSTER], operand: 'project file' },
  status: { options: JOB, operand: 'project file' },
  cancel: { options: JOB, operand: 'project file' },
  retry: { options: [...JOB, ...CLUSTER], operand: 'project file' },
  collect: { options: [...JOB, 'wait'], operand: 'project file' },
  inspect: { options: ['json'], operand: 'mesh file' },
  verify: { options: ['json', ...ENGINE], operand: undefined },
  serve: { options: ['port', 'folder'], operand: 'project file' },
};

export interface Invocation {
  readonly command: keyof typeof COMMANDS | 'open' | 'help' | 'version';
  readonly operands: readonly string[];
  readonly json: boolean;
  readonly study?: string;
  readonly out?: string;
  readonly fresh?: boolean;
  readonly port?: number;
  readonly folder?: string;
  readonly engine: EngineOptions;
  readonly job?: number;
  readonly wait: boolean;
  readonly resources: ClusterOptions;
}

const isCommand = (word: string): word is keyof typeof COMMANDS => Object.hasOwn(COMMANDS, word);

const isPath = (word: string): boolean => /[./\\]/.test(word);

export function parseArguments(args: string[]): Invocation {
  const { values, positionals, tokens } = parseArgs({
    args,
    options: OPTIONS,
    allowPositionals: true,
    strict: false,
    tokens: true,
  });
  const [command, operands] = [positionals.at(0), positionals.slice(1)];
  const plain = { operands, json: values.json === true, wait: values.wait === true, engine: {}, resources: {} };
  if (values.help || command === 'help') return { ...plain, command: 'help' };
  if (values.version) return { ...plain, command: 'version' };
  if (args.length === 0 || (args.length === 1 && command !== undefined && isPath(command))) {
    return { ...plain, command: 'open', operands: args };
  }
  if (command !== undefined && !isCommand(command)) {
    throw new InputError(`unknown command ${JSON.stringify(command)}`, {
      remedy: isPath(command)
        ? 'Put a command, such as solve, before the path.'
        : suggest(command, Object.keys(COMMANDS)),
    });
  }

  const allowed = command ? COMMANDS[command].options : Object.keys(OPTIONS);
  const texts: Texts = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    if (!allowed.includes(token.name)) {
      throw new InputError(`unknown option ${token.rawName}`, {
        remedy: suggest(
          token.rawName,
          [...allowed, 'help'].map((name) => `--${name}`),
        ),
      });
    }
    const lacksValue = !token.value || (!token.inlineValue && token.value.startsWith('--'));
    if (lacksValue !== (OPTIONS[token.name as keyof typeof OPTIONS].type === 'boolean')) {
      throw new InputError(`${token.rawName} ${lacksValue ? 'needs a' : 'takes no'} value`, {
        remedy: 'See edgewave --help.',
      });
    }
    texts[token.name] = token.value;
  }
  if (!command) throw new InputError('no command was given', { remedy: 'See edgewave --help.' });
  const { operand } = COMMANDS[command];
  if (operand && (operands.length > 1 || (operands.length === 0 && command !== 'serve'))) {
    throw new InputError(`${command} takes one ${operand}, and was given ${operands.length}`, {
      remedy: 'Put quotes round a path with spaces; see edgewave --help.',
    });
  }
  const { study, out, folder } = texts;
  return {
    ...plain,
    command,
    study,
    out,
    folder,
    fresh: values.fresh === true,
    port: portOf(texts.port),
    job: countOf(texts, 'job'),
    engine: engineOptions(texts),
    resources: clusterOptions(texts),
  };
}
