// Difference logic: integer constraints x − y ≤ k. They are the edges of a graph, which has a solution unless it has a
// negative cycle. This file is a whole theory: a sort, operators, a decision procedure and models.
import {
  type Application,
  type Budget,
  eqOp,
  expectSort,
  type FinalCheck,
  type Literal,
  not,
  Operator,
  type Plugin,
  plugin,
  ServicesToken,
  type Sort,
  type SortFamily,
  type Term,
  type Theory,
  type TheoryContext,
  TheoryContextToken,
  TheoryToken,
  type UndoableStack,
  type Vocabulary,
  VocabularyToken,
} from "polysat/core";

// 1. The language. `evaluate` is the meaning of an operator, against which the solver checks each model.

/** The sort Int. Its values are bigints, enumerated as 0, 1, −1, 2, −2 and so on. */
export const intFamily: SortFamily = {
  name: "Int",
  valueAt: (position) => (position % 2n === 1n ? (position + 1n) / 2n : -position / 2n),
  print: (value) => ((value as bigint) < 0n ? `(- ${-value})` : String(value)),
};

function overIntegers(application: Application): Sort {
  const int = application.table.sort(intFamily);
  for (const position of application.args.keys()) expectSort(application, position, int);
  return int;
}

const plusOp = new Operator({
  name: "+",
  arity: 2,
  chaining: "left",
  sort: overIntegers,
  evaluate: ([a, b]) => (a as bigint) + (b as bigint),
});

const minusOp = new Operator({
  name: "-",
  arity: { atLeast: 1 },
  sort: overIntegers,
  evaluate: (values) => (values.length === 1 ? -values[0] : (values as bigint[]).reduce((a, b) => a - b)),
});

function comparison(
  name: string,
  holds: (a: bigint, b: bigint) => boolean,
  expand?: (a: Term, b: Term) => Term,
): Operator {
  return new Operator({
    name,
    arity: 2,
    chaining: "chainable",
    sort: (application) => overIntegers(application).table.bool,
    evaluate: ([a, b]) => holds(a as bigint, b as bigint),
    // An operator with `expand` is derived, and the theory never sees it.
    expand: expand && (({ args }) => expand(args[0], args[1])),
  });
}

const atMostOp = comparison("<=", (a, b) => a <= b);
const atMost = (a: Term, b: Term): Term => a.table.apply(atMostOp, [a, b]);
const atLeast = (a: Term, b: Term): Term => atMost(b, a);
const less = (a: Term, b: Term): Term => not(atMost(b, a));
const greater = (a: Term, b: Term): Term => not(atMost(a, b));

const vocabulary: Vocabulary = {
  sorts: [intFamily],
  operators: [
    plusOp,
    minusOp,
    atMostOp,
    comparison(">=", (a, b) => a >= b, atLeast),
    comparison("<", (a, b) => a < b, less),
    comparison(">", (a, b) => a > b, greater),
  ],
  constant: ({ kind, text }, table) =>
    kind === "numeral" ? table.constant(table.sort(intFamily), BigInt(text)) : undefined,
};

// 2. The decision procedure.

/** A node of the graph: a term that the theory treats as a variable, or the number 1, which stands for the origin. */
type Node = Term | 1;

/** Nodes with their coefficients. That of 1 is the constant part. */
type Sum = ReadonlyMap<Node, bigint>;

/** `to − from ≤ weight`. */
interface Edge {
  readonly from: Node;
  readonly to: Node;
  readonly weight: bigint;
}

interface ActiveEdge extends Edge {
  readonly literal: Literal;
}

function combine(a: Sum, sign: bigint, b: Sum): Sum {
  const sum = new Map(a);
  for (const [node, coefficient] of b) sum.set(node, (sum.get(node) ?? 0n) + sign * coefficient);
  return sum;
}

/** The edge for `sum ≤ 0`, if the sum is a difference. */
function edgeOf(sum: Sum): Edge | undefined {
  const variables = [...sum].filter(([node, coefficient]) => node !== 1 && coefficient !== 0n);
  const [to, from] = [1n, -1n].map((sign) => variables.find(([, coefficient]) => coefficient === sign)?.[0]);
  if (variables.some(([node]) => node !== to && node !== from)) return undefined;
  return { from: from ?? 1, to: to ?? 1, weight: -(sum.get(1) ?? 0n) };
}

class DifferenceLogic implements Theory {
  readonly sorts = [intFamily];
  // Terms outlive backtracking, so what is known of them goes in plain maps.
  private readonly sums = new Map<Term, Sum>();
  private readonly edges = new Map<Term, Edge | undefined>();
  // Assignments do not, so they go on the trail, which undoes them. Undefined is an atom outside difference logic.
  private readonly active: UndoableStack<ActiveEdge | undefined>;
  private distances = new Map<Node, bigint>();

