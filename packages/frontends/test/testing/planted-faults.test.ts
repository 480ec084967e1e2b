import {
  EGraphPluginToken,
  EGraphToken,
  eq,
  not,
  plugin,
  SatBackendToken,
  TheoryContextToken,
  TheoryToken,
  TrailToken,
} from "@polysat/core";
import { preset, Solver, sorts } from "@polysat/frontends";
import {
  checkEGraphPlugin,
  checkIntervalStrategy,
  checkLemmaRule,
  checkSatBackend,
  checkTheory,
  PluginFault,
} from "@polysat/frontends/testing";
import { CdclSolver, cdclBackend } from "@polysat/sat";
import * as bv from "@polysat/theory-bv";
import { describe, expect, test } from "vitest";

function faultOf(check) {
  try {
    check();
  } catch (error) {
    if (error instanceof PluginFault) return error;
    throw error;
  }
  throw new Error("the planted fault was not found");
}

describe("lemma rules", () => {
  test("a forgotten overflow is shown at the narrowest width", () => {
    const rule = bv.lemma("cancel", (p, q, x) => ({
      given: [bv.ult(bv.mul(p, x), bv.mul(q, x))],
      oneOf: [bv.ult(p, q)],
    }));
    const { message, counterexample } = faultOf(() => checkLemmaRule(rule));
    expect(message).toContain('"cancel" is false at width 2');
    expect(counterexample).toContain("a = 2, b = 1, c = 2");
  });

  test("a fault that needs many bits is sampled and shrunk", () => {
    const rule = bv.lemma("short", (p) => ({ oneOf: [bv.ule(p, bv.constantLike(p, 2n ** 40n - 1n))] }));
    const { message } = faultOf(() => checkLemmaRule(rule));
    expect(message).toContain("at width 64");
    expect(BigInt(/a = (\d+)/.exec(message)[1])).toBeLessThan(2n ** 41n);
  });

  test("a rule that no engine could match is refused", () => {
    const rule = bv.lemma("total", (p, q) => ({ oneOf: [bv.ule(p, q), bv.ule(q, p)], on: [bv.neg(p)] }));
    expect(() => checkLemmaRule(rule)).toThrow(/"total" has a variable .* give it `on` or `match`$/);
  });

  test("a rule without operands, and another kind of plugin, are refused", () => {
    expect(() => checkLemmaRule(bv.lemma("rest", (...all) => ({ oneOf: all })))).toThrow("has no operands");
    expect(() => checkLemmaRule(cdclBackend)).toThrow('the argument is of the kind "SAT backend"');
  });
});

describe("interval strategies", () => {
  test.each([
    ["which satisfies the constraint", ({ width }, x) => bv.interval(width, x, x + (width > 32 ? 2n : 1n))],
    ["does not hold the sample", ({ width }, x) => bv.interval(width, x + 1n, x + 2n)],
    ["does not fit", ({ width }, x) => bv.interval(width + 1, x, x + 1n)],
    ["Division by zero", ({ width }, x) => bv.interval(width, x, x + x / x)],
    ["never answered", () => undefined],
  ])("%s", (text, forbid) => {
    const strategy = bv.intervalStrategy("planted", (c, x) => (c.kind === "inequality" ? forbid(c, x) : undefined));
    const { message } = faultOf(() => checkIntervalStrategy(strategy, { runs: 50 }));
    expect(message).toContain('"planted"');
    expect(message).toContain(text);
    expect(message).not.toMatch(/\d{3}n/);
  });

  test("a rare strategy is checked on the constraints given", () => {
    const rare = bv.intervalStrategy("rare", (c) => (c.mask === 0xabcden ? bv.interval(1, 0n, 0n) : undefined));
    const constraints = [{ kind: "bits", width: 20, mask: 0xabcden, bits: 0n }];
    expect(() => checkIntervalStrategy(rare, { constraints, runs: 5 })).toThrow("satisfies the constraint");
  });
});

describe("SAT backends", () => {
  test.each([
    ["there is a model", { addClause: (real, clause) => real(clause.slice(0, 3)) }],
    ["its model violates", { solve: (real) => real([]) }],
    ["can hold together", { failedAssumptions: (real) => real().slice(1) }],
    ["solve returned paused", { solve: () => "paused" }],
    [
      "do not add up",
      { connect: (real, propagator) => real(Object.assign(Object.create(propagator), { backtrack() {} })) },
    ],
  ])("%s", (text, overrides) => {
    const create = () => {
      const solver = new CdclSolver();
      for (const [name, override] of Object.entries(overrides)) {
        const real = solver[name].bind(solver);
        solver[name] = (...args) => override(real, ...args);
      }
      return solver;
    };
    const fault = faultOf(() => checkSatBackend(plugin(SatBackendToken, { name: "planted", create })));
    expect(fault.message).toContain(text);
    expect(fault.counterexample.split("\n").length).toBeLessThanOrEqual(4);
  });
});

