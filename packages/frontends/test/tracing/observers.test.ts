import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { CoreSolver } from "@polysat/core";
import { intervalContains } from "@polysat/theory-bv";
import { describe, expect, test } from "vitest";
import { Interpreter, preset } from "../../src/index.js";
import { narrate, printStep, TraceWriter } from "../../src/tracing/index.js";
import { BIN, ENV, polysat, scratchFolder } from "../cli/support.js";

const words = (width, ...names) => names.map((name) => `(declare-const ${name} (_ BitVec ${width}))`).join("");
const BUFFERS = `${words(256, "a", "b", "len", "p")}(assert (bvuge (bvsub a b) len))(assert (bvuge (bvsub b a) len))
  (assert (bvult (bvsub p a) len))(assert (bvult (bvsub p b) len))(check-sat)`;
const FACTORING = `${words(256, "p", "q")}(assert (= (bvmul p q) (_ bv${(2n ** 89n - 1n) * (3n ** 60n + 8n)} 256)))
  (assert (not (bvumulo p q)))(assert (bvult (_ bv${2n ** 88n} 256) p))(assert (bvult p q))(check-sat)`;

function solve(script, watch, name = "polysat") {
  const createSolver = () => {
    const solver = new CoreSolver(preset(name));
    watch(solver);
    return solver;
  };
  return new Interpreter({ createSolver, work: 20_000_000 }).feed(script).close().run();
}

function stepsOf(script, name, options) {
  const steps = [];
  solve(script, (solver) => narrate(solver, (step) => steps.push(step), options), name);
  return steps;
}

function traceOf(script, more = () => {}) {
  const lines = [];
  const writer = new TraceWriter((line) => lines.push(line));
  solve(script, (solver) => {
    writer.follow(solver);
    more(solver);
  });
  return lines;
}

const parse = (text) =>
  text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