  constructor(
    private readonly context: TheoryContext,
    private readonly budget: Budget,
  ) {
    this.active = context.trail.stack();
  }

  claims({ op }: Term): boolean {
    return op === plusOp || op === minusOp || op === atMostOp;
  }

  register(term: Term): void {
    const [a, b] = term.args;
    if (term.op === eqOp) {
      // An equation is two inequalities. Lemmas leave the case split of a disequality to the SAT solver.
      const bounds = [atMost(a, b), atMost(b, a)];
      for (const bound of bounds) this.context.lemma([not(term), bound], "equal-bounds");
      this.context.lemma([term, ...bounds.map(not)], "antisymmetry");
    } else if (term.op === atMostOp) this.edges.set(term, edgeOf(combine(this.sumOf(a), -1n, this.sumOf(b))));
    else this.sums.set(term, this.linearize(term));
  }

  assigned(formula: Term, value: boolean, literal: Literal): void {
    if (formula.op !== atMostOp) return;
    const edge = this.edges.get(formula);
    // Over the integers, the negation of x − y ≤ k is y − x ≤ −k − 1.
    const stated = value ? edge : edge && { from: edge.to, to: edge.from, weight: -edge.weight - 1n };
    this.active.push(stated && { ...stated, literal });
  }

  finalCheck(): FinalCheck {
    const edges = this.active.items.filter((edge) => edge !== undefined);
    const cycle = this.findNegativeCycle(edges);
    if (cycle === undefined) return edges.length === this.active.items.length ? "consistent" : "gave-up";
    this.context.conflict(cycle, "negative-cycle");
    return "progressed";
  }

  // Values are all that the engine needs to combine this theory with functions, arrays and bit-vectors.
  value(term: Term): bigint {
    let total = 0n;
    for (const [node, coefficient] of this.sumOf(term)) {
      total += coefficient * (node === 1 ? 1n : this.distance(node) - this.distance(1));
    }
    return total;
  }

  snapshot(): string {
    return `${this.active.items.length} edges`;
  }

  private sumOf(term: Term): Sum {
    return this.sums.get(term) as Sum;
  }

  private distance(node: Node): bigint {
    return this.distances.get(node) ?? 0n;
  }

  /** A term with a foreign operator, such as f(x) or an `ite`, is a variable. */
  private linearize(term: Term): Sum {
    if (term.value !== undefined) return new Map([[1, term.value as bigint]]);
    if (!this.claims(term)) return new Map([[term, 1n]]);
    const parts = term.args.map((arg) => this.sumOf(arg));
    if (parts.length === 1) return combine(new Map(), -1n, parts[0]);
    return parts.reduce((sum, part) => combine(sum, term.op === plusOp ? 1n : -1n, part));
  }

  /** Bellman-Ford. It leaves the distances as a solution, or returns the literals of a negative cycle. */
  private findNegativeCycle(edges: readonly ActiveEdge[]): Literal[] | undefined {
    const nodeCount = new Set(edges.flatMap(({ from, to }) => [from, to])).size;
    const via = new Map<Node, ActiveEdge>();
    let latest: ActiveEdge | undefined;
    this.distances = new Map();
    for (let round = 0; round <= nodeCount; round++) {
      // Spending is what makes timeouts hold.
      this.budget.spend(10 * edges.length);
      latest = undefined;
      for (const edge of edges) {
        const distance = this.distance(edge.from) + edge.weight;
        if (distance >= this.distance(edge.to)) continue;
        this.distances.set(edge.to, distance);
        via.set(edge.to, edge);
        latest = edge;
      }
      if (latest === undefined) return undefined;
    }
    // The distances still fall, so the path back from the latest edge runs into a cycle.
    const path: ActiveEdge[] = [];
    let edge = latest as ActiveEdge;
    for (; !path.includes(edge); edge = via.get(edge.from) as ActiveEdge) path.push(edge);
    return path.slice(path.indexOf(edge)).map(({ literal }) => literal);
  }
}

// 3. The plugins.

/** Integers with `+`, `-` and comparisons. An atom that is no difference constraint can make the answer `unknown`. */
export const differenceLogic: readonly Plugin[] = [
  plugin(VocabularyToken, {
    name: "integer-vocabulary",
    summary: "Int, +, - and comparisons",
    create: () => vocabulary,
  }),
  plugin(TheoryToken, {
    name: "difference-logic",
    summary: "constraints x - y <= k, by negative cycles",
    create: (injector) => new DifferenceLogic(injector.get(TheoryContextToken), injector.get(ServicesToken).budget),
  }),
];
