// An e-graph plugin that knows nothing of bit-vectors: pairs. Equal pairs have equal components, which congruence closure
// does not know, since it only reasons from arguments up to applications.
import { preset, Solver } from "polysat";
import {
  type EGraph,
  type EGraphPlugin,
  EGraphPluginToken,
  EGraphToken,
  expectSort,
  Operator,
  plugin,
  type SortFamily,
  type Term,
  type Trail,
  TrailToken,
  type UndoableMap,
} from "polysat/core";
import { checkEGraphPlugin } from "polysat/testing";

// Binary trees, with the nested text as their value. `evaluate` gives the operator the meaning that the plugin relies on.
const treeFamily: SortFamily = { name: "Tree", valueAt: (position) => `leaf${position}`, print: String };
const pairOp = new Operator({
  name: "pair",
  arity: 2,
  // The e-graph looks inside congruent operators only.
  congruent: true,
  sort(application) {
    const tree = application.table.sort(treeFamily);
    for (const position of [0, 1]) expectSort(application, position, tree);
    return tree;
  },
  evaluate: ([left, right]) => `(pair ${left} ${right})`,
});

class Injectivity implements EGraphPlugin {
  /** One pair of each class that has any, by root. Merges are undone, so this is on the trail. */
  private readonly pairs: UndoableMap<Term, Term>;

  constructor(
    private readonly egraph: EGraph,
    trail: Trail,
  ) {
    this.pairs = trail.map();
  }

  merged(root: Term, absorbed: Term): void {
    const [kept, other] = [root, absorbed].map((term) => (term.op === pairOp ? term : this.pairs.get(term)));
    if (other === undefined) return;
    if (kept === undefined) this.pairs.set(root, other);
    // The last argument is the reason: these two are equal now.
    else for (const i of [0, 1]) this.egraph.derive(kept.args[i], other.args[i], [[kept, other]]);
  }

  snapshot(): string {
    return `${this.pairs.entries.size} classes`;
  }
}

const injectivity = plugin(EGraphPluginToken, {
  name: "injectivity",
  create: (injector) => new Injectivity(injector.get(EGraphToken), injector.get(TrailToken)),
});

checkEGraphPlugin(injectivity, { sorts: [{ family: treeFamily }], operators: [pairOp], values: 3, runs: 30 });

// A plugin can refute. To answer `sat` over trees, the solver would need a theory that gives their values.
for (const plugins of [[], [injectivity]]) {
  const solver = new Solver({ configuration: preset("bitblast").add(plugins) });
  const [a, b, c, d] = ["a", "b", "c", "d"].map((name) => solver.variable(name, { family: treeFamily }));
  const pair = (...parts: (typeof a)[]) => solver.apply(pairOp, parts);
  solver.assert(pair(a, pair(b, c)).eq(pair(b, pair(c, d))));
  const proof = solver.prove(pair(a, a).eq(pair(c, d)));
  const reason = proof.status === "unknown" ? ` (${proof.reason})` : "";
  console.log(`${plugins.length === 0 ? "without" : "with"} the plugin: ${proof.status}${reason}`);
}
