import type { Rewrite } from "../interfaces/preprocess.js";
import type { Operator } from "../terms/operator.js";
import type { Term } from "../terms/term.js";

/** Gets a term and its first arguments. Returns an equivalent term, or undefined if the rule does not apply. */
export type RewriteBody = (term: Term, a: Term, b: Term, c: Term) => Term | undefined;

/** A named rewrite for terms with one of the operators at the top. */
export function rewrite(name: string, operators: readonly Operator[], body: RewriteBody): Rewrite {
  return { name, operators, apply: (term) => body(term, term.args[0], term.args[1], term.args[2]) };
}

/** A rewrite for applications to two arguments, which is tried with the arguments in both orders. */
export function commutativeRewrite(
  name: string,
  operators: readonly Operator[],
  body: (term: Term, a: Term, b: Term) => Term | undefined,
): Rewrite {
  return {
    name,
    operators,
    apply(term) {
      const { args } = term;
      return args.length === 2 ? (body(term, args[0], args[1]) ?? body(term, args[1], args[0])) : undefined;
    },
  };
}
