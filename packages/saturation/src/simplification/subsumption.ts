/** Subsumption and subsumption resolution. Units are served by an exact index, and other clauses by the engine. */
import type { Clause } from "../clauses/clause.js";
import { BestLiteralIndex, MainPremiseIndex, UnitIndex } from "../indexes/clause-indexes.js";
import type { SearchContext, Simplifier } from "../search/context.js";
import { EQUAL, type Literal } from "../terms/term.js";

/** Deletes a clause that holds an instance of another, or holds `u[s] = u[t]` where `s = t` is a unit's instance. */
export function subsumption(context: SearchContext): Simplifier {
  const units = context.index(UnitIndex);
  const sides = context.index(BestLiteralIndex);
  const mains = context.index(MainPremiseIndex);
  const subsumes = (side: Clause, main: Clause): boolean =>
    side.size <= main.size && context.subsumption.subsumes(side.literals, main.literals) !== undefined;

  function unitInContext(equality: Literal): Clause | undefined {
    let [left, right] = equality.args;
    while (left.symbol === right.symbol) {
      const first = left.args.findIndex((arg, i) => arg !== right.args[i]);
      if (first < 0 || first !== left.args.findLastIndex((arg, i) => arg !== right.args[i])) break;
      left = left.args[first];
      right = right.args[first];
      const unit = units.generalization(context.terms.equal(left, right));
      if (unit !== undefined) return unit;
    }
    return undefined;
  }

  return {
    immediate({ literals }) {
      for (const literal of literals) {
        const unit = units.generalization(literal) ?? (literal.symbol === EQUAL ? unitInContext(literal) : undefined);
        if (unit !== undefined) return { by: [unit] };
      }
      return undefined;
    },
    forward(main) {
      const side = main.literals.length > 1 ? sides.findWithin(main, false, (side) => subsumes(side, main)) : undefined;
      return side && { by: [side] };
    },
    *backward(side) {
      for (const main of mains.candidatesFor(side, false)) if (subsumes(side, main)) yield [main, { by: [side] }];
    },
  };
}

/** Removes a literal when resolving on it gives the rest of the clause. */
export function subsumptionResolution(context: SearchContext): Simplifier {
  const units = context.index(UnitIndex);
  const sides = context.index(BestLiteralIndex);
  const mains = context.index(MainPremiseIndex);
  return {
    immediate({ literals }) {
      for (let i = 0; i < literals.length; i++) {
        const unit = units.generalization(literals[i], literals[i].symbol ^ 1);
        if (unit !== undefined) return { replacement: literals.toSpliced(i, 1), by: [unit] };
      }
      return undefined;
    },
    forward(main) {
      let position: number | undefined;
      const side = sides.findWithin(main, true, ({ literals }) => {
        position = context.subsumption.resolves(literals, main.literals);
        return position !== undefined;
      });
      return side && { replacement: main.literals.filter((_, i) => i !== position), by: [side] };
    },
    *backward(side) {
      for (const main of mains.candidatesFor(side, true)) {
        const position = context.subsumption.resolves(side.literals, main.literals);
        if (position !== undefined) yield [main, { replacement: main.literals.toSpliced(position, 1), by: [side] }];
      }
    },
  };
}
