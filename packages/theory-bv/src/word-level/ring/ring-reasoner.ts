// Reasons from the equations that hold now, before any value is tried: refutes them, refutes another constraint by
// rewriting it, or hands the search simpler constraints and low bits to start from.
import type { Services } from "@polysat/core";
import { bitVecSort } from "../../language/sort.js";
import { Polynomial } from "../algebra/polynomial.js";
import { Variable } from "../algebra/variable.js";
import type { Because, Condition, Fact } from "../constraints/constraint.js";
import type { Normaliser } from "../constraints/normaliser.js";
import { type Equation, EquationSystem } from "./equation-system.js";
import { type LowBits, lift } from "./lifting.js";

/** True literals that cannot all hold. */
export interface Refutation {
  readonly rule: string;
  readonly because: Because;
}

/** What follows from facts that were not refuted. */
export interface Consequences {
  readonly facts: readonly Fact[];
  readonly hints: ReadonlyMap<Variable, LowBits>;
}

/** The systems for one list of equations. They are kept while the list stays the same. */
interface Analysis {
  readonly equations: readonly Fact[];
  readonly plain: EquationSystem;
  readonly extended: Map<string, EquationSystem>;
  readonly reduced: Map<Fact, Refutation | Fact | undefined>;
  readonly result: Refutation | Consequences;
}

const BASE_WORK = 400_000;
const WORK_PER_EQUATION = 20_000;
const WORK_PER_BIT = 12_000;

const equationOf = ({ constraint, because }: Fact): Equation => ({ polynomial: constraint.lhs, because });

/** The ring reasoning of one engine. */
export class RingReasoner {
  private last: Analysis | undefined;
  /** Variables for inverses and quotients. They are older than all others, and never leave this class. */
  private readonly witnesses: Variable[] = [];
  /** Falls while analyses cost much and refute nothing. */
  private effort = 1;

  constructor(
    private readonly normal: Normaliser,
    private readonly services: Services,
  ) {}

  deduce(facts: readonly Fact[]): Refutation | Consequences {
    const equations = facts.filter(({ constraint }) => constraint.isEquation);
    const before = this.services.budget.spent;
    const result = this.examine(this.analyse(equations), facts);
    if ("rule" in result) this.effort = 1;
    else if (this.services.budget.spent - before > BASE_WORK * this.effort)
      this.effort = Math.max(1 / 16, this.effort / 2);
    return result;
  }

  private examine(analysis: Analysis, facts: readonly Fact[]): Refutation | Consequences {
    const { result, reduced } = analysis;
    if ("rule" in result || analysis.equations.length === 0) return result;
    const derived = [...result.facts];
    for (const fact of facts) {
      if (fact.constraint.isEquation) continue;
      if (!reduced.has(fact)) reduced.set(fact, this.rewrite(analysis, fact));
      const outcome = reduced.get(fact);
      if (outcome !== undefined && "rule" in outcome) return outcome;
      if (outcome !== undefined) derived.push(outcome);
    }
    return { facts: derived, hints: result.hints };
  }

  private analyse(equations: readonly Fact[]): Analysis {
    const { last } = this;
    if (last?.equations.length === equations.length && equations.every((fact, i) => fact === last.equations[i]))
      return last;
    const plain = this.complete(equations.map(equationOf));
    this.last = { equations, plain, extended: new Map(), reduced: new Map(), result: this.conclude(plain, equations) };
    return this.last;
  }

  private conclude(system: EquationSystem, given: readonly Fact[]): Refutation | Consequences {
    if (system.conflict !== undefined) return { rule: "ring-elimination", because: system.conflict };
    const polynomials = system.basis.map(({ polynomial }) => polynomial);
    const hints = lift(polynomials, this.services, this.workFor(system.basis));
    if (hints === "none") return { rule: "hensel-lifting", because: system.basis.map(({ because }) => because) };
    const known = new Set(given.map(({ constraint }) => constraint.key));
    const facts: Fact[] = [];
    for (const { polynomial, because } of [...system.solved.values(), ...system.basis]) {
      if (polynomial.degree > 1 && polynomial.atoms().size > 1) continue;
      const constraint = this.normal.isZero(polynomial);
      if (typeof constraint !== "boolean" && !known.has(constraint.key)) facts.push({ constraint, because });
    }
    return { facts, hints: hints ?? new Map() };
  }

