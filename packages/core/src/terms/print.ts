import { printSymbol } from "./symbol.js";
import type { Term } from "./term.js";
import { subterms } from "./walk.js";

/** Shared subterms up to this length are repeated, because that reads better than a `let`. */
const LONGEST_REPEATED = 48;

function printHead(term: Term): string {
  const { op, indices } = term;
  if (term.value !== undefined) return term.sort.print(term.value);
  const name = printSymbol(op.name);
  if (op.qualified) return `(as ${name} ${term.sort})`;
  return indices.length === 0 ? name : `(_ ${name} ${indices.join(" ")})`;
}

/** SMT-LIB text whose length is linear in the number of distinct subterms. */
export function printTerm(root: Term): string {
  const order = subterms([root]);
  const uses = new Map<Term, number>();
  let prefix = "?t";
  for (const term of order) {
    for (const arg of term.args) uses.set(arg, (uses.get(arg) ?? 0) + 1);
    while (term.op.name.startsWith(prefix)) prefix += "t";
  }
  const texts = new Map<Term, string>();
  const bindings: string[] = [];
  for (const term of order) {
    let text = printHead(term);
    if (term.args.length > 0) {
      for (const arg of term.args) text += ` ${texts.get(arg)}`;
      text = `(${text})`;
      if ((uses.get(term) ?? 0) > 1 && text.length > LONGEST_REPEATED) {
        const name = `${prefix}${bindings.length}`;
        bindings.push(`(let ((${name} ${text})) `);
        text = name;
      }
    }
    texts.set(term, text);
  }
  return `${bindings.join("")}${texts.get(root)}${")".repeat(bindings.length)}`;
}
