import { SortError } from "../errors.js";
import type { Budget } from "../runtime/budget.js";
import type { Steps } from "../runtime/steps.js";
import { logAs, shortened } from "../terms/logging.js";
import type { Operator, Rank } from "../terms/operator.js";
import type { Sort, Universes, Value, ValueKey } from "../terms/sort.js";
import type { Term } from "../terms/term.js";
import { TermMap } from "../terms/term-map.js";
import { printDefinition, printUniverses } from "./print-definition.js";

/** One point of a function's graph. */
export interface FunctionEntry {
  readonly args: readonly Value[];
  readonly value: Value;
}

const WORK_PER_EVALUATION = 40;

type OnStep = (term: Term) => void;
type Binding = readonly [variable: Term, value: Value];

const NO_BINDINGS: readonly Binding[] = [];

/** A primitive that identifies a tuple of arguments of an uninterpreted symbol. */
export function argumentsKey(symbol: Operator, args: readonly Value[]): ValueKey {
  const { domain } = symbol.rank as Rank;
  // Hexadecimal is linear in the width, and a string avoids V8's weak hash of wide bigints.
  const keys = args.map((arg, i) => domain[i].key(arg).toString(16));
  return keys.length === 1 ? keys[0] : JSON.stringify(keys);
}

/**
 * An interpretation of the uninterpreted symbols, and the evaluator over it. It is total: wherever nothing was set, a
 * symbol has the default value of its sort. It uses nothing but `Operator.evaluate`.
 */
export class Model {
  static {
    logAs(Model, (model) => `Model ${shortened(String(model))}`);
  }

  /** The variables that were assigned or defined, perhaps more than once. */
  private readonly mentioned: Term[] = [];
  private readonly variables = new TermMap<Value>();
  private readonly functions = new Map<Operator, Map<ValueKey, FunctionEntry>>();
  private readonly definitions = new TermMap<Term>();
  /** The values that have been computed since the latest change. */
  private values: TermMap<Value> | undefined = undefined;

  constructor(
    /** The declared sorts that have finitely many values, as they must if stores cover them. */
    readonly universes: Universes = new Map(),
  ) {}

  /** The value of symbols that nothing constrains. */
  defaultOf(sort: Sort): Value {
    return this.confine(sort.defaultValue, sort);
  }

  /** Gives a variable its value. */
  assign(variable: Term, value: Value): void {
    if (this.variables.get(variable) === undefined) this.mentioned.push(variable);
    this.variables.set(variable, value);
    this.values = undefined;
  }

  /** Gives a function its value at one point. */
  assignAt(symbol: Operator, args: readonly Value[], value: Value): void {
    const graph = this.functions.get(symbol) ?? new Map<ValueKey, FunctionEntry>();
    const { domain, range } = symbol.rank as Rank;
    const entry = { args: args.map((arg, i) => this.confine(arg, domain[i])), value: this.confine(value, range) };
    this.functions.set(symbol, graph.set(argumentsKey(symbol, entry.args), entry));
    this.values = undefined;
  }

  /** Gives a variable the value of a term, whatever was assigned to it. Definitions must not form a cycle. */
  define(variable: Term, definition: Term): void {
    if (this.definitions.get(variable) === undefined) this.mentioned.push(variable);
    this.definitions.set(variable, definition);
    this.values = undefined;
  }

  /** The points at which a function was given a value. Elsewhere it has the default value of its range. */
  entries(symbol: Operator): readonly FunctionEntry[] {
    return [...(this.functions.get(symbol)?.values() ?? [])];
  }

  /** The value of any term. `onStep` is called once or twice for each subterm that has to be computed. */
  evaluate(root: Term, onStep?: (term: Term) => void): Value {
    this.values ??= new TermMap();
    return this.evaluateInto(this.values, root, onStep);
  }

