import { CoreSolver } from "@polysat/core";
import { Interpreter } from "polysat";
import { narrate } from "polysat/tracing";
import { expect, test } from "vitest";
import { typeset } from "../src/dom.js";
import { mainWidth, withWidth } from "../src/editor/width.js";
import { examples } from "../src/examples/index.js";
import { configure, switchesOf } from "../src/solving/switches.js";
import { circleScale } from "../src/stepper/scale.js";

function solve({ script, preset }, off = [], work = 20_000_000) {
  const steps = [];
  const createSolver = () => {
    const solver = new CoreSolver(configure(preset, off));
    narrate(solver, (step) => steps.push(step));
    return solver;
  };
  const replies = new Interpreter({ createSolver, work }).feed(script).close().run();
  return { answer: replies.map(({ text }) => text).join(), steps };
}

test("the examples have the answers that they promise, also at another width", () => {
  const answers = ["unsat", "unsat", "sat", "sat", "unsat", "sat"];
  expect(solve(examples.at(-1), [], 1_000_000).answer).toBe("unknown");
  expect(examples.slice(0, -1).map((example) => solve(example).answer)).toEqual(answers);
  const narrow = examples.slice(0, -1).map((example) => ({ ...example, script: withWidth(example.script, 16) }));
  expect(narrow.map((example) => solve(example).answer)).toEqual(answers);
});

test("the first examples show a conflict, and the third shows slices", () => {
  for (const example of examples.slice(0, 2))
    expect(solve(example).steps.map(({ kind }) => kind)).toContain("conflict");
  expect(solve(examples[2]).steps.some(({ position }) => position?.walk.slices.length > 1)).toBe(true);
});

test("each group of switches can be turned off", () => {
  const example = { ...examples[2], script: withWidth(examples[2].script, 8) };
  const switches = switchesOf("polysat");
  expect(new Set(switches.map(({ name }) => name)).size).toBe(switches.length);
  for (const group of new Set(switches.map((part) => part.group))) {
    const off = switches.filter((part) => part.group === group).map(({ name }) => name);
    if (group === "Engines") expect(() => solve(example, off)).toThrow(/engine/);
    else expect(solve(example, off).answer, group).toBe("sat");
  }
});

test("a change of width touches only code, and only the main width", () => {
  const script = (width, constant) => `; (_ BitVec 8)
    (declare-const |(_ bv1 8)| (_ BitVec ${width})) (declare-const y (_ BitVec 4))
    (assert (= ((_ extract ${width - 1} 2) x) ((_ extract 3 0) x) (_ bv8 ${width}) ${constant} #xa)) (echo "#x10")`;
  expect(mainWidth(script(16, ""))).toBe(16);
  expect(withWidth(script(8, "#x10"), 256)).toBe(script(256, "(_ bv16 256)"));
  expect(withWidth("(assert (= #x1 (_ bv1 4)))", 8)).toBe("(assert (= #x1 (_ bv1 4)))");
});

test("neighbours at 256 bits are drawn apart and in order, unless true scale is asked for", () => {
  const points = [0n, 1n, 2n, 2n ** 255n, 2n ** 256n - 1n];
  const turns = [...points.map(circleScale(256, points, true)), 1];
  for (let i = 1; i < turns.length; i++) expect(turns[i] - turns[i - 1]).toBeGreaterThan(0.05);
  expect(circleScale(256, points, false)(2n ** 255n)).toBeCloseTo(0.5);
});

test("exponents are raised in numbers, but not in names", () => {
  expect(typeset("[2^64; 3·2^8[ a2^3 |b 2^3|")).toBe("[2⁶⁴; 3·2⁸[ a2^3 |b 2^3|");
});
