import type { Term } from "@polysat/core";
import { describe, expect, it } from "vitest";
import * as bv from "../../src/language/index.js";
import { Range } from "../../src/preprocessing/ranges/range.js";
import { transfer } from "../../src/preprocessing/ranges/transfer.js";
import { Language } from "../rewriting/language.js";

const BINARY = ["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", ">>s", "concat"].map((op) => `(${op} x y)`);
const OTHERS = ["(~ x)", "(hi x)", "(lo x)", "(sext x)", "(ite p x y)", "(* C x)", "(+ x y C)", "(+ x (* C y))"];

function contains({ least, greatest, certain, possible }: Range, value: bigint): boolean {
  return least <= value && value <= greatest && (certain & ~value) === 0n && (value & ~possible) === 0n;
}

describe("ranges", () => {
  it.each([1, 3, 4, 64, 65])("contain the value of every operator on values within them, at %i bits", (width) => {
    const language = new Language(width, { seed: width });
    const { random } = language;
    /** The value among others, by a random mix of bounds and bits. */
    const around = (value: bigint): Range => {
      const others = [value, language.value(width), language.value(width)].slice(0, 1 + random.below(3));
      return others.map((each) => Range.exactly(width, each)).reduce((a, b) => a.join(b));
    };
    for (const text of [...BINARY, ...OTHERS]) {
      for (let round = 0; round < 5; round++) {
        language.shuffle();
        const term = text === "(- x y)" ? bv.sub(language.term("x"), language.term("y")) : language.term(text);
        for (const model of language.models([term], 0, 12)) {
          const rangeOf = (part: Term): Range => {
            const value = model.evaluate(part) as bigint;
            if (part.args.length === 0) return part.isVariable ? around(value) : Range.exactly(width, value);
            const range = transfer(part, rangeOf) ?? Range.of(width, 0n, (1n << BigInt(width)) - 1n);
            const [least, greatest] = range.signed;
            const signed = BigInt.asIntN(range.width, value);
            if (!contains(range, value) || signed < least || signed > greatest) expect.fail(`${part} can be ${value}`);
            return range;
          };
          expect(rangeOf(term).isEmpty).toBe(false);
        }
      }
    }
  });
});
