import type { Direction } from '../numerics/direction.ts';
import { view, type Kernels } from '../numerics/kernels/kernels.ts';
import { writePhasor } from '../numerics/phasor.ts';

const phasor = new Float64Array(2);

/** A direction in which the far fields of `fieldCount` consecutive fields, from `firstField` on, are wanted. */
export interface Observation {
  readonly direction: Direction;
  readonly firstField: number;
}

/**
 * Sums the far field F exp(−jkr) / r of sources in ∇×∇×E − k²E = f + ∇×m. For electric and magnetic currents,
 * f = −jωμ₀ J and m = −M. By reciprocity 4π F·e = ∫ f·W + m·∇×W, for the plane wave W = e exp(+jk r̂·x).
 */
export class FarField {
  protected readonly k: number;
  protected readonly observations: readonly Observation[];
  protected readonly fieldCount: number;
  /** ∫ f exp(jk r̂·x) and the same of m, laid out [observation][xyz][field][f, m], complex. */
  protected readonly sums: Float64Array;

  constructor(k: number, observations: readonly Observation[], fieldCount: number) {
    this.k = k;
    this.observations = observations;
    this.fieldCount = fieldCount;
    this.sums = new Float64Array(12 * fieldCount * observations.length);
  }

  /** Adds sources sampled at weighted points; `f` and `m` are complex, laid out [point][xyz][field]. */
  add(positions: Float64Array, weights: Float64Array, f: Float64Array, m?: Float64Array): void {
    const { k, sums, fieldCount, observations } = this;
    const rowLength = f.length / positions.length;
    for (let o = 0; o < observations.length; o++) {
      const { direction, firstField } = observations[o];
      const x = direction.radial[0];
      const y = direction.radial[1];
      const z = direction.radial[2];
      for (let point = 0; point < weights.length; point++) {
        const phase = k * (x * positions[3 * point] + y * positions[3 * point + 1] + z * positions[3 * point + 2]);
        writePhasor(weights[point], phase, phasor, 0, 1);
        const re = phasor[0];
        const im = phasor[1];
        for (let axis = 0, to = 12 * fieldCount * o; axis < 3; axis++) {
          let from = (3 * point + axis) * rowLength + 2 * firstField;
          for (let field = 0; field < fieldCount; field++, from += 2, to += 4) {
            sums[to] += re * f[from] - im * f[from + 1];
            sums[to + 1] += re * f[from + 1] + im * f[from];
            if (!m) continue;
            sums[to + 2] += re * m[from] - im * m[from + 1];
            sums[to + 3] += re * m[from + 1] + im * m[from];
          }
        }
      }
    }
  }

  /** F·θ̂ and F·φ̂, complex, laid out [observation][θ, φ][field]. */
  amplitudes(): Float64Array {
    const { k, sums, fieldCount } = this;
    const amplitudes = new Float64Array(4 * fieldCount * this.observations.length);
    this.observations.forEach(({ direction: { theta, phi } }, o) => {
      for (let axis = 0, from = 12 * fieldCount * o; axis < 3; axis++) {
        const [t, p] = [theta[axis] / (4 * Math.PI), phi[axis] / (4 * Math.PI)];
        for (let field = 0, to = 4 * fieldCount * o; field < fieldCount; field++, from += 4, to += 2) {
          amplitudes[to] += t * sums[from] - k * p * sums[from + 3];
          amplitudes[to + 1] += t * sums[from + 1] + k * p * sums[from + 2];
          amplitudes[to + 2 * fieldCount] += p * sums[from] + k * t * sums[from + 3];
          amplitudes[to + 2 * fieldCount + 1] += p * sums[from + 1] - k * t * sums[from + 2];
        }
      }
    });
    return amplitudes;
  }
}

/** Points and directions in one product. */
const [MOST_POINTS, MOST_DIRECTIONS] = [256, 128];

/** The far fields of all the fields in every direction, which makes the sums a dense product. */
export class FarFieldOfAll extends FarField {
  private readonly kernels: Kernels;
  /** The points that wait to be summed, and their weighted sources, laid out as the sums. */
  private readonly positions = new Float64Array(3 * MOST_POINTS);
  private readonly sources: Float64Array;
  private readonly phasors: Float64Array;
  private waiting = 0;

  constructor(k: number, directions: readonly Direction[], fieldCount: number, kernels: Kernels) {
    super(
      k,
      directions.map((direction) => ({ direction, firstField: 0 })),
      fieldCount,
    );
    this.kernels = kernels;
    this.sources = new Float64Array(12 * fieldCount * MOST_POINTS);
    this.phasors = new Float64Array(2 * MOST_POINTS * Math.min(MOST_DIRECTIONS, directions.length));
  }

  override add(positions: Float64Array, weights: Float64Array, f: Float64Array, m?: Float64Array): void {
    const { sources } = this;
    const length = 6 * this.fieldCount;
    for (let point = 0; point < weights.length; point++) {
      const weight = weights[point];
      for (let axis = 0; axis < 3; axis++) this.positions[3 * this.waiting + axis] = positions[3 * point + axis];
      for (
        let from = length * point, end = from + length, to = 2 * length * this.waiting;
        from < end;
        from += 2, to += 4
      ) {
        sources[to] = weight * f[from];
        sources[to + 1] = weight * f[from + 1];
        sources[to + 2] = m ? weight * m[from] : 0;
        sources[to + 3] = m ? weight * m[from + 1] : 0;
      }
      if (++this.waiting === MOST_POINTS) this.flush();
    }
  }

  override amplitudes(): Float64Array {
    this.flush();
    return super.amplitudes();
  }

  private flush(): void {
    const { k, observations, positions, phasors, waiting } = this;
    const rows = 6 * this.fieldCount;
    for (let first = 0; first < observations.length && waiting > 0; first += MOST_DIRECTIONS) {
      const count = Math.min(MOST_DIRECTIONS, observations.length - first);
      for (let o = first, to = 0; o < first + count; o++) {
        const { radial } = observations[o].direction;
        const x = k * radial[0];
        const y = k * radial[1];
        const z = k * radial[2];
        for (let at = 0; at < 3 * waiting; at += 3, to += 2)
          writePhasor(1, x * positions[at] + y * positions[at + 1] + z * positions[at + 2], phasors, to, to + 1);
      }
      const [A, B, C] = [
        view(this.sources, 0, rows),
        view(phasors, 0, waiting),
        view(this.sums, 2 * rows * first, rows),
      ];
      this.kernels.complexGemm('NN', rows, count, waiting, 1, A, B, 1, C);
    }
    this.waiting = 0;
  }
}
