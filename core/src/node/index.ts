// The part of the core that needs Node.
import type { Report } from '../results/report.ts';

export { withEngine, type EngineOptions } from './engine.ts';

/** The report's libraries load only when there is one to write. */
export async function renderReport(report: Report): Promise<{ html: string; pdf: Uint8Array }> {
  return (await import('./render-report.ts')).renderReport(report);
}

/** Does the part of a report that needs no results: loads those libraries, and draws the model if it is given. */
export async function readyReport(picture?: Report['picture']): Promise<void> {
  const { modelFigures } = await import('./render-report.ts');
  if (picture) modelFigures(picture);
}
