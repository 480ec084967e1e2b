import { InternalError } from "../errors.js";
import type { Rewriter } from "../rewriting/rewriter.js";
import type { Budget } from "../runtime/budget.js";
import type { Steps } from "../runtime/steps.js";
import type { Term } from "../terms/term.js";
import { TermMap } from "../terms/term-map.js";
import { TermImages } from "../terms/term-numbers.js";

const WORK_PER_TERM = 10;

/** The variables that preprocessing eliminated, oldest first, and the substitution they make. */
export class Definitions {
  private readonly definitions = new Map<Term, Term>();
  private readonly order: Term[] = [];
  private readonly images = new TermImages();
  private imagesAreStale = false;

  constructor(
    private readonly rewriter: Rewriter,
    private readonly budget: Budget,
  ) {}

  get entries(): ReadonlyMap<Term, Term> {
    return this.definitions;
  }

  add(variable: Term, definition: Term): void {
    if (!variable.isVariable || variable.sort !== definition.sort || this.definitions.has(variable)) {
      throw new InternalError(`${variable} cannot be defined as ${definition}`);
    }
    this.definitions.set(variable, definition);
    this.order.push(variable);
    this.imagesAreStale = true;
  }

  /** All but the oldest `count` definitions. */
  since(count: number): [Term, Term][] {
    return this.order.slice(count).map((variable) => [variable, this.definitions.get(variable) as Term]);
  }

  /** Keeps the oldest `count` definitions. */
  truncate(count: number): void {
    for (const variable of this.order.splice(count)) {
      this.definitions.delete(variable);
      this.imagesAreStale = true;
    }
  }

  /** The normal form of a term, with all defined variables replaced. */
  *apply(root: Term): Steps<Term> {
    const { definitions, images, rewriter } = this;
    if (definitions.size === 0) return yield* rewriter.rewriteSteps(root);
    if (this.imagesAreStale) images.clear();
    this.imagesAreStale = false;
    const known = images.get(root);
    if (known !== undefined) return known;
    const image = (term: Term): Term => images.get(term) as Term;
    let unfolding: TermMap<true> | undefined;
    const stack = [root];
    while (stack.length > 0) {
      if (this.budget.isBreakDue()) yield;
      const height = stack.length;
      const term = stack[height - 1];
      if (images.get(term) === undefined) {
        this.budget.spend(WORK_PER_TERM);
        const definition = term.args.length === 0 ? definitions.get(term) : undefined;
        if (definition !== undefined && images.get(definition) === undefined) {
          unfolding ??= new TermMap();
          if (unfolding.get(term)) throw new InternalError(`the definition of ${term} is cyclic`);
          unfolding.set(term, true);
          stack.push(definition);
        }
        for (const arg of term.args) if (images.get(arg) === undefined) stack.push(arg);
        if (stack.length > height) continue;
        const replaced = definition === undefined ? term.table.rebuild(term, term.args.map(image)) : image(definition);
        const result = rewriter.rewrite(replaced);
        images.set(term, result);
        // The next pass hands back most results as they are.
        images.set(result, result);
      }
      stack.pop();
    }
    return image(root);
  }
}
