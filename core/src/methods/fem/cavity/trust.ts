import { InputError } from '../../../errors.ts';
import type { Ground } from '../../../integral/aperture/aperture.ts';
import { isBehind } from '../../../integral/aperture/plane.ts';
import { offAxis } from '../../../integral/cylinder/currents.ts';
import { cornerPoints, midPoints } from '../../../mesh/sides.ts';
import { cellOfSide, flood, oppositeSide } from '../../../mesh/topology.ts';
import { directionAt } from '../../../numerics/direction.ts';
import { labelOfSide, locateSide } from '../../../project/surfaces.ts';
import { quote } from '../../../suggest.ts';
import { formatCount, formatFrequency, formatNumber, formatPoint, plural } from '../../../wording.ts';
import type { Conclusion, Review } from '../../method.ts';
import { waveOfFields } from '../../../project/saved-fields.ts';
import { sheetRims, widthAlong, type RimEdge } from '../rims.ts';
import type { FemStudy } from '../settings.ts';
import { joinReviews, judged, warned } from '../../review.ts';
import { concludeSolves, type SolveNotes } from '../notes.ts';
import type { CavityDomain } from './domain.ts';
import { heightAbove } from './fit.ts';
import { reviewCondition } from './inspection.ts';
import { depthOf } from './phase.ts';
import { extentOf } from './unroll.ts';

/** Radians from a cylinder's axis within which a direction is along it. */
const ON_AXIS = 1e-4;
/** How far a facet may lie inside the cylinder, as a share of the cavity's depth; and the widest angle of a face. */
const [DEEPEST_FACET, WIDEST_FACE] = [0.05, Math.PI / 4];

type Angles = readonly [theta: number, phi: number];

/** Refuses directions in which the ground gives no answer. */
export function reviewDirections(ground: Ground, study: FemStudy): Review {
  const swept = (study.theta ?? []).flatMap((theta) => (study.phi ?? []).map((phi): Angles => [theta, phi]));
  const wave = study.type === 'driven' ? undefined : waveOfFields(study);
  const lit = [
    ...(study.type === 'bistatic' ? [[study.incidence.theta, study.incidence.phi] as const] : []),
    ...(study.type === 'monostatic' ? swept : []),
    ...(wave ? [[wave.theta, wave.phi] as const] : []),
  ];
  const fail = ([theta, phi]: Angles, problem: string, remedy: string): InputError =>
    new InputError(
      `in the study ${quote(study.name)}, θ = ${formatNumber(theta, 6)}°, φ = ${formatNumber(phi, 6)}° ${problem}`,
      { remedy },
    );
  if (ground.kind === 'cylinder') {
    const axial = [...lit, ...swept].find((angles) => offAxis(ground, directionAt(...angles)) < ON_AXIS);
    if (!axial) return warned([]);
    const remedy = 'Keep a degree or more from the axis: for a cylinder along z, let θ run from 1 to 179.';
    throw fail(axial, 'is along the axis of the cylinder, where the field of an infinite cylinder is singular', remedy);
  }
  const isHidden = (angles: Angles): boolean => isBehind(ground, directionAt(...angles));
  const hidden = lit.find(isHidden);
  const normal = formatPoint(ground.frame.z.map((value) => Number(value.toFixed(6))));
  const remedy = `Keep within 90° of its normal, ${normal}.`;
  if (hidden)
    throw fail(hidden, 'is behind the infinite ground plane, so no wave from there reaches the aperture', remedy);
  const message = `Every direction is behind the infinite ground plane, where the field is zero. ${remedy}`;
  return warned(swept.length > 0 && swept.every(isHidden) ? [{ message }] : []);
}

