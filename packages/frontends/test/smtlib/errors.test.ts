import { describe, expect, it } from "vitest";
import { BYTES, interpreter, replies } from "./support.js";

describe("an error has a place and a cause", () => {
  it.each([
    ["(assert (forall ((z Bool)) z))", 10, "quantifiers are not supported (forall)"],
    ["(declare-const n Int)", 18, "integers are not supported (Int)"],
    ["(assert (= x 5))", 14, "integers are not supported (5)"],
    ["(assert (= 1.5 x))", 12, "reals are not supported (1.5)"],
    ["(declare-const f (_ FloatingPoint 8 24))", 18, "floating-point numbers are not supported (FloatingPoint)"],
    ["(assert (fp.isNaN x))", 10, "floating-point numbers are not supported (fp.isNaN)"],
    ['(assert (= x "a"))', 14, 'strings are not supported ("a")'],
    ["(declare-datatypes ((T 0)) (((c))))", 2, "datatypes are not supported (declare-datatypes)"],
    ["(assert (= x #b1))", 9, "argument 2 of = has sort (_ BitVec 1), but (_ BitVec 8) is expected"],
    ["(assert x)", 9, "this term has sort (_ BitVec 8), but Bool is expected"],
    ["(define-fun f () Bool x)", 23, "the body of f has sort (_ BitVec 8), but Bool is declared"],
    ["(assert (= (as x Bool) y))", 12, "this term has sort (_ BitVec 8), but is qualified as Bool"],
    ["(assert (bvutl x y))", 10, "unknown function symbol bvutl; did you mean bvult?"],
    ["(assert (= X y))", 12, "unknown symbol X; did you mean x?"],
    ["(declare-const z (_ Bitvec 8))", 18, "unknown sort Bitvec; did you mean BitVec?"],
    ["(chek-sat)", 2, "unknown command chek-sat; did you mean check-sat?"],
    ['(assert |say "no"|)', 9, 'unknown symbol |say "no"|'],
    ["(assert (x y))", 10, "x takes no arguments"],
    ["(assert bvult)", 9, "the function bvult needs arguments"],
    ["(assert (= ((_ extract x 0) x) y))", 24, "expected a numeral as index, but found x"],
    ["(assert (= x #xfg))", 14, "#xfg is neither #b with binary digits nor #x with hexadecimal digits"],
    ["(assert (let ((a x) (a y)) true))", 9, "this let binds a twice"],
    [
      "(define-fun f ((p Bool)) Bool (! p :named n))",
      43,
      "the term named n depends on a parameter, so it is not closed",
    ],
    ["(declare-const x Bool)", 16, "the symbol x is already declared"],
    ["(declare-const z (_ BitVec 99999999999))", 18, "the width 99999999999 is past the limit of 16777216 bits"],
    ["(assert (and |é| é))", 14, "unknown symbol |é|"],
    ['(set-info :a "é😀") é', 20, "unexpected character é (U+00E9); a symbol that contains it needs |bars|"],
    ["(assert true false)", 14, "expected ) at the end of the command, but found false"],
    [")", 1, "expected ( to start a command, but found )"],
    ["(assert (not true)", 1, "the input ends inside this command: a closing parenthesis is missing"],
    ["(assert |open)", 9, "the input ends inside this quoted symbol"],
  ])("%s", (command, column, reason) => {
    const [reply, ...others] = interpreter().feed(`${BYTES}\n${command}`).close().run();
    expect(reply.error).toMatchObject({ line: 2, column });
    expect(reply.error.reason.startsWith(reason), reply.error.reason).toBe(true);
    expect(reply.text).toBe(`(error "${reply.error.message.replaceAll('"', '""')}")`);
    expect(others).toEqual([]);
  });
});

it("traces the use of a symbol to its refused declaration", () => {
  expect(replies("(declare-const n Int) (define-const m Bool (= n n)) (assert m)")[2]).toContain(
    "the declaration of m was refused: integers are not supported (Int)",
  );
});

it("leaves no trace of a refused command", () => {
  const script = `(declare-const p Bool) (push 1) (assert (let ((p false)) (and (! p :named n) oops))) (pop 1)
    (define-fun f ((p (_ BitVec 1))) Bool (and (! true :named m) oops))
    (declare-const n Bool) (declare-const m Bool) (declare-const f Bool) (assert p) (check-sat)`;
  expect(replies(script).slice(2)).toEqual(["sat"]);
});

describe("a refused assertion", () => {
  it.each([
    "(assert (exists ((z Bool)) false))",
    "(asert false)",
    "assert false",
    "((assert false))",
    "(declare-const z Bool (assert false))",
    "(set-info :status sat (assert false))",
    "(set-option :unheard-of 1 (assert false))",
    "(define-fun-rec f () Bool (not f))",
  ])("rules out sat while it would be in scope: %s", (command) => {
    const script = `(push 1) ${command}\n(push 1) (check-sat) (pop 1) (check-sat) (get-info :reason-unknown)
      (check-sat-assuming (false)) (pop 1) (check-sat)`;
    const reason = '(:reason-unknown "the assertion at line 1 was refused")';
    expect(replies(script).slice(1)).toEqual(["unknown", "unknown", reason, "unsat", "sat"]);
  });

  it("goes with reset-assertions", () => {
    expect(replies("(assert 1) (reset-assertions) (check-sat)")[1]).toBe("sat");
  });

  it("also follows from a refused definition of a name that a theory has", () => {
    expect(
      replies("(define-fun bvnego ((v (_ BitVec 1))) Bool (< 1 0)) (assert (bvnego #b1)) (check-sat)").at(-1),
    ).toBe("unknown");
  });
});
