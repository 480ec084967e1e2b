import type { Campaign } from "../results/campaign.js";
import type { Summary } from "./summary.js";

const HEADING = "benchmark,contestant,verdict,answers,expected,seconds,megabytes,exit_code,host,detail";
/** What a spreadsheet would take for a formula, a number, a date or a truth value, or strip of an apostrophe. */
const NOT_TEXT = /^\s*[=+\-@＝＋－＠']|^[\t\r\n]|^[\d\s.,:/%-]+(e[+-]?\d+)?$|^(true|false)$/i;

/** A field of RFC 4180. An apostrophe in front keeps text from being evaluated. */
function field(value: string | number | undefined): string {
  if (typeof value !== "string") return `${value ?? ""}`;
  const text = NOT_TEXT.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A line for each run that counts. */
export function formatCsv(campaign: Campaign, { rows, contestants }: Summary): string {
  const lines = rows.flatMap(({ name, cells }) => {
    const sources = campaign.benchmarks.get(name)?.expected ?? [];
    const known = (check: number): string =>
      sources.map(({ answers }) => answers[check]).find((answer) => answer !== "unknown") ?? "?";
    const expected = sources.at(0)?.answers.map((_, check) => known(check));
    return contestants.flatMap((contestant, i) => {
      const run = campaign.run(name, contestant.name);
      if (run === undefined) return [];
      const { answers, seconds, megabytes, exitCode, host, detail } = run;
      const judged = [name, contestant.name, cells[i]?.verdict, answers.join(" "), expected?.join(" ")];
      return [...judged, seconds, megabytes, exitCode, host, detail].map(field).join(",");
    });
  });
  const text = `${[HEADING, ...lines].join("\n")}\n`;
  // Excel reads UTF-8 only after a byte-order mark, which other readers dislike. So it is there only where needed.
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}
