import type { Formula, Literal, Signature } from "@polysat/saturation";

const JOINTS = { and: " & ", or: " | ", iff: " <=> " };

export function printFormula(root: Formula, signature: Signature): string {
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

/** The symbols that occur, as the signature numbers them: predicates and functions from 0 up, variables below. */
export function symbolsOf(literals: readonly Literal[]): Set<number> {
  const terms = new Set(literals);
  for (const term of terms) for (const arg of term.args) terms.add(arg);
  return new Set([...terms].map(({ symbol }) => (symbol < 0 ? symbol : symbol & ~1)));
}

/** A clause as a closed `fof` formula. */
export function printClosure(literals: readonly Literal[], signature: Signature): string {
  const body = literals.map((literal) => signature.print(literal)).join(" | ") || "$false";
  const variables = [...symbolsOf(literals)].filter((symbol) => symbol < 0).map((symbol) => `X${~symbol}`);
  return variables.length === 0 ? `(${body})` : `![${variables}]: (${body})`;
}

/** A word in single quotes, between which the TPTP allows only printable ASCII. */
export function printQuoted(text: string): string {
  return `'${text.replace(/[^ -~]/gu, "?").replace(/['\\]/g, "\\$&")}'`;
}
