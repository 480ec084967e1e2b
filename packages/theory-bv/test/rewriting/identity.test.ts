import { ConfigurationError, CoreSolver, eq, group, ite, not, or, RewritesToken } from "@polysat/core";
import { preset, sorts } from "@polysat/frontends";
import { describe, expect, it } from "vitest";
import * as bv from "../../src/index.js";
import { Language } from "./language.js";

const { add, anyWord, bitAnd, bitNot, bitOr, bitXor, concat, constantLike, identity, mul, neg, sub, udiv, ule, ult } =
  bv;
const operator = (name) => (a, b) => a.table.apply(bv.bitVecOperator(name), [a, b]);

/** How often the last rule fires on a text, or on the terms that a function makes from the language. */
function uses(rules, input, width = 256) {
  const solver = new CoreSolver(preset("bitblast").add(rules));
  const language = new Language(width, { table: solver.terms });
  const term = typeof input === "string" ? language.term(input) : input(language);
  const opaque = solver.terms.declareFunction("opaque", [term.sort], solver.terms.bool);
  solver.assert(solver.terms.apply(opaque, [term]));
  solver.check({ work: 20_000 });
  return solver.statistics.toJSON()[`rewrite.${[rules].flat().at(-1).name}`] ?? 0;
}

const absorb = identity("absorb", (x, y) => [bitAnd(x, bitOr(x, y)), x]);

