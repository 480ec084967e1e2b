import { wellFormed } from "./file-names.js";

/** Spells out control characters, so that a name or a solver's message cannot steer the terminal. */
export function printable(text: string): string {
  const spelled = (character: string): string => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`;
  return wellFormed(text).replace(/\p{Cc}/gu, spelled);
}
