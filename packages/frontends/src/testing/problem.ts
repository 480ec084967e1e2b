import { printSymbol, type Rank, subterms, type Term, type TermTable } from "@polysat/core";
import { symbolsOf } from "../smtlib/print-script.js";

export type Command =
  | { readonly kind: "assert"; readonly formulas: readonly Term[] }
  | { readonly kind: "check"; readonly formulas: readonly Term[] }
  | { readonly kind: "push" | "pop"; readonly formulas: readonly [] };

/** A sequence of commands. The formulas of a check are its assumptions. */
export interface Problem {
  readonly table: TermTable;
  readonly commands: readonly Command[];
}

function declarations(formulas: readonly Term[]): string[] {
  const symbols = symbolsOf(formulas).map(({ name, rank }) => ({ name, ...(rank as Rank) }));
  const sorts = new Set(subterms(formulas).flatMap(({ sort }) => [sort, ...sort.parameters]));
  return [
    ...[...sorts].filter(({ family }) => family.uninterpreted).map((sort) => `(declare-sort ${sort} 0)`),
    ...symbols.map(({ name, domain, range }) => `(declare-fun ${printSymbol(name)} (${domain.join(" ")}) ${range})`),
  ];
}

function printCommand({ kind, formulas }: Command): string {
  if (kind === "assert") return formulas.map((formula) => `(assert ${formula})`).join("\n");
  if (kind === "check") return formulas.length === 0 ? "(check-sat)" : `(check-sat-assuming (${formulas.join(" ")}))`;
  return `(${kind} 1)`;
}

export function printCommands(commands: readonly Command[]): string {
  return `${[...declarations(commands.flatMap(({ formulas }) => formulas)), ...commands.map(printCommand)].join("\n")}\n`;
}

/** Asserts the formulas and checks them once. */
export function singleCheck(formulas: readonly Term[]): Command[] {
  return [
    ...formulas.map((formula): Command => ({ kind: "assert", formulas: [formula] })),
    { kind: "check", formulas: [] },
  ];
}
