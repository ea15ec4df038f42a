import { InputError } from '../../../errors.ts';
import type { Ground } from '../../../integral/aperture/aperture.ts';
import { surfaceFieldWarning } from '../../../integral/cylinder/currents.ts';
import { chooseKernel, kernelWarning } from '../../../integral/cylinder/curvature.ts';
import { wavenumberAt } from '../../../numerics/constants.ts';
import type { Model } from '../../../project/model.ts';
import type { Fact } from '../../../results/report.ts';
import { quote } from '../../../suggest.ts';
import { bandOf, gainWithin } from '../../band.ts';
import { titleOf } from '../../describe.ts';
import { checkDrivenStudy, planDriven } from '../../driven/index.ts';
import type { CheckedStudy, PlannedStudy, Review } from '../../method.ts';
import { describeScattering, rangeOf } from '../../rcs.ts';
import { spreadOfRcs, sweepRcs } from '../../rcs-sweep.ts';
import { describeRegion, reviewCylinderSettings, reviewIntegralSettings } from '../describe.ts';
import { whyNotKempel } from '../kempel.ts';
import { reviewSurfaceWaves } from '../media.ts';
import { cellSizesOf, reviewResolution } from '../resolution.ts';
import type { FemStudy } from '../settings.ts';
import { reviewSlivers } from '../slivers.ts';
import { reviewIteration } from '../solvers/iteration.ts';
import { reviewSolverSetting } from '../solvers/served.ts';
import { refuseSymmetry } from '../symmetry/checks.ts';
import { placeTerminals, type Terminals } from '../terminals/place.ts';
import { joinReviews, warned } from '../../review.ts';
import { reviewReach, reviewRims } from '../trust.ts';
import { Cavity } from './cavity.ts';
import { planCavity } from './cost.ts';
import { cavityDomain, type CavityDomain } from './domain.ts';
import { reviewGcrSettings } from './gcr/scheme.ts';
import { describeGround } from './ground.ts';
import { describeSparsity } from './inspection.ts';
import { reviewPhaseError } from './phase.ts';
import { cavityRcs } from './scattering.ts';
import { concludeCavity, reviewDirections, reviewFacets, reviewStrays, sheetRimWidth } from './trust.ts';
import { CavitySystem } from './structure.ts';

const KEMPEL_WARNING = 'Kempel\'s shell element is inexact on a cylinder with ka below 3. Use the "covariant" element.';

/** One kernel serves a whole sweep, so that its curves have no step. */
function groundOf({ ground: { frame, radius }, extent }: CavityDomain, study: FemStudy): Ground {
  if (radius === undefined) return { kind: 'plane', frame };
  const { kernel, surfaceField } = study.cylinder;
  const chosen = kernel === 'auto' ? chooseKernel(wavenumberAt(rangeOf(study.frequency)[1]), radius, extent) : kernel;
  return { kind: 'cylinder', frame, radius, kernel: chosen, surfaceField };
}

function reviewGround({ extent }: CavityDomain, ground: Ground, study: FemStudy): Review {
  if (ground.kind === 'plane') return reviewCylinderSettings(study);
  const [lowest, highest] = rangeOf(study.frequency).map(wavenumberAt);
  // Kempel's element lacks exact gradients, which gives it false modes up to about k = 1/ρ.
  const isRough = study.cylinder.element === 'kempel' && lowest * ground.radius < 3;
  const messages = [
    kernelWarning(ground, lowest, extent),
    surfaceFieldWarning(ground, highest),
    isRough && KEMPEL_WARNING,
  ];
  return warned(messages.flatMap((message) => (message ? [{ message }] : [])));
}

function describeOutside({ model, topology }: CavityDomain, ground: Ground, study: FemStudy): Fact[] {
  const facts = [{ label: 'Ground', value: `infinite metal: ${describeGround(ground, model.unitToMetres)}` }];
  if (ground.kind === 'cylinder') {
    const kernel = ground.kernel === 'exact' ? 'exact eigenfunction series' : 'creeping waves';
    const cells = topology.shellFrame ? `; ${study.cylinder.element} shell elements` : '';
    facts.push({
      label: 'Cylinder',
      value: `Green's function by ${kernel}; ${ground.surfaceField} surface field${cells}`,
    });
  }
  if (study.type !== 'driven')
    facts.push({ label: 'RCS of', value: "the cavities alone, without the ground's own return" });
  return facts;
}

function planStudy(system: CavitySystem, terminals: Terminals): PlannedStudy {
  const { domain, study, engine } = system;
  const plan = planCavity(system);
  const open = (): Cavity => new Cavity(plan, terminals);
  if (study.type === 'driven') return planDriven(domain.model, study, plan.radiator, engine, open, concludeCavity);
  const seconds = Object.values(plan.scattering.seconds).reduce((sum, stage) => sum + stage);
  return {
    estimate: { unknowns: plan.radiator.size, bytes: plan.radiator.bytes, seconds, solver: plan.radiator.solver },
    spread: spreadOfRcs(study),
    run: (monitor, journal) =>
      sweepRcs(study, cavityRcs(domain.model, open, study, plan.scattering, engine.pool), monitor, journal),
  };
}

/** A study of cavities behind an infinite ground. */
export function checkCavityStudy(model: Model, study: FemStudy): CheckedStudy {
  refuseSymmetry(model, 'an aperture');
  const solverSetting = reviewSolverSetting(study, 'aperture');
  const band = bandOf(model, study.frequency);
  const domain = cavityDomain(model);
  const ground = groundOf(domain, study);
  const obstacle = study.cylinder.element === 'kempel' && whyNotKempel(domain, study.order);
  if (obstacle) {
    const remedy = 'Use the "covariant" element.';
    throw new InputError(`the study ${quote(study.name)} cannot use Kempel's shell element: ${obstacle}`, { remedy });
  }
  const highest = rangeOf(study.frequency)[1];
  const own =
    study.type === 'driven' ? checkDrivenStudy(model, study) : { ...warned([]), facts: describeScattering(study) };
  const cellSizes = cellSizesOf(domain);
  const phase = reviewPhaseError(domain, cellSizes, band, study.order);
  const terminals = placeTerminals(domain, highest, study.order);
  return {
    title: titleOf(study, 'finite elements and a boundary integral'),
    setup: [
      ...own.facts,
      ...describeRegion(domain, study),
      ...describeOutside(domain, ground, study),
      ...phase.facts,
      ...terminals.facts,
    ],
    ...joinReviews(
      reviewDirections(ground, study),
      reviewResolution({ domain, cellSizes }, band, study.order),
      phase,
      reviewSlivers(domain),
      reviewRims({ rimWidth: sheetRimWidth(domain), domain }, study.order, highest),
      reviewGround(domain, ground, study),
      reviewIntegralSettings(study),
      reviewIteration(domain, study, true),
      reviewGcrSettings(study),
      solverSetting,
      reviewFacets(domain),
      reviewStrays(domain),
      reviewReach(domain),
      reviewSurfaceWaves(domain, band),
      warned(gainWithin(model, band)),
      terminals,
      own,
    ),
    plan(engine) {
      const system = new CavitySystem(domain, ground, study, engine);
      const planned = planStudy(system, terminals);
      return {
        ...planned,
        async run(monitor, journal) {
          const result = await planned.run(monitor, journal);
          const { facts, datasets } = describeSparsity(system);
          return { ...result, facts: [...(result.facts ?? []), ...facts], datasets: [...result.datasets, ...datasets] };
        },
      };
    },
  };
}
