// Reads terms as polynomials. What is no ring operation becomes a variable with a definition.
import { type Budget, eqOp, InternalError, iteOp, notOp, type OptionValues, postOrder, type Term } from "@polysat/core";
import { Polynomial } from "../../algebra/polynomial.js";
import { Sum } from "../../algebra/sum.js";
import { Variable } from "../../algebra/variable.js";
import * as basis from "../../language/basis.js";
import * as bv from "../../language/builders.js";
import { ones } from "../../language/numbers.js";
import { isBitVec, widthOf } from "../../language/sort.js";
import { parityOf } from "../../lemmas/vocabulary.js";
import type { encodingOptions } from "../options.js";
import type { Condition } from "./constraint.js";
import type { Normaliser } from "./normaliser.js";

/** How a variable follows from others. */
export interface Definition {
  /** For an `ite`: it chooses between the two operands. */
  readonly condition?: Term;
  readonly operands: readonly Polynomial[];
  /** The operation. Without one, the variable has the value of its operand. */
  readonly operation?: Term;
  /** A polynomial that is 0 by the definition, so that arithmetic sees through it. */
  identity?(): Polynomial;
  /** The identity is for the ring alone. In the search for values it would bring conflicts that lead nowhere. */
  readonly isForRingOnly?: boolean;
}

const WORK_PER_SUMMAND = 60;

/** Whether the word-level theory interprets the operator of a bit-vector term or an atom. */
export function isInterpreted(term: Term): boolean {
  return basis.basisOperators.includes(term.op) || (term.op === iteOp && isBitVec(term));
}

/** The polynomial as an integer, at a greater width, if its value never wraps round. */
function withoutWrapping(polynomial: Polynomial, width: number): Polynomial | undefined {
  let [least, greatest] = [polynomial.constant, polynomial.constant];
  const sum = new Sum<Variable>(width).addConstant(polynomial.constant);
  for (const { variable, coefficient: unsigned } of polynomial.summands) {
    const isNegative = unsigned > 1n && polynomial.constant + unsigned > ones(polynomial.width);
    const coefficient = isNegative ? unsigned - (1n << BigInt(polynomial.width)) : unsigned;
    if (isNegative) least += coefficient * ones(variable.width);
    else greatest += coefficient * ones(variable.width);
    sum.add(variable, coefficient);
  }
  return least >= 0n && greatest <= ones(polynomial.width) ? Polynomial.from(sum) : undefined;
}

/** The translation from terms, with its tables. It outlives backtracking. */
export class Encoder {
  /** The odd parts of factors, such as 2a + 1 in (4a + 2)·b, by key. Multiplying out would hide them. */
  readonly units = new Map<string, Polynomial>();
  private readonly polynomials = new Map<Term, Polynomial>();
  private readonly variables = new Map<Term, Variable>();
  private readonly definitions = new Map<Variable, Definition>();
  private readonly conditions = new Map<Term, Condition>();

  constructor(
    private readonly normal: Normaliser,
    private readonly budget: Budget,
    private readonly tuning: OptionValues<typeof encodingOptions>,
  ) {}

  polynomial(root: Term): Polynomial {
    const { polynomials } = this;
    const isDone = (term: Term): boolean => {
      if (polynomials.has(term) || !isBitVec(term)) return true;
      if (isInterpreted(term)) return false;
      const value = bv.constantValue(term);
      polynomials.set(term, value === undefined ? this.named(term) : Polynomial.constant(widthOf(term), value));
      return true;
    };
    postOrder(root, isDone, (term) => {
      const polynomial = this.translate(term);
      this.budget.spend(WORK_PER_SUMMAND * (2 + polynomial.size + term.args.length) * (1 + (polynomial.width >> 9)));
      polynomials.set(term, polynomial);
      if (polynomial.size > this.tuning.largestPolynomial) polynomials.set(term, this.wrapped(term));
    });
    return polynomials.get(root) as Polynomial;
  }

  /** The constraint of an atom or a negated atom. */
  condition(formula: Term): Condition {
    let condition = this.conditions.get(formula);
    if (condition === undefined) {
      this.budget.spend(10 * WORK_PER_SUMMAND);
      condition = formula.op === notOp ? this.normal.not(this.condition(formula.args[0])) : this.relate(formula);
      this.conditions.set(formula, condition);
    }
    return condition;
  }

  /** Undefined for a free variable, and for a product. */
  definitionOf(variable: Variable): Definition | undefined {
    return this.definitions.get(variable);
  }

