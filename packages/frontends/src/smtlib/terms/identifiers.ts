import { printSymbol } from "@polysat/core";
import { Fault } from "../syntax/fault.js";
import type { Lexer } from "../syntax/lexer.js";
import type { Name } from "../syntax/names.js";
import { unknownName } from "./diagnosis.js";

/** The numerals of an indexed identifier. Only those past 2^53 are bigints. */
export type Indices = readonly (number | bigint)[];

const NONE: Indices = [];

/**
 * Reads the name after an underscore, from the current token to the one after it. Symbols among the indices are part of the name, so
 * the tester `(_ is cons)` is known by that whole text.
 */
export function readIndexedName(lexer: Lexer): Name {
  const name = lexer.symbol();
  const { start } = lexer;
  const token = lexer.next();
  if (token === "numeral") return name;
  if (token !== "word" && token !== "quoted") throw lexer.unexpected("a numeral as index");
  const { name: first, start: firstStart } = lexer;
  const notNumeral = lexer.unexpected("a numeral as index");
  const symbols = [name];
  for (; lexer.token === "word" || lexer.token === "quoted"; lexer.next()) symbols.push(lexer.name);
  const whole = lexer.names.of(`(_ ${symbols.map(({ text }) => printSymbol(text)).join(" ")})`);
  if (whole.meanings?.operators.length) return whole;
  if (first.meanings?.refusal !== undefined) throw unknownName(firstStart, first, "function", lexer.names);
  if (name.meanings?.operators.length) throw notNumeral;
  throw new Fault(start, `unknown function symbol ${whole.text}`);
}

function readIndex(lexer: Lexer): number | bigint {
  const expected = "a numeral as index";
  if (lexer.token !== "numeral") throw lexer.unexpected(expected);
  return lexer.numeral <= Number.MAX_SAFE_INTEGER ? lexer.numeral : lexer.bigNumeral(expected);
}

/** Reads the numerals of an indexed identifier from the current token on, and its closing parenthesis. */
export function readIndices(lexer: Lexer): Indices {
  if (lexer.token === ")") return NONE;
  const indices = [readIndex(lexer)];
  while (lexer.next() !== ")") indices.push(readIndex(lexer));
  return indices;
}
