// Running a planned study with a journal: whole, as one task's share, or from the journal alone.
import { Journal, ShareSolved, type JournalOptions, type PieceStore } from '../methods/journal.ts';
import type { Estimate, PlannedStudy, StudyResult } from '../methods/method.ts';
import type { Share } from '../methods/shares.ts';
import type { Engine } from '../numerics/engine.ts';
import { plural } from '../wording.ts';

export type RunEvent =
  | { readonly kind: 'notice'; readonly study: string; readonly message: string }
  | {
      readonly kind: 'progress';
      readonly study: string;
      readonly stage: string;
      readonly fraction: number;
      /** The part of `fraction` that an earlier run had done. */
      readonly skipped?: number;
    };

/** What solved some of the pieces. */
interface Machine {
  readonly backend: string;
  readonly estimate: Estimate;
}

export interface Outcome extends Machine {
  readonly result: StudyResult;
  /** What came from an earlier run, such as `37 of 101 points`. */
  readonly resumed?: string;
}

export interface Launch {
  readonly name: string;
  readonly planned: PlannedStudy;
  readonly engine: Engine;
  readonly emit: (event: RunEvent) => void;
}

const MACHINE = 'machine';

/** Notes the machine with the first piece that it solves. */
function signing(store: PieceStore, machine: Machine): PieceStore & { isSigned: boolean } {
  return {
    isSigned: false,
    keys: () => store.keys(),
    find: (key) => store.find(key),
    forget: (key) => store.forget(key),
    keep(key, piece) {
      if (!this.isSigned) store.keep(MACHINE, { first: 0, count: 1, value: machine, timings: {} });
      this.isSigned = true;
      store.keep(key, piece);
    },
  };
}

export async function runJournalled(
  { name: study, planned, engine, emit }: Launch,
  options: Omit<JournalOptions, 'onResume'>,
): Promise<Outcome> {
  const backend = `${engine.backend} (${engine.libraries}), ${plural(engine.pool.threadCount, 'thread')}`;
  const own = { backend, estimate: planned.estimate };
  const store = options.store && signing(options.store, own);
  const monitor = (stage: string, spent: number): void =>
    emit({ kind: 'progress', study, stage, ...journal.progressAt(spent) });
  let resumed: string | undefined;
  const journal: Journal = new Journal({
    ...options,
    store,
    onResume(what, count) {
      resumed = what;
      emit({ kind: 'notice', study, message: `resuming: ${what} ${count > 1 ? 'are' : 'is'} done` });
      monitor('resuming', 0);
    },
  });
  const run = (): Promise<StudyResult> => planned.run(monitor, journal);
  const result = planned.spread ? await run() : (await journal.sweep({}, { keys: ['result'] }, run))[0].value;

  const stored = (store?.find(MACHINE) ?? []).map(({ value }) => value as Machine);
  const machines = store?.isSigned || stored.length === 0 ? [own, ...stored] : stored;
  const backends = [...new Set(machines.map((machine) => machine.backend))].sort();
  return { result, resumed, estimate: machines[0].estimate, backend: backends.join('; ') };
}

export async function runShare(launch: Launch, store: PieceStore, share: Share): Promise<void> {
  try {
    await runJournalled(launch, { store, share });
  } catch (error) {
    if (!(error instanceof ShareSolved)) throw error;
  }
}
