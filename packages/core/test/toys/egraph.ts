import { eqOp, literalsOf } from "@polysat/core";

/** The least e-graph: a forest of merges with their reasons, and a search over all pairs of nodes for congruences. */
export class ToyEGraph {
  private readonly nodes = new Set();
  private readonly plugins = [];
  private queue = [];
  private readonly parentOf;
  private readonly edges;
  private listener;

  constructor(
    trail,
    private readonly terms,
  ) {
    this.parentOf = trail.map();
    this.edges = trail.stack();
    this.nodes.add(terms.true).add(terms.false);
    trail.listen({ backtrack: () => this.queue.splice(0) });
  }

  connect(listener) {
    this.listener = listener;
  }

  attach(plugin) {
    this.plugins.push(plugin);
  }

  add(term) {
    if (this.nodes.has(term)) return;
    if (term.op.congruent) for (const arg of term.args) this.add(arg);
    this.nodes.add(term);
    for (const plugin of this.plugins) plugin.added?.(term);
  }

  has(term) {
    return this.nodes.has(term);
  }

  merge(a, b, reason) {
    this.derive(a, b, [], reason);
  }

  derive(a, b, premises, reason = []) {
    this.queue.push({ a, b, premises, reason });
  }

  find(term) {
    const parent = this.parentOf.get(term);
    return parent === undefined ? term : this.find(parent);
  }

  members(term) {
    return [...this.nodes].filter((node) => this.same(node, term));
  }

  parents(term) {
    return [...this.nodes].filter(({ op, args }) => op.congruent && args.some((arg) => this.same(arg, term)));
  }

  propagate() {
    for (let size = -1; size < this.edges.items.length; ) {
      size = this.edges.items.length;
      this.findConsequences();
      for (const plugin of this.plugins) plugin.propagate?.();
      for (const edge of this.queue.splice(0)) if (!this.join(edge)) return false;
    }
    return true;
  }

  explain(a, b) {
    const paths = new Map([[a, []]]);
    for (const [node, path] of paths) {
      for (const edge of this.edges.items) {
        const next = edge.a === node ? edge.b : edge.b === node ? edge.a : node;
        if (!paths.has(next)) paths.set(next, [...path, edge]);
      }
    }
    const causes = ({ premises, reason }) => [
      ...literalsOf(reason),
      ...premises.flatMap(([p, q]) => this.explain(p, q)),
    ];
    return [...new Set(paths.get(b).flatMap(causes))];
  }

  private same(a, b) {
    return this.find(a) === this.find(b);
  }

  private findConsequences() {
    const applications = [...this.nodes].filter(({ op }) => op.congruent);
    for (const a of applications) {
      if (a.op === eqOp && this.same(...a.args)) this.derive(a, this.terms.true, [a.args]);
      if (a.op === eqOp && this.same(a, this.terms.true)) this.derive(...a.args, [[a, this.terms.true]]);
      for (const b of applications.filter(({ op, id }) => op === a.op && id < a.id)) {
        const pairs = a.args.map((arg, i) => [arg, b.args[i]]);
        if (pairs.every((pair) => this.same(...pair))) this.derive(a, b, pairs);
      }
    }
  }

  private join(edge) {
    const roots = [this.find(edge.a), this.find(edge.b)];
    const [root, absorbed] = roots[1].value === undefined ? roots : roots.toReversed();
    if (root === absorbed) return true;
    this.edges.push(edge);
    if (absorbed.value !== undefined) {
      this.listener.conflict(this.explain(root, absorbed));
      return false;
    }
    const members = this.members(absorbed);
    this.parentOf.set(absorbed, root);
    if (typeof root.value === "boolean") for (const member of members) this.listener.implied(member, root.value);
    for (const plugin of this.plugins) plugin.merged?.(root, absorbed);
    return true;
  }
}
