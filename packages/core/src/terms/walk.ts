import type { Budget } from "../runtime/budget.js";
import type { Steps } from "../runtime/steps.js";
import type { Term } from "./term.js";
import { TermMap } from "./term-map.js";

/**
 * Visits each subterm that is not `done` yet, arguments first, without recursion.
 * `visit` must make its term done. The arguments of a done term are not entered.
 */
export function postOrder(root: Term, done: (term: Term) => boolean, visit: (term: Term) => void): void {
  if (!done(root)) walk([root], [0], done, visit, undefined);
}

/** `postOrder` on each of the roots, with breaks. `visit` must spend. */
export function* postOrderSteps(
  roots: Iterable<Term>,
  done: (term: Term) => boolean,
  visit: (term: Term) => void,
  budget: Budget,
): Steps {
  for (const root of roots) {
    if (done(root)) continue;
    for (const stack = [root], nextArgument = [0]; !walk(stack, nextArgument, done, visit, budget); ) yield;
  }
}

/** Returns false if it stopped for a break of the budget. */
function walk(
  stack: Term[],
  nextArgument: number[],
  done: (term: Term) => boolean,
  visit: (term: Term) => void,
  budget: Budget | undefined,
): boolean {
  while (stack.length > 0) {
    const top = stack.length - 1;
    const term = stack[top];
    if (nextArgument[top] < term.args.length) {
      const arg = term.args[nextArgument[top]++];
      if (done(arg)) continue;
      stack.push(arg);
      nextArgument.push(0);
    } else {
      stack.pop();
      nextArgument.pop();
      // A visit may have started a walk of its own that reached this term.
      if (!done(term)) visit(term);
      if (budget?.isBreakDue()) return false;
    }
  }
  return true;
}

/** The distinct subterms of the roots, each after its arguments. */
export function subterms(roots: Iterable<Term>): Term[] {
  const seen = new TermMap<true>();
  const order: Term[] = [];
  const path: Term[] = [];
  const nextArgument: number[] = [];
  for (const root of roots) {
    if (seen.get(root)) continue;
    for (let term: Term | undefined = root, i = 0; term !== undefined; ) {
      const { args }: Term = term;
      while (i < args.length && seen.get(args[i])) i++;
      if (i < args.length) {
        path.push(term);
        nextArgument.push(i + 1);
        term = args[i];
        i = 0;
      } else {
        seen.set(term, true);
        order.push(term);
        term = path.pop();
        i = nextArgument.pop() ?? 0;
      }
    }
  }
  return order;
}

/**
 * Replaces subterms simultaneously. `replacements` doubles as the cache: it gains an entry for every subterm visited,
 * so passing it again shares the work.
 */
export function substitute(root: Term, replacements: Map<Term, Term>): Term {
  const image = (term: Term): Term => replacements.get(term) as Term;
  postOrder(
    root,
    (term) => replacements.has(term),
    (term) => replacements.set(term, term.table.rebuild(term, term.args.map(image))),
  );
  return image(root);
}
