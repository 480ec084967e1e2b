/**
 * A shared first-order term: within one `TermBank`, equal terms are the same object.
 * A literal is a term too. Its head is a predicate's symbol, plus one if it is negative, so that one matcher, one
 * unifier and one kind of index serve both.
 */
export class Term {
  /** The number of symbol and variable occurrences, which is also the weight in the Knuth–Bendix order. */
  readonly size: number;
  /** The number of variable occurrences. */
  readonly variableCount: number;
  /** One bit for each variable that occurs, with collisions. */
  readonly variableMask: number;
  /** One bit for each function or predicate that occurs, with collisions. */
  readonly symbolMask: number;

  constructor(
    readonly id: number,
    /** A symbol of the signature, or `~n` for variable number `n`. */
    readonly symbol: number,
    readonly args: readonly Term[],
  ) {
    let size = 1;
    let variableCount = symbol < 0 ? 1 : 0;
    let variableMask = symbol < 0 ? 1 << (~symbol % MASK_BITS) : 0;
    let symbolMask = symbol < 0 ? 0 : 1 << ((symbol >> 1) % MASK_BITS);
    for (let i = 0; i < args.length; i++) {
      size += args[i].size;
      variableCount += args[i].variableCount;
      variableMask |= args[i].variableMask;
      symbolMask |= args[i].symbolMask;
    }
    this.size = size;
    this.variableCount = variableCount;
    this.variableMask = variableMask;
    this.symbolMask = symbolMask;
  }
}

/** Masks stay within V8's small integers. */
const MASK_BITS = 30;

/** A term whose head is a predicate with a sign. */
export type Literal = Term;

/** The head of a positive equality. */
export const EQUAL = 0;
/** The head of a negative equality. */
export const UNEQUAL = 1;

/** Whether a literal has no negation sign. */
export function isPositive(literal: Literal): boolean {
  return (literal.symbol & 1) === 0;
}

/** Whether a literal is an equality of either sign. */
export function isEquality(literal: Literal): boolean {
  return literal.symbol <= UNEQUAL;
}

/** The distinct subterms of the roots, with the roots. Variables count. */
export function subterms(roots: readonly Term[]): Set<Term> {
  const found = new Set(roots);
  for (const term of found) for (const arg of term.args) found.add(arg);
  return found;
}

/** The distinct variables of the terms. */
export function variablesOf(roots: readonly Term[]): Term[] {
  return [...subterms(roots)].filter((term) => term.symbol < 0);
}
