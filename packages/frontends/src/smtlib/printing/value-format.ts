import type { Settings } from "../options/settings.js";

/** Quoted symbols and strings are matched as wholes, so that nothing inside them is taken for a constant. */
const BITS = /\|[^|]*\||"[^"]*"|#([xb])([0-9a-f]+)/g;
const ABSTRACT_VALUE = /\|[^|]*\||"[^"]*"|\(as (@[^\s()]*|\|@[^|]*\|) /g;

/** Writes the bit-vector constants of a printed term in the base that `:bv-output-format` asks for. */
export function inChosenBase(text: string, settings: Settings): string {
  const base = settings.get(":bv-output-format");
  if (base === 16) return text;
  return text.replace(BITS, (whole, radix: string | undefined, digits: string) => {
    if (radix === undefined) return whole;
    const width = digits.length * (radix === "x" ? 4 : 1);
    const value = BigInt(`0${radix}${digits}`);
    return base === 10 ? `(_ bv${value} ${width})` : `#b${value.toString(2).padStart(width, "0")}`;
  });
}

/** The offset after the parenthesis that closes the list which is open at an offset. */
function endOfList(text: string, from: number): number {
  const tokens = /\|[^|]*\||[()]/g;
  tokens.lastIndex = from;
  for (let depth = 1; depth > 0; ) {
    const token = (tokens.exec(text) as RegExpExecArray)[0];
    depth += Number(token === "(") - Number(token === ")");
  }
  return tokens.lastIndex;
}

/** Writes `@U_0` for each `(as @U_0 U)`. */
function withBareAbstractValues(text: string): string {
  let result = "";
  let copied = 0;
  for (const { 0: opening, 1: symbol, index } of text.matchAll(ABSTRACT_VALUE)) {
    if (symbol === undefined) continue;
    result += text.slice(copied, index) + symbol;
    copied = endOfList(text, index + opening.length);
  }
  return result + text.slice(copied);
}

/** A printed value as the options want it. */
export function formatValue(text: string, settings: Settings): string {
  const isBare = settings.isOn(":bare-abstract-values") && text.includes("@");
  return inChosenBase(isBare ? withBareAbstractValues(text) : text, settings);
}
