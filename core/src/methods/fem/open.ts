// Studies of a volume that ends on an absorbing boundary.
import { wavenumberAt } from '../../numerics/constants.ts';
import type { Engine } from '../../numerics/engine.ts';
import type { Model } from '../../project/model.ts';
import { bandOf, gainWithin } from '../band.ts';
import { titleOf } from '../describe.ts';
import { checkDrivenStudy, planDriven } from '../driven/index.ts';
import { sphereRule } from '../driven/radiated-power.ts';
import type { CheckedStudy, PlannedStudy } from '../method.ts';
import { describeScattering, rangeOf } from '../rcs.ts';
import { spreadOfRcs, sweepRcs } from '../rcs-sweep.ts';
import { waveDemandOf } from './basis/demand.ts';
import { reviewGcrSettings } from './cavity/gcr/scheme.ts';
import { admitGraph, estimateCost, estimateRadiator } from './cost.ts';
import { describeRegion, reviewCylinderSettings, reviewIntegralSettings, reviewMatrixSettings } from './describe.ts';
import { discretise } from './discretisation.ts';
import { partsOf } from './forms.ts';
import { geometryOf, type Geometry } from './geometry.ts';
import { reviewFading, reviewSurfaceWaves } from './media.ts';
import { concludeSolves } from './notes.ts';
import { reviewResolution } from './resolution.ts';
import { Scatterer } from './scatterer.ts';
import type { FemStudy } from './settings.ts';
import { reviewSolverSetting } from './solvers/served.ts';
import { reviewIteration } from './solvers/iteration.ts';
import { openRcs } from './sweep.ts';
import { describeSymmetry, refuseSymmetry, requireSymmetricMedia } from './symmetry/checks.ts';
import { placeTerminals, type Terminals } from './terminals/place.ts';
import { OpenRadiator } from './terminals/radiator.ts';
import { joinReviews, warned } from '../review.ts';
import { absorptionAt, reviewAbsorber, reviewReach, reviewRims } from './trust.ts';

function plan(geometry: Geometry, terminals: Terminals, study: FemStudy, engine: Engine): PlannedStudy {
  const { domain, boundary, targetRadius } = geometry;
  const { pool } = engine;
  const parts = partsOf(domain, boundary);
  const discretisation = discretise(domain, parts, study.order, engine, (graph) => admitGraph(graph, study, engine));
  const radiatorOf = (scatterer: Scatterer): OpenRadiator =>
    new OpenRadiator(geometry, discretisation, terminals, scatterer, pool);

  if (study.type === 'driven') {
    const rule = sphereRule(wavenumberAt(rangeOf(study.frequency)[1]) * targetRadius);
    const cost = estimateRadiator(domain, discretisation, study, rule.length, engine);
    const open = (): OpenRadiator =>
      radiatorOf(new Scatterer(discretisation, cost.open, pool, 0, study.frequency.length > 1));
    return planDriven(domain.model, study, cost, engine, open, concludeSolves);
  }
  const waves = waveDemandOf(study, geometry.hull, domain.planes, engine);
  const cost = estimateCost(domain, discretisation, study, waves, engine);
  const seconds = Object.values(cost.seconds).reduce((sum, stage) => sum + stage);
  const solver = openRcs(
    geometry,
    discretisation,
    study,
    cost,
    waves,
    pool,
    terminals.centres.length > 0 ? radiatorOf : undefined,
  );
  return {
    estimate: { unknowns: discretisation.system.size, bytes: cost.bytes, seconds, solver: cost.solver },
    spread: spreadOfRcs(study),
    run: (monitor, journal) => sweepRcs(study, solver, monitor, journal),
  };
}

export function checkOpenStudy(model: Model, study: FemStudy): CheckedStudy {
  if (study.type === 'driven') refuseSymmetry(model, 'a driven study');
  if (model.ports.length + model.loads.length > 0) refuseSymmetry(model, 'ports or loads');
  const own =
    study.type === 'driven' ? checkDrivenStudy(model, study) : { ...warned([]), facts: describeScattering(study) };
  const band = bandOf(model, study.frequency);
  const geometry = geometryOf(model, band);
  const { domain } = geometry;
  requireSymmetricMedia(domain, band);
  const [lowest, highest] = rangeOf(study.frequency);
  const terminals = placeTerminals(domain, highest, study.order);
  return {
    title: titleOf(study, 'finite elements'),
    setup: [...own.facts, ...describeRegion(domain, study), ...describeSymmetry(domain), ...terminals.facts],
    absorption: absorptionAt(geometry, lowest),
    ...joinReviews(
      own,
      reviewResolution(geometry, band, study.order),
      reviewAbsorber(geometry, lowest),
      reviewRims(geometry, study.order, highest),
      reviewReach(domain),
      reviewFading(domain, band),
      reviewSurfaceWaves(domain, band),
      warned(gainWithin(model, band)),
      terminals,
      reviewCylinderSettings(study),
      reviewMatrixSettings(study),
      reviewIntegralSettings(study),
      reviewIteration(domain, study, false),
      reviewGcrSettings(study),
      reviewSolverSetting(study, 'absorbing'),
    ),
    plan: (engine) => plan(geometry, terminals, study, engine),
  };
}
