import {
  CoreSolver,
  EGraphPluginToken,
  EGraphToken,
  EngineToken,
  eq,
  not,
  Operator,
  PreprocessPassToken,
  plugin,
  rewrite,
  TheoryContextToken,
  TheoryToken,
} from "@polysat/core";
import { auditTally, checkLemmas, preset, Solver } from "@polysat/frontends";
import { arraySort, select, store } from "@polysat/theory-array";
import * as bv from "@polysat/theory-bv";
import { describe, expect, test } from "vitest";
import { printTally } from "../src/checking/tally.js";

const RARE = 0x9e3779b97f4a7c15f39cc0605cedc8341082276bf3a27251f86c6a11d0c18e95n;
const number = bv.constantLike;

function withoutPasses(configuration) {
  const passes = configuration.plugins.filter(({ token }) => token === PreprocessPassToken);
  return configuration.remove(...passes.map(({ name }) => name));
}

/** An audited solver with the assertions that `state` makes of words of 256 bits. */
function audited(configuration, state) {
  const solver = new CoreSolver(configuration);
  checkLemmas(solver);
  const words = ["x", "y", "z"].map((name) => solver.terms.variable(name, bv.bitVecSort(solver.terms, 256)));
  for (const formula of state(...words)) solver.assert(formula);
  return solver;
}

const tallyOf = (solver, kind) => auditTally(solver.statistics.toJSON(), kind);

/** Returns the message, which a second check must repeat. */
function refutation(configuration, state, kind) {
  const solver = audited(configuration, state);
  let message: string | undefined;
  try {
    solver.check({ work: 2e7 });
  } catch (error) {
    message = error.message;
  }
  expect(tallyOf(solver, kind).refuted).toBe(1);
  expect(() => solver.check({ work: 2e7 })).toThrow(message.slice(0, 30));
  return message;
}

const pass = (run) => plugin(PreprocessPassToken, { name: "planted", create: () => ({ run }) });
const alone = (planted) => withoutPasses(preset("bitblast")).add(planted);

