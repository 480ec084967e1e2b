import { CoreSolver, Operator, plugin, VocabularyToken } from "@polysat/core";
import { describe, expect, it } from "vitest";
import { preset, Solver } from "../../src/index.js";
import { replies } from "./support.js";
import { datatypes, numbers, quantifiers } from "./vocabularies.js";

function configured(...vocabularies) {
  const plugins = vocabularies.map((vocabulary, i) =>
    plugin(VocabularyToken, { name: `test ${i}`, create: () => vocabulary }),
  );
  return preset("bitblast").add(plugins);
}

const configuration = configured(datatypes, quantifiers, numbers);
const run = (script, own = configuration) => replies(script, { createSolver: () => new CoreSolver(own) });
const error = (text) => expect.stringContaining(text);

/** The value of a term after some commands, or else the first error. */
function value(term, commands = "", own = configuration) {
  const all = run(`${commands} (check-sat) (get-value (${term}))`, own);
  return all.find((text) => text.startsWith("(error")) ?? all[1].slice(term.length + 3, -2);
}

/** Reads a script, prints it, and checks that reading that gives the same again. */
function reprinted(script) {
  const [first, second] = [0, 1].map(() => new Solver({ configuration }));
  first.readSmtLib(script);
  second.readSmtLib(first.toSmtLib());
  expect(second.toSmtLib().replace(/!\d+/g, "")).toBe(first.toSmtLib().replace(/!\d+/g, ""));
  return first.toSmtLib();
}

const LIST = "(declare-datatypes ((List 1)) ((par (T) ((nil) (cons (head T) (tail (List T)))))))";
const COLOUR = "(declare-datatypes ((Colour 0)) (((red) (green))))";
const ONE = "(cons #x01 (as nil (List (_ BitVec 8))))";

describe("a command", () => {
  it.each([
    [`(head ${ONE})`, "#x01"],
    [`(tail ${ONE})`, "(as nil (List (_ BitVec 8)))"],
    [`((_ is cons) ${ONE})`, "true"],
    [`(is-nil ${ONE})`, "false"],
    ["((_ is |red|) green)", "false"],
    ["(as green Colour)", "green"],
    ["((_ is blue) red)", error("unknown function symbol (_ is blue)")],
    ["((_ is nil) red)", error("Colour has no constructor nil")],
    ["((_ is red) red red)", error("(_ is red) takes 1 argument, not 2")],
  ])("declares sorts and operators: %s", (term, expected) => {
    expect(value(term, LIST + COLOUR)).toEqual(expected);
  });

  it("is scoped like any declaration", () => {
    const other = "(declare-datatypes ((Colour 0)) (((green) (red))))";
    const probe = "(check-sat) (get-value (((_ is red) red) (is-red green)))";
    const known = ["sat", "((((_ is red) red) true) ((is-red green) false))"];
    const unknown = ["sat", error("unknown function symbol (_ is red)")];
    expect(run(`(push 1) ${COLOUR} ${probe} (pop 1) ${probe} ${other} ${probe}`)).toEqual([
      ...known,
      ...unknown,
      ...known,
    ]);
    expect(
      run(`(set-option :global-declarations true) (push 1) ${COLOUR} (pop 1) (reset-assertions) ${probe}`),
    ).toEqual(known);
    expect(run(`${COLOUR} (reset-assertions) ${probe} ${other} ${probe}`)).toEqual([...known, ...known]);
    expect(run(`${COLOUR} (reset) ${probe}`)).toEqual(unknown);
  });

  it("shares the names of the script, and hides none of a theory", () => {
    expect(value("red", `${COLOUR} (declare-const red Bool)`)).toEqual(error("the symbol red is already declared"));
    expect(value("(is-red true)", `${COLOUR} (define-fun is-red ((p Bool)) Bool p)`)).toBe("true");
    expect(value("(is-red red)", `${COLOUR} (push 1) (declare-fun is-red (Bool) Bool) (pop 1)`)).toBe("true");
    const box = "(declare-datatypes ((Box 0)) (((box (bvnot Bool)))))";
    expect(value("(ite (bvnot (box true)) (bvnot #b0) #b0)", box)).toBe("#b1");
  });

  it("adds nothing if it is refused, and later errors point to it", () => {
    const [clash, use, ...rest] = run(`(declare-const green Bool)\n${COLOUR}\n(declare-const c Colour)
      (declare-sort Colour 0) (declare-const red Colour) (assert green)`);
    expect([clash, use, rest]).toEqual([
      error("green is already declared"),
      error("is already declared; see line 2"),
      [],
    ]);
    expect(run("(declare-datatypes ((A 0)) (((a (f Nat)))))")).toEqual([error("column 36: unknown sort Nat")]);
    expect(run("(declare-datatypes ((A 0)) (((a))) more)")).toEqual([error("expected ) at the end of the command")]);
    expect(run("(declare-datatypse)")).toEqual([error("did you mean declare-datatypes?")]);
  });

  it("is printed again, once, after what it needs", () => {
    const script = reprinted(`(declare-sort U 0) (define-sort Byte () (_ BitVec 8)) ${COLOUR}
      (declare-datatypes ((Tree 0) (Forest 0)) (((node (label U) (below Forest))) ((none) (some (t Tree) (b Byte)))))
      (declare-const p Bool) (define-opaque q (and p yes)) (declare-const f Forest) (assert (and q (is-some f)))`);
    expect(script.split("\n").slice(1, -2)).toEqual([
      COLOUR,
      "(declare-sort U 0)",
      "(declare-datatypes ((Tree 0) (Forest 0)) (((node (label U) (below Forest))) ((none) (some (t Tree) (b (_ BitVec 8))))))",
      "(declare-fun p () Bool)",
      "(define-opaque q (and p true))",
      "(declare-fun f () Forest)",
      "(assert (and q ((_ is some) f)))",
    ]);
    expect(reprinted(LIST)).toContain(LIST);
  });

  it("serves the typed API", () => {
    const solver = new Solver({ configuration });
    solver.readSmtLib(COLOUR);
    solver.assert(solver.bool("green"));
    expect(solver.check().model.get(solver.apply("(_ is red)", [solver.apply("red", [])]))).toBe(true);
    expect(solver.toSmtLib()).toContain("(assert green!1)");
  });
});

