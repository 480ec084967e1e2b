import {
  andOp,
  type CoreSolver,
  type Declaration,
  type Operator,
  orOp,
  SortError,
  type SortFamily,
  type Term,
} from "@polysat/core";
import { constArray } from "@polysat/theory-array";
import { byPrecedence } from "../input/precedence.js";
import { type Script, ScriptReader } from "../smtlib/script-reader.js";
import { Resolver } from "../smtlib/terms/resolver.js";
import { textOf } from "../smtlib/terms/signature.js";
import { type ArrayExpr, type BitVec, Bool, type Expr, type Operand, wrap } from "./expressions.js";
import { type ReadOptions, stopOf } from "./limits.js";
import { lift, liftAll } from "./operands.js";
import { resolveSort, type SortOf, sorts } from "./sorts.js";

type Operands<Domain extends readonly SortOf[]> = {
  [K in keyof Domain]: Domain[K] extends SortOf<infer E> ? Operand<E> : never;
};

/** The part of a solver that declares symbols and builds expressions. */
export class ExpressionBuilder {
  /** The declared symbols by name. They outlive `pop`. */
  protected readonly symbols = new Map<string, Operator>();
  /** What the commands of vocabularies have declared. */
  protected readonly declarations: Declaration[] = [];
  private readonly declaredSorts = new Map<string, SortFamily>();
  private reader: ScriptReader | undefined;

  protected constructor(
    /** The untyped solver underneath, with its terms, statistics and events. */
    readonly core: CoreSolver,
  ) {}

  /** A bit-vector variable. */
  bitVec<W extends number>(name: string, width: W): BitVec<W> {
    return this.variable(name, sorts.bitVec(width));
  }

  /** A Boolean variable. */
  bool(name: string): Bool {
    return this.variable(name, sorts.bool);
  }

  /** A variable of any sort. The same name gives the same variable, and is an error with another sort. */
  variable<E extends Expr>(name: string, sort: SortOf<E>): E {
    return this.function(name, [], sort)();
  }

  /** An uninterpreted function. */
  function<const Domain extends readonly SortOf[], E extends Expr>(
    name: string,
    domain: Domain,
    range: SortOf<E>,
  ): (...args: Operands<Domain>) => E {
    const { terms } = this.core;
    const [result, ...parameters] = [range, ...domain].map((sort) => resolveSort(terms, sort));
    requireName(name);
    const symbol = this.symbols.get(name) ?? terms.declareFunction(name, parameters, result);
    const declared = symbol.rank === undefined ? [] : [symbol.rank.range, ...symbol.rank.domain];
    if (declared.length !== parameters.length + 1 || [result, ...parameters].some((sort, i) => sort !== declared[i])) {
      const rank = declared.length > 1 ? `(${declared.slice(1).join(" ")}) ${declared[0]}` : declared[0];
      throw new SortError(`${name} is already declared with the sort ${rank}`);
    }
    if (!this.symbols.has(name)) this.reader?.declare(symbol);
    this.symbols.set(name, symbol);
    return (...args) => {
      const operands = args.map((arg, i) => lift(arg, parameters[i] ?? result));
      return wrap(terms.apply(symbol, operands)) as E;
    };
  }

  /** An uninterpreted sort. The same name gives the same sort. */
  declareSort(name: string): SortOf<Expr<bigint, never>> {
    requireName(name);
    const family = this.declaredSorts.get(name) ?? this.core.terms.declareSort(name);
    if (!this.declaredSorts.has(name)) this.reader?.declare(family);
    this.declaredSorts.set(name, family);
    return { family };
  }

  /** The constant of any sort that a JavaScript value stands for. */
  constant<E extends Expr>(value: NonNullable<E["constantType"]>, sort: SortOf<E>): E;
  /** A bit-vector constant. A negative value is taken in two's complement. */
  constant<W extends number>(value: number | bigint, width: W): BitVec<W>;
  constant(value: unknown, sort: SortOf | number): Expr {
    return wrap(lift(value, resolveSort(this.core.terms, typeof sort === "object" ? sort : sorts.bitVec(sort))));
  }

