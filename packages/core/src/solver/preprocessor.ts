import { coreOptions } from "../composition/core-options.js";
import type { Named } from "../composition/plugin.js";
import type { Services } from "../composition/tokens.js";
import type { Frame } from "../interfaces/engine.js";
import type { PreprocessPass } from "../interfaces/preprocess.js";
import type { Model } from "../model/model.js";
import { offersSteps, type Steps } from "../runtime/steps.js";
import type { Term } from "../terms/term.js";
import { TermNumbers } from "../terms/term-numbers.js";
import { postOrderSteps } from "../terms/walk.js";
import { Definitions } from "./definitions.js";
import { OpenGoal } from "./goal.js";

/** The assertions of one scope. The array keeps its identity and only grows. */
export type Assertions = readonly Term[];

interface Scope extends Frame {
  readonly assertions: Assertions;
  readonly formulas: Term[];
  /** How many assertions have become formulas, and how many formulas have frozen their variables. */
  processed: number;
  scanned: number;
  readonly frozen: Term[];
  readonly definitionsBefore: number;
  lostSolutions: boolean;
}

const WORK_PER_TERM = 5;

/** Turns the stack of assertions into frames, incrementally: each assertion passes through once. */
export class Preprocessor {
  private readonly scopes: Scope[] = [];
  private readonly definitions: Definitions;
  /** Marks the subterms of the formulas that engines have been given. */
  private readonly frozen = new TermNumbers();
  /** Turned off for good once it has cost a restart. */
  private mayChoose = true;

  constructor(
    private readonly passes: readonly Named<PreprocessPass>[],
    private readonly services: Services,
  ) {
    services.rewriter.prepare(services.terms);
    this.definitions = new Definitions(services.rewriter, services.budget);
  }

  /** The frames for a stack of assertions. After a restart, even the first frame is a new one. */
  *framesFor(stack: readonly Assertions[], hasAssumptions: boolean): Steps<readonly Frame[]> {
    const { scopes } = this;
    let depth = 0;
    while (depth < scopes.length && scopes[depth].assertions === stack[depth]) depth++;
    this.popTo(depth);
    const pending = stack.filter((assertions, i) => assertions.length > (scopes[i]?.processed ?? 0)).length;
    if ((pending > 0 || hasAssumptions) && scopes.some(({ lostSolutions }) => lostSolutions)) {
      this.mayChoose = false;
      this.popTo(0);
    }
    const closed =
      this.mayChoose && pending === 1 && !hasAssumptions && scopes.every(({ processed }) => processed === 0);
    for (const [i, assertions] of stack.entries()) {
      // Deeper scopes that exist are empty or newer than this one's last assertion, so their definitions come later.
      if (i < scopes.length && scopes[i].processed < assertions.length) this.popTo(i + 1);
      scopes[i] ??= this.newScope(assertions);
      if (scopes[i].processed < assertions.length) yield* this.process(scopes[i], closed);
    }
    return [...scopes];
  }

  /** An assumption in terms of the frames. */
  translate(assumption: Term): Steps<Term> {
    return this.definitions.apply(assumption);
  }

  /** Extends a model of the frames to the eliminated variables. */
  reconstruct(model: Model): Steps {
    const { definitions, services } = this;
    return services.budget.each(definitions.entries, WORK_PER_TERM, ([variable, term]) => model.define(variable, term));
  }

  private newScope(assertions: Assertions): Scope {
    const definitionsBefore = this.definitions.entries.size;
    return { assertions, formulas: [], processed: 0, scanned: 0, frozen: [], definitionsBefore, lostSolutions: false };
  }

  private popTo(depth: number): void {
    for (const scope of this.scopes.splice(depth).reverse()) {
      this.definitions.truncate(scope.definitionsBefore);
      for (const term of scope.frozen) this.frozen.set(term, 0);
    }
  }

  private *process(scope: Scope, closed: boolean): Steps {
    const { definitions } = this;
    yield* this.freezeVariables();
    const goal = new OpenGoal(definitions, closed, (variable) => this.frozen.get(variable) !== 0, this.services.budget);
    const definitionsBefore = definitions.entries.size;
    let isDone = false;
    try {
      goal.replace(scope.assertions.slice(scope.processed));
      yield* goal.settle();
      yield* this.runPasses(goal);
      isDone = true;
    } finally {
      // A check may end anywhere, and the next one must find the assertions as they were.
      if (!isDone) definitions.truncate(definitionsBefore);
    }
    for (const formula of goal.formulas) scope.formulas.push(formula);
    scope.processed = scope.assertions.length;
    scope.lostSolutions = goal.choices > 0;
  }

  private *freezeVariables(): Steps {
    const { budget } = this.services;
    const isFrozen = (term: Term): boolean => this.frozen.get(term) !== 0;
    for (const scope of this.scopes) {
      if (scope.scanned === scope.formulas.length) continue;
      const freeze = (term: Term): void => {
        budget.spend(WORK_PER_TERM);
        this.frozen.set(term, 1);
        scope.frozen.push(term);
      };
      yield* postOrderSteps(scope.formulas.slice(scope.scanned), isFrozen, freeze, budget);
      scope.scanned = scope.formulas.length;
    }
  }

  private *runPasses(goal: OpenGoal): Steps {
    const { statistics, events, options, budget, auditor } = this.services;
    const rounds = options.get(coreOptions.preprocessingRounds);
    /** For each pass, the version of the goal that it last saw. */
    const seen = this.passes.map(() => -1);
    for (let round = 0; round < rounds; round++) {
      for (const [i, { name, part }] of this.passes.entries()) {
        if (goal.isDecided) return;
        if (seen[i] === goal.version) continue;
        seen[i] = goal.version;
        const defined = this.definitions.entries.size;
        const { formulas: before, choices } = goal;
        if (offersSteps(part, "run", "steps")) yield* part.steps?.(goal) as Steps;
        else part.run(goal);
        if (budget.isBreakDue()) yield;
        yield* goal.settle();
        if (auditor !== undefined && (seen[i] !== goal.version || this.definitions.entries.size > defined)) {
          const definitions = this.definitions.since(defined);
          auditor.pass({ name, before, after: goal.formulas, definitions, loses: goal.choices > choices });
        }
        if (seen[i] === goal.version) continue;
        statistics.count(`pass.${name}`);
        if (events.active)
          events.emit("pass", { name, formulas: goal.formulas, definitions: this.definitions.since(defined) });
      }
    }
  }
}
