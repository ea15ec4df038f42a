// The `driven` study, for any method that offers a `Radiator`.
import { InputError } from '../../errors.ts';
import type { Engine } from '../../numerics/engine.ts';
import type { DrivenStudy } from '../../project/driven.ts';
import { settingAt, type Placed } from '../../project/project.ts';
import type { Fact } from '../../results/report.ts';
import { quote, suggest } from '../../suggest.ts';
import { formatCount, formatFrequency, plural } from '../../wording.ts';
import type { Conclusion, PlannedStudy, Review } from '../method.ts';
import { degrees, span } from '../rcs.ts';
import { warned } from '../review.ts';
import { estimateDriven, solvesEach } from './cost.ts';
import type { Radiator, RadiatorCost } from './radiator.ts';
import { runDriven } from './run.ts';
import type { Circuits } from './terminations.ts';

/** Each keeps its part of a stored run to about 256 MB. */
const [MOST_PARAMETERS, MOST_ELEMENT_POINTS] = [4_000_000, 8_000_000];

const patternPoints = ({ frequency, patternFrequency = frequency, theta = [], phi = [] }: DrivenStudy): number =>
  patternFrequency.length * theta.length * phi.length;

function describe({ frequency, patternFrequency, theta, phi }: DrivenStudy): Fact[] {
  return [
    { label: 'Frequency', value: span(frequency, formatFrequency) },
    ...(patternFrequency ? [{ label: 'Pattern at', value: span(patternFrequency, formatFrequency) }] : []),
    ...(theta && phi
      ? [
          { label: 'θ', value: span(theta, degrees) },
          { label: 'φ', value: span(phi, degrees) },
        ]
      : []),
  ];
}

interface Ported extends Placed {
  readonly ports: readonly { readonly name: string }[];
}

function requireDrivenPorts({ ports }: Ported, { name, excitation }: DrivenStudy): void {
  const names = ports.map((port) => port.name);
  const stray = excitation.ports.find(({ port }) => !names.includes(port));
  if (!stray) return;
  throw new InputError(`the study ${quote(name)} drives ${quote(stray.port)}, and there is no such port`, {
    remedy: suggest(stray.port, names),
  });
}

/** Throws an `InputError` if there is no port, the excitation does not fit the ports, or the results would be too large. */
export function checkDrivenStudy(model: Ported, study: DrivenStudy): Review & { readonly facts: readonly Fact[] } {
  const { length } = model.ports;
  if (length === 0) {
    throw new InputError(`the study ${quote(study.name)} has no port to drive`, {
      ...settingAt(model, ['ports']),
      remedy: 'Add a port, such as a probe, or a gap for the moment method.',
    });
  }
  requireDrivenPorts(model, study);
  const tooLarge = (what: string, most: number, remedy: string): InputError =>
    new InputError(
      `the study ${quote(study.name)} has ${what}, and ${plural(length, 'port')} allow ${formatCount(Math.floor(most))}`,
      { remedy },
    );
  const [count, points] = [study.frequency.length, patternPoints(study)];
  if (count * length ** 2 > MOST_PARAMETERS) {
    throw tooLarge(
      `${formatCount(count)} frequencies`,
      MOST_PARAMETERS / length ** 2,
      'Use fewer, or several studies.',
    );
  }
  if (points * length > MOST_ELEMENT_POINTS) {
    const remedy = 'Use coarser angles, or list a few frequencies in "patternFrequency".';
    throw tooLarge(`a pattern of ${formatCount(points)} points`, MOST_ELEMENT_POINTS / length, remedy);
  }
  const isIdle = study.excitation.steer && (study.excitation.ports.length || length) === 1;
  const message = 'Steering has no effect, since only one port is driven. Drive several.';
  return { facts: describe(study), checks: [], warnings: isIdle ? [{ message }] : [] };
}

/**
 * `radiator.bytes` is the peak of the whole process while it solves. `open` is called when there is something to solve;
 * `conclude` is given the radiator's notes on every piece of the sweep.
 */
export function planDriven<Notes>(
  model: Circuits,
  study: DrivenStudy,
  radiator: RadiatorCost,
  engine: Engine,
  open: () => Radiator<Notes>,
  conclude: (notes: readonly Notes[]) => Conclusion = () => warned([]),
): PlannedStudy {
  const frequencies = Float64Array.from(new Set(study.frequency)).sort();
  const cost = estimateDriven(study, frequencies, model.ports.length, patternPoints(study), radiator, engine);
  const seconds = Object.values(cost.seconds).reduce((sum, stage) => sum + stage);
  return {
    estimate: { unknowns: radiator.size, bytes: cost.bytes, seconds, solver: radiator.solver },
    // A fast sweep chooses each frequency from those before, so tasks cannot share it.
    ...(solvesEach(study, frequencies.length) && { spread: { rows: frequencies.length, columns: 1 } }),
    run: (monitor, journal) =>
      runDriven({ circuits: model, study, frequencies, cost, pool: engine.pool, open, conclude }, monitor, journal),
  };
}