describe("explanations", () => {
  test("tell the value tried, its interval, the rule and the lemma", () => {
    const steps = stepsOf(BUFFERS);
    const text = steps.map(printStep).join("\n");
    expect(text).toMatch(/Try \w+ = \d+: it lies in \[\d+; 2\^256\[ \(unit-coefficient\)\n +forbidden by .*len/);
    expect(text).toMatch(/Conflict: no value is left for \w+\n.* covers the circle\n.*\(interval-conflict\)\n.*\n +⇒/);
    expect(text).not.toMatch(/bv|#x|\d{10}/);
    expect(steps.at(-1).text).toBe("unsat: by the engine polysat");
    for (const { position } of steps.filter(({ kind }) => kind === "conflict")) {
      const cover = position.walk.exclusions.filter(({ covers }) => covers).map(({ interval }) => interval);
      expect(cover.length).toBeGreaterThan(0);
      for (const { high } of cover) expect(cover.some((next) => intervalContains(next, high))).toBe(true);
    }
  });

  test("call the variables that preprocessing makes by the user's names", () => {
    const script = `${words(16, "word", "end")}(assert (= ((_ extract 1 0) word) #b10))
      (assert (bvult (bvsub word end) #x0003))(assert (bvult end word))(check-sat)`;
    const steps = stepsOf(script);
    const text = steps.map(printStep).join("\n");
    expect(text).toContain("word := word[15:2] ∘ 0b10");
    expect(text).not.toContain(".bits");
    expect(steps.at(-1).model.map(({ name }) => name)).toEqual(["word", "end"]);
  });

  test("say what answered in place of the word-level engine", () => {
    const [, answer] = stepsOf(`${words(8, "x", "y")}(assert (distinct (bvadd x y) (bvadd y x)))(check-sat)`);
    expect(printStep(answer)).toMatch(/^unsat: by simplification alone\n +Rewrites used: /);
    expect(stepsOf(BUFFERS.replaceAll("256", "4"), "bitblast").at(-1).text).toBe("unsat: by the engine bitblast");
  });

  test("are cut short for each check, but keep its answer", () => {
    const kinds = stepsOf(`(push 1)${BUFFERS}(pop 1)${BUFFERS}`, "polysat", { limit: 1 }).map(({ kind }) => kind);
    expect(kinds).toEqual(["check", "note", "answer", "check", "note", "answer"]);
  });
});

describe("traces", () => {
  test("begin with their format, and are reproducible", () => {
    const lines = traceOf(BUFFERS);
    const records = parse(lines.join(""));
    expect(records[0]).toMatchObject({ format: "polysat-trace", version: 1 });
    expect(records[1]).toMatchObject({ event: "check", at: 0, assumptions: [] });
    expect(records[1].assertions[0]).toBe("(bvuge (bvsub a b) len)");
    expect(records.find(({ event }) => event === "value").value).toMatch(/^\d+$/);
    expect(records.at(-1)).toMatchObject({ event: "answer", status: "unsat", engine: "polysat" });
    expect(traceOf(BUFFERS)).toEqual(lines);
  });

  test("write a shared term once, before its uses", () => {
    const lets = "(let ((x (bvudiv (bvor x y) x))) ".repeat(200);
    const lines = traceOf(`${words(8, "x", "y")}(assert ${lets}(= x y)${")".repeat(200)})(assert false)(check-sat)`);
    expect(lines.join("").length).toBeLessThan(50_000);
    const defined = new Set();
    for (const { name, ...rest } of parse(lines.join(""))) {
      for (const [use] of JSON.stringify(rest).matchAll(/#\d+/g)) expect(defined).toContain(use);
      if (rest.event === "term") defined.add(name);
    }
    expect(defined.size).toBeGreaterThan(20);
  });

  test("take a plugin's events, whatever they hold", () => {
    const cycle = {};
    cycle.self = cycle;
    const lines = traceOf("(check-sat)", ({ events, terms }) => {
      events.emit("mine", { event: "other", count: 1n, formula: terms.true });
      events.emit("odd", cycle);
    });
    const [, mine, odd] = parse(lines.join(""));
    expect(mine).toEqual({ event: "mine", at: 0, count: "1", formula: "true" });
    expect(odd).toMatchObject({ event: "odd", unprintable: expect.stringContaining("circular") });
  });
});

describe("the flags", () => {
  const folder = scratchFolder();

  test("--explain implies the word-level engine, and leaves standard output alone", () => {
    const { status, stdout, stderr } = polysat(["--explain"], BUFFERS);
    expect([status, stdout]).toEqual([0, "unsat\n"]);
    expect(stderr).toContain("unsat: by the engine polysat");
  });

  test("--verbose reports during a check, and a killed run keeps its trace", async () => {
    const path = `${folder.path}/killed.jsonl`;
    const args = [BIN, "--verbose", "--trace", path, "--timeout", "50000", folder.file("hard.smt2", FACTORING)];
    const child = spawn(process.execPath, args, { env: ENV });
    const closed = once(child, "close");
    let reports = "";
    for await (const chunk of child.stderr) {
      reports += chunk;
      if (reports.includes("work")) break;
    }
    child.kill("SIGKILL");
    await closed;
    expect(reports).toMatch(/^\[[\d.]+ s, \d+ MB\] work [\d.]+M: [\w-]+ \d+%/m);
    const text = readFileSync(path, "utf8");
    const events = parse(text.slice(0, text.lastIndexOf("\n"))).map(({ event }) => event);
    expect(events).toContain("turn");
    expect(events).not.toContain("answer");
  });

  test("--trace follows the first-order prover", () => {
    const problem = folder.file(
      "a.p",
      "cnf(a,axiom,p(a)|q(a)). cnf(b,axiom,~p(X)|q(X)). cnf(c,axiom,~q(X)|r(X)). cnf(d,axiom,~r(a)).",
    );
    const { stdout } = polysat(["--trace", `${problem}.jsonl`, problem]);
    expect(stdout).toContain("Unsatisfiable");
    const given = parse(readFileSync(`${problem}.jsonl`, "utf8")).filter(({ event }) => event === "given");
    expect(given.map(({ clause }) => clause.literals)).toContainEqual(["~r(a)"]);
  });

  test("--trace does not overwrite the input", () => {
    const file = folder.file("query.smt2", BUFFERS);
    const { status, stderr } = polysat(["--trace", file, file]);
    expect([status, stderr]).toEqual([1, `polysat: cannot write the trace to ${file}: it is an input file\n`]);
    expect(readFileSync(file, "utf8")).toBe(BUFFERS);
  });

  test.skipIf(!existsSync("/dev/full"))("a full disk ends the trace, but not the check", () => {
    const { status, stdout, stderr } = polysat(["--trace", "/dev/full"], "(check-sat)");
    expect([status, stdout]).toEqual([1, "sat\n"]);
    expect(stderr).toMatch(/^polysat: \/dev\/full: .*no space left on device\n$/);
  });
});
