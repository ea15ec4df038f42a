import type { Fact } from '../../results/report.ts';
import { plural } from '../../wording.ts';
import { describeDispersion, describeSavedWave } from '../describe.ts';
import type { Review } from '../method.ts';
import type { Region } from './region.ts';
import type { FemStudy } from './settings.ts';

/** For a model that has no cylinder. */
export function reviewCylinderSettings({ cylinder }: FemStudy): Review {
  const isSet = cylinder.kernel !== 'auto' || cylinder.surfaceField !== 'series' || cylinder.element !== 'covariant';
  const message = 'The settings for a cylinder have no effect, since no aperture lies in one.';
  return { checks: [], warnings: isSet ? [{ message }] : [] };
}

/** For a model that has no aperture. */
export function reviewMatrixSettings({ matrix }: FemStudy): Review {
  const message = 'The settings in "matrix" have no effect, since no surface is an "aperture".';
  return { checks: [], warnings: matrix.sparsity || matrix.condition ? [{ message }] : [] };
}

/** For a model that has no exact boundary. */
export function reviewIntegralSettings({ integral }: FemStudy): Review {
  const isSet = (integral.order ?? integral.platformOrder) !== undefined || integral.solver !== 'auto';
  const message = 'The settings for an exact boundary have no effect, since no surface is one ("integral").';
  return { checks: [], warnings: isSet ? [{ message }] : [] };
}

export function describeRegion({ model, cells, topology }: Region, study: FemStudy): Fact[] {
  const facts = [
    { label: 'Elements', value: `edge elements of order ${study.order}` },
    ...describeDispersion(model, study.frequency),
  ];
  const sealed = topology.solids.length - cells.length;
  if (sealed > 0) facts.push({ label: 'Left out', value: `${plural(sealed, 'cell')} that no wave can reach` });
  return study.type === 'driven' ? facts : [...facts, ...describeSavedWave(study)];
}
