import { unknownsPerCell } from '../cost.ts';

/** An even mesh of regular tetrahedra. Nothing is rounded. */
export interface Forecast {
  readonly tetrahedra: number;
  /** Hooghiemstra's count, which is low; and that of cells far from any wall, which is high. */
  readonly unknowns: readonly [least: number, most: number];
  readonly apertureUnknowns: number;
}

/** For a cavity of some volume behind an aperture of some area, with edges of length h. */
export function forecastMesh(volume: number, area: number, h: number, order: number): Forecast {
  const tetrahedra = volume / ((Math.SQRT2 / 12) * h ** 3);
  const triangles = area / ((Math.sqrt(3) / 4) * h ** 2);
  return {
    tetrahedra,
    unknowns: [tetrahedra * (2 * order - 1) * order, tetrahedra * unknownsPerCell(order)],
    apertureUnknowns: (triangles * (order + 4) * order) / 2,
  };
}
