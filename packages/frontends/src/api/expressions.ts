import { and, eqOp, ite, not, or, SortError, type Term, type Value } from "@polysat/core";
import { type ArrayValue, isArraySort, select, store } from "@polysat/theory-array";
import * as bv from "@polysat/theory-bv";
import { lift, TermHolder, termOf } from "./operands.js";
import type { SliceWidth, WidthSum } from "./widths.js";

/** What may stand where an expression of type `E` is expected: that expression, or a JavaScript value for a constant. */
export type Operand<E extends Expr> = E | NonNullable<E["constantType"]>;

type Word<W extends number> = BitVec<W> | number | bigint;

/** How bits are read as a number. */
export interface Signedness {
  /** In two's complement. Default: unsigned. */
  readonly signed?: boolean;
}

/** An expression of any sort. `V` is the type of its value in a model, and `C` of the values that lift to its constants. */
export class Expr<V extends Value = Value, C = boolean | number | bigint> extends TermHolder {
  /** Carries the type only. */
  declare readonly valueType?: V;
  /** Carries the type only. */
  declare readonly constantType?: C;

  /** Equality. */
  eq(other: this | C): Bool {
    return new Bool(this.term.table.apply(eqOp, [this.term, lift(other, this.term.sort)]));
  }

  /** Disequality. */
  ne(other: this | C): Bool {
    return this.eq(other).not();
  }

  /** The expression in SMT-LIB syntax. */
  override toString(): string {
    return this.term.toString();
  }
}

/** A formula. */
export class Bool extends Expr<boolean, boolean> {
  /** Negation. */
  not(): Bool {
    return new Bool(not(this.term));
  }

  /** Conjunction. */
  and(...others: (Bool | boolean)[]): Bool {
    return new Bool(and(this.term, ...others.map((other) => lift(other, this.term.sort))));
  }

  /** Disjunction. */
  or(...others: (Bool | boolean)[]): Bool {
    return new Bool(or(this.term, ...others.map((other) => lift(other, this.term.sort))));
  }

  /** Exclusive or. */
  xor(other: Bool | boolean): Bool {
    return (this as Bool).ne(other);
  }

  /** Implication. */
  implies(other: Bool | boolean): Bool {
    return this.not().or(other);
  }

  /** `whenTrue` if this holds, else `whenFalse`. One of the two may be a JavaScript value. */
  ite<E extends Expr>(whenTrue: E, whenFalse: Operand<NoInfer<E>>): E;
  ite<E extends Expr>(whenTrue: Operand<NoInfer<E>>, whenFalse: E): E;
  ite(whenTrue: unknown, whenFalse: unknown): Expr {
    const typed = [whenTrue, whenFalse].find((branch) => branch instanceof Expr);
    if (typed === undefined)
      throw new SortError("one branch of ite must be an expression, to give the result its sort");
    return wrap(ite(this.term, lift(whenTrue, typed.term.sort), lift(whenFalse, typed.term.sort)));
  }
}

/** A bit-vector of `W` bits. Arithmetic wraps around, and division by zero follows SMT-LIB. */
export class BitVec<W extends number = number> extends Expr<bigint, number | bigint> {
  /** The number of bits. */
  get width(): W {
    return bv.widthOf(this.term) as W;
  }

  /** This expression with its width checked, and known to the compiler from here on. */
  withWidth<Known extends number>(width: Known): BitVec<Known> {
    if ((this.width as number) !== width) throw new SortError(`the expression has ${this.width} bits, not ${width}`);
    return new BitVec(this.term);
  }

  /** Negative. */
  neg(): BitVec<W> {
    return new BitVec(this.apply("bvneg", []));
  }

  /** Bitwise complement. */
  not(): BitVec<W> {
    return new BitVec(this.apply("bvnot", []));
  }

  /** Sum. */
  add(other: Word<W>): BitVec<W> {
    return this.word("bvadd", other);
  }

  /** Difference. */
  sub(other: Word<W>): BitVec<W> {
    return this.word("bvsub", other);
  }

  /** Product. */
  mul(other: Word<W>): BitVec<W> {
    return this.word("bvmul", other);
  }

  /** Unsigned quotient; all ones for the divisor 0. */
  udiv(other: Word<W>): BitVec<W> {
    return this.word("bvudiv", other);
  }

  /** Unsigned remainder; the dividend for the divisor 0. */
  urem(other: Word<W>): BitVec<W> {
    return this.word("bvurem", other);
  }

  /** Signed quotient, rounded towards zero. */
  sdiv(other: Word<W>): BitVec<W> {
    return this.word("bvsdiv", other);
  }

  /** Signed remainder, with the sign of the dividend. */
  srem(other: Word<W>): BitVec<W> {
    return this.word("bvsrem", other);
  }

  /** Signed remainder, with the sign of the divisor. */
  smod(other: Word<W>): BitVec<W> {
    return this.word("bvsmod", other);
  }

  /** Bitwise and. */
  and(other: Word<W>): BitVec<W> {
    return this.word("bvand", other);
  }

