import { Clause, type Formula, type Signature, type Statement, type Step } from "@polysat/saturation";

const JOINTS = { and: " & ", or: " | ", iff: " <=> " };

function printFormula(root: Formula, signature: Signature): string {
  let text = "";
  const pending: (Formula | string)[] = [root];
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    if (typeof item === "string") text += item;
    else if (item.kind === "literal") text += signature.print(item.literal);
    else if (item.kind === "not") pending.push(")", item.body, "~(");
    else if ("variables" in item) {
      const variables = item.variables.map((variable) => signature.print(variable));
      pending.push(")", item.body, `${item.kind === "forall" ? "!" : "?"}[${variables}]: (`);
    } else if (item.parts.length === 0) text += item.kind === "and" ? "$true" : "$false";
    else {
      pending.push(")");
      for (let i = item.parts.length - 1; i >= 0; i--) pending.push(item.parts[i], i === 0 ? "(" : JOINTS[item.kind]);
    }
  }
  return text;
}

/** Closes a printed formula over its variables. Quoted names are skipped, since they may look like variables. */
function closure(text: string): string {
  const words = text.match(/'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|\w+/g) ?? [];
  const variables = new Set(words.filter((word) => word[0] === "X"));
  return variables.size === 0 ? text : `![${[...variables]}]: (${text})`;
}

/** Writes a derivation in TSTP's form, with a name of its own for each step. */
class DerivationPrinter {
  readonly lines: string[] = [];
  private readonly names = new Map<Step, string>();
  /** By condition: the step that defines its atom. A component is assumed many times, and defined once. */
  private readonly definitions = new Map<number, string>();
  private readonly atoms = new Map<number, string>();

  constructor(
    private readonly signature: Signature,
    private readonly problem: string,
  ) {}

  add(step: Step): void {
    if (!(step instanceof Clause)) this.names.set(step, this.statement(step));
    else this.names.set(step, step.rule === "split-definition" ? this.definition(step) : this.clause(step));
  }

  private statement({ name, role, formula, premises }: Statement): string {
    const text = printFormula(formula, this.signature);
    const source = premises
      ? this.inference("negation", "cth", premises)
      : `file('${this.problem.replace(/['\\]/g, "\\$&")}', ${name})`;
    return this.line("fof", role, text, source);
  }

  private clause({ literals, conditions, rule, premises }: Clause): string {
    const parts = literals.map((literal) => this.signature.print(literal));
    for (const condition of conditions) parts.push(this.condition(condition ^ 1));
    const source = this.inference(rule, rule === "clausification" ? "esa" : "thm", premises);
    return this.line("cnf", "plain", parts.join(" | ") || "$false", source);
  }

  private definition({ literals, conditions: [condition] }: Clause): string {
    const component = closure(literals.map((literal) => this.signature.print(literal)).join(" | "));
    const name =
      this.definitions.get(condition) ??
      this.line("fof", "definition", `${this.condition(condition)} <=> (${component})`, "introduced(definition)");
    this.definitions.set(condition, name);
    return name;
  }

  private condition(literal: number): string {
    const { signature } = this;
    const atom =
      this.atoms.get(literal >> 1) ?? signature.declarations[signature.fresh("predicate", "split", 0) >> 1].name;
    this.atoms.set(literal >> 1, atom);
    return literal & 1 ? `~${atom}` : atom;
  }

  private inference(rule: string, status: string, premises: readonly Step[]): string {
    const names = new Set(premises.map((premise) => this.names.get(premise)));
    return `inference(${rule.replaceAll("-", "_")}, [status(${status})], [${[...names].join(", ")}])`;
  }

  private line(language: string, role: string, formula: string, source: string): string {
    const name = `s${this.lines.length + 1}`;
    this.lines.push(`${language}(${name}, ${role}, ${formula}, ${source}).\n`);
    return name;
  }
}

/**
 * A derivation in TSTP's form, one step to a line, which cites `problem` as the file of the statements.
 * The conditions of splitting appear as literals on new atoms.
 */
export function printDerivation(steps: readonly Step[], signature: Signature, problem: string): string {
  const printer = new DerivationPrinter(signature, problem);
  for (const step of steps) printer.add(step);
  return printer.lines.join("");
}
