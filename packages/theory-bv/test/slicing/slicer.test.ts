import { Budget, Statistics, type Term, TermTable, Trail } from "@polysat/core";
import { CongruenceClosure } from "@polysat/egraph";
import fc from "fast-check";
import { expect, test } from "vitest";
import { bitVec, bitVecSort, concat, concatOp, extract, extractOp, widthOf } from "../../src/language/index.js";
import { Slicer } from "../../src/slicing/slicer.js";

function harness() {
  const terms = new TermTable();
  const trail = new Trail();
  const services = { terms, budget: new Budget(), statistics: new Statistics() };
  const egraph = new CongruenceClosure(trail, services);
  const slicer = new Slicer(egraph, trail, services);
  const conflicts: (readonly number[])[] = [];
  egraph.attach(slicer);
  egraph.connect({ implied() {}, conflict: (literals) => conflicts.push(literals) });
  const variable = (name: string, width: number) => terms.variable(name, bitVecSort(terms, width));
  const equate = (a: Term, b: Term, literal: number) => {
    egraph.add(a);
    egraph.add(b);
    egraph.merge(a, b, literal);
  };
  return { terms, trail, egraph, slicer, conflicts, variable, equate };
}

/** Names the bits of a term, lowest first: "0", "1", or a bit of a variable. */
function bitsOf(term: Term): string[] {
  if (term.op === concatOp) return term.args.toReversed().flatMap(bitsOf);
  if (term.op === extractOp) return bitsOf(term.args[0]).slice(term.indices[1], term.indices[0] + 1);
  return Array.from({ length: widthOf(term) }, (_, i) =>
    term.value === undefined ? `${term.op.name}${i}` : String(((term.value as bigint) >> BigInt(i)) & 1n),
  );
}

/** Union-find on single bits: a function from a term to its canonical bits, or undefined if 0 equals 1. */
function bitClosure(equalities: readonly (readonly [Term, Term])[]) {
  const leaders = new Map<string, string>();
  const find = (bit: string): string => (leaders.has(bit) ? find(leaders.get(bit) as string) : bit);
  for (const [a, b] of equalities) {
    const others = bitsOf(b);
    for (const [i, bit] of bitsOf(a).entries()) {
      const [low, high] = [find(bit), find(others[i])].sort();
      if (high === "1" && low === "0") return undefined;
      if (low !== high) leaders.set(high, low);
    }
  }
  return (term: Term, low = 0, width = widthOf(term)) =>
    bitsOf(term)
      .slice(low, low + width)
      .map(find)
      .join(" ");
}

const pick = fc.nat(1000);
const kinds = ["extract", "extract", "concat", "merge", "merge", "fix", "open", "open", "backtrack"] as const;
const step = fc.record({ kind: fc.constantFrom(...kinds), x: pick, y: pick, z: pick });

