import type { Operator } from "./operator.js";
import type { Sort, SortFamily } from "./sort.js";
import { printIdentifier, printSymbol } from "./symbol.js";
import type { Term } from "./term.js";
import { postOrder } from "./walk.js";

/** How a `Printer` names things. Without any member, it writes each term so that it stands alone. */
export interface PrintStyle {
  /** The name to write for an operator or a sort family. Default: its own. It is not asked about bound variables. */
  nameOf?(named: Operator | SortFamily): string;
  /** A name like this one that is used for nothing else, for a bound variable or a `let`. */
  freshName?(wish: string): string;
  /**
   * Takes the place of `let` for subterms without bound variables. It gets each once, arguments first, except variables.
   * It returns what stands for the subterm in this and all later texts: `text`, or a name that it has defined.
   */
  abbreviate?(term: Term, text: string, isShared: boolean): string;
}

/** Shared subterms up to this length are repeated, because that reads better than a `let`. */
const LONGEST_REPEATED = 48;
/** A constant says more than a name, so it is repeated up to about 4,096 bits. */
const LONGEST_REPEATED_CONSTANT = 1100;
const NONE: readonly never[] = [];

/** The whole of a term, or the body of a binder. */
interface Scope {
  readonly texts: Map<Term, string>;
  /** The openings of the `let`s that go around it. */
  readonly lets: string[];
}

/** What has to be known of the subterms before the first is written. */
class Census {
  readonly order: Term[] = [];
  readonly bound = new Set<Term>();
  private readonly uses = new Map<Term, number>();
  private readonly open = new Map<Term, readonly Term[]>();

  constructor(roots: readonly Term[], known: ReadonlyMap<Term, string>) {
    const { uses, order, bound } = this;
    const use = (term: Term): unknown => uses.set(term, (uses.get(term) ?? 0) + 1);
    const visit = (term: Term): void => {
      uses.set(term, 0);
      order.push(term);
      for (const arg of term.args) use(arg);
      if (term.op.binder) for (const variable of term.args.slice(0, -1)) bound.add(variable);
    };
    for (const root of roots) {
      postOrder(root, (term) => uses.has(term) || known.has(term), visit);
      use(root);
    }
    if (bound.size > 0) for (const term of order) this.findOpenVariables(term);
  }

  isShared(term: Term): boolean {
    return (this.uses.get(term) as number) > 1;
  }

  /** The variables in the term that a binder above it binds. */
  openVariables(term: Term): readonly Term[] {
    return this.open.get(term) ?? NONE;
  }

  private findOpenVariables(term: Term): void {
    let variables: readonly Term[] = this.bound.has(term) ? [term] : NONE;
    for (const arg of term.args) {
      const more = this.openVariables(arg);
      if (variables.length === 0) variables = more;
      else if (more.length > 0 && more !== variables) variables = [...new Set([...variables, ...more])];
    }
    if (term.op.binder) {
      const own = new Set(term.args.slice(0, -1));
      variables = variables.filter((variable) => !own.has(variable));
    }
    if (variables.length > 0) this.open.set(term, variables);
  }
}

/** A source of names that none of the terms uses. */
function freshNames(terms: readonly Term[]): (wish: string) => string {
  const taken = new Set(["true", "false", ...terms.map(({ op }) => op.name)]);
  let suffix = 0;
  return (wish) => {
    let name = wish;
    while (taken.has(name)) name = `${wish}!${++suffix}`;
    taken.add(name);
    return name;
  };
}

/** The scopes that are open at one point of the text. A subterm belongs to the innermost that binds a variable of it. */
class Scopes {
  private readonly stack: Scope[];
  /** For each bound variable, the positions in `stack` of the scopes that bind it. */
  private readonly binders = new Map<Term, number[]>();
  private fresh: ((wish: string) => string) | undefined;
  private letCount = 0;

  constructor(
    readonly outermost: Scope,
    readonly census: Census,
    private readonly style: PrintStyle,
  ) {
    this.stack = [outermost];
  }

  homeOf(term: Term): Scope {
    let depth = 0;
    for (const variable of this.census.openVariables(term)) {
      depth = Math.max(depth, this.binders.get(variable)?.at(-1) ?? 0);
    }
    return this.stack[depth];
  }

  enter(variables: readonly Term[]): void {
    const texts = new Map<Term, string>();
    for (const variable of variables) {
      texts.set(variable, this.freshSymbol(variable.op.name));
      if (!this.binders.has(variable)) this.binders.set(variable, []);
      this.binders.get(variable)?.push(this.stack.length);
    }
    this.stack.push({ texts, lets: [] });
  }

  /** Closes the innermost scope around the text of its body. */
  leave(variables: readonly Term[], body: string): string {
    for (const variable of variables) this.binders.get(variable)?.pop();
    const { lets } = this.stack.pop() as Scope;
    return `${lets.join("")}${body}${")".repeat(lets.length)}`;
  }

