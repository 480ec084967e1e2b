import { printDiagnostic } from "../cli/output.js";

/** Spells out control characters, so that a name or a solver's message cannot steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

export function warn(message: string): void {
  printDiagnostic(`warning: ${printable(message)}`);
}
