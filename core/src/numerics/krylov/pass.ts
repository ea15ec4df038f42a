// One run of a method from its start, for a block of right-hand sides, all within the pool's threads.
import { seededRandom } from '../random.ts';
import type { OnProgress, ThreadContext } from '../threads.ts';
import type { Group, TeamSystem } from './groups.ts';
import { KRYLOV_METHODS, type MethodName } from './methods.ts';
import type { Vectors } from './vectors.ts';
import { Watch, type Course, type Measure, type Stopping } from './watch.ts';

/** To measure the residual of A x = b takes half a product, so it is done once in this many steps. */
const MEASURE_INTERVAL = 8;
/** Where |rᵀr| is below this share of ‖r‖², the first step would divide rounding errors. */
const NULL_PRODUCT = 1e-8;

export interface Pass extends Omit<Stopping, 'onStep'> {
  readonly count: number;
  readonly method: MethodName;
  /** A⁻¹ `residual` is added to `solution`. */
  readonly residual: Float64Array;
  readonly solution: Float64Array;
  /** For each vector, whether it has broken down before. */
  readonly isShaken: readonly boolean[];
}

/** A preconditioner, with the passes of a method under it. */
export interface Splitting {
  /** Takes in the matrix's present values. */
  factor(onProgress?: OnProgress): Promise<void>;
  pass(pass: Pass, onProgress?: OnProgress): Promise<Course[]>;
}

/** Between measurements, and until the goal seems met, the residual is taken to follow that of the split system. */
function measureOf(system: TeamSystem, vectors: Vectors, goals: readonly number[], isActive: () => boolean[]): Measure {
  const [own, ratios] = [0, 1].map(() => new Float64Array(vectors.count));
  return (out, R, step) => {
    vectors.norms(own, R);
    let isDue = step % MEASURE_INTERVAL === 0;
    for (let v = 0; v < out.length; v++) {
      out[v] = ratios[v] * own[v];
      isDue ||= isActive()[v] && out[v] <= goals[v];
    }
    if (!isDue) return;
    const guesses = step % MEASURE_INTERVAL === 0 ? undefined : out.slice();
    system.measure(out, R);
    for (let v = 0; v < out.length; v++) {
      // A vector's course must not depend on those beside it.
      if (guesses && guesses[v] > goals[v]) out[v] = guesses[v];
      else ratios[v] = out[v] / own[v];
    }
  };
}

/**
 * Starts from a random guess those vectors that would break down from zero. A residual can have rᵀr = 0 by symmetry, as
 * under a circularly polarised wave.
 */
function shake(
  system: TeamSystem,
  vectors: Vectors,
  R: Float64Array,
  Y: Float64Array,
  isShaken: readonly boolean[],
  goals: readonly number[],
): void {
  const { count, from, to } = vectors;
  const [squares, factors] = [vectors.scalars(), vectors.scalars()];
  const [norms, sizes] = [0, 1].map(() => new Float64Array(count));
  system.measure(sizes, R);
  vectors.products(squares, R, R);
  vectors.norms(norms, R);
  const isWanted = isShaken.map(
    (is, v) =>
      sizes[v] > goals[v] && (is || Math.hypot(squares[2 * v], squares[2 * v + 1]) < NULL_PRODUCT * norms[v] ** 2),
  );
  if (!isWanted.includes(true)) return;
  const [guess, image] = [vectors.take(), vectors.take()];
  const random = seededRandom(1);
  for (let row = 0; row < to; row += 2 * count) {
    const value = random() - 0.5;
    for (let at = row; row >= from && at < row + 2 * count; at += 2) guess[at] = value;
  }
  system.multiply(count, guess, guess, image);
  vectors.norms(sizes, image);
  isWanted.forEach((is, v) => (factors[2 * v] = is && sizes[v] > 0 ? (0.5 * norms[v]) / sizes[v] : 0));
  vectors.combine(Y, Y, 1, factors, guess);
  vectors.combine(R, R, -1, factors, image);
  vectors.giveBack(guess, image);
}

/** The first thread of each team gives the courses of its vectors. */
export function runPass(pass: Pass, groups: Iterable<Group>, context: ThreadContext): Course[] {
  const { count, residual, solution } = pass;
  const courses: Course[] = [];
  for (const { first, system, vectors, isLeader } of groups) {
    const [R, Y] = [vectors.take(), vectors.take()];
    const [goals, last] = [pass.goals.slice(first, first + vectors.count), first + vectors.count];
    const share = isLeader ? vectors.count / count : 0;
    let [start, done] = [0, 0];
    const onStep = (excess: number): void => {
      const now = 1 - Math.log(excess) / (start ||= Math.log(excess));
      if (now < done + 0.01) return;
      context.advance(share * (now - done));
      done = now;
    };
    const watch: Watch = new Watch(
      { ...pass, goals, onStep },
      measureOf(system, vectors, goals, () => watch.isActive),
    );

    system.enter({ values: residual, count, first }, R);
    shake(system, vectors, R, Y, pass.isShaken.slice(first, last), goals);
    const steps = KRYLOV_METHODS[pass.method].run(system, vectors, R, Y, watch);
    while (!steps.next().done);
    system.leave(Y, { values: solution, count, first });
    context.advance(share * (1 - done));
    if (isLeader) courses.push(...watch.courses);
  }
  return courses;
}