  /** Returns the variable of a new `let`. */
  bind(scope: Scope, text: string): string {
    const name = this.freshSymbol(`?t${this.letCount++}`);
    scope.lets.push(`(let ((${name} ${text})) `);
    return name;
  }

  private freshSymbol(wish: string): string {
    const { order, bound } = this.census;
    if (this.style.freshName !== undefined) return printSymbol(this.style.freshName(wish));
    this.fresh ??= freshNames(order.filter((term) => !bound.has(term)));
    return printSymbol(this.fresh(wish));
  }
}

/**
 * Writes sorts and terms in SMT-LIB, without recursion on terms. Shared subterms are written once, so the text is linear
 * in the number of distinct subterms; only one with a bound variable is written again under each binder of that variable.
 */
export class Printer {
  /** The texts that `abbreviate` has given. */
  private readonly known = new Map<Term, string>();

  constructor(private readonly style: PrintStyle = {}) {}

  /** The text of a sort. */
  sort(sort: Sort): string {
    if (this.style.nameOf === undefined) return String(sort);
    const { family, parameters } = sort;
    const head = printIdentifier(this.symbol(family), family.hasBigIndices ? sort.bigIndices : sort.indices);
    return parameters.length === 0 ? head : `(${head} ${parameters.map((part) => this.sort(part)).join(" ")})`;
  }

  /** The text of a term. */
  term(term: Term): string {
    return this.terms([term])[0];
  }

  /** The texts of some terms. For `abbreviate`, a subterm of two of them counts as shared. */
  terms(roots: readonly Term[]): string[] {
    const { style, known } = this;
    const common = style.abbreviate === undefined ? undefined : new Census(roots, known);
    return roots.map((root) => {
      const outermost: Scope = { texts: common === undefined ? new Map() : known, lets: [] };
      const scopes = new Scopes(outermost, common ?? new Census([root], known), style);
      return scopes.leave(NONE, outermost.texts.get(root) ?? this.write(root, scopes));
    });
  }

  private write(root: Term, scopes: Scopes): string {
    const path: { readonly term: Term; readonly texts: string[] }[] = [];
    const descend = (term: Term): void => {
      path.push({ term, texts: [] });
      if (term.op.binder) scopes.enter(term.args.slice(0, -1));
    };
    for (descend(root); ; ) {
      const { term, texts } = path[path.length - 1];
      if (texts.length < term.args.length) {
        const arg = term.args[texts.length];
        const text = scopes.homeOf(arg).texts.get(arg);
        if (text === undefined) descend(arg);
        else texts.push(text);
        continue;
      }
      path.pop();
      const text = this.record(
        term,
        term.op.binder ? this.binder(term, texts, scopes) : this.node(term, texts),
        scopes,
      );
      if (path.length === 0) return text;
      path[path.length - 1].texts.push(text);
    }
  }

  /** Returns what stands for the term from here on. */
  private record(term: Term, text: string, scopes: Scopes): string {
    const home = scopes.homeOf(term);
    const isShared = scopes.census.isShared(term);
    let short = text;
    if (!term.isVariable) {
      const longest = term.value === undefined ? LONGEST_REPEATED : LONGEST_REPEATED_CONSTANT;
      if (home === scopes.outermost && this.style.abbreviate) short = this.style.abbreviate(term, text, isShared);
      else if (isShared && text.length > longest) short = scopes.bind(home, text);
    }
    home.texts.set(term, short);
    return short;
  }

  private binder(term: Term, texts: readonly string[], scopes: Scopes): string {
    const variables = term.args.slice(0, -1);
    const body = scopes.leave(variables, texts[variables.length]);
    if (term.op.print !== undefined) return term.op.print(texts.with(-1, body), term);
    const list = variables.map(({ sort }, i) => `(${texts[i]} ${this.sort(sort)})`);
    // The standard's binders are reserved words, which bars would turn into symbols.
    return `(${this.nameOf(term.op)} (${list.join(" ")}) ${body})`;
  }

  private node(term: Term, args: readonly string[]): string {
    const { op, sort, value, table } = term;
    if (value !== undefined) return sort.print(value);
    const symbol = this.symbol(op);
    if (op.print !== undefined) return op.print(args, term);
    const numerals = op.hasBigIndices ? table.bigIndices(term.indices) : term.indices;
    let text = printIdentifier(symbol, [...op.symbolIndices.map(printSymbol), ...numerals]);
    if (op.qualified) text = `(as ${text} ${this.sort(sort)})`;
    // Unlike `join`, `+` does not copy its parts, which would take quadratic time on a deep term.
    for (const arg of args) text += ` ${arg}`;
    return args.length === 0 ? text : `(${text})`;
  }

  private symbol(named: Operator | SortFamily): string {
    return printSymbol(this.nameOf(named));
  }

  private nameOf(named: Operator | SortFamily): string {
    return this.style.nameOf?.(named) ?? named.name;
  }
}
