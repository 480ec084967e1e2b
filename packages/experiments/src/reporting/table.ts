import { printable } from "../system/printable.js";
import { counted } from "../system/units.js";
import type { Score, Summary } from "./summary.js";

/** About a screen. The report has all of them. */
const MOST_CONTRADICTIONS = 50;

function contradictionLines({ contradictions }: Summary): string[] {
  if (contradictions.length === 0) return [];
  const lines = contradictions.slice(0, MOST_CONTRADICTIONS).map((text) => `CONTRADICTION ${text}`);
  const others = contradictions.length - lines.length;
  return [...lines, ...(others > 0 ? [`and ${others} more, which the report lists`] : []), ""];
}

function aligned(table: readonly (readonly string[])[]): string[] {
  const widths = table[0].map((_, i) => Math.max(...table.map((cells) => cells[i].length)));
  const pad = (cell: string, i: number): string => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]));
  return table.map((cells) => cells.map(pad).join("  ").trimEnd());
}

/** Ablations have a table of their own. */
function isAblation(name: string, { contestants }: Summary): boolean {
  return contestants.some((contestant) => contestant.name === name && contestant.ablation !== undefined);
}

function worthLines({ worths }: Summary): string[] {
  if (worths.length === 0) return [];
  const rows = worths.map(({ part, lost, gained, changed, workRatio }) => [
    printable(part),
    ...[lost, gained, changed].map(String),
    workRatio.toFixed(2),
  ]);
  const caveat = "Some runs ended by time or memory, not by work, so the ranking may differ on another machine.";
  return [
    "",
    ...aligned([["without", "lost", "gained", "changed", "work"], ...rows]),
    ...(worths.some(({ cutShort }) => cutShort > 0) ? [caveat] : []),
  ];
}

function answeringLines(summary: Summary): string[] {
  return summary.answering
    .filter(({ name }) => !isAblation(name, summary))
    .map(({ name, counts }) => `${name} was answered by ${counts.map((pair) => pair.join(" ")).join(", ")}`);
}

function scoreLines(summary: Summary): string[] {
  const { columns, virtualBest } = summary;
  const scores = summary.scores.filter(({ name }) => !isAblation(name, summary));
  const cellsOf = ({ name, figures }: Score): string[] => [
    printable(name),
    ...columns.map((column) => figures[column]?.toFixed(column === "PAR-2" ? 3 : 0) ?? ""),
  ];
  const heading = ["contestant", ...columns.map((column) => (column === "PAR-2" ? "PAR-2 (s)" : column))];
  return aligned([heading, ...[...scores, virtualBest].map(cellsOf)]);
}

/** One example for each contestant, since a broken command fails in the same way everywhere. */
function errorLines({ contestants, rows }: Summary): string[] {
  return contestants.flatMap(({ name }, i) => {
    const failed = rows.filter(({ cells }) => cells[i]?.verdict === "error");
    if (failed.length === 0) return [];
    return `${name} had ${counted(failed.length, "error")}, as on ${failed[0].name}: ${failed[0].cells[i]?.detail}`;
  });
}

/** What is printed at the end. Contradictions come first. */
export function formatTable(summary: Summary): string {
  const { headline, gaps } = summary;
  const lines = [
    ...contradictionLines(summary),
    headline,
    ...scoreLines(summary),
    ...answeringLines(summary),
    ...worthLines(summary),
    ...gaps,
    ...errorLines(summary),
  ];
  return lines.map(printable).join("\n");
}
