// Pieces of infix text that know how tightly they bind, so that parentheses appear only where they are needed.
import { printSymbol } from "@polysat/core";
import { printNumber } from "./numbers.js";

/** From the loosest to the tightest. Operators on bits have no customary order, so they share one level. */
export const Binding = { connective: 0, relation: 1, bitwise: 2, sum: 3, quotient: 4, product: 5, atom: 6 } as const;

/** A printed term. */
export interface Phrase {
  readonly text: string;
  readonly binding: number;
  /** The text of the negation, for a relation that has one of its own. */
  readonly negation?: string;
  /** For a slice: the word, and the position of the lowest bit in it. */
  readonly slice?: { readonly word: string; readonly low: number };
}

/** A phrase that never needs parentheses. */
export function atom(text: string): Phrase {
  return { text, binding: Binding.atom };
}

/** A natural number. */
export function numeral(value: bigint): Phrase {
  const text = printNumber(value);
  return { text, binding: text.includes(" ") ? Binding.sum : text.includes("·") ? Binding.product : Binding.atom };
}

/** A user's name, as it is written in SMT-LIB. Control characters are spelt out, so that they cannot steer a terminal. */
export function printName(name: string): string {
  return printSymbol(name).replace(/[\p{Cc}\p{Bidi_Control}]/gu, (found) => `\\u{${found.charCodeAt(0).toString(16)}}`);
}

/** The text, in parentheses unless it binds at least so tightly. */
export function operand({ text, binding }: Phrase, least: number): string {
  return binding >= least ? text : `(${text})`;
}

/** Operands joined by a symbol. */
export function infix(symbol: string, binding: number, operands: readonly Phrase[], least = binding + 1): Phrase {
  return { text: operands.map((phrase) => operand(phrase, least)).join(symbol), binding };
}

/** `name(a, b)`. */
export function call(name: string, operands: readonly Phrase[]): Phrase {
  return atom(`${name}(${operands.map(({ text }) => text).join(", ")})`);
}

/** A relation, with the symbol of its negation. */
export function relation(left: Phrase, [symbol, opposite]: readonly [string, string], right: Phrase): Phrase {
  const joined = (sign: string): Phrase => infix(` ${sign} `, Binding.relation, [left, right], Binding.sum);
  return { ...joined(symbol), negation: joined(opposite).text };
}

/** The negation. */
export function negated(phrase: Phrase): Phrase {
  const { text, binding, negation } = phrase;
  return negation === undefined
    ? atom(`¬${operand(phrase, Binding.atom)}`)
    : { text: negation, binding, negation: text };
}

/** `word[high:low]`. A slice of a slice refers to the whole word. */
export function sliced(phrase: Phrase, width: number, offset: number): Phrase {
  const word = phrase.slice?.word ?? operand(phrase, Binding.atom);
  const low = offset + (phrase.slice?.low ?? 0);
  return { ...atom(`${word}[${width === 1 ? "" : `${low + width - 1}:`}${low}]`), slice: { word, low } };
}