  /** Bitwise or. */
  or(other: Word<W>): BitVec<W> {
    return this.word("bvor", other);
  }

  /** Bitwise exclusive or. */
  xor(other: Word<W>): BitVec<W> {
    return this.word("bvxor", other);
  }

  /** Shift to the left. */
  shl(other: Word<W>): BitVec<W> {
    return this.word("bvshl", other);
  }

  /** Shift to the right, filling with zeros. */
  lshr(other: Word<W>): BitVec<W> {
    return this.word("bvlshr", other);
  }

  /** Shift to the right, filling with the sign bit. */
  ashr(other: Word<W>): BitVec<W> {
    return this.word("bvashr", other);
  }

  /** Rotation to the left, modulo the width. */
  rotateLeft(amount: Word<W>): BitVec<W> {
    return this.word("ext_rotate_left", amount);
  }

  /** Rotation to the right, modulo the width. */
  rotateRight(amount: Word<W>): BitVec<W> {
    return this.word("ext_rotate_right", amount);
  }

  /** Unsigned <. */
  ult(other: Word<W>): Bool {
    return this.test("bvult", other);
  }

  /** Unsigned ≤. */
  ule(other: Word<W>): Bool {
    return this.test("bvule", other);
  }

  /** Unsigned >. */
  ugt(other: Word<W>): Bool {
    return this.test("bvugt", other);
  }

  /** Unsigned ≥. */
  uge(other: Word<W>): Bool {
    return this.test("bvuge", other);
  }

  /** Signed <. */
  slt(other: Word<W>): Bool {
    return this.test("bvslt", other);
  }

  /** Signed ≤. */
  sle(other: Word<W>): Bool {
    return this.test("bvsle", other);
  }

  /** Signed >. */
  sgt(other: Word<W>): Bool {
    return this.test("bvsgt", other);
  }

  /** Signed ≥. */
  sge(other: Word<W>): Bool {
    return this.test("bvsge", other);
  }

  /** The exact sum does not fit the width. */
  addOverflows(other: Word<W>, { signed }: Signedness = {}): Bool {
    return this.test(signed ? "bvsaddo" : "bvuaddo", other);
  }

  /** The exact difference does not fit the width. */
  subOverflows(other: Word<W>, { signed }: Signedness = {}): Bool {
    return this.test(signed ? "bvssubo" : "bvusubo", other);
  }

  /** The exact product does not fit the width. */
  mulOverflows(other: Word<W>, { signed }: Signedness = {}): Bool {
    return this.test(signed ? "bvsmulo" : "bvumulo", other);
  }

  /** The bit at `position` is 1. Position 0 is the least significant. */
  bit(position: number): Bool {
    return new Bool(bv.equals(this.extract(position, position).term, 1n));
  }

  /** The bits from `high` down to `low`, inclusive. */
  extract<High extends number, Low extends number>(high: High, low: Low): BitVec<SliceWidth<High, Low>> {
    return new BitVec(this.apply("extract", [], [high, low]));
  }

  /** This above `low`. */
  concat<Low extends number>(low: BitVec<Low>): BitVec<WidthSum<W, Low>> {
    return new BitVec(bv.concat(this.term, termOf(low)));
  }

  /** This with `count` zeros in front. */
  zeroExtend<Count extends number>(count: Count): BitVec<WidthSum<W, Count>> {
    return new BitVec(this.apply("zero_extend", [], [count]));
  }

  /** This with `count` copies of its sign bit in front. */
  signExtend<Count extends number>(count: Count): BitVec<WidthSum<W, Count>> {
    return new BitVec(this.apply("sign_extend", [], [count]));
  }

  private apply(name: string, others: readonly Word<W>[], indices?: readonly number[]): Term {
    const { term } = this;
    return term.table.apply(bv.bitVecOperator(name), [term, ...others.map((other) => lift(other, term.sort))], indices);
  }

  private word(name: string, other: Word<W>): BitVec<W> {
    return new BitVec(this.apply(name, [other]));
  }

  private test(name: string, other: Word<W>): Bool {
    return new Bool(this.apply(name, [other]));
  }
}

/** An array from `Index` to `Element`. */
export class ArrayExpr<Index extends Expr = Expr, Element extends Expr = Expr> extends Expr<ArrayValue, never> {
  /** Carries the types only. */
  declare readonly entryType?: readonly [Index, Element];

  /** The element at an index. */
  select(index: Operand<Index>): Element {
    return wrap(select(this.term, lift(index, this.term.sort.parameters[0]))) as Element;
  }

  /** A copy of the array with one element replaced. */
  store(index: Operand<Index>, element: Operand<Element>): ArrayExpr<Index, Element> {
    const [indexSort, elementSort] = this.term.sort.parameters;
    return new ArrayExpr(store(this.term, lift(index, indexSort), lift(element, elementSort)));
  }
}

/** The term as an expression of the class for its sort. */
export function wrap(term: Term): Expr {
  if (term.sort === term.table.bool) return new Bool(term);
  if (bv.isBitVec(term)) return new BitVec(term);
  return isArraySort(term.sort) ? new ArrayExpr(term) : new Expr(term);
}
