// A variable that is only read in slices is really several variables, and a variable of one bit is a Boolean one.
// Taken apart, each can be solved for, bounded or found unconstrained on its own.
import { preprocessPass, type Term } from "@polysat/core";
import { extractOp } from "../language/basis.js";
import { concat } from "../language/builders.js";
import { bitVecSort, isBitVec, widthOf } from "../language/sort.js";
import { asBit } from "../rewriting/shapes.js";
import { slicingOptions } from "./options.js";

function freshBits({ table }: Term, width: number): Term {
  return width === 1 ? asBit(table.fresh("bit", table.bool)) : table.fresh("bits", bitVecSort(table, width));
}

/** The variable as fresh pieces, unless some of its slices overlap: cutting those would obscure them. */
function inPieces(variable: Term, slices: readonly Term[]): Term | undefined {
  const sorted = slices.toSorted((a, b) => a.indices[1] - b.indices[1]);
  if (sorted.some(({ indices }, i) => i > 0 && indices[1] <= sorted[i - 1].indices[0])) return undefined;
  const cuts = [...new Set([0, ...sorted.flatMap(({ indices }) => [indices[1], indices[0] + 1]), widthOf(variable)])];
  const pieces = cuts.slice(1).map((end, i) => freshBits(variable, end - cuts[i]));
  return concat(...pieces.reverse());
}

export const sliceVariables = preprocessPass(
  "slice-variables",
  "splits variables that are only read in disjoint slices, and turns one-bit variables into Boolean ones",
  (goal, { options }) => {
    // Each slice walks the list of pieces.
    const mostSlices = options.get(slicingOptions.mostSlices);
    const { census } = goal;
    const slicesOf = new Map<Term, Term[]>();
    for (const term of census.terms) {
      if (term.op === extractOp) slicesOf.get(term.args[0])?.push(term);
      else if (term.isVariable && isBitVec(term) && !goal.isFrozen(term)) slicesOf.set(term, []);
    }
    for (const [variable, slices] of slicesOf) {
      const isOnlySliced = slices.length === census.uses(variable) && slices.length <= mostSlices;
      const definition = widthOf(variable) === 1 || isOnlySliced ? inPieces(variable, slices) : undefined;
      if (definition !== undefined) goal.define(variable, definition);
    }
  },
  { repeats: "often", options: Object.values(slicingOptions) },
);
