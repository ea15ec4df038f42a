import { assemble } from '../../../fem/assemble.ts';
import { ElementMap } from '../../../fem/element-map.ts';
import { coefficientOf, curlCurl, mass, type Form } from '../../../fem/form.ts';
import type { Patch } from '../../../fem/patch.ts';
import { layOut } from '../../../fem/space.ts';
import type { ApertureMatrix } from '../../../integral/aperture/aperture.ts';
import { GridAperture } from '../../../integral/aperture/convolution.ts';
import { denseCost, gridCost } from '../../../integral/aperture/cost.ts';
import { DenseAperture } from '../../../integral/aperture/dense.ts';
import { findGrid, type Grid } from '../../../integral/aperture/grid.ts';
import { wavenumberAt } from '../../../numerics/constants.ts';
import { solverBytes } from '../../../numerics/direct/plan.ts';
import { DirectSolver } from '../../../numerics/direct/solver.ts';
import type { RightHandSides } from '../../../numerics/sparse/solver.ts';
import { view } from '../../../numerics/kernels/kernels.ts';
import { iterate, normsOf, type KrylovSystem } from '../../../numerics/krylov/bicg.ts';
import { iterationError, type IterationFault } from '../../../numerics/krylov/failure.ts';
import { worstOf } from '../../../numerics/krylov/history.ts';
import { KRYLOV_METHODS, type MethodName } from '../../../numerics/krylov/methods.ts';
import { quadrature } from '../../../numerics/quadrature.ts';
import { countEntries, matrixOfGraph, multiplyAdd, type SymmetricMatrix } from '../../../numerics/sparse/matrix.ts';
import { isotropic } from '../../../numerics/tensor.ts';
import { sharedDoubles, type OnProgress, type ThreadPool } from '../../../numerics/threads.ts';
import type { Solutions } from '../fields.ts';
import { besideIteration } from '../residual.ts';
import { ConvergenceLog } from '../solvers/convergence.ts';
import type { SolverRecord } from '../solvers/way.ts';
import { factorSeconds, substituteSeconds } from './direct.ts';
import { CavityMatrix, matrixBytes, type CavitySolver, type CavityWay } from './solver.ts';
import type { CavitySystem, PlannedStructure } from './structure.ts';
import { onAperture } from './unroll.ts';

/** Against what free space first adds to the aperture: the residual that ends the iteration, and the largest that passes. */
const [ENOUGH, TOLERANCE] = [1e-8, 1e-7];
/** A fresh start mends a breakdown, and the drift of the residual that the iteration carries along. */
const [MOST_STARTS, MOST_STEPS, PATIENCE] = [4, 2000, 500];
const USUAL_STEPS = 25;

/** The square root of each face's area. */
function sizesOf(patch: Patch): number[] {
  const map = new ElementMap(patch, quadrature(patch.shape, 1));
  return Array.from({ length: patch.count }, (_, face) => {
    map.moveTo(face);
    return Math.sqrt(map.weights[0]);
  });
}

/**
 * A local stand-in D for the aperture's matrix, about as large as a face's own block. Its loss keeps the closed cavity
 * from resonating. The factors change the number of steps, never the answer.
 */
const standIn = (patches: readonly Patch[], k: number): Form[] =>
  patches.map((patch) => {
    const sizes = sizesOf(patch);
    return {
      patch,
      terms: [
        curlCurl(coefficientOf(sizes.map((h) => isotropic([0.2 * h, 0])))),
        mass(coefficientOf(sizes.map((h) => isotropic([-0.5 * k * k * h, 0.1 * k * k * h])))),
      ],
    };
  });

/**
 * BiCG, CGS or QMR, preconditioned by a sparse factorisation of A + D. The rest, B − D, acts on the aperture alone, so all residuals
 * lie there, and the iteration runs on the aperture's field only. B is needed only as a product.
 */
class IterativeSolver implements CavitySolver {
  readonly unknowns: PlannedStructure;
  readonly tolerance: number;
  private readonly aims: { method: MethodName; mostSteps: number; enough: number };
  private readonly log: ConvergenceLog;
  private readonly local: CavityMatrix;
  private readonly aperture: ApertureMatrix;
  private readonly pool: ThreadPool;
  private readonly solver: DirectSolver;
  private readonly D: SymmetricMatrix;

  constructor(structure: PlannedStructure, grid: Grid | undefined, method: MethodName) {
    const { openings, closed, engine, study } = structure.system;
    const { space } = structure.trace;
    const couplings = openings.map((patch) => ({ patch, fields: [0] }));
    const { graph, vertexOf } = layOut(space.firstDof.length, [space], couplings, closed);
    const firstUnknown = new Int32Array(graph.weight.length);
    vertexOf[0].forEach((vertex, entity) => vertex >= 0 && (firstUnknown[vertex] = space.firstDof[entity]));
    this.D = matrixOfGraph(graph, firstUnknown);
    const { aperture } = structure.trace;
    this.unknowns = structure;
    this.pool = engine.pool;
    this.local = new CavityMatrix(structure);
    this.aperture = grid ? new GridAperture(aperture, grid, this.pool) : new DenseAperture(aperture, this.pool);
    this.solver = new DirectSolver(structure.plan, this.local.matrix, this.pool);
    const { tolerance, steps = MOST_STEPS } = study.iteration;
    this.aims = { method, mostSteps: steps, enough: tolerance ?? ENOUGH };
    this.tolerance = tolerance ?? TOLERANCE;
    this.log = new ConvergenceLog(this.describe(), this.tolerance);
  }

