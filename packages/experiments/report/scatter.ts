import { axisX, axisY, dot, gridX, gridY, line, plot, pointer, ruleX, ruleY, text, tip } from "@observablehq/plot";
import type { Cell } from "../src/reporting/cell.js";
import type { Summary } from "../src/reporting/summary.js";
import { controls, figure, menu, section } from "./dom.js";
import { colourOf, formatTime, NEUTRAL, PLOT_STYLE, plotted, timeAxis } from "./scales.js";

/** The share of the axis by which unsolved runs lie beyond the timeout. */
const MARGIN = 0.13;
const MOST_LARGE_DOTS = 1500;

function describe(name: string, { verdict, seconds }: Cell): string {
  return `${name}: ${verdict}, ${formatTime(seconds)}`;
}

function draw(summary: Summary, across: number, up: number, width: number): Element {
  const { rows, contestants, timeoutSeconds } = summary;
  const { least, ticks } = timeAxis(summary);
  const unsolved = timeoutSeconds * (timeoutSeconds / least) ** MARGIN;
  const [xName, yName] = [contestants[across].name, contestants[up].name];
  const points = rows.flatMap(({ name, cells }) => {
    const [a, b] = [cells[across], cells[up]];
    if (a === null || b === null) return [];
    const [x, y] = [a, b].map((cell) => (cell.isSolved ? plotted(cell.seconds) : unsolved));
    const colour = x === y ? NEUTRAL : colourOf(x < y ? across : up);
    const symbol = [a, b].some((cell) => cell.verdict === "sat") ? "triangle" : "circle";
    return { x, y, colour, symbol, label: `${name}\n${describe(xName, a)}\n${describe(yName, b)}` };
  });
  const axis = { type: "log" as const, domain: [least, unsolved] };
  const label = (seconds: number): string => (seconds === unsolved ? "unsolved" : formatTime(seconds));
  const diagonal = [least, unsolved].map((seconds) => [seconds, seconds]);
  const wins = (contestant: number, count: number, frameAnchor: "top-left" | "bottom-right", dx: number, dy: number) =>
    text([`${contestants[contestant].name} faster on ${count}`], {
      frameAnchor,
      dx,
      dy,
      fill: colourOf(contestant),
      fontWeight: 600,
      lineWidth: 22,
      textOverflow: "ellipsis-middle",
    });
  const size = points.length > MOST_LARGE_DOTS ? { r: 1.5, strokeWidth: 0 } : { r: 3.5 };
  const sparse = width < 450 ? ticks.filter((_, i) => (ticks.length - i) % 2 === 0) : ticks;
  return plot({
    width,
    height: 400,
    marginLeft: 66,
    marginRight: 28,
    marginBottom: 42,
    marginTop: 30,
    style: PLOT_STYLE,
    ariaLabel: "Scatter plot",
    x: { ...axis, label: xName },
    y: { ...axis, label: yName },
    color: { type: "identity" },
    marks: [
      axisX([...sparse, unsolved], { text: label }),
      axisY([...ticks, unsolved], { text: label }),
      gridX(ticks),
      gridY(ticks),
      ruleX([timeoutSeconds], { strokeOpacity: 0.4 }),
      ruleY([timeoutSeconds], { strokeOpacity: 0.4 }),
      line(diagonal, { stroke: NEUTRAL, strokeDasharray: "5 4", strokeWidth: 1 }),
      dot(points, { x: "x", y: "y", stroke: "colour", fill: "colour", fillOpacity: 0.3, symbol: "symbol", ...size }),
      wins(across, points.filter(({ x, y }) => x < y).length, "top-left", 8, 16),
      wins(up, points.filter(({ x, y }) => y < x).length, "bottom-right", -MARGIN * width + 12, -8),
      tip(points, pointer({ x: "x", y: "y", title: "label", lineWidth: 40 })),
    ],
  });
}

/** Needs two contestants. */
export function scatterSection(summary: Summary): HTMLElement {
  const names = summary.contestants.map(({ name }) => name);
  const [across, up] = [menu(names, 0), menu(names, 1)];
  return section(
    "Pairwise",
    "Benchmarks, in the colour of the faster. Triangles are sat.",
    controls({ across, up }),
    figure([across, up], (width) => [draw(summary, across.selectedIndex, up.selectedIndex, width)]),
  );
}
