// Identities over words, and the constants that they are written with.
import {
  anySort,
  boolFamily,
  Identity,
  type IdentityOptions,
  type IdentityStatement,
  type Operator,
  type SortPattern,
  type Term,
} from "@polysat/core";
import { constantLike } from "../language/builders.js";
import { bitVecFamily } from "../language/sort.js";

/** Options of `identity`. */
export interface WordIdentityOptions extends IdentityOptions {
  /**
   * The sorts of the variables, in order; the last one serves for all further ones. Default: words of any one width.
   */
  readonly sorts?: readonly SortPattern[];
}

/** A new variable over the sorts of words. Within one identity, each use of it stands for the same width. */
export function anyWord(): SortPattern {
  return anySort(...[8, 32, 64, 256].map((width) => ({ family: bitVecFamily, indices: [width] })));
}

const WORDS = [anyWord()];

/** The sorts of a formula, and then of words of one width. */
export const FORMULA_AND_WORDS = [{ family: boolFamily }, ...WORDS];

/**
 * A rewrite that is given as an equation, `[left, right]`, or as a list of them. It is its own plugin. A function in
 * place of the options is the condition `when`.
 */
export function identity(
  name: string,
  statement: IdentityStatement,
  options: WordIdentityOptions | NonNullable<IdentityOptions["when"]> = {},
): Identity {
  if (typeof options === "function") return new Identity(name, WORDS, statement, { when: options });
  return new Identity(name, options.sorts ?? WORDS, statement, options);
}

/** `identity` for left sides in normal form that each have one of these operators, or nestings of them. */
export function lawsAbout(
  ...about: (Operator | readonly Operator[])[]
): (name: string, statement: IdentityStatement, options?: WordIdentityOptions) => Identity {
  return (name, statement, options) =>
    new Identity(name, options?.sorts ?? WORDS, statement, { when: options?.when, summary: options?.summary, about });
}

/** The constant 0 at the width of a word. */
export function zero(like: Term): Term {
  return constantLike(like, 0n);
}

/** The constant 1 at the width of a word. */
export function one(like: Term): Term {
  return constantLike(like, 1n);
}

/** The constant with all bits set, which is −1 and the greatest value, at the width of a word. */
export function ones(like: Term): Term {
  return constantLike(like, -1n);
}