describe("an identity", () => {
  it.each([2, 7, 256, 5000])("matches in every order of commutative arguments, at %i bits", (width) => {
    const texts = ["(& x (| x y))", "(& (| y x) x)", "(& (| y x) y)", "(& (* x y) (| z (* y x)))", "(& x (| y z))"];
    expect(texts.map((text) => uses(absorb, text, width))).toEqual([1, 1, 1, 1, 0]);
  });

  it("proves what it says, is listed by it, and is removed by its name", () => {
    const solver = new CoreSolver(preset("polysat").add(absorb));
    solver.assert(new Language(256, { table: solver.terms }).term("(!= x (& x (| y x)))"));
    expect([solver.check().status, solver.statistics.toJSON()["answers.preprocessing"]]).toEqual(["unsat", 1]);
    expect(absorb.summary).toBe("(bvand x (bvor x y)) → x");
    expect(preset().add(absorb).remove("absorb").has("absorb")).toBe(false);
    const library = group(RewritesToken, { name: "library" }, [absorb]);
    expect(preset().add(library).remove("absorb").has("library")).toBe(true);
  });

  const difference = identity("difference", (x, y) => [sub(bitOr(x, y), bitAnd(x, y)), bitXor(x, y)]);
  const less = identity("less", (x, y) => [ult(x, bitAnd(x, y)), x.table.false]);
  const greater = identity("greater", (x, y) => [operator("bvugt")(bitAnd(x, y), x), x.table.false]);
  const negative = identity("negative", (x) => [bitAnd(neg(x), sub(x, bv.one(x))), bv.zero(x)]);
  const signed = identity("signed", (x) => [
    operator("bvsrem")(bitXor(x, mul(x, x)), bitXor(x, mul(x, x))),
    bv.zero(x),
  ]);
  const masked = identity("masked", (x) => [bv.urem(mul(x, x), constantLike(x, 4n)), bitAnd(x, bv.one(x))]);
  const carry = identity("carry", (x, y) => [
    bitAnd(ite(ult(add(x, y), y), x, y), bitOr(x, y)),
    ite(ult(add(x, y), y), x, y),
  ]);
  const clause = identity("clause", (p, x, y) => [or(p, ule(bitAnd(x, y), x)), p.table.true], {
    sorts: [sorts.bool, anyWord()],
  });
  const twin = identity("twin", (x, y) => [ule(x, udiv(bv.ones(x), y)), not(bv.mulOverflows(x, y))]);
  it.each([
    [difference, "(- (| x y) (& y x))"],
    [difference, "(+ (neg (& x y)) (| x y))"],
    [less, "(< x (& x y))"],
    [less, "(<= (& x y) y)"],
    [greater, "(<= (& y x) x)"],
    [negative, "(& (+ x -1) (- 0 x))"],
    [signed, "(bvsrem (^ x (* x x)) (^ x (* x x)))"],
    [masked, "(& (* x x) 3)"],
    [carry, "(& (ite (< (+ x y) y) x y) (| x y))"],
    [carry, "(& (ite (< (+ x y) x) y x) (| x y))"],
    [clause, "(or p (<= (& x y) x))"],
    [clause, "(=> p (<= (& x y) x))"],
    [twin, "(< (/ -1 y) x)"],
  ])("finds its left side as the rewriter leaves it: %# $1", (rule, text) => {
    expect([uses(rule, text, 13), uses(rule, text)]).toEqual([1, 1]);
  });

  it("sees what another identity does to its left side, whichever comes first", () => {
    const outer = identity("outer", (x, y) => [bitOr(sub(bitOr(x, y), bitAnd(x, y)), x), bitOr(x, y)]);
    const library = (...members) => ({ ...group(RewritesToken, { name: "outer" }, members) });
    const text = "(| (- (| x y) (& x y)) x)";
    expect([uses(library(outer, difference), text), uses(library(difference, outer), text)]).toEqual([1, 1]);
  });

  it("is found at a width where the rewriter treats its left side differently", () => {
    const shifted = (x, y) => bitAnd(x, bv.ashr(constantLike(x, 4n), y));
    const within = identity("within", (x, y) => [ule(shifted(x, y), x), x.table.true]);
    expect([3, 8].map((width) => uses(within, "(<= (& x (>>s 4 y)) x)", width))).toEqual([1, 1]);
  });

  it("tells constants and slices apart at each width", () => {
    const top = (x) => constantLike(x, 1n << BigInt(bv.widthOf(x) - 1));
    const half = identity("half", (x) => [mul(top(x), mul(x, x)), mul(top(x), x)]);
    expect(["(* MIN (* x x))", "(* 128 (* x x))"].map((text) => uses(half, text, 40))).toEqual([1, 0]);
    const low = identity("low", (x) => [bv.extract(mul(x, x), 1, 1), bv.bitVec(x.table, 1, 0n)]);
    const bit = (position) => (language) => bv.extract(language.term("(* x x)"), position, position);
    expect([uses(low, bit(1)), uses(low, bit(2)), uses(low, bit(0), 1)]).toEqual([1, 0, 0]);
  });

  it("applies only at its sorts", () => {
    const statement = (x, y) => [bitAnd(concat(x, y), bitNot(concat(x, bitNot(y)))), concat(bv.zero(x), y)];
    const mixed = (language) => statement(language.term("x"), language.term("(lo y)"))[0];
    const even = (language) => statement(language.term("x"), language.term("y"))[0];
    const at = (...own) => identity("fields", statement, { sorts: own });
    expect([even, mixed].map((input) => uses(at(anyWord()), input))).toEqual([1, 0]);
    expect([even, mixed].map((input) => uses(at(anyWord(), anyWord()), input))).toEqual([1, 1]);
    expect([160, 161].map((width) => uses(at(sorts.bitVec(160)), even, width))).toEqual([1, 0]);
    const wide = identity("wide", (x, y) => (bv.widthOf(x) > 32 ? statement(x, y) : undefined));
    expect([32, 33].map((width) => uses(wide, even, width))).toEqual([0, 1]);
  });

  it("asks its condition about each way of matching", () => {
    const isOdd = (c) => c.value !== undefined && c.value % 2n === 1n;
    const odd = identity("odd", (c, x) => [eq(bitOr(c, x), bv.zero(x)), x.table.false], isOdd);
    expect(["(= (| x 85) 0)", "(= (| x 170) 0)", "(= (| x y) 0)"].map((text) => uses(odd, text))).toEqual([1, 0, 0]);
  });

  it("builds no term where it does not match", () => {
    const size = (rules) => {
      const solver = new CoreSolver(preset("bitblast").add(rules));
      const term = new Language(8, { table: solver.terms }).term("(< (& x (| y z)) (/ (* 3 x) (% y z)))");
      const before = solver.terms.size;
      solver.assert(term);
      solver.check();
      return solver.terms.size - before;
    };
    expect(size([absorb, less, twin])).toBe(size([]));
  });

  it("may repeat what the rewriter does anyway", () => {
    expect(
      uses(
        identity("plus-zero", (x) => [add(x, bv.zero(x)), x]),
        "(+ x 0)",
      ),
    ).toBe(1);
  });

  it.each([
    [(x) => [x, add(x, x)], /has the left side x, which is no application/],
    [(x, y) => [mul(x, x), y], /has a variable on the right that its left side \(bvmul x x\) lacks/],
    [(x, y) => [bitAnd(sub(x, x), y), mul(x, x)], /lacks, once .* is rewritten/],
    [(x, y) => [mul(x, y), mul(y, x)], /would never end/],
    [(x) => [mul(constantLike(x, 2n), x), add(x, x)], /would never end/],
    [(x, y) => [udiv(x, y), udiv(udiv(x, y), y)], /would never end/],
    [(x, y) => [ule(x, y), x], /is ill-sorted: its left side has sort Bool, but its right side \(_ BitVec 8\)/],
    [(x, y) => [ite(x, x, y), x], /is ill-sorted: argument 1 of ite/],
    [(x) => x, /must return \[left, right\]/],
    [(x) => [neg(x), 0], /must return \[left, right\]/],
    [(...all) => [neg(all[0]), all[0]], /rest and default parameters do not count/],
    [(x) => (bv.widthOf(x) === 160 ? [neg(x), x] : undefined), /give it the sorts at which it holds/],
  ])("is refused when the solver is made: %# $1", (statement, cause) => {
    const construct = () => new CoreSolver(preset().add(identity("bad", statement)));
    expect(construct).toThrow(ConfigurationError);
    expect(construct).toThrow(new RegExp(`^the identity "bad" .*${cause.source}`));
  });
});
