import type { Answering, Summary } from "../src/reporting/summary.js";
import { element, section } from "./dom.js";
import { type Column, SortableTable } from "./sortable-table.js";

const PAGE_LENGTH = 10;

export function enginesSection({ answering }: Summary): HTMLElement {
  const engines = [...new Set(answering.flatMap(({ counts }) => counts.map(([engine]) => engine)))];
  const columns = engines.map((engine): Column<Answering> => {
    const key = ({ counts }: Answering): number => counts.find(([name]) => name === engine)?.[1] ?? 0;
    const cell = (row: Answering): HTMLElement =>
      element("span", { class: key(row) === 0 ? "faint" : "" }, `${key(row)}`);
    return { heading: engine, key, isDescending: true, cell };
  });
  const naming: Column<Answering> = { heading: "contestant", key: ({ name }) => name, cell: ({ name }) => name };
  return section(
    "Which engine answered",
    "Solved benchmarks. A script with several checks counts for each engine that answered one.",
    new SortableTable([naming, ...columns], PAGE_LENGTH).show(answering).root,
  );
}
