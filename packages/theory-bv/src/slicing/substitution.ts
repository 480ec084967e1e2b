// Carries equalities between slices up through any operator. An atom is rewritten with one term in the place of all equal
// ones, and a lemma ties the result to it. Equal products then are one term, and a polynomial has one variable for both.
import { eqOp, type Literal, type Services, type Term, type TheoryContext } from "@polysat/core";
import { isBitVec } from "../language/sort.js";
import { piecesOf } from "./pieces.js";
import { NEGATIVE, POSITIVE } from "./polarity.js";
import { isAtom, type Survey } from "./survey.js";
import type { Waypoints } from "./waypoints.js";

const WORK_PER_TERM = 40;

/** A term that is equal to another in this branch. */
export interface Replacement {
  readonly image: Term;
  /** A literal for the equality, which lemmas make true in this branch. It is asked for only if it is needed. */
  premise(): Literal;
}

/** What a term becomes, and the replacements below it. */
interface Image {
  readonly term: Term;
  readonly uses: ReadonlySet<Replacement>;
}

function isPlainEquation({ op, args }: Term): boolean {
  const isPlain = (side: Term): boolean => piecesOf(side).every(({ base }) => base.args.length === 0);
  return op === eqOp && isBitVec(args[0]) && args.every(isPlain);
}

export class Substitution {
  /** The new atoms that were made of each atom. */
  private readonly restatements = new Map<Term, Set<Term>>();

  constructor(
    private readonly context: TheoryContext,
    private readonly survey: Survey,
    private readonly lemmas: Waypoints,
    private readonly services: Services,
    private readonly mostRestatements: number,
  ) {}

  /** Restates the atoms above the replaced terms. Returns whether that gave a new lemma. */
  apply(replacements: ReadonlyMap<Term, Replacement>): boolean {
    const images = new Map<Term, Image>();
    let isNew = false;
    for (const term of this.above(replacements.keys())) {
      const replacement = replacements.get(term);
      if (replacement !== undefined) {
        images.set(term, { term: replacement.image, uses: new Set([replacement]) });
        continue;
      }
      const uses = new Set(term.args.flatMap((arg) => [...(images.get(arg)?.uses ?? [])]));
      this.services.budget.spend(WORK_PER_TERM + 4 * uses.size);
      const args = term.args.map((arg) => images.get(arg)?.term ?? arg);
      const image = { term: term.table.rebuild(term, args), uses };
      if (!isAtom(term)) images.set(term, image);
      else if (this.restate(term, image)) isNew = true;
    }
    return isNew;
  }

  /** The terms and all that they are part of up to the atoms, each after its arguments. */
  private above(terms: Iterable<Term>): Term[] {
    const found = new Set(terms);
    for (const term of found) for (const user of this.survey.users.get(term) ?? []) found.add(user);
    return [...found].sort((a, b) => a.id - b.id);
  }

  private restate(atom: Term, { term, uses }: Image): boolean {
    const { context, lemmas } = this;
    // The e-graph sees by itself what becomes of an equation between bits of variables.
    if (isPlainEquation(atom)) return false;
    const restated = this.services.rewriter.rewrite(term);
    if (restated === atom || !this.admits(atom, restated)) return false;
    const causes = [...uses].map((replacement) => replacement.premise() ^ 1);
    const polarity = this.survey.polarities.of(atom);
    let isNew = false;
    for (const [mask, sign] of [
      [POSITIVE, 0],
      [NEGATIVE, 1],
    ]) {
      if (restated.value !== undefined ? restated.value !== (sign === 1) : !(polarity & mask)) continue;
      const consequence = restated.value === undefined ? [context.literal(restated) ^ sign] : [];
      if (lemmas.state([...causes, context.literal(atom) ^ sign ^ 1, ...consequence], "slice-substitution"))
        isNew = true;
    }
    return isNew;
  }

  private admits(atom: Term, restated: Term): boolean {
    if (restated.value !== undefined) return true;
    const known = this.restatements.get(atom) ?? new Set();
    this.restatements.set(atom, known);
    if (known.size < this.mostRestatements) known.add(restated);
    return known.has(restated);
  }
}
