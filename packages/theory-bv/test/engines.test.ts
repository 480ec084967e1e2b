import { CoreSolver, not, plugin, SatBackendToken } from "@polysat/core";
import { checkLemmas, preset } from "@polysat/frontends";
import { CdclSolver } from "@polysat/sat";
import { add, bitVecSort, constantLike, equals, lemma, mul, ule, ult } from "@polysat/theory-bv";
import { expect, test } from "vitest";
import { generate } from "../../../tools/fuzz/generators.js";
import { run } from "../../../tools/fuzz/judge.js";
import { decideByEnumeration } from "../../frontends/src/testing/enumeration.js";
import { withoutPasses } from "./harness.js";

const bitblast = preset("bitblast");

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
  const confirmed = new Set();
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
      if (status !== "unsat") continue;
      const verdict = decideByEnumeration(formulas);
      expect(verdict, `seed ${seed}`).not.toBe("sat");
      if (verdict === "unsat") confirmed.add(name);
    }
  }
  expect([...confirmed].sort()).toEqual(["bitblast", "integer", "polysat"]);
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