describe("e-graph plugins", () => {
  const options = { sorts: [sorts.bitVec(1), sorts.bitVec(2)], operators: [bv.concatOp], runs: 60 };

  /** Equal concatenations have equal upper halves. `state` says so for one pair of them. */
  const halves = (state, { leaky = false } = {}) =>
    plugin(EGraphPluginToken, {
      name: "halves",
      create(injector) {
        const egraph = injector.get(EGraphToken);
        const merges = leaky ? [] : injector.get(TrailToken).stack();
        const joins = [];
        return {
          added: (term) => term.op === bv.concatOp && term.args[0].sort.indices[0] === 1 && joins.push(term),
          merged: (root) => merges.push(root),
          snapshot: () => String((merges.items ?? merges).length),
          propagate() {
            for (const a of joins) for (const b of joins) if (a.sort === b.sort) state(egraph, a, b, injector);
          },
        };
      },
    });
  const whenEqual = (act) => (egraph, a, b) => egraph.find(a) === egraph.find(b) && act(egraph, a, b);
  const sound = whenEqual((egraph, a, b) => egraph.derive(a.args[0], b.args[0], [[a, b]]));
  const hasty = (egraph, a, b) => egraph.derive(a.args[0], b.args[0], [[a, b]]);

  test("a sound one passes", () => {
    expect(() => checkEGraphPlugin(halves(sound), options)).not.toThrow();
  });

  test.each([
    [
      '"halves" stated (or',
      halves(
        whenEqual((egraph, a, b) =>
          egraph.derive(a.args[0], b.args.find((arg, i) => i > 0 && arg.sort === a.args[0].sort) ?? a.args[0], [
            [a, b],
          ]),
        ),
      ),
    ],
    ['"halves" stated (or', halves(whenEqual((egraph, a, b) => egraph.derive(a.args[0], b.args[0], [])))],
    ['"halves" gave a premise with', halves(hasty)],
    ['"halves" has state that survived a backtrack', halves(sound, { leaky: true })],
    ["stated nothing", halves(() => {})],
  ])("%s", (text, planted) => {
    const fault = faultOf(() => checkEGraphPlugin(planted, options));
    expect(fault.message).toContain(text);
    expect(fault.counterexample.match(/assert/g)?.length ?? 0).toBeLessThanOrEqual(3);
  });

  test.each([
    ['"halves" gave a premise with', hasty],
    [
      '"halves" gave a reason with',
      (egraph, a, b, injector) => egraph.merge(a, b, injector.get(TheoryContextToken).trueLiteral ^ 1),
    ],
    ['"halves" used a term that is no node', (egraph, a) => egraph.derive(a, bv.neg(a), [])],
  ])("debug mode: %s", (text, state) => {
    const solver = new Solver({ configuration: preset("bitblast").add(halves(state)), debug: true });
    const [x, y] = ["x", "y"].map((name) => solver.bitVec(name, 1));
    const f = solver.function("f", [sorts.bitVec(2)], sorts.bitVec(2));
    expect(() => solver.check({ assumptions: [f(x.concat(y)).ne(f(y.concat(x)))] })).toThrow(text);
  });
});

describe("theories", () => {
  const options = { sorts: [sorts.bitVec(2)], operators: [bv.uleOp] };

  /** Splits each term into its values, and tabulates ≤. */
  const tables = ({ holds = (a, b) => a <= b, values = [0n, 1n, 2n, 3n], verdict = "consistent" }) =>
    plugin(TheoryToken, {
      name: "tables",
      create(injector) {
        const context = injector.get(TheoryContextToken);
        return {
          sorts: [bv.bitVecFamily],
          claims: (term) => term.op === bv.uleOp,
          register(term) {
            if (bv.isBitVec(term)) {
              context.share(term);
              if (term.value === undefined)
                context.lemma(
                  values.map((value) => bv.equals(term, value)),
                  "domain",
                );
            }
            if (term.op !== bv.uleOp) return;
            for (const [a, b] of values.flatMap((a) => values.map((b) => [a, b]))) {
              const differs = [a, b].map((value, i) => not(eq(term.args[i], bv.constantLike(term.args[i], value))));
              if (holds(a, b) !== undefined) context.lemma([...differs, holds(a, b) ? term : not(term)], "order");
            }
          },
          finalCheck: () => verdict,
          value: (term) => context.egraph.find(term).value,
        };
      },
    });

  test("a sound one passes, and may give up if it is declared incomplete", () => {
    expect(() => checkTheory([tables({})], { ...options, runs: 30 })).not.toThrow();
    expect(() =>
      checkTheory([tables({ verdict: "gave-up" })], { ...options, runs: 10, complete: false }),
    ).not.toThrow();
  });

  test.each([
    ['"order" stated (or', { holds: (a, b) => a < b }],
    ['"domain" stated (or', { values: [0n, 1n, 2n] }],
    ["the model from test violates", { holds: (a, b) => (a === b ? undefined : a < b) }],
    ["it added nothing", { verdict: "progressed" }],
    ["it answered unknown", { verdict: "gave-up" }],
  ])("%s", (text, changes) => {
    const fault = faultOf(() => checkTheory([tables(changes)], options));
    expect(fault.message).toContain('the theory "tables" failed');
    expect(fault.message).toContain(text);
    expect(fault.counterexample.split("\n").length).toBeLessThanOrEqual(6);
  });

  test("a lazy reason that reads later assignments", () => {
    const create = (injector) => {
      const context = injector.get(TheoryContextToken);
      const seen = context.trail.stack();
      return {
        ...tables({}).create(injector),
        assigned(formula, value, literal) {
          seen.push(literal);
          if (formula.op !== bv.uleOp || value) return;
          const converse = context.literal(bv.ule(formula.args[1], formula.args[0]));
          context.imply(converse, () => [...seen.items]);
        },
      };
    };
    const hindsight = plugin(TheoryToken, { name: "hindsight", create });
    expect(() => checkTheory([hindsight], options)).toThrow(/"hindsight" gave a lazy reason with .* not true yet/);
  });

  test("missing options are named", () => {
    expect(() => checkTheory([tables({})])).toThrow("`sorts`");
    expect(() => checkTheory([bv.bitVectors], options)).toThrow("none of the plugins is a theory");
  });
});
