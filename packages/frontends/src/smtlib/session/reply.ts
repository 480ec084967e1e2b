import type { InputError } from "../../input/location.js";

/** What a command answers. `text` is the SMT-LIB response, without a final newline. */
export type Reply =
  | { readonly kind: "verdict"; readonly text: "sat" | "unsat" | "unknown" }
  | { readonly kind: "error"; readonly text: string; readonly error: InputError }
  | { readonly kind: "success" | "unsupported" | "output"; readonly text: string };

export const SUCCESS: Reply = { kind: "success", text: "success" };
export const UNSUPPORTED: Reply = { kind: "unsupported", text: "unsupported" };

export function output(text: string): Reply {
  return { kind: "output", text };
}

export function list(items: readonly string[]): Reply {
  return output(`(${items.join(" ")})`);
}
