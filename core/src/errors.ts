/** What a fault or a warning is about, for a program that leads the user there. */
interface Subject {
  /** The keys that lead to a setting of the project. */
  readonly path?: readonly PropertyKey[];
  /** The label of an element. */
  readonly element?: number;
}

/** A doubt about a result, in whole sentences with its remedy. */
export interface Warning extends Subject {
  readonly message: string;
}

/** Runs one step of many. It may note an input error and go on, so that one fault does not hide the next. */
export type Attempt = (step: () => void) => void;

/** Where a fault lies and what to do about it. */
export interface Fault extends Subject {
  file?: string;
  /** Such as `line 12`, `element 305` or `studies[0].frequency`. */
  place?: string;
  remedy?: string;
}

/** A fault that the user can act on. It is shown as one message, without a stack trace. */
abstract class UserFacingError extends Error {
  readonly problem: string;
  readonly fault: Fault;

  /** `problem` is a sentence without its full stop; `remedy` is a whole sentence. */
  constructor(problem: string, fault: Fault = {}) {
    const where = [fault.file, fault.place].filter(Boolean).join(', ');
    super(`${where ? `${where}: ` : ''}${problem}.${fault.remedy ? ` ${fault.remedy}` : ''}`);
    this.problem = problem;
    this.fault = fault;
  }
}

/** The input is wrong. */
export class InputError extends UserFacingError {
  override readonly name = 'InputError';
}

/** The input is acceptable, but no trustworthy answer came of it. */
export class SolveError extends UserFacingError {
  override readonly name = 'SolveError';
}

/** Runs `action`, and names `file` in any input error that does not yet name one. */
export function inFile<T>(file: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError && !error.fault.file) throw new InputError(error.problem, { ...error.fault, file });
    throw error;
  }
}

/** Puts `place`, such as a study or a frequency, ahead of that of a failed solve. A fault in a file is left as it is. */
export async function solvingIn<T>(place: string | undefined, solving: Promise<T>): Promise<T> {
  try {
    return await solving;
  } catch (error) {
    if (!place || !(error instanceof SolveError) || error.fault.file || error.message.includes(place)) throw error;
    throw new SolveError(error.problem, {
      ...error.fault,
      place: [place, error.fault.place].filter(Boolean).join(', '),
    });
  }
}