describe("a planted fault is caught and named", () => {
  test("the rewrite x / y → x, in debug mode", () => {
    const planted = rewrite("drop-divisor", [bv.udivOp], (_, x) => x);
    const solver = new Solver({ configuration: preset().add(planted), debug: true });
    const [x, y] = ["x", "y"].map((name) => solver.bitVec(name, 256));
    expect(() => solver.prove(x.udiv(y).eq(x))).toThrow(/"drop-divisor" is unsound.*\(bvudiv x y\).* for x = \d+, y =/);
    expect(auditTally(solver.statistics).refuted).toBe(1);
  });

  test("a rewrite that is wrong on one value, deep in a term", () => {
    const planted = rewrite("never-rare", [bv.uleOp], (_, a, b) =>
      b.value === RARE ? bv.ule(a, number(b, RARE - 1n)) : undefined,
    );
    const state = (x, y, z) => [bv.ule(bv.add(bv.mul(x, y), z), number(x, RARE))];
    expect(refutation(preset().add(planted), state, "rewrites")).toMatch(/rewrite "never-rare"/);
  });

  test("an operator whose expansion is not its meaning", () => {
    const twice = new Operator({
      name: "twice",
      arity: 1,
      sort: ({ args }) => args[0].sort,
      evaluate: ([x]) => BigInt.asUintN(256, 2n * x),
      expand: ({ args: [x] }) => bv.mul(x, x),
    });
    const state = (x, y) => [eq(x.table.apply(twice, [x]), y)];
    expect(refutation(preset(), state, "rewrites")).toMatch(/operator "twice"/);
  });

  test("a pass that loses one solution", () => {
    const planted = pass((goal) => goal.replace(goal.formulas.map(({ args: [a, b] }) => bv.ult(a, b))));
    const message = refutation(alone(planted), (x) => [bv.ule(x, number(x, RARE))], "passes");
    expect(message).toMatch(new RegExp(`pass "planted" lost a solution.* for x = ${RARE}$`));
  });

  /** Defines the variable of `x ≤ c` as a fresh one of so many bits. */
  const narrowTo = (bits) =>
    pass((goal) => {
      const [x] = goal.formulas[0].args;
      if (x.op.name === "x")
        goal.define(x, bv.zeroExtend(x.table.fresh("n", bv.bitVecSort(x.table, bits)), 256 - bits));
    });
  const small = (x) => [bv.ule(x, number(x, 1n << 100n))];

  test("a pass whose fresh variable is one bit too narrow", () => {
    expect(refutation(alone(narrowTo(100)), small, "passes")).toMatch(new RegExp(`"planted".* x = ${1n << 100n}`));
    const solver = audited(alone(narrowTo(101)), small);
    expect(solver.check().status).toBe("sat");
    expect(tallyOf(solver, "passes")).toEqual({ proved: 1, tested: 0, refuted: 0, skipped: 0 });
  });

  test("a choice that loses every solution, but not one that keeps some", () => {
    const choosing = (value) =>
      pass((goal) => {
        const [x] = goal.formulas[0].args;
        goal.choose(x, number(x, value));
      });
    expect(refutation(alone(choosing(-1n)), small, "passes")).toMatch(/"planted" lost every solution/);
    expect(audited(alone(choosing(5n)), small).check().status).toBe("sat");
  });

  test.each(["polysat", "bitblast", "integer"])("a lemma rule that is wrong on one value, in %s", (name) => {
    const planted = bv.lemma("never-rare", (p, q) => ({ oneOf: [not(bv.equals(bv.bitXor(p, q), RARE))] }));
    const state = (x, y, z) => [bv.ult(z, bv.bitXor(x, y)), bv.ult(bv.mul(x, y), z)];
    const message = refutation(withoutPasses(preset(name)).add(planted), state, "lemmas");
    expect(message).toContain(`the rule "never-rare" gave an invalid lemma in the engine "${name}"`);
  });

  test.each([
    ["at its end", (x) => [bv.ule(number(x, RARE), x)], RARE + 1n],
    ["in its middle", (x) => [bv.equals(bv.mul(number(x, 2n), x), 2n * RARE)], -1n],
  ])("an interval with a viable value %s", (_, state, high) => {
    const planted = bv.intervalStrategy("greedy", ({ width }, sample) => bv.interval(width, sample, high));
    const configuration = withoutPasses(preset("polysat"))
      .remove("sum-rewrites", "comparison-rewrites", "product-rewrites")
      .replace("waterfall", bv.waterfall({ guesses: 0, bounds: false }))
      .add(planted)
      .reorder("greedy");
    expect(refutation(configuration, state, "intervals")).toMatch(/interval strategy "greedy" forbade .* x = \d+$/);
  });

  test("an integer conflict that forgets a premise", () => {
    const theory = preset("integer").plugins.find(({ name }) => name === "integers");
    const forgetful = {
      ...theory,
      create(injector) {
        const context = injector.get(TheoryContextToken);
        const conflict = context.conflict.bind(context);
        context.conflict = (literals, rule) => conflict(literals.slice(1), rule);
        return theory.create(injector);
      },
    };
    const state = (x, y, z) => [bv.ult(x, y), bv.ult(y, z), bv.ult(z, x)];
    const message = refutation(withoutPasses(preset("integer")).replace("integers", forgetful), state, "lemmas");
    expect(message).toMatch(/rule "integer-\w+" gave an invalid lemma in the engine "integer"/);
  });

  const applied = (x, y) => {
    const f = x.table.declareFunction("f", [x.sort], x.sort);
    return [not(eq(x.table.apply(f, [x]), x.table.apply(f, [y])))];
  };

  test("an equality of an e-graph plugin, without the contract checks", () => {
    const planted = plugin(EGraphPluginToken, {
      name: "all-alike",
      create(injector) {
        const egraph = injector.get(EGraphToken);
        const variables = [];
        return {
          added: (term) => void (term.isVariable && variables.push(term)),
          propagate: () => void (variables.length > 1 && egraph.derive(variables[0], variables[1], [])),
        };
      },
    });
    expect(refutation(alone(planted), applied, "lemmas")).toMatch(/"all-alike"/);
  });

  /** A theory that does something once, with the arguments of the applications. */
  const meddler = (act) =>
    plugin(TheoryToken, {
      name: "meddler",
      create(injector) {
        const context = injector.get(TheoryContextToken);
        let isDone = false;
        const propagate = () => {
          if (isDone || context.assertions.length === 0) return;
          isDone = true;
          act(context, ...context.assertions[0].args[0].args.map(({ args }) => args[0]));
        };
        return { sorts: [], claims: () => false, register() {}, finalCheck: () => "consistent", propagate };
      },
    });

  test("an equality of a theory", () => {
    const planted = meddler((context, x, y) => context.equate(x, y, []));
    expect(refutation(alone(planted), applied, "lemmas")).toMatch(/"meddler"/);
  });

  test("lemmas that no value of an engine's own variable satisfies", () => {
    const half = meddler((context, x) => {
      const own = x.table.fresh("half", x.sort);
      context.lemma([eq(bv.add(own, own), x)], "halve");
    });
    expect(refutation(alone(half), applied, "lemmas")).toMatch(/"halve"/);
    const copy = meddler((context, x) => context.lemma([eq(x.table.fresh("copy", x.sort), x)], "copy"));
    expect(audited(alone(copy), applied).check().status).toBe("sat");
  });

  const engine = (part) => plugin(EngineToken, { name: "oracle", create: () => part });

  test("a fact that does not follow", () => {
    let x: unknown;
    const oracle = engine({
      solve({ frames }) {
        [x] = frames[0].formulas[0].args;
        return { status: "gave-up", reason: "no idea" };
      },
      takeFacts: () => [not(bv.equals(x, 77n))],
    });
    expect(refutation(alone(oracle).reorder("oracle"), small, "facts")).toMatch(/"oracle" passed on a fact.* x = 77$/);
  });

  test("an engine that states no steps", () => {
    const oracle = engine({ solve: () => ({ status: "unsat", core: [] }) });
    expect(refutation(alone(oracle).reorder("oracle"), small, "answers")).toMatch(/"oracle" answered unsat/);
  });
});

