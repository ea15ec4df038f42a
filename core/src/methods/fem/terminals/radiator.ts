import { unitCurrentLoads, applyFunctionals, type Functionals } from '../../../fem/functionals.ts';
import { FREE_SPACE_IMPEDANCE, wavenumberAt } from '../../../numerics/constants.ts';
import { addScaled, diagonalMatrix } from '../../../numerics/dense.ts';
import type { Direction } from '../../../numerics/direction.ts';
import { sharedDoubles, type OnProgress, type ThreadPool } from '../../../numerics/threads.ts';
import type { Vector } from '../../../numerics/vector.ts';
import type { FieldSet } from '../../../results/dataset.ts';
import { radiatedPower } from '../../driven/radiated-power.ts';
import type { Powers, Radiator, States } from '../../driven/radiator.ts';
import type { Discretisation } from '../discretisation.ts';
import { dissipationIn } from '../dissipation.ts';
import { totalFieldSets } from '../fields.ts';
import type { Geometry } from '../geometry.ts';
import type { SolveNotes } from '../notes.ts';
import type { Scatterer } from '../scatterer.ts';
import { emit, type PointSources } from './emission.ts';
import type { Terminals } from './place.ts';
import type { CurrentElement } from './terminal.ts';

/**
 * An antenna within an absorbing boundary. Its state x is the total field everywhere, with A x = f = −jkZ₀ p I.
 *
 * Its far field is the transpose of reception. Under a plane wave W the total field is U − G + W in the exterior and U
 * within (see `Scatterer`), so 4π F·e = xᵀ(ℓ + C G) + fₑ(W − G), where fₑ is the part of f in the exterior.
 */
export class OpenRadiator implements Radiator<SolveNotes> {
  readonly size: number;
  readonly centres: readonly Vector[];
  readonly broadside: Vector = [0, 0, 1];
  private readonly geometry: Geometry;
  private readonly discretisation: Discretisation;
  private readonly scatterer: Scatterer;
  private readonly pool: ThreadPool;
  private readonly functionals: Functionals;
  /** The part of each terminal in the exterior: against the functions of the interface, and as elements of current. */
  private readonly outside: { readonly onTrace: Functionals; readonly elements: readonly CurrentElement[][] };

  constructor(
    geometry: Geometry,
    discretisation: Discretisation,
    terminals: Terminals,
    scatterer: Scatterer,
    pool: ThreadPool,
  ) {
    const { system, trace } = discretisation;
    const { isExterior } = geometry.domain;
    this.size = system.size;
    this.centres = terminals.centres;
    this.geometry = geometry;
    this.discretisation = discretisation;
    this.scatterer = scatterer;
    this.pool = pool;
    this.functionals = terminals.on(system.spaces[0]);
    this.outside = {
      onTrace: terminals.on(trace.spaces[0], isExterior),
      elements: terminals.elements().map((own) => own.filter(({ cell }) => isExterior[cell])),
    };
  }

  async solve(hertz: number, onProgress: OnProgress): Promise<States> {
    const { scatterer, functionals } = this;
    const { count } = functionals;
    if (!scatterer.isFactoredAt(hertz)) {
      await scatterer.assemble(hertz, (fraction) => onProgress(0.2 * fraction));
      await scatterer.factor((fraction) => onProgress(0.2 + 0.8 * fraction));
    }
    const values = this.pool.allocate(2 * count * this.size);
    await scatterer.drive(unitCurrentLoads(functionals, wavenumberAt(hertz)), values);
    return { count, values, currents: diagonalMatrix(this.centres.map(() => [1, 0])) };
  }

  voltages({ count, values }: States): Float64Array {
    return applyFunctionals(this.functionals, -1, count, values);
  }

  async powers(hertz: number, states: States): Promise<Powers> {
    const { count } = states;
    const k = wavenumberAt(hertz);
    const radiated = await radiatedPower(this, hertz, states, this.geometry.targetRadius);
    const losses = await this.scatterer.lossesAt(hertz);
    return {
      radiated,
      dissipated: losses ? dissipationIn(losses, k, states) : new Float64Array(2 * count * count),
    };
  }

  async farField(hertz: number, states: States, directions: readonly Direction[]): Promise<Float64Array> {
    const { count, currents } = states;
    const factor = -wavenumberAt(hertz) * FREE_SPACE_IMPEDANCE;
    const { start, unknowns, weights } = this.outside.onTrace;
    const reaction = sharedDoubles(2 * count * this.discretisation.collar.size);
    this.centres.forEach((_, terminal) => {
      for (let p = start[terminal]; p < start[terminal + 1]; p++)
        addScaled(count, 0, -factor * weights[p], currents, count * terminal, reaction, count * unknowns[p]);
    });
    const equivalents = await this.scatterer.equivalentsOf(hertz, states, reaction);
    const shares = await this.pool.run(emit, { ...equivalents, wires: this.wiresOf(states, factor), directions });
    return Float64Array.from(shares.flatMap((share) => Array.from(share)));
  }

  fields(hertz: number, state: States): Promise<FieldSet[]> {
    return totalFieldSets(this.geometry.domain, this.discretisation.system.spaces[0], state, hertz, this.pool);
  }

  takeNotes(hertz: number): SolveNotes {
    return this.scatterer.takeNotes(hertz);
  }

  /** j × `factor` × the currents in the exterior. */
  private wiresOf({ count, currents }: States, factor: number): PointSources {
    const elements = this.outside.elements.flatMap((own, terminal) => own.map((one) => ({ ...one, terminal })));
    const sources = sharedDoubles(6 * count * elements.length);
    elements.forEach(({ step, terminal }, point) =>
      step.forEach((metres, axis) =>
        addScaled(count, 0, factor * metres, currents, count * terminal, sources, count * (3 * point + axis)),
      ),
    );
    return { positions: Float64Array.from(elements.flatMap(({ position }) => position)), sources };
  }
}
