// The facts of one round, closed under the definitions of their variables.
import type { TheoryContext } from "@polysat/core";
import { Polynomial } from "../../algebra/polynomial.js";
import type { Variable } from "../../algebra/variable.js";
import { type Fact, VALID } from "../constraints/constraint.js";
import type { Encoder } from "../constraints/encoder.js";
import type { Normaliser } from "../constraints/normaliser.js";

/** A variable's part in a problem. */
export interface Role {
  /** How many of its bits count. Less than its width only for a product. */
  width: number;
  /** What it is computed from. For an `ite`, the branch taken. Undefined for a free variable and a product. */
  readonly operands: readonly Polynomial[] | undefined;
}

/** The facts that definitions give. Each is made once, so that later rounds recognise it. */
export class DefinitionFacts {
  private readonly cache = new Map<Variable, (Fact | undefined)[]>();

  constructor(
    private readonly encoder: Encoder,
    private readonly normal: Normaliser,
    private readonly context: TheoryContext,
  ) {}

  /** The operands that determine the variable now, and the fact that ties it to them. */
  of(variable: Variable): { operands?: readonly Polynomial[]; fact?: Fact; isForRingOnly?: boolean } {
    const definition = this.encoder.definitionOf(variable);
    if (definition === undefined) return {};
    const { condition, operands, identity, isForRingOnly } = definition;
    const literal = condition && this.context.literal(condition);
    const branch = literal === undefined || this.context.truth(literal) === 1 ? 0 : 1;
    const facts = this.cache.get(variable) ?? [];
    if (!(branch in facts)) {
      const zero =
        literal === undefined ? identity?.() : operands[branch].minus(Polynomial.of(variable.width, variable));
      const constraint = zero === undefined || this.normal.isZero(zero);
      const because = literal === undefined ? VALID : literal ^ branch;
      facts[branch] = typeof constraint === "boolean" ? undefined : { constraint, because };
      this.cache.set(variable, facts);
    }
    return { operands: literal === undefined ? operands : [operands[branch]], fact: facts[branch], isForRingOnly };
  }
}

export class Problem {
  /** By the key of the constraint. */
  readonly facts = new Map<string, Fact>();
  /** Further equations, for the ring alone. */
  readonly ringFacts: Fact[] = [];
  readonly variables = new Map<Variable, Role>();

  constructor(private readonly definitions: DefinitionFacts) {}

  /** Adds a fact, unless its constraint is there already. */
  add(root: Fact): void {
    const open: (Fact | Polynomial)[] = [root];
    for (let next = open.pop(); next !== undefined; next = open.pop()) {
      if (next instanceof Polynomial) {
        for (const { variable } of next.summands) this.include(variable, next.width, open);
      } else if (!this.facts.has(next.constraint.key)) {
        this.facts.set(next.constraint.key, next);
        open.push(next.constraint.lhs, next.constraint.rhs);
      }
    }
  }

  private include(variable: Variable, usedWidth: number, open: (Fact | Polynomial)[]): void {
    const width = variable.degree > 1 ? Math.min(variable.width, usedWidth) : variable.width;
    const role = this.variables.get(variable);
    if (role !== undefined) {
      role.width = Math.max(role.width, width);
      return;
    }
    const { operands, fact, isForRingOnly } = this.definitions.of(variable);
    this.variables.set(variable, { width, operands });
    if (variable.degree > 1) for (const factor of variable.factors) this.include(factor, width, open);
    for (const operand of operands ?? []) open.push(operand);
    if (fact !== undefined) (isForRingOnly ? this.ringFacts : open).push(fact);
  }
}
