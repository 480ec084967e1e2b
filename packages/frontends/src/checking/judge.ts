// Decides claims: by evaluation first, and then by provers. A counterexample counts only once the evaluator has confirmed
// it on the claim itself, so neither a generalisation nor a faulty prover can raise a false alarm.
import { type Budget, type CoreSolver, Model, Random, type Term, TermTable, type Vocabulary } from "@polysat/core";
import { type Author, type Claim, denialOf } from "./claim.js";
import { CUTS, EXACT, type Generalisation, Generaliser } from "./generalisation.js";
import { Interpretations } from "./interpretations.js";
import { type ProverName, Provers, proversFor } from "./provers.js";

/** The values of the options `audit.*`. */
export interface Effort {
  readonly samples: number;
  readonly enumeratedBits: number;
  readonly stepWork: number;
  readonly checkWork: number;
}

/** `tested` means that neither a proof nor a counterexample was found. A model is a counterexample. */
export type Finding = "proved" | "tested" | Model;

/** Shares of a step's work. Most steps are easy for one of the provers, so all try briefly before any tries long. */
const [GLANCE, SHORT, LONG] = [1 / 200, 1 / 20, 1 / 2];
/** Making the engines for a new query is not metered, and outweighs a small proof. */
const WORK_PER_ATTEMPT = 100_000;
/** The provers start anew once their table has so many terms, which bounds the memory of a long session. */
const MOST_TERMS = 500_000;

/** How to go about one claim. */
export interface Approach {
  /** Interpretations that are likelier than others to refute it. */
  readonly suspects?: readonly Model[];
  /** Leaves out the long attempts, for a claim that only repeats what other steps show. */
  readonly isBrief?: boolean;
  /** It depends on all its terms, so nothing is generalised. */
  readonly isExact?: boolean;
}

/** What is known of the copies in one table. */
class Workshop {
  readonly generaliser: Generaliser;
  readonly provers: Provers;
  readonly sampled = new Map<Term, Finding>();
  /** For each prover and denial: the finding, and the work that was allowed. */
  readonly attempts = new Map<CoreSolver, Map<Term, readonly [Finding, number]>>();

  constructor(vocabularies: readonly Vocabulary[]) {
    this.generaliser = new Generaliser(vocabularies);
    this.provers = new Provers(this.generaliser.table);
  }
}

/** Judges the claims of one solver. */
export class Judge {
  private workshop: Workshop | undefined;
  private workLeft: number;
  /** By author, how many steps in a row have needed a long attempt and were left unproved, in this check. */
  private readonly hardSteps = new Map<string, number>();
  /** By author, the prover that proved its latest step. */
  private readonly favourites = new Map<string, ProverName>();

  /** `budget` is that of the audited solver. Its timeout and signal hold here too, but none of its work is spent. */
  constructor(
    private readonly effort: Effort,
    private readonly budget: Budget,
  ) {
    this.workLeft = effort.checkWork;
  }

  /** Renews the work for proofs. */
  beginCheck(): void {
    this.workLeft = this.effort.checkWork;
    this.hardSteps.clear();
  }

  judge(claim: Claim, author: Author, { suspects = [], isBrief = false, isExact = false }: Approach = {}): Finding {
    this.budget.poll();
    const refutes = (model: Model): boolean => model.evaluate(denialOf(claim)) === true;
    const suspect = suspects.find(refutes);
    if (suspect !== undefined) return suspect;
    if (this.workshop === undefined || this.workshop.generaliser.table.size > MOST_TERMS) {
      this.workshop = new Workshop(new Provers(new TermTable()).get("circuits").vocabularies);
    }
    const { generaliser, provers } = this.workshop;
    const key = `${author.plugin} ${author.engine}`;
    const favourite = this.favourites.get(key);
    const names = proversFor(author).sort((a, b) => Number(b === favourite) - Number(a === favourite));
    const open: Generalisation[] = [];
    /** Returns a finding on the claim, or drops the copy if it is false where the claim is not. */
    const settle = (copy: Generalisation, finding: Finding): Finding | undefined => {
      if (!(finding instanceof Model)) return finding === "proved" ? finding : undefined;
      open.splice(open.indexOf(copy), 1);
      const model = copy.original(finding);
      return refutes(model) ? model : undefined;
    };
    const attempt = (
      copies: readonly Generalisation[],
      some: readonly ProverName[],
      share: number,
    ): Finding | undefined => {
      for (const copy of copies) {
        for (const name of some) {
          if (!open.includes(copy) || this.workLeft <= 0) break;
          const finding = settle(copy, this.prove(copy.denial, provers.get(name, author), share / copies.length));
          if (finding === "proved") this.favourites.set(key, name);
          if (finding !== undefined) return finding;
        }
      }
      return undefined;
    };

    const quick = names.filter((name) => name !== "default" || name === favourite);
    for (const cut of isExact ? [EXACT] : CUTS) {
      const copy = generaliser.generalise(claim, cut);
      if (open.some(({ denial }) => denial === copy.denial)) continue;
      open.push(copy);
      const finding = settle(copy, this.sampleOnce(copy.denial)) ?? attempt([copy], quick, GLANCE);
      if (finding !== undefined) return finding;
    }
    // The copies say nothing of the operators that only the audited solver knows, while these can be evaluated.
    const sampled = this.sample(denialOf(claim));
    if (sampled !== "tested") return sampled;
    const short = attempt([...open], names, SHORT);
    // Half of the work is kept for the many steps that need little.
    if (short !== undefined || isBrief || this.workLeft < this.effort.checkWork / 2) return short ?? "tested";
    // The default preset has the circuits too, unless the bit-level engine made the step.
    const strong = names.filter((name) => name !== "circuits" || author.engine === "bitblast");
    // An author whose steps keep resisting gets the long attempts ever more rarely, which leaves work for the others.
    const hard = (this.hardSteps.get(key) ?? 0) + 1;
    const long = Number.isInteger(Math.log2(hard)) ? attempt([...open], strong, LONG) : undefined;
    this.hardSteps.set(key, long === undefined ? hard : 0);
    return long ?? "tested";
  }

  /** Looks for a model by evaluation alone. */
  sample(denial: Term): Finding {
    const interpretations = new Interpretations([denial], this.effort.enumeratedBits, this.effort.samples);
    for (const model of interpretations.models(new Random(0))) if (model.evaluate(denial) === true) return model;
    return interpretations.isComplete ? "proved" : "tested";
  }

  private sampleOnce(denial: Term): Finding {
    const { sampled } = this.workshop as Workshop;
    const finding = sampled.get(denial) ?? this.sample(denial);
    sampled.set(denial, finding);
    return finding;
  }

  private prove(denial: Term, prover: CoreSolver, share: number): Finding {
    const { attempts } = this.workshop as Workshop;
    const earlier = attempts.get(prover) ?? new Map<Term, readonly [Finding, number]>();
    attempts.set(prover, earlier);
    const work = Math.min(share * this.effort.stepWork, this.workLeft);
    const [known, allowed] = earlier.get(denial) ?? ["tested", 0];
    if (known !== "tested" || work <= allowed) return known;
    const { spent } = prover.budget;
    prover.resetAssertions();
    prover.assert(denial);
    // A limit of the audited solver ends the prover's check, and strikes again just after.
    const result = prover.check({ work, stop: () => void this.budget.poll() });
    this.budget.poll();
    this.workLeft -= prover.budget.spent - spent + WORK_PER_ATTEMPT;
    const finding = result.status === "sat" ? result.model : result.status === "unsat" ? "proved" : "tested";
    earlier.set(denial, [finding, work]);
    return finding;
  }
}
