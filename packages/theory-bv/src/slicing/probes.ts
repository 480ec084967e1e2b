// An equality that holds in every branch is a fact, which the other engines get too. But a search that is busy with the
// arithmetic of one branch may never see the others. So it is sent to look for a branch without the equality.
import type { Literal, Term, TheoryContext } from "@polysat/core";

/** Takes back all decisions. A unit clause is the one way in which a theory can do that. */
export function returnToRoot(context: TheoryContext): void {
  context.addClause([context.newVariable(context.formula(context.trueLiteral))]);
}

export class Probes {
  private readonly waiting: Literal[] = [];
  private readonly words = new Set<Term>();
  private current: Literal | undefined;

  constructor(private readonly context: TheoryContext) {}

  /** Notes the atom that equates a word to its anchor. Only the first of each word is tried. */
  add(word: Term, literal: Literal): void {
    if (!this.words.has(word)) this.waiting.push(literal);
    this.words.add(word);
  }

  /** For a branch whose links are all decided. Returns whether the search has to leave it for a probe. */
  next(): boolean {
    const { context, waiting } = this;
    const isInDoubt = (literal: Literal): boolean => context.truth(literal) === 1 && context.levelOf(literal) > 0;
    do this.current = waiting.pop();
    while (this.current !== undefined && !isInDoubt(this.current));
    if (this.current !== undefined) returnToRoot(context);
    return this.current !== undefined;
  }

  decide(): Literal | undefined {
    const { current } = this;
    return current !== undefined && this.context.truth(current) === 0 ? current ^ 1 : undefined;
  }
}
