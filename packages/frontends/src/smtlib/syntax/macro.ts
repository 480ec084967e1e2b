import { type Operator, postOrder, type Term, TermNumbers } from "@polysat/core";
import type { Allowance } from "./allowance.js";

/**
 * The body of a `define-fun` while it is read. A step is an application that depends on the parameters, and steps come
 * after their arguments. Parameters and steps have consecutive positions.
 */
export class OpenBody {
  parameters: readonly Term[] = [];
  steps: Term[] = [];
  /** For each step, the defined function that it calls. */
  callees: (Macro | undefined)[] = [];
  /** The positions of the arguments of all steps, one after another. */
  operands: number[] = [];
  /** Numbers go on from body to body, so that nothing has to be cleared. */
  private readonly numbers = new TermNumbers();
  private firstNumber = 1;
  private nextNumber = 1;
  /** Closed terms that `adopt` need not enter. */
  private readonly closed = new Set<Term>();

  /** `macroOf` finds the defined function that an operator stands for. */
  constructor(private readonly macroOf: (op: Operator) => Macro | undefined) {}

  /** Forgets the body before. */
  start(parameters: readonly Term[]): void {
    this.parameters = parameters;
    this.steps = [];
    this.callees = [];
    this.operands = [];
    if (this.closed.size > 0) this.closed.clear();
    this.firstNumber = this.nextNumber;
    for (let i = 0; i < parameters.length; i++) this.numbers.set(parameters[i], this.nextNumber++);
  }

  /** The position of the term's value, or -1 if the term is closed. */
  positionOf(term: Term): number {
    return Math.max(-1, this.numbers.get(term) - this.firstNumber);
  }

  /** Records the application of an operator to `args`, of which chaining may have made several terms. */
  record(term: Term, args: readonly Term[], callee?: Macro): void {
    if (args.length <= 2 || term.args === args) this.recordStep(term, callee);
    else {
      const seen = new Set(args);
      postOrder(
        term,
        (link) => seen.has(link),
        (link) => {
          seen.add(link);
          this.recordStep(link, callee);
        },
      );
    }
  }

  /** Records the steps of a term that a vocabulary has built, in any way, from terms that were read, such as `lent`. */
  adopt(root: Term, lent: readonly Term[]): void {
    for (const term of lent) this.noteIfClosed(term);
    postOrder(
      root,
      (term) => this.positionOf(term) >= 0 || this.closed.has(term),
      (term) => {
        const callee = term.args.length > 0 && term.op.rank !== undefined ? this.macroOf(term.op) : undefined;
        // The vocabulary may have made a call closed, and it still has to be expanded.
        this.recordStep(term, callee, callee !== undefined);
        this.noteIfClosed(term);
      },
    );
  }

  private noteIfClosed(term: Term): void {
    if (this.positionOf(term) < 0) this.closed.add(term);
  }

  private recordStep(term: Term, callee: Macro | undefined, isAlwaysStep = false): void {
    const { args } = term;
    let isOpen = isAlwaysStep;
    for (let i = 0; i < args.length; i++) isOpen ||= this.positionOf(args[i]) >= 0;
    if (!isOpen || this.positionOf(term) >= 0) return;
    for (let i = 0; i < args.length; i++) this.operands.push(this.positionOf(args[i]));
    this.numbers.set(term, this.nextNumber++);
    this.steps.push(term);
    this.callees.push(callee);
  }
}

/** An expansion in progress. */
interface Activation {
  readonly macro: Macro;
  readonly key: number;
  readonly caller: Activation | undefined;
  /** Where its arguments, and then the values of its finished steps, start on the stack of values. */
  readonly base: number;
  /** Where the operands of its next step start. */
  cursor: number;
}

/** The costs of steps, by their memory: a new term, a new call to remember, and one that only takes time. */
const NEW_TERM = 1;
const NEW_CALL = 1 / 2;
const LOOK_UP = 1 / 8;

/** Eight arguments take as much memory as a term does. */
function weightOf(step: Term): number {
  return 1 + (step.args.length >> 3);
}

/** Identifies a list of arguments among the calls of one function. */
function keyOf(call: Term, args: readonly Term[]): number {
  return args.length === 1 ? args[0].id : call.table.rebuild(call, args).id;
}

/**
 * A defined function with arguments. Model checkers write thousands that call one another, so a call inside a body
 * stays a call. Only calls with closed arguments are expanded, and each of those once.
 */
export class Macro {
  private readonly arity: number;
  private readonly steps: readonly Term[];
  private readonly callees: readonly (Macro | undefined)[];
  private readonly operands: readonly number[];
  private readonly resultPosition: number;
  /** Many functions are expanded only once, or are asked for one expansion many times in a row. */
  private latestKey = -1;
  private latest: Term | undefined = undefined;
  private earlier: Map<number, Term> | undefined = undefined;

  constructor(
    /** Stands for the function in other bodies, and checks the sorts of calls. The solver never sees it. */
    readonly symbol: Operator,
    body: OpenBody,
    private readonly result: Term,
  ) {
    this.arity = symbol.minArity;
    // A copy has no spare room.
    this.steps = body.steps.slice();
    this.callees = body.callees.slice();
    this.operands = body.operands.slice();
    this.resultPosition = body.positionOf(result);
  }

  /** About the most that one expansion takes, without those of the functions that it calls. */
  get cost(): number {
    let cost = NEW_CALL;
    for (let i = 0; i < this.steps.length; i++) cost += weightOf(this.steps[i]) * NEW_TERM;
    return cost;
  }

  /** The body for a closed application of `symbol`. The allowance throws to abandon an expansion that explodes. */
  expand(call: Term, allowance: Allowance): Term {
    const key = keyOf(call, call.args);
    return this.known(key) ?? this.run(call, key, allowance);
  }

  private known(key: number): Term | undefined {
    return key === this.latestKey ? this.latest : this.earlier?.get(key);
  }

  private remember(key: number, instance: Term): void {
    if (this.latest !== undefined) {
      this.earlier ??= new Map();
      this.earlier.set(this.latestKey, this.latest);
    }
    this.latestKey = key;
    this.latest = instance;
  }

  private run(call: Term, key: number, allowance: Allowance): Term {
    const { table } = call;
    const values = call.args.slice();
    let active: Activation = { macro: this, key, caller: undefined, base: 0, cursor: 0 };
    for (;;) {
      const { macro, base, caller } = active;
      const done = values.length - base - macro.arity;
      if (done === macro.steps.length) {
        const instance = macro.resultPosition < 0 ? macro.result : values[base + macro.resultPosition];
        macro.remember(active.key, instance);
        if (caller === undefined) return instance;
        while (values.length > base) values.pop();
        values.push(instance);
        active = caller;
        continue;
      }
      const step = macro.steps[done];
      const { size } = table;
      const args = step.args.slice();
      for (let i = 0; i < args.length; i++) {
        const position = macro.operands[active.cursor++];
        if (position >= 0) args[i] = values[base + position];
      }
      const callee = macro.callees[done];
      const calleeKey = callee === undefined ? -1 : keyOf(step, args);
      const value = callee === undefined ? table.rebuild(step, args) : callee.known(calleeKey);
      allowance.spend(weightOf(step) * (table.size > size ? NEW_TERM : LOOK_UP) + (value === undefined ? NEW_CALL : 0));
      if (value !== undefined) values.push(value);
      else {
        active = { macro: callee as Macro, key: calleeKey, caller: active, base: values.length, cursor: 0 };
        for (let i = 0; i < args.length; i++) values.push(args[i]);
      }
    }
  }
}
