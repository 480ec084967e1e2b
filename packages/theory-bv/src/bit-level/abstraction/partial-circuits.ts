// Ties an abstraction to its operands a part at a time. Each part is the operator's own circuit over simpler operands:
// their low bits, their short values, or constants. A guard says when the simpler operands are the real ones.
import type { Steps } from "@polysat/core";
import { mulOp } from "../../language/index.js";
import { type Bits, constantBits, isConstant, resized, significantLength } from "../circuits/bits.js";
import { equal } from "../circuits/comparison.js";
import { FALSE, type Signal, TRUE } from "../gates/gate-graph.js";
import { circuitOf } from "../operators.js";
import type { Workspace } from "../workspace.js";
import type { Abstraction } from "./abstractions.js";
import { circuitCosts } from "./cost.js";

type Operands = readonly Bits[];

/** Low bits seldom settle a query, so their square gets only this part of the allowance. */
const LOW_BITS_SHARE = 1 / 8;

/** The word with zeros above its low `length` bits, unless it is a constant. */
function confined(bits: Bits, length: number): Bits {
  return length >= bits.length || isConstant(bits) ? bits : resized(resized(bits, length), bits.length);
}

const roundedUp = (length: number): number => 2 ** (32 - Math.clz32(Math.max(length, 4) - 1));

/** One step of refinement for an abstraction whose believed value differs from what its believed operands give. */
export class PartialCircuit {
  private readonly operands: Operands;
  private readonly allowance: number;

  constructor(
    private readonly workspace: Workspace,
    private readonly abstraction: Abstraction,
  ) {
    this.operands = abstraction.term.args.map((arg) => workspace.blaster.bits(arg));
    this.allowance = workspace.tuning.firstAllowance * workspace.tuning.allowanceGrowth ** abstraction.circuitRounds++;
  }

  /** Refutes the model with the most general part that is affordable. Returns a guard under which all is exact. */
  *add(): Steps<Signal> {
    const { operands, abstraction, workspace } = this;
    const { term } = abstraction;
    if (this.isAffordable(operands)) {
      const guard = yield* this.tie(operands, "full-circuit");
      workspace.abstractions.operations.delete(term);
      return guard;
    }
    if (term.op === mulOp) yield* this.tieLowBits();
    const values = operands.map((bits, i) =>
      constantBits(workspace.assignment.believed.of(term.args[i]) as bigint, bits.length),
    );
    const short = operands.map((bits, i) => confined(bits, roundedUp(significantLength(values[i]))));
    const general = [this.withCheaperOf(short), short].find(this.isAffordable);
    if (general !== undefined) return yield* this.tie(general, "short-operands");
    const row = this.withCheaperOf(values);
    if (this.isAffordable(row)) return yield* this.tie(row, "one-operand");
    const point = yield* this.tie(values, "values");
    return (yield* this.trial()) ?? point;
  }

  private cost([a, b]: Operands): number {
    return circuitCosts.get(this.abstraction.term.op)?.(a, b) as number;
  }

  private readonly isAffordable = (operands: Operands): boolean => this.cost(operands) <= this.allowance;

  /** The operands with one of them replaced, whichever saves more. */
  private withCheaperOf(replacements: Operands): Operands {
    const [first, second] = [
      [replacements[0], this.operands[1]],
      [this.operands[0], replacements[1]],
    ];
    return this.cost(first) <= this.cost(second) ? first : second;
  }

  /** The low bits of a product depend on nothing else, so they need no guard. */
  private *tieLowBits(): Steps {
    const { abstraction } = this;
    const length = Math.min(abstraction.bits.length, Math.floor(Math.sqrt(this.allowance * LOW_BITS_SHARE)));
    if (length === 0 || length < 2 * abstraction.exactLength) return;
    yield* this.equate(
      TRUE,
      this.operands.map((bits) => resized(bits, length)),
      length,
      "low-bits",
    );
    abstraction.exactLength = length;
  }

  /** The model's operands are long, but short ones may do as well. Returns the guard of a length that is new. */
  private *trial(): Steps<Signal | undefined> {
    const { operands, abstraction } = this;
    const within = (length: number): Operands => operands.map((bits) => confined(bits, length));
    let length = operands[0].length;
    while (length > abstraction.trialLength && !this.isAffordable(within(length))) length >>= 1;
    if (length <= abstraction.trialLength) return undefined;
    abstraction.trialLength = length;
    return yield* this.tie(within(length), "short-operands");
  }

  /** Returns the guard. */
  private *tie(simpler: Operands, kind: string): Steps<Signal> {
    const { gates } = this.workspace;
    const guard = gates.all(this.operands.map((operand, i) => equal(gates, operand, simpler[i])));
    yield* this.equate(guard, simpler, this.abstraction.bits.length, kind);
    return guard;
  }

  private *equate(guard: Signal, operands: Operands, count: number, kind: string): Steps {
    const { gates, clausifier, abstractions, services } = this.workspace;
    const { term, bits, exactLength } = this.abstraction;
    const circuit = yield* circuitOf(gates, operands, term, count);
    services.statistics.count(`bitblast.refine.${kind}`);
    for (let i = exactLength; i < count; i++) {
      if (bits[i] === circuit[i]) continue;
      if (guard === TRUE && bits[i] !== FALSE) abstractions.definitions.set(bits[i], circuit[i]);
      clausifier.require([guard ^ 1, bits[i] ^ 1, circuit[i]]);
      clausifier.require([guard ^ 1, bits[i], circuit[i] ^ 1]);
    }
  }
}
