import { InputError } from '../../errors.ts';
import type { Engine } from '../../numerics/engine.ts';
import { settingAt } from '../../project/project.ts';
import { planDriven } from '../driven/index.ts';
import type { Radiator } from '../driven/radiator.ts';
import type { PlannedStudy } from '../method.ts';
import { spreadOfRcs, sweepRcs } from '../rcs-sweep.ts';
import { concludeSurface, type SurfaceNotes } from './checks/solves.ts';
import { estimateCost } from './cost.ts';
import type { Extensions } from './extensions.ts';
import type { Formulation } from './formulation.ts';
import { SurfaceProblem } from './problem.ts';
import type { SurfaceStudy } from './study.ts';
import { surfaceRcs } from './sweep.ts';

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
  const open = (): SurfaceProblem => new SurfaceProblem(formulation, cost, engine.pool, interior?.open());
  if (study.type === 'driven') {
    const openRadiator = (): Radiator<SurfaceNotes> => {
      const problem = open();
      return Object.assign(terminals!.open(problem).radiator, {
        takeNotes: () => problem.takeNotes(),
        ...(sampler && { sampleFields: () => sampler.sample(problem, problem.snapshot!) }),
      });
    };
    return planDriven(model, study, cost.radiator, engine, openRadiator, concludeSurface);
  }
  const seconds = Object.values(cost.seconds).reduce((sum, stage) => sum + stage);
  const solver = surfaceRcs(formulation, open, study, cost, extensions);
  return {
    estimate: { unknowns: cost.radiator.size, bytes: cost.bytes, seconds, solver: cost.solver.reason },
    spread: spreadOfRcs(study),
    run: (monitor, journal) => sweepRcs(study, solver, monitor, journal),
  };
}
