import type { Counter, Summary } from "../src/reporting/summary.js";
import { counted } from "../src/system/units.js";
import { controls, element, menu, section } from "./dom.js";
import { colourOf, keyed } from "./scales.js";
import { type Column, SortableTable } from "./sortable-table.js";

/** The families of counters that count named rules. The others follow them in the menu. */
const RULE_FAMILIES = ["rule", "rewrite", "pass", "strategy", "probe", "split"];
const PAGE_LENGTH = 10;

function familyOf({ name }: Counter): string {
  return name.split(".")[0];
}

function total({ uses }: Counter): number {
  return uses.reduce((sum, count) => sum + count, 0);
}

export function rulesSection({ counters, contestants }: Summary): HTMLElement {
  const title = "Uses per rule";
  if (counters.length === 0) return section(title, "No contestant printed the counters of polysat --stats.");
  const present = new Set(counters.map(familyOf).sort());
  const families = [...new Set([...RULE_FAMILIES.filter((name) => present.has(name)), ...present])];
  const family = menu(families.map((name) => `${name}.*`));
  let greatest = 1;
  const columns = contestants.flatMap(({ name }, i): Column<Counter>[] => {
    if (counters.every(({ uses }) => uses[i] === 0)) return [];
    const cell = ({ uses, benchmarks }: Counter): HTMLElement => {
      if (uses[i] === 0) return element("span", { class: "faint" }, "–");
      const share = (100 * Math.log1p(uses[i])) / Math.log1p(greatest);
      const style = `--colour: ${colourOf(i)}; --share: ${share}%`;
      const where = element("small", { title: counted(benchmarks[i], "benchmark") }, ` in ${benchmarks[i]}`);
      return element("span", { class: "bar", style }, uses[i].toLocaleString("en"), where);
    };
    return [{ heading: keyed(name, colourOf(i)), key: ({ uses }) => uses[i], isDescending: true, cell }];
  });
  const naming: Column<Counter> = { heading: "counter", key: ({ name }) => name, cell: ({ name }) => name };
  const table = new SortableTable([naming, ...columns], PAGE_LENGTH);
  const update = (): void => {
    const chosen = counters.filter((counter) => familyOf(counter) === families[family.selectedIndex]);
    greatest = chosen.reduce((most, { uses }) => Math.max(most, ...uses), 1);
    table.show(chosen.sort((a, b) => total(b) - total(a)));
  };
  family.addEventListener("input", update);
  update();
  return section(
    title,
    "Uses, and in how many benchmarks, over the runs that ended within the limits. Bars are logarithmic.",
    controls({ family }),
    table.root,
  );
}
