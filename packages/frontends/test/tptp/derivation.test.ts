import { Prover, proverConfiguration } from "@polysat/saturation";
import { expect, test } from "vitest";
import { printDerivation, readTptp, runTptp } from "../../src/tptp/index.js";

const STEP = /^(?:fof|cnf)\((s\d+), (\w+), (.*), ((file|inference|introduced)\(.*\))\)\.$/;

function stepsOf(text) {
  const lines = text.split("\n").filter((line) => line !== "" && !line.startsWith("%"));
  return lines.map((line) => {
    const [, name, role, formula, source, kind] = STEP.exec(line);
    const parents = kind === "inference" ? /\[([^[]*)\]\)$/.exec(source)[1].split(", ") : [];
    return { name, role, formula, source, parents, status: /status\((\w+)\)/.exec(source)?.[1] };
  });
}

function derive(text, files = {}, path = "dir/x.p") {
  return runTptp({ path, text, read: (file) => files[file], work: 2e7, derivation: true }).output;
}

/** Proves each step of the status `thm` again from its parents, and the parent of each `esa` step from the step. */
function verify(text) {
  const steps = stepsOf(text);
  const formulas = new Map(steps.map(({ name, formula }) => [name, formula]));
  const follows = (premises, conclusion) => {
    const axioms = premises.map((name) => `fof(${name}, axiom, ${formulas.get(name)}).`).join("");
    return runTptp({ path: "step", text: `${axioms} fof(goal, conjecture, ${formulas.get(conclusion)}).`, work: 2e7 });
  };
  for (const { name, parents, status } of steps) {
    if (status === "thm") expect(follows(parents, name).status, name).toBe("Theorem");
    if (status === "esa") expect(follows([name], parents[0]).status, name).toBe("Theorem");
  }
  expect(steps.at(-1).formula).toBe("$false");
  expect(readTptp({ path: "proof", text }).origins.size).toBe(steps.length);
  return steps;
}

const leaves = (steps) => steps.filter(({ parents }) => parents.length === 0).map((s) => `${s.role} ${s.source}`);

test("each input is cited with its own file, name and role", () => {
  const files = { "dir/sets/rule.ax": "fof('the rule', lemma, ![X]: ('X p'(X) => q(f(X))))." };
  const text = "include('sets/rule.ax'). cnf(7, hypothesis, 'X p'(a)). fof(goal, conjecture, ?[Y]: q(Y)).";
  const output = derive(text, files);
  expect(output).toMatch(/^% SZS status Theorem for x.p\n% SZS output start Refutation for x.p\n/);
  expect(output).toMatch(/\n% SZS output end Refutation for x.p\n$/);
  expect(leaves(verify(output)).sort()).toEqual([
    "conjecture file('x.p', goal)",
    "hypothesis file('x.p', 7)",
    "lemma file('sets/rule.ax', 'the rule')",
  ]);
});

test("the axiom about distinct objects is introduced, even if the file has one of its name", () => {
  expect(leaves(verify(derive('fof(distinct_objects, axiom, "a" = "b").'))).sort()).toEqual([
    "axiom file('x.p', distinct_objects)",
    expect.stringMatching(/^axiom introduced\(theory, \[distinct_objects, new_symbols\(definition, \[object_bit\d+\]/),
  ]);
});

test("a file's name stays a word of the TPTP", () => {
  expect(leaves(verify(derive("cnf(a, axiom, $false).", {}, "it's é.p")))).toEqual(["axiom file('it\\'s ?.p', a)"]);
});

test.each([
  ["skolem", "?[X]: (drinks(X) => ![Y]: drinks(Y))"],
  ["definition", "((a <=> b) <=> (c <=> (d <=> e))) <=> ((((e <=> d) <=> c) <=> b) <=> a)"],
])("new %s symbols come in by one step that keeps satisfiability", (purpose, formula) => {
  const steps = verify(derive(`fof(goal, conjecture, ${formula}).`));
  const sources = steps.filter(({ status }) => status === "esa").map(({ source }) => source);
  expect(sources).toEqual([expect.stringContaining(`new_symbols(${purpose}, [`)]);
});

test.each([
  "(p(X) | q(Y)) & (~p(a) | ~p(b)) & (~q(a) | ~q(b))",
  "(a = b | q) & (a != b | q) & (a = b | ~q) & (a != b | ~q)",
])("splitting defines each of its atoms once: %s", (formula) => {
  const problem = readTptp({ path: "x.p", text: `fof(a, axiom, ${formula}).` });
  const { derivation } = new Prover(proverConfiguration().reorder("splitting")).prove(
    problem.terms,
    problem.statements,
  );
  const steps = verify(printDerivation(derivation, problem, "x.p"));
  const definitions = steps.filter(({ role }) => role === "definition");
  const atoms = definitions.map(({ formula }) => /^(split\d+) <=> /.exec(formula)[1]);
  expect(definitions.map(({ source }) => source)).toEqual(
    [...new Set(atoms)].map((atom) => `introduced(definition, [new_symbols(definition, [${atom}])], [])`),
  );
  expect(steps.at(-1).source).toMatch(/^inference\(sat_refutation/);
});
