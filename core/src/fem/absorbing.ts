import type { Topology } from '../mesh/topology.ts';
import { add, divide, ONE, scale, type Complex } from '../numerics/complex.ts';
import type { Mirror } from '../numerics/plane.ts';
import { isotropic, tensorOf, type Tensor } from '../numerics/tensor.ts';
import { surfaceShape, type FaceCurvature, type SurfaceShape } from './curvature.ts';
import { coefficientOf, constant, curlCurl, mass, type Form } from './form.ts';
import { edgePatch, sidePieces, type Patch, type Piece } from './patch.ts';
import type { FieldType } from './space.ts';

/** The outer surface of a mesh, with its absorbing boundary condition. */
export interface AbsorbingBoundary extends SurfaceShape {
  readonly order: 1 | 2;
  readonly pieces: readonly Piece[];
  readonly creasePatch: Patch;
}

export function absorbingBoundary(
  topology: Topology,
  sides: readonly number[],
  order: 1 | 2,
  mirrors: readonly Mirror[] = [],
): AbsorbingBoundary {
  const pieces = sidePieces(topology, sides);
  const shape = surfaceShape(topology, pieces, mirrors);
  return { order, pieces, ...shape, creasePatch: edgePatch(topology, shape.creases) };
}

/** α = jk + D + β (D² − 2κm D): exact to this order for a wave that leaves along the normal, as its front spreads. */
function spreading({ u, v, uu, uv, vv }: FaceCurvature, k: number, beta: Complex): Tensor {
  const half = (vv - uu) / 2;
  return tensorOf((i, j) => {
    const D = half * (u[i] * u[j] - v[i] * v[j]) - uv * (u[i] * v[j] + v[i] * u[j]);
    const squared = i === j ? half * half + uv * uv : 0;
    return add([D, i === j ? k : 0], scale(beta, squared - (uu + vv) * D));
  });
}

/**
 * The terms of n̂ × ∇×E = P(E). At first order P(E) = jk Et. At second order (Webb and Kanellopoulos),
 *
 *     P(E) = α Et + ∇ × [n̂ β (∇×E)n] + ∇t s,      s = β ∇t·Et,      1/β = 2jk + 2κm,
 *
 * where κm is the mean curvature. On a sphere or a plane α = jk; elsewhere it depends on D = κm − K, with K the curvature
 * tensor. Edge elements have no divergence, so s is a continuous field of its own, the second, defined by
 * ∫ ψ s / β + ∇t ψ · Et = 0. That keeps the system symmetric.
 */
export function absorbingForms(boundary: AbsorbingBoundary, k: number): Form[] {
  const { pieces, creases, creasePatch } = boundary;
  if (boundary.order === 1) return pieces.map(({ patch }) => ({ patch, terms: [mass(constant([0, k]))] }));
  let done = 0;
  return [
    ...pieces.map(({ patch }): Form => {
      const faces = boundary.faces.slice(done, (done += patch.count));
      const inverseBeta = faces.map(({ uu, vv }): Complex => [uu + vv, 2 * k]);
      const beta = inverseBeta.map((value) => divide(ONE, value));
      return {
        patch,
        terms: [
          mass(coefficientOf(faces.map((face, i) => spreading(face, k, beta[i])))),
          curlCurl(coefficientOf(beta.map(isotropic))),
          { test: [0, 'value'], trial: [1, 'derivative'], coefficient: constant(ONE) },
          mass(coefficientOf(inverseBeta.map(isotropic)), 1),
        ],
      };
    }),
    // A crease is curvature gathered on a line: across it, D sums to half the angle for the field along it.
    {
      patch: creasePatch,
      terms: [mass(coefficientOf(creases.map(({ angle, share }) => isotropic([(share * angle) / 2, 0]))))],
    },
  ];
}

/** The fields that the condition adds to the electric field. */
export const absorbingFields = ({ order }: AbsorbingBoundary, elementOrder: number): FieldType[] =>
  order === 2 ? [{ family: 'H1', order: elementOrder }] : [];
