import { describe, expect, it } from "vitest";
import { Solver } from "../../src/api/solver.js";
import { readArguments } from "../../src/cli/arguments.js";
import { BYTES, replies } from "../smtlib/support.js";

const ERROR = expect.stringMatching(/^\(error /);
const QUERY = `(declare-const x (_ BitVec 8)) (assert (= x #x2a)) (check-sat)`;

function read(line) {
  const [program, ...args] = line.split(" ");
  return readArguments(args, `/usr/bin/${program}`);
}

async function run(line, script) {
  const { settings, timeout, workLimit, file } = await read(line);
  expect(file).toBeUndefined();
  return replies(script, { settings, timeout, work: workLimit });
}

describe("flags", () => {
  it.each([
    "polysat --lang=smt2 --produce-models --time-limit-per=5000 --bv-output-format=16 --bv-solver=preprop",
    "polysat -in smt.threads=1 rlimit=1000000 tactic.default_tactic=smt model=true SAT.Random_Seed=3",
    "polysat --lang smtlib",
    "cvc5 --lang=smt --produce-models --interactive --incremental --tlimit-per=5000 --arrays-exp --nl-cov",
    "cvc5 -L smt2.6 --solve-bv-as-int=iand --iand-mode bitwise --strings-exp --fp-exp --no-bv-propagate -t tag -v",
    "cvc5 --inst-max-rounds 3 --cbqi-mode conflict --no-global-negate --output-lang smt2 --bv-div-zero-const",
    "bitwuzla --lang smt2 -t 5000 -S cadical -rwl 1 -j 4 --abstraction-bv-size 16 --pp-normalize=0 --bv-solver prop",
    "boolector --smt2 -m -i --output-format=smt2 -e=0 -SE cadical --fun:dual-prop -x",
    "yices-smt2 --incremental --mcsat --delegate=cadical -v 2 --smt2-model-format",
    "mathsat -input=smt2 -preprocessor.simplification=7 -dpll.branching_random_frequency=0.01 -theory.bv.eager=true",
  ])("only tune in %s", async (line) => {
    expect(await run(line, `${QUERY} (eval x)`)).toEqual(["sat", "#x2a"]);
  });

  it.each([
    ["bitwuzla -t 70 -M 99 -s 3", { timeout: 70, memoryLimit: 99, seed: 3 }],
    ["boolector -t 7", { timeout: 7000 }],
    ["z3 rlimit=1000 memory_max_size=99 -file:a.smt2", { workLimit: 40_000, memoryLimit: 99, file: "a.smt2" }],
    ["cvc5 --reproducible-resource-limit 5 --strings-exp a.smt2", { workLimit: 5, file: "a.smt2" }],
    ["polysat --trace smt.threads=1 --stats timeout=9", { trace: "smt.threads=1", stats: true, timeout: 9 }],
    ["polysat -st", { stats: true }],
  ])("are translated in %s", async (line, options) => {
    expect(await read(line)).toMatchObject(options);
  });

  it.each([
    ["bitwuzla --bv-output-format 2", "#b00101010"],
    ["bitwuzla --bv-output-format=10", "(_ bv42 8)"],
    ["yices-smt2 --bvconst-in-decimal", "(_ bv42 8)"],
    ["cvc5 --bv-print-consts-as-indexed-symbols", "(_ bv42 8)"],
    ["boolector -b", "#b00101010"],
    ["z3 pp.bv_literals=false", "(_ bv42 8)"],
  ])("choose the form of values in %s", async (line, value) => {
    expect(await run(line, `${QUERY} (get-value (x)) (get-model)`)).toEqual([
      "sat",
      `((x ${value}))`,
      `(\n  (define-fun x () (_ BitVec 8) ${value})\n)`,
    ]);
  });

  it("have a model and counters printed at the end, as Z3 does", async () => {
    expect(await run("z3 -model -st", `${QUERY} (echo "last") (exit)`)).toEqual([
      "sat",
      '"last"',
      expect.stringContaining("#x2a"),
      expect.stringMatching(/^\(.*:answers\.\w+ 1/),
    ]);
  });

  it("have a model or core printed after each check, as cvc5 does", async () => {
    const script = `${QUERY} (assert (! (= x #x00) :named zero)) (check-sat)`;
    const expected = ["sat", expect.stringContaining("#x2a"), "unsat", "(zero)"];
    expect(await run("cvc5 --dump-models --dump-unsat-cores", script)).toEqual(expected);
  });

  it.each([
    ["z3 rewriter.hi_div0=false", "rewriter.hi_div0 cannot be false: it leaves division by zero undefined"],
    ["z3 smt.array.extensional=false", "drops an axiom"],
    ["z3 proof=true", "it can only be false"],
    ["z3 sat.drat.file=out", "writes a file"],
    ["z3 smtt.threads=1", "neither a file nor a known parameter"],
    ["z3 timeout=soon", "must be a numeral"],
    ["z3 -T:soon", "-T must be a numeral, not soon"],
    ["cvc5 --global-negate", "negates the query"],
    ["cvc4 --no-bv-div-zero-const", "division by zero"],
    ["cvc5 --solve-int-as-bv 8", "approximation"],
    ["cvc5 --lang sygus2", "--lang must be smt2, dimacs or tptp, not sygus2"],
    ["bitwuzla -P", "in place of deciding"],
    ["bitwuzla --bv-output-format=8", "2 or 10 or 16"],
    ["bitwuzla --bv-solver", "needs a value"],
    ["boolector --output-format=btor", "other than SMT-LIB 2"],
  ])("are refused in %s", async (line, message) => {
    await expect(read(line)).rejects.toThrow(message);
  });

  it("of our own are not taken for another solver's when a letter is lost, doubled or capital", async () => {
    const own =
      "preset config sat-backend threads seed timeout work-limit memory-limit stats proof explain trace verbose";
    for (const name of `${own} check-lemmas check-contracts subsumption derivation`.split(" ")) {
      const slips = [name.slice(0, -1), name + name.at(-1), name.replace(/./, (first) => first.toUpperCase())];
      for (const slip of slips) await expect(read(`cvc5 --${slip}`), slip).rejects.toThrow("unknown option");
    }
  });
});

describe("options", () => {
  it.each([
    ":pp.max_depth 4294967295",
    ":pp.decimal true",
    ":model.inline_def true",
    ":smt.qi.cost (+ weight generation)",
    ":auto_config false",
    ":rewriter.hi_div0 true",
    ":bv-solver bitblast-internal",
    ":yices-mcsat-nra-mgcd true",
  ])("accept %s", (setting) => {
    const [keyword, ...value] = setting.split(" ");
    const script = `(set-option :smtlib2_compliant true) (set-option ${setting}) (get-option ${keyword}) (check-sat)`;
    expect(replies(script)).toEqual(["success", "success", value.join(" "), "sat"]);
  });

  it.each([":", ":p", ":smt", ":seeds"])("do not include %s", (keyword) => {
    expect(replies(`(set-option ${keyword} 1)`)).toEqual(["unsupported"]);
  });

  it("set ours under another name", () => {
    const script = `(set-option :smt.random_seed 7) (get-option :random-seed)
      (set-option :rlimit 2) (get-option :reproducible-resource-limit)`;
    expect(replies(script)).toEqual(["7", "80"]);
  });

  it("that change the meaning keep checks from deciding until they are taken back", () => {
    const script = `${BYTES} (assert (distinct (bvudiv x #x00) #xff)) (set-option :rewriter.hi_div0 false) (check-sat)
      (get-info :reason-unknown) (set-option :rewriter.hi-div0 true) (check-sat)
      (set-option :global-negate true) (reset) (check-sat)`;
    const reason = '(:reason-unknown "the option :rewriter.hi-div0 was refused")';
    expect(replies(script)).toEqual([ERROR, "unknown", reason, "unsat", ERROR, "sat"]);
    expect(() => new Solver().readSmtLib("(set-option :global-negate true)")).toThrow("negates the query");
  });

  it("format the values within an array or function, and no symbol", () => {
    const script = `(set-option :bv-output-format 10) (set-option :bare-abstract-values true) (declare-sort |#x1 U| 1)
      (declare-const |#b1| (Array (_ BitVec 3) (|#x1 U| (_ BitVec 4)))) (declare-fun f ((_ BitVec 3)) Bool)
      (assert (f #b101)) (check-sat) (get-value (|#b1| #b1)) (eval f)`;
    expect(replies(script).slice(1)).toEqual([
      "((|#b1| ((as const (Array (_ BitVec 3) (|#x1 U| (_ BitVec 4)))) |@#x1 U_0|)) (#b1 (_ bv1 1)))",
      "(lambda ((x!0 (_ BitVec 3))) (ite (= x!0 (_ bv5 3)) true false))",
    ]);
  });
});

it("checks whatever the tactic", () => {
  expect(replies("(assert false) (check-sat-using (then simplify bit-blast sat) :random_seed 1)")).toEqual(["unsat"]);
});

it.each([
  "(declare-datatypes (T0) ((Box (box (content T0)))))",
  "(declare-datatype Box (par (T0) ((box (content T0)))))",
])("refuses %s only where it is used", (declaration) => {
  expect(replies(`${declaration} (check-sat) (assert (content (box true))) (check-sat)`)).toEqual([
    "sat",
    expect.stringContaining("datatypes are not supported"),
    "unknown",
  ]);
});
