import { CoreSolver, plugin, Random, VocabularyToken } from "@polysat/core";
import { bitVecFamily, constantLike, sle } from "@polysat/theory-bv";
import { describe, expect, it } from "vitest";
import { Solver } from "../../src/api/solver.js";
import { preset } from "../../src/presets.js";
import { BYTES, interpreter, replies } from "./support.js";

const ERROR = expect.stringMatching(/^\(error /);
const oneLine = (script, options = {}) => replies(script, { settings: { ":pp.single-line": true }, ...options });

describe("objectives", () => {
  it("are unsigned, lexicographic, and printed as Z3 does", () => {
    const script = `(declare-const big (_ BitVec 16)) (declare-const small (_ BitVec 16))
      (assert (bvumulo big small)) (maximize big) (minimize (bvadd  small #x0000)) (check-sat)
      (get-objectives) (get-value (big small))`;
    expect(replies(script)).toEqual([
      "sat",
      "(objectives\n (big 65535)\n ((bvadd small #x0000) 2)\n)",
      "((big #xffff) (small #x0002))",
    ]);
  });

  it("are scoped, and leave nothing behind", () => {
    const script = `${BYTES} (assert (bvult x y)) (push 1) (maximize x :id top) (check-sat) (get-objectives)
      (check-sat-assuming ((bvult y #x10))) (get-objectives) (pop 1) (check-sat) (get-objectives)
      (minimize x) (check-sat) (get-objectives) (reset-assertions) (get-objectives)`;
    expect(oneLine(script).filter((reply) => reply !== "sat")).toEqual([
      "(objectives (top 254))",
      "(objectives (top 14))",
      "(objectives)",
      "(objectives (x 0))",
      "(objectives)",
    ]);
  });

  it("respect named assertions, and keep cores", () => {
    const script = `(set-option :produce-unsat-cores true) ${BYTES} (assert (! (bvult x #x09) :named low)) (maximize x)
      (check-sat) (eval x) (check-sat (= x #x20)) (get-unsat-core) (get-objectives)`;
    expect(replies(script)).toEqual(["sat", "#x08", "unsat", "(low (= x #x20))", ERROR]);
  });

  it("sum the weights of soft constraints by group", () => {
    const script = `${BYTES} (assert-soft (= x #x01) :weight 2) (assert-soft (= y #x01) :id g :weight 1.5)
      (assert-soft (= x #x02) :weight 3) (assert-soft (= x y) :id g :weight 0.25) (assert-soft true :id h :weight -4)
      (assert-soft false :id i :weight -4) (assert-soft false :id j :weight 0) (check-sat) (get-objectives)`;
    expect(oneLine(script)).toEqual(["sat", "(objectives ( 2) (g (/ 1.0 4.0)) (h 0) (i (- 4)) (j 0))"]);
  });

  it.each([
    ["(maximize (= x y))", "must have an ordered sort, such as BitVec, but this one has sort Bool"],
    ["(minimize z)", "unknown symbol z"],
    ["(minimize x y)", "expected ) at the end"],
    ["(minimize x :signed true)", "unknown attribute :signed"],
    ["(minimise x)", "did you mean minimize?"],
    ["(assert-soft x)", "Bool is expected"],
    ["(assert-soft true :weight heavy)", "expected a weight"],
    ["(set-info :a 1 (maximize x))", "expected )"],
  ])("allow no sat while %s is refused", (command, message) => {
    const script = `${BYTES} (push 1) ${command} (check-sat) (get-info :reason-unknown) (get-model)
      (pop 1) (check-sat)`;
    expect(replies(script)).toEqual([
      expect.stringContaining(message),
      "unknown",
      '(:reason-unknown "the objective at line 1 was refused")',
      ERROR,
      "sat",
    ]);
  });

  it("allow no sat under an unknown priority", () => {
    expect(replies(`${BYTES} (set-option :opt.priority best) (maximize x) (check-sat)`)).toEqual([ERROR, "unknown"]);
  });

  it("are not skipped by a reader of assertions", () => {
    expect(() => new Solver().readSmtLib(`${BYTES} (maximize x)`)).toThrow("needs an Interpreter");
  });

  it("give the best so far at a limit, and the optimum afterwards", () => {
    const script = `(declare-const a (_ BitVec 40)) (declare-const b (_ BitVec 40)) (declare-const n (_ BitVec 8))
      (assert (or (bvult n #x09) (= (bvmul ((_ zero_extend 40) a) ((_ zero_extend 40) b)) #x9d2c5680a1b3e7f40c65)))
      (maximize n) (check-sat-assuming ((bvult n #x01))) (set-option :reproducible-resource-limit 3000000)
      (check-sat) (get-info :reason-unknown) (get-objectives) (eval n) (get-model)
      (check-sat-assuming ((bvult n #x07))) (get-objectives)`;
    const [, verdict, reason, objectives, value, model, ...rest] = oneLine(script);
    expect([verdict, reason]).toEqual(["unknown", '(:reason-unknown "work limit")']);
    expect(objectives).toBe(`(objectives (n ${BigInt(`0${value.slice(1)}`)}))`);
    expect(model).toContain(`(define-fun n () (_ BitVec 8) ${value})`);
    expect(rest).toEqual(["sat", "(objectives (n 6))"]);
  });

  it("can be interrupted between checks that take no time", () => {
    const running = interpreter().feed(
      `${BYTES} (assert (bvugt x y)) (maximize y) (check-sat) (get-value ((bvugt x y)))`,
    );
    const texts = [];
    for (const reply of running.steps()) {
      if (reply !== undefined) texts.push(reply.text);
      else if (Object.keys(running.solver.statistics.toJSON()).some((name) => name.startsWith("answers."))) {
        running.interrupt();
      }
    }
    expect(texts).toEqual(["unknown", "(((bvugt x y) true))"]);
    expect(running.solver.depth).toBe(0);
  });

  it.each([
    [`(bvugt x (_ bv${3n ** 150n} 256))`, "minimize", 3n ** 150n + 1n, 8],
    [`(bvult ((_ extract 255 100) x) (_ bv5 156))`, "maximize", 5n * 2n ** 100n - 1n, 60],
  ])("over 256 bits take few checks under %s", (formula, direction, optimum, mostChecks) => {
    const running = interpreter().feed(`(declare-const x (_ BitVec 256)) (assert ${formula}) (${direction} x)`);
    expect(running.feed("(check-sat) (get-objectives)").run()[1].text).toContain(`(x ${optimum})`);
    const answers = Object.entries(running.solver.statistics.toJSON()).filter(([name]) => name.startsWith("answers."));
    expect(answers.reduce((sum, [, count]) => sum + count, 0)).toBeLessThanOrEqual(mostChecks);
  });
});

describe("a vocabulary's ordering", () => {
  const withOrdering = (optimize) => {
    const ordering = { family: bitVecFamily, atMost: sle, print: (value) => `${BigInt.asIntN(8, value)}`, optimize };
    const create = () => ({ sorts: [], operators: [], orderings: [ordering] });
    const configuration = preset("bitblast").add(plugin(VocabularyToken, { name: "signed", create }));
    return oneLine(
      `${BYTES} (assert (bvsgt x #xfb)) (assert (bvslt x #x03)) (minimize x) (check-sat) (get-objectives)`,
      {
        createSolver: () => new CoreSolver(configuration),
      },
    );
  };

  it("replaces the built-in one", () => {
    const replied = withOrdering(function* (search) {
      while (yield* search.attempt(sle(search.term, constantLike(search.term, search.best - 1n))));
    });
    expect(replied).toEqual(["sat", "(objectives (x -4))"]);
  });

  it("may say that no model has the optimum", () => {
    const replied = withOrdering(function* ({ attempt, term }) {
      return (yield* attempt(term.table.false)) ? undefined : "(- oo)";
    });
    expect(replied).toEqual(["sat", "(objectives (x (- oo)))"]);
  });

  it("is named if it makes no progress", () => {
    const [reply] = withOrdering(function* ({ attempt, term }) {
      while (yield* attempt(term.table.true));
    });
    expect(reply).toContain("the ordering of (_ BitVec 8) made an attempt that demands no better value");
  });
});

describe("optima agree with enumeration", () => {
  const OPERATIONS = {
    bvadd: (a, b) => a + b,
    bvsub: (a, b) => a - b,
    bvmul: (a, b) => a * b,
    bvxor: (a, b) => a ^ b,
    bvand: (a, b) => a & b,
    bvurem: (a, b) => (b === 0 ? a : a % b),
  };
  const POINTS = Array.from({ length: 1024 }, (_, i) => ({ x: i >> 5, y: i & 31 }));

  function word(random, depth) {
    const [name, constant] = [random.pick(["x", "y"]), random.below(32)];
    if (depth === 0 && random.chance(0.3)) return { text: `(_ bv${constant} 5)`, at: () => constant };
    if (depth === 0) return { text: name, at: (point) => point[name] };
    const [[op, compute], a, b] = [
      random.pick(Object.entries(OPERATIONS)),
      word(random, depth - 1),
      word(random, random.below(depth)),
    ];
    return { text: `(${op} ${a.text} ${b.text})`, at: (point) => compute(a.at(point), b.at(point)) & 31 };
  }

  function formula(random) {
    const [a, b] = [word(random, 1), word(random, random.below(2))];
    return random.chance(0.3)
      ? { text: `(= ${a.text} ${b.text})`, at: (point) => a.at(point) === b.at(point) }
      : { text: `(bvult ${a.text} ${b.text})`, at: (point) => a.at(point) < b.at(point) };
  }

  /** `sign` times the value is to be least. */
  function goal(random, id) {
    if (random.chance(0.7)) {
      const [sign, { text, at }] = [random.pick([1, -1]), word(random, random.below(3))];
      return { text: `(${sign > 0 ? "minimize" : "maximize"} ${text} :id g${id})`, at, sign };
    }
    const soft = Array.from({ length: 7 }, () => ({ ...formula(random), weight: 1 + random.below(9) }));
    return {
      text: soft.map(({ text, weight }) => `(assert-soft ${text} :weight ${weight} :id g${id})`).join(" "),
      at: (point) => soft.reduce((sum, { at, weight }) => sum + (at(point) ? 0 : weight), 0),
      sign: 1,
    };
  }

  const lexicographic = (a, b) => a.map((cost, i) => cost - b[i]).find((difference) => difference !== 0) ?? 0;
  const dominates = (a, b) => a.every((cost, i) => cost <= b[i]) && lexicographic(a, b) !== 0;
  const OPTIMA = {
    lex: (costs) => [costs.toSorted(lexicographic)[0]],
    box: (costs) => [costs[0].map((_, i) => Math.min(...costs.map((cost) => cost[i])))],
    pareto: (costs) => costs.filter((cost) => !costs.some((other) => dominates(other, cost))),
  };

  it.each(Object.keys(OPTIMA))("under the priority %s", (priority) => {
    const random = new Random(priority.length + priority.charCodeAt(0));
    const configuration = preset();
    for (let round = 0; round < (priority === "pareto" ? 6 : 12); round++) {
      const [fact, assumption] = [formula(random), formula(random)];
      const goals = Array.from({ length: 2 + random.below(2) }, (_, id) => goal(random, id));
      const script = `(declare-const x (_ BitVec 5)) (declare-const y (_ BitVec 5))
        (set-option :opt.priority ${priority}) (assert ${fact.text}) ${goals.map(({ text }) => text).join(" ")}`;
      const running = interpreter(round % 2 ? { createSolver: () => new CoreSolver(configuration) } : {}).feed(script);
      const ask = (command) => running.feed(command).run()[0].text;
      const found = [];
      while (
        (priority === "pareto" || found.length === 0) &&
        ask(`(check-sat-assuming (${assumption.text}))`) === "sat"
      ) {
        const values = ask("(get-objectives)")
          .match(/(?<= )\d+/g)
          .map(Number);
        found.push(values.map((value, i) => goals[i].sign * value));
        goals.forEach(({ at }, i) => {
          const [x, y] = ask(`(get-value (x y) :model_index ${i})`)
            .match(/[01]+/g)
            .map((bits) => Number.parseInt(bits, 2));
          expect([fact.at({ x, y }), assumption.at({ x, y }), at({ x, y })], script).toEqual([true, true, values[i]]);
        });
      }
      const feasible = POINTS.filter((point) => fact.at(point) && assumption.at(point));
      const costs = feasible.map((point) => goals.map(({ at, sign }) => sign * at(point)));
      const expected = costs.length === 0 ? [] : OPTIMA[priority](costs);
      expect(found.map(String).sort(), script).toEqual([...new Set(expected.map(String))].sort());
    }
  });
});