  /** Rewrites a constraint with the equations. The result is kept if it is false, or no more complex. */
  private rewrite(analysis: Analysis, fact: Fact): Refutation | Fact | undefined {
    const { constraint: old } = fact;
    const [constraint, because] = this.reduce(analysis.plain, fact);
    if (constraint === true) return undefined;
    if (constraint === false) return { rule: "ring-substitution", because };
    for (const [rule, system] of this.extensions(analysis, old.width, constraint.degree > 1)) {
      if (system.conflict !== undefined) return { rule, because: system.conflict };
      const [extended, reason] = this.reduce(system, fact);
      if (extended === false) return { rule, because: reason };
    }
    const isSimpler = constraint.degree <= old.degree && constraint.size <= old.size + 1;
    return isSimpler && constraint.key !== old.key ? { constraint, because } : undefined;
  }

  private reduce(system: EquationSystem, { constraint, because }: Fact): [Condition, Because] {
    const used: Because[] = [];
    const [lhs, rhs] = [system.reduce(constraint.lhs, used), system.reduce(constraint.rhs, used)];
    return used.length === 0 ? [constraint, because] : [this.normal.withSides(constraint, lhs, rhs), [because, used]];
  }

  /**
   * What a narrow equation says at a greater width needs a witness: an odd p has an inverse, which cancels it from other
   * equations, and p ≡ 0 modulo 2^k is p = 2^k·t.
   */
  private *extensions(analysis: Analysis, width: number, isNonlinear: boolean): Generator<[string, EquationSystem]> {
    const { plain, extended } = analysis;
    if (!isNonlinear && plain.basis.length === 0) return;
    const known = [...plain.solved.values(), ...plain.basis];
    const widest = Math.max(width, ...plain.basis.map(({ polynomial }) => polynomial.width));
    const narrow = known.filter(({ polynomial }) => polynomial.width < widest);
    const system = (name: string, equations: () => Equation[]): [string, EquationSystem] => {
      const key = `${name} ${widest}`;
      if (!extended.has(key)) extended.set(key, this.complete(equations()));
      return [name, extended.get(key) as EquationSystem];
    };
    const odd = narrow.filter(({ polynomial }) => polynomial.constant & 1n && polynomial.degree === 1);
    const inverse = ({ polynomial, because }: Equation, i: number): Equation => {
      const unit = polynomial.resized(1).offset(1n).resized(widest);
      return { polynomial: unit.timesFactors([this.witness(i)]).offset(-1n), because };
    };
    if (odd.length > 0 && plain.basis.length > 0) yield system("odd-factor", () => [...known, ...odd.map(inverse)]);
    const quotient = ({ polynomial, because }: Equation, i: number): Equation => {
      const multiple = Polynomial.of(widest, this.witness(i)).scaled(1n << BigInt(polynomial.width));
      return { polynomial: multiple.plus(polynomial), because };
    };
    if (narrow.length > 0) {
      yield system("ring-congruence", () => [
        ...known.filter(({ polynomial }) => polynomial.width >= widest),
        ...narrow.map(quotient),
      ]);
    }
  }

  private witness(index: number): Variable {
    const { terms } = this.services;
    this.witnesses[index] ??= Variable.of(
      terms.fresh("witness", bitVecSort(terms, 1)),
      -1 - index,
      Number.POSITIVE_INFINITY,
    );
    return this.witnesses[index];
  }

  private complete(equations: readonly Equation[]): EquationSystem {
    return new EquationSystem(
      equations,
      this.services.budget,
      this.workFor(equations) + WORK_PER_EQUATION * equations.length,
    );
  }

  private workFor(equations: readonly Equation[]): number {
    const widest = equations.reduce((most, { polynomial }) => Math.max(most, polynomial.width), 0);
    return this.effort * (BASE_WORK + WORK_PER_BIT * Math.min(widest, 1024));
  }
}
