import fc from "fast-check";
import { expect, test } from "vitest";
import { Clause, type Term } from "../src/index.js";
import { DiscriminationTree } from "../src/indexes/discrimination-tree.js";
import { FingerprintIndex } from "../src/indexes/fingerprint-index.js";
import { Matcher } from "../src/terms/matcher.js";
import { Unifier } from "../src/terms/unifier.js";
import { termText } from "./arbitraries.js";
import { Notation } from "./notation.js";

const notation = new Notation();
const { terms, order, budget } = notation;
const functions: [string, number][] = [
  ["f", 1],
  ["g", 2],
  ["h", 2],
];
const open = termText(["X", "Y", "a", "b"], functions, 3).map((text) => notation.term(text));
const ground = termText(["a", "b"], functions, 2).map((text) => notation.term(text));
const unifier = new Unifier(terms);
const matches = (pattern: Term, target: Term) => new Matcher(budget).match(pattern, target);

test("the order is total on ground terms, transitive, monotone and stable under substitution", () => {
  const property = fc.property(open, open, open, ground, ground, (s, t, u, x, y) => {
    const substitute = (term: Term) => terms.replace(terms.replace(term, notation.term("X"), x), notation.term("Y"), y);
    expect(order.compare(substitute(s), substitute(t))).not.toBe("incomparable");
    expect(order.greater(terms.term("g", [u, s]), s)).toBe(true);
    if (!order.greater(s, t)) return;
    expect(order.compare(t, s)).toBe("less");
    expect(order.greater(substitute(s), substitute(t))).toBe(true);
    expect(order.greater(terms.term("g", [s, u]), terms.term("g", [t, u]))).toBe(true);
    if (order.greater(t, u)) expect(order.greater(s, u)).toBe(true);
  });
  fc.assert(property, { seed: 3, numRuns: 500 });
});

test("a unifier makes the terms equal, and is found whenever they have a common instance", () => {
  const property = fc.property(open, open, (s, t) => {
    const unifiable = unifier.unify(s, 0, t, 1);
    if (unifiable) expect(unifier.apply(s, 0)).toBe(unifier.apply(t, 1));
    if (matches(s, t) || matches(t, s)) expect(unifiable).toBe(true);
  });
  fc.assert(property, { seed: 4, numRuns: 500 });
  expect(unifier.unify(notation.term("g(X,Y)"), 0, notation.term("g(Y,f(X))"), 0)).toBe(false);
  expect(unifier.unify(notation.term("g(X,Y)"), 0, notation.term("g(Y,f(X))"), 1)).toBe(true);
});

test("the tree finds exactly the generalizations, and fingerprints miss no instance or unifier", () => {
  const property = fc.property(fc.array(open, { minLength: 30, maxLength: 30 }), (all) => {
    const entries = all.filter(({ symbol }) => symbol >= 0).map((term) => ({ term, clause: new Clause([]) }));
    const tree = new DiscriminationTree<(typeof entries)[0]>(budget);
    const fingerprints = new FingerprintIndex<(typeof entries)[0]>(budget);
    for (const entry of entries) for (const index of [tree, fingerprints]) index.insert(entry.term, entry);
    for (const { clause } of entries.splice(0, 3)) clause.state = "removed";
    for (const query of all) {
      const found = new Set();
      tree.find(query, (entry) => !found.add(entry));
      const instances = fingerprints.instances(query).flatMap((bucket) => bucket.entries);
      const partners = fingerprints.unifiable(query).flatMap((bucket) => bucket.entries);
      const general = entries.filter(({ term }) => matches(term, query));
      if (found.size !== general.length || !general.every((entry) => found.has(entry))) return false;
      if (entries.some((entry) => matches(query, entry.term) && !instances.includes(entry))) return false;
      if (entries.some((entry) => unifier.unify(query, 0, entry.term, 1) && !partners.includes(entry))) return false;
    }
    return true;
  });
  fc.assert(property, { seed: 5, numRuns: 40 });
});
