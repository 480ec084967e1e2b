import { axisY, dot, gridY, line, plot, pointer, ruleY, tip } from "@observablehq/plot";
import type { Cell } from "../src/reporting/cell.js";
import type { Summary } from "../src/reporting/summary.js";
import { element, figure, section } from "./dom.js";
import { colourOf, formatTime, keyed, NEUTRAL, PLOT_STYLE, plotted, timeAxis } from "./scales.js";

/** Beyond so many benchmarks, dots would hide the lines. */
const MOST_DOTS = 150;

interface Point {
  readonly solved: number;
  readonly seconds: number;
  readonly colour: string;
  readonly label: string;
}

export function cactusSection(summary: Summary): HTMLElement {
  const { contestants, timeoutSeconds } = summary;
  const rows = summary.rows.filter((row) => row.isComplete);
  const timeOf = (cell: Cell | null): number => (cell?.isSolved ? plotted(cell.seconds) : Number.POSITIVE_INFINITY);
  const curve = (name: string, colour: string, pick: (times: number[]) => number): Point[] =>
    rows
      .map((row) => ({ benchmark: row.name, seconds: pick(row.cells.map(timeOf)) }))
      .filter(({ seconds }) => Number.isFinite(seconds))
      .sort((a, b) => a.seconds - b.seconds)
      .map(({ benchmark, seconds }, i) => {
        const label = `${name}: ${i + 1} solved within ${formatTime(seconds)}\n${benchmark}`;
        return { solved: i + 1, seconds, colour, label };
      });
  const curves = contestants.map(({ name }, i) => curve(name, colourOf(i), (times) => times[i]));
  const best = contestants.length > 1 ? curve("virtual best", NEUTRAL, (times) => Math.min(...times)) : [];
  const keys = contestants.map(({ name }, i) => keyed(name, colourOf(i)));
  if (best.length > 0) keys.push(keyed("virtual best", NEUTRAL));
  const { least, ticks } = timeAxis(summary);
  const place = { x: "solved", y: "seconds" };
  const dotted = rows.length <= MOST_DOTS ? curves.flat() : curves.flatMap((points) => points.slice(-1));
  const draw = (width: number): Element =>
    plot({
      width,
      height: 400,
      marginLeft: 56,
      marginBottom: 42,
      marginTop: 30,
      style: PLOT_STYLE,
      ariaLabel: "Cactus plot",
      x: { label: "benchmarks solved", domain: [0, Math.max(rows.length, 5)], tickFormat: "d", ticks: 5 },
      y: { label: "time", type: "log", domain: [least, timeoutSeconds] },
      color: { type: "identity" },
      marks: [
        axisY(ticks, { text: formatTime }),
        gridY(ticks),
        ruleY([timeoutSeconds], { strokeOpacity: 0.4 }),
        line(best, { ...place, stroke: NEUTRAL, strokeDasharray: "5 4" }),
        ...curves.map((points, i) => line(points, { ...place, stroke: colourOf(i), strokeWidth: 2 })),
        dot(dotted, { ...place, fill: "colour", r: 2.5 }),
        tip([...curves.flat(), ...best], pointer({ ...place, title: "label", lineWidth: 40 })),
      ],
    });
  return section(
    "Cactus plot",
    "Solved runs, fastest first. Lower and further right is better.",
    element("div", { class: "controls" }, ...keys),
    figure([], (width) => [draw(width)]),
  );
}
