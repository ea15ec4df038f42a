import { sharedDoubles, sharedIntegers } from '../threads.ts';

/** What the threads of a team share. */
export interface Meeting {
  readonly size: number;
  readonly counters: Int32Array;
  /** Two sets, used in turn, so that one barrier is enough for a sum. */
  readonly terms: Float64Array;
}

/** The counters lie in cache lines of their own. */
const [ARRIVED, ROUND, ASLEEP] = [0, 16, 32];
const MOST_TERMS = 8;
/** Some microseconds: to sleep and wake would take longer than most waits. */
const SPINS = 2000;

export const meetingOf = (size: number): Meeting => ({
  size,
  counters: sharedIntegers(48),
  terms: sharedDoubles(2 * size * MOST_TERMS),
});

/** One of some threads that work in step, without messages. All must make the same calls. */
export class Team {
  readonly member: number;
  readonly size: number;
  private readonly meeting?: Meeting;
  private turn = 0;

  /** By default, a thread alone. */
  constructor(meeting?: Meeting, member = 0) {
    this.meeting = meeting;
    this.member = member;
    this.size = meeting?.size ?? 1;
  }

  /** Where this member's even share of 0 .. count starts, and where it ends. */
  from(count: number): number {
    return Math.floor((count * this.member) / this.size);
  }

  to(count: number): number {
    return Math.floor((count * (this.member + 1)) / this.size);
  }

  /** Waits for all the others. */
  meet(): void {
    if (this.size === 1) return;
    const { counters } = this.meeting!;
    const round = Atomics.load(counters, ROUND);
    if (Atomics.add(counters, ARRIVED, 1) === this.size - 1) {
      Atomics.store(counters, ARRIVED, 0);
      Atomics.add(counters, ROUND, 1);
      if (Atomics.load(counters, ASLEEP) > 0) Atomics.notify(counters, ROUND);
      return;
    }
    for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(counters, ROUND) !== round) return;
    Atomics.add(counters, ASLEEP, 1);
    while (Atomics.load(counters, ROUND) === round) Atomics.wait(counters, ROUND, round);
    Atomics.sub(counters, ASLEEP, 1);
  }

  /** Replaces up to 8 values by their sums over the team. All get the same bits, and so take the same decisions. */
  sum(values: Float64Array): void {
    if (this.size === 1) return;
    const { terms } = this.meeting!;
    const first = (this.turn ^= 1) * this.size * MOST_TERMS;
    terms.set(values, first + this.member * MOST_TERMS);
    this.meet();
    values.fill(0);
    for (let member = 0; member < this.size; member++)
      for (let i = 0; i < values.length; i++) values[i] += terms[first + member * MOST_TERMS + i];
  }
}
