import { Configuration, CoreSolver, Operator, plugin, SortError, VocabularyToken } from "@polysat/core";
import { describe, expect, it } from "vitest";
import { preset } from "../../src/presets.js";
import { BYTES, interpreter, replies } from "./support.js";

const ERROR = expect.stringMatching(/^\(error "line \d+ column \d+: /);

describe("terms", () => {
  it("binds let in parallel, and restores what it hid", () => {
    const script = `${BYTES} (assert (and (= x #x01) (= y #x02))) (check-sat)
      (get-value ((let ((x y) (y x)) (concat x y)) (concat (let ((x #xff)) x) x)))`;
    expect(replies(script)[1]).toBe(
      "(((let ((x y) (y x)) (concat x y)) #x0201) ((concat (let ((x #xff)) x) x) #xff01))",
    );
  });

  it("keeps nested lets apart", () => {
    const inner = "(let ((a #x2)) (let ((b (let ((a #x3)) (let ((a (bvadd a a))) a))) (c a)) (concat b c)))";
    const script = `(define-const v (_ BitVec 16) (let ((a #x1)) (concat a ${inner} a))) (check-sat) (get-value (v))`;
    expect(replies(script)[1]).toBe("((v #x1621))");
  });

  it("takes |a| and a for one symbol, and a quoted reserved word for a symbol", () => {
    const script = `(declare-fun |let| (Bool) Bool) (declare-const |a| Bool) (declare-const |#b1| (_ BitVec 1))
      (assert (and a (|let| |a|) (distinct |#b1| #b1))) (check-sat) (get-value (|a| a (|let| true) |#b1|))`;
    expect(replies(script)).toEqual(["sat", "((|a| true) (a true) ((|let| true) true) (|#b1| #b0))"]);
  });

  it("expands definitions without capturing variables", () => {
    const script = `${BYTES}
      (define-fun minus ((a (_ BitVec 8)) (b (_ BitVec 8))) (_ BitVec 8) (bvsub a b))
      (define-fun flipped ((a (_ BitVec 8)) (b (_ BitVec 8))) (_ BitVec 8) (minus b a))
      (define-fun from-x ((y (_ BitVec 8))) (_ BitVec 8) (bvadd (minus x y) (minus #x01 #x01) y y))
      (define-fun between ((x (_ BitVec 8))) Bool (= #x05 x (minus #x07 #x02)))
      (define-fun first ((a Bool) (b Bool)) Bool a)
      (define-const nine (_ BitVec 8) #x09)
      (assert (= x nine)) (check-sat)
      (get-value ((flipped #x01 x) (let ((x #x00)) (from-x #x02)) (between #x05) (between x) (first false true)))`;
    expect(replies(script)[1].match(/\S+(?=\) \(\(|\)\)$)/g)).toEqual(["#x08", "#x0b", "true", "false", "false"]);
  });

  it("instantiates sort definitions", () => {
    const script = `(define-sort Map (K V) (Array K V)) (define-sort Flip (K V) (Map V K))
      (define-sort Bit () (_ BitVec 1))
      (declare-sort Pair 2) (declare-const a (Flip Bit (Pair Bool Bit))) (assert a) (declare-const k K)`;
    const [mismatch, unknown] = replies(script);
    expect(mismatch).toContain("(Array (Pair Bool (_ BitVec 1)) (_ BitVec 1))");
    expect(unknown).toContain("unknown sort K");
  });

  it("lets users hide the names of theories, but not those of Core", () => {
    const script = `(declare-fun select (Bool) Bool) (declare-const bvredor Bool) (declare-fun extract (Bool) Bool)
      (assert (and (select bvredor) (extract (= #b1 ((_ extract 0 0) #b01))))) (check-sat) (declare-const and Bool)`;
    expect(replies(script)).toEqual(["sat", expect.stringContaining("and is already declared")]);
  });

  it("reads the sorts, operators and constants of a plugin", () => {
    const digit = { name: "Digit", cardinality: () => 10n, valueAt: Number, print: String };
    const sum = new Operator({
      name: "bvadd",
      arity: 2,
      sort({ args, table }) {
        if (args.some(({ sort }) => sort.family !== digit)) throw new SortError("digits are expected");
        return table.sort(digit);
      },
      evaluate: ([a, b]) => (a + b) % 10,
    });
    const constant = ({ kind, text }, table) =>
      kind === "numeral" ? table.constant(table.sort(digit), text % 10) : undefined;
    const digits = plugin(VocabularyToken, {
      name: "digits",
      create: () => ({ sorts: [digit], operators: [sum], constant }),
    });
    const createSolver = () => new CoreSolver(preset("bitblast").add(digits));
    expect(
      replies("(define-const d Digit 7) (check-sat) (get-value ((bvadd d 5) (bvadd #b1 #b1)))", { createSolver }),
    ).toEqual(["sat", "(((bvadd d 5) 2) ((bvadd #b1 #b1) #b0))"]);
  });
});

describe("the assertion stack", () => {
  it("pops assertions and declarations level by level", () => {
    const script = `(declare-const p Bool) (assert p) (push 3) (declare-const q Bool) (assert (not p)) (check-sat)
      (pop 1) (check-sat) (assert q) (get-info :assertion-stack-levels) (pop 3) (pop 2)
      (declare-const q (_ BitVec 1)) (check-sat)`;
    expect(replies(script)).toEqual(["unsat", "sat", ERROR, "(:assertion-stack-levels 2)", ERROR, "sat"]);
  });

  it("pushes any number of levels at once", () => {
    expect(replies("(push 4000000000) (assert false) (pop) (check-sat)")).toEqual(["sat"]);
  });

  it("keeps global declarations through pop and reset-assertions", () => {
    const script = `(set-option :global-declarations true) (push 1) (declare-const p Bool) (assert (not p)) (pop 1)
      (reset-assertions) (assert p) (check-sat) (declare-const p Bool)`;
    expect(replies(script)).toEqual(["sat", expect.stringContaining("already declared")]);
  });

  it("after reset-assertions, lets a symbol be used or declared again", () => {
    const script = `(declare-const p Bool) (declare-const q Bool) (declare-const r Bool)
      (assert false) (reset-assertions)
      (declare-const q (_ BitVec 1)) (assert (and p (= q #b1))) (check-sat) (get-model)`;
    expect(replies(script)).toEqual([
      "sat",
      "(\n  (define-fun p () Bool true)\n  (define-fun q () (_ BitVec 1) #b1)\n)",
    ]);
  });

  it("forgets all but :print-success on reset", () => {
    const script = `(set-option :print-success true) (set-option :produce-unsat-cores true)
      (declare-const p Bool) (reset)
      (get-option :produce-unsat-cores) (declare-const p Bool) (exit) (check-sat)`;
    expect(replies(script)).toEqual([...Array(4).fill("success"), "false", "success", "success"]);
  });
});

describe("results", () => {
  it("has a model only between sat and the next change", () => {
    const script = `(declare-const p Bool) (get-model) (assert p) (check-sat) (declare-const q Bool) (get-value (p q))
      (assert (not p)) (get-value (p)) (check-sat) (get-value (p))`;
    expect(replies(script)).toEqual([ERROR, "sat", "((p true) (q false))", ERROR, "unsat", ERROR]);
  });

  it("puts only named assertions in a core, and only those that are needed", () => {
    const script = `(set-option :produce-unsat-cores true) ${BYTES} (declare-const p Bool)
      (assert (! (bvult x y) :named low)) (assert (! p :named idle)) (assert (or (! (= x y) :named inner) (bvult y x)))
      (push 1) (assert (! false :named gone)) (pop 1) (check-sat) (get-unsat-core)`;
    expect(replies(script)).toEqual(["unsat", "(low)"]);
  });

  it("keeps a core sound when the option comes late", () => {
    const script = `(declare-const p Bool) (assert (! p :named a)) (set-option :produce-unsat-cores true)
      (assert (! (not a) :named b)) (check-sat) (get-unsat-core)`;
    expect(replies(script)).toEqual(["unsat", "(a b)"]);
  });

  it("assumes any formulas for one check, and echoes the failed ones", () => {
    const script = `${BYTES} (declare-const p Bool) (assert (= x y))
      (check-sat-assuming (p (bvult  x ; why not
       y))) (get-unsat-assumptions) (check-sat-assuming ())`;
    expect(replies(script)).toEqual(["unsat", "((bvult x y))", "sat"]);
  });

  it("lists the values of named formulas, and the assertions", () => {
    const script = `(set-option :produce-assertions true) ${BYTES}
      (assert (or (! (= (! x :named z) (_ bv1 8)) :named one :weight 2) (! false :named no))) (check-sat)
      (get-assignment) (get-value (z)) (reset-assertions) (assert (= x (_ bv1 8))) (get-assertions)`;
    expect(replies(script)).toEqual(["sat", "((one true) (no false))", "((z #x01))", "((= x (_ bv1 8)))"]);
  });

  it("prints a model that reads in again and satisfies the assertions", () => {
    const sorts = "(declare-sort |a sort| 0)";
    const symbols = `(declare-fun |f "x"| (|a sort| (_ BitVec 3)) (_ BitVec 3)) (declare-const __proto__ |a sort|)
      (declare-const |assert| |a sort|) (declare-const || (Array (_ BitVec 3) Bool))
      (declare-const |größe| (_ BitVec 3))`;
    const formula = `(and (bvugt (|f "x"| __proto__ |größe|) (|f "x"| |assert| |größe|))
      (select || #b001) (not (select || |größe|)))`;
    const [verdict, model] = replies(`${sorts} ${symbols} (assert ${formula}) (check-sat) (get-model)`);
    expect(verdict).toBe("sat");
    expect(
      replies(
        `${sorts} ${model.slice(1, -1)} (check-sat-assuming (${formula})) (check-sat-assuming ((not ${formula})))`,
      ),
    ).toEqual(["sat", "unsat"]);
  });
});

describe("options and information", () => {
  it.each([
    ["(set-option :no-such-option (1 2))", "unsupported"],
    ["(get-option :no-such-option)", "unsupported"],
    ["(get-info :no-such-flag)", "unsupported"],
    ["(set-option :produce-proofs true)", "unsupported"],
    ['(set-option :regular-output-channel "a-file")', "unsupported"],
    ["(set-option :random-seed 7) (get-option :random-seed)", "7"],
    ["(get-option :diagnostic-output-channel)", '"stderr"'],
    ["(get-info :name)", '(:name "PolySAT")'],
    ['(echo "say ""hi"" ; ) |")', '"say ""hi"" ; ) |"'],
    ["(set-option :print-success 1)", ERROR],
    ["(get-info :reason-unknown)", ERROR],
  ])("%s", (script, reply) => {
    expect(replies(script)).toEqual([reply]);
  });

  it("hands the script's seed to the solver", () => {
    const seeds = [];
    const createSolver = (seed) => {
      seeds.push(seed);
      return new CoreSolver(preset("bitblast"));
    };
    replies("(set-logic ALL) (set-option :random-seed 7) (check-sat) (reset) (check-sat)", { createSolver });
    expect(seeds).toEqual([7, undefined]);
  });

  it("throws for a configuration that cannot work", () => {
    const createSolver = () => new CoreSolver(new Configuration());
    expect(() => replies("(assert true) (check-sat)", { createSolver })).toThrow("no engine");
  });
});

it("answers a command as soon as its last parenthesis arrives", () => {
  const running = interpreter();
  expect(running.feed("(check-sat").run()).toEqual([]);
  expect(running.feed(")(exit").run()).toEqual([{ kind: "verdict", text: "sat" }]);
  expect(running.feed(")").run()).toEqual([]);
  expect(running.exited).toBe(true);
});
