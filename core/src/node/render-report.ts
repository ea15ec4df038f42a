import { composeReport } from '../results/document/compose.ts';
import { writeHtml } from '../results/document/html.ts';
import type { Report } from '../results/report.ts';
import { writePdf } from './report-pdf.ts';

/** Both forms come from one list of blocks, so they say the same. The same report gives the same bytes. */
export async function renderReport(report: Report): Promise<{ html: string; pdf: Uint8Array }> {
  const document = composeReport(report);
  return { html: writeHtml(document), pdf: await writePdf(document) };
}
