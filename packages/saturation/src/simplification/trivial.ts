/** Rules that need no side premise. */
import type { SearchContext, Simplifier } from "../search/context.js";
import { EQUAL, type Literal, UNEQUAL } from "../terms/term.js";

function isReflexive(literal: Literal, head: number): boolean {
  return literal.symbol === head && literal.args[0] === literal.args[1];
}

function areComplementary(first: Literal, second: Literal): boolean {
  return (first.symbol ^ second.symbol) === 1 && first.args.every((arg, i) => arg === second.args[i]);
}

/** Deletes a clause that holds `t = t`, or a literal and its complement. */
export function tautologyDeletion({ budget }: SearchContext): Simplifier {
  return {
    immediate({ literals }) {
      for (let i = 0; i < literals.length; i++) {
        budget.spend(2 + i);
        if (isReflexive(literals[i], EQUAL)) return { by: [] };
        for (let j = 0; j < i; j++) if (areComplementary(literals[i], literals[j])) return { by: [] };
      }
      return undefined;
    },
  };
}

/** Removes repeated literals and `t != t`, and resolves a disequality between two variables. */
export function trivialLiteralRemoval({ terms, budget }: SearchContext): Simplifier {
  return {
    immediate({ literals }) {
      for (let i = 0; i < literals.length; i++) {
        budget.spend(2 + i);
        const literal = literals[i];
        if (isReflexive(literal, UNEQUAL) || literals.indexOf(literal) < i) {
          return { replacement: [...new Set(literals)].filter((other) => !isReflexive(other, UNEQUAL)), by: [] };
        }
        if (literal.symbol === UNEQUAL && literal.args[0].symbol < 0 && literal.args[1].symbol < 0) {
          const [from, to] = literal.args;
          return { replacement: literals.toSpliced(i, 1).map((other) => terms.replace(other, from, to)), by: [] };
        }
      }
      return undefined;
    },
  };
}
