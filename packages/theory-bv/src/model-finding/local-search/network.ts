import {
  andOp,
  type Budget,
  eqOp,
  Heap,
  iteOp,
  Model,
  notOp,
  type Operator,
  orOp,
  type Steps,
  subterms,
  type Term,
  type Value,
} from "@polysat/core";
import { basisOperators } from "../../language/basis.js";
import { isBitVec } from "../../language/sort.js";
import { Node } from "./node.js";

interface FunctionTable {
  readonly graph: Map<string, Value>;
  readonly uses: Node[];
}

const KNOWN = new Set<Operator>([...basisOperators, notOp, andOp, orOp, eqOp, iteOp]);
const WORK_PER_NODE = 100;

function isSupported(term: Term): boolean {
  const plainSort = isBitVec(term) || term.sort === term.table.bool;
  return plainSort && (term.value !== undefined || term.op.rank !== undefined || KNOWN.has(term.op));
}

const valueOfNode = ({ value }: Node): Value => value;
const pointOf = ({ args }: Node): string => args.map(({ value }) => value.toString(16)).join();
const isApplication = ({ term }: Node): boolean => term.args.length > 0 && term.op.rank !== undefined;

/** Formulas under a total assignment, kept evaluated as its inputs change. An input is a variable or a point of a function. */
export class Network {
  readonly nodes: Node[] = [];
  /** The roots that are false now. */
  readonly violated: Node[] = [];
  /** The total distance of the violated roots. */
  penalty = 0;
  private readonly byTerm = new Map<Term, Node>();
  private readonly functions = new Map<Operator, FunctionTable>();
  /** The ranks of the nodes to recompute, arguments before parents. */
  private readonly queue = new Heap();
  /** What the last change overwrote. */
  private readonly log: { readonly node: Node; readonly value: Value; readonly distance: number }[] = [];

  /** Undefined if the formulas go beyond bit-vectors and functions. */
  static *of(formulas: readonly Term[], budget: Budget): Steps<Network | undefined> {
    const terms = subterms(formulas);
    budget.spend(20 * terms.length);
    if (!terms.every(isSupported)) return undefined;
    const network = new Network(budget);
    network.queue.reserve(terms.length);
    yield* budget.each(terms, WORK_PER_NODE, (term) => network.add(term));
    for (const term of formulas) {
      const root = network.node(term) as Node;
      root.isRoot = true;
      network.set(root, root.value, root.distance);
    }
    return network;
  }

  private constructor(private readonly budget: Budget) {}

  node(term: Term): Node | undefined {
    return this.byTerm.get(term);
  }

  /** Gives a variable a value, or a function a value at the node's current arguments. */
  assign(input: Node, value: Value): void {
    this.log.length = 0;
    if (isApplication(input)) {
      const { graph, uses } = this.tableOf(input);
      const old = input.value;
      graph.set(pointOf(input), value);
      for (const use of uses) if (use.value === old) this.queue.add(use.rank);
    } else this.change(input, value);
    this.settle();
  }

  /** Takes back the last `assign`. */
  undo(): void {
    const { log } = this;
    this.budget.spend(3 * log.length);
    for (let i = log.length - 1; i >= 0; i--) this.set(log[i].node, log[i].value, log[i].distance);
    // Only the point of the input was overwritten, and the input is in the log.
    for (const { node } of log) if (isApplication(node)) this.tableOf(node).graph.set(pointOf(node), node.value);
  }

  /** Makes an atom weigh more. */
  stress(atom: Node): void {
    atom.weight++;
    this.change(atom, atom.value);
    this.settle();
  }

  model(): Model {
    const model = new Model();
    for (const node of this.nodes) {
      if (node.term.isVariable) model.assign(node.term, node.value);
      else if (isApplication(node)) model.assignAt(node.term.op, node.args.map(valueOfNode), node.value);
    }
    return model;
  }

  private add(term: Term): void {
    const args = term.args.map((arg) => this.node(arg) as Node);
    const node = new Node(term, args, this.nodes.length);
    this.queue.keys[node.rank] = -node.rank;
    if (isApplication(node)) this.tableOf(node).uses.push(node);
    this.budget.spend(node.cost);
    node.value = this.compute(node);
    node.distance = node.measure(node.value);
    this.nodes.push(node);
    this.byTerm.set(term, node);
  }

  private tableOf({ term }: Node): FunctionTable {
    const table = this.functions.get(term.op) ?? { graph: new Map(), uses: [] };
    this.functions.set(term.op, table);
    return table;
  }

  private settle(): void {
    while (this.queue.size > 0) {
      const node = this.nodes[this.queue.pop()];
      this.budget.spend(node.cost);
      this.change(node, this.compute(node));
    }
  }

  private compute(node: Node): Value {
    const { term, args } = node;
    if (term.op.rank === undefined) return term.op.fold(args.map(valueOfNode), term);
    if (args.length === 0) return node.value;
    // At a new point, a function keeps the value that the application had, which disturbs the least.
    const { graph } = this.tableOf(node);
    const point = pointOf(node);
    this.budget.spend(50 + point.length);
    if (!graph.has(point)) graph.set(point, node.value);
    return graph.get(point) as Value;
  }

  private change(node: Node, value: Value): void {
    const distance = node.measure(value);
    const sameValue = value === node.value;
    if (sameValue && distance === node.distance) return;
    this.log.push({ node, value: node.value, distance: node.distance });
    this.set(node, value, distance);
    for (const parent of node.parents) if (!sameValue || parent.isFormula) this.queue.add(parent.rank);
  }

  private set(node: Node, value: Value, distance: number): void {
    const { violated } = this;
    if (node.isRoot) {
      this.penalty += (value ? 0 : distance) - (node.slot < 0 ? 0 : node.distance);
      if (!value && node.slot < 0) node.slot = violated.push(node) - 1;
      else if (value && node.slot >= 0) {
        const last = violated.pop() as Node;
        if (last !== node) violated[node.slot] = last;
        last.slot = node.slot;
        node.slot = -1;
      }
    }
    node.value = value;
    node.distance = distance;
  }
}
