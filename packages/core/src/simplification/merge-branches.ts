// Where two branches of a program join, a variable has one equation in each. Pulled out of the branches, x = a and
// x = b are x = ite(c, a, b), which is a definition. What both branches assert alike comes out with it.
import { option } from "../composition/option.js";
import { andOp, eq, eqOp, ite, iteOp, not, notOp, or } from "../terms/boolean.js";
import type { Term } from "../terms/term.js";
import type { Census } from "./census.js";
import { atomOf } from "./connectives.js";
import { preprocessPass } from "./pass.js";

// What is pulled out of a branch is copied again at each enclosing join, so larger branches are left alone.
const conjunctLimit = option("preprocess.branch-conjuncts", {
  default: 512,
  meaning: "the most conjuncts of a branch that merge-branches takes apart",
});
const WORK_PER_CONJUNCT = 20;

type Branch = Set<Term>;

/** The conjuncts of a formula's image. A shared conjunction is one conjunct. */
function branchOf(formula: Term, census: Census, most: number): Branch {
  const conjuncts = new Set([census.image(formula)]);
  for (const conjunct of conjuncts) {
    const isShared = census.uses(conjunct === census.image(formula) ? formula : conjunct) > 1;
    if (conjunct.op !== andOp || isShared || conjuncts.size + conjunct.args.length > most) continue;
    conjuncts.delete(conjunct);
    for (const arg of conjunct.args) conjuncts.add(arg);
  }
  return conjuncts;
}

function variablesSolved({ op, args }: Term): Term[] {
  return op === eqOp ? args.filter(({ isVariable }) => isVariable) : [];
}

function definitionIn(variable: Term, { args }: Term): Term {
  return args[args[0] === variable ? 1 : 0];
}

/** Takes the equations for one variable out of both branches, and returns them joined. */
function joinEquations(condition: Term, first: Branch, second: Branch): Term[] {
  const equations = new Map<Term, Term>();
  for (const formula of first) for (const variable of variablesSolved(formula)) equations.set(variable, formula);
  const joined: Term[] = [];
  for (const formula of second) {
    const variable = variablesSolved(formula).find((side) => first.has(equations.get(side) as Term));
    const partner = variable && equations.get(variable);
    if (variable === undefined || partner === undefined) continue;
    joined.push(eq(variable, ite(condition, definitionIn(variable, partner), definitionIn(variable, formula))));
    first.delete(partner);
    second.delete(formula);
  }
  return joined;
}

/** The choice between two branches, or without a condition their disjunction, if something can be pulled out. */
function merged(condition: Term | undefined, first: Branch, second: Branch, like: Term): Term | undefined {
  const common = [...first].filter((formula) => second.delete(formula) && first.delete(formula));
  const pulled = condition === undefined ? common : [...common, ...joinEquations(condition, first, second)];
  if (pulled.length === 0) return undefined;
  const [a, b] = [first, second].map((branch) => like.table.apply(andOp, [...branch]));
  return like.table.apply(andOp, [...pulled, condition === undefined ? or(a, b) : ite(condition, a, b)]);
}

/** A conjunct of the first branch that the second denies. */
function separator(first: Branch, second: Branch): Term | undefined {
  const denied = new Set([...second].filter(({ op }) => op === notOp).map(atomOf));
  return [...first].find((formula) => (formula.op === notOp ? second.has(formula.args[0]) : denied.has(formula)));
}

/** Joins each pair of asserted implications c → x = a and ¬c → x = b. */
function joinImplications(formulas: readonly Term[]): Term[] {
  /** By premise and variable: the position of an implication that still lacks its partner, and its equation. */
  const waiting = new Map<Term, Map<Term, [position: number, equation: Term]>>();
  const joined = [...formulas];
  for (const [position, { op, args, table }] of formulas.entries()) {
    if (op !== notOp || args[0].op !== andOp || args[0].args.length !== 2) continue;
    for (const [side, denial] of args[0].args.entries()) {
      const premise = args[0].args[1 - side];
      const equation = atomOf(denial);
      for (const variable of denial.op === notOp ? variablesSolved(equation) : []) {
        if (joined[position] !== formulas[position]) break;
        const [other, partner] = waiting.get(not(premise))?.get(variable) ?? [position, undefined];
        if (partner === undefined || joined[other] !== formulas[other]) {
          waiting.set(premise, (waiting.get(premise) ?? new Map()).set(variable, [position, equation]));
          continue;
        }
        joined[position] = eq(
          variable,
          ite(premise, definitionIn(variable, equation), definitionIn(variable, partner)),
        );
        joined[other] = table.true;
      }
    }
  }
  return joined;
}

export const mergeBranches = preprocessPass(
  "merge-branches",
  "pulls common conjuncts and assignments to one variable out of two branches",
  function* (goal, { terms, budget, options }) {
    const { census } = goal;
    const isBranch = ({ op }: Term): boolean => op === andOp || op === eqOp;
    const simplified = yield* census.mapSteps((term, rebuilt) => {
      const { op, args } = term;
      const isDisjunction = op === andOp && args.length === 2 && args.every((arg) => arg.op === notOp);
      if (!isDisjunction && !(op === iteOp && term.sort === terms.bool)) return rebuilt;
      const sides = isDisjunction ? args.map(atomOf) : args.slice(1);
      if (!sides.every(isBranch) || (isDisjunction && args.some((arg) => census.uses(arg) > 1))) return rebuilt;
      const [first, second] = sides.map((side) => branchOf(side, census, options.get(conjunctLimit)));
      budget.spend(WORK_PER_CONJUNCT * (first.size + second.size));
      const result = merged(isDisjunction ? separator(first, second) : rebuilt.args[0], first, second, term);
      if (result === undefined) return rebuilt;
      return isDisjunction ? not(result) : result;
    });
    goal.replace(joinImplications(simplified));
  },
  { repeats: "seldom", options: [conjunctLimit] },
);
