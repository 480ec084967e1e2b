import { eq, InternalError, Operator, type Term } from "@polysat/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { harness, naiveClosure } from "./harness.js";

const pick = fc.nat(1000);
const kinds = ["add", "add", "add", "merge", "merge", "assign", "open", "open", "backtrack"] as const;
const step = fc.record({ kind: fc.constantFrom(...kinds), x: pick, y: pick, z: pick, propagate: fc.nat(3) });

test("agrees with a naive closure under additions, merges and backtracking, and explains from the past", () => {
  const property = fc.property(fc.array(step, { minLength: 20, maxLength: 60 }), (steps) => {
    const { terms, trail, egraph, implied, conflicts, sort } = harness();
    const meaning = { congruent: true, sort: () => sort, evaluate: () => 0n };
    const sum = new Operator({ name: "sum", arity: { atLeast: 2 }, commutative: true, ...meaning });
    const shift = new Operator({ name: "shift", arity: 1, indexCount: 1, ...meaning });
    const f = terms.declareFunction("f", [sort, sort], sort);
    const p = terms.declareFunction("p", [sort], terms.bool);
    const g = terms.declareFunction("g", [terms.bool], sort);
    const objects = [..."abcd"].map((name) => terms.variable(name, sort));
    objects.push(terms.constant(sort, 0n), terms.constant(sort, 1n));
    const formulas = [terms.true, terms.false];
    for (const object of objects) egraph.add(object);
    const stated = trail.stack<[Term, Term]>();
    const joinedAfter = trail.map<string, number>();
    const state = (a: Term, b: Term, lazy: boolean) => {
      const literal = stated.items.length;
      stated.push([a, b]);
      egraph.merge(a, b, lazy ? () => [literal] : literal);
    };
    const premises = (literals: readonly number[]) => literals.map((literal) => stated.items[literal]);

    for (const { kind, x, y, z, propagate } of steps) {
      const [a, b, c] = [x, y, z].map((n) => objects[n % objects.length]);
      const formula = formulas[x % formulas.length];
      if (kind === "add") {
        const term = [
          eq(a, b),
          eq(a, c),
          terms.apply(f, [a, b]),
          terms.apply(sum, [a, b]),
          terms.apply(sum, [a, b, c]),
          terms.apply(shift, [a], [y % 2]),
          terms.apply(p, [a]),
          terms.apply(g, [formula]),
        ][(x + y + z) % 8];
        if (!egraph.has(term)) (term.sort === sort ? objects : formulas).push(term);
        egraph.add(term);
      } else if (kind === "merge") state(a, b, z % 2 === 0);
      else if (kind === "assign") state(formula, y % 3 === 0 ? terms.true : terms.false, false);
      else if (kind === "open") trail.newLevel();
      else trail.backtrack(x % (trail.level + 1));
      if (propagate === 0) continue;

      const nodes = [...objects, ...formulas];
      const expected = naiveClosure(nodes, stated.items);
      expect(egraph.propagate()).toBe(expected !== undefined);
      if (expected === undefined) {
        expect(naiveClosure(nodes, premises(conflicts.at(-1) ?? []))).toBeUndefined();
        if (trail.level === 0) return;
        trail.backtrack(trail.level - 1);
        continue;
      }
      const mates = (node: Term) => nodes.filter((other) => expected.get(other) === expected.get(node));
      const roots = nodes.map((node) => expected.get(egraph.find(node)));
      expect(roots).toEqual(nodes.map((node) => expected.get(node)));
      expect(new Set(nodes.map((node) => egraph.find(node))).size).toBe(new Set(roots).size);
      expect(formulas.slice(2).map((node) => implied.get(node))).toEqual(
        formulas.slice(2).map((node) => mates(node).find(({ value }) => value !== undefined)?.value),
      );
      for (const node of nodes) {
        for (const mate of mates(node)) {
          const pair = `${node.id} ${mate.id}`;
          if (joinedAfter.get(pair) === undefined) joinedAfter.set(pair, stated.items.length);
        }
      }
      const node = nodes[z % nodes.length];
      const mate = mates(node)[y % mates(node).length];
      const ids = (list: readonly Term[]) => list.map(({ id }) => id).sort();
      expect(ids(egraph.members(node))).toEqual(ids(mates(node)));
      const users = nodes.filter(({ args }) => args.some((arg) => expected.get(arg) === expected.get(node)));
      expect(ids(egraph.parents(node))).toEqual(ids(users));
      const literals = egraph.explain(node, mate);
      expect(new Set(literals).size).toBe(literals.length);
      expect(Math.max(...literals)).toBeLessThan(joinedAfter.get(`${node.id} ${mate.id}`) as number);
      const entailed = naiveClosure(nodes, premises(literals));
      expect(entailed?.get(node)).toBe(entailed?.get(mate));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("a disequality makes other equations between the same classes false", () => {
  const { terms, egraph, implied, sort } = harness();
  const [a, b, c, d] = [..."abcd"].map((name) => terms.variable(name, sort));
  egraph.add(eq(a, b));
  egraph.add(eq(c, d));
  egraph.merge(eq(a, b), terms.false, 2);
  egraph.merge(a, d, 4);
  egraph.merge(b, c, 6);
  egraph.propagate();
  expect(implied.get(eq(c, d))).toBe(false);
  expect(egraph.explain(eq(c, d), terms.false).toSorted()).toEqual([2, 4, 6]);
});

test("adds, merges and explains very deep terms", () => {
  const { terms, egraph, sort } = harness();
  const f = terms.declareFunction("f", [sort], sort);
  const [a, b] = [..."ab"].map((name) => terms.variable(name, sort));
  let towers = [a, b];
  for (let i = 0; i < 50_000; i++) towers = towers.map((tower) => terms.apply(f, [tower]));
  for (const tower of towers) egraph.add(tower);
  egraph.merge(a, b, 8);
  egraph.propagate();
  expect(egraph.explain(towers[0], towers[1])).toEqual([8]);
});

test("a plugin's merges are explained by their premises, and a lazy reason may ask for explanations", () => {
  const { terms, egraph, sort } = harness();
  const [a, b, c, d] = [..."abcd"].map((name) => terms.variable(name, sort));
  const heard: Term[] = [];
  egraph.attach({
    added: (term) => heard.push(term),
    propagate() {
      if (egraph.find(a) === egraph.find(b)) egraph.derive(b, c, [[a, b]]);
      if (egraph.find(a) === egraph.find(c)) egraph.merge(c, d, () => [...egraph.explain(a, c), 4]);
    },
  });
  for (const node of [a, b, c, d]) egraph.add(node);
  egraph.merge(a, b, 2);
  egraph.propagate();
  expect(heard).toEqual([a, b, c, d]);
  expect(egraph.explain(b, c)).toEqual([2]);
  expect(egraph.explain(b, d).toSorted()).toEqual([2, 4]);
});

test("refuses strangers, mixed sorts and explanations of what does not hold", () => {
  const { terms, egraph, sort } = harness();
  const [a, b] = [..."ab"].map((name) => terms.variable(name, sort));
  egraph.add(a);
  expect(() => egraph.find(b)).toThrow("b is not a node");
  expect(() => egraph.merge(a, terms.true, 2)).toThrow("U and Bool");
  egraph.add(b);
  expect(() => egraph.explain(a, b)).toThrow(InternalError);
});
