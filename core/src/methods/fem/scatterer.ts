import { assemble } from '../../fem/assemble.ts';
import { waveSetOf, type Parity, type Wave } from '../../integral/wave-set.ts';
import { wavenumberAt } from '../../numerics/constants.ts';
import { DirectSolver } from '../../numerics/direct/solver.ts';
import type { RightHandSides } from '../../numerics/sparse/solver.ts';
import { view } from '../../numerics/kernels/kernels.ts';
import { matrixOfGraph, multiplyAdd, type SymmetricMatrix } from '../../numerics/sparse/matrix.ts';
import { sharedDoubles, type OnProgress, type ThreadPool } from '../../numerics/threads.ts';
import { materialAt } from '../../project/materials.ts';
import type { Discretisation } from './discretisation.ts';
import type { Solutions } from './fields.ts';
import { faintSources, projectionForms, surfaceForms } from './forms.ts';
import type { SolveNotes } from './notes.ts';
import { besideIteration, requireSolved } from './residual.ts';
import type { OpenSparse } from './solvers/way.ts';
import { Walls } from './symmetry/walls.ts';
import { impedanceForms } from './volume.ts';
import { WaveMatrix } from './wave-matrix.ts';
import { findReaction, liftWaves, loadWaves, type WaveBlock } from './waves.ts';

type Vectors = 'traceLoad' | 'current' | 'incident' | 'inCollar' | 'solution';

/** What radiates for fields that are driven from within: Y on the interface, and the fields in the collar. */
export interface Equivalents extends Pick<WaveBlock, 'k' | 'walls' | 'sheets' | 'faint' | 'space' | 'current'> {
  readonly count: number;
  readonly field: Float64Array;
}

/**
 * Solves ∇×(μ⁻¹ ∇×E) − k² ε E = 0 under incident plane waves Eⁱ.
 *
 * The unknown U is the scattered field in the exterior and the total field from the interface inwards (see `Domain`).
 * With G the projection of Eⁱ on the interface, the scattered field of the exterior is Eˢ = U − G, and
 *
 *     A U = ℓ + C G,      ℓ(v) = ∫walls v · n̂ × ∇×Eⁱ + ∫faint k² v · (ε − 1) Eⁱ + ∇×v · (1 − μ⁻¹) ∇×Eⁱ,
 *
 * where A is the whole system and C the part of it that the collar's cells contribute.
 *
 * The far field is variational. The electric current on the interface is the reaction C Eˢ − ℓ, not a derivative of
 * the solution; Y is that functional's representative in the inner product of the projection. The result is then
 * stationary in both the incident and the received wave: it is reciprocal, and its error is the square of the field's.
 */
export class Scatterer {
  /** The largest relative residual since the last notes. */
  private residual = 0;
  private readonly discretisation: Discretisation;
  private readonly pool: ThreadPool;
  private readonly system: WaveMatrix;
  private readonly collar: WaveMatrix;
  private readonly projection: SymmetricMatrix;
  private readonly solvers: { readonly system: ReturnType<OpenSparse>; readonly trace: DirectSolver };
  private readonly vectors: Record<Vectors, Float64Array>;
  private readonly walls: Record<'system' | 'trace', Walls>;
  /** That of the factors. */
  private parity: Parity = [];
  /** The frequency of each matrix as it stands; for the system, of its factors too. */
  private readonly hertz = { assembled: 0, factored: 0, collar: 0 };

  /** Takes all its memory now, for up to `mostDirections` incident directions at a time. */
  constructor(
    discretisation: Discretisation,
    open: OpenSparse,
    pool: ThreadPool,
    mostDirections: number,
    isSwept: boolean,
  ) {
    const { parts, system, trace, collar } = (this.discretisation = discretisation);
    const on = ({ size }: { size: number }): Float64Array => pool.allocate(4 * mostDirections * size);
    this.pool = pool;
    this.system = new WaveMatrix(system, parts.volume, pool, isSwept);
    this.collar = new WaveMatrix(collar, parts.collar, pool, isSwept);
    this.projection = matrixOfGraph(trace.graph, trace.firstUnknown);
    this.walls = {
      system: new Walls(this.system.matrix, system, parts.cuts),
      trace: new Walls(this.projection, trace, parts.cuts),
    };
    this.solvers = {
      system: open(this.system.matrix, pool),
      trace: new DirectSolver(trace.plan, this.projection, pool),
    };
    this.vectors = {
      traceLoad: on(trace),
      current: on(trace),
      incident: on(trace),
      inCollar: on(collar),
      solution: on(system),
    };
  }

  async assemble(hertz: number, onProgress: OnProgress): Promise<void> {
    Object.assign(this.hertz, { assembled: hertz, factored: 0 });
    await this.system.assemble(hertz, surfaceForms(this.discretisation.parts, wavenumberAt(hertz)), onProgress);
    this.walls.system.takeValues();
  }

