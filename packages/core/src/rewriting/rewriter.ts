import type { Rewrite } from "../interfaces/preprocess.js";
import type { Budget } from "../runtime/budget.js";
import type { Statistics } from "../runtime/statistics.js";
import type { Steps } from "../runtime/steps.js";
import type { Value } from "../terms/sort.js";
import type { Term } from "../terms/term.js";
import { TermImages, TermNumbers } from "../terms/term-numbers.js";
import type { TermTable } from "../terms/term-table.js";
import { RewriteIndex } from "./rewrite-index.js";

const WORK_PER_STEP = 60;
/** Past this first index of its sort, such as a width, making a value takes far longer than a step. */
const HUGE_INDEX = 65_536;
const WORK_PER_DESCENT = 4;
const MOST_CALLS = 2 ** 30;

/**
 * Brings terms to normal form, bottom-up and without recursion. At each term it folds constants, else takes the first
 * rewrite that applies, else expands a derived operator. A term that is met again while it is being rewritten is left
 * as it is, so a cycle among the rules costs only quality.
 */
export class Rewriter {
  /** Is told of each step that a rewrite makes, for tests and audits. */
  onStep: ((rewrite: string, term: Term, result: Term) => void) | undefined = undefined;
  /** Is told of each step that an operator makes itself, by `fold` or `expand`. */
  onOperatorStep: ((term: Term, result: Term) => void) | undefined = undefined;
  private readonly index: RewriteIndex;
  private readonly normalForms = new TermImages();
  /** For a term that has stepped to another, the number of the call of `rewrite` in which it did. */
  private readonly stepped = new TermNumbers();
  private calls = 0;

  constructor(
    rewrites: Iterable<Rewrite>,
    private readonly budget: Budget,
    private readonly statistics: Statistics,
  ) {
    this.index = new RewriteIndex([...rewrites], (term) => this.rewrite(term));
  }

  /** Compiles the identities now and not at the first term. Throws a `ConfigurationError` if one could never apply. */
  prepare(table: TermTable): void {
    this.index.prepare(table);
  }

  /** An equivalent term without derived operators. */
  rewrite(root: Term): Term {
    const known = this.normalForms.get(root);
    if (known !== undefined) return known;
    this.advance([root], [undefined], this.begin(root), false);
    return this.normalForms.get(root) as Term;
  }

  /** `rewrite`, with breaks. */
  *rewriteSteps(root: Term): Steps<Term> {
    if (this.normalForms.get(root) === undefined) {
      const call = this.begin(root);
      for (const stack = [root], successors = [undefined]; !this.advance(stack, successors, call, true); ) yield;
    }
    return this.normalForms.get(root) as Term;
  }

  /** The number of a new call. */
  private begin(root: Term): number {
    this.prepare(root.table);
    this.calls = (this.calls % MOST_CALLS) + 1;
    return this.calls;
  }

  /**
   * `successors` has, for each term on the stack, the term it has stepped to. Returns false if it stopped for a break.
   */
  private advance(stack: Term[], successors: (Term | undefined)[], call: number, mayBreak: boolean): boolean {
    while (stack.length > 0) {
      if (mayBreak && this.budget.isBreakDue()) return false;
      const top = stack.length - 1;
      const term = stack[top];
      const successor = successors[top];
      if (successor !== undefined) {
        this.normalForms.set(term, this.normalForms.get(successor) as Term);
      } else if (this.normalForms.get(term) === undefined) {
        for (let i = term.args.length - 1; i >= 0; i--) {
          if (this.normalForms.get(term.args[i]) !== undefined) continue;
          stack.push(term.args[i]);
          successors.push(undefined);
        }
        if (stack.length > top + 1) {
          this.budget.spend(WORK_PER_DESCENT);
          continue;
        }
        const next = this.step(term, this.stepped.get(term) === call);
        if (next !== term) {
          successors[top] = next;
          this.stepped.set(term, call);
          stack.push(next);
          successors.push(undefined);
          continue;
        }
        this.normalForms.set(term, term);
      }
      stack.pop();
      successors.pop();
    }
    return true;
  }

  /** One step at the top of a term whose arguments have known normal forms. */
  private step(term: Term, inCycle: boolean): Term {
    const { op, args, table } = term;
    if (args.length === 0 && op.rank !== undefined) return term;
    this.budget.spend(WORK_PER_STEP + 4 * args.length);
    let ground = op.rank === undefined && op.expand === undefined;
    for (let i = 0; i < args.length; i++) {
      if (this.normalForms.get(args[i]) !== args[i]) {
        return table.rebuild(
          term,
          args.map((arg) => this.normalForms.get(arg) as Term),
        );
      }
      ground &&= args[i].value !== undefined;
    }
    // Values of sorts with parameters stay terms, because their theories reason about the operators that build them.
    if (ground && term.sort.parameters.length === 0) {
      const size = term.sort.indices[0] ?? 0;
      if (size > HUGE_INDEX) this.budget.spend(size / 16);
      const values = args.map((arg) => arg.value as Value);
      return this.byOperator(term, table.constant(term.sort, op.fold(values, term)));
    }
    const rules = inCycle ? undefined : this.index.lists.get(op);
    for (let i = 0; rules !== undefined && i < rules.length; i++) {
      const rule = rules[i];
      const result = rule.rewrite.apply(term);
      if (result === undefined || result === term) continue;
      if (this.index.isCompiling) return result;
      rule.uses ??= this.statistics.counter(`rewrite.${rule.name}`);
      rule.uses.value++;
      this.onStep?.(rule.name, term, result);
      return result;
    }
    return op.expand === undefined ? term : this.byOperator(term, op.expand(term));
  }

  private byOperator(term: Term, result: Term): Term {
    if (result !== term) this.onOperatorStep?.(term, result);
    return result;
  }
}
