import { type Operator, postOrder, type Term } from "@polysat/core";

/** One application in a body that depends on the parameters. */
interface Step {
  readonly term: Term;
  /** For each argument, the position of its value among parameters and steps, or -1 if it is closed. */
  readonly operands: readonly number[];
  readonly callee: Macro | undefined;
}

/** The body of a `define-fun` while it is read: the terms that depend on the parameters, arguments first. */
export class OpenBody {
  readonly steps: Step[] = [];
  private readonly positions = new Map<Term, number>();

  constructor(readonly parameters: readonly Term[]) {
    for (const parameter of parameters) this.positions.set(parameter, this.positions.size);
  }

  /** The position of the term's value, or -1 if the term is closed. */
  positionOf(term: Term): number {
    return this.positions.get(term) ?? -1;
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

  private recordStep(term: Term, callee: Macro | undefined): void {
    if (this.positions.has(term)) return;
    const operands = term.args.map((arg) => this.positionOf(arg));
    if (operands.every((position) => position < 0)) return;
    this.positions.set(term, this.positions.size);
    this.steps.push({ term, operands, callee });
  }
}

/** An instantiation in progress. */
interface Activation {
  readonly macro: Macro;
  readonly key: number | string;
  /** The arguments, then the values of the steps that are done. */
  readonly values: Term[];
}

function keyOf(args: readonly Term[]): number | string {
  return args.length === 1 ? args[0].id : args.map((arg) => arg.id).join();
}

/**
 * A defined function with arguments. Model checkers write thousands that call one another, so a call inside a body
 * stays a call. Only calls with closed arguments are expanded, and each of those once.
 */
export class Macro {
  private readonly steps: readonly Step[];
  private readonly resultPosition: number;
  private instances: Map<number | string, Term> | undefined;

  constructor(
    /** Stands for the function in other bodies, and checks the sorts of calls. The solver never sees it. */
    readonly symbol: Operator,
    body: OpenBody,
    private readonly result: Term,
  ) {
    this.steps = body.steps;
    this.resultPosition = body.positionOf(result);
  }

  /** The earlier expansion for these arguments, if there was one. */
  known(args: readonly Term[]): Term | undefined {
    return this.instances?.get(keyOf(args));
  }

  /** The body for closed arguments of the right sorts. `onStep` may throw to abandon an expansion that explodes. */
  expand(args: readonly Term[], onStep: () => void): Term {
    const { table } = this.result;
    const stack: Activation[] = [{ macro: this, key: keyOf(args), values: [...args] }];
    for (;;) {
      onStep();
      const { macro, key, values } = stack[stack.length - 1];
      const done = values.length - macro.symbol.minArity;
      if (done === macro.steps.length) {
        const instance = macro.resultPosition < 0 ? macro.result : values[macro.resultPosition];
        macro.instances ??= new Map();
        macro.instances.set(key, instance);
        stack.pop();
        if (stack.length === 0) return instance;
        stack[stack.length - 1].values.push(instance);
        continue;
      }
      const { term, operands, callee } = macro.steps[done];
      const actual = operands.map((position, i) => (position < 0 ? term.args[i] : values[position]));
      const value = callee === undefined ? table.rebuild(term, actual) : callee.known(actual);
      if (value !== undefined) values.push(value);
      else stack.push({ macro: callee as Macro, key: keyOf(actual), values: actual });
    }
  }
}
