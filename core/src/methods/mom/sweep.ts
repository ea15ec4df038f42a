import type { Direction } from '../../numerics/direction.ts';
import type { OnProgress } from '../../numerics/threads.ts';
import type { ScatteringWithFields } from '../../project/saved-fields.ts';
import type { RcsSolver, Target } from '../rcs-sweep.ts';
import { joinReviews, warned } from '../review.ts';
import type { Stages } from '../stages.ts';
import { reviewReciprocity } from './checks/reciprocity.ts';
import { concludeSurface, type SurfaceNotes } from './checks/solves.ts';
import type { Cost } from './cost.ts';
import type { Extensions, Solved } from './extensions.ts';
import type { Formulation } from './formulation.ts';
import type { SurfaceProblem } from './problem.ts';

/** The RCS from surface equations. `openProblem` takes their memory. */
export function surfaceRcs(
  formulation: Formulation,
  openProblem: () => SurfaceProblem,
  study: ScatteringWithFields,
  { seconds, blockSize }: Cost,
  { terminals, sampler }: Extensions = {},
): RcsSolver<string, SurfaceNotes> {
  const isPaired = study.type === 'monostatic';
  function open(stages: Stages<string>): Target<SurfaceNotes> {
    const problem = openProblem();
    const circuits = terminals?.open(problem);
    const block = problem.pool.allocate(4 * blockSize * formulation.size);
    return {
      takeNotes: () => problem.takeNotes(),
      async tune(hertz, share) {
        const solveFor = async (
          directions: readonly Direction[],
          memory: Float64Array,
          onProgress?: OnProgress,
        ): Promise<Solved> => {
          const waves = await problem.illuminate(directions, memory, onProgress);
          return { ...waves, currents: await circuits?.close(hertz, waves, directions) };
        };
        await problem.factorInStages(hertz, (name, action) => stages.run(name, share, action));
        return {
          async amplitudes({ sending, listening, part }) {
            const solved = await stages.run('solve', part, (onProgress) => solveFor(sending, block, onProgress));
            return stages.run('far field', part, (onProgress) =>
              problem.farField(hertz, solved, listening, { isPaired, onProgress }),
            );
          },
          async fields(direction) {
            const solved = await solveFor([direction], problem.pool.allocate(4 * formulation.size));
            const fields = await problem.fields(hertz, solved, direction);
            const sampled =
              sampler && (await stages.run('fields', 1, () => sampler.sample(problem, problem.snapshot!)));
            return { ...sampled, fields: [...fields, ...(sampled?.fields ?? [])] };
          },
        };
      },
    };
  }
  return {
    seconds,
    blockSize,
    open,
    conclude(notes, dataset) {
      const isTelling = isPaired && !formulation.at(study.frequency.at(-1)!).system.isSymmetric;
      const solves = concludeSurface(notes);
      return { ...solves, ...joinReviews(isTelling ? reviewReciprocity(dataset) : warned([]), solves) };
    },
  };
}
