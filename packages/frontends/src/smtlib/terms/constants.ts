import type { ConstantSyntax, Sort, Term, TermTable, Vocabulary } from "@polysat/core";
import { excerpt, Fault } from "../syntax/fault.js";
import type { Lexer } from "../syntax/lexer.js";
import type { Name } from "../syntax/names.js";
import { unknownName, unsupported } from "./diagnosis.js";
import { located, readIndices } from "./sort-reader.js";

const FEATURE_OF_LITERAL = { numeral: "integers", decimal: "reals", string: "strings" };

/** Reads constants. What they mean is up to the vocabularies. */
export class ConstantReader {
  constructor(
    private readonly lexer: Lexer,
    private readonly terms: TermTable,
    private readonly vocabularies: readonly Vocabulary[],
  ) {}

  /** The constant that the current token is. */
  literal(): Term {
    const { lexer } = this;
    const { token, start, text } = lexer;
    if (token === "bits") return this.bits(lexer.name);
    if (token !== "numeral" && token !== "decimal" && token !== "string") throw lexer.unexpected("a term");
    const term = this.interpret(start, { kind: token, text: token === "string" ? lexer.string : text, indices: [] });
    if (term === undefined) throw unsupported(start, FEATURE_OF_LITERAL[token], excerpt(text));
    return term;
  }

  /** Reads the rest of a constant such as `(_ bv5 8)`, after the underscore. */
  indexed(offset: number): Term {
    const { lexer } = this;
    const name = lexer.nextSymbol();
    const indices = readIndices(lexer);
    const latest = name.meanings?.indexedConstant;
    if (latest?.index === indices[0] && indices.length === 1) return latest.term;
    const term =
      this.interpret(offset, { kind: "indexed", text: name.text, indices }) ?? this.nullary(offset, name, indices);
    if (indices.length === 1) name.own.indexedConstant = { index: indices[0], term };
    return term;
  }

  /** An operator of a vocabulary that takes no arguments. */
  nullary(offset: number, name: Name, indices?: readonly number[], qualifier?: Sort): Term {
    const op = name.meanings?.operators.find(({ minArity, maxArity }) => minArity === 0 && maxArity === 0);
    if (op === undefined || name.own.refusal !== undefined) throw unknownName(offset, name, "symbol", this.lexer.names);
    try {
      return this.terms.apply(op, [], indices, qualifier);
    } catch (error) {
      throw located(error, offset);
    }
  }

  /** A value of a declared sort as models print it, such as `(as @U_0 U)`, or undefined if the name is not one. */
  abstractValue(name: Name, sort: Sort): Term | undefined {
    const prefix = `@${sort.family.name}_`;
    const position = name.text.slice(prefix.length);
    if (!sort.family.uninterpreted || !name.text.startsWith(prefix) || !/^\d+$/.test(position)) return undefined;
    return this.terms.constant(sort, sort.family.valueAt(BigInt(position), sort));
  }

  private bits(name: Name): Term {
    const { start } = this.lexer;
    const { text } = name;
    if (!/^#(b[01]+|x[\da-fA-F]+)$/.test(text)) {
      throw new Fault(start, `${excerpt(text)} is neither #b with binary digits nor #x with hexadecimal digits`);
    }
    name.term = this.interpret(start, {
      kind: text[1] === "b" ? "binary" : "hexadecimal",
      text: text.slice(2),
      indices: [],
    });
    if (name.term === undefined) throw unsupported(start, "bit-vectors", excerpt(text));
    return name.term;
  }

  private interpret(offset: number, syntax: ConstantSyntax): Term | undefined {
    try {
      for (const vocabulary of this.vocabularies) {
        const term = vocabulary.constant?.(syntax, this.terms);
        if (term !== undefined) return term;
      }
    } catch (error) {
      throw located(error, offset);
    }
    return undefined;
  }
}
