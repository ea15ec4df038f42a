import { InputError, SolveError } from '../errors.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { CheckedStudy } from '../methods/method.ts';
import { METHODS } from '../methods/registry.ts';
import type { Engine } from '../numerics/engine.ts';
import { buildModel } from '../project/model.ts';
import { FORMAT } from '../project/project.ts';
import { quote, suggest } from '../suggest.ts';
import type { Comparison, EngineChoice, Solve, VerificationCase } from '../verification/case.ts';
import { checkStudy, readProjectText } from './studies.ts';

export interface VerificationRow extends Comparison {
  readonly id: string;
  readonly pass: boolean;
}

/** Lends an engine for the length of one action. */
export type WithEngine = <T>(choice: EngineChoice, action: (engine: Engine) => Promise<T>) => Promise<T>;

/** Takes a mesh in memory, and a project's settings as `Solve` has them, down the path of a project file. */
export function checkGenerated(mesh: Mesh | undefined, settings: object): CheckedStudy {
  const source = mesh ? { file: 'generated mesh' } : { unit: 'm' };
  const project = readProjectText(JSON.stringify({ format: FORMAT, mesh: source, ...settings }));
  const imported = { mesh: mesh ?? project.generated!.mesh, format: 'generated', unitToMetres: 1, notices: [] };
  return checkStudy(buildModel(project, imported), project.studies[0]);
}

export const solverOn =
  (withEngine: WithEngine): Solve =>
  (mesh, settings, choice = {}) =>
    withEngine(choice, (engine) =>
      checkGenerated(mesh, settings)
        .plan(engine)
        .run(() => undefined),
    );

const runCase = (one: VerificationCase, withEngine: WithEngine): Promise<Comparison[]> =>
  one.engine
    ? withEngine(one.engine, (engine) => one.run(solverOn((_, action) => action(engine))))
    : one.run(solverOn(withEngine));

/** Runs the cases with these ids, or all of them, and yields their rows as they come. */
export async function* verify(ids: readonly string[], withEngine: WithEngine): AsyncGenerator<VerificationRow> {
  const cases = new Map(METHODS.flatMap((method) => method.cases).map((one) => [one.id, one]));
  const unknown = ids.find((id) => !cases.has(id));
  if (unknown !== undefined) {
    throw new InputError(`there is no verification case ${quote(unknown)}`, {
      remedy: suggest(unknown, [...cases.keys()]),
    });
  }
  for (const id of ids.length > 0 ? new Set(ids) : cases.keys()) {
    const rows = await runCase(cases.get(id)!, withEngine).catch((error: unknown): Comparison[] => {
      if (!(error instanceof SolveError)) throw error;
      return [{ quantity: 'failed solves', computed: 1, reference: 0, tolerance: 0, source: error.message }];
    });
    for (const { quantity, computed, reference, tolerance, source } of rows) {
      yield { id, quantity, computed, reference, tolerance, source, pass: Math.abs(computed - reference) <= tolerance };
    }
  }
}
