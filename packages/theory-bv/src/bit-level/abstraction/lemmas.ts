// Refinement by word-level lemmas from the shared library, which cost a few adders where a circuit costs hundreds.
import { notOp, type Operator, type Term } from "@polysat/core";
import { LemmaMatcher } from "../../lemmas/matching/matcher.js";
import { REFINEMENT_TIERS } from "../../lemmas/refinement/rule.js";
import type { LemmaRule } from "../../lemmas/rule.js";
import type { LemmaView } from "../../lemmas/view.js";
import type { Signal } from "../gates/gate-graph.js";
import { ENGINE, type Workspace } from "../workspace.js";
import type { Abstraction } from "./abstractions.js";
import { circuitCosts } from "./cost.js";

const LEMMAS_PER_ROUND = 2;
const CIRCUITS_BEFORE_PARITY = 2;

export class Lemmas {
  private readonly matcher: LemmaMatcher;
  /** Overflow tests that only lemmas mention. Rules relate them like those of the query. */
  private readonly overflowTests = new Set<Term>();

  constructor(
    private readonly workspace: Workspace,
    rules: readonly LemmaRule[],
  ) {
    this.matcher = new LemmaMatcher(rules, workspace.services.budget);
  }

  /** The believed model, with the costly operations among the given terms. */
  viewOf(relevant: Iterable<Term>): LemmaView {
    const operations = new Map<Operator, Term[]>([...circuitCosts.keys()].map((op) => [op, []]));
    for (const term of new Set([...relevant, ...this.overflowTests])) operations.get(term.op)?.push(term);
    const { assignment, abstractions } = this.workspace;
    // A lemma gets the real circuit of a postponed comparison, so the matcher has to evaluate that itself.
    const isOpen = (term: Term): boolean => term.op === notOp || abstractions.atoms.has(term);
    return {
      terms: (op) => operations.get(op) ?? [],
      value: (term) => (isOpen(term) ? undefined : assignment.believed.of(term)),
    };
  }

  /** Adds lemmas about the abstraction that the view violates. Returns whether there were any. */
  refute(abstraction: Abstraction, view: LemmaView): boolean {
    const { lemmaRounds, rowsPerLemmaRound } = this.workspace.tuning;
    if (abstraction.lemmaRounds >= Math.min(lemmaRounds, abstraction.rows / rowsPerLemmaRound)) return false;
    let added = 0;
    const { term, pair, parity } = REFINEMENT_TIERS;
    for (const tier of abstraction.circuitRounds < CIRCUITS_BEFORE_PARITY ? [term, pair] : [term, pair, parity]) {
      for (const { rule, clause } of this.matcher.violated(view, { tier, about: abstraction.term })) {
        this.add(rule.name, clause);
        if (++added === LEMMAS_PER_ROUND) break;
      }
      if (added === 0) continue;
      abstraction.lemmaRounds++;
      return true;
    }
    return false;
  }

  /** Not `context.lemma`, which would oblige the model to get the lemma's own terms right. */
  private add(rule: string, clause: readonly Term[]): void {
    const { abstractions, clausifier, services } = this.workspace;
    services.statistics.count(`rule.${rule}`);
    if (services.events.active) services.events.emit("lemma", { engine: ENGINE, rule, role: "lemma", clause });
    abstractions.mayPostpone = false;
    clausifier.require(clause.map((formula) => this.signalOf(formula)));
    abstractions.mayPostpone = true;
  }

  private signalOf(formula: Term): Signal {
    const { abstractions, blaster } = this.workspace;
    if (formula.op === notOp) return this.signalOf(formula.args[0]) ^ 1;
    const signal = abstractions.atoms.has(formula) ? blaster.circuit(formula)[0] : blaster.signal(formula);
    if (abstractions.operations.has(formula)) this.overflowTests.add(formula);
    return signal;
  }
}
