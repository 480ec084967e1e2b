// Reasons from the equations that hold now, before any value is tried: refutes them, refutes another constraint by
// rewriting it, or hands the search simpler constraints and low bits to start from.
import type { Budget, OptionValues, Services, Steps } from "@polysat/core";
import { Polynomial } from "../../algebra/polynomial.js";
import { withoutVanishing } from "../../algebra/vanishing.js";
import type { Variable } from "../../algebra/variable.js";
import type { Because, Condition, Fact } from "../constraints/constraint.js";
import type { Normaliser } from "../constraints/normaliser.js";
import { ringOptions } from "../options.js";
import { type Equation, EquationSystem, pivotOf } from "./equation-system.js";
import { type LowBits, lift } from "./lifting.js";
import { Witnesses } from "./witnesses.js";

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
  readonly extended: Map<string, EquationSystem | undefined>;
  readonly reduced: Map<Fact, Refutation | Fact | undefined>;
  /** Computed once the other constraints have survived. */
  result?: Refutation | Consequences;
}

const WORK_PER_PRODUCT = 60;

const equationOf = ({ constraint, because }: Fact): Equation => ({ polynomial: constraint.lhs, because });

/** The result of the steps, with their work. What other engines spend during a break is not theirs. */
function* measured<Result>(steps: Steps<Result>, budget: Budget): Steps<[Result, number]> {
  for (let work = 0; ; ) {
    const { spent } = budget;
    const step = steps.next();
    work += budget.spent - spent;
    if (step.done) return [step.value, work];
    yield;
  }
}

/** The ring reasoning of one engine. */
export class RingReasoner {
  private last: Analysis | undefined;
  private readonly tuning: OptionValues<typeof ringOptions>;
  private readonly witnesses: Witnesses;
  /** Falls while analyses cost much and refute nothing. */
  private effort = 1;

  constructor(
    private readonly normal: Normaliser,
    /** The factors of products that are odd whatever the values of their variables. */
    private readonly units: ReadonlyMap<string, Polynomial>,
    private readonly services: Services,
  ) {
    this.tuning = services.options.read(ringOptions);
    this.witnesses = new Witnesses(services.terms, this.tuning.witnesses);
  }

  *deduce(facts: readonly Fact[]): Steps<Refutation | Consequences> {
    const equations = facts.filter(({ constraint }) => constraint.isEquation);
    const [result, work] = yield* measured(this.examine(equations, facts), this.services.budget);
    if ("rule" in result) this.effort = 1;
    else if (work > this.tuning.work * this.effort) this.effort = Math.max(this.tuning.leastEffort, this.effort / 2);
    return result;
  }

  private *examine(given: readonly Fact[], facts: readonly Fact[]): Steps<Refutation | Consequences> {
    const analysis = yield* this.analyse(given);
    const { plain, equations, reduced } = analysis;
    if (plain.conflict !== undefined) return { rule: "ring-elimination", because: plain.conflict };
    if (equations.length === 0) return { facts: [], hints: new Map() };
    const derived: Fact[] = [];
    for (const fact of facts) {
      if (fact.constraint.isEquation) continue;
      if (this.services.budget.isBreakDue()) yield;
      if (!reduced.has(fact)) reduced.set(fact, yield* this.rewrite(analysis, fact));
      const outcome = reduced.get(fact);
      if (outcome !== undefined && "rule" in outcome) return outcome;
      if (outcome !== undefined) derived.push(outcome);
    }
    analysis.result ??= this.conclude(plain, equations);
    const { result } = analysis;
    return "rule" in result ? result : { facts: [...result.facts, ...derived], hints: result.hints };
  }

  private *analyse(equations: readonly Fact[]): Steps<Analysis> {
    const { last } = this;
    if (last?.equations.length === equations.length && equations.every((fact, i) => fact === last.equations[i]))
      return last;
    const plain = yield* this.complete(equations.map(equationOf));
    this.last = { equations, plain, extended: new Map(), reduced: new Map() };
    return this.last;
  }

