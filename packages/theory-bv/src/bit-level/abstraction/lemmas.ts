// Refinement by word-level lemmas from the shared library, which cost a few adders where a circuit costs hundreds.
import { notOp, runToEnd, type Steps, subterms, type Term } from "@polysat/core";
import type { NamedInstance } from "../../lemmas/matching/matcher.js";
import type { LemmaRule } from "../../lemmas/rule.js";
import { RuleBook } from "../../lemmas/rule-book.js";
import { TIERS } from "../../lemmas/tiers.js";
import { byOperator, type LemmaView } from "../../lemmas/view.js";
import type { Signal } from "../gates/gate-graph.js";
import { ENGINE, type Workspace } from "../workspace.js";
import type { Abstraction } from "./abstractions.js";

export class Lemmas {
  private readonly rules: RuleBook;
  /** Overflow tests that only lemmas mention. Rules relate them like those of the query. */
  private readonly overflowTests = new Set<Term>();

  constructor(
    private readonly workspace: Workspace,
    rules: readonly LemmaRule[],
  ) {
    this.rules = new RuleBook(rules, TIERS.bitblast, workspace.tuning.guestDelay, workspace.services);
  }

  /** Adds some of the instances that the query suggests, whether or not their terms have circuits. */
  stateEarly(): void {
    this.rules.stateEarly(this.workspace.context, this.addAtOnce);
  }

  /** The believed model, with the given terms. */
  viewOf(relevant: Iterable<Term>): LemmaView {
    const terms = new Set([...relevant, ...this.overflowTests]);
    const { assignment, abstractions, services } = this.workspace;
    // A lemma gets the real circuit of a postponed comparison, so the matcher has to evaluate that itself.
    const isOpen = (term: Term): boolean => term.op === notOp || abstractions.atoms.has(term);
    return {
      terms: byOperator(() => terms, services.budget),
      value: (term) => (isOpen(term) ? undefined : assignment.believed.of(term)),
    };
  }

  /** Adds lemmas of the engine's tiers about the abstraction that the view violates. Returns whether there were any. */
  *refute(abstraction: Abstraction, view: LemmaView): Steps<boolean> {
    const { lemmaRounds, rowsPerLemmaRound, circuitsBeforeParity } = this.workspace.tuning;
    if (abstraction.lemmaRounds >= Math.min(lemmaRounds, abstraction.rows / rowsPerLemmaRound)) return false;
    const tiers = abstraction.circuitRounds < circuitsBeforeParity ? TIERS.bitblast.slice(0, -1) : TIERS.bitblast;
    for (const tier of tiers) {
      if (!(yield* this.addSome(this.rules.ofTier(tier, view, abstraction.term)))) continue;
      abstraction.lemmaRounds++;
      return true;
    }
    return false;
  }

  /** Adds lemmas of the other rules, about any terms of the view. */
  *addOthers(view: LemmaView): Steps {
    yield* this.addSome(this.rules.ofOthers(view));
  }

  private *addSome(instances: Iterable<NamedInstance>): Steps<boolean> {
    let count = 0;
    for (const instance of instances) {
      yield* this.add(instance);
      if (++count === this.workspace.tuning.lemmasPerRound) break;
    }
    return count > 0;
  }

  private readonly addAtOnce = (instance: NamedInstance): void => {
    runToEnd(this.add(instance));
    this.workspace.clausifier.flush();
  };

  /** Not `context.lemma`, which would oblige the model to get the lemma's own terms right. */
  private *add({ rule, name, clause }: NamedInstance): Steps {
    const { abstractions, clausifier, services } = this.workspace;
    services.statistics.count(`rule.${name}`);
    if (services.events.active) services.events.emit("lemma", { engine: ENGINE, rule: name, role: "lemma", clause });
    for (const term of rule.lazy ? [] : subterms(clause)) if (term.sort === term.table.bool) this.workspace.adopt(term);
    abstractions.mayPostpone = false;
    try {
      const signals: Signal[] = [];
      for (const formula of clause) signals.push(yield* this.signalOf(formula));
      clausifier.require(signals);
    } finally {
      abstractions.mayPostpone = true;
    }
  }

  private *signalOf(formula: Term): Steps<Signal> {
    const { abstractions, blaster } = this.workspace;
    if (formula.op === notOp) return (yield* this.signalOf(formula.args[0])) ^ 1;
    const [signal] = yield* abstractions.atoms.has(formula) ? blaster.circuit(formula) : blaster.bitsSteps(formula);
    if (abstractions.operations.has(formula)) this.overflowTests.add(formula);
    return signal;
  }
}
