// The lemma rules in the integer-level engine. Its facts leave `and` and `1 << s` open, so a solution can get those
// wrong. Products and quotients are exact, but the search for a solution may not end. For them, the candidate is what
// there is without one: the truth values of the atoms, and the values that the variables had last.
import type { Valuation, Variable } from "@polysat/arithmetic";
import { type Operator, type Services, subterms, type Term, type TheoryContext, type Value } from "@polysat/core";
import { basisOperators, bitAndOp } from "../language/basis.js";
import { isBitVec, widthOf } from "../language/sort.js";
import type { NamedInstance } from "../lemmas/matching/matcher.js";
import type { LemmaRule } from "../lemmas/rule.js";
import { RuleBook, takeSome } from "../lemmas/rule-book.js";
import { TIERS } from "../lemmas/tiers.js";
import { byOperator, type LemmaView } from "../lemmas/view.js";
import type { IntegerTuning } from "./options.js";
import type { Relevancy } from "./relevancy.js";
import { isPower } from "./translation/reductions.js";
import type { Translator } from "./translation/translator.js";

const [WORDS, VALUES, BITS] = TIERS.integer;

const isOpen = (term: Term): boolean => term.op === bitAndOp || isPower(term);

/** Adds instances of lemma rules to the definitions of the variables. */
export class Refiner {
  private readonly rules: RuleBook;
  private readonly valueLemmas = new Map<Term, number>();
  private hasJustPrepared = false;

  constructor(
    rules: readonly LemmaRule[],
    private readonly translator: Translator,
    private readonly values: Valuation,
    private readonly context: TheoryContext,
    private readonly services: Services,
    private readonly tuning: IntegerTuning,
  ) {
    this.rules = new RuleBook(rules, TIERS.integer, tuning.guestDelay, services);
  }

  /** Adds some of the instances that the query suggests. */
  stateEarly(): void {
    this.rules.stateEarly(this.context, this.add);
  }

  /** Tries the rules from outside the library before every other search. Returns whether it added a lemma. */
  prepare(relevancy: Relevancy): boolean {
    const isDue = this.rules.hasStrays && !this.hasJustPrepared;
    this.hasJustPrepared = isDue && this.addSome(this.rules.ofStrays(this.viewOf(relevancy)), relevancy);
    return this.hasJustPrepared;
  }

  /** After a search that came to nothing, and before a longer one, tries the rules of all other engines. */
  relieve(relevancy: Relevancy): void {
    this.addSome(this.rules.ofGuests(this.viewOf(relevancy)), relevancy);
  }

  /** Adds a lemma to the definition of each relevant term with a wrong value. `stuck` means that no rule applied. */
  refine(relevancy: Relevancy): "exact" | "refined" | "stuck" {
    const { definitions } = this.translator;
    const open = new Map<Term, Variable>();
    for (const variable of relevancy.variables) {
      const { term } = definitions.of(variable);
      if (term !== undefined && isOpen(term)) open.set(term, variable);
    }
    const view: LemmaView = {
      terms: (op: Operator) => [...open.keys()].filter((term) => term.op === op),
      value: (term) => this.reliableValue(term, relevancy),
    };
    const isWrong = (term: Term): boolean =>
      term.op.fold(term.args.map(view.value) as bigint[], term) !== this.values.get(open.get(term) as Variable);
    const refutes = (tier: string, term: Term): boolean =>
      takeSome(this.rules.ofTier(tier, view, term), 1, ({ name, clause }) => {
        definitions.addClause(open.get(term) as Variable, name, clause);
        if (tier === VALUES) this.valueLemmas.set(term, (this.valueLemmas.get(term) ?? 0) + 1);
      });
    const mayUseValues = (term: Term): boolean => (this.valueLemmas.get(term) ?? 0) < this.tuning.valueLemmas;
    const wrong = [...open.keys()].filter(isWrong);
    if (wrong.length === 0) return "exact";
    const left = wrong.filter((term) => !refutes(WORDS, term) && !(mayUseValues(term) && refutes(VALUES, term)));
    const hasOthers = left.length > 0 && this.addSome(this.rules.ofOthers(this.viewOf(relevancy)), relevancy);
    const stuck = left.filter((term) => !refutes(BITS, term));
    return hasOthers || stuck.length < wrong.length ? "refined" : "stuck";
  }

  /** All relevant terms. Quotients are computed, not read: a lemma against a stale value would be no help. */
  private viewOf(relevancy: Relevancy): LemmaView {
    const { context } = this;
    const truthOf = (formula: Term): Value | undefined =>
      relevancy.terms.has(formula) ? context.truth(context.literal(formula)) === 1 : undefined;
    const valueOfWord = (term: Term): Value | undefined => this.reliableValue(term, relevancy);
    const isAtom = ({ args }: Term): boolean => args.length > 0 && isBitVec(args[0]);
    return {
      terms: byOperator(() => subterms([...relevancy.terms].filter(isAtom)), this.services.budget),
      value(term) {
        if (!isBitVec(term)) return truthOf(term);
        return isOpen(term) || !basisOperators.includes(term.op) ? valueOfWord(term) : undefined;
      },
    };
  }

  private addSome(instances: Iterable<NamedInstance>, relevancy: Relevancy): boolean {
    const isRelevant = (term: Term): boolean => this.reliableValue(term, relevancy) !== undefined;
    return takeSome(instances, this.tuning.lemmasPerRound, (instance) => this.add(instance, isRelevant));
  }

  /** The lemma joins the definition of the newest variable of its present terms, so it matters when that does. */
  private readonly add = ({ name, clause }: NamedInstance, isPresent: (term: Term) => boolean): void => {
    const { definitions } = this.translator;
    const variables = subterms(clause).flatMap((term) => (isPresent(term) ? (this.variablesOf(term) ?? []) : []));
    const newest = variables.reduce((a, b) => Math.max(a, b), -1);
    if (newest < 0) definitions.pending.push({ rule: name, clause });
    else definitions.addClause(newest, name, clause);
  };

  private variablesOf(term: Term): readonly Variable[] | undefined {
    const polynomial = this.translator.knownLift(term)?.polynomial;
    return polynomial && this.values.monomials.variablesOf(polynomial);
  }

  private reliableValue(term: Term, relevancy: Relevancy): bigint | undefined {
    if (!this.variablesOf(term)?.every((variable) => relevancy.variables.has(variable))) return undefined;
    return BigInt.asUintN(widthOf(term), this.values.evaluate(this.translator.lift(term).polynomial));
  }
}
