// A step that brings in a fresh variable claims only that some value of it will do. To prove that, the audit guesses the
// value as a term, the witness. A bad guess can cost a proof, but proves nothing false.
import { eq, eqOp, iteOp, type Model, not, or, type PassStep, postOrder, subterms, type Term } from "@polysat/core";
import { isArraySort, select, storeOp } from "@polysat/theory-array";
import * as bv from "@polysat/theory-bv";

/** For each argument of the term, what it would have to be for the term to equal the target. */
function preimages(term: Term, target: Term, isOpen: (term: Term) => boolean): readonly (Term | undefined)[] {
  const { op, args } = term;
  const [first, second] = args;
  if (op === storeOp) return [target, undefined, select(target, second)];
  if (op === iteOp) return [eq(target, second)];
  if (op === bv.bitNotOp) return [bv.bitNot(target)];
  if (op === bv.signExtendOp) return [bv.extract(target, bv.widthOf(first) - 1, 0)];
  if (op === bv.concatOp) {
    let low = bv.widthOf(term);
    return args.map((arg) => {
      low -= bv.widthOf(arg);
      return bv.extract(target, low + bv.widthOf(arg) - 1, low);
    });
  }
  // The known arguments may use variables that are solved for elsewhere, so the last open one is taken.
  const open = args.findLastIndex(isOpen);
  const others = args.filter((_, i) => i !== open);
  if (op !== bv.addOp && op !== bv.mulOp) return [];
  const solved = others.reduce(op === bv.addOp ? (rest, other) => bv.sub(rest, other) : bv.udiv, target);
  return args.map((_, i) => (i === open ? solved : undefined));
}

/** The terms that contain one of the variables. */
function termsAbove(roots: readonly Term[], variables: ReadonlySet<Term>): Set<Term> {
  const above = new Set(variables);
  for (const term of subterms(roots)) if (term.args.some((arg) => above.has(arg))) above.add(term);
  return above;
}

/**
 * Witnesses for the fresh variables of a pass, over the old variables alone. A definition is solved for them. A choice makes
 * the one term that used the variable take any value, so that term is the witness.
 */
export function witnessesOf({ before, definitions, loses }: PassStep, fresh: ReadonlySet<Term>): Map<Term, Term> {
  const witnesses = new Map<Term, Term>();
  const parents = new Map<Term, Term>();
  if (loses) for (const term of subterms(before)) for (const arg of term.args) parents.set(arg, term);
  const open = termsAbove(definitions.flat(), fresh);
  const eliminated = new Set(definitions.map(([variable]) => variable));
  for (const [variable, definition] of definitions) {
    const old = fresh.has(variable) ? witnesses.get(variable) : variable;
    if (old === undefined) continue;
    if (loses) {
      const parent = parents.get(old);
      for (const part of subterms([definition])) {
        if (fresh.has(part) && part.sort === parent?.sort && !witnesses.has(part)) witnesses.set(part, parent);
      }
      continue;
    }
    const visited = new Set<Term>();
    for (const stack = [[definition, old]]; stack.length > 0; ) {
      const [term, target] = stack.pop() as Term[];
      if (!open.has(term) || visited.has(term) || witnesses.has(term)) continue;
      visited.add(term);
      if (term.isVariable) witnesses.set(term, target);
      const isOpen = (arg: Term): boolean => open.has(arg) && !eliminated.has(arg);
      for (const [i, value] of preimages(term, target, isOpen).entries()) if (value) stack.push([term.args[i], value]);
    }
  }
  return witnesses;
}

/** If the clause has an equation of arrays that the index could tell apart: the formula that says that it does. */
export function differingAt(clause: readonly Term[], index: Term): Term | undefined {
  const equation = clause.find(({ op, args }) => op === eqOp && isArraySort(args[0].sort));
  if (equation?.args[0].sort.parameters[0] !== index.sort || subterms([equation]).includes(index)) return undefined;
  return or(equation, not(eq(select(equation.args[0], index), select(equation.args[1], index))));
}

/** The formula with the model's values for all that does not depend on the variables. Arrays stay, so it says no more. */
export function fixedExcept(formula: Term, variables: ReadonlySet<Term>, model: Model): Term {
  const { table } = formula;
  const open = termsAbove([formula], variables);
  const images = new Map<Term, Term>();
  const isDone = (term: Term): boolean => {
    const isFixed = !open.has(term) && term.sort.parameters.length === 0;
    if (isFixed && !images.has(term)) images.set(term, table.constant(term.sort, model.evaluate(term)));
    return images.has(term);
  };
  const image = (term: Term): Term => images.get(term) as Term;
  postOrder(formula, isDone, (term) => images.set(term, table.rebuild(term, term.args.map(image))));
  return image(formula);
}
