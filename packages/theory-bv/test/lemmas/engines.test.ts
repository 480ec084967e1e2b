import {
  Budget,
  Configuration,
  CoreSolver,
  eq,
  ite,
  Model,
  not,
  or,
  PreprocessPassToken,
  preprocessPass,
  Random,
  subterms,
  TermTable,
} from "@polysat/core";
import { congruenceClosure } from "@polysat/egraph";
import { checkLemmas, Interpreter, preset, presetNames } from "@polysat/frontends";
import { cdclBackend } from "@polysat/sat";
import { describe, expect, it } from "vitest";
import * as bv from "../../src/index.js";
import { Patterns } from "../../src/lemmas/matching/pattern.js";
import { below, call, mask, number, operands, userRules } from "./user-rules.js";

const { add, bitAnd, bitOr, bitXor, equals, lemma, mul, neg, udiv, ule, ult, urem } = bv;
const ENGINES = ["polysat", "bitblast", "integer"] as const;

/** Checks the formulas that `state` makes of six variables. */
function run(configuration, state, { width = 256, work = 2e6, prepare = (_) => {} } = {}) {
  const terms = new TermTable();
  const solver = new CoreSolver(configuration, { terms, checkContracts: width <= 16 });
  prepare(solver);
  const variables = [..."xyzabc"].map((name) => terms.variable(name, bv.bitVecSort(terms, width)));
  for (const formula of state(...variables)) solver.assert(formula);
  return { status: solver.check({ work }).status, statistics: solver.statistics.toJSON() };
}

/** The denial of a rule's statement, with `make` in the place of one of its variables. */
const denial =
  (rule, make = operands.itself, position = 0) =>
  (x, y, z, a, b) => {
    const variables = [x, y, z].slice(0, rule.schema().length);
    const operand = make(variables[position], variables[(position + 1) % variables.length], a, b);
    return bv.clauseOf(rule.schema()(...variables.with(position, operand))).map(not);
  };

const without = ({ plugins }, ...tokens) => new Configuration(plugins.filter(({ token }) => !tokens.includes(token)));
const isPower = (p) => equals(bitAnd(p, below(p)), 0n);
const differ = (x, p) => not(eq(urem(x, p), bitAnd(x, below(p))));

describe.each(presetNames)("a rule with no options, under the preset %s", (name) => {
  const withMask = preset(name).add(mask);

  it("proves at 256 bits what the preset cannot", () => {
    expect(run(preset(name), denial(mask), { work: 500_000 }).status).toBe("unknown");
    const { status, statistics } = run(withMask, denial(mask), { work: 500_000 });
    expect(status).toBe("unsat");
    expect(statistics).toMatchObject({ "rule.mask": 1, "lemma.mask.added": 1 });
    expect(statistics["lemma.mask.violated"]).toBeGreaterThan(0);
  });

  it.each(userRules)("$name proves its own statement", (rule) => {
    expect(run(preset(name).add(rule), denial(rule)).status).toBe("unsat");
  });

  it.each(
    Object.entries({
      "with the premise as an inequality": (x, p) => [
        not(call("bvugt", bitAnd(add(p, bv.bitNot(number(p, 0))), p), number(p, 0))),
        differ(x, p),
      ],
      "with the mask as the variable": (x, q) => [
        equals(bitAnd(q, add(q, number(q, 1))), 0n),
        not(eq(urem(x, add(number(q, 1), q)), bitAnd(q, x))),
      ],
      "with names for its terms": (x, p, q, a, b) => [
        eq(q, below(p)),
        equals(bitAnd(p, q), 0n),
        eq(a, urem(x, p)),
        eq(b, bitAnd(q, x)),
        not(eq(a, b)),
      ],
      "with the remainder as x − (x / p)·p": (x, p) => [
        isPower(p),
        not(eq(call("bvsub", x, mul(udiv(x, p), p)), bitAnd(x, below(p)))),
      ],
      "on bounded words": (x, p) => [isPower(p), ult(x, number(x, 1_000_000)), ult(p, number(p, 4096)), differ(x, p)],
      "in a branch": (x, p, z) => [eq(z, ite(isPower(p), bitAnd(x, below(p)), urem(x, p))), not(eq(z, urem(x, p)))],
      "twice in a larger query": (x, p, y, z, a, b) => [
        isPower(p),
        ult(mul(y, z), udiv(a, b)),
        eq(urem(y, b), urem(z, a)),
        or(differ(add(x, y), p), differ(mul(x, z), p)),
      ],
    }),
  )("is found %s", (_, state) => {
    expect(run(withMask, state).status).toBe("unsat");
  });

  // One bit at a time, `published` does not get through the premise.
  it.skipIf(name === "published")("is used if the engine has to prove its premise", () => {
    const state = (x, p) => [eq(bitAnd(p, neg(p)), p), differ(x, p)];
    expect(run(withMask, state, { width: 64, work: 3e6 }).status).toBe("unsat");
  });

  it("leaves the models where its premise fails", () => {
    expect(run(withMask, (x, p) => [differ(x, p)], { width: 16 }).status).toBe("sat");
  });

  it("passes the check of lemmas, which a false rule fails", () => {
    const { status, statistics } = run(withMask, denial(mask), { width: 8, prepare: checkLemmas });
    expect(status === "unsat" && statistics["lemma-check.proved"] > 0).toBe(true);
    const wrong = lemma("wrong", (x, p) => ({ oneOf: [not(differ(x, p))] }));
    const state = (x, p) => [differ(x, p), ult(p, x), ult(number(p, 100), mul(p, x))];
    const engines = preset(name).has("local-search") ? preset(name).remove("local-search") : preset(name);
    expect(() => run(engines.add(wrong), state, { prepare: checkLemmas })).toThrow(/"wrong" gave an invalid lemma/);
  });
});

