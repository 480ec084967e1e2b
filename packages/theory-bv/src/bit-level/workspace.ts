import type { Services, Term, TheoryContext } from "@polysat/core";
import { isBitVec } from "../language/index.js";
import { Abstractions } from "./abstraction/abstractions.js";
import { Assignment } from "./abstraction/assignment.js";
import { Blaster } from "./blaster.js";
import { Clausifier } from "./gates/clausifier.js";
import { Gates } from "./gates/gates.js";
import { isInterpreted } from "./operators.js";
import { Steering } from "./steering.js";
import type { Tuning } from "./tuning.js";

/** The name of the engine. */
export const ENGINE = "bitblast";

/** What the parts of one bit-level theory share: terms become gates, gates become clauses, and models are read back. */
export class Workspace {
  readonly gates: Gates;
  readonly clausifier: Clausifier;
  readonly abstractions: Abstractions;
  readonly blaster: Blaster;
  readonly assignment: Assignment;
  readonly steering: Steering;

  constructor(
    readonly context: TheoryContext,
    readonly services: Services,
    readonly tuning: Tuning,
  ) {
    this.gates = new Gates(services.budget);
    this.clausifier = new Clausifier(this.gates, context, context.trueLiteral);
    this.abstractions = new Abstractions(this.gates, this.clausifier, tuning);
    this.blaster = new Blaster(this.gates, this.abstractions);
    this.steering = new Steering(context, this.clausifier);
    this.assignment = new Assignment(context, this.clausifier, this.blaster, this.abstractions, services.budget);
  }

  /**
   * If the term is a foreign formula, makes its signal stand for its literal. This must precede any use of the signal.
   */
  adopt(term: Term): void {
    if (isBitVec(term) || term.value !== undefined || isInterpreted(term)) return;
    if (this.blaster.existingBits(term).length > 0) return;
    const literal = this.context.literal(term);
    this.clausifier.bind(this.blaster.signal(term), literal);
  }
}