describe("a form", () => {
  const FIRST = `${LIST} (define-fun flip ((v (_ BitVec 8))) (_ BitVec 8) (bvnot v))
    (define-fun first ((l (List (_ BitVec 8))) (d (_ BitVec 8))) (_ BitVec 8) (match l (((cons d t) (flip d)) (other d))))`;

  it("binds names for its subterms, also in the body of a definition", () => {
    expect(value(`(concat (first ${ONE} #x07) (first (tail ${ONE}) #x07))`, FIRST)).toBe("#xfe07");
    expect(value(`(bvadd (match ${ONE} (((cons h t) h))) h)`, FIRST)).toEqual(error("unknown symbol h"));
  });

  it("may rebuild a call of a defined function", () => {
    const commands = `${FIRST} (define-fun g ((v (_ BitVec 8))) (_ BitVec 8) (replace v #x0f (flip v)))`;
    expect(value("(g #x00)", commands)).toBe("#xf0");
  });

  it("nests without a stack", () => {
    expect(value(`${"(same true ".repeat(15_000)}true${")".repeat(15_000)}`)).toBe("true");
  });

  it("gives way to a script's function, and reports a sort error at its start", () => {
    expect(value("(same true)", "(define-fun same ((p Bool)) Bool (not p))")).toBe("false");
    expect(run("(assert (not (same true #b1)))")).toEqual([error("column 14: argument 2 of =")]);
  });
});

