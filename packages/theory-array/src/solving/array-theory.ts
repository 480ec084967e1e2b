import {
  type FinalCheck,
  iteOp,
  type Literal,
  type Services,
  type Sort,
  type Term,
  type Theory,
  type TheoryContext,
  type UndoableStack,
  type Value,
} from "@polysat/core";
import { constArrayOp, selectOp, storeOp } from "../language/operators.js";
import { arrayFamily, isArraySort } from "../language/sort.js";
import { type ArrayValue, textKey } from "../language/value.js";
import { ArrayGraph, type Index } from "./array-graph.js";
import { Candidate } from "./candidate.js";
import { ClosedSorts } from "./closed-sorts.js";
import { ArrayLemmas } from "./lemmas.js";

const WORK_PER_TERM = 60;

/** All that concerns the arrays of one sort. */
interface Layer {
  readonly sort: Sort;
  readonly arrays: Term[];
  readonly reads: Term[];
  /** The true equations, with their literals. */
  readonly equal: UndoableStack<readonly [Term, Literal]>;
  readonly different: UndoableStack<Term>;
}

/**
 * Extensional arrays by lemmas on demand. Reads are free variables to the other theories, and only a complete candidate
 * model is checked against the axioms. That asks nothing of an engine but the values of indices and elements.
 */
export class ArrayTheory implements Theory {
  readonly sorts = [arrayFamily];
  /** Ordered by the ids of the sorts, so that arrays which are indices or elements get their values first. */
  private readonly layers: Layer[] = [];
  private readonly lemmas: ArrayLemmas;
  private readonly values = new Map<Term, ArrayValue>();
  /** The equations that have their extensionality lemma. */
  private readonly witnessed = new Set<Term>();

  constructor(
    private readonly context: TheoryContext,
    private readonly services: Services,
  ) {
    this.lemmas = new ArrayLemmas(context, services);
  }

  claims({ op, sort }: Term): boolean {
    return op === selectOp || op === storeOp || op === constArrayOp || (op === iteOp && isArraySort(sort));
  }

  register(term: Term): void {
    if (isArraySort(term.sort)) this.layerOf(term.sort).arrays.push(term);
    if (term.op === selectOp) this.layerOf(term.args[0].sort).reads.push(term);
    if (!this.claims(term)) return;
    // A read is compared with many stores. The e-graph sees transitivity among those equations, which circuits hide.
    if (term.op === storeOp && term.args[1].value === undefined) this.context.share(term.args[1]);
    for (const arg of term.args) if (arg.sort === term.table.bool) this.context.literal(arg);
  }

  assigned(formula: Term, value: boolean, literal: Literal): void {
    if (formula.op === selectOp) return;
    const layer = this.layerOf(formula.args[0].sort);
    if (value) layer.equal.push([formula, literal]);
    else layer.different.push(formula);
  }

  finalCheck(): FinalCheck {
    const before = this.lemmas.count;
    const closed = new ClosedSorts(this.context);
    do {
      if (this.findValues(closed)) return "consistent";
      if (this.lemmas.count > before) return "progressed";
    } while (closed.closeWanted());
    return "gave-up";
  }

  value(term: Term): Value {
    return this.values.get(term) as ArrayValue;
  }

  private readonly candidateValue = (term: Term): Value => {
    const { context } = this;
    if (isArraySort(term.sort)) return this.value(term);
    if (term.value !== undefined) return term.value;
    return term.sort === term.table.bool ? context.truth(context.literal(term)) > 0 : context.value(term);
  };

  /** Gives all arrays their values, unless it has to add lemmas or wants a sort closed. */
  private findValues(closed: ClosedSorts): boolean {
    const { lemmas, candidateValue, services } = this;
    const before = lemmas.count;
    this.values.clear();
    for (const layer of this.layers) {
      const candidate = new Candidate(layer.sort, this.graphOf(layer), candidateValue, closed, services.budget);
      if (!candidate.check(lemmas)) return false;
      candidate.assign(this.values);
      this.separate(layer);
      if (lemmas.count > before) return false;
    }
    return true;
  }

  private layerOf(sort: Sort): Layer {
    const { trail } = this.context;
    let layer = this.layers.find((each) => each.sort === sort);
    if (layer === undefined) {
      layer = { sort, arrays: [], reads: [], equal: trail.stack(), different: trail.stack() };
      this.layers.push(layer);
      this.layers.sort((a, b) => a.sort.id - b.sort.id);
    }
    return layer;
  }

  private graphOf({ arrays, reads, equal }: Layer): ArrayGraph {
    const { context } = this;
    const { budget } = this.services;
    const graph = new ArrayGraph(budget);
    const indexOf = (term: Term): Index => ({ term, key: textKey(term.sort, this.candidateValue(term)) });
    budget.spend(WORK_PER_TERM * (arrays.length + reads.length + equal.items.length));
    for (const array of arrays) {
      const { op, args } = array;
      if (op === storeOp) {
        const index = indexOf(args[1]);
        graph.connect(array, args[0], index, undefined);
        graph.access(array, index, args[2]);
      } else if (op === iteOp) {
        const condition = context.literal(args[0]);
        if (context.truth(condition) > 0) graph.connect(array, args[1], undefined, condition);
        else graph.connect(array, args[2], undefined, condition ^ 1);
      } else graph.vertex(array);
    }
    for (const read of reads) graph.access(read.args[0], indexOf(read.args[1]), read);
    for (const [{ args }, literal] of equal.items) graph.connect(args[1], args[0], undefined, literal);
    return graph;
  }

  /** Asks for a distinguishing index only where arrays that must differ came out equal. */
  private separate({ different }: Layer): void {
    const { budget } = this.services;
    const clashes = different.items.filter((equation) => {
      if (this.witnessed.has(equation)) return false;
      const [a, b] = equation.args.map((array) => (this.value(array) as ArrayValue).key);
      budget.spend(WORK_PER_TERM + 4 * (a.length + b.length));
      return a === b;
    });
    for (const equation of clashes) {
      this.witnessed.add(equation);
      this.lemmas.extensionality(equation);
    }
  }
}