/** The aperture is taken to lie on the cylinder, but flat facets cut into the cavity below it. */
export function reviewFacets(domain: CavityDomain): Review {
  const { model, topology, ground, openings } = domain;
  const { radius } = ground;
  if (radius === undefined) return warned([]);
  const depth = depthOf(domain);
  const isWide = (side: number): boolean => {
    const { u } = extentOf(topology, ground, [side]);
    return u[1] - u[0] > 1.001 * WIDEST_FACE * radius;
  };
  const cutsIn = (side: number): boolean =>
    !topology.shellFrame &&
    [...midPoints(topology, side), ...cornerPoints(topology, side)].some(
      (at) => -heightAbove(ground, at) > DEEPEST_FACET * depth,
    );
  const side = openings.find((one) => isWide(one) || cutsIn(one));
  if (side === undefined) return warned([]);
  const fault = isWide(side)
    ? 'spans more than 45°'
    : `lies deeper inside it than ${100 * DEEPEST_FACET} % of the cavity's depth`;
  const message =
    `The aperture follows the cylinder poorly: the face of ${locateSide(topology, side, model.unitToMetres)}, ${fault}. ` +
    'Use smaller or parabolic cells there.';
  return warned([{ message, path: ['mesh'], element: labelOfSide(topology, side) }]);
}

/** The width of the faces at the rims of thin sheets, such as patches. The corner of a wall is far less singular. */
export function sheetRimWidth({ model, ground }: CavityDomain): number | undefined {
  const { topology } = model;
  const isThin = ({ side }: RimEdge): boolean =>
    oppositeSide(topology, side) >= 0 ||
    cornerPoints(topology, side).every((at) => heightAbove(ground, at) >= -ground.tolerance);
  return widthAlong(topology, sheetRims(model).filter(isThin));
}

/** Cells that share no face with a cavity were probably meant to. */
export function reviewStrays({ model, openings }: CavityDomain): Review {
  const isJoined = flood(model.topology, openings.map(cellOfSide), () => true);
  const apart = model.topology.solids.filter((cell) => !isJoined[cell]);
  if (apart.length === 0) return warned([]);
  const element = model.mesh.cellLabels[apart[0]];
  const message =
    `A part of the mesh, ${plural(apart.length, 'cell')} with element ${element}, shares no face with an open cavity and is left out. ` +
    'If it belongs to one, merge their nodes.';
  return warned([{ message, path: ['mesh'], element }]);
}

export const balanceLimitOf = (ground: Ground): number =>
  ground.kind === 'cylinder' && ground.kernel === 'creeping' ? 0.05 : 0.02;

/** Shares of the power that is drawn from the incident waves. */
export interface Balance {
  readonly hertz: number;
  readonly radiated: number;
  readonly dissipated: number;
}

export function reviewBalance(balances: readonly Balance[], limit: number): Review {
  const excess = ({ radiated, dissipated }: Balance): number => Math.abs(radiated + dissipated - 1);
  const worst = balances.reduce((most, one) => (excess(one) <= excess(most) ? most : one));
  const percent = (share: number): string => `${(100 * share).toFixed(2)} %`;
  const value = `${percent(worst.radiated)} radiated + ${percent(worst.dissipated)} lost at ${formatFrequency(worst.hertz)}`;
  const warning = `Of the power drawn from the incident waves, ${value}, which does not add up. Refine the aperture, or on a cylinder use the exact kernel and the series.`;
  return judged(
    'Power balance',
    value,
    `within ${100 * limit} % of the power drawn from the waves`,
    excess(worst) <= limit,
    warning,
  );
}

export interface CavityNotes extends SolveNotes {
  /** The solver, in words. */
  readonly how: string;
  readonly apertureSize: number;
  readonly condition?: number;
}

/** The residual, and how it was reached. */
export function concludeCavity(notes: readonly CavityNotes[]): Conclusion {
  const conclusion = concludeSolves(notes);
  const [residual, ...others] = conclusion.checks;
  const how = [...new Set(notes.map(({ how }) => how))].join(' and ');
  const value = `${residual.value}: ${how}, ${formatCount(notes[0].apertureSize)} unknowns on the aperture`;
  const solves = { ...conclusion, checks: [{ ...residual, value }, ...others] };
  return { ...solves, ...joinReviews(solves, reviewCondition(notes)) };
}
