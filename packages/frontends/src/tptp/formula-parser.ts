import type { Formula, Term, TermBank } from "@polysat/saturation";
import type { Lexer } from "./lexer.js";

const not = (body: Formula): Formula => ({ kind: "not", body });

/** The connectives that join exactly two formulas. */
const BINARY = new Map<string, (left: Formula, right: Formula) => Formula>([
  ["<=>", (left, right) => ({ kind: "iff", parts: [left, right] })],
  ["<~>", (left, right) => not({ kind: "iff", parts: [left, right] })],
  ["=>", (left, right) => ({ kind: "or", parts: [not(left), right] })],
  ["<=", (left, right) => ({ kind: "or", parts: [left, not(right)] })],
  ["~|", (left, right) => not({ kind: "or", parts: [left, right] })],
  ["~&", (left, right) => not({ kind: "and", parts: [left, right] })],
]);

/** A formula whose closing parenthesis is still to come. */
interface Group {
  readonly parts: Formula[];
  connective?: string;
  /** The negations and quantifiers that wait for the next part. */
  readonly prefixes: ((body: Formula) => Formula)[];
}

/** A symbol with its arguments, before it is known to be a term or an atom. */
interface Application {
  readonly kind: Lexer["kind"];
  readonly name: string;
  readonly offset: number;
  readonly args: Term[];
}

/** Reads one `fof` or `cnf` formula. It keeps its own stacks, so nesting may be as deep as memory allows. */
export class FormulaParser {
  /** The distinct objects that occur. */
  readonly objects = new Set<Term>();
  /** Whether a number occurs. */
  hasNumbers = false;
  private readonly variables = new Map<string, Term>();
  /** How many open quantifiers bind each variable. */
  private readonly binders = new Map<Term, number>();
  private readonly free = new Set<Term>();

  constructor(
    private readonly lexer: Lexer,
    private readonly terms: TermBank,
  ) {}

  /** Reads up to the first token that cannot continue the formula, and quantifies free variables universally. */
  closedFormula(): Formula {
    const body = this.formula();
    return this.free.size === 0 ? body : { kind: "forall", variables: [...this.free], body };
  }

  private formula(): Formula {
    const { lexer } = this;
    const outer: Group[] = [];
    let group: Group = { parts: [], prefixes: [] };
    for (;;) {
      this.readPrefixes(group);
      if (lexer.accept("(")) {
        outer.push(group);
        group = { parts: [], prefixes: [] };
        continue;
      }
      let part = this.atom();
      for (;;) {
        group.parts.push(group.prefixes.splice(0).reduceRight((body, prefix) => prefix(body), part));
        if (this.readConnective(group)) break;
        const { parts, connective = "" } = group;
        part = BINARY.get(connective)?.(parts[0], parts[1]) ?? parts[0];
        if (connective === "&" || connective === "|") part = { kind: connective === "&" ? "and" : "or", parts };
        const enclosing = outer.pop();
        if (enclosing === undefined) return part;
        lexer.expect(")");
        group = enclosing;
      }
    }
  }

  private readPrefixes({ prefixes }: Group): void {
    const { lexer } = this;
    for (;;) {
      this.terms.budget.spend(50);
      if (lexer.accept("~")) prefixes.push(not);
      else if (lexer.text === "!" || lexer.text === "?") {
        const kind = lexer.advance() === "!" ? "forall" : "exists";
        const variables = this.variableList();
        this.countBinder(variables, 1);
        prefixes.push((body) => {
          this.countBinder(variables, -1);
          return { kind, variables, body };
        });
      } else return;
    }
  }

  private countBinder(variables: readonly Term[], step: number): void {
    for (const variable of variables) this.binders.set(variable, (this.binders.get(variable) ?? 0) + step);
  }

  private variableList(): Term[] {
    const { lexer } = this;
    const variables: Term[] = [];
    lexer.expect("[");
    do {
      if (lexer.kind !== "variable") throw lexer.unexpected("a variable");
      variables.push(this.variable(lexer.advance()));
    } while (lexer.accept(","));
    if (lexer.text === ":") throw lexer.error("typed variables are not supported, only cnf and fof", "Inappropriate");
    lexer.expect("]");
    lexer.expect(":");
    return variables;
  }

  private readConnective(group: Group): boolean {
    const { text } = this.lexer;
    if (text !== "&" && text !== "|" && !BINARY.has(text)) return false;
    if (group.connective !== undefined && (group.connective !== text || BINARY.has(text))) {
      throw this.lexer.error(`"${text}" after "${group.connective}" needs parentheses`);
    }
    group.connective = this.lexer.advance();
    return true;
  }

  private atom(): Formula {
    const { lexer, terms } = this;
    const head = this.application("a formula");
    if (lexer.text === "=" || lexer.text === "!=") {
      const left = this.term(head);
      const positive = lexer.advance() === "=";
      const equality = terms.equal(left, this.term(this.application("a term")));
      return { kind: "literal", literal: positive ? equality : terms.not(equality) };
    }
    const { kind, name, args } = head;
    if (kind === "word") return { kind: "literal", literal: terms.atom(name, args) };
    if (kind !== "defined") throw lexer.unexpected(`"=" or "!=" after ${name}`);
    if (args.length === 0 && (name === "$true" || name === "$false")) {
      return { kind: name === "$true" ? "and" : "or", parts: [] };
    }
    if (name !== "$distinct") throw this.unsupported(head);
    const differ = (left: Term, right: Term): Formula => not({ kind: "literal", literal: terms.equal(left, right) });
    return { kind: "and", parts: args.flatMap((left, i) => args.slice(0, i).map((right) => differ(left, right))) };
  }

  private application(wanted: string): Application {
    const { lexer } = this;
    const open: Application[] = [];
    for (;;) {
      this.terms.budget.spend(100);
      const { kind, start } = lexer;
      if (kind === "mark" || kind === "end") throw lexer.unexpected(open.length === 0 ? wanted : "a term");
      let current: Application = { kind, name: lexer.advance(), offset: start, args: [] };
      if ((kind === "word" || kind === "defined") && lexer.accept("(")) {
        open.push(current);
        continue;
      }
      for (;;) {
        const parent = open.at(-1);
        if (parent === undefined) return current;
        parent.args.push(this.term(current));
        if (lexer.accept(",")) break;
        if (!lexer.accept(")")) throw lexer.unexpected('"," or ")"');
        current = parent;
        open.pop();
      }
    }
  }

  private term(application: Application): Term {
    const { kind, name, args } = application;
    if (kind === "variable") {
      const variable = this.variable(name);
      if (!this.binders.get(variable)) this.free.add(variable);
      return variable;
    }
    if (kind === "defined") throw this.unsupported(application);
    const term = this.terms.term(name, args);
    if (kind === "object") this.objects.add(term);
    if (kind === "number") this.hasNumbers = true;
    return term;
  }

  private variable(name: string): Term {
    const variable = this.variables.get(name) ?? this.terms.variable(this.variables.size);
    this.variables.set(name, variable);
    return variable;
  }

  private unsupported({ name, offset }: Application): Error {
    return this.lexer.error(`the interpreted symbol ${name} is not supported here`, "Inappropriate", offset);
  }
}
