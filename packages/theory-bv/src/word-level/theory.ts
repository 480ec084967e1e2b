// PolySAT as a theory of the CDCL(T) loop. Once the atoms of the query have truth values, it runs rounds at the word
// level. It turns to the bit rules only after those rounds have taken about as much work as stating the rules would.
import {
  type Cell,
  EGraphPluginToken,
  type FinalCheck,
  type Injector,
  type Literal,
  runForTurn,
  runToEnd,
  type Services,
  ServicesToken,
  type Steps,
  type Term,
  type Theory,
  type TheoryContext,
  TheoryContextToken,
} from "@polysat/core";
import { ValueChoiceToken } from "../evaluation/value-choice.js";
import { bitVecFamily } from "../language/sort.js";
import { LemmaRuleToken } from "../lemmas/rule.js";
import { isSliceView } from "../slicing/slice-view.js";
import { Atoms, type Input } from "./atoms.js";
import { Splitter } from "./bits/splitter.js";
import { Bounds } from "./bounds.js";
import { literalsBehind } from "./constraints/constraint.js";
import { Encoder, isInterpreted } from "./constraints/encoder.js";
import { Normaliser } from "./constraints/normaliser.js";
import { departures } from "./departures.js";
import { WordModel } from "./model.js";
import { encodingOptions } from "./options.js";
import { EGraphSlices } from "./published/egraph-slices.js"; // on demand
import { wordSearchOptions } from "./search/options.js";
import { Refiner } from "./search/refiner.js";
import { Slices } from "./search/slices.js";
import type { SearchTools } from "./search/value-pass.js";
import { ValueSearchToken, valuePass } from "./strategies/value-search.js";
import { VariableOrderToken } from "./strategies/variable-order.js";
import { type Waterfall, WaterfallToken } from "./strategies/waterfall.js";
import { Explanations } from "./viable/explanations.js";
import { ViableValues } from "./viable/viable-values.js";
import { WordSearch } from "./word-search.js";

/** A round before a decision cannot pause, so it is dropped after some tens of milliseconds. */
const LONGEST_EARLY_ROUND = 3_000_000;

export class WordLevelTheory implements Theory {
  readonly sorts = [bitVecFamily];
  private readonly context: TheoryContext;
  private readonly services: Services;
  private readonly waterfall: Waterfall;
  private readonly atoms: Atoms;
  private readonly tools: SearchTools;
  private readonly refiner: Refiner;
  private readonly search: WordSearch;
  private readonly splitter: Splitter;
  /** The work still to spend on words before the next turn to bits. */
  private wait = 0;
  /** The work that may be spent on bit rules. */
  private credit = 0;
  private bitRounds = 0;
  /** Whether the rounds of this check take so long that they wait for the final check, which can pause. */
  private hasLongRounds = false;
  private model: WordModel | undefined;
  /** How many inputs there were when their present truth values were last examined, or −1. */
  private readonly examined: Cell<number>;
  /** How many inputs the bounds follow. */
  private readonly watched: Cell<number>;

  constructor(injector: Injector) {
    const context = injector.get(TheoryContextToken);
    const services = injector.get(ServicesToken);
    const { budget, statistics } = services;
    const waterfall = injector.get(WaterfallToken);
    const rules = injector.all(LemmaRuleToken).map(({ part }) => part);
    const sliceView = injector
      .all(EGraphPluginToken)
      .map(({ part }) => part)
      .find(isSliceView);
    const tuning = services.options.read(wordSearchOptions);
    const departed = services.options.read(departures);
    const normal = new Normaliser(statistics);
    const encoder = new Encoder(normal, budget, services.options.read(encodingOptions));
    this.context = context;
    this.services = services;
    this.waterfall = waterfall;
    this.atoms = new Atoms(context, budget);
    this.tools = {
      services,
      context,
      atoms: this.atoms,
      tuning,
      departures: departed,
      encoder,
      normal,
      viable: ViableValues.of(injector),
      bounds: waterfall.bounds ? new Bounds(context.trail, services) : undefined,
      slices: new Slices(sliceView, context, encoder),
      egraphSlices: departed.sliceEquations ? undefined : sliceView && new EGraphSlices(sliceView, context),
      search: injector.all(ValueSearchToken)[0]?.part ?? valuePass,
      explanations: new Explanations(injector, normal),
      order: injector.get(VariableOrderToken),
      choice: injector.get(ValueChoiceToken),
      previous: new Map(),
      previousProducts: new Map(),
      conflicts: new Map(),
    };
    this.refiner = new Refiner(rules, waterfall, this.tools, this.atoms, context);
    this.search = new WordSearch(this.tools, waterfall, this.refiner, this.atoms, context);
    this.splitter = new Splitter(rules, this.atoms, budget);
    this.examined = context.trail.cell(-1);
    this.watched = context.trail.cell(0);
  }

