import { Budget, eqOp, type Literal, Statistics, type Term, TermTable, Trail } from "@polysat/core";
import { CongruenceClosure } from "../src/index.js";

/** An e-graph with a listener that records what it hears. */
export function harness() {
  const terms = new TermTable();
  const trail = new Trail();
  const egraph = new CongruenceClosure(trail, { terms, budget: new Budget(), statistics: new Statistics() });
  const implied = trail.map<Term, boolean>();
  const conflicts: (readonly Literal[])[] = [];
  egraph.connect({ implied: (formula, value) => implied.set(formula, value), conflict: (why) => conflicts.push(why) });
  return { terms, trail, egraph, implied, conflicts, sort: terms.sort(terms.declareSort("U")) };
}

/** The closure by its definition: the map from nodes to classes, or undefined if two constants meet. */
export function naiveClosure(nodes: readonly Term[], equalities: readonly (readonly [Term, Term])[]) {
  const { table } = nodes[0];
  const classOf = new Map(nodes.map((node) => [node, node.id]));
  let changed = true;
  const join = (a: Term, b: Term) => {
    const [from, to] = [classOf.get(a), classOf.get(b) as number];
    if (from === to) return;
    for (const node of nodes) if (classOf.get(node) === from) classOf.set(node, to);
    changed = true;
  };
  const constants = nodes.filter((node) => node.value !== undefined);
  const isFixed = (node: Term) => constants.some((constant) => classOf.get(constant) === classOf.get(node));
  for (const [a, b] of equalities) join(a, b);
  while (changed) {
    changed = false;
    const bySignature = new Map<string, Term>();
    for (const node of nodes.filter(({ op }) => op.congruent)) {
      const classes = node.args.map((arg) => classOf.get(arg));
      const signature = `${node.op.name} ${node.indices} ${node.op.commutative ? classes.toSorted() : classes}`;
      join(node, bySignature.get(signature) ?? node);
      bySignature.set(signature, node);
      if (node.op !== eqOp) continue;
      const [left, right] = node.args;
      if (classOf.get(node) === classOf.get(table.true)) join(left, right);
      if (classOf.get(left) === classOf.get(right)) join(node, table.true);
      else if (isFixed(left) && isFixed(right)) join(node, table.false);
    }
  }
  return new Set(constants.map((constant) => classOf.get(constant))).size === constants.length ? classOf : undefined;
}
