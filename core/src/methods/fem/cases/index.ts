import { BASIS_CASES } from './basis.ts';
import { CAVITY_CASES } from './cavities.ts';
import { CONVERGENCE_CASES } from './convergence.ts';
import { CYLINDER_CASES } from './cylinders.ts';
import { DEEP_CAVITY_CASES } from './deep-cavities.ts';
import { DIPOLE_CASES } from './dipoles.ts';
import { DISPERSIVE_SPHERE } from './dispersion.ts';
import { DRIVEN_CASES } from './driven.ts';
import { ELEMENT_CASES } from './elements.ts';
import { EXACT_ANTENNA_CASES } from './exact-antennas.ts';
import { EXACT_BODY_CASES } from './exact-bodies.ts';
import { FEED_CASES } from './feeds.ts';
import { GCR_CASES } from './gcr.ts';
import { ITERATION_CASES } from './iterations.ts';
import { LAW_CASES } from './laws.ts';
import { SMALL_LOOP } from './loop.ts';
import { FLUSH_MOUTH } from './mouth.ts';
import { MULTIGRID_CASES } from './multigrid.ts';
import { PATCH_CASES } from './patches.ts';
import { SPHERE_CASES } from './spheres.ts';
import { SYMMETRY_CASES } from './symmetry.ts';
import { STORAGE_CASES } from './storage.ts';

export const FEM_CASES = [
  ...SPHERE_CASES,
  DISPERSIVE_SPHERE,
  ...LAW_CASES,
  ...STORAGE_CASES,
  ...ITERATION_CASES,
  ...MULTIGRID_CASES,
  ...CONVERGENCE_CASES,
  ...PATCH_CASES,
  ...ELEMENT_CASES,
  ...DIPOLE_CASES,
  ...FEED_CASES,
  ...DRIVEN_CASES,
  ...CAVITY_CASES,
  ...GCR_CASES,
  ...DEEP_CAVITY_CASES,
  SMALL_LOOP,
  FLUSH_MOUTH,
  ...CYLINDER_CASES,
  ...BASIS_CASES,
  ...SYMMETRY_CASES,
  ...EXACT_BODY_CASES,
  ...EXACT_ANTENNA_CASES,
];
