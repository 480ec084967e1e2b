import { CoreSolver, EngineToken, not, plugin, type Term } from "@polysat/core";
import { preset } from "@polysat/frontends";
import { describe, expect, test } from "vitest";
import { generate } from "../../../../tools/fuzz/generators.js";
import { run } from "../../../../tools/fuzz/judge.js";
import { withSlicing } from "../../../../tools/fuzz/slices.js";
import { decideByEnumeration } from "../../../frontends/src/testing/enumeration.js";
import { replies, unsimplified } from "../harness.js";

const range = (count: number) => Array.from({ length: count }, (_, i) => i);
const word = (name: string, width: number) => `(declare-const ${name} (_ BitVec ${width}))`;
const bits = (term: string, low: number, width: number) => `((_ extract ${low + width - 1} ${low}) ${term})`;
const number = (value: bigint | number, width: number) => `(_ bv${value} ${width})`;
const field = (i: number, unit: number) => bits(`x${i}`, 3 * unit, 2 * unit);

/** Words of eight units, whose field at units 3 and 4 survives each of `count` choices. */
function chain(count: number, unit: number, style: "or" | "ite" | "parts" = "or") {
  const step = (i: number) => {
    const [from, to] = [`x${i}`, `x${i + 1}`];
    const same = (low: number, width: number) => `(= ${bits(from, low, width)} ${bits(to, low, width)})`;
    if (style === "parts") return `(or ${same(unit, 5 * unit)} (and ${same(0, 4 * unit)} ${same(4 * unit, 3 * unit)}))`;
    const low = `(concat ${bits(from, 2 * unit, 6 * unit)} ${bits(`p${i}`, 0, 2 * unit)})`;
    const high = `(concat ${bits(`p${i}`, unit, 2 * unit)} ${bits(from, 0, 6 * unit)})`;
    return style === "or" ? `(or (= ${to} ${low}) (= ${to} ${high}))` : `(= ${to} (ite c${i} ${low} ${high}))`;
  };
  const declare = (i: number) => `${word(`x${i}`, 8 * unit)} ${word(`p${i}`, 3 * unit)} (declare-const c${i} Bool)`;
  const steps = range(count).map((i) => `(assert ${step(i)})`);
  return [word("y", 2 * unit), word("z", 2 * unit), ...range(count + 1).map(declare), ...steps].join("\n");
}

/** Claims about the first and the last field that cannot hold if they are equal. */
const contradictions = (count: number, unit: number) => {
  const [a, b] = [field(0, unit), field(count, unit)];
  const width = 2 * unit;
  return {
    quotients: `(assert (bvult (bvudiv y ${a}) (bvudiv y ${b})))`,
    polynomials: `(assert (distinct (bvmul (bvadd ${a} y) (bvsub ${b} y)) (bvsub (bvmul ${a} ${a}) (bvmul y y))))`,
    functions: `(declare-fun f ((_ BitVec ${width})) Bool) (assert (and (f ${a}) (not (f ${b}))))`,
    constants: `(assert (= ${bits("x0", 2 * unit, 3 * unit)} ${number(0, 3 * unit)}))
      (assert (= ${bits(`x${count}`, 3 * unit, 3 * unit)} ${number(3, 3 * unit)}))`,
    bounds: `(assert (bvult x0 ${number(1n << BigInt(4 * unit), 8 * unit)}))
      (assert (bvugt ${b} ${number(1n << BigInt(unit), width)}))`,
  };
};

const answer = (script: string, configuration, work: number, options = {}) =>
  replies(`${script} (check-sat)`, configuration, { work, ...options }).join();