  /** The first of the formulas that is false, if any. The work is metered, and has breaks. */
  *firstFalse(formulas: readonly Term[], budget: Budget): Steps<Term | undefined> {
    // A step on a wide value can take far longer than its share, so the cost grows with the sort's first index.
    const spend = ({ sort }: Term): void => budget.spend(WORK_PER_EVALUATION + (sort.indices[0] ?? 0) / 16);
    this.values ??= new TermMap();
    const { values } = this;
    for (const formula of formulas) {
      for (const stack = [formula]; !this.advance(values, stack, spend, NO_BINDINGS, budget); ) yield;
      if (values.get(formula) !== true) return formula;
    }
    return undefined;
  }

  /** The `define-fun` that gives an uninterpreted symbol its meaning in the model. */
  printDefinition(symbol: Operator): string {
    return printDefinition(symbol, this);
  }

  /**
   * The model as SMT-LIB's `get-model` prints it. By default it has the symbols that were given a value, without the
   * solver's own, whose names start with a dot.
   */
  toString(symbols?: readonly Operator[]): string {
    const variables = [...new Set(this.mentioned)].sort((a, b) => a.id - b.id).map(({ op }) => op);
    const shown = symbols ?? [...variables, ...this.functions.keys()].filter(({ name }) => !name.startsWith("."));
    const lines = [...printUniverses(this), ...shown.map((symbol) => this.printDefinition(symbol))];
    return `(\n${lines.map((line) => `  ${line}\n`).join("")})`;
  }

  /** `bound` has the values of the variables that are bound around the root. */
  private evaluateInto(values: TermMap<Value>, root: Term, onStep?: OnStep, bound = NO_BINDINGS): Value {
    for (const [variable, value] of bound) values.set(variable, value);
    this.advance(values, [root], onStep, bound, undefined);
    return values.get(root) as Value;
  }

  /** Evaluates the terms on the stack. Returns false if it stopped for a break of the budget. */
  private advance(
    values: TermMap<Value>,
    stack: Term[],
    onStep: OnStep | undefined,
    bound: readonly Binding[],
    budget: Budget | undefined,
  ): boolean {
    const { definitions } = this;
    while (stack.length > 0) {
      if (budget?.isBreakDue()) return false;
      const height = stack.length;
      const term = stack[height - 1];
      if (values.get(term) === undefined) {
        onStep?.(term);
        const { args, op } = term;
        if (op.binder) {
          values.set(term, op.evaluate([this.bodyOf(term, onStep, bound)], term));
          continue;
        }
        const definition = args.length === 0 ? definitions.get(term) : undefined;
        if (definition !== undefined && values.get(definition) === undefined) stack.push(definition);
        for (let i = args.length - 1; i >= 0; i--) if (values.get(args[i]) === undefined) stack.push(args[i]);
        if (stack.length > height) continue;
        values.set(term, definition === undefined ? this.compute(term, values) : (values.get(definition) as Value));
      }
      stack.pop();
    }
    return true;
  }

  private bodyOf({ args }: Term, onStep: OnStep | undefined, outer: readonly Binding[]): (...values: Value[]) => Value {
    return (...values) => {
      const inner = args.slice(0, -1).map((variable, i): Binding => [variable, values[i]]);
      return this.evaluateInto(new TermMap(), args[args.length - 1], onStep, [...outer, ...inner]);
    };
  }

  private compute(term: Term, values: TermMap<Value>): Value {
    const { op } = term;
    const args = term.args.map((arg) => values.get(arg) as Value);
    if (op.rank === undefined) {
      const value = this.confine(op.evaluate(args, term), term.sort);
      if (term.value === undefined || term.value === value || !term.sort.family.uninterpreted) return value;
      throw new SortError(`${term} does not exist in this model, where the sort ${term.sort} is finite`);
    }
    const value =
      args.length === 0 ? this.variables.get(term) : this.functions.get(op)?.get(argumentsKey(op, args))?.value;
    return this.confine(value ?? term.sort.defaultValue, term.sort);
  }

  private confine(value: Value, sort: Sort): Value {
    return this.universes.size === 0 ? value : sort.confine(value, this.universes);
  }
}