  /** The array that holds one element everywhere. */
  constantArray<Index extends Expr, Element extends Expr>(
    sort: SortOf<ArrayExpr<Index, Element>>,
    element: Operand<NoInfer<Element>>,
  ): ArrayExpr<Index, Element> {
    const resolved = resolveSort(this.core.terms, sort);
    return wrap(constArray(resolved, lift(element, resolved.parameters[1]))) as ArrayExpr<Index, Element>;
  }

  /** The conjunction of any number of formulas. */
  all(formulas: readonly (Bool | boolean)[]): Bool {
    return new Bool(this.core.terms.apply(andOp, this.formulas(formulas)));
  }

  /** The disjunction of any number of formulas. */
  any(formulas: readonly (Bool | boolean)[]): Bool {
    return new Bool(this.core.terms.apply(orOp, this.formulas(formulas)));
  }

  /** The expressions are pairwise different. */
  distinct<E extends Expr>(expressions: readonly E[]): Bool {
    return expressions.length < 2 ? this.all([]) : this.apply<Bool>("distinct", expressions);
  }

  /**
   * Applies any operator of the configuration, a plugin's own too, given as an object or by its SMT-LIB name. A
   * JavaScript value among the arguments becomes a constant of the sort of the others.
   */
  apply<E extends Expr = Expr>(
    operator: Operator | string,
    args: readonly (Expr | boolean | number | bigint)[],
    indices?: readonly (number | bigint)[],
  ): E {
    const { terms, vocabularies } = this.core;
    const operators = typeof operator === "string" ? this.operatorsNamed(operator) : [operator];
    const operands = liftAll(args, terms, operators[0].rank?.domain);
    return wrap(
      new Resolver(terms, byPrecedence(vocabularies)).apply(operators, operands, indices && [...indices]),
    ) as E;
  }

  /** The expression for an untyped term. */
  wrap<E extends Expr = Expr>(term: Term): E {
    return wrap(term) as E;
  }

  /** Reads one SMT-LIB term over the declared symbols. Throws an `InputError` with the place of a fault. */
  parse<E extends Expr = Expr>(text: string, options: ReadOptions = {}): E {
    return wrap(this.scriptReader().readTerm(text, stopOf(options))) as E;
  }

  /** Reads a script, and adopts its declarations. */
  protected readScript(input: string | Uint8Array, options: ReadOptions = {}): Script {
    const script = this.scriptReader().read(input, stopOf(options));
    for (const declaration of script.declarations ?? []) this.declarations.push(declaration);
    for (const symbol of script.symbols) this.symbols.set(symbol.name, symbol);
    for (const family of script.sorts) this.declaredSorts.set(family.name, family);
    return script;
  }

  protected formulas(formulas: readonly (Bool | boolean)[]): Term[] {
    return formulas.map((formula) => lift(formula, this.core.terms.bool));
  }

  private scriptReader(): ScriptReader {
    if (this.reader === undefined) {
      this.reader = new ScriptReader(this.core);
      for (const declared of [...this.declaredSorts.values(), ...this.symbols.values()]) this.reader.declare(declared);
    }
    return this.reader;
  }

  private operatorsNamed(name: string): Operator[] {
    const isNamed = (op: Operator): boolean => textOf(op) === name;
    const found = [...this.declarations, ...byPrecedence(this.core.vocabularies)].flatMap(
      ({ operators = [], aliases = {} }) =>
        Object.hasOwn(aliases, name) ? [aliases[name]] : operators.filter(isNamed),
    );
    if (found.length > 0) return found;
    throw new SortError(`the configuration has no operator named ${name}`);
  }
}

function requireName(name: unknown): void {
  if (typeof name !== "string") throw new TypeError(`a name must be a string, not ${String(name)}`);
  if (/[|\\]/.test(name)) throw new RangeError(`the name ${name} has a bar or backslash, which SMT-LIB cannot write`);
}
