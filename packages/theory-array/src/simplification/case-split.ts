import { type Budget, eq, ite, iteOp, type Term } from "@polysat/core";
import { constArrayOp, select, selectOp, storeOp } from "../language/operators.js";

const WORK_PER_CASE = 20;
/** A comparison with a constant takes about a third of the gates of any other, and counts as that much of a case. */
const CONSTANT_CASE = 1 / 3;

/** The arrays from which a read of this one may take its element. */
function sources({ op, args }: Term): readonly Term[] {
  if (op === storeOp) return [args[0]];
  return op === iteOp ? args.slice(1) : [];
}

/** Whether the term reads a `store` or an `ite`. */
export function hasCases({ op, args }: Term): boolean {
  return op === selectOp && sources(args[0]).length > 0;
}

/** Whether the reads together split into at most so many cases. The answer takes no longer than that. */
export function hasFewCases(reads: readonly Term[], most: number): boolean {
  const passed = new Map<Term, Set<Term>>();
  let cases = 0;
  for (const { args } of reads) {
    const seen = passed.get(args[1]) ?? new Set<Term>();
    passed.set(args[1], seen);
    const stack = [args[0]];
    for (let array = stack.pop(); array !== undefined; array = stack.pop()) {
      if (seen.has(array) || sources(array).length === 0) continue;
      cases += array.args[1].value === undefined ? 1 : CONSTANT_CASE;
      if (cases > most) return false;
      seen.add(array);
      stack.push(...sources(array));
    }
  }
  return true;
}

/** Spells out reads of `store` and `ite` as `ite` over reads of the underlying arrays. */
export class CaseSplitter {
  /** By index and then by array: the elements found so far. */
  private readonly known = new Map<Term, Map<Term, Term>>();

  constructor(private readonly budget: Budget) {}

  split({ args: [root, index] }: Term): Term {
    const elements = this.known.get(index) ?? new Map<Term, Term>();
    this.known.set(index, elements);
    const stack = [root];
    while (stack.length > 0) {
      this.budget.spend(WORK_PER_CASE);
      const array = stack[stack.length - 1];
      const missing = sources(array).filter((source) => !elements.has(source));
      stack.push(...missing);
      if (missing.length > 0) continue;
      stack.pop();
      const { op, args } = array;
      const [first, second] = sources(array).map((source) => elements.get(source) as Term);
      if (op === storeOp) elements.set(array, ite(eq(index, args[1]), args[2], first));
      else if (op === iteOp) elements.set(array, ite(args[0], first, second));
      else elements.set(array, op === constArrayOp ? args[0] : select(array, index));
    }
    return elements.get(root) as Term;
  }
}
