import type { Mesh } from '../mesh/mesh.ts';

export type Unit =
  'Hz' | 'deg' | 'm' | 's' | 'ohm' | 'dB' | 'percent' | 'V_per_m' | 'A_per_m' | 'per_E0' | 'per_H0' | '';

export interface Axis {
  /** With the unit it makes the CSV column: `theta` in `deg` is `theta_deg`. */
  readonly name: string;
  readonly label: string;
  readonly unit: Unit;
  readonly values: Float64Array;
}

/**
 * What the numbers of a variable are, which decides their columns, plots and statistics.
 * - `real`: one number at each point.
 * - `scatteringAmplitude`: the complex F, in metres, of a far field F exp(−jkr) / r under a unit incident wave.
 *   The radar cross section is 4π |F|².
 * - `crossSection`: a radar cross section in m² without phase, as a range measures it. NaN is a gap.
 * - `waveRatio`: a complex ratio of power waves, such as an S-parameter.
 * - `phasor`: a complex component of a field or a current, whose symbol starts its name.
 * - `magnitude`: the length of such a vector.
 * - `gain`: a power density over that of an isotropic source; not in decibels.
 * - `gainAmplitude`: a complex component of a far field, scaled so that its squared size is its partial gain.
 */
export type Quantity =
  'real' | 'scatteringAmplitude' | 'crossSection' | 'waveRatio' | 'gain' | 'gainAmplitude' | 'phasor' | 'magnitude';

export interface Variable {
  /** Part of the CSV columns: the amplitude `tp` gives `sigma_tp_dbsm` and `phase_tp_deg`. */
  readonly name: string;
  readonly label: string;
  readonly quantity: Quantity;
  readonly unit: Unit;
  /** One value for each point of the axes' grid, the last axis fastest; complex values are interleaved. */
  readonly values: Float64Array;
  /** Set on what is drawn behind the main curves, such as a cross-polar return. */
  readonly secondary?: boolean;
}

/** Values on a grid of named axes: what a method returns, and what plots, CSV and the report are made from. */
export interface Dataset {
  /** Empty for a study's main dataset, `STUDY.csv`; any other is `STUDY.NAME.csv`. */
  readonly name: string;
  readonly label: string;
  readonly axes: readonly Axis[];
  readonly variables: readonly Variable[];
  /** Where each point is in space: columns of the CSV file that are not plotted. */
  readonly places?: readonly Variable[];
  /**
   * `pattern`: against angle, in Cartesian and polar form. `curves`: Cartesian only. `space`: a table of the saved fields,
   * as curves or maps; a report leaves out its secondary variables.
   */
  readonly draw: 'pattern' | 'curves' | 'space';
}

/** Such a dataset holds only for the wave or the excitation of the saved fields. */
export const isOfFields = ({ draw }: Dataset): boolean => draw === 'space';

/** The name of the dataset of an iterative solver's residuals, over frequency and step. */
export const CONVERGENCE = 'convergence';

export const isConvergence = ({ name }: Dataset): boolean => name === CONVERGENCE;

/** The name of the dataset of where a matrix has entries. */
export const SPARSITY = 'sparsity';

export const isSparsity = ({ name }: Dataset): boolean => name === SPARSITY;

/** Such a dataset tells of the solve, and not of the model. */
export const isOfSolver = (dataset: Dataset): boolean => isConvergence(dataset) || isSparsity(dataset);

/** Of a driven study, such a dataset does not follow from the antenna's response, and so is kept as it was stored. */
export const standsAlone = (dataset: Dataset): boolean => isOfFields(dataset) || isOfSolver(dataset);

/** The name of a field set on a plane in space, which unlike currents stands beside the model. */
export const NEAR_FIELD = 'near';

/** Real values at the nodes of a mesh, `components` to a node. */
export interface NodeArray {
  readonly name: string;
  readonly components: number;
  readonly values: Float32Array;
}

/** Fields on a mesh of their own, in metres: `STUDY.NAME.vtu`. */
export interface FieldSet {
  readonly name: string;
  readonly mesh: Mesh;
  readonly arrays: readonly NodeArray[];
}
