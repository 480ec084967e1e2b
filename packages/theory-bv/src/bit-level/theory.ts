// The bit-level theory. It claims the connectives too, so that the whole formula is one gate graph.
import type {
  FinalCheck,
  Literal,
  Polarity,
  Services,
  SortFamily,
  Term,
  Theory,
  TheoryContext,
  Value,
} from "@polysat/core";
import { bitVecFamily, isBitVec } from "../language/index.js";
import { Blaster } from "./blaster.js";
import { Clausifier, NO_LITERAL } from "./gates/clausifier.js";
import { Gates } from "./gates/gates.js";
import { isInterpreted } from "./operators.js";
import { Valuation } from "./valuation.js";

export class BitLevelTheory implements Theory {
  readonly sorts: readonly SortFamily[] = [bitVecFamily];
  private readonly blaster: Blaster;
  private readonly clausifier: Clausifier;
  private readonly valuation: Valuation;

  constructor(
    private readonly context: TheoryContext,
    { budget }: Services,
  ) {
    const gates = new Gates(budget);
    this.blaster = new Blaster(gates);
    this.clausifier = new Clausifier(gates, context, context.trueLiteral);
    this.valuation = new Valuation(budget, (term) => this.read(term));
  }

  claims(term: Term): boolean {
    return isInterpreted(term);
  }

  /** Foreign formulas get their literals now, because `value` may need them and must not make any. */
  register(term: Term): void {
    if (!isInterpreted(term)) return;
    for (const arg of term.args) {
      if (isBitVec(arg) || arg.value !== undefined || isInterpreted(arg)) continue;
      if (this.blaster.existingBits(arg).length > 0) continue;
      const literal = this.context.literal(arg);
      this.clausifier.bind(this.blaster.signal(arg), literal);
    }
  }

  encode(formula: Term, polarity: Polarity): Literal {
    const signal = this.blaster.signal(formula);
    if (polarity === "both") return this.clausifier.equivalent(signal);
    return polarity === "positive" ? this.clausifier.implying(signal) : this.clausifier.implying(signal ^ 1) ^ 1;
  }

  finalCheck(): FinalCheck {
    this.valuation.reset();
    return "consistent";
  }

  value(term: Term): Value {
    return this.valuation.of(term);
  }

  private read(term: Term): Value {
    let digits = "";
    for (const bit of this.blaster.existingBits(term)) {
      const literal = this.clausifier.existingLiteral(bit);
      digits = (literal !== NO_LITERAL && this.context.truth(literal) > 0 ? "1" : "0") + digits;
    }
    return isBitVec(term) ? BigInt(`0b0${digits}`) : digits === "1";
  }
}
