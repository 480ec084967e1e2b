import { booleanVocabulary, Model, Random, SortError, subterms, type Term, TermTable } from "@polysat/core";
import * as bv from "../../src/language/index.js";

type Pattern = string | Pattern[];

function parse(text: string): Pattern {
  const stack: Pattern[][] = [[]];
  for (const token of text.match(/[()]|[^\s()]+/g) ?? []) {
    if (token === "(") stack.push([]);
    else {
      const item = token === ")" ? (stack.pop() as Pattern) : token;
      stack[stack.length - 1].push(item);
    }
  }
  return stack[0][0];
}

const ALIASES: Record<string, string> = {
  ...{ "+": "bvadd", "-": "bvsub", "*": "bvmul", "/": "bvudiv", "%": "bvurem", neg: "bvneg" },
  ...{ "&": "bvand", "|": "bvor", "^": "bvxor", "~": "bvnot", "<<": "bvshl", ">>": "bvlshr", ">>s": "bvashr" },
  ...{ "<=": "bvule", "<": "bvult", "<=s": "bvsle", "<s": "bvslt", "!=": "distinct" },
};

/**
 * A notation for terms at any width w. `a` to `f` and `x`, `y`, `z` are words and `p`, `q`, `r` formulas. Numerals, `W`
 * (the width), `H` (half of it) and `MIN` are constants, and so are `C` and `D`, which `shuffle` draws. `lo`, `hi`,
 * `all`, `lsb` and `msb` extract; `zext` and `sext` double the width, and `zfit` and `sfit` extend to w.
 */
export class Language {
  readonly table: TermTable;
  readonly random: Random;
  private readonly leaves = new Map<string, Term>();

  constructor(
    readonly width: number,
    { seed = 1, table = new TermTable() } = {},
  ) {
    this.table = table;
    this.random = new Random(seed);
    for (const name of "abcdefxyz") this.leaves.set(name, table.variable(name, bv.bitVecSort(table, width)));
    for (const name of "pqr") this.leaves.set(name, table.variable(name, table.bool));
    this.leaves.set("true", table.true).set("false", table.false);
    const constants = { W: BigInt(width), H: BigInt(width >> 1), MIN: 1n << BigInt(width - 1) };
    for (const [name, value] of Object.entries(constants)) this.leaves.set(name, bv.bitVec(table, width, value));
    this.shuffle();
  }

  shuffle(): void {
    for (const name of "CD") this.leaves.set(name, bv.bitVec(this.table, this.width, this.value(this.width)));
  }

  /** A value that is often near a boundary. */
  value(width: number): bigint {
    const { random } = this;
    const power = 1n << BigInt(random.pick([0, width >> 1, width - 1, width, random.below(width)]));
    const candidates = [power, power - 1n, power + 1n, -power, BigInt(random.below(9) - 2)];
    candidates.push(random.bits(width), random.bits(width), random.bits(1 + random.below(width)));
    return BigInt.asUintN(width, random.pick(candidates));
  }

  term(text: string): Term {
    return this.build(parse(text));
  }

  private build(pattern: Pattern): Term {
    if (typeof pattern === "string") {
      return this.leaves.get(pattern) ?? bv.bitVec(this.table, this.width, BigInt(pattern));
    }
    const name = pattern[0] as string;
    const args = pattern.slice(1).map((item) => this.build(item));
    const [a] = args;
    const width = bv.widthOf(a);
    const shapes: Record<string, () => Term> = {
      lo: () => bv.extract(a, Math.max(width >> 1, 1) - 1, 0),
      hi: () => bv.extract(a, width - 1, width >> 1),
      lsb: () => bv.extract(a, 0, 0),
      msb: () => bv.extract(a, width - 1, width - 1),
      all: () => this.table.apply(bv.extractOp, [a], [width - 1, 0]),
      zext: () => bv.zeroExtend(a, width),
      sext: () => bv.signExtend(a, width),
      zfit: () => bv.zeroExtend(a, this.width - width),
      sfit: () => bv.signExtend(a, this.width - width),
    };
    if (name in shapes) return shapes[name]();
    const op = booleanVocabulary.operators.find((candidate) => candidate.name === (ALIASES[name] ?? name));
    return this.table.apply(op ?? bv.bitVecOperator(ALIASES[name] ?? name), args);
  }

  /** All assignments to the variables of the terms if they have at most `mostBits` bits, else some samples. */
  *models(terms: readonly Term[], mostBits = 9, samples = 12): Generator<Model> {
    const variables = subterms(terms).filter((term) => term.isVariable);
    const widths = variables.map((variable) => (bv.isBitVec(variable) ? bv.widthOf(variable) : 1));
    const bits = widths.reduce((sum, width) => sum + width, 0);
    const exhaustive = bits <= mostBits;
    for (let row = 0; row < (exhaustive ? 2 ** bits : samples); row++) {
      const model = new Model();
      let rest = row;
      variables.forEach((variable, i) => {
        const value = exhaustive ? BigInt(rest % 2 ** widths[i]) : this.value(widths[i]);
        rest >>= widths[i];
        model.assign(variable, bv.isBitVec(variable) ? value : value === 1n);
      });
      yield model;
    }
  }
}

/** Texts as `examples` for the testing kit, without those that are ill-sorted at a width. */
export function termsOf(texts: readonly string[]): (word: Term) => Term[] {
  return (word) => {
    const language = new Language(bv.widthOf(word), { seed: bv.widthOf(word), table: word.table });
    return texts.flatMap((text) => {
      try {
        return language.term(text);
      } catch (error) {
        if (error instanceof SortError) return [];
        throw error;
      }
    });
  };
}