  /** The variable that stands for a term, if there is one. */
  variableOf(term: Term): Variable | undefined {
    return this.variables.get(term);
  }

  private relate(atom: Term): Condition {
    const { normal } = this;
    if (atom.value !== undefined) return atom.value as boolean;
    const [left, right] = atom.args;
    const [slice, constant] = left.value === undefined ? [left, right] : [right, left];
    if (atom.op === eqOp && slice.op === basis.extractOp && constant.value !== undefined) {
      // Fixed bits are a window on the bits below them (section 9.1), and need no variable.
      const [high, low] = slice.indices;
      const prefix = this.polynomial(slice.args[0]).resized(high + 1);
      const start = (constant.value as bigint) << BigInt(low);
      return normal.atMost(prefix.offset(-start), Polynomial.constant(high + 1, ones(low)));
    }
    const [p, q] = [this.polynomial(left), this.polynomial(right)];
    if (atom.op === eqOp) return normal.isZero(p.minus(q));
    if (atom.op === basis.uleOp) return normal.atMost(p, q);
    if (atom.op === basis.mulOverflowsOp) return normal.overflows(p, q);
    if (atom.op !== basis.sleOp) throw new InternalError(`${atom} is no bit-vector atom`);
    const half = 1n << BigInt(p.width - 1);
    return normal.atMost(p.offset(half), q.offset(half));
  }

  private translate(term: Term): Polynomial {
    const { op, args } = term;
    const width = widthOf(term);
    const operands = args.filter(isBitVec).map((arg) => this.polynomial(arg));
    if (op === iteOp) return this.named(term, { condition: args[0], operands });
    if (operands.every((operand) => operand.isConstant)) {
      const values = operands.map((operand) => operand.constant);
      return Polynomial.constant(width, op.fold(values, term) as bigint);
    }
    switch (op) {
      case basis.addOp: {
        const sum = new Sum<Variable>(width);
        for (const operand of operands) operand.addTo(sum, 1n);
        return Polynomial.from(sum);
      }
      case basis.bitNotOp:
        return operands[0].complement();
      case basis.mulOp:
        return this.multiply(args[0], args[1]);
      case basis.concatOp: {
        // A word behind a constant is a prefix, and needs no equation.
        const isExtension = args.length === 2 && operands[0].isConstant;
        return this.tuning.sliceEquations || isExtension ? this.concatenation(args) : this.opaque(term);
      }
      case basis.extractOp:
        return this.slice(term, operands[0]);
      case basis.signExtendOp: {
        const own = widthOf(args[0]);
        return this.integer(args[0], width).plus(
          this.integer(bv.extract(args[0], own - 1, own - 1), width),
          -1n << BigInt(own),
        );
      }
      case basis.udivOp:
      case basis.uremOp:
        return this.named(term, { operands, operation: term, identity: () => this.division(args[0], args[1]) });
      case basis.shlOp:
      case basis.lshrOp:
      case basis.ashrOp:
        return this.shift(term, operands);
      default:
        return this.bitwise(term, operands);
    }
  }

  private multiply(a: Term, b: Term): Polynomial {
    let [p, q] = [this.polynomial(a), this.polynomial(b)];
    if (p.isConstant || q.isConstant) return p.times(q);
    for (const factor of [p, q]) {
      const zeros = parityOf(factor.constant, factor.width);
      if (zeros < factor.content) this.units.set(factor.narrowed(zeros).key, factor.narrowed(zeros));
    }
    const isTooLarge = (): boolean =>
      (p.size + 1) * (q.size + 1) > this.tuning.largestPolynomial || p.degree + q.degree > this.tuning.largestDegree;
    if (isTooLarge() && p.size * p.degree >= q.size * q.degree) p = this.wrapped(a);
    if (isTooLarge() || (a === b && p.size < q.size)) q = this.wrapped(b);
    if (isTooLarge()) p = this.wrapped(a);
    return p.times(q);
  }

  /** h followed by l is 2^k·h + l. A long list is halved, so that the halves can get variables. */
  private concatenation(parts: readonly Term[]): Polynomial {
    const half = parts.length >> 1;
    const [first, ...rest] =
      parts.length <= this.tuning.largestPolynomial
        ? parts
        : [parts.slice(0, half), parts.slice(half)].map((list) => parts[0].table.apply(basis.concatOp, list));
    return rest.reduce((high, low) => {
      const total = high.width + widthOf(low);
      return high.widened(total).plus(this.integer(low, total));
    }, this.polynomial(first));
  }

