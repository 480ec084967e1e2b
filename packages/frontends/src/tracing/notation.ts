// Terms as a mathematician writes them. Engines know only ≤, + and ·; this gives them back <, =, and subtraction.
import { iteOp, postOrder, type Term } from "@polysat/core";
import { addOp, concatOp, isBitVec, mulOp, widthOf } from "@polysat/theory-bv";
import {
  atom,
  Binding,
  call,
  infix,
  negated,
  numeral,
  operand,
  type Phrase,
  printName,
  relation,
  sliced,
} from "./phrase.js";

/** A longer term is shown by its number, so that shared subterms cannot blow up. */
const LONGEST_TEXT = 240;

const INFIX: ReadonlyMap<string, readonly [symbol: string, binding: number, leastForOperands?: number]> = new Map([
  ["and", [" ∧ ", Binding.connective]],
  ["or", [" ∨ ", Binding.connective]],
  ["=>", [" ⇒ ", Binding.connective]],
  ["xor", [" ⊕ ", Binding.connective]],
  ["bvand", [" & ", Binding.bitwise, Binding.product]],
  ["bvor", [" | ", Binding.bitwise, Binding.product]],
  ["bvxor", [" ⊕ ", Binding.bitwise, Binding.product]],
  ["bvshl", [" << ", Binding.bitwise, Binding.product]],
  ["bvlshr", [" >> ", Binding.bitwise, Binding.product]],
  ["bvashr", [" >>ₛ ", Binding.bitwise, Binding.product]],
  ["bvsub", [" − ", Binding.sum]],
  ["bvudiv", [" / ", Binding.quotient, Binding.atom]],
  ["bvurem", [" % ", Binding.quotient, Binding.atom]],
  ["bvsdiv", [" /ₛ ", Binding.quotient, Binding.atom]],
  ["bvsrem", [" %ₛ ", Binding.quotient, Binding.atom]],
]);

/** Each comparison with its negation. */
const COMPARISONS: ReadonlyMap<string, readonly [string, string]> = new Map([
  ["bvule", ["≤", ">"]],
  ["bvult", ["<", "≥"]],
  ["bvuge", ["≥", "<"]],
  ["bvugt", [">", "≤"]],
  ["bvsle", ["≤ₛ", ">ₛ"]],
  ["bvslt", ["<ₛ", "≥ₛ"]],
  ["bvsge", ["≥ₛ", "<ₛ"]],
  ["bvsgt", [">ₛ", "≤ₛ"]],
]);

const MIRRORED: Readonly<Record<string, string>> = { "≤": "≥", "<": ">", "≥": "≤", ">": "<" };
const EQUALS = ["=", "≠"] as const;

interface Summand {
  readonly isNegative: boolean;
  readonly magnitude: Phrase;
}

/** SMT-LIB reserves names that begin with a dot for the solver. */
function isAuxiliary(term: Term): boolean {
  return term.isVariable && term.op.name.startsWith(".");
}

function byText(a: Phrase, b: Phrase): number {
  return a.text < b.text ? -1 : Number(a.text > b.text);
}

/** A constant above the middle of its range counts as a negative one. */
function signed(constant: Term): bigint {
  const [value, width] = [constant.value as bigint, BigInt(widthOf(constant))];
  return 2n * value > 1n << width ? value - (1n << width) : value;
}

function sumOf(summands: readonly Summand[], constant = 0n): Phrase {
  const ordered = summands.toSorted((a, b) => +a.isNegative - +b.isNegative || byText(a.magnitude, b.magnitude));
  const last = { isNegative: constant < 0n, magnitude: numeral(constant < 0n ? -constant : constant) };
  if (constant > 0n && ordered[0]?.isNegative) ordered.unshift(last);
  else if (constant !== 0n || ordered.length === 0) ordered.push(last);
  if (ordered.length === 1 && !ordered[0].isNegative) return ordered[0].magnitude;
  const parts = ordered.map(({ isNegative, magnitude }, i) =>
    isNegative
      ? `${i === 0 ? "−" : " − "}${operand(magnitude, i === 0 ? Binding.product : Binding.quotient)}`
      : `${i === 0 ? "" : " + "}${operand(magnitude, Binding.sum)}`,
  );
  return { text: parts.join(""), binding: Binding.sum };
}

