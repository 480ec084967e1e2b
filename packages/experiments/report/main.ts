// The script inside report.html. The build bundles it with Observable Plot, and src/reporting/html.ts embeds it.
import type { Summary } from "../src/reporting/summary.js";
import { counted } from "../src/system/units.js";
import { cactusSection } from "./cactus.js";
import { element } from "./dom.js";
import { enginesSection } from "./engines.js";
import { rulesSection } from "./rules.js";
import { runsSection } from "./runs.js";
import { scatterSection } from "./scatter.js";
import { scoresSection } from "./scores.js";
import style from "./style.css";
import { worthSection } from "./worth.js";

function alarm({ contradictions }: Summary): HTMLElement[] {
  if (contradictions.length === 0) return [];
  const list = element("ul");
  for (const text of contradictions) list.append(element("li", {}, text));
  const heading = element("h2", {}, counted(contradictions.length, "contradiction"));
  return [element("section", { class: "alarm", role: "alert" }, heading, list)];
}

function header({ headline, hosts, contradictions }: Summary): HTMLElement {
  const where = element("span", { title: hosts.join(", ") }, counted(hosts.length, "host"));
  const agreement = contradictions.length === 0 ? [element("span", { class: "agreed" }, "No contradiction")] : [];
  const facts = element("p", { class: "note" }, `${headline}, on `, where);
  return element("header", {}, element("h1", {}, "Benchmark report"), facts, ...agreement);
}

const summary: Summary = JSON.parse(document.getElementById("summary")?.textContent ?? "");
const plots = [cactusSection(summary), ...(summary.contestants.length > 1 ? [scatterSection(summary)] : [])];
document.head.append(element("style", {}, style));
document.body.append(
  element(
    "main",
    {},
    header(summary),
    ...alarm(summary),
    ...summary.gaps.map((gap) => element("p", { class: "gap" }, gap)),
    scoresSection(summary),
    ...(summary.worths.length > 0 ? [worthSection(summary)] : []),
    ...(summary.answering.length > 0 ? [enginesSection(summary)] : []),
    element("div", { class: "plots" }, ...plots),
    rulesSection(summary),
    runsSection(summary),
  ),
);