  claims(term: Term): boolean {
    return isInterpreted(term);
  }

  register(term: Term): void {
    if (this.atoms.isCreating) return;
    this.atoms.add(term);
    this.tools.egraphSlices?.register(term);
  }

  reused(formula: Term): void {
    this.atoms.addForeign(formula);
  }

  assigned(formula: Term, value: boolean, literal: Literal): void {
    this.tools.egraphSlices?.assigned(literal);
    if (this.splitter.isSplit(formula)) {
      this.wait += this.tools.tuning.workPerSplitAtom;
      return;
    }
    this.beginCheck();
    if (this.atoms.input(formula) !== undefined && this.atoms.matters(formula, value)) {
      this.tools.bounds?.assign(formula, value, literal);
    }
  }

  propagate(): void {
    const { bounds } = this.tools;
    const { atoms, context, watched } = this;
    this.beginCheck();
    this.refiner.stateEarly();
    if (bounds === undefined || this.tools.slices.isBusy) return;
    const before = this.services.budget.spent;
    if (watched.value < atoms.inputs.length) {
      for (const { formula } of atoms.inputs.slice(watched.value)) bounds.watch(formula);
      watched.value = atoms.inputs.length;
    }
    if (this.search.propagateBounds()) {
      for (const formula of bounds.decided.splice(0)) {
        const input = atoms.input(formula);
        const bound = bounds.of(formula);
        if (input === undefined || bound === undefined || context.inConflict) continue;
        const { because, range } = bound;
        context.imply(input.literal ^ Number(range.least === 0n), () => literalsBehind(because), "bounds");
      }
    }
    this.account(before);
  }

  decide(): Literal | undefined {
    this.beginCheck();
    const mayRun = !this.hasLongRounds || this.search.awaited !== undefined;
    if (this.splitter.isBusy) this.splitter.resume();
    else if (
      mayRun &&
      this.decision === undefined &&
      this.wait > 0 &&
      this.examined.value < this.inputCount &&
      this.atoms.areAssigned
    ) {
      const literal = this.search.prepare();
      if (literal !== undefined) return literal;
      const { budget } = this.services;
      this.hasLongRounds = !budget.sideTurn(LONGEST_EARLY_ROUND, () => runForTurn(this.wordRound(), budget)).done;
    }
    return this.decision;
  }

  finalCheck(): FinalCheck {
    return runToEnd(this.finalCheckSteps());
  }

  *finalCheckSteps(): Steps<FinalCheck> {
    this.beginCheck();
    const { atoms, splitter } = this;
    const { clauseCount } = atoms;
    for (let isStuck = false; ; ) {
      splitter.resume();
      if (atoms.clauseCount > clauseCount || this.context.inConflict || this.decision !== undefined)
        return "progressed";
      if (this.services.budget.isBreakDue()) yield;
      const literals = atoms.relevant();
      if (this.keepsModel(literals)) return "consistent";
      if (this.wait > 0 && !isStuck) {
        this.search.prepare();
        isStuck = !(yield* this.wordRound());
      } else if (
        this.waterfall.lastResort === "give-up" ||
        this.refiner.repairsBits ||
        !this.bitRound(literals, isStuck)
      )
        return "gave-up";
    }
  }

