import type { Summary } from "../src/reporting/summary.js";
import type { Worth } from "../src/reporting/worth.js";
import { element, section } from "./dom.js";
import { type Column, SortableTable } from "./sortable-table.js";

const PAGE_LENGTH = 30;

function counting(heading: string, key: (worth: Worth) => number): Column<Worth> {
  const cell = (worth: Worth): HTMLElement =>
    element("span", { class: key(worth) === 0 ? "faint" : "" }, `${key(worth)}`);
  return { heading, key, isDescending: true, cell };
}

export function worthSection({ worths }: Summary): HTMLElement {
  const columns: Column<Worth>[] = [
    {
      heading: "without",
      key: ({ part }) => part,
      cell: ({ part, of }) => element("span", { title: `from ${of}` }, part),
    },
    counting("lost", ({ lost }) => lost),
    counting("gained", ({ gained }) => gained),
    counting("changed", ({ changed }) => changed),
    {
      heading: "work",
      key: ({ workRatio }) => workRatio,
      isDescending: true,
      cell: ({ workRatio }) => `×${workRatio.toFixed(2)}`,
    },
    ...(worths.some(({ cutShort }) => cutShort > 0) ? [counting("cut short", ({ cutShort }) => cutShort)] : []),
  ];
  return section(
    "What each part is worth",
    "Benchmarks lost and gained without it, those whose work changes, and the mean factor on the work of all that stay solved.",
    new SortableTable(columns, PAGE_LENGTH).show(worths).root,
  );
}
