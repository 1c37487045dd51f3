import { InputError } from "@mitflow/core";
import { checkOutputFile, type OutputKind, writeOutputFile } from "../output/output-file.ts";
import { formatPage, OPENING, type Page } from "./page.ts";

const REPORT: OutputKind = { noun: "report", opening: OPENING };

export function checkReportFile(file: string): void {
  if (!/\.html?$/i.test(file)) {
    throw new InputError(`the report "${file}" is not an HTML file; end its name in .html, as in --report report.html`);
  }
  checkOutputFile(REPORT, file);
}

export const writeReport = (file: string, page: () => Promise<Page>): Promise<void> =>
  writeOutputFile(REPORT, file, async () => formatPage(await page()));