  value(term: Term): bigint {
    return (this.model as WordModel).of(term) as bigint;
  }

  /** The literal that the value search wants decided. */
  private get decision(): Literal | undefined {
    const { awaited } = this.search;
    return awaited !== undefined && this.context.truth(awaited) === 0 ? awaited : undefined;
  }

  private get inputCount(): number {
    return this.atoms.inputs.length + this.atoms.conditions.length;
  }

  private beginCheck(): void {
    if (!this.atoms.refresh()) return;
    // Single bits are repaired within the rounds.
    this.wait = this.refiner.repairsBits ? Number.POSITIVE_INFINITY : this.waterfall.patience;
    this.credit = 0;
    this.bitRounds = 0;
    this.hasLongRounds = false;
    this.examined.value = -1;
  }

  private account(since: number, weight = 1): void {
    const work = weight * (this.services.budget.spent - since);
    this.wait -= work;
    this.credit += this.tools.tuning.exchangeRate * work;
  }

  /** Whether the last model still fits. Conditions of `ite` may have changed, so its values are computed anew. */
  private keepsModel(literals: readonly Input[]): boolean {
    const candidates = [this.model?.leafValue, this.tools.slices.suggestedValues()];
    this.model = candidates
      .map((leafValue) => leafValue && new WordModel(leafValue, this.context, this.services.budget))
      .find((model) => model?.violated(literals).length === 0);
    return this.model !== undefined;
  }

  /** Returns whether it came to a model, a lemma or a literal to decide. */
  private *wordRound(): Steps<boolean> {
    const { budget } = this.services;
    let before = budget.spent;
    const literals = this.atoms.relevant();
    if (this.keepsModel(literals)) {
      this.examined.value = this.inputCount;
      return true;
    }
    const round = this.search.round(literals);
    let step = round.next();
    for (; !step.done; step = round.next()) {
      const { spent } = budget;
      yield;
      // Other engines may have worked meanwhile.
      before += budget.spent - spent;
    }
    const outcome = step.value;
    if (outcome instanceof WordModel) this.model = outcome;
    else this.account(before, outcome === "eliminated" ? this.tools.tuning.eliminationWeight : 1);
    if (outcome instanceof WordModel || outcome === "stuck") this.examined.value = this.inputCount;
    return outcome !== "stuck";
  }

  /** Takes the bits that the SAT solver chose as a candidate, and splits the atoms it violates. False if it cannot. */
  private bitRound(literals: readonly Input[], isForced: boolean): boolean {
    const { splitter, context, services } = this;
    const values = splitter.valuesOfLeaves(this.tools.previous, context);
    const candidate = new WordModel((leaf) => values.get(leaf) ?? 0n, context, services.budget);
    const violated = candidate.violated(literals);
    if (violated.length === 0) {
      this.model = candidate;
      return true;
    }
    const isUnsplit = (atom: Term): boolean => !splitter.isSplit(atom);
    const rest = (inputs: readonly Input[]): Term[] => inputs.map(({ formula }) => formula).filter(isUnsplit);
    let atoms = violated.filter(isUnsplit);
    // A split atom can be wrong only through the condition of an `ite`, which may be from a scope that is gone.
    if (atoms.length === 0) atoms = rest(this.atoms.inputs);
    else if (++this.bitRounds > this.tools.tuning.lazyBitRounds && splitter.estimate(rest(literals)) <= this.credit)
      atoms = rest(literals);
    const cost = splitter.estimate(atoms);
    if (cost > this.credit && !isForced) this.wait = (cost - this.credit) / this.tools.tuning.exchangeRate;
    else {
      this.credit -= cost;
      services.statistics.count("polysat.splits", atoms.length);
      splitter.split(atoms);
    }
    return atoms.length > 0;
  }
}
