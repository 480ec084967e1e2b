// A branch of an if-then-else matters only under its condition, and a conjunct only if the others hold. Simplifying a
// shared term once for each place would copy it, so each term is simplified once, under what all its places share.
import { type OptionValues, option } from "../composition/option.js";
import { andOp, iteOp, not } from "../terms/boolean.js";
import type { Term } from "../terms/term.js";
import type { Census } from "./census.js";
import { atomOf } from "./connectives.js";
import { preprocessPass } from "./pass.js";
import { constantEquation } from "./propagate-facts.js";
import { TreeNode } from "./tree-node.js";

const limits = {
  conjuncts: option("preprocess.context-conjuncts", {
    default: 16,
    meaning: "the most conjuncts into which simplify-in-context takes an assumption apart",
  }),
  // The walk is depth-first, so the latest contexts are the likely ones.
  tried: option("preprocess.contexts-tried", {
    default: 4,
    meaning: "how many of the latest contexts that fix a term simplify-in-context tries",
  }),
};
const WORK_PER_ARGUMENT = 15;

/** A tree of assumptions. Each node adds one to those of its parent. */
class Contexts {
  readonly root = new TreeNode();
  private readonly children = new Map<Term, Map<TreeNode, TreeNode>>();
  private readonly known = new Map<Term, { context: TreeNode; value: Term }[]>();

  constructor(
    private readonly census: Census,
    private readonly bounds: OptionValues<typeof limits>,
  ) {}

  /** The context with one more assumption, or the same if that fixes no term that occurs elsewhere. */
  assume(parent: TreeNode, formula: Term, holds: boolean): TreeNode {
    const facts = this.factsOf(formula, holds);
    if (facts.length === 0) return parent;
    const literal = holds ? formula : not(formula);
    const siblings = this.children.get(literal) ?? new Map<TreeNode, TreeNode>();
    const context = siblings.get(parent) ?? new TreeNode(parent);
    this.children.set(literal, siblings.set(parent, context));
    for (const [term, value] of facts) {
      const entries = this.known.get(term) ?? [];
      if (entries.at(-1)?.context === context) continue;
      if (entries.push({ context, value }) > this.bounds.tried) entries.shift();
      this.known.set(term, entries);
    }
    return context;
  }

  /** The constant that the term is in the context, or else the term. */
  valueIn(context: TreeNode, term: Term): Term {
    const atom = atomOf(term);
    const value = this.known.get(atom)?.findLast((entry) => entry.context.encloses(context))?.value;
    if (value === undefined) return term;
    return atom === term ? value : not(value);
  }

  private factsOf(formula: Term, holds: boolean): [Term, Term][] {
    const { census } = this;
    const { table } = formula;
    const facts: [Term, Term][] = [];
    const pending = [formula];
    for (let i = 0; i < pending.length; i++) {
      const atom = atomOf(pending[i]);
      const value = (atom === pending[i]) === (holds || i > 0);
      if (census.uses(atom) > 1 || census.uses(pending[i]) > 1) facts.push([atom, value ? table.true : table.false]);
      if (!value) continue;
      if (atom.op === andOp && pending.length + atom.args.length <= this.bounds.conjuncts) pending.push(...atom.args);
      const equation = constantEquation(atom);
      if (equation !== undefined && census.uses(equation.term) > 1) facts.push([equation.term, equation.constant]);
    }
    return facts;
  }
}

/** The positions of the conjuncts, in the order in which each may assume those before it. */
function assumptionOrder(conjuncts: readonly Term[]): number[] {
  const tier = (conjunct: Term): number => (constantEquation(conjunct) ? 0 : atomOf(conjunct).op === andOp ? 2 : 1);
  const tiers = conjuncts.map(tier);
  return [...conjuncts.keys()].sort((a, b) => tiers[a] - tiers[b]);
}

export const simplifyInContext = preprocessPass(
  "simplify-in-context",
  "simplifies branches under their conditions, and conjuncts under each other",
  function* (goal, { budget, options }) {
    const { census } = goal;
    const contexts = new Contexts(census, options.read(limits));
    const places = new Array<TreeNode | undefined>(census.terms.length).fill(undefined);
    const fixedArguments = new Map<Term, Term[]>();
    for (const formula of goal.formulas) places[census.position(formula)] = contexts.root;

    /** Looks at an argument in a context, and returns its value there, or else the argument. */
    const enter = (term: Term, index: number, context: TreeNode): Term => {
      const arg = term.args[index];
      const value = context === contexts.root ? arg : contexts.valueIn(context, arg);
      if (value !== arg) {
        const args = fixedArguments.get(term) ?? [...term.args];
        args[index] = value;
        fixedArguments.set(term, args);
      } else if (arg.args.length > 0) {
        const position = census.position(arg);
        places[position] = places[position]?.meet(context) ?? context;
      }
      return value;
    };

    for (let position = census.terms.length - 1; position >= 0; position--) {
      const term = census.terms[position];
      let context = places[position];
      if (context === undefined) continue;
      const { op, args } = term;
      budget.spend(WORK_PER_ARGUMENT * args.length);
      if (budget.isBreakDue()) yield;
      if (op === iteOp) {
        const { value } = enter(term, 0, context);
        if (value !== false) enter(term, 1, value ? context : contexts.assume(context, args[0], true));
        if (value !== true) enter(term, 2, value === false ? context : contexts.assume(context, args[0], false));
      } else if (op === andOp) {
        for (const i of assumptionOrder(args)) {
          if (enter(term, i, context) === args[i]) context = contexts.assume(context, args[i], true);
        }
      } else for (let i = 0; i < args.length; i++) enter(term, i, context);
    }
    if (fixedArguments.size === 0) return;

    const simplified = yield* census.mapSteps((term, rebuilt) => {
      const fixed = fixedArguments.get(term);
      if (fixed === undefined) return rebuilt;
      const args = rebuilt.args.map((arg, i) => (fixed[i] === term.args[i] ? arg : fixed[i]));
      return term.table.rebuild(term, args);
    });
    goal.replace(simplified);
  },
  { repeats: "seldom", options: Object.values(limits) },
);
