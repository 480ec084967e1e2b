// Gate constructors that look two levels deep and never add more than the one gate asked for. The rules for
// conjunctions are those of Brummayer and Biere, "Local Two-Level And-Inverter Graph Minimization without Blowup"
// (2006).
import { AND, FALSE, GateGraph, INPUT, ITE, MAJORITY, PARITY, type Signal, TRUE, XOR } from "./gate-graph.js";

const NO_RULE = -1;
/** Bounds the recursion through rules that replace an operand by one of its own. */
const MOST_NESTED_RULES = 32;

/** A gate graph with simplifying constructors. `signal ^ 1` negates. */
export class Gates extends GateGraph {
  private nesting = 0;

  and(a: Signal, b: Signal): Signal {
    if (a > b) return this.and(b, a);
    if (a === FALSE || a === (b ^ 1)) return FALSE;
    if (a === TRUE || a === b) return b;
    if (this.nesting < MOST_NESTED_RULES) {
      this.nesting++;
      // Contradiction, idempotence, subsumption and substitution: the older signal may be an operand of the newer.
      const reduced = this.given(a, b);
      let result = reduced === b ? NO_RULE : this.and(a, reduced);
      if (result === NO_RULE && this.kind(a) === AND && this.kind(b) === AND) result = this.andOfConjunctions(a, b);
      this.nesting--;
      if (result !== NO_RULE) return result;
    }
    return this.gate(AND, a, b, FALSE);
  }

  or(a: Signal, b: Signal): Signal {
    return this.and(a ^ 1, b ^ 1) ^ 1;
  }

  xor(a: Signal, b: Signal): Signal {
    const sign = (a ^ b) & 1;
    const low = Math.min(a, b) & ~1;
    const high = Math.max(a, b) & ~1;
    if (low === FALSE) return high ^ sign;
    if (low === high) return sign;
    const kind = this.kind(high);
    if (kind === XOR) {
      if (this.first(high) === low) return this.second(high) ^ sign;
      if (this.second(high) === low) return this.first(high) ^ sign;
    }
    return this.gate(XOR, low, high, FALSE) ^ sign;
  }

  /** The exclusive or of three signals. */
  parity(a: Signal, b: Signal, c: Signal): Signal {
    if (a > b) return this.parity(b, a, c);
    if (b > c) return this.parity(a, c, b);
    if (a <= TRUE) return this.xor(b, c) ^ a;
    if ((a ^ b) <= 1) return c ^ a ^ b;
    if ((b ^ c) <= 1) return a ^ b ^ c;
    return this.gate(PARITY, a & ~1, b & ~1, c & ~1) ^ ((a ^ b ^ c) & 1);
  }

  majority(a: Signal, b: Signal, c: Signal): Signal {
    if (a > b) return this.majority(b, a, c);
    if (b > c) return this.majority(a, c, b);
    if (a <= TRUE) return a === TRUE ? this.or(b, c) : this.and(b, c);
    if ((a ^ b) <= 1) return a === b ? a : c;
    if ((b ^ c) <= 1) return b === c ? b : a;
    if (this.kind(c) === MAJORITY) {
      // A carry that meets the same two bits again stays as it is, so the bits of a sign extension share their gates.
      const x = a ^ (c & 1);
      const y = b ^ (c & 1);
      const middle = this.second(c);
      if (x === middle ? y === this.third(c) : x === this.first(c) && (y === middle || y === this.third(c))) return c;
    }
    const sign = a & 1;
    return this.gate(MAJORITY, a ^ sign, b ^ sign, c ^ sign) ^ sign;
  }

  ite(condition: Signal, whenTrue: Signal, whenFalse: Signal): Signal {
    if (condition & 1) return this.ite(condition ^ 1, whenFalse, whenTrue);
    if (condition === FALSE) return whenFalse;
    const high = this.given(condition, whenTrue);
    const low = this.given(condition ^ 1, whenFalse);
    if (high === low) return high;
    if (high <= TRUE) return high === TRUE ? this.or(condition, low) : this.and(condition ^ 1, low);
    if (low <= TRUE) return low === TRUE ? this.or(condition ^ 1, high) : this.and(condition, high);
    if (high === (low ^ 1)) return this.xor(condition, low);
    const sign = high & 1;
    return this.gate(ITE, condition, high ^ sign, low ^ sign) ^ sign;
  }

  /** A node of any kind, as when a graph is copied. */
  node(kind: number, a: Signal, b: Signal, c: Signal): Signal {
    if (kind === INPUT) return this.input();
    if (kind === AND) return this.and(a, b);
    if (kind === XOR) return this.xor(a, b);
    if (kind === ITE) return this.ite(a, b, c);
    return kind === MAJORITY ? this.majority(a, b, c) : this.parity(a, b, c);
  }

  /** The conjunction, in an order that does not depend on the order given. */
  all(signals: readonly Signal[]): Signal {
    if (signals.length === 2) return this.and(signals[0], signals[1]);
    const sorted = new Int32Array(signals).sort();
    let result = TRUE;
    for (let i = 0; i < sorted.length; i++) result = this.and(result, sorted[i]);
    return result;
  }

  /** The disjunction. */
  any(signals: readonly Signal[]): Signal {
    return this.all(signals.map((signal) => signal ^ 1)) ^ 1;
  }

  /** An existing signal that equals `signal` wherever `fact` holds. */
  private given(fact: Signal, signal: Signal): Signal {
    if ((fact ^ signal) <= 1) return fact ^ signal ^ 1;
    const kind = this.kind(signal);
    if (kind !== AND && kind !== XOR && kind !== ITE) return signal;
    const a = this.first(signal);
    const b = this.second(signal);
    const sign = signal & 1;
    if (kind === ITE) return (a ^ fact) > 1 ? signal : (a === fact ? b : this.third(signal)) ^ sign;
    if ((a ^ fact) > 1 && (b ^ fact) > 1) return signal;
    const other = (a ^ fact) <= 1 ? b : a;
    const holds = a === fact || b === fact;
    if (kind === AND) return (holds ? other : FALSE) ^ sign;
    return other ^ sign ^ (holds ? 1 : 0);
  }

  private andOfConjunctions(x: Signal, y: Signal): Signal {
    if (x & 1 && !(y & 1)) return this.andOfConjunctions(y, x);
    const a = this.first(x);
    const b = this.second(x);
    const c = this.first(y);
    const d = this.second(y);
    if (x & 1) return this.neither(a, b, c, d);
    if ((a ^ c) === 1 || (a ^ d) === 1 || (b ^ c) === 1 || (b ^ d) === 1) return y & 1 ? x : FALSE;
    if (c === a || c === b) return this.and(x, d ^ (y & 1));
    if (d === a || d === b) return this.and(x, c ^ (y & 1));
    return NO_RULE;
  }

  /** ¬(a ∧ b) ∧ ¬(c ∧ d) is a multiplexer if the conjunctions oppose each other. This covers xor and resolution. */
  private neither(a: Signal, b: Signal, c: Signal, d: Signal): Signal {
    if ((a ^ c) === 1) return this.ite(a, b, d) ^ 1;
    if ((a ^ d) === 1) return this.ite(a, b, c) ^ 1;
    if ((b ^ c) === 1) return this.ite(b, a, d) ^ 1;
    if ((b ^ d) === 1) return this.ite(b, a, c) ^ 1;
    return NO_RULE;
  }
}
