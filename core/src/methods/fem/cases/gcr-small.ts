import { add, ONE, scale, subtract, type Complex } from '../../../numerics/complex.ts';
import { diagonalMatrix, multiplyDense, solveDense } from '../../../numerics/dense.ts';
import { embeddedKernels } from '../../../numerics/kernels/embedded.ts';
import { Blocks } from '../../../numerics/krylov/gcr-blocks.ts';
import { solveChecked, type CheckedSolve } from '../../../numerics/krylov/gcr-checked.ts';
import { Gcr, type BlockOperator, type GcrSystem } from '../../../numerics/krylov/gcr.ts';
import type { SymmetricMatrix } from '../../../numerics/sparse/matrix.ts';
import { inlinePool, sharedDoubles, shareIntegers } from '../../../numerics/threads.ts';
import type { Comparison, VerificationCase } from '../../../verification/case.ts';
import { productWith } from '../cavity/gcr/interior.ts';
import { factorOfShift } from '../cavity/gcr/scheme.ts';

const N = 20;
const [DIAGONAL, CORNER]: Complex[] = [
  [1.5, 0],
  [1.5, 0.5],
];
const SOURCE = 'the same system, solved by another program';

/** tridiag(−1, 1.5, −1), with 0.5j added to its last entry, which stands for the aperture. */
function chain(): SymmetricMatrix {
  const rows = Array.from({ length: N - 1 }, (_, row) => row);
  return {
    size: N,
    rowStart: shareIntegers([...rows.map((row) => 2 * row), 2 * N - 2, 2 * N - 1]),
    column: shareIntegers([...rows.flatMap((row) => [row, row + 1]), N - 1]),
    values: Float64Array.from([...rows.flatMap(() => [...DIAGONAL, -1, 0]), ...CORNER]),
  };
}

/** The upper block triangle, with M₂ = A₁₁ + 0.5 (1 − z) I solved exactly. */
function upperTriangle(A: SymmetricMatrix, z: Complex): BlockOperator {
  const diagonal = add(DIAGONAL, scale(subtract(ONE, z), 0.5));
  const M2 = diagonalMatrix(Array.from({ length: N }, () => diagonal));
  for (let row = 1; row < N - 1; row++) M2[2 * (row * N + row - 1)] = M2[2 * ((row - 1) * N + row)] = -1;
  return new Blocks(A, Int32Array.of(N - 1), 1).preconditioner('upper', {
    interior: (_, X, Y) => Promise.resolve(Y.set(solveDense(M2, X))),
    border: (_, X) => Promise.resolve(X.set(solveDense(Float64Array.from(CORNER), X))),
  });
}

export const SMALL_GCR: VerificationCase = {
  id: 'gcr-small',
  async run() {
    const pool = inlinePool(embeddedKernels());
    /** For a load on the last unknown. */
    const solve = async (size: number, system: GcrSystem): Promise<CheckedSolve & { last: Float64Array }> => {
      const [B, X, rest] = [0, 1, 2].map(() => sharedDoubles(2 * size));
      B[2 * size - 2] = 1;
      const gcr = new Gcr({ size, lanes: 1, resident: 2 * N, batch: 0 }, pool);
      const solved = await solveChecked(gcr, system, 1, [B, X, rest], { tolerance: 1e-10, mostSteps: 2 * N });
      return { ...solved, last: X.subarray(-2) };
    };
    const A = chain();
    const rows: Comparison[] = [];
    const row = (quantity: string, computed: number, reference: number, source = SOURCE): void =>
      void rows.push({ quantity, computed, reference, tolerance: 1e-6, source });

    const shifted = (form: 'squared' | 'linear'): BlockOperator =>
      upperTriangle(A, factorOfShift({ form, beta1: 1, beta2: 0.5 }));
    const runs: [how: string, precondition: BlockOperator | undefined, residuals: number[], steps?: number][] = [
      ['no preconditioner', undefined, [0.534522, 0.421637, 0.403034], N],
      ['the upper triangle', upperTriangle(A, ONE), [], 1],
      ['z = (1 − 0.5j)²', shifted('squared'), [0.337091, 0.276857, 0.220073]],
      ['z = 1 − 0.5j', shifted('linear'), [0.261615, 0.20142, 0.16431]],
    ];
    for (const [how, precondition, wanted, steps] of runs) {
      const { residuals, last } = await solve(N, { multiply: productWith(A, pool), precondition });
      wanted.forEach((residual, i) => row(`residual after step ${i + 1} with ${how}`, residuals[i + 1], residual));
      if (steps) row(`steps with ${how}`, residuals.length - 1, steps, 'the dimension of the Krylov space');
      row(`Re x₂₀ with ${how}`, last[0], 0.998005);
      row(`Im x₂₀ with ${how}`, last[1], -0.936871);
    }

    const exchange = Float64Array.of(0, 0, 1, 0, 1, 0, 0, 0);
    const broken = await solve(2, { multiply: (_, X, Y) => Promise.resolve(Y.set(multiplyDense(exchange, 2, X))) });
    row('breakdowns reported for [0 1; 1 0]', Number(broken.fault === 'breakdown'), 1, 'A r is orthogonal to r');
    return rows;
  },
};