/** A part of a concatenation, whose width has to show. */
function bitsOf(constant: Term): Phrase {
  const [value, width] = [constant.value as bigint, widthOf(constant)];
  if (width <= 16) return atom(`0b${value.toString(2).padStart(width, "0")}`);
  return atom(`(${numeral(value).text} in ${width} bits)`);
}

/** Prints the terms of one table in infix notation. Sums and products are sorted, so equal constraints look equal. */
export class Notation {
  private readonly phrases = new Map<Term, Phrase>();
  private readonly primed = new Set<string>();

  /** The term as text of a bounded length. */
  print(term: Term): string {
    return this.phrase(term).text;
  }

  /** The term with its binding. */
  phrase(root: Term): Phrase {
    this.visit(root, (term) => this.compose(term));
    return this.of(root);
  }

  /** Notes that preprocessing replaced a variable `x`. New variables in its place are printed as `x[7:4]` or `x′`. */
  define(variable: Term, definition: Term): void {
    const word = this.phrase(variable);
    if (definition.op === concatOp) {
      let low = widthOf(variable);
      for (const part of definition.args) {
        low -= widthOf(part);
        this.rename(part, sliced(word, widthOf(part), low));
      }
    } else this.rename(definition, word);
    this.visit(definition, (term) => {
      if (!isAuxiliary(term)) return this.compose(term);
      let name = `${operand(word, Binding.atom)}′`;
      while (this.primed.has(name)) name += "′";
      this.primed.add(name);
      return atom(name);
    });
  }

  private visit(root: Term, compose: (term: Term) => Phrase): void {
    const { phrases } = this;
    postOrder(
      root,
      (term) => phrases.has(term),
      (term) => {
        const phrase = compose(term);
        const isTooLong = phrase.text.length > LONGEST_TEXT && !term.isVariable;
        phrases.set(term, isTooLong ? atom(`⟨term ${term.id}⟩`) : phrase);
      },
    );
  }

  private rename(part: Term, phrase: Phrase): void {
    const [condition, whenTrue, whenFalse] = part.args;
    const isBit = part.op === iteOp && whenTrue.value === 1n && whenFalse.value === 0n;
    const variable = isBit ? condition : part;
    if (!isAuxiliary(variable) || this.phrases.has(variable)) return;
    this.phrases.set(variable, isBit ? relation(phrase, EQUALS, numeral(1n)) : phrase);
    this.phrases.set(part, phrase);
  }

  private of(term: Term): Phrase {
    return this.phrases.get(term) as Phrase;
  }

  private compose(term: Term): Phrase {
    const { op, indices, value, sort } = term;
    if (value !== undefined) return isBitVec(term) ? numeral(value as bigint) : atom(sort.print(value));
    const operands = term.args.map((arg) => this.of(arg));
    const phrase = op.rank === undefined && operands.length > 0 ? this.builtIn(term, operands) : undefined;
    const shown = [
      ...op.symbolIndices.map(printName),
      ...(op.hasBigIndices ? term.table.bigIndices(indices) : indices),
    ];
    const name = printName(op.name) + (shown.length === 0 ? "" : `[${shown.join(", ")}]`);
    return phrase ?? (operands.length === 0 ? atom(name) : call(name, operands));
  }