describe("a rule matches what rewriting and preprocessing make of its statement", () => {
  // Each kind of operand meets every other rule, at changing places and in changing engines.
  it.each(Object.keys(operands).map((kind, i) => [kind, i]))("with %s for a variable", (kind, turn) => {
    const isMissed = (rule, i) => {
      const state = denial(rule, operands[kind], (i + turn) % rule.schema().length);
      return run(preset(i % 4 < 2 ? "polysat" : "integer").add(rule), state).status !== "unsat";
    };
    expect(userRules.filter((rule, i) => (i + turn) % 2 === 0 && isMissed(rule, i)).map(({ name }) => name)).toEqual(
      [],
    );
  });

  it("and each lemma that this gives is valid", () => {
    const random = new Random(1);
    const makers = Object.values(operands);
    let count = 0;
    for (let round = 0; round < 52; round++) {
      const rule = userRules[round % userRules.length];
      const width = random.pick([3, 4, 8, 16]);
      const check = ({ rule: name, clause }) => {
        if (name !== rule.name) return;
        count++;
        const variables = subterms(clause).filter((term) => term.isVariable);
        for (let sample = 0; sample < 30; sample++) {
          const model = new Model();
          for (const variable of variables) {
            const bits = bv.isBitVec(variable) && 1 + random.below(bv.widthOf(variable));
            model.assign(variable, bits ? random.bits(bits) : random.chance(0.5));
          }
          expect(clause.some((formula) => model.evaluate(formula))).toBe(true);
        }
      };
      const state = (x, y, z, a, b) => {
        const [p, q, r] = [x, y, z].map((v) => random.pick(makers)(v, x, a, b));
        const bounds = [x, y, z].filter(() => random.chance(0.3)).map((v) => ule(v, number(v, 3)));
        return [...bounds, ...denial(rule)(p, q, r, a, b).filter(() => random.chance(0.8))];
      };
      const prepare = (solver) => solver.events.on("lemma", check);
      run(preset(ENGINES[round % 3]).add(rule), state, { width, work: 60_000, prepare });
    }
    expect(count).toBeGreaterThan(25);
  });

  it("while each rule of the library has a trigger in normal form", () => {
    const services = {};
    const spy = preprocessPass(
      "spy",
      "",
      (_, { rewriter, terms }) => void Object.assign(services, { rewriter, terms }),
    );
    run(preset().add(spy), (x, y) => [ult(mul(x, y), x)]);
    const { rewriter, terms } = services;
    const patterns = new Patterns(new Budget());
    const copy = (term, images = new Map()) => {
      const sort = term.sort.indices.length > 0 && bv.bitVecSort(terms, bv.widthOf(term));
      if (term.value !== undefined) return terms.constant(sort, term.value);
      const args = term.args.map((arg) => copy(arg, images));
      if (!images.has(term)) images.set(term, term.isVariable ? terms.fresh("v", sort) : terms.apply(term.op, args));
      return images.get(term);
    };
    const shape = (term) => subterms([term]).map(({ op, isVariable }) => (isVariable ? "v" : op.name));
    const isKept = (term) => String(shape(term).sort()) === String(shape(rewriter.rewrite(term)).sort());
    const changed = bv.lemmaRules.filter((rule) => {
      const isNormal = (goals) => goals.every(({ pattern }) => isKept(copy(pattern)));
      return rule.tier !== "bits" && !patterns.of(rule, 64)[0].triggers.some(isNormal);
    });
    expect(changed.map(({ name }) => name)).toEqual([]);
  });
});

