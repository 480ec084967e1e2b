import type { Term, TermTable } from "@polysat/core";
import { printFormulas } from "../smtlib/print-script.js";

export type Command =
  | { readonly kind: "assert"; readonly formulas: readonly Term[] }
  | { readonly kind: "check"; readonly formulas: readonly Term[] }
  | { readonly kind: "push" | "pop"; readonly formulas: readonly [] };

/** A sequence of commands. The formulas of a check are its assumptions. */
export interface Problem {
  readonly table: TermTable;
  readonly commands: readonly Command[];
}

function printCommand(kind: Command["kind"], formulas: readonly string[]): string {
  if (kind === "assert") return formulas.map((formula) => `(assert ${formula})`).join("\n");
  if (kind === "check") return formulas.length === 0 ? "(check-sat)" : `(check-sat-assuming (${formulas.join(" ")}))`;
  return `(${kind} 1)`;
}

/** The commands as an SMT-LIB script. All declarations and definitions come first, so that no `pop` removes one. */
export function printCommands(commands: readonly Command[]): string {
  const { preamble, texts } = printFormulas(commands.flatMap(({ formulas }) => formulas));
  let next = 0;
  const lines = commands.map(({ kind, formulas }) =>
    printCommand(
      kind,
      formulas.map(() => texts[next++]),
    ),
  );
  return `${[...preamble, ...lines].join("\n")}\n`;
}

/** Asserts the formulas and checks them once. */
export function singleCheck(formulas: readonly Term[]): Command[] {
  return [
    ...formulas.map((formula): Command => ({ kind: "assert", formulas: [formula] })),
    { kind: "check", formulas: [] },
  ];
}
