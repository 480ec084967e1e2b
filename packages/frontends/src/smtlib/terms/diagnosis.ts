import { nearestName, printSymbol } from "@polysat/core";
import { Fault } from "../syntax/fault.js";
import type { Name, NameTable, Refusal } from "../syntax/names.js";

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
  ["pseudo-Boolean constraints", /^(at-(most|least)|pb(le|ge|eq))$/],
  ["arrays", /^(Array|select|store)$/],
  ["bit-vectors", /^BitVec$/],
];

export function unsupported(offset: number, feature: string, construct: string): Fault {
  return new Fault(offset, `${feature} are not supported (${construct})`);
}

/** The end of a message about a misspelt name. */
export function suggestion(text: string, candidates: Iterable<string>, print = printSymbol): string {
  const best = nearestName(text, candidates);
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

/** The use of a name whose declaration was refused. */
export class Consequence extends Fault {
  constructor(
    offset: number,
    symbol: string,
    readonly refusal: Refusal,
  ) {
    super(offset, `the declaration of ${symbol} was refused: ${refusal.reason}; see line ${refusal.line}`);
  }
}

/** Says why a name has no meaning of the wanted kind. */
export function unknownName(offset: number, name: Name, kind: NameKind, names: NameTable): Fault {
  const symbol = printSymbol(name.text);
  const refusal = kind === "sort" ? name.meanings?.sortRefusal : name.meanings?.refusal;
  if (refusal !== undefined) return new Consequence(offset, symbol, refusal);
  if (kind === "symbol" && IS_KNOWN.function(name)) return new Fault(offset, `the function ${symbol} needs arguments`);
  if (kind === "function" && IS_KNOWN.symbol(name)) return new Fault(offset, `${symbol} takes no arguments`);
  const feature = FEATURES.find(([, pattern]) => pattern.test(name.text));
  if (feature !== undefined) return unsupported(offset, feature[0], symbol);
  const noun = kind === "function" ? "function symbol" : kind;
  return new Fault(offset, `unknown ${noun} ${symbol}${suggestion(name.text, knownNames(names, kind))}`);
}