  /** With planes of symmetry, once for each parity. */
  async factor(onProgress: OnProgress, parity: Parity = []): Promise<void> {
    const isTuned = this.hertz.collar === this.hertz.assembled;
    this.parity = parity;
    await (isTuned && parity.length > 0 ? this.factorTrace() : this.tuneCollar(this.hertz.assembled));
    this.walls.system.impose(parity);
    await this.solvers.system.factor(onProgress);
    this.hertz.factored = this.hertz.assembled;
  }

  isFactoredAt(hertz: number): boolean {
    return this.hertz.factored === hertz;
  }

  /** Solves A x = f. */
  async drive(rhs: RightHandSides, solution: Float64Array): Promise<void> {
    this.accept(await this.solvers.system.solve(rhs, solution));
  }

  /** The system without the absorbing boundary, unless nothing in it is lossy. It takes the place of the system. */
  async lossesAt(hertz: number): Promise<SymmetricMatrix | undefined> {
    const { parts } = this.discretisation;
    const media = parts.volume.whole[0].materials.map((material) => materialAt(material, hertz));
    const isLossy = media.some(({ epsilon, mu }) => [...epsilon, ...mu].some(([, im]) => im !== 0));
    if (!isLossy && parts.impedances.length === 0) return undefined;
    Object.assign(this.hertz, { assembled: 0, factored: 0 });
    await this.system.assemble(hertz, impedanceForms(parts, wavenumberAt(hertz)));
    return this.system.matrix;
  }

  /** At any frequency. Y represents C x plus `reaction`, which is laid out as the collar's fields and overwritten. */
  async equivalentsOf(hertz: number, { count, values }: Solutions, reaction: Float64Array): Promise<Equivalents> {
    const { parts, trace, collar, systemOfCollar } = this.discretisation;
    await this.tuneCollar(hertz);
    const [field, current] = [collar, trace].map(({ size }) => sharedDoubles(2 * count * size));
    systemOfCollar.forEach((unknown, row) => {
      for (let v = 0; unknown >= 0 && v < 2 * count; v++) field[2 * count * row + v] = values[2 * count * unknown + v];
    });
    multiplyAdd(this.collar.matrix, 1, count, view(field, 0, count), view(reaction, 0, count), trace.size);
    await this.project({ count, values: reaction }, current);
    const sources = { walls: parts.walls, sheets: parts.sheets, faint: faintSources(parts, hertz) };
    return { k: wavenumberAt(hertz), count, space: collar.spaces[0], ...sources, current, field };
  }

  /** Solves for the waves' parts of the parity that is factored. The block holds until the next call. */
  async illuminate(waves: readonly Wave[], onProgress?: OnProgress): Promise<WaveBlock> {
    const { pool, vectors, parity, walls } = this;
    const hertz = this.hertz.factored;
    await this.tuneCollar(hertz);
    const { parts, trace, collar, systemOfCollar } = this.discretisation;
    const block: WaveBlock = {
      k: wavenumberAt(hertz),
      waves: waveSetOf(wavenumberAt(hertz), waves, parity),
      walls: parts.walls,
      sheets: parts.sheets,
      faint: faintSources(parts, hertz),
      space: collar.spaces[0],
      traceSize: trace.size,
      collarMatrix: this.collar.matrix,
      systemOfCollar,
      ...vectors,
    };
    const onTrace = { count: waves.length, values: vectors.traceLoad, unknownOfRow: walls.trace.loose() };
    const onCollar = { ...onTrace, values: vectors.inCollar, unknownOfRow: walls.system.loose(systemOfCollar) };
    vectors.traceLoad.fill(0, 0, 2 * waves.length * trace.size);
    vectors.inCollar.fill(0, 0, 2 * waves.length * collar.size);
    await pool.run(loadWaves, block);
    await this.project(onTrace, vectors.incident);
    await pool.run(liftWaves, block);
    this.accept(await this.solvers.system.solve(onCollar, vectors.solution, onProgress));
    await pool.run(findReaction, block);
    await this.project(onTrace, vectors.current);
    return block;
  }

  takeNotes(hertz: number): SolveNotes {
    const { residual } = this;
    this.residual = 0;
    return { hertz, residual, record: this.solvers.system.record?.() };
  }

  private async tuneCollar(hertz: number): Promise<void> {
    if (this.hertz.collar === hertz) return;
    const { parts, trace } = this.discretisation;
    await this.collar.assemble(hertz, []);
    this.projection.values.fill(0);
    await assemble(this.pool, this.projection, trace.spaces, projectionForms(parts, wavenumberAt(hertz)));
    this.walls.trace.takeValues();
    await this.factorTrace();
    this.hertz.collar = hertz;
  }

  private factorTrace(): Promise<void> {
    this.walls.trace.impose(this.parity);
    return this.solvers.trace.factor();
  }

  private async project(rhs: RightHandSides, solution: Float64Array): Promise<void> {
    const { trace, system } = this.solvers;
    this.accept(besideIteration(await trace.solve(rhs, solution), system.tolerance));
  }

  private accept(residual: number): void {
    this.residual = Math.max(this.residual, residual);
    requireSolved(residual, '', this.solvers.system.tolerance);
  }
}
