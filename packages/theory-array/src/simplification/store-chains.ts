import { type Budget, eq, type Rewriter, type Term } from "@polysat/core";
import { storeOp } from "../language/operators.js";

/** Each comparison builds a term, so one read passes only so many stores at symbolic indices. */
const MOST_COMPARISONS = 512;

/** Consecutive stores at constant indices, innermost first. */
interface Run {
  readonly stores: Term[];
  /** By index: the ascending positions of the stores to it. */
  readonly writes: Map<Term, number[]>;
}

/** Finds the store that a read sees. Runs of constant indices are indexed, so that a table is read in logarithmic time. */
export class StoreChains {
  private readonly places = new Map<Term, { readonly run: Run; readonly position: number }>();

  constructor(
    private readonly rewriter: () => Rewriter,
    private readonly budget: Budget,
  ) {}

  /** Whether two indices in normal form are equal, if rewriting can tell. */
  sameIndex(a: Term, b: Term): boolean | undefined {
    if (a === b) return true;
    if (a.value !== undefined && b.value !== undefined) return false;
    if (a.args.length === 0 && b.args.length === 0) return undefined;
    return this.rewriter().rewrite(eq(a, b)).value as boolean | undefined;
  }

  /** The array without those of its outermost stores that are certain to miss the index. */
  skipMisses(array: Term, index: Term): Term {
    let rest = array;
    for (let comparisons = 0; rest.op === storeOp && comparisons < MOST_COMPARISONS; comparisons++) {
      this.budget.spend(10);
      const written = rest.args[1];
      if (written === index) break;
      if (written.value !== undefined && index.value !== undefined) rest = this.skipRun(rest, index);
      else if (this.sameIndex(written, index) === false) rest = rest.args[0];
      else break;
    }
    return rest;
  }

  /** The latest store to the index in the run of `top`, or else the array below the run. */
  private skipRun(top: Term, index: Term): Term {
    const { run, position } = this.places.get(top) ?? this.enter(top);
    const writes = run.writes.get(index) ?? [];
    let [low, high] = [0, writes.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (writes[middle] <= position) low = middle + 1;
      else high = middle;
    }
    return low > 0 ? run.stores[writes[low - 1]] : run.stores[0].args[0];
  }

  /** Indexes the stores from `top` down. They continue the run below them, unless another chain has done so. */
  private enter(top: Term): { run: Run; position: number } {
    const fresh: Term[] = [];
    let below = top;
    for (
      ;
      below.op === storeOp && below.args[1].value !== undefined && !this.places.has(below);
      below = below.args[0]
    ) {
      fresh.push(below);
    }
    this.budget.spend(30 * fresh.length);
    const earlier = this.places.get(below)?.run;
    const run: Run = earlier?.stores.at(-1) === below ? (earlier as Run) : { stores: [], writes: new Map() };
    for (const store of fresh.reverse()) {
      const position = run.stores.push(store) - 1;
      const writes = run.writes.get(store.args[1]) ?? [];
      writes.push(position);
      run.writes.set(store.args[1], writes);
      this.places.set(store, { run, position });
    }
    return { run, position: run.stores.length - 1 };
  }
}
