import type { Budget, Sort, Term, Value } from "@polysat/core";
import { selectOp, termOfValue } from "../language/operators.js";
import { declaredParts, leastCardinality } from "../language/sort.js";
import { ArrayValue, textKey } from "../language/value.js";
import type { Access, ArrayGraph, Index, Step } from "./array-graph.js";
import { type Cell, Cells, fillOf, type Place } from "./cells.js";
import type { ClosedSorts } from "./closed-sorts.js";
import type { ArrayLemmas, Cover } from "./lemmas.js";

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
    private readonly closed: ClosedSorts,
    budget: Budget,
  ) {
    this.cells = new Cells(graph, budget);
  }

  /** Whether array values exist. If not, lemmas are added, or a declared sort is wanted closed. */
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
    const { universes } = this.closed;
    for (const { places, rootCells } of this.cells.components) {
      const constant = fillOf(places[0].vertex);
      const fill = constant === undefined ? sort.parameters[1].valueIn(universes, 0n) : this.value(constant.element);
      const write = (array: ArrayValue, cell: Cell): ArrayValue => {
        const [access] = cell.find().accesses;
        return array.store(this.value(cell.index.term), access === undefined ? fill : this.value(access.element));
      };
      for (const { vertex, parent, cells } of places) {
        const base =
          parent === undefined
            ? rootCells.reduce(write, ArrayValue.filled(sort, fill, universes))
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
      const isChain = path.length >= lemmas.tuning.longChain && path.every(({ edge }) => edge.reason === undefined);
      if (isChain && isRead(access)) lemmas.escalate(access.element);
    }
    if (dissenters.length >= lemmas.tuning.crowd)
      lemmas.scatter(dissenters.flatMap((access) => access.index?.term ?? []));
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
    const cover = { first: fill, second: rootFill, path };
    const written = path.flatMap(({ edge }) => edge.except ?? []);
    const [indexSort] = this.sort.parameters;
    const least = leastCardinality(indexSort);
    if (least === undefined || written.length < least) {
      lemmas.sameFill(cover);
      return false;
    }
    if (!this.closed.require(indexSort)) return false;
    const covered = new Set(written.map(({ key }) => key));
    if (indexSort.cardinalityIn(this.closed.universes) === BigInt(covered.size)) return true;
    if (declaredParts(indexSort).length === 0) lemmas.agreement(fill, rootFill, path, this.indexOutside(covered));
    else if (indexSort.family.uninterpreted) this.coverElements(cover, written, lemmas);
    else this.countArrays(cover, written, lemmas);
    return false;
  }

  /** A constant index with none of these keys. */
  private indexOutside(keys: ReadonlySet<string>): Term {
    const [sort] = this.sort.parameters;
    for (let position = 0n; ; position++) {
      const value = sort.family.valueAt(position, sort);
      if (!keys.has(textKey(sort, value))) return termOfValue(sort, value);
    }
  }

  /** The stores miss values of a declared sort. Only terms can name those, since a constant need not exist. */
  private coverElements(cover: Cover, written: readonly Index[], lemmas: ArrayLemmas): void {
    const [sort] = this.sort.parameters;
    const covered = new Set(written.map(({ key }) => key));
    const missed = this.closed.termsOf(sort).filter((term) => !covered.has(textKey(sort, this.value(term))));
    for (const term of missed) lemmas.coverIndex(cover, term);
    // Counting spares the search a pigeonhole problem.
    if (written.length < Math.min(missed.length, lemmas.tuning.countedValues))
      lemmas.countIndices(cover, [missed.slice(0, written.length + 1)], []);
  }

  /** The stores miss an array over declared sorts. A term for it would bring new equations, so the indices are counted. */
  private countArrays(cover: Cover, written: readonly Index[], lemmas: ArrayLemmas): void {
    const [sort] = this.sort.parameters;
    const size = sort.cardinalityIn(this.closed.universes) ?? Number.POSITIVE_INFINITY;
    const repeated = size > written.length ? [] : repetitions(written);
    lemmas.countIndices(cover, this.closed.evidenceOfMore(sort, written.length - repeated.length), repeated);
  }
}

/** Each index that has the value of an earlier one, with that one. */
function repetitions(indices: readonly Index[]): [Term, Term][] {
  const first = new Map(indices.toReversed().map((index) => [index.key, index]));
  return indices
    .filter((index) => first.get(index.key) !== index)
    .map(({ key, term }) => [(first.get(key) as Index).term, term]);
}