  private builtIn(term: Term, operands: readonly Phrase[]): Phrase | undefined {
    const { op, args, indices } = term;
    const [first, second, third] = operands;
    const infixForm = INFIX.get(op.name);
    if (infixForm !== undefined) return infix(infixForm[0], infixForm[1], operands, infixForm[2]);
    if (COMPARISONS.has(op.name)) return this.comparison(term);
    switch (op.name) {
      case "not":
        return negated(first);
      case "=":
        if (args[0].sort === term.sort) return infix(" ⇔ ", Binding.connective, operands);
        return args[0].value === undefined ? relation(first, EQUALS, second) : relation(second, EQUALS, first);
      case "distinct":
        return args.length === 2 ? negated(relation(first, EQUALS, second)) : undefined;
      case "ite":
        return atom(`(if ${first.text} then ${second.text} else ${third.text})`);
      case "bvadd":
      case "bvmul":
        return sumOf(...this.summandsOf(term));
      case "bvneg":
        return sumOf([{ isNegative: true, magnitude: first }]);
      case "bvnot":
        return { text: `~${operand(first, Binding.atom)}`, binding: Binding.product };
      case "bvumulo":
        return atom(`overflows(${infix("·", Binding.product, operands.toSorted(byText), Binding.atom).text})`);
      case "extract":
        return sliced(first, widthOf(term), indices[1]);
      case "concat": {
        if (args.length === 2 && args[0].value === 0n) return call("zext", [second]);
        const parts = args.map((arg) => (arg.value === undefined ? this.of(arg) : bitsOf(arg)));
        return infix(" ∘ ", Binding.bitwise, parts, Binding.atom);
      }
      case "zero_extend":
        return call("zext", operands);
      case "sign_extend":
        return call("sext", operands);
      default:
        return undefined;
    }
  }

  private comparison({ op, args: [left, right] }: Term): Phrase {
    if (op.name === "bvule" && right.value === 0n) return this.equation(left);
    const next = op.name === "bvule" && right.value !== undefined ? (right.value as bigint) + 1n : 0n;
    // Rewriting makes x ≤ 99 of x < 100, and the round bound is likelier to be the user's.
    const isRound = next % 10n === 0n || next % 16n === 0n;
    if (isRound && BigInt.asUintN(widthOf(left), next) !== 0n)
      return relation(this.of(left), ["<", "≥"], numeral(next));
    const [symbol, opposite] = COMPARISONS.get(op.name) as readonly [string, string];
    const mirror = (sign: string): string => MIRRORED[sign[0]] + sign.slice(1);
    const mirrored = relation(this.of(right), [mirror(symbol), mirror(opposite)], this.of(left));
    if (left.value !== undefined) return mirrored;
    const direct = relation(this.of(left), [symbol, opposite], this.of(right));
    if (right.value !== undefined) return direct;
    // Between two unknowns, the smaller one stands on the left.
    return "≤<".includes(symbol[0])
      ? { ...direct, negation: mirrored.negation }
      : { ...mirrored, negation: direct.negation };
  }

  /** `sum = 0`, with the negative summands on the other side. */
  private equation(sum: Term): Phrase {
    const [summands, constant] = this.summandsOf(sum);
    const side = (sign: boolean): Summand[] =>
      summands
        .filter(({ isNegative }) => isNegative === sign)
        .map(({ magnitude }) => ({ isNegative: false, magnitude }));
    const [positive, negative] = [side(false), side(true)];
    const reduced = (value: bigint): Phrase => numeral(BigInt.asUintN(widthOf(sum), value));
    if (negative.length === 0) return relation(sumOf(positive), EQUALS, reduced(-constant));
    if (positive.length === 0) return relation(sumOf(negative), EQUALS, reduced(constant));
    return relation(sumOf(positive), EQUALS, sumOf(negative, -constant));
  }

  private summandsOf(sum: Term): [summands: Summand[], constant: bigint] {
    const terms = sum.op === addOp ? sum.args : [sum];
    const summands = terms.filter(({ value }) => value === undefined).map((term) => this.summandOf(term));
    return [summands, terms.reduce((total, term) => (term.value === undefined ? total : total + signed(term)), 0n)];
  }

  private summandOf(term: Term): Summand {
    if (term.op !== mulOp) return { isNegative: false, magnitude: this.of(term) };
    const at = term.args.findIndex(({ value }) => value !== undefined);
    const coefficient = at < 0 ? 1n : signed(term.args[at]);
    const size = coefficient < 0n ? -coefficient : coefficient;
    const factors = term.args.flatMap((arg, i) => (i === at ? [] : [this.of(arg)])).sort(byText);
    if (size !== 1n) factors.unshift(numeral(size));
    const magnitude = factors.length === 1 ? factors[0] : infix("·", Binding.product, factors, Binding.product);
    return { isNegative: coefficient < 0n, magnitude };
  }
}
