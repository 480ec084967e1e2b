// An identity holds at many sorts, and its constants and indices vary with them. An outline of a left side is what
// stays the same. It finds the candidates for a match, and tells their sorts.
import type { Operator } from "../terms/operator.js";
import type { Term } from "../terms/term.js";
import { Pattern } from "./pattern.js";

/** Most outlines never meet a candidate, so they are compiled only when a term passes a first look at its arguments. */
export class Outline {
  /** Argument `a` or argument `b` of a candidate has this operator; or, if it is undefined, the two are one term. */
  readonly op: Operator | undefined = undefined;
  readonly a: number = 0;
  readonly b: number = 0;
  /** By variable, once a term has matched: the place in the pattern that tells its sort, or -1. */
  places: readonly number[] = [];
  private pattern: Pattern | undefined = undefined;

  constructor(
    /** The position of its equation in the statement. */
    readonly equation: number,
    readonly left: Term,
    private readonly variables: readonly Term[],
  ) {
    const { op, args } = left;
    if (op.commutative && args.length > 2) return;
    for (let i = 0; i < args.length; i++) {
      const first = args.indexOf(args[i]);
      if (first < i && args[i].value === undefined) {
        this.op = undefined;
        this.a = first;
        this.b = i;
        return;
      }
      if (args[i].isVariable || this.op !== undefined) continue;
      this.op = args[i].op;
      this.a = op.commutative ? 0 : i;
      this.b = op.commutative ? args.length - 1 : i;
    }
  }

  /** Whether the term is a candidate. `found` then holds its subterms by place. */
  matches(term: Term, found: Term[]): boolean {
    const { op, a, b } = this;
    const { args } = term;
    if (op === undefined ? args[a] !== args[b] : b >= args.length || (args[a].op !== op && args[b].op !== op))
      return false;
    return (this.pattern ?? this.compile()).matches(term, found);
  }

  private compile(): Pattern {
    const { variables } = this;
    this.pattern = new Pattern(this.left, variables);
    const { parts } = this.pattern;
    this.places = variables.map((variable) => {
      const place = parts.indexOf(variable);
      if (place >= 0 || variables.some((other) => other.sort === variable.sort && parts.includes(other))) return place;
      // The variable may be there only to name a sort, such as that of a constant array.
      return parts.findIndex(({ sort }) => sort === variable.sort);
    });
    return this.pattern;
  }
}
