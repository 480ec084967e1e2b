import {
  CoreSolver,
  eq,
  not,
  Random,
  RewritesToken,
  type Services,
  ServicesToken,
  VocabularyToken,
} from "@polysat/core";
import { preset, presetNames, Solver } from "@polysat/frontends";
import { checkRewrite } from "@polysat/frontends/testing";
import { describe, expect, it } from "vitest";
import { examples } from "./examples.js";
import { Language, termsOf } from "./language.js";

const groups = preset().plugins.filter(({ token, name }) => token === RewritesToken && name !== "array-rewrites");
const names = groups.flatMap(({ members }) => members.map(({ name }) => name));

/** The normal forms of texts under a configuration, and the rewrites that have made them. */
function rewriting(configuration, width) {
  let services: Services;
  const create = (injector) => {
    services = injector.get(ServicesToken);
    return { sorts: [], operators: [] };
  };
  const solver = new CoreSolver(configuration.add({ token: VocabularyToken, name: "probe", create }));
  const language = new Language(width, { table: solver.terms });
  return { normal: (text) => services.rewriter.rewrite(language.term(text)), statistics: solver.statistics };
}

describe("the built-in rewrites", () => {
  it.each(presetNames)("share no name with another plugin of the preset %s", (name) => {
    const all = preset(name).plugins.flatMap((plugin) => [plugin, ...(plugin.members ?? [])]);
    const used = all.flatMap(({ name, aliases = [] }) => [name, ...aliases]);
    expect(used.filter((own, i) => used.indexOf(own) !== i)).toEqual([]);
  });

  it.each([
    { widths: [1, 2, 3, 4], runs: 4 },
    { widths: [32, 33, 65, 256], runs: 4 },
  ])("all fire, and keep the value alone and together, at $widths bits", (options) => {
    const terms = termsOf(examples.map(([text]) => text));
    expect(checkRewrite(groups, { ...options, exhaustiveBits: 7, examples: terms })).toBeUndefined();
  });

  it.each([8, 65])("give equivalent terms one normal form at %i bits", (width) => {
    const { normal } = rewriting(preset("bitblast"), width);
    const apart = examples.filter(([a, b]) => normal(a) !== normal(b));
    expect(apart.map(([a, b]) => `${a}: ${normal(a)} is not ${normal(b)}`)).toEqual([]);
  });

  it("follow their options", () => {
    const masked = (changes) => rewriting(preset().set({ "rewrite.mask-changes": changes }), 8).normal("(& x 85)");
    expect([masked(4).op.name, masked(7).op.name]).toEqual(["bvand", "concat"]);
  });
});

describe("without a rewrite", () => {
  const WIDTH = 4;
  /** By rewrite: the examples on which it fires. */
  const uses = new Map(names.map((name) => [name, []]));
  for (const example of examples) {
    const { normal, statistics } = rewriting(preset("bitblast"), WIDTH);
    normal(example[0]);
    for (const counter of Object.keys(statistics.toJSON())) uses.get(counter.slice("rewrite.".length))?.push(example);
  }

  /** The sides of an example are equal, so denying that must not give a model, and asserting it must not be refuted. */
  function expectRight(configuration, [a, b]) {
    const solver = new CoreSolver(configuration);
    const language = new Language(WIDTH, { table: solver.terms });
    const equation = eq(language.term(a), language.term(b));
    expect(solver.check({ assumptions: [equation], work: 50_000 }).status, a).not.toBe("unsat");
    solver.assert(not(equation));
    expect(solver.check({ work: 50_000 }).status, a).not.toBe("sat");
    return solver.statistics.toJSON();
  }

  it.each(["bitblast", "polysat", "integer"])("the preset %s stays right where it used to fire", (name) => {
    const random = new Random(name.length);
    for (const [rewrite, found] of uses) {
      const statistics = expectRight(preset(name).remove(rewrite), random.pick(found.length > 0 ? found : examples));
      expect(statistics[`rewrite.${rewrite}`]).toBeUndefined();
    }
  });

  it("a mask that selects everything is not sliced for ever", () => {
    const { normal } = rewriting(preset("bitblast").remove("bvand-bvor-normalize", "bitwise-nested"), WIDTH);
    expect(String(normal("(| -1 y)"))).toBe("(bvor #xf y)");
  });

  it.each([
    "(not (= ((_ sign_extend 0) x) #x0))",
    "(not (= #x0 ((_ sign_extend 0) x)))",
    "(= ((_ sign_extend 0) x) #x3)",
    "(and (= (bvadd ((_ sign_extend 0) x) ((_ sign_extend 0) y)) ((_ sign_extend 0) z)) (bvsaddo x y))",
  ])("an extension by no bits leaves %s satisfiable", (formula) => {
    const solver = new Solver({ configuration: preset("bitblast").remove("sign-extend-nested") });
    solver.readSmtLib(
      `${[..."xyz"].map((name) => `(declare-const ${name} (_ BitVec 4))`).join("")}(assert ${formula})`,
    );
    expect(solver.check().status).toBe("sat");
  });

  // Each of these held only because the rewrite that is removed had come first.
  it.each([
    ["compare-extreme", "(<= 0 x)", "true"],
    ["compare-extreme", "(<=s MIN x)", "true"],
    ["divide-by-zero", "(/ (/ x 0) 3)", "5"],
    ["add-collect", "(<= (+ x 0) x)", "true"],
    ["ite-decided", "(ite p q q)", "q"],
  ])("%s, %s is still %s", (rewrite, a, b) => expectRight(preset("bitblast").remove(rewrite), [a, b]));
});
