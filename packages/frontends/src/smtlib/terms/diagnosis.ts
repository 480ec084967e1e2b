import { printSymbol } from "@polysat/core";
import { Fault } from "../syntax/fault.js";
import type { Name, NameTable } from "../syntax/names.js";

/** The sorts and operators of standard theories, so that one that no vocabulary provides is named for what it is. */
const FEATURES: readonly (readonly [feature: string, names: RegExp])[] = [
  ["integers", /^(Int|div|mod|abs|divisible|(u|s)?bv_to_int|int_to_bv|bv2(nat|int)|(int|nat)2bv)$/],
  ["integers and reals", /^([-+*]|[<>]=?)$/],
  ["reals", /^(Real|\/|to_real|to_int|is_int)$/],
  [
    "floating-point numbers",
    /^(Float(ingPoint|16|32|64|128)|RoundingMode|fp(\..+)?|to_fp(_unsigned)?|[-+](oo|zero)|NaN|RN[EA]|RT[PNZ])$/,
  ],
  ["floating-point numbers", /^round(NearestTiesTo|Toward)\w+$/],
  ["strings", /^(String|RegLan|char|(str|re)\..+)$/],
  ["sequences", /^(Seq|seq\..+)$/],
  ["sets", /^(Set|Bag|(set|bag)\..+)$/],
  ["datatypes", /^(is|Tuple|List|tuple)$/],
  ["higher-order functions", /^(->|@)$/],
  ["arrays", /^(Array|select|store)$/],
  ["bit-vectors", /^BitVec$/],
];

/** A search for a similar name compares at most this many pairs of characters. */
const SUGGESTION_EFFORT = 2_000_000;

export function unsupported(offset: number, feature: string, construct: string): Fault {
  return new Fault(offset, `${feature} are not supported (${construct})`);
}

/** The least number of insertions, deletions, changes and swaps of neighbours that turn one text into the other. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length];
}

/** The candidate that the text is most likely a misspelling of, if any is close. */
export function nearest(text: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bound = Math.max(2, Math.floor(text.length / 3) + 1) + Number(text.length > 4);
  let effort = 0;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - text.length) >= bound) continue;
    effort += (candidate.length + 8) * (text.length + 8);
    if (effort > SUGGESTION_EFFORT) break;
    // Of equally distant ones, a name that was merely cut short wins.
    const distance = editDistance(text.toLowerCase(), candidate.toLowerCase()) + (candidate.startsWith(text) ? 0 : 0.5);
    if (distance < bound) [best, bound] = [candidate, distance];
  }
  return best;
}

/** The end of a message about a misspelt name. */
export function suggestion(text: string, candidates: Iterable<string>, print = printSymbol): string {
  const best = nearest(text, candidates);
  return best === undefined ? "" : `; did you mean ${print(best)}?`;
}

export type NameKind = "symbol" | "function" | "sort";

const IS_KNOWN: Readonly<Record<NameKind, (name: Name) => boolean>> = {
  symbol: (name) => name.term !== undefined,
  function: ({ meanings }) => meanings !== undefined && (meanings.function ?? meanings.operators[0]) !== undefined,
  sort: ({ meanings }) => meanings?.sort !== undefined,
};

/** The first names are the vocabularies', and the last ones the most likely to be meant. */
const NAMES_SEARCHED = 5_000;

/** A file with more unknown names than this has not just misspelt them. */
const MOST_SEARCHES = 200;

function knownNames(names: NameTable, kind: NameKind): string[] {
  const { all } = names;
  if (++names.searches > MOST_SEARCHES) return [];
  const searched =
    all.length <= 2 * NAMES_SEARCHED ? all : [...all.slice(0, NAMES_SEARCHED), ...all.slice(-NAMES_SEARCHED)];
  return searched
    .filter(IS_KNOWN[kind])
    .map((name) => name.text)
    .reverse();
}

/** Says why a name has no meaning of the wanted kind. */
export function unknownName(offset: number, name: Name, kind: NameKind, names: NameTable): Fault {
  const symbol = printSymbol(name.text);
  const refusal = name.meanings?.refusal;
  if (kind === "symbol" && IS_KNOWN.function(name)) return new Fault(offset, `the function ${symbol} needs arguments`);
  if (kind === "function" && IS_KNOWN.symbol(name)) return new Fault(offset, `${symbol} takes no arguments`);
  if (refusal !== undefined) return new Fault(offset, `the declaration of ${symbol} was refused: ${refusal}`);
  const feature = FEATURES.find(([, pattern]) => pattern.test(name.text));
  if (feature !== undefined) return unsupported(offset, feature[0], symbol);
  const noun = kind === "function" ? "function symbol" : kind;
  return new Fault(offset, `unknown ${noun} ${symbol}${suggestion(name.text, knownNames(names, kind))}`);
}
