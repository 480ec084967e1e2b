import { randomUUID } from "node:crypto";
import { renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Campaign } from "../results/campaign.js";
import { describeError, UsageError } from "../system/failure.js";
import { bytesOf } from "../system/file-names.js";
import { print } from "../system/terminal.js";
import { formatCsv } from "./csv.js";
import { formatHtml } from "./html.js";
import { type Summary, summarise } from "./summary.js";
import { formatTable } from "./table.js";

/** Shards that share a folder may write at the same time, and nobody should see half a file. */
function replaceFile(path: string, text: string): void {
  const draft = bytesOf(`${path}.${randomUUID()}`);
  try {
    writeFileSync(draft, text);
    renameSync(draft, bytesOf(path));
  } catch (error) {
    rmSync(draft, { force: true });
    throw new UsageError(`cannot write ${path}: ${describeError(error)}`);
  }
}

/** Writes results.csv and report.html, and prints the table. Undefined if the campaign has no run. */
export async function publish(
  campaign: Campaign,
  folder: string,
  order?: readonly string[],
): Promise<Summary | undefined> {
  if (campaign.limits === undefined) return undefined;
  const summary = summarise(campaign, campaign.limits, order);
  const [csv, html] = ["results.csv", "report.html"].map((name) => join(folder, name));
  replaceFile(csv, formatCsv(campaign, summary));
  replaceFile(html, formatHtml(summary));
  await print(`${formatTable(summary)}\n\nWrote ${csv} and ${html}`);
  return summary;
}
