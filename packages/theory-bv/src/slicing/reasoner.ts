// Takes what the slicing plugin derives to the rest of an engine: as atoms to the SAT solver, and from there, by
// substitution, to the theory that does the arithmetic.
import { eq, type Literal, type Services, type Term, type TheoryContext, type UndoableMap } from "@polysat/core";
import { constantLike } from "../language/builders.js";
import { ModelSearch } from "./model-search.js";
import { type SliceTuning, sliceTheoryOptions } from "./options.js";
import { isWiring, joined, piecesOf, termOfPieces } from "./pieces.js";
import type { SlicingPlugin } from "./plugin.js";
import { Probes } from "./probes.js";
import type { Slicer } from "./slicer.js";
import { type Replacement, Substitution } from "./substitution.js";
import { Survey } from "./survey.js";
import { Waypoints } from "./waypoints.js";

const WORK_PER_WORD = 5;

/** How far the reasoner has come with the e-graph's present classes. */
type Stage = "changed" | "substituted" | "solved";

export class SliceReasoner {
  private readonly tuning: SliceTuning;
  private readonly slicer: Slicer;
  private readonly survey: Survey;
  private readonly waypoints: Waypoints;
  private readonly substitution: Substitution | undefined;
  private readonly probes: Probes | undefined;
  private readonly models: ModelSearch | undefined;
  /** The observed words that equal a constant or an older one in this branch, with that anchor. */
  private readonly anchors: UndoableMap<Term, Term>;
  /** Words and anchors whose equations are yet to become atoms. */
  private readonly equations: (readonly [Term, Term])[] = [];
  private mergesSeen = 0;
  private stage: Stage = "changed";

  constructor(
    private readonly plugin: SlicingPlugin,
    private readonly context: TheoryContext,
    private readonly services: Services,
    wordEngine: string | undefined,
  ) {
    const tuning = services.options.read(sliceTheoryOptions);
    services.statistics.count("slicing.engines");
    this.tuning = tuning;
    this.slicer = plugin.start();
    this.survey = new Survey(context, services.budget, tuning.bounds);
    this.waypoints = new Waypoints(context, this.survey, services.budget, tuning.waypoints);
    if (tuning.substitution) {
      this.substitution = new Substitution(context, this.survey, this.waypoints, services, tuning.restatements);
    }
    if (wordEngine !== undefined && tuning.probes) this.probes = new Probes(context);
    if (wordEngine !== undefined && tuning.modelShare > 0) {
      this.models = new ModelSearch(wordEngine, this.slicer, this.survey, context, services, tuning);
    }
    this.anchors = context.trail.map();
    context.trail.listen({ backtrack: () => this.restart() });
    plugin.conflicted = (literals) => this.studyConflict(literals);
  }

  beginCheck(): void {
    this.survey.read(this.context.assertions);
    this.models?.beginCheck();
    this.restart();
  }

  /** Takes one step at a time, since the e-graph and the SAT solver have to follow before the next. */
  propagate(): void {
    const { survey, plugin } = this;
    if (this.flush() || survey.applyLinks()) return;
    plugin.suggestedValues = this.models?.values;
    if (plugin.suggestedValues !== undefined) return;
    if (plugin.merges !== this.mergesSeen) this.restart();
    this.mergesSeen = plugin.merges;
    if (this.stage === "changed") {
      this.stage = "substituted";
      const isNew = this.findAnchors();
      const hasLemmas = this.flush();
      if ((isNew && this.substituteAnchors()) || hasLemmas) return;
    }
    if (this.stage === "substituted" && survey.isComplete) {
      this.stage = "solved";
      if (this.substituteSolvedForms()) return;
    }
    if (survey.isComplete && this.probes?.next()) return;
    plugin.isBusy = !survey.isComplete;
    this.models?.advance();
  }

  decide(): Literal | undefined {
    return this.probes?.decide() ?? this.models?.decide();
  }

  private restart(): void {
    this.stage = "changed";
    this.plugin.isBusy = true;
    this.plugin.suggestedValues = undefined;
  }

  /** The e-graph's own conflict covers one branch. The lemmas planned here cover all that share its steps. */
  private studyConflict(literals: readonly Literal[]): void {
    const bit = this.slicer.clashingBit;
    if (bit === undefined) this.findAnchors();
    else this.waypoints.planClash(bit, [constantLike(bit, 0n), constantLike(bit, 1n)], literals);
  }

  /** Plans the lemmas for each observed word that has a new anchor. Returns whether there was one. */
  private findAnchors(): boolean {
    const { egraph } = this.context;
    const { observed } = this.survey;
    this.services.budget.spend(WORK_PER_WORD * observed.size);
    const oldest = new Map<Term, Term>();
    for (const word of observed) {
      const root = egraph.find(word);
      const known = oldest.get(root);
      if (root.value === undefined && (known === undefined || word.id < known.id)) oldest.set(root, word);
    }
    const before = this.equations.length;
    for (const word of observed) {
      const root = egraph.find(word);
      const anchor = oldest.get(root) ?? root;
      if (anchor === word || this.anchors.get(word) === anchor) continue;
      this.anchors.set(word, anchor);
      this.equations.push([word, anchor]);
      this.waypoints.plan(word, anchor, egraph.explain(word, anchor));
    }
    return this.equations.length > before;
  }

  /** Makes the planned atoms and lemmas. Returns whether any lemma was new. */
  private flush(): boolean {
    const { context } = this;
    for (const [word, anchor] of this.equations.splice(0)) {
      const equation = eq(word, anchor);
      if (context.egraph.has(equation)) continue;
      const literal = context.literal(equation);
      context.prefer(literal ^ 1);
      this.probes?.add(word, literal);
    }
    return this.waypoints.flush();
  }

  private substituteAnchors(): boolean {
    const replacements = new Map<Term, Replacement>();
    for (const [word, image] of this.anchors.entries) {
      replacements.set(word, { image, premise: () => this.waypoints.literalOf(eq(word, image)) });
    }
    return this.substitution?.apply(replacements) ?? false;
  }

  /** Shows the arithmetic where operands overlap or are partly fixed. That changes with every link, so it comes last. */
  private substituteSolvedForms(): boolean {
    const { waypoints, substitution } = this;
    if (substitution === undefined) return false;
    const replacements = new Map<Term, Replacement>();
    for (const [word, form] of this.slicer.solvedForms(this.survey.observed, (term) => !isWiring(term))) {
      const pieces = joined(form.pieces);
      if (pieces.length > this.tuning.mostPieces) continue;
      const image = termOfPieces(pieces);
      if (image === termOfPieces(piecesOf(word))) continue;
      let literal: Literal | undefined;
      const premise = (): Literal => {
        if (literal === undefined) waypoints.plan(word, image, form.explain());
        literal ??= waypoints.literalOf(eq(word, image));
        return literal;
      };
      replacements.set(word, { image, premise });
    }
    const isNew = substitution.apply(replacements);
    return waypoints.flush() || isNew;
  }
}
