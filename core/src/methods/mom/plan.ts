import { InputError } from '../../errors.ts';
import type { Engine } from '../../numerics/engine.ts';
import { settingAt } from '../../project/project.ts';
import { planDriven } from '../driven/index.ts';
import type { PlannedStudy } from '../method.ts';
import { joinReviews } from '../review.ts';
import { Stages } from '../stages.ts';
import { estimateCost } from './cost.ts';
import type { Extensions } from './extensions.ts';
import type { Formulation } from './formulation.ts';
import { SurfaceProblem } from './problem.ts';
import type { SurfaceStudy } from './study.ts';
import { sweep } from './sweep.ts';

/** Any study of surface equations. Throws an `InputError`, saying what would fit, if it is over the memory limit. */
export function planSurfaceStudy(
  formulation: Formulation,
  study: SurfaceStudy,
  engine: Engine,
  extensions: Extensions = {},
): PlannedStudy {
  const { model } = formulation.boundaries;
  const { interior, terminals, sampler } = extensions;
  if (!terminals && model.ports.length + model.loads.length > 0) {
    throw new InputError('this study cannot take ports or loads', {
      ...settingAt(model, ['ports']),
      remedy: 'Remove them.',
    });
  }
  const cost = estimateCost(formulation, study, extensions, engine);
  const planFor = (problem: () => SurfaceProblem): PlannedStudy => {
    if (study.type === 'driven')
      return planDriven(model, study, cost.radiator, engine, () => terminals!.open(problem()).radiator);
    const seconds = Object.values(cost.seconds).reduce((sum, stage) => sum + stage);
    return {
      estimate: { unknowns: cost.radiator.size, bytes: cost.bytes, seconds },
      run: (monitor) => sweep(problem(), study, cost, monitor, terminals),
    };
  };
  const open = (): SurfaceProblem => new SurfaceProblem(formulation, cost, engine.pool, interior?.open());
  const { estimate } = planFor(open);
  const seconds = estimate.seconds + (sampler?.threadSeconds ?? 0) / engine.pool.threadCount;
  const share = estimate.seconds / seconds;

  return {
    estimate: { ...estimate, seconds, solver: cost.solver.reason },
    async run(monitor) {
      const problem = open();
      const result = await planFor(() => problem).run((stage, fraction) => monitor(stage, share * fraction));
      const last = new Stages({ fields: 1 }, (stage, fraction) => monitor(stage, share + (1 - share) * fraction));
      const sampled = sampler && (await last.run('fields', 1, () => sampler.sample(problem, problem.snapshot!)));
      return {
        ...result,
        ...joinReviews(result, problem.review(), { checks: [], warnings: sampled?.warnings ?? [] }),
        datasets: [...result.datasets, ...(sampled?.datasets ?? [])],
        fields: [...result.fields, ...(sampled?.fields ?? [])],
        timings: { ...result.timings, ...last.timings },
      };
    },
  };
}