describe("a sound run", () => {
  const cycle = (x, y, z) => [bv.ult(x, y), bv.ult(y, z), bv.ult(z, x)];

  test.each(["polysat", "integer"])("has its lemmas proved in %s", (name) => {
    const solver = audited(withoutPasses(preset(name)), cycle);
    expect(solver.check().status).toBe("unsat");
    const { proved, ...others } = tallyOf(solver, "lemmas");
    expect(proved).toBeGreaterThan(0);
    expect(others).toEqual({ tested: 0, refuted: 0, skipped: 0 });
    expect(solver.statistics.toJSON()["lemma-check.proved"]).toBe(proved);
  });

  test("says what was only tested", () => {
    const solver = audited(withoutPasses(preset("integer")).set({ "audit.check-work": 0 }), cycle);
    expect(solver.check().status).toBe("unsat");
    expect(tallyOf(solver, "lemmas").proved).toBe(0);
    expect(printTally(solver.statistics.toJSON())).toMatch(
      /left unproved: .*integer-.*\naudit: \d+ proved, [1-9]\d* only tested, 0 refuted$/,
    );
  });

  test("proves the lemma that brings in an index at which arrays differ", () => {
    const solver = audited(withoutPasses(preset("bitblast")), (x, y) => {
      const a = x.table.variable("a", arraySort(x.sort, x.sort));
      const b = x.table.variable("b", a.sort);
      return [not(eq(a, b)), eq(store(a, x, y), store(b, x, y)), eq(select(a, x), select(b, x))];
    });
    expect(solver.check().status).toBe("unsat");
    expect(solver.statistics.toJSON()["rule.extensionality"]).toBe(1);
    expect(tallyOf(solver, "lemmas")).toMatchObject({ tested: 0, skipped: 0 });
  });
});