describe.each(ENGINES)("the engine %s", (engine) => {
  const proves = (rule, state = denial(mask)) => run(preset(engine).add(rule), state, { work: 1e7 });

  it.each(["saturaton", "refine-parity", "integer-values", "parity"])("tries a rule of the tier %s", (tier) => {
    expect(proves(lemma("mask", mask.schema(), { tier })).status).toBe("unsat");
  });

  it("tries a lazy rule of an unknown tier before its last resort", () => {
    const schema = (p, q) => ({ given: [equals(mul(p, q), 0n), bv.bitIsSet(p, 0)], oneOf: [equals(q, 0n)] });
    const rule = lemma("mine", schema, { tier: "mine", lazy: true });
    const alone = without(preset(engine), bv.LemmaRuleToken, PreprocessPassToken)
      .add(rule)
      .set(engine === "polysat" ? { "polysat.ring": false, "polysat.bounds": false } : {});
    const { status, statistics } = run(alone, denial(rule));
    expect(status).toBe("unsat");
    expect(statistics["lemma.mine.matched"]).toBeGreaterThanOrEqual(statistics["lemma.mine.violated"]);
    expect(statistics["lemma.mine.violated"]).toBeGreaterThanOrEqual(statistics["lemma.mine.added"]);
  });

  it("tries a rule with a matcher of its own", () => {
    const match = (view) => view.terms(bv.uremOp).map(({ args }) => args);
    expect(proves(lemma("mask", mask.schema(), { match })).status).toBe("unsat");
  });

  it("takes the member of a family that the query points to", () => {
    const family = bv.lemmaFamily(
      "quotient-by-constant",
      (k) => (x, y) => ({
        given: [not(equals(y, 0n))],
        oneOf: [eq(udiv(udiv(x, y), number(x, k)), udiv(udiv(x, number(x, k)), y))],
        on: [udiv(x, y)],
      }),
      { ranges: (width) => ({ k: [1, Math.min(100, 2 ** width - 1)] }), choose: () => [] },
    );
    const state = (x, y) => bv.clauseOf(family.schema(10)(x, y)).map(not);
    expect(proves(family, state).status).toBe("unsat");
  });

  it("leaves out a rule that is for other engines", () => {
    const rule = lemma("mask", mask.schema(), { engines: ENGINES.filter((other) => other !== engine) });
    const { statistics } = run(preset(engine).add(rule), denial(mask), { work: 300_000 });
    expect(statistics["lemma.mask.matched"]).toBeUndefined();
  });

  it("counts a match whose instance is true already", () => {
    const state = (x, p) => [not(isPower(p)), differ(x, p), ult(p, x)];
    const { statistics } = proves(mask, state);
    expect(statistics["lemma.mask.matched"]).toBeGreaterThan(0);
    expect(statistics["lemma.mask.added"]).toBeUndefined();
  });

  it("takes an operand that is read from an array", () => {
    const text = `(declare-const m (Array Bool (_ BitVec 256))) (declare-const c Bool) (declare-const p (_ BitVec 256))
      (define-fun x () (_ BitVec 256) (select m c)) (define-fun q () (_ BitVec 256) (bvsub p (_ bv1 256)))
      (assert (= (bvand p q) (_ bv0 256))) (assert (distinct (bvurem x p) (bvand x q))) (check-sat)`;
    const createSolver = () => new CoreSolver(without(preset(engine), PreprocessPassToken).add(mask));
    const replies = new Interpreter({ createSolver, work: 2e6 }).feed(text).close().run();
    expect(replies.at(-1).text).toBe("unsat");
  });

  it("uses a rule again in a later check", () => {
    const solver = new CoreSolver(preset(engine).add(mask));
    const [x, y, p] = [..."xyp"].map((name) => solver.terms.variable(name, bv.bitVecSort(solver.terms, 256)));
    solver.assert(isPower(p));
    for (const dividend of [x, y, x, bitXor(x, y), bitOr(x, y)]) {
      solver.push();
      solver.assert(differ(dividend, p));
      expect(solver.check({ work: 2e6 }).status).toBe("unsat");
      solver.pop();
    }
    expect(solver.check({ work: 2e6 }).status).toBe("sat");
  });
});

