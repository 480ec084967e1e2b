// Clause learning can only speak of the atoms it has. If every branch of a disjunction makes a = b in its own way, and no
// atom says a = b, a chain of n such disjunctions takes 2^n conflicts. This pass states what the branches have in common.
import {
  type Budget,
  censusOf,
  eq,
  eqOp,
  type Goal,
  iteOp,
  not,
  notOp,
  type PreprocessPass,
  runToEnd,
  type Services,
  type Steps,
  type Term,
} from "@polysat/core";
import { type Junction, junctionOf } from "./junctions.js";

/** Disjoint classes, each of two or more terms. */
type Classes = readonly (readonly Term[])[];

const NO_CLASSES: Classes = [];
/** Classes are copied from each formula to the next, so larger results are cut short. That only loses equalities. */
const MOST_TERMS = 256;
const WORK_PER_TERM = 10;

/** The equalities that follow from those of all the parts together. */
function combined(parts: readonly Classes[]): Classes {
  const classOf = new Map<Term, Term[]>();
  for (const terms of parts.flat()) {
    if (classOf.size > MOST_TERMS) break;
    const united = [...new Set(terms.map((term) => classOf.get(term) ?? [term]))].flat();
    for (const term of united) classOf.set(term, united);
  }
  return [...new Set(classOf.values())];
}

/** The equalities that hold in both. */
function common(a: Classes, b: Classes): Classes {
  const classInB = new Map(b.flatMap((terms) => terms.map((term) => [term, terms] as const)));
  return a.flatMap((terms) => {
    const groups = new Map<readonly Term[], Term[]>();
    for (const term of terms) {
      const key = classInB.get(term);
      if (key !== undefined) groups.set(key, [...(groups.get(key) ?? []), term]);
    }
    return [...groups.values()].filter((group) => group.length > 1);
  });
}

/** An `ite` entails that one of its branches holds. Other formulas have no parts. */
function decompose(formula: Term): Junction {
  const atom = formula.op === notOp ? formula.args[0] : formula;
  const branches = atom.op === iteOp ? atom.args.slice(1) : [];
  return junctionOf(formula) ?? { all: false, parts: atom === formula ? branches : branches.map(not) };
}

/** The equalities that a formula entails by its Boolean structure and transitivity. */
function* entailed(root: Term, known: Map<Term, Classes>, budget: Budget): Steps<Classes> {
  const stack = [{ formula: root, ...decompose(root), next: 0 }];
  while (stack.length > 0) {
    const frame = stack[stack.length - 1];
    const { formula, all, parts } = frame;
    // One branch without equalities settles a disjunction, which spares most formulas the descent.
    const settled = !all && frame.next > 0 && known.get(parts[frame.next - 1])?.length === 0;
    if (!settled && frame.next < parts.length) {
      const part = parts[frame.next++];
      if (!known.has(part)) stack.push({ formula: part, ...decompose(part), next: 0 });
      continue;
    }
    stack.pop();
    const results = settled ? [] : parts.map((part) => known.get(part) as Classes);
    budget.spend(WORK_PER_TERM * (2 + parts.length + results.flat(2).length));
    const [left, right] = formula.args;
    if (formula.op === eqOp && left !== right && left.sort !== formula.sort) known.set(formula, [formula.args]);
    else if (results.length === 0) known.set(formula, NO_CLASSES);
    else known.set(formula, all ? combined(results) : results.reduce(common));
    if (budget.isBreakDue()) yield;
  }
  return known.get(root) as Classes;
}

/** Asserts the equalities that all branches of an asserted disjunction entail. */
export class CommonEqualities implements PreprocessPass {
  constructor(private readonly services: Services) {}

  run(goal: Goal): void {
    runToEnd(this.steps(goal));
  }

  *steps(goal: Goal): Steps {
    const { budget, rewriter } = this.services;
    if (!(yield* censusOf(goal)).terms.some(({ op, args, sort }) => op === eqOp && args[0].sort !== sort)) return;
    const known = new Map<Term, Classes>();
    const classes: (readonly Term[])[] = [];
    for (const formula of goal.formulas)
      if (formula.op !== eqOp) classes.push(...(yield* entailed(formula, known, budget)));
    const found: Term[] = [];
    for (const [first, ...others] of classes) {
      for (const other of others) found.push(yield* rewriter.rewriteSteps(eq(first, other)));
    }
    if (found.length === 0) return;
    const present = new Set(goal.formulas);
    if (found.some((equation) => !present.has(equation))) goal.replace(goal.formulas.concat(found));
  }
}