  /** x[high:0] = 2^low·x[high:low] + x[low−1:0], stated at the width of x. */
  private slice(term: Term, whole: Polynomial): Polynomial {
    const [high, low] = term.indices;
    if (low === 0) return whole.resized(high + 1);
    // Sign extension is stated through the sign bit.
    if (!this.tuning.sliceEquations && low < whole.width - 1) return this.opaque(term);
    const word = term.args[0];
    const below = this.integer(bv.extract(word, low - 1, 0), whole.width);
    const identity = (): Polynomial =>
      below
        .plus(this.integer(term, whole.width), 1n << BigInt(low))
        .minus(this.integer(bv.extract(word, high, 0), whole.width));
    return this.named(term, { operands: [whole], operation: term, identity });
  }

  /** p = (p / d)·d + p % d, which holds for d = 0 too. */
  private division(dividend: Term, divisor: Term): Polynomial {
    const multiple = this.multiply(bv.udiv(dividend, divisor), divisor);
    return multiple.plus(this.polynomial(bv.urem(dividend, divisor))).minus(this.polynomial(dividend));
  }

  private shift(term: Term, operands: readonly Polynomial[]): Polynomial {
    const [value, amount] = term.args;
    const { width } = operands[0];
    const { shiftProducts, sliceEquations } = this.tuning;
    const isKept = term.op === basis.shlOp ? !shiftProducts : !sliceEquations;
    if (isKept) return this.named(term, { operands, operation: term });
    if (term.op === basis.shlOp && !operands[0].is(1n)) {
      return this.multiply(value, bv.shl(bv.constantLike(value, 1n), amount));
    }
    if (!operands[1].isConstant) return this.named(term, { operands, operation: term });
    const count = Math.min(Number(operands[1].constant), term.op === basis.ashrOp ? width - 1 : width);
    if (count === width) return Polynomial.constant(width, 0n);
    const extend = term.op === basis.ashrOp ? bv.signExtend : bv.zeroExtend;
    return this.polynomial(extend(bv.extract(value, width - 1, count), count));
  }

  /** Every bitwise function of two words is linear in them and their conjunction. */
  private bitwise(term: Term, operands: readonly Polynomial[]): Polynomial {
    if (operands.length === 1) return operands[0];
    const identity = (): Polynomial => {
      const [p, q] = operands;
      const both = this.conjunction(term.args[0], term.args[1]);
      const result = term.op === basis.bitAndOp ? both : p.plus(q).plus(both, term.op === basis.bitOrOp ? -1n : -2n);
      return result.minus(this.polynomial(term));
    };
    return this.named(term, {
      operands,
      operation: term,
      identity: operands.length === 2 ? identity : undefined,
      isForRingOnly: true,
    });
  }

  /** a & b, in terms of one variable for all signs and both orders of the operands. */
  private conjunction(a: Term, b: Term): Polynomial {
    const strip = (term: Term): Term => (term.op === basis.bitNotOp ? term.args[0] : term);
    const [p, q] = [strip(a), strip(b)];
    const plain = p === q ? this.polynomial(p) : this.polynomial(p.id < q.id ? bv.bitAnd(p, q) : bv.bitAnd(q, p));
    const withP = q === b ? plain : this.polynomial(p).minus(plain);
    return p === a ? withP : this.polynomial(b).minus(withP);
  }

  /** The unsigned value of a term, at its own width or a greater one. */
  private integer(term: Term, width: number): Polynomial {
    const polynomial = this.polynomial(term);
    if (width === polynomial.width) return polynomial;
    return withoutWrapping(polynomial, width) ?? this.wrapped(term).resized(width);
  }

  /** A variable without an equation. Its arguments get variables too, whose values the e-graph can use. */
  private opaque(term: Term): Polynomial {
    const operands = term.args.map((arg) =>
      this.polynomial(arg).isConstant ? this.polynomial(arg) : this.wrapped(arg),
    );
    return this.named(term, { operands, operation: term });
  }

  /** A single variable for a term that has a polynomial. */
  private wrapped(term: Term): Polynomial {
    const polynomial = this.polynomial(term);
    const identity = (): Polynomial => polynomial.minus(this.named(term));
    return this.named(term, { operands: [polynomial], identity });
  }

  private named(term: Term, definition?: Definition): Polynomial {
    let variable = this.variables.get(term);
    if (variable === undefined) {
      variable = Variable.of(term, this.variables.size, widthOf(term));
      this.variables.set(term, variable);
      if (definition !== undefined) this.definitions.set(variable, definition);
    }
    return Polynomial.of(variable.width, variable);
  }
}
