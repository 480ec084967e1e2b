import type { Budget, Sort, Term, Value } from "@polysat/core";
import { selectOp, termOfValue } from "../language/operators.js";
import { leastCardinality } from "../language/sort.js";
import { ArrayValue, textKey } from "../language/value.js";
import type { Access, ArrayGraph, Step } from "./array-graph.js";
import { type Cell, Cells, fillOf, type Place } from "./cells.js";
import type { ArrayLemmas } from "./lemmas.js";

/** So many accesses that disagree at one index are taken to have met by accident. */
const LEAST_CROWD = 8;
/** Shorter chains of stores are exhausted by a few lemmas. */
const LEAST_CHAIN = 12;

function isRead({ vertex, element, index }: Access): boolean {
  return element.op === selectOp && element.args[0] === vertex.array && element.args[1] === index?.term;
}

/**
 * The arrays of one sort in a candidate model whose indices and elements have values. It either yields array values that
 * fit them, or lemmas that exclude the candidate (after Brummayer and Biere, "Lemmas on demand for the extensional theory
 * of arrays").
 */
export class Candidate {
  private readonly cells: Cells;

  constructor(
    private readonly sort: Sort,
    private readonly graph: ArrayGraph,
    private readonly value: (term: Term) => Value,
    budget: Budget,
  ) {
    this.cells = new Cells(graph, budget);
  }

  /** Whether array values exist. If not, lemmas are added, unless the answer depends on the size of a declared sort. */
  check(lemmas: ArrayLemmas): boolean {
    let consistent = true;
    for (const cell of this.cells.all) consistent = this.checkCell(cell, lemmas) && consistent;
    for (const { places } of this.cells.components) {
      for (const place of places) consistent = this.checkFill(place, places[0], lemmas) && consistent;
    }
    return consistent;
  }

  /** Gives each array its value. `check` must have passed. */
  assign(values: Map<Term, ArrayValue>): void {
    const { sort } = this;
    for (const { places, rootCells } of this.cells.components) {
      const constant = fillOf(places[0].vertex);
      const fill = constant === undefined ? sort.parameters[1].defaultValue : this.value(constant.element);
      const write = (array: ArrayValue, cell: Cell): ArrayValue => {
        const [access] = cell.find().accesses;
        return array.store(this.value(cell.index.term), access === undefined ? fill : this.value(access.element));
      };
      for (const { vertex, parent, cells } of places) {
        const base =
          parent === undefined
            ? rootCells.reduce(write, ArrayValue.filled(sort, fill))
            : (values.get(parent.vertex.array) as ArrayValue);
        values.set(vertex.array, cells === undefined ? base : write(base, cells.inner));
      }
    }
  }

  private agree(a: Access, b: Access): boolean {
    const { sort } = a.element;
    return sort.key(this.value(a.element)) === sort.key(this.value(b.element));
  }

  private checkCell({ accesses, index }: Cell, lemmas: ArrayLemmas): boolean {
    if (accesses.length < 2) return true;
    // A write says what the cell holds, while a read only asks.
    const anchor = accesses.find((access) => !isRead(access)) ?? accesses[0];
    const dissenters = accesses.filter((access) => !this.agree(access, anchor));
    if (dissenters.length === 0) return true;
    const pathFrom = this.graph.pathsTo(anchor.vertex, index.key);
    // The oldest index is the likeliest to have reads along the path already.
    const readIndices = accesses.filter(isRead).map(({ element }) => element.args[1]);
    const via = readIndices.reduce((a, b) => (a.id < b.id ? a : b), readIndices[0] ?? index.term);
    for (const access of dissenters) {
      const path = pathFrom(access.vertex);
      lemmas.agreement(access, anchor, path, via);
      const isChain = path.length >= LEAST_CHAIN && path.every(({ edge }) => edge.reason === undefined);
      if (isChain && isRead(access)) lemmas.escalate(access.element);
    }
    if (dissenters.length >= LEAST_CROWD) lemmas.scatter(dissenters.flatMap((access) => access.index?.term ?? []));
    return false;
  }

  /** Constant arrays with different elements can be joined only by stores to every index. */
  private checkFill(place: Place, root: Place, lemmas: ArrayLemmas): boolean {
    const fill = fillOf(place.vertex);
    if (fill === undefined) return true;
    const rootFill = fillOf(root.vertex) as Access;
    if (this.agree(fill, rootFill)) return true;
    const path: Step[] = [];
    for (let at = place; at.parent !== undefined && at.edge !== undefined; at = at.parent) {
      path.push({ edge: at.edge, downwards: at.edge.upper === at.vertex });
    }
    const written = path.flatMap(({ edge }) => edge.except?.key ?? []);
    const [indexSort] = this.sort.parameters;
    const least = leastCardinality(indexSort);
    if (least === undefined || written.length < least) {
      lemmas.sameFill(fill, rootFill, path);
      return false;
    }
    const covered = new Set(written);
    if (indexSort.cardinality === BigInt(covered.size)) return true;
    const index = this.indexOutside(covered);
    if (index !== undefined) lemmas.agreement(fill, rootFill, path, index);
    return false;
  }

  /** An index term whose value has none of these keys. A declared sort need not have a value that no term names. */
  private indexOutside(keys: ReadonlySet<string>): Term | undefined {
    const [sort] = this.sort.parameters;
    if (sort.cardinality === undefined) return this.cells.all.find(({ index }) => !keys.has(index.key))?.index.term;
    for (let position = 0n; ; position++) {
      const value = sort.family.valueAt(position, sort);
      if (!keys.has(textKey(sort, value))) return termOfValue(sort, value);
    }
  }
}
