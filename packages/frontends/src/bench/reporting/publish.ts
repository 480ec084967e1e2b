import { randomUUID } from "node:crypto";
import { renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describeError, OutputClosed, UsageError } from "../../cli/failure.js";
import { print } from "../../cli/output.js";
import type { Campaign } from "../results/campaign.js";
import { formatCsv } from "./csv.js";
import { formatHtml } from "./html.js";
import { type Summary, summarise } from "./summary.js";
import { formatTable } from "./table.js";

/** Shards that share a folder may write at the same time, and nobody should see half a file. */
function replaceFile(path: string, text: string): void {
  const draft = `${path}.${randomUUID()}`;
  try {
    writeFileSync(draft, text);
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw new UsageError(`cannot write ${path}: ${describeError(error)}`);
  }
}

/** Writes results.csv and report.html, and prints the table. Undefined if the campaign has no run. */
export function publish(campaign: Campaign, folder: string, order?: readonly string[]): Summary | undefined {
  if (campaign.limits === undefined) return undefined;
  const summary = summarise(campaign, campaign.limits, order);
  const [csv, html] = ["results.csv", "report.html"].map((name) => join(folder, name));
  replaceFile(csv, formatCsv(campaign, summary));
  replaceFile(html, formatHtml(summary));
  try {
    print(`${formatTable(summary)}\n\nWrote ${csv} and ${html}`);
  } catch (error) {
    // The exit code must tell of a contradiction even if the reader of the table, such as `head`, has gone.
    if (!(error instanceof OutputClosed)) throw error;
  }
  return summary;
}
