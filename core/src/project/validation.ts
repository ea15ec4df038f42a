import * as z from 'zod';
import { quote, suggest } from '../suggest.ts';

export type Path = readonly PropertyKey[];

/** Such as `studies[0].theta` or `surfaces["outer wall"]`. */
export function formatPath(path: Path): string {
  const steps = path.map((key) => {
    if (typeof key === 'number') return `[${key}]`;
    return /^[A-Za-z_]\w*$/.test(String(key)) ? `.${String(key)}` : `[${quote(String(key))}]`;
  });
  return steps.join('').replace(/^\./, '');
}

function keysOf(schema: z.core.$ZodType): string[] {
  if (schema instanceof z.ZodObject) return Object.keys(schema.shape);
  const isWrapper =
    schema instanceof z.ZodOptional || schema instanceof z.ZodPrefault || schema instanceof z.ZodDefault;
  return isWrapper ? keysOf(schema.unwrap()) : [];
}

/** The key may be right, but written one level too high. */
function remedyForKey(key: string, shape: z.ZodRawShape): string {
  const homes = Object.keys(shape).filter((name) => keysOf(shape[name]).includes(key));
  const nearest = suggest(key, Object.keys(shape));
  const isMisplaced = homes.length > 0 && !nearest.startsWith('Did you mean');
  return isMisplaced ? `It belongs within ${homes.map(quote).join(' or ')}.` : nearest;
}

/** An object whose unknown keys are errors that suggest the nearest known one. */
export function settings<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    // One line for each unknown key.
    error: (issue) =>
      issue.code === 'unrecognized_keys' ? issue.keys.map((key) => remedyForKey(key, shape)).join('\n') : undefined,
  });
}

/** Fails a refinement or a transform with a problem and its remedy. `path` leads on to a part of the value. */
export function reject(context: z.core.ParsePayload, problem: string, remedy: string, path: Path = []): never {
  context.issues.push({ code: 'custom', input: context.value, message: problem, path: [...path], params: { remedy } });
  return z.NEVER;
}

const KINDS: Partial<Record<string, string>> = {
  string: 'text in quotes',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list in [ ]',
  tuple: 'a list in [ ]',
  object: 'settings in { }',
  record: 'names and their settings in { }',
};

const show = (value: unknown): string =>
  typeof value === 'number' ? String(value) : JSON.stringify(value).slice(0, 60);

/** A setting that is wrong. `problem` and `remedy` are as an `InputError` has them. */
export interface SettingFault {
  readonly path: Path;
  readonly problem: string;
  readonly remedy: string;
}

export const valueAt = (root: unknown, path: Path): unknown =>
  path.reduce((inner, key) => (inner as Record<PropertyKey, unknown> | undefined)?.[key], root);

/** A misspelt key also leaves the right one missing, and the misspelling is the cause, so it comes first. */
function explainAll(issues: z.core.$ZodIssue[], root: unknown, base: Path): SettingFault[] {
  const rank = ({ code }: z.core.$ZodIssue): number => Number(code !== 'unrecognized_keys');
  return issues.toSorted((a, b) => rank(a) - rank(b)).flatMap((issue) => explain(issue, root, base));
}

function explain(issue: z.core.$ZodIssue, root: unknown, base: Path): SettingFault[] {
  const path = [...base, ...issue.path];
  const value = valueAt(root, path);
  const wrong = (remedy: string): SettingFault[] => [
    { path, problem: value === undefined ? 'this setting is missing' : `${show(value)} is not allowed here`, remedy },
  ];
  const choose = (choices: readonly unknown[]): string =>
    typeof value === 'string' && choices.every((choice) => typeof choice === 'string')
      ? suggest(value, choices)
      : `Write ${choices.map(show).join(' or ')}.`;

  switch (issue.code) {
    case 'unrecognized_keys':
      return issue.keys.map((key, i) => ({
        path: [...path, key],
        problem: `unknown key ${quote(key)}`,
        remedy: issue.message.split('\n')[i] ?? 'Remove it.',
      }));
    case 'custom':
      return [{ path, problem: issue.message, remedy: String(issue.params?.remedy) }];
    case 'invalid_type':
      return wrong(`Write ${KINDS[issue.expected] ?? issue.expected}.`);
    case 'invalid_value':
      return wrong(choose(issue.values));
    case 'too_small':
      if (issue.origin === 'array' || issue.origin === 'string')
        return wrong(`Its length must be at least ${issue.minimum}.`);
      return wrong(`It must be ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}.`);
    case 'too_big':
      return wrong(
        `${issue.origin === 'array' || issue.origin === 'string' ? 'Its length' : 'It'} must be at most ${issue.maximum}.`,
      );
    case 'invalid_union': {
      if ('options' in issue && issue.options)
        return wrong(choose(issue.options.filter((option) => option !== undefined)));
      const fitting = issue.errors.filter((branch) => !branch.some(isWrongForm));
      return fitting.length === 1 ? explainAll(fitting[0], root, path) : wrong(issue.message);
    }
    default:
      return wrong(issue.message);
  }
}

/** Whether an alternative of a union failed because the value is not of its form at all. */
function isWrongForm(issue: z.core.$ZodIssue): boolean {
  if (issue.path.length > 0) return false;
  if (issue.code === 'invalid_union') return issue.errors.every((branch) => branch.some(isWrongForm));
  return issue.code === 'invalid_type' || ('origin' in issue && issue.origin === 'array');
}

/** Reads the part of a document at `path`, or words all its faults. */
export function examine<T>(schema: z.ZodType<T>, root: unknown, path: Path): { data?: T; faults: SettingFault[] } {
  const { data, error } = schema.safeParse(valueAt(root, path));
  return { data, faults: error ? explainAll(error.issues, root, path) : [] };
}