describe("the library", () => {
  const bare = new Configuration().add(cdclBackend, congruenceClosure, bv.bitVectors);
  const remainderTooLarge = (x, y) => [not(equals(y, 0n)), ule(y, urem(x, y))];

  const named = (name) => bv.lemmaRules.find((rule) => rule.name === name);

  it("gives the integer-level engine the rules of the others, when a search has failed", () => {
    const state = (x, y, z) => [equals(mul(x, y), 1n), equals(mul(y, z), 0n), not(equals(z, 0n))];
    const { statistics } = run(without(preset("integer"), PreprocessPassToken), state, { width: 64, work: 4e6 });
    expect(statistics["lemma.zero-product-parity.added"]).toBeGreaterThan(0);
  });

  it.each([
    ["bitblast", "cancel-weak"],
    ["polysat", "refine-product-within-dividend"],
    ["polysat", "power-grows"],
  ])("lets %s prove %s, which is another engine's, when its search has taken long", (engine, name) => {
    const configuration = preset(engine).set({ "lemmas.late-delay": 100_000 });
    const state = (...variables) => bv.clauseOf(named(name).schema()(...variables)).map(not);
    const { status, statistics } = run(configuration, state, { width: 128 });
    expect([status, statistics[`rule.${name}`]]).toEqual(["unsat", 1]);
  });

  it.each([
    ["bitblast", "fixed-point-overflows"],
    ["polysat", "refine-products-apart"],
  ])("offers %s the guest %s against a candidate", (engine, name) => {
    const configuration = without(preset(engine), bv.LemmaRuleToken)
      .add(named(name))
      .set({ [`${engine}.guest-delay`]: 0 });
    const state = (...variables) => bv.clauseOf(named(name).schema()(...variables)).map(not);
    expect(run(configuration, state, { width: 64, work: 1e6 }).statistics[`rule.${name}`]).toBeGreaterThan(0);
  });

  it("comes with an engine, with or without `lemmaRules`, and counts a rule under its name in the tier", () => {
    for (const lists of [[bv.bitLevelEngine], [bv.lemmaRules, bv.bitLevelEngine], [bv.bitLevelEngine, bv.lemmaRules]]) {
      const { status, statistics } = run(bare.add(...lists), remainderTooLarge);
      expect(status).toBe("unsat");
      expect(statistics).toMatchObject({
        "rule.refine-remainder-below-divisor": 1,
        "lemma.division-remainder.added": 1,
      });
    }
    expect(bare.add(bv.integerLevelEngine).has("and-of-equals")).toBe(true);
  });

  const twins = bv.lemmaRules.flatMap(({ name, aliases = [] }) => aliases.map((alias) => [name, alias]));

  it.each(twins)("finds %s as %s too", (name, alias) => {
    const all = preset();
    const position = (configuration, of = name) => configuration.plugins.findIndex((plugin) => plugin.name === of);
    expect(all.has(alias)).toBe(true);
    for (const rest of [all.remove(alias), all.remove(name, alias), all.remove(alias).remove(name)]) {
      expect(rest.plugins.length).toBe(all.plugins.length - 1);
    }
    expect(position(all.replace(alias, mask), "mask")).toBe(position(all));
    expect(position(all.addBefore(alias, mask))).toBe(position(all) + 1);
    expect(position(all.reorder(alias))).toBe(0);
  });
});

describe("the waterfall", () => {
  const state = (x, y) => [equals(bitXor(x, y), 0n), ult(x, y), ult(mul(x, x), y)];
  const withWaterfall = (changes) =>
    new Configuration()
      .add(cdclBackend, congruenceClosure, bv.bitVectors, bv.lemmaRules, bv.wordLevelEngine)
      .replace("waterfall", bv.waterfall({ ring: false, bounds: false, patience: 100_000, ...changes }));

  it("takes an option before an argument", () => {
    const givingUp = withWaterfall({ lastResort: "give-up" });
    expect(run(givingUp, state, { width: 12 }).status).toBe("unknown");
    expect(run(givingUp.set({ "polysat.bit-rules": true }), state, { width: 12 }).status).toBe("unsat");
  });

  it("tries none of the library's rules if it lists no tier", () => {
    const tried = (changes) => {
      const configuration = withWaterfall({ lastResort: "give-up", ...changes }).set({ "polysat.guest-delay": 0 });
      return Object.keys(run(configuration, state).statistics).filter((name) => name.startsWith("lemma."));
    };
    expect(tried({})).toContain("lemma.refine-equal-products.matched");
    expect(tried({ tiers: [] })).toEqual([]);
  });
});
