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

function scoreLines({ columns, scores, virtualBest }: Summary): string[] {
  const cellsOf = ({ name, figures }: Score): string[] => [
    printable(name),
    ...columns.map((column) => figures[column]?.toFixed(column === "PAR-2" ? 3 : 0) ?? ""),
  ];
  const heading = ["contestant", ...columns.map((column) => (column === "PAR-2" ? "PAR-2 (s)" : column))];
  const table = [heading, ...[...scores, virtualBest].map(cellsOf)];
  const widths = heading.map((_, i) => Math.max(...table.map((cells) => cells[i].length)));
  const pad = (cell: string, i: number): string => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]));
  return table.map((cells) => cells.map(pad).join("  ").trimEnd());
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
  const lines = [...contradictionLines(summary), headline, ...scoreLines(summary), ...gaps, ...errorLines(summary)];
  return lines.map(printable).join("\n");
}