test("finds exactly the equalities and values that hold bit by bit, and explains them", () => {
  const property = fc.property(fc.array(step, { minLength: 15, maxLength: 35 }), (steps) => {
    const { terms, trail, egraph, slicer, conflicts, variable, equate } = harness();
    const nodes = [variable("x", 6), variable("y", 6), variable("z", 3), bitVec(terms, 2, 1n)];
    for (const node of nodes) egraph.add(node);
    const stated = trail.stack<[Term, Term]>();
    const from = (literals: readonly number[]) => bitClosure(literals.map((literal) => stated.items[literal]));
    const postponed = trail.stack<() => boolean>();
    for (const { kind, x, y, z } of steps) {
      const [a, b] = [x, y].map((n) => nodes[n % nodes.length]);
      const width = widthOf(a);
      if (kind === "extract" || kind === "concat") {
        const [low, high] = [y % width, z % width].sort((p, q) => p - q);
        const term = kind === "extract" || width > 6 ? extract(a, high, low) : concat(a, b, ...(z % 3 ? [] : [a]));
        if (!egraph.has(term)) nodes.push(term);
        egraph.add(term);
      } else if (kind === "merge" || kind === "fix") {
        const peers = nodes.filter(({ sort }) => sort === a.sort);
        const other = kind === "fix" ? bitVec(terms, width, BigInt(z)) : peers[y % peers.length];
        equate(a, other, stated.items.length);
        stated.push([a, other]);
      } else if (kind === "open") trail.newLevel();
      else trail.backtrack(x % (trail.level + 1));

      const bits = bitClosure(stated.items);
      expect(egraph.propagate()).toBe(bits !== undefined);
      if (bits === undefined) {
        expect(from(conflicts.at(-1) ?? [])).toBeUndefined();
        if (trail.level === 0) return;
        trail.backtrack(trail.level - 1);
        continue;
      }
      const texts = nodes.map((node) => bits(node));
      const roots = nodes.map((node) => egraph.find(node));
      expect(roots.map((root) => roots.indexOf(root))).toEqual(texts.map((text) => texts.indexOf(text)));
      expect(roots.map(({ value }) => value !== undefined)).toEqual(texts.map((text) => !/[xyz]/.test(text)));
      const root = egraph.find(b);
      const why = from(egraph.explain(b, root));
      expect(why?.(b)).toBe(why?.(root));

      const fixed = slicer.fixedSlices(a);
      const known = bits(a)
        .split(" ")
        .filter((bit) => bit.length === 1);
      expect(fixed.flatMap(({ width, value }) => bitsOf(bitVec(terms, width, value)))).toEqual(known);
      const embeddings = [...slicer.subSlices(a), ...slicer.superSlices(a)];
      const count = stated.items.length;
      const past = (literals: readonly number[]) => (Math.max(...literals) < count ? from(literals) : undefined);
      for (const { low, width, value, explain } of fixed) {
        postponed.push(() => past(explain())?.(a, low, width) === bits(bitVec(terms, width, value)));
      }
      for (const { whole, part, low, explain } of embeddings) {
        postponed.push(() => {
          const entailed = past(explain());
          return entailed !== undefined && entailed(whole, low, widthOf(part)) === entailed(part);
        });
      }
      if (z % 4 === 0) expect(postponed.items.every((check) => check())).toBe(true);
      if (/\b[01]\b/.test(bits(a))) continue;
      const inside = nodes.filter((node) => node !== a && ` ${bits(a)} `.includes(` ${bits(node)} `));
      expect(new Set(slicer.subSlices(a).map(({ part }) => part.id))).toEqual(new Set(inside.map(({ id }) => id)));
      const around = nodes.filter((node) => widthOf(node) > width && ` ${bits(node)} `.includes(` ${bits(a)} `));
      expect(new Set(slicer.superSlices(a).map(({ whole }) => whole.id))).toEqual(new Set(around.map(({ id }) => id)));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 120 });
});

test("x[5:2] = x[3:0] gives x[5:4] = x[1:0], until it is undone", () => {
  const { trail, egraph, variable, equate } = harness();
  const x = variable("x", 8);
  const [high, low] = [extract(x, 5, 4), extract(x, 1, 0)];
  trail.newLevel();
  egraph.add(high);
  egraph.add(low);
  equate(extract(x, 5, 2), extract(x, 3, 0), 2);
  egraph.propagate();
  expect(egraph.explain(high, low)).toEqual([2]);
  trail.backtrack(0);
  egraph.propagate();
  expect(egraph.find(high)).not.toBe(egraph.find(low));
});

test("answers are kept while nothing they depend on changes", () => {
  const { terms, trail, egraph, slicer, variable, equate } = harness();
  const [x, y] = [variable("x", 256), variable("y", 8)];
  equate(extract(x, 7, 0), bitVec(terms, 8, 5n), 2);
  egraph.add(y);
  egraph.propagate();
  const [fixed, parts] = [slicer.fixedSlices(x), slicer.subSlices(x)];
  expect(fixed).toMatchObject([{ low: 0, width: 8, value: 5n }]);
  trail.newLevel();
  equate(y, bitVec(terms, 8, 1n), 4);
  egraph.propagate();
  expect(slicer.fixedSlices(x)).toBe(fixed);
  expect(slicer.subSlices(x)).toBe(parts);
});

test("a very wide word that overlaps itself is not cut into all its bits", () => {
  const { egraph, slicer, variable, equate } = harness();
  const width = 1 << 20;
  const x = variable("x", width);
  equate(extract(x, width - 1, 1), extract(x, width - 2, 0), 2);
  expect(egraph.propagate()).toBe(true);
  expect(slicer.fixedSlices(x)).toEqual([]);
});
