import { parseArgs } from 'node:util';
import { InputError, suggest, type EngineOptions } from '@edgewave/electron/jobs';

export const USAGE = `Edgewave computes radar cross sections and conformal antennas.

Usage:
  edgewave [PROJECT | MESH]
      Opens the application, in a browser where it cannot have a window.
  edgewave serve [PROJECT] [--port N] [--folder DIR]
      Serves the application to a browser on this machine, and prints its address.
      It reaches only the files in DIR (default: the project's folder, or this one).
  edgewave solve PROJECT [--study NAME] [--out DIR] [--fresh] [ENGINE] [--json]
      Runs a project's studies, and writes their CSV files and the report.
      The default output folder is NAME.results beside the project.
      A solve that was stopped resumes where it was, unless --fresh is given.
  edgewave recombine PROJECT [--study NAME] [--out DIR] [--json]
      Applies a driven study's present excitation to its stored run, with no solve.
  edgewave inspect MESH [--json]
      Shows the counts, groups, size and quality of a UNV, MSH or STL file.
  edgewave verify [ID...] [ENGINE] [--json]
      Checks the solver against closed forms and physical laws.
  edgewave --help | --version

ENGINE:
  --threads N                 worker threads (default: one for each processor)
  --backend native|embedded   the system's BLAS and METIS, or the built-in WebAssembly
                              (default: native where a BLAS is found)
  --memory GIB                refuse a study that needs more (default: what is free)

Exit status: 0 done, 1 a solve or a verification failed, 2 bad input.

Try: edgewave solve resources/examples/metal-sphere.edgewave.json`;

const OPTIONS = {
  study: { type: 'string' },
  out: { type: 'string' },
  threads: { type: 'string' },
  backend: { type: 'string' },
  memory: { type: 'string' },
  port: { type: 'string' },
  folder: { type: 'string' },
  fresh: { type: 'boolean' },
  json: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const ENGINE = ['threads', 'backend', 'memory'];

/** Each command's options, and the one operand that it takes, if any. */
const COMMANDS = {
  solve: { options: ['study', 'out', 'fresh', 'json', ...ENGINE], operand: 'project file' },
  recombine: { options: ['study', 'out', 'json'], operand: 'project file' },
  inspect: { options: ['json'], operand: 'mesh file' },
  verify: { options: ['json', ...ENGINE], operand: undefined },
  serve: { options: ['port', 'folder'], operand: 'project file' },
};

const MOST_THREADS = 256;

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
}

const isCommand = (word: string): word is keyof typeof COMMANDS => Object.hasOwn(COMMANDS, word);

const isPath = (word: string): boolean => /[./\\]/.test(word);

const wrong = (option: string, value: string, remedy: string): InputError =>
  new InputError(`${JSON.stringify(value)} is not allowed here`, { place: `--${option}`, remedy });

function portOf(text = '0'): number {
  if (/^\d+$/.test(text) && Number(text) < 2 ** 16) return Number(text);
  throw wrong('port', text, 'Give a whole number up to 65535, or 0 for any free port.');
}

function engineOptions({ threads, backend, memory }: Partial<Record<string, string>>): EngineOptions {
  if (threads !== undefined && !(/^\d+$/.test(threads) && Number(threads) >= 1 && Number(threads) <= MOST_THREADS)) {
    throw wrong('threads', threads, `Give a whole number from 1 to ${MOST_THREADS}.`);
  }
  if (memory !== undefined && !(Number(memory) > 0)) throw wrong('memory', memory, 'Give a number of GiB.');
  if (backend !== undefined && backend !== 'native' && backend !== 'embedded')
    throw wrong('backend', backend, 'Give native or embedded.');
  return {
    backend,
    threads: threads === undefined ? undefined : Number(threads),
    memoryLimit: memory === undefined ? undefined : Number(memory) * 2 ** 30,
  };
}

export function parseArguments(args: string[]): Invocation {
  const { values, positionals, tokens } = parseArgs({
    args,
    options: OPTIONS,
    allowPositionals: true,
    strict: false,
    tokens: true,
  });
  const [command, operands] = [positionals.at(0), positionals.slice(1)];
  const plain = { operands, json: values.json === true, engine: {} };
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
  const texts: Partial<Record<string, string>> = {};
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
    engine: engineOptions(texts),
  };
}
