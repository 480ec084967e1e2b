// A word as a row of bits, most significant first, with its slices below it. Narrow slices are drawn wider than they are.
import { printNumber, type WordSlice } from "polysat/tracing";
import { html, typeset } from "../dom.js";
import type { Scene } from "./scene.js";

const LEAST_SHARE = 0.2;
const WIDEST_IN_BINARY = 16;

function printBits(value: bigint, width: number): string {
  return width <= WIDEST_IN_BINARY ? `0b${value.toString(2).padStart(width, "0")}` : typeset(printNumber(value));
}

/** The slices that the solver knows, and the low bits that intervals are about. */
function slicesOf({ walk, arcs }: Scene): WordSlice[] {
  const lowBits = [...new Set(arcs.map(({ interval }) => interval.width))]
    .filter((bits) => bits < walk.width && !walk.slices.some(({ low, width }) => low === 0 && width === bits))
    .map((width) => ({ low: 0, width, name: `low ${width === 1 ? "bit" : `${width} bits`}` }));
  return [...walk.slices, ...lowBits].sort((a, b) => b.low + b.width - a.low - a.width || b.width - a.width);
}

/** The word of a scene, cut wherever a slice begins or ends, with the bits of the value at hand. */
export function drawSlices(scene: Scene): HTMLElement[] {
  const { walk, value } = scene;
  const slices = slicesOf(scene);
  const cuts = [...new Set([0, walk.width, ...slices.flatMap(({ low, width }) => [low, low + width])])].sort(
    (a, b) => b - a,
  );
  const bitsAt = (low: number, width: number): bigint | undefined =>
    value === undefined ? undefined : BigInt.asUintN(width, value >> BigInt(low));
  const pieces = cuts.slice(1).map((low, i) => ({ low, width: cuts[i] - low }));
  const cells = pieces.map(({ low, width }) => {
    const bits = bitsAt(low, width);
    const ends = (width === 1 ? [low] : [low + width - 1, low]).map((bit) => html("span", {}, String(bit)));
    const text = bits === undefined ? `${width} ${width === 1 ? "bit" : "bits"}` : printBits(bits, width);
    return html("div", { class: "piece" }, html("small", {}, ...ends), html("div", {}, text));
  });
  const bars = slices.map(({ low, width, name, value: fixed }) => {
    const bits = fixed ?? bitsAt(low, width);
    const text = typeset(`${name ?? "fixed"}${bits === undefined ? "" : ` = ${printNumber(bits)}`}`);
    const bar = html("div", { class: fixed === undefined ? "slice" : "slice fixed", title: text }, text);
    bar.style.gridColumn = `${cuts.indexOf(low + width) + 1} / ${cuts.indexOf(low) + 1}`;
    return bar;
  });
  const word = html("div", { class: "word" }, ...cells, ...bars);
  word.style.gridTemplateColumns = pieces
    .map(({ width }) => `minmax(3rem, ${100 * Math.max(LEAST_SHARE, Math.min(0.5, width / walk.width))}fr)`)
    .join(" ");
  return [
    html("h3", {}, `${slices.length === 0 ? "Bits" : "Slices"} of `, html("code", {}, typeset(walk.variable))),
    word,
  ];
}
