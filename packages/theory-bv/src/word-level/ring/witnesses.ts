// What a narrow equation says at a greater width is not in the ideal that it generates. A new variable, the witness,
// says it.
import type { TermTable } from "@polysat/core";
import { Polynomial } from "../../algebra/polynomial.js";
import { Variable } from "../../algebra/variable.js";
import { trailingZeros } from "../../language/numbers.js";
import { bitVecSort } from "../../language/sort.js";
import { VALID } from "../constraints/constraint.js";
import type { Equation } from "./equation-system.js";

/** Makes the equations with witnesses. Their variables are used again from one call to the next. */
export class Witnesses {
  private readonly variables: Variable[] = [];

  constructor(
    private readonly table: TermTable,
    /** The most witnesses of one kind. */
    private readonly most: number,
  ) {}

  /**
   * An odd p has an inverse, which cancels it from other equations. Here p is a narrow equation plus 1, or a factor
   * that is odd by its shape, such as 2a + 1. The latter gets a name first, since its lead cannot cancel.
   */
  inverses(narrow: readonly Equation[], units: readonly Polynomial[], width: number): Equation[] {
    const inverse = (unit: Polynomial, i: number): Polynomial => unit.timesFactors([this.at(i)]).offset(-1n);
    const odd = narrow.filter(({ polynomial }) => polynomial.constant & 1n && polynomial.degree === 1);
    const known = odd.slice(0, this.most).map(({ polynomial, because }, i) => ({
      polynomial: inverse(polynomial.resized(1).offset(1n).resized(width), i),
      because,
    }));
    const shaped = units.slice(0, this.most).flatMap((unit, i): Equation[] => {
      const index = known.length + 2 * i;
      const name = Polynomial.of(width, this.at(index + 1));
      const zeros = trailingZeros(unit.summands.reduce((all, { coefficient }) => all | coefficient, 0n));
      const lead = unit.summands.find(
        ({ variable, coefficient }) => variable.degree === 1 && trailingZeros(coefficient) === zeros,
      );
      if (lead === undefined || unit.degree > 1 || zeros >= width) return [];
      return [
        { polynomial: unit.resized(width).minus(name), because: VALID, solves: lead.variable },
        { polynomial: name.resized(1).offset(1n), because: VALID },
        { polynomial: inverse(name, index), because: VALID },
      ];
    });
    return [...known, ...shaped];
  }

  /**
   * p ≡ 0 modulo 2^k is p = 2^k·t. An equation in the variables of a wider one is left out: it would take that apart.
   */
  quotients(narrow: readonly Equation[], width: number): Equation[] {
    const covered = new Set<Variable>();
    const chosen = narrow
      .toSorted((a, b) => b.polynomial.width - a.polynomial.width)
      .filter(({ polynomial }) => {
        const { size } = covered;
        for (const atom of polynomial.atoms()) covered.add(atom);
        return covered.size > size;
      });
    return chosen.slice(0, this.most).map(({ polynomial, because }, i) => ({
      polynomial: Polynomial.of(width, this.at(i))
        .scaled(1n << BigInt(polynomial.width))
        .plus(polynomial),
      because,
    }));
  }

  /** Witnesses count as older than all other variables, and never leave the ring. */
  private at(index: number): Variable {
    this.variables[index] ??= Variable.of(
      this.table.fresh("witness", bitVecSort(this.table, 1)),
      -1 - index,
      Number.POSITIVE_INFINITY,
    );
    return this.variables[index];
  }
}
