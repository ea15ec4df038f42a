// Studies of a volume that ends on an exact boundary, with or without a platform round it.
import type { Engine } from '../../../numerics/engine.ts';
import type { Model } from '../../../project/model.ts';
import { bandOf, gainWithin } from '../../band.ts';
import { titleOf } from '../../describe.ts';
import { checkDrivenStudy } from '../../driven/index.ts';
import type { CheckedStudy } from '../../method.ts';
import { formulate } from '../../mom/equations/formulate.ts';
import type { Formulation } from '../../mom/formulation.ts';
import { findGaps } from '../../mom/gaps/gaps.ts';
import type { PlannedInterior } from '../../mom/interior.ts';
import { planSurfaceStudy } from '../../mom/plan.ts';
import { terminalsOf } from '../../mom/gaps/radiator.ts';
import { describeScattering, rangeOf } from '../../rcs.ts';
import { joinReviews, warned } from '../../review.ts';
import { reviewGcrSettings } from '../cavity/gcr/scheme.ts';
import { describeRegion, reviewCylinderSettings, reviewMatrixSettings } from '../describe.ts';
import { reviewSurfaceWaves } from '../media.ts';
import { cellSizesOf, reviewResolution } from '../resolution.ts';
import type { FemStudy } from '../settings.ts';
import { reviewSlivers } from '../slivers.ts';
import { reviewUnusedBasis } from '../basis/notes.ts';
import { refuseSymmetry } from '../symmetry/checks.ts';
import { reviewSolverSetting } from '../solvers/served.ts';
import { placeTerminals, type Terminals } from '../terminals/place.ts';
import { volumeCost } from './cost.ts';
import { CoupledVolume } from './coupled-volume.ts';
import { outsideOf } from './coupling.ts';
import { exactDomain, type ExactDomain } from './domain.ts';
import { surfaceOrdersOf } from './orders.ts';
import { structureOf } from './structure.ts';
import { onTriangles, reviewSealed, reviewSheetRims } from './trust.ts';

function planVolume(
  domain: ExactDomain,
  formulation: Formulation,
  terminals: Terminals,
  { order, frequency, fields }: FemStudy,
  engine: Engine,
): PlannedInterior {
  const structure = structureOf(domain, order, formulation, outsideOf(formulation.at(frequency[0])), engine);
  const workload = { order, frequencies: frequency.length, savesFields: fields !== false };
  const states = Math.max(2, domain.model.ports.length + domain.model.loads.length);
  return {
    ...volumeCost(structure, workload, states, engine),
    open: () => new CoupledVolume(domain, structure, terminals, engine.pool, frequency.length > 1),
  };
}

export function checkExactStudy(model: Model, study: FemStudy): CheckedStudy {
  refuseSymmetry(model, 'an exact boundary ("integral")');
  const own =
    study.type === 'driven' ? checkDrivenStudy(model, study) : { ...warned([]), facts: describeScattering(study) };
  const band = bandOf(model, study.frequency);
  const domain = exactDomain(model);
  const gaps = findGaps(domain.boundaries);
  const { boundaries } = gaps;
  const highest = rangeOf(study.frequency)[1];
  const { order, platformOrder, ...orders } = surfaceOrdersOf(study, boundaries);
  const formulation = formulate(boundaries, { order, platformOrder, equation: 'efie', frequencies: study.frequency });
  const terminals = placeTerminals(
    domain,
    highest,
    study.order,
    gaps.gaps.map(({ terminal }) => terminal),
  );
  return {
    title: titleOf(study, 'finite elements and a boundary integral'),
    setup: [
      ...own.facts,
      ...describeRegion(domain, study),
      ...boundaries.facts,
      ...formulation.facts,
      ...orders.facts,
      ...terminals.facts,
      ...gaps.facts,
    ],
    ...joinReviews(
      own,
      orders,
      reviewResolution({ domain, cellSizes: cellSizesOf(domain) }, band, study.order),
      boundaries,
      onTriangles(formulation),
      reviewSlivers(domain),
      reviewSheetRims(domain, { volume: study.order, surface: order }, highest),
      reviewSealed(domain),
      reviewSurfaceWaves(domain, band),
      terminals,
      gaps,
      warned(gainWithin(model, band)),
      reviewCylinderSettings(study),
      reviewMatrixSettings(study),
      reviewSolverSetting(study, 'exact'),
      reviewUnusedBasis(study),
      reviewGcrSettings(study),
    ),
    plan: (engine) =>
      planSurfaceStudy(formulation, { ...study, solver: study.integral.solver }, engine, {
        terminals: terminalsOf(gaps.gaps),
        interior: planVolume(domain, formulation, terminals, study, engine),
      }),
  };
}
