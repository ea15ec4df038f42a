import { absorbingBoundary, type AbsorbingBoundary } from '../../fem/absorbing.ts';
import { leastDistance } from '../../mesh/distance.ts';
import { cornerPoints, midPoints, triangulateSides } from '../../mesh/sides.ts';
import { sidesOfCell } from '../../mesh/topology.ts';
import { mirrorPoint } from '../../numerics/plane.ts';
import { length, mean, minus, times, type Vector } from '../../numerics/vector.ts';
import type { Model } from '../../project/model.ts';
import { remember } from '../../remember.ts';
import type { Band } from '../band.ts';
import { hullOf } from './basis/hull.ts';
import type { Hull } from './basis/measure.ts';
import { kindsOf, scatteringDomain, type Domain, type Kind } from './domain.ts';
import { cellSizesOf, type CellSizes } from './resolution.ts';
import { rimWidthOnMaterial } from './rims.ts';

/** A domain with the lengths, in metres, that its checks hold against a wavelength. */
export interface Geometry {
  readonly domain: Domain;
  readonly boundary: AbsorbingBoundary;
  readonly cellSizes: CellSizes;
  readonly rimWidth: number | undefined;
  /** Of the sphere round the target, about the middle of its box. */
  readonly targetRadius: number;
  readonly hull: Hull;
  /** The least distance from the target to the absorbing boundary. */
  readonly gap: number;
}

function* targetPoints({ model, topology, walls, sheets, faintCells }: Domain): Generator<Vector> {
  for (const terminal of [...model.ports, ...model.loads]) {
    if (terminal.type === 'loop') yield times(terminal.centre, model.unitToMetres);
    else if (terminal.type !== 'coax') yield* [terminal.from, terminal.to].map((end) => times(end, model.unitToMetres));
  }
  for (const side of [
    ...walls,
    ...sheets,
    ...Array.from(faintCells).flatMap((cell) => sidesOfCell(topology.mesh, cell)),
  ]) {
    yield* cornerPoints(topology, side);
    yield* midPoints(topology, side);
  }
}

function targetRadiusOf(domain: Domain): number {
  const [low, high] = [Infinity, -Infinity].map((bound): [number, number, number] => [bound, bound, bound]);
  for (const point of targetPoints(domain)) {
    point.forEach((x, axis) => {
      low[axis] = Math.min(low[axis], x);
      high[axis] = Math.max(high[axis], x);
    });
  }
  const centre = domain.planes.reduce((point, plane) => mean([point, mirrorPoint(plane, point)]), mean([low, high]));
  let radius = 0;
  for (const point of targetPoints(domain)) radius = Math.max(radius, length(minus(point, centre)));
  return radius;
}

function measure(model: Model, kinds: readonly Kind[]): Geometry {
  const domain = scatteringDomain(model, kinds);
  const { topology, absorber } = domain;
  return {
    domain,
    boundary: absorbingBoundary(topology, absorber.sides, absorber.order, domain.planes),
    cellSizes: cellSizesOf(domain),
    rimWidth: rimWidthOnMaterial(domain),
    targetRadius: targetRadiusOf(domain),
    hull: hullOf([...targetPoints(domain)], domain.planes),
    gap: leastDistance(targetPoints(domain), triangulateSides(topology, absorber.sides)),
  };
}

const measured = new WeakMap<Model, Map<string, Geometry>>();

/** The studies of a model share one geometry, unless a material is of another kind in their bands. */
export function geometryOf(model: Model, band: Band): Geometry {
  const kinds = kindsOf(band);
  if (!measured.has(model)) measured.set(model, new Map());
  return remember(measured.get(model)!, kinds.join(), () => measure(model, kinds));
}