describe("a field that is copied through many choices", () => {
  const claims = contradictions(20, 512);

  test.each(Object.keys(claims))("is equal for %s", (name) => {
    expect(answer(chain(20, 512) + claims[name], preset("polysat"), 6e6)).toBe("unsat");
  });

  test.each(["ite", "parts"] as const)("is followed through %s, before any circuit is built", (style) => {
    const engines = new Set();
    const prepare = (solver) => solver.events.on("turn", ({ engine }) => engines.add(engine));
    expect(answer(chain(20, 512, style) + claims.quotients, preset(), 6e6, { prepare })).toBe("unsat");
    expect([...engines]).toEqual(["polysat"]);
  });

  test("needs the plugin, and its waypoints", () => {
    const script = chain(12, 512) + contradictions(12, 512).quotients;
    expect(answer(script, preset("polysat"), 2e6)).toBe("unsat");
    expect(answer(script, preset("polysat").remove("slicing"), 2e6)).toBe("unknown");
    expect(answer(script, preset("polysat").set({ "slicing.waypoints": false }), 2e6)).toBe("unknown");
  });

  test.each(["bitblast", "integer"] as const)("is followed by the engine %s too", (name) => {
    const rules = new Set();
    const prepare = (solver) => solver.events.on("lemma", ({ rule }) => rules.add(rule));
    const script = chain(6, 8) + contradictions(6, 8).quotients;
    expect(answer(script, withSlicing(preset(name)), 5e6, { prepare })).toBe("unsat");
    expect(rules).toContain("slice-step");
  });

  test("becomes a fact for the other engines", () => {
    const [a, b] = [field(0, 16), field(4, 16)];
    const claim = `(assert (bvult ${number(0, 32)} y)) (assert (bvule y z)) (assert (bvult (bvudiv ${a} y) (bvudiv ${b} z)))`;
    const facts = new Set<string>();
    const solve = (query) => {
      for (const fact of query.facts) facts.add(String(fact));
      return { status: "paused" as const };
    };
    const listener = plugin(EngineToken, { name: "listener", create: () => ({ solve }) });
    answer(chain(4, 16) + claim, preset("polysat").add(listener), 1.5e6);
    expect([facts.has(`(= ${a} ${b})`), facts.has(`(= ${b} ${a})`)]).toContain(true);
  });
});

test("a sign extension repeats its sign", () => {
  const script = `${word("x", 4096)} ${word("a", 999)} ${word("b", 1500)} ${word("y", 700)}
    (assert (or (= x ((_ sign_extend 3097) a)) (= x ((_ sign_extend 2596) b))))
    (assert (distinct (bvmul y ${bits("x", 1600, 700)}) (bvmul y ${bits("x", 3333, 700)})))`;
  expect(answer(script, preset("polysat"), 1e6)).toBe("unsat");
});

test("a periodic word with a wide root gets a model from its solved form", () => {
  const script = `${word("x", 7500)}
    (assert (or (= x ((_ rotate_left 3000) x)) (= x ((_ rotate_right 500) x))))
    (assert (= (bvmul ${bits("x", 0, 1500)} (bvadd ${number(2, 1500)} ${bits("x", 4500, 1500)})) ${number(16, 1500)}))`;
  expect(answer(script, preset("polysat"), 2e7)).toBe("sat");
  expect(
    answer(
      `${script} (check-sat) (assert (distinct ${bits("x", 7, 99)} ${bits("x", 1507, 99)}))`,
      preset("polysat"),
      2e7,
    ),
  ).toBe("sat,unsat");
});

test("a model of the solved form has the values of applications too", () => {
  const script = `${word("x", 256)} (declare-fun f ((_ BitVec 64)) (_ BitVec 64))
    (assert (or (= x ((_ rotate_left 64) x)) (= x ((_ rotate_left 32) x))))
    (assert (= (bvmul ${bits("x", 0, 64)} ${bits("x", 192, 64)}) ${number(0x123456789n ** 2n % 2n ** 64n, 64)}))
    (assert (bvugt (f ${bits("x", 64, 64)}) ${bits("x", 128, 64)}))`;
  expect(answer(script, preset("polysat"), 2e6)).toBe("sat");
});

test("every lemma of slicing is valid", () => {
  const clauses = new Map<string, readonly Term[]>();
  const prepare = (solver) =>
    solver.events.on("lemma", ({ rule, clause }) => {
      if (rule.startsWith("slice-")) clauses.set(clause.join(), clause);
    });
  for (const style of ["or", "ite", "parts"] as const) {
    for (const claim of Object.values(contradictions(4, 2))) {
      const configuration = unsimplified(withSlicing(preset("polysat")));
      expect(answer(chain(4, 2, style) + claim, configuration, 1e7, { prepare })).toBe("unsat");
    }
  }
  expect(clauses.size).toBeGreaterThan(40);
  for (const [text, clause] of clauses) {
    const judge = new CoreSolver(preset("bitblast"), { terms: clause[0].table });
    for (const formula of clause) judge.assert(not(formula));
    expect(judge.check().status, text).toBe("unsat");
  }
});

test.each(["polysat", "bitblast", "integer"] as const)(
  "%s agrees with enumeration on random choices of slices",
  (name) => {
    const contestant = { name, configuration: unsimplified(withSlicing(preset(name))) };
    let refuted = 0;
    for (const seed of range(24)) {
      const options = { seed: 0, work: 1e7, checked: false };
      for (const { status, formulas } of run(generate("slices", seed, false), contestant, options)) {
        if (status !== "unsat") continue;
        refuted++;
        expect(decideByEnumeration(formulas), `seed ${seed}`).not.toBe("sat");
      }
    }
    expect(refuted).toBeGreaterThan(4);
  },
);
