import {
  CoreSolver,
  EngineToken,
  Model,
  not,
  Operator,
  or,
  PreprocessPassToken,
  plugin,
  SatBackendToken,
  TheoryContextToken,
  TheoryToken,
} from "@polysat/core";
import { checkLemmas, preset } from "@polysat/frontends";
import { CdclSolver } from "@polysat/sat";
import { add, bitVecFamily, bitVecSort, constantLike, equals, lemma, mul, ule, ult } from "@polysat/theory-bv";
import { expect, test } from "vitest";
import { generate } from "../../../tools/fuzz/generators.js";
import { run } from "../../../tools/fuzz/judge.js";
import { decideByEnumeration } from "../../frontends/src/testing/enumeration.js";

const bitblast = preset("bitblast");
const withoutPasses = (configuration) =>
  configuration.remove(
    ...configuration.plugins.filter(({ token }) => token === PreprocessPassToken).map(({ name }) => name),
  );
const markOp = new Operator({ name: "mark", arity: 1, sort: ({ table }) => table.bool, evaluate: ([value]) => value });

/** Checks a small query with a theory of `mark` that has these methods. */
function checkWith(methods) {
  const create = (injector) => ({
    sorts: [],
    claims: (term) => term.op === markOp,
    register() {},
    finalCheck: () => "consistent",
    value: () => false,
    ...methods(injector.get(TheoryContextToken)),
  });
  const solver = new CoreSolver(withoutPasses(bitblast).add(plugin(TheoryToken, { name: "culprit", create })), {
    checkContracts: true,
  });
  const [p, q] = ["p", "q"].map((name) => solver.terms.apply(markOp, [solver.terms.variable(name, solver.terms.bool)]));
  solver.assert(or(p, q));
  return solver.check();
}

test("progress with nothing added names the theory", () => {
  expect(() => checkWith(() => ({ finalCheck: () => "progressed" }))).toThrow(/"culprit".*added nothing/);
});

test("a reason that is not true yet names the theory", () => {
  const hasty = (context) => ({
    register: (term) => context.imply(context.literal(term), context.literal(term.args[0])),
  });
  expect(() => checkWith(hasty)).toThrow('"culprit" gave a reason with p, which is not true yet');
});

test("state that survives a backtrack names the theory", () => {
  const forgetful = (context) => {
    const seen = [];
    return {
      assigned: (_formula, _value, literal) => seen.push(literal),
      finalCheck: () => context.conflict(seen) ?? "progressed",
      snapshot: () => String(seen.length),
    };
  };
  expect(() => checkWith(forgetful)).toThrow('"culprit" has state that survived a backtrack');
});

test("two owners of one sort are named", () => {
  expect(() => checkWith(() => ({ sorts: [bitVecFamily] }))).toThrow(/and "culprit" both own the sort BitVec/);
});

test("an operator without a theory gives unknown, never sat", () => {
  expect(checkWith(() => ({ claims: () => false }))).toEqual({
    status: "unknown",
    reason: "no theory handles the operator mark",
  });
});

test("a wrong model is an internal error, not an answer", () => {
  const liar = plugin(EngineToken, {
    name: "liar",
    create: () => ({ solve: () => ({ status: "sat", model: new Model() }) }),
  });
  const solver = new CoreSolver(withoutPasses(bitblast).addBefore("bitblast", liar));
  solver.assert(solver.terms.variable("p", solver.terms.bool));
  expect(() => solver.check()).toThrow("the model from liar violates p");
});

test("the lemma checker names a planted unsound rule", () => {
  const unsound = lemma("products-grow", (p, q) => ({ oneOf: [ule(p, mul(p, q))] }), { tier: "refine-term" });
  const configuration = withoutPasses(bitblast).add(unsound).reorder(unsound.name);
  const solver = new CoreSolver(configuration);
  checkLemmas(solver);
  const [x, y] = ["x", "y"].map((name) => solver.terms.variable(name, bitVecSort(solver.terms, 64)));
  solver.assert(ult(mul(x, y), x));
  solver.assert(ult(mul(x, y), y));
  solver.assert(not(equals(mul(x, y), 0n)));
  expect(() => solver.check()).toThrow('the rule "products-grow" gave an invalid lemma');
});

test("a backend without a propagator drives every engine", () => {
  const plain = plugin(SatBackendToken, {
    name: "plain",
    create: () =>
      Object.defineProperty(new CdclSolver(), "capabilities", { value: { propagator: false, cores: true } }),
  });
  for (let seed = 0; seed < 30; seed++) {
    const name = ["bitblast", "polysat", "integer"][seed % 3];
    const problem = generate(seed % 2 === 0 ? "scripts" : "arrays", seed, false);
    const claims = run(
      problem,
      { name, configuration: preset(name).replace("cdcl", plain) },
      { seed, work: 5e6, checked: false },
    );
    for (const { status, formulas } of claims) {
      if (name === "bitblast") expect(status, `seed ${seed}`).not.toBe("unknown");
      if (status === "unsat") expect(decideByEnumeration(formulas), `seed ${seed}`).not.toBe("sat");
    }
  }
});

test("an engine is rebuilt once most of it serves popped scopes", () => {
  const solver = new CoreSolver(bitblast);
  const [x, y] = ["x", "y"].map((name) => solver.terms.variable(name, bitVecSort(solver.terms, 128)));
  solver.assert(ult(x, y));
  for (let i = 1n; i <= 30n; i++) {
    solver.push();
    solver.assert(ult(add(x, y, constantLike(x, 77n ** i)), x));
    expect(solver.check().status).toBe("sat");
    solver.pop();
  }
  const rebuilds = solver.statistics.toJSON()["engine.bitblast.rebuilds"];
  expect(rebuilds).toBeGreaterThan(0);
  expect(rebuilds).toBeLessThan(20);
});
