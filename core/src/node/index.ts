// The part of the core that needs Node.
import type { Report } from '../results/report.ts';

export { withEngine, type EngineOptions } from './engine.ts';

/** The report's libraries load only when there is one to write. */
export async function renderReport(report: Report): Promise<{ html: string; pdf: Uint8Array }> {
  return (await import('./render-report.ts')).renderReport(report);
}
