// The format is that of the TPTP's grammar, version 9, and of its guide to derivations (G. Sutcliffe).
import { Clause, type Signature, type Statement, type Step, TermBank } from "@polysat/saturation";
import { printClosure, printFormula, printQuoted, symbolsOf } from "./print-formula.js";
import type { TptpProblem } from "./reader.js";

/** Writes a derivation, with a name of its own for each step. */
class DerivationPrinter {
  readonly lines: string[] = [];
  private readonly signature: Signature;
  private readonly names = new Map<Step, string>();
  /** By variable of the splitter: its atom, and the step that defines it. */
  private readonly atoms = new Map<number, string>();
  private readonly definitions = new Map<number, string>();
  /** By statement: its clauses that have new symbols, and then the step that brings those in. */
  private readonly extending = new Map<Step, Clause[]>();
  private readonly extensions = new Map<Step, string>();

  constructor(
    steps: readonly Step[],
    private readonly problem: TptpProblem,
    private readonly file: string,
  ) {
    this.signature = problem.terms.signature;
    for (const step of steps) {
      if (!(step instanceof Clause) || step.rule !== "clausification" || this.newSymbols([step]).length === 0) continue;
      const [statement] = step.premises;
      if (!this.extending.has(statement)) this.extending.set(statement, []);
      this.extending.get(statement)?.push(step);
    }
    for (const step of steps) this.add(step);
  }

  private add(step: Step): void {
    if (step instanceof Clause) {
      this.names.set(step, step.rule === "split-definition" ? this.definition(step) : this.clause(step));
      return;
    }
    const text = printFormula(step.formula, this.signature);
    this.names.set(step, this.statement(step, text));
    const clauses = this.extending.get(step);
    if (clauses !== undefined) this.extensions.set(step, this.extension(step, text, clauses));
  }

  private statement(statement: Statement, text: string): string {
    const { name, role, premises } = statement;
    if (premises !== undefined) {
      return this.line("fof", role, text, inference("negation", ["status(cth)"], this.namesOf(premises)));
    }
    const origin = this.problem.origins.get(statement);
    if (origin !== undefined) {
      return this.line("fof", origin.role, text, `file(${printQuoted(origin.include ?? this.file)}, ${name})`);
    }
    const added = this.signature.declarations.slice(this.problem.writtenSymbols, this.problem.readSymbols);
    const record = newSymbolsRecord("definition", added);
    return this.line("fof", role, text, `introduced(theory, [${name}, ${record}], [])`);
  }

  /**
   * A clause with a Skolem function or a defined predicate does not follow from its statement, and need not be
   * equisatisfiable with it. The statement together with such clauses is, and each of them follows from that.
   */
  private extension(statement: Statement, text: string, clauses: readonly Clause[]): string {
    const symbols = this.newSymbols(clauses).map((symbol) => this.signature.declarations[symbol >> 1]);
    const records = Object.entries({ skolem: "function", definition: "predicate" }).flatMap(([purpose, kind]) => {
      const own = symbols.filter((symbol) => symbol.kind === kind);
      return own.length === 0 ? [] : newSymbolsRecord(purpose, own);
    });
    const parts = [`(${text})`, ...clauses.map(({ literals }) => printClosure(literals, this.signature))];
    const source = inference("extension", ["status(esa)", ...records], this.namesOf([statement]));
    return this.line("fof", "plain", parts.join(" & "), source);
  }

  private clause(clause: Clause): string {
    const { literals, conditions, rule, premises } = clause;
    const parts = literals.map((literal) => this.signature.print(literal));
    for (const condition of conditions) parts.push(`${condition & 1 ? "" : "~"}${this.atom(condition >> 1)}`);
    const extension = this.extensions.get(premises[0]);
    const isNew = extension !== undefined && this.newSymbols([clause]).length > 0;
    const source = inference(rule, ["status(thm)"], isNew ? [extension] : this.namesOf(premises));
    return this.line("cnf", "plain", parts.join(" | ") || "$false", source);
  }

  /** A negative condition stands for one negative ground literal, which shares its atom with its complement. */
  private definition({ literals, conditions: [condition] }: Clause): string {
    const variable = condition >> 1;
    let name = this.definitions.get(variable);
    if (name === undefined) {
      const component = condition & 1 ? [new TermBank(this.signature).not(literals[0])] : literals;
      const atom = this.atom(variable);
      const source = `introduced(definition, [${newSymbolsRecord("definition", [{ name: atom }])}], [])`;
      name = this.line("fof", "definition", `${atom} <=> ${printClosure(component, this.signature)}`, source);
      this.definitions.set(variable, name);
    }
    return name;
  }

  private atom(variable: number): string {
    const { signature } = this;
    const atom = this.atoms.get(variable) ?? signature.declarations[signature.fresh("predicate", "split", 0) >> 1].name;
    this.atoms.set(variable, atom);
    return atom;
  }

  /** The symbols that the prover made. */
  private newSymbols(clauses: readonly Clause[]): number[] {
    const symbols = symbolsOf(clauses.flatMap(({ literals }) => literals));
    return [...symbols].filter((symbol) => symbol >> 1 >= this.problem.readSymbols);
  }

  private namesOf(steps: readonly Step[]): string[] {
    return [...new Set(steps.map((step) => this.names.get(step) as string))];
  }

  private line(language: string, role: string, formula: string, source: string): string {
    const name = `s${this.lines.length + 1}`;
    this.lines.push(`${language}(${name}, ${role}, ${formula}, ${source}).\n`);
    return name;
  }
}

function inference(rule: string, records: readonly string[], parents: readonly string[]): string {
  const word = rule.replaceAll("-", "_");
  const name = /^[a-z]\w*$/.test(word) ? word : printQuoted(rule);
  return `inference(${name}, [${records.join(", ")}], [${parents.join(", ")}])`;
}

function newSymbolsRecord(purpose: string, symbols: readonly { name: string }[]): string {
  return `new_symbols(${purpose}, [${symbols.map(({ name }) => name).join(", ")}])`;
}

/**
 * A derivation for the problem, one step to a line, which cites the problem's own file as `file`. The conditions of
 * splitting appear as literals on new atoms.
 */
export function printDerivation(steps: readonly Step[], problem: TptpProblem, file: string): string {
  return new DerivationPrinter(steps, problem, file).lines.join("");
}