  async prepare(hertz: number, onProgress: OnProgress): Promise<void> {
    const { system, trace } = this.unknowns;
    const k = wavenumberAt(hertz);
    const forms = standIn(system.openings, k);
    this.D.values.fill(0);
    await assemble(this.pool, this.D, [trace.space], forms);
    await this.local.assemble(hertz, forms);
    await this.solver.factor((share) => onProgress(share / 2));
    await this.aperture.tune(k, (share) => onProgress((1 + share) / 2));
  }

  async solve(rhs: RightHandSides, solution: Float64Array, onProgress: OnProgress): Promise<number> {
    const { trace } = this.unknowns;
    const { count } = rhs;
    const sparse = await this.solver.solve(rhs, solution);
    const response = sharedDoubles(2 * count * this.unknowns.size);
    /** Leaves in `response` the solution of A + D for a load on the aperture, and returns its part there. */
    const respond = async (values: Float64Array): Promise<Float64Array> => {
      await this.solver.solve({ count, values, unknownOfRow: trace.systemOfAperture }, response);
      return onAperture(trace, count, response);
    };
    const system: KrylovSystem = {
      multiply: async (_, X, MX, Y) => {
        Y.set(MX);
        await this.addRest(count, X, Y);
      },
      precondition: async (_, R, Z) => Z.set(await respond(R)),
    };

    // The residual of the whole system is always the load R on the aperture.
    const R = sharedDoubles(2 * count * trace.aperture.size);
    const settle = async (change: Float64Array): Promise<void> => {
      const rest = sharedDoubles(R.length);
      await this.addRest(count, change, rest);
      for (let at = 0; at < R.length; at++) R[at] -= rest[at];
    };
    await settle(onAperture(trace, count, solution));
    const sizes = normsOf(count, R);
    const worst = (): number => Math.max(...normsOf(count, R).map((norm, v) => norm / (sizes[v] || 1)));
    const { method, mostSteps, enough } = this.aims;
    const goals = sizes.map((size) => (enough / 10) * size);
    const onStep = (excess: number): void => onProgress(Math.max(0, 1 + Math.log(excess) / Math.log(enough / 10)));
    const history = [worst()];
    let fault: IterationFault | undefined;
    for (let starts = 0; starts < MOST_STARTS && worst() > enough && history.length <= mostSteps; starts++) {
      const [left, change] = [sharedDoubles(R.length), sharedDoubles(R.length)];
      left.set(R);
      const stopping = { goals, mostSteps: mostSteps + 1 - history.length, patience: PATIENCE, onStep };
      const { courses } = await iterate(KRYLOV_METHODS[method].run, system, count, left, change, stopping);
      fault = courses.find((course) => course.fault)?.fault;
      const relative = courses.map(({ norms }, v) => norms.map((norm) => norm / (sizes[v] || 1)));
      for (const residual of worstOf(relative).subarray(1)) history.push(residual);
      await settle(change);
      const found = await respond(R);
      for (let at = 0; at < response.length; at++) solution[at] += response[at];
      R.fill(0);
      for (let at = 0; at < R.length; at++) found[at] -= change[at];
      await settle(found);
    }
    const [residual, step, { tolerance }] = [worst(), history.length - 1, this];
    if (!(residual <= tolerance)) {
      const failure = { solver: this.describe(), fault: fault ?? 'stall', residual, step, tolerance };
      throw iterationError(failure, 'Try "solver": "direct".');
    }
    this.log.add(history.with(step, residual));
    return Math.max(besideIteration(sparse, tolerance), residual);
  }

  dissipation(hertz: number, solutions: Solutions): Promise<Float64Array> {
    return this.local.dissipation(hertz, solutions);
  }

  describe(): string {
    return `${KRYLOV_METHODS[this.aims.method].title} with ${this.aperture instanceof GridAperture ? 'FFT' : 'dense'} products`;
  }

  record(): SolverRecord {
    return this.log.record();
  }

  /** Y ← Y + (B − D) X. */
  private async addRest(count: number, X: Float64Array, Y: Float64Array): Promise<void> {
    await this.aperture.multiplyAdd(count, X, Y);
    multiplyAdd(this.D, -1, count, view(X, 0, count), view(Y, 0, count));
  }
}

export function apertureWay(system: CavitySystem, method: MethodName): CavityWay {
  const { engine, size, highestK } = system;
  const structure = system.sparse();
  const { plan, local } = structure;
  const { aperture } = structure.trace;
  const grid = findGrid(aperture);
  const product = grid ? gridCost(aperture, grid, highestK, engine) : denseCost(aperture, highestK, engine);
  const entries = plan.factorEntries + countEntries(local.graph);
  return {
    solver: method,
    title: `${KRYLOV_METHODS[method].title} on the aperture, with ${grid ? 'FFT' : 'dense'} products`,
    isAutomatic: true,
    bytes: matrixBytes(system) + product.bytes + solverBytes(plan, engine.pool.threadCount, 0),
    seconds: product.seconds + factorSeconds(plan.flops, plan.factorEntries, engine),
    vectorBytes: 16 * (3 * size + (8 + KRYLOV_METHODS[method].blocks) * aperture.size),
    solveSeconds: (vectors) =>
      USUAL_STEPS *
      (substituteSeconds(entries, vectors, engine) +
        product.productSeconds(vectors) +
        vectors * (3e-8 * size + 2e-7 * aperture.size)),
    open: () => new IterativeSolver(structure, grid, method),
  };
}
