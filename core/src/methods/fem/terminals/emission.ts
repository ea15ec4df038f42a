import { ElementBasis } from '../../../fem/element-basis.ts';
import type { Patch } from '../../../fem/patch.ts';
import { addSamples, applyCoefficient, crossNormal, scaleSamples } from '../../../fem/samples.ts';
import { FarFieldOfAll } from '../../../integral/far-field.ts';
import type { Direction } from '../../../numerics/direction.ts';
import { view } from '../../../numerics/kernels/kernels.ts';
import { quadrature } from '../../../numerics/quadrature.ts';
import { defineTask, shareOf } from '../../../numerics/threads.ts';
import type { Equivalents } from '../scatterer.ts';

/** Sources f of `FarField` at points, laid out [point][xyz][field]. */
export interface PointSources {
  readonly positions: Float64Array;
  readonly sources: Float64Array;
}

/**
 * The far field of driven fields, laid out [direction][θ, φ][field]: as `radiate` has it, but with no incident wave, and
 * with the currents that flow in the exterior. Each thread takes its share of the directions.
 */
export const emit = defineTask(
  'emit',
  (job: Equivalents & { wires: PointSources; directions: readonly Direction[] }, context): Float64Array => {
    const { k, count, space, walls, sheets, faint, wires } = job;
    const { kernels } = context;
    const own = job.directions.slice(...shareOf(job.directions.length, context));
    const farField = new FarFieldOfAll(k, own, count, kernels);
    const [current, field] = [view(job.current, 0, count), view(job.field, 0, count)];
    const radiateFrom = (
      patch: Patch,
      fill: (basis: ElementBasis, samples: Float64Array[], element: number) => void,
    ): void => {
      const basis = new ElementBasis(patch, space, quadrature(patch.shape, 2 * space.order + 2));
      const samples = [0, 1, 2].map(() => basis.samplesFor(count));
      for (let element = 0; element < patch.count && own.length > 0; element++) {
        basis.moveTo(element);
        fill(basis, samples, element);
        farField.add(basis.map.positions, basis.map.weights, samples[0], samples[1]);
      }
    };

    for (const patch of [...walls, ...sheets]) {
      radiateFrom(patch, (basis, [f, m, tangential]) => {
        basis.evaluate('value', count, current, f, kernels);
        scaleSamples(f, k * k);
        basis.evaluate('derivative', count, current, m, kernels);
        if (sheets.includes(patch)) return;
        basis.evaluate('value', count, field, tangential, kernels);
        crossNormal(tangential, basis.map.frames.covariant);
        addSamples(m, tangential);
      });
    }
    for (const { patch, sources } of faint) {
      radiateFrom(patch, (basis, samples, element) =>
        (['value', 'derivative'] as const).forEach((operator, which) => {
          basis.evaluate(operator, count, field, samples[which], kernels);
          applyCoefficient(samples[which], count, sources[which], element);
        }),
      );
    }
    const weights = new Float64Array(wires.positions.length / 3).fill(1);
    farField.add(wires.positions, weights, wires.sources, new Float64Array(wires.sources.length));
    return farField.amplitudes();
  },
);
