import type { ConstantSyntax, Sort, Term, TermTable, Vocabulary } from "@polysat/core";
import { excerpt, Fault, located } from "../syntax/fault.js";
import type { Lexer } from "../syntax/lexer.js";
import type { Name } from "../syntax/names.js";
import { unknownName, unsupported } from "./diagnosis.js";
import { type Indices, readIndexedName, readIndices } from "./identifiers.js";
import type { Resolver } from "./resolver.js";

const FEATURE_OF_LITERAL = { numeral: "integers", decimal: "reals", string: "strings" };
const STANDARD_BITS = /^#(b[01]+|x[\da-fA-F]+)$/;
const NONE: readonly never[] = [];

/** Reads terms without arguments, other than the script's own symbols. What they mean is up to the vocabularies. */
export class ConstantReader {
  constructor(
    private readonly lexer: Lexer,
    private readonly terms: TermTable,
    private readonly vocabularies: readonly Vocabulary[],
    private readonly resolver: Resolver,
  ) {}

  /** The constant that the current token is. */
  literal(): Term {
    const { lexer } = this;
    const { token, start } = lexer;
    if (token === "hashed") return this.hashed(lexer.name);
    if (token !== "numeral" && token !== "decimal" && token !== "string") throw lexer.unexpected("a term");
    const text = token === "string" ? lexer.string : lexer.digits;
    const term = this.interpret(start, undefined, NONE, undefined, { kind: token, text, indices: NONE });
    if (term === undefined) throw unsupported(start, FEATURE_OF_LITERAL[token], excerpt(lexer.text));
    return term;
  }

  /** Reads the rest of a constant such as `(_ bv5 8)`, after the underscore. */
  indexed(offset: number): Term {
    this.lexer.next();
    const name = readIndexedName(this.lexer);
    const indices = readIndices(this.lexer);
    const latest = name.meanings?.indexedConstant;
    if (latest !== undefined && latest.index === indices[0] && indices.length === 1) return latest.term;
    const term = this.named(offset, name, indices);
    // An operator that a command has declared may be gone after a `pop`.
    if (indices.length === 1 && term.value !== undefined) name.own.indexedConstant = { index: indices[0], term };
    return term;
  }

  /** The meaning of an identifier: an operator without arguments, or a literal. */
  named(offset: number, name: Name, indices: Indices = NONE, qualifier?: Sort): Term {
    const { meanings } = name;
    const isRefused = meanings?.refusal !== undefined;
    const operators = meanings?.operators.filter(({ minArity }) => minArity === 0) ?? NONE;
    const isHidden = indices.length === 0 && (isRefused || meanings?.function !== undefined);
    // A literal must not take the place of a constant that a command has declared.
    if (!isHidden && (operators.length === 0 || indices.length > 0)) {
      const term = this.ownNotation(offset, name, indices, qualifier);
      if (term !== undefined) return term;
    }
    if (isHidden || isRefused || operators.length === 0) throw unknownName(offset, name, "symbol", this.lexer.names);
    try {
      return this.resolver.apply(operators, NONE, indices, qualifier);
    } catch (error) {
      throw located(error, offset);
    }
  }

  private ownNotation(offset: number, name: Name, indices: Indices, qualifier: Sort | undefined): Term | undefined {
    const text = this.lexer.requireShort(name.text, offset);
    // `|#x00|` is a symbol.
    if (text.startsWith("#")) return undefined;
    const isStandard = indices.length > 0 && indices.every((index) => typeof index === "number");
    return this.interpret(
      offset,
      text,
      indices,
      qualifier,
      isStandard ? { kind: "indexed", text, indices } : undefined,
    );
  }

  private hashed(name: Name): Term {
    const { start } = this.lexer;
    const { text } = name;
    const kind = text[1] === "b" ? "binary" : "hexadecimal";
    const standard = STANDARD_BITS.test(text) ? ({ kind, text: text.slice(2), indices: NONE } as const) : undefined;
    name.term = this.interpret(start, text, NONE, undefined, standard);
    if (name.term !== undefined) return name.term;
    if (standard !== undefined) throw unsupported(start, "bit-vectors", excerpt(text));
    throw new Fault(start, `${excerpt(text)} is neither #b with binary digits nor #x with hexadecimal digits`);
  }

  /** Asks each vocabulary's `literal` if there is a `text`, and its `constant` if the standard has the syntax. */
  private interpret(
    offset: number,
    text: string | undefined,
    indices: Indices,
    sort: Sort | undefined,
    standard: ConstantSyntax | undefined,
  ): Term | undefined {
    const { terms } = this;
    const own = text === undefined ? undefined : { text, indices: indices.map(BigInt), sort };
    try {
      for (const vocabulary of this.vocabularies) {
        const term = (own && vocabulary.literal?.(own, terms)) ?? (standard && vocabulary.constant?.(standard, terms));
        if (term !== undefined) return term;
      }
    } catch (error) {
      throw located(error, offset);
    }
    return undefined;
  }
}
