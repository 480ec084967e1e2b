import type { Cell } from "../src/reporting/cell.js";
import type { Row, Summary } from "../src/reporting/summary.js";
import { controls, element, menu, section } from "./dom.js";
import { colourOf, keyed } from "./scales.js";
import { type Column, SortableTable } from "./sortable-table.js";

const PAGE_LENGTH = 50;

function isSuspect(cell: Cell | null): boolean {
  return cell?.verdict === "wrong" || cell?.verdict === "disputed";
}

function solvers({ cells }: Row): number {
  return cells.filter((cell) => cell?.isSolved).length;
}

const FILTERS: Readonly<Record<string, (row: Row) => boolean>> = {
  all: () => true,
  "solved by some only": (row) => solvers(row) > 0 && solvers(row) < row.cells.length,
  "solved by one": (row) => solvers(row) === 1,
  "solved by none": (row) => solvers(row) === 0,
  "with a contradiction": ({ cells }) => cells.some(isSuspect),
  "with an error": ({ cells }) => cells.some((cell) => cell?.verdict === "error"),
};

function shown(cell: Cell | null, { cells }: Row): HTMLElement {
  if (cell === null) return element("span", { class: "faint" }, "not run");
  const { verdict, seconds, isSolved, detail, engines } = cell;
  if (isSolved) {
    const isFastest = cells.length > 1 && cells.every((other) => !other?.isSolved || other.seconds >= seconds);
    const time = `${seconds.toFixed(3)} s`;
    return element(
      "span",
      { class: isFastest ? "best" : "" },
      element("small", {}, engines.length === 0 ? `${verdict} ` : `${verdict} by ${engines.join(", ")} `),
      time,
    );
  }
  const style = isSuspect(cell) ? "wrong" : verdict === "error" ? "error" : "faint";
  return element("span", { class: style, title: detail ?? `after ${seconds} s` }, verdict);
}

export function runsSection({ rows, contestants, timeoutSeconds }: Summary): HTMLElement {
  const naming: Column<Row> = { heading: "benchmark", key: ({ name }) => name, cell: ({ name }) => name };
  const columns = contestants.map(
    ({ name }, i): Column<Row> => ({
      heading: keyed(name, colourOf(i)),
      key: ({ cells }) => (cells[i]?.isSolved ? 0 : 2 * timeoutSeconds) + (cells[i]?.seconds ?? Infinity),
      cell: (row) => shown(row.cells[i], row),
    }),
  );
  const table = new SortableTable([naming, ...columns], PAGE_LENGTH);
  const search = element("input", { type: "search", placeholder: "part of a name" });
  const show = menu(Object.keys(FILTERS));
  const ordered = rows.toSorted((a, b) => Number(b.cells.some(isSuspect)) - Number(a.cells.some(isSuspect)));
  const update = (): void => {
    const part = search.value.toLowerCase();
    table.show(
      ordered
        .filter(Object.values(FILTERS)[show.selectedIndex])
        .filter(({ name }) => name.toLowerCase().includes(part)),
    );
  };
  for (const input of [search, show]) input.addEventListener("input", update);
  update();
  return section("Runs", "Click a heading to sort. The fastest run is bold.", controls({ search, show }), table.root);
}