  private conclude(system: EquationSystem, given: readonly Fact[]): Refutation | Consequences {
    const polynomials = system.basis.map(({ polynomial }) => polynomial);
    const widest = Math.max(0, ...polynomials.map(({ width }) => width));
    const hints = lift(
      polynomials,
      this.services,
      this.effort * (this.tuning.work + this.tuning.workPerBit * Math.min(widest, 1024)),
    );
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
  private *rewrite(analysis: Analysis, fact: Fact): Steps<Refutation | Fact | undefined> {
    const { constraint: old } = fact;
    const [constraint, because] = this.reduce(analysis.plain, fact);
    if (constraint === true) return undefined;
    if (constraint === false) return { rule: "ring-substitution", because };
    const cancelled = old.comparesWithZero && analysis.plain.basis.length > 0 ? this.cancel(analysis, fact) : undefined;
    if (cancelled !== undefined) return { rule: "odd-factor", because: cancelled };
    for (const [rule, complete] of this.extensions(analysis, old.width, constraint.degree > 1)) {
      const system = yield* complete;
      if (system === undefined) continue;
      if (system.conflict !== undefined) return { rule, because: system.conflict };
      const [extended, reason] = this.reduce(system, fact);
      if (extended === false) return { rule, because: reason };
    }
    const isSimpler = constraint.degree <= old.degree && constraint.size <= old.size + 1;
    return isSimpler && constraint.key !== old.key ? { constraint, because } : undefined;
  }

  /** Why p ≠ 0 is false, if an equation is p times something odd. */
  private cancel({ plain, equations }: Analysis, { constraint: { lhs, width }, because }: Fact): Because | undefined {
    const pivot = pivotOf(lhs);
    if (pivot === undefined) return undefined;
    const divisor = lhs.monicIn(pivot);
    for (const equation of equations) {
      if (equation.constraint.degree < 2 || equation.constraint.width < width) continue;
      let [quotient, rest] = [Polynomial.constant(width, 0n), equation.constraint.lhs.resized(width)];
      for (
        let [part] = rest.divide(pivot);
        !part.is(0n) && part.size < this.tuning.largestQuotient;
        [part] = rest.divide(pivot)
      ) {
        this.services.budget.spend(WORK_PER_PRODUCT * (1 + part.size) * (1 + divisor.size));
        [quotient, rest] = [quotient.plus(part), rest.minus(part.times(divisor))];
      }
      const used: Because[] = [because, equation.because];
      if (rest.is(0n) && withoutVanishing(plain.reduce(quotient.resized(1), used)).is(1n)) return used;
    }
    return undefined;
  }

  private reduce(system: EquationSystem, { constraint, because }: Fact): [Condition, Because] {
    const used: Because[] = [];
    const [lhs, rhs] = [system.reduce(constraint.lhs, used), system.reduce(constraint.rhs, used)];
    return used.length === 0 ? [constraint, because] : [this.normal.withSides(constraint, lhs, rhs), [because, used]];
  }

  /** The systems with witnesses that might refute a constraint of this width, each with the name of its rule. */
  private *extensions(
    analysis: Analysis,
    width: number,
    isNonlinear: boolean,
  ): Generator<[string, Steps<EquationSystem | undefined>]> {
    const { plain } = analysis;
    if (!isNonlinear && plain.basis.length === 0) return;
    const widest = Math.max(width, ...plain.basis.map(({ polynomial }) => polynomial.width));
    const narrow = (): Equation[] =>
      [...plain.solved.values(), ...plain.basis].filter(({ polynomial }) => polynomial.width < widest);
    const inverses = (): Equation[] => {
      const atoms = new Set(plain.basis.flatMap(({ polynomial }) => [...polynomial.atoms()]));
      const matters = (polynomial: Polynomial): boolean => [...polynomial.atoms()].some((atom) => atoms.has(atom));
      const odd = narrow().filter(({ polynomial }) => matters(polynomial));
      return this.witnesses.inverses(odd, [...this.units.values()].filter(matters), widest);
    };
    yield ["odd-factor", this.extend(analysis, `odd-factor ${widest}`, inverses, 1)];
    const quotients = (): Equation[] => this.witnesses.quotients(narrow(), widest);
    yield ["ring-congruence", this.extend(analysis, `ring-congruence ${widest}`, quotients, widest)];
  }

  /** The system of the equations of at least `least` bits with the extras, if there are any. It is kept under the key. */
  private *extend(
    { extended, equations }: Analysis,
    key: string,
    extras: () => Equation[],
    least: number,
  ): Steps<EquationSystem | undefined> {
    if (!extended.has(key)) {
      const added = extras();
      const given = equations.filter(({ constraint }) => constraint.width >= least).map(equationOf);
      extended.set(key, added.length === 0 ? undefined : yield* this.complete([...given, ...added]));
    }
    return extended.get(key);
  }

  private *complete(equations: readonly Equation[]): Steps<EquationSystem> {
    const width = equations.reduce((most, { polynomial }) => Math.max(most, polynomial.width), 0);
    const work = (this.effort * this.tuning.work + this.tuning.workPerEquation * equations.length) * (1 + (width >> 9));
    const system = new EquationSystem(equations, this.services.budget, this.tuning);
    yield* system.complete(work);
    return system;
  }
}