describe("a binder", () => {
  const WORD = "(_ BitVec 2)";

  it("is decided through its expansion, and checked through its meaning", () => {
    const script = `(declare-const top ${WORD}) (assert (forall ((x ${WORD})) (exists ((y ${WORD})) (and (= x (bvnot y)) (bvule y top)))))
      (check-sat) (get-model) (assert (exists ((top ${WORD}) (p Bool)) (and p (bvult top #b00)))) (check-sat)`;
    expect(run(script)).toEqual(["sat", `(\n  (define-fun top () ${WORD} #b11)\n)`, "unsat"]);
  });

  it("may have any sort", () => {
    const script = `(declare-const k ${WORD}) (declare-const a (Array ${WORD} ${WORD}))
      (assert (= a (lambda ((i ${WORD})) (bvadd i k)))) (assert (= (select a #b01) #b00))`;
    expect(run(`${reprinted(script)} (get-value (k))`)).toEqual(["sat", "((k #b11))"]);
  });

  it("captures nothing, when it is read or printed", () => {
    const script = `(declare-const x Bool) (define-fun differs ((y Bool)) Bool (exists ((x Bool)) (distinct x y)))
      (assert (and (differs x) (forall ((x Bool)) (differs x)) (differs (differs x))))`;
    for (const text of [`${script} (check-sat)`, reprinted(script)]) expect(run(text)).toEqual(["sat"]);
    const solver = new Solver({ configuration });
    expect(solver.check().model.get(solver.parse(String(solver.readSmtLib(script)[0])))).toBe(true);
  });

  it("keeps shared subterms under the binder of their variables", () => {
    const doubling = (i) => `(let ((a (and (forall ((y Bool)) (or a y x${i})) (exists ((z Bool)) (and a z))))) `;
    const declarations = Array.from({ length: 30 }, (_, i) => `(declare-const x${i} Bool)`).join("");
    const lets = Array.from({ length: 30 }, (_, i) => doubling(i)).join("");
    expect(reprinted(`${declarations} (assert (forall ((a Bool)) ${lets} a ${")".repeat(30)}))`).length).toBeLessThan(
      6000,
    );
  });

  it("keeps its attributes", () => {
    const formula = "(forall ((x Bool)) (! (f x) :pattern ((f x) (f (not x)))))";
    expect(
      reprinted(`(declare-fun f (Bool) Bool) (assert ${formula.replace(":pattern", ":qid q :pattern")})`),
    ).toContain(formula);
    const named =
      "(forall ((x Bool)) (! (or x (! (exists ((y Bool)) y) :pattern () :named n)) :pattern (x) :weight 1))";
    expect(value("n", `(assert ${named})`)).toBe("true");
  });

  it.each([
    ["(forall () true)", "forall needs at least one variable"],
    ["(forall ((x Bool) (x Bool)) x)", "this forall binds x twice"],
    ["(forall ((x Bool)) #b1)", "has sort (_ BitVec 1), but Bool is expected"],
    ["(forall ((x Bool)) x x)", "expected ) at the end of the term"],
    ["(forall ((x Bool)) (! x :named n))", "the term named n depends on a bound variable"],
  ])("refuses %s", (formula, reason) => {
    expect(run(`(assert ${formula}) (assert x)`)).toEqual([error(reason), error("unknown symbol x")]);
  });

  it("must expand", () => {
    expect(() => new Operator({ name: "lambda", binder: true, arity: 2 })).toThrow("needs `expand`");
  });
});

describe("numbers", () => {
  const BIG = 2n ** 200n;

  it.each([
    ["(+ 1 2)", "3"],
    ["(+ 1 2 0.5 4)", "7.5"],
    ["(ite false 1 2.5)", "2.5"],
    ["(= 2 2.0 2)", "true"],
    ["(succ 1)", "2.0"],
    ["(twice 1)", "3.0"],
    ["(widen 1)", "1.0"],
    ["(select (store ((as const (Array Int Real)) 0) 1 1) 1)", "1.0"],
    ["(as (_ +zero 8 24) Float32)", "(_ +zero 8 24)"],
    [`((_ divisible ${BIG}) ${BIG})`, "true"],
    [`(= ((_ divisible ${BIG}) ${BIG}) ((_ divisible ${BIG + 1n}) ${BIG}))`, "false"],
    ["(widen 1.5)", error("has sort Real, but Int is expected")],
    [`((_ extract ${BIG} 0) #b1)`, error("an index of extract is too large")],
  ])("%s", (term, expected) => {
    const commands = `(define-fun succ ((r Real)) Real (+ r 1)) (define-fun widen ((i Int)) Real i)
      (define-fun twice ((i Int)) Real (succ (succ i)))`;
    expect(value(term, commands)).toEqual(expected);
  });

  it("print their indices exactly", () => {
    expect(reprinted(`(declare-const i Int) (assert ((_ divisible ${BIG + 1n}) i))`)).toContain(`${BIG + 1n}) i)`);
  });
});

it("a user's vocabulary takes the place of a default one, wherever it stands", () => {
  const int = { name: "Int", valueAt: Number, print: (number) => `own${number}` };
  const own = {
    sorts: [int],
    operators: ["+", "bvadd"].map(
      (name) => new Operator({ name, arity: 2, sort: ({ args }) => args[0].sort, evaluate: ([a]) => a }),
    ),
    constant: ({ kind, text }, table) =>
      kind === "numeral" ? table.constant(table.sort(int), Number(text)) : undefined,
  };
  for (const both of [configured(numbers, own), configured(own, numbers)]) {
    expect(value("(+ one 2)", "(define-const one Int 1)", both)).toBe("own1");
    expect(value("(bvadd #x1 #x2)", "", both)).toBe("#x1");
    const solver = new Solver({ configuration: both });
    expect(solver.check().model.get(solver.apply("bvadd", [solver.constant(1, 4), 2]))).toBe(1n);
  }
});
