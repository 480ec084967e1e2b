// The number circle. Its rim is red where values are forbidden, and each interval has a lane inside the rim.
import { printInterval, printNumber } from "polysat/tracing";
import { svg, typeset } from "../dom.js";
import { circleScale } from "./scale.js";
import { type Arc, colourOf, type Scene } from "./scene.js";

const VIEW_BOX = "-255 -178 510 356";
const RIM = 140;
const LANE = 15;
const LANES = 4;
/** In turns: the least distance between two labels, and the sweep of an interval that would else have none. */
const LABEL_DISTANCE = 0.035;
const LEAST_SWEEP = 0.001;
const LONGEST_NAME = 13;

type Scale = ReturnType<typeof circleScale>;

function pointAt(turns: number, radius: number): [x: number, y: number] {
  return [radius * Math.sin(2 * Math.PI * turns), -radius * Math.cos(2 * Math.PI * turns)];
}

/** Two halves, since one SVG arc cannot be a whole circle. */
function arcPath({ interval: { low, high } }: Arc, scale: Scale, radius: number): string {
  const start = scale(low);
  const sweep = Math.max(LEAST_SWEEP, scale(high) - start + (high <= low ? 1 : 0));
  const [from, middle, to] = [0, 0.5, 1].map((part) => pointAt(start + part * sweep, radius));
  return `M${from} A${radius},${radius} 0 0 1 ${middle} A${radius},${radius} 0 0 1 ${to}`;
}

function lane(arc: Arc, position: number, scale: Scale, { state, latest }: Scene): SVGElement {
  const { interval } = arc;
  const radius = RIM - 4 - LANE * (1 + (position % LANES));
  const [cx, cy] = pointAt(scale(interval.high), radius);
  const emphasis = arc === latest ? "new" : state === "conflict" && !arc.covers ? "spare" : "";
  return svg(
    "g",
    { class: `interval ${colourOf(arc)} ${emphasis}` },
    svg("title", {}, typeset(printInterval(interval))),
    svg("path", { d: arcPath(arc, scale, radius), pathLength: 1 }),
    svg("circle", { cx, cy, r: 3.5 }),
  );
}

/** Labels the points, earlier ones first, as far as there is room. */
function labels(points: readonly bigint[], scale: Scale): SVGElement[] {
  const taken: number[] = [];
  return points.flatMap((point) => {
    const turns = scale(point);
    if (taken.some((other) => 0.5 - Math.abs(Math.abs(other - turns) - 0.5) < LABEL_DISTANCE)) return [];
    taken.push(turns);
    const [x, y] = pointAt(turns, RIM + 20);
    const anchor = Math.abs(x) < 12 ? "middle" : x > 0 ? "start" : "end";
    const text = typeset(printNumber(point)).replace(/^(0x\w{2})\w*(\w{3})$|^(0x\w{2})\w*…\w*(\w{3})$/, "$1$3…$2$4");
    return [
      svg("path", { class: "tick", d: `M${pointAt(turns, RIM - 4 - LANE * LANES)} L${pointAt(turns, RIM + 11)}` }),
      svg("text", { class: "label", x, y, "text-anchor": anchor }, text),
    ];
  });
}

function centre(name: string, caption: string, verdict = ""): SVGElement[] {
  const characters = [...name];
  const short = characters.length > LONGEST_NAME ? `${characters.slice(0, LONGEST_NAME - 1).join("")}…` : name;
  return [
    svg("text", { class: "name", y: -16 }, short),
    svg("text", { class: "caption", y: 8 }, typeset(caption)),
    svg("text", { class: "outcome", y: 30 }, verdict),
  ];
}

function circleOf(scene: Scene, width: number, enlarge: boolean): SVGElement {
  const { walk, state } = scene;
  const reduced = (value: bigint | undefined): bigint[] => (value === undefined ? [] : [BigInt.asUintN(width, value)]);
  const isHere = ({ interval }: Pick<Arc, "interval">): boolean => interval.width === width;
  const ends = ({ interval }: Pick<Arc, "interval">): bigint[] => [interval.high, interval.low];
  // The scale is that of the whole walk, so that nothing moves from step to step.
  const candidates = [...walk.exclusions.map(({ candidate }) => candidate), walk.value].flatMap(reduced);
  const scale = circleScale(width, [...walk.exclusions.filter(isHere).flatMap(ends), ...candidates], enlarge);
  const arcs = scene.arcs.filter(isHere);
  const marked = reduced(scene.value);
  const outcome = { walking: "", found: "has a value", conflict: "no value left" }[state];
  const description = `${walk.variable} modulo 2^${width}, with ${arcs.length} forbidden intervals. ${outcome}`;
  return svg(
    "svg",
    { viewBox: VIEW_BOX, class: state, role: "img", "aria-label": description },
    svg("circle", { class: "rim", r: RIM }),
    ...arcs.map((arc) => svg("path", { class: "forbidden", d: arcPath(arc, scale, RIM) })),
    ...labels([...marked, 0n, ...arcs.toReversed().flatMap(ends)], scale),
    ...arcs.map((arc, position) => lane(arc, position, scale, scene)),
    ...marked.map((value) => {
      const [cx, cy] = pointAt(scale(value), RIM);
      return svg("circle", { class: "marker", cx, cy, r: 8 });
    }),
    ...centre(
      walk.variable,
      width < walk.width ? `its low ${width === 1 ? "bit" : `${width} bits`}` : `modulo 2^${width}`,
      outcome,
    ),
  );
}

/** A circle for each width at which the walk has met intervals. The first is that of the latest, or else the widest. */
export function drawCircles(scene: Scene | undefined, enlarge: boolean): SVGElement[] {
  if (scene === undefined) {
    const parts = [svg("circle", { class: "rim", r: RIM }), ...centre("", "no value has been tried")];
    return [svg("svg", { viewBox: VIEW_BOX, class: "empty", role: "img", "aria-label": "An empty circle" }, ...parts)];
  }
  const met = scene.arcs.map(({ interval }) => interval.width).sort((a, b) => b - a);
  const widths = new Set([scene.latest?.interval.width ?? met[0] ?? scene.walk.width, ...met]);
  return [...widths].map((width) => circleOf(scene, width, enlarge));
}
