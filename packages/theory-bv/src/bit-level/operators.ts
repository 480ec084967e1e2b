// The circuit of each operator, and how many bits of its arguments that circuit reads.
import { andOp, eqOp, iteOp, notOp, type Operator, orOp, type Steps, type Term } from "@polysat/core";
import * as bv from "../language/index.js";
import { type Row, sum } from "./circuits/addition.js";
import { type Bits, constantBits, inverted, repeated } from "./circuits/bits.js";
import { equal, signedAtMost, unsignedAtMost } from "./circuits/comparison.js";
import { type Division, divide } from "./circuits/division.js";
import { product, productOverflows, scaledRows } from "./circuits/multiplication.js";
import { shiftLeft, shiftRight } from "./circuits/shifting.js";
import { FALSE, type Signal } from "./gates/gate-graph.js";
import type { Gates } from "./gates/gates.js";

/** A term, and a number of its low bits. */
export type Demand = readonly [term: Term, count: number];

/** How to build the low `count` bits of a term. A formula is a word of one bit. */
export interface Encoding {
  /** The words that the circuit reads. */
  operands(term: Term, count: number): Demand[];
  /** At least `count` bits, from exactly the operands asked for. A circuit of many rows is built in steps. */
  circuit(gates: Gates, operands: readonly Bits[], term: Term, count: number): Bits | Steps<Bits>;
}

/** The number of signals of a bit-vector or a formula. */
export function sizeOf(term: Term): number {
  return bv.isBitVec(term) ? bv.widthOf(term) : 1;
}

const whole = (term: Term): Demand => [term, sizeOf(term)];
const wholeArguments = (term: Term): Demand[] => term.args.map(whole);
const lowBits = (term: Term, count: number): Demand[] => term.args.map((arg) => [arg, Math.min(count, sizeOf(arg))]);

function binary(circuit: (gates: Gates, a: Bits, b: Bits) => Bits | Steps<Bits>): Encoding {
  return { operands: wholeArguments, circuit: (gates, [a, b]) => circuit(gates, a, b) };
}

function predicate(circuit: (gates: Gates, a: Bits, b: Bits) => Signal): Encoding {
  return binary((gates, a, b) => [circuit(gates, a, b)]);
}

function division(part: keyof Division): Encoding {
  return binary(function* (gates, a, b) {
    return (yield* divide(gates, a, b))[part];
  });
}

function bitwise(combine: (gates: Gates, column: Signal[]) => Signal): Encoding {
  return {
    operands: lowBits,
    circuit: (gates, operands, _, count) =>
      repeated(FALSE, count).map((_, i) =>
        combine(
          gates,
          operands.map((bits) => bits[i]),
        ),
      ),
  };
}

/** A multiple with more rows than this is built once, on its own, and not again inside each sum. */
const MOST_INLINED_ROWS = 1;

/** A summand as a coefficient's bits and a factor, if it is cheaper so. Above all, this makes −1 · x a subtraction. */
function asMultiple(summand: Term): { coefficient: Bits; factor: Term } | undefined {
  if (summand.op !== bv.mulOp) return undefined;
  const position = summand.args.findIndex((arg) => arg.value !== undefined);
  if (position < 0) return undefined;
  const coefficient = constantBits(summand.args[position].value as bigint, sizeOf(summand));
  if (scaledRows(coefficient, []).length > MOST_INLINED_ROWS) return undefined;
  return { coefficient, factor: summand.args[1 - position] };
}

const addition: Encoding = {
  operands: (term, count) => term.args.map((arg) => [asMultiple(arg)?.factor ?? arg, count]),
  circuit(gates, operands, term, count) {
    const rows: Row[] = [];
    const constants: Row[] = [];
    term.args.forEach((arg, i) => {
      const multiple = asMultiple(arg);
      if (multiple !== undefined) rows.push(...scaledRows(multiple.coefficient, operands[i]));
      else (arg.value === undefined ? rows : constants).push({ bits: operands[i], shift: 0, negative: false });
    });
    // Constants go last, so that sums which differ only in them share the rest.
    return sum(gates, rows.concat(constants), count);
  },
};

const concatenation: Encoding = {
  operands({ args }, count) {
    const parts: Demand[] = [];
    for (let i = args.length - 1, missing = count; missing > 0; missing -= sizeOf(args[i--])) {
      parts.push([args[i], Math.min(missing, sizeOf(args[i]))]);
    }
    return parts;
  },
  circuit(_, parts) {
    const bits: Signal[] = [];
    for (const part of parts) for (const bit of part) bits.push(bit);
    return bits;
  },
};

const conjunction = bitwise((gates, column) => gates.all(column));
const disjunction = bitwise((gates, column) => gates.any(column));
const negation: Encoding = { operands: lowBits, circuit: (_, [a]) => inverted(a) };

const encodings = new Map<Operator, Encoding>([
  [notOp, negation],
  [andOp, conjunction],
  [orOp, disjunction],
  [eqOp, predicate(equal)],
  [iteOp, { operands: lowBits, circuit: (gates, [[test], a, b]) => a.map((bit, i) => gates.ite(test, bit, b[i])) }],
  [bv.bitNotOp, negation],
  [bv.bitAndOp, conjunction],
  [bv.bitOrOp, disjunction],
  [bv.bitXorOp, bitwise((gates, column) => column.reduce((a, b) => gates.xor(a, b)))],
  [bv.addOp, addition],
  [bv.mulOp, { operands: lowBits, circuit: (gates, [a, b]) => product(gates, a, b) }],
  [bv.udivOp, division("quotient")],
  [bv.uremOp, division("remainder")],
  [bv.shlOp, binary(shiftLeft)],
  [bv.lshrOp, binary((gates, a, b) => shiftRight(gates, a, b, FALSE))],
  [bv.ashrOp, binary((gates, a, b) => shiftRight(gates, a, b, a[a.length - 1]))],
  [bv.uleOp, predicate(unsignedAtMost)],
  [bv.sleOp, predicate(signedAtMost)],
  [bv.mulOverflowsOp, binary(productOverflows)],
  [bv.concatOp, concatenation],
  [
    bv.signExtendOp,
    { operands: lowBits, circuit: (_, [a], _term, count) => a.concat(repeated(a[a.length - 1], count - a.length)) },
  ],
]);

/** Whether the term's operator has a meaning at the bit level. Other terms are inputs. */
export function isInterpreted(term: Term): boolean {
  if (term.op !== eqOp && term.op !== iteOp) return term.op === bv.extractOp || encodings.has(term.op);
  const last = term.args[term.args.length - 1];
  return bv.isBitVec(last) || last.sort === term.table.bool;
}

/** The encoding of an interpreted term. An extract has none, since it only names bits of its argument. */
export function encodingOf(term: Term): Encoding {
  return encodings.get(term.op) as Encoding;
}

/** The circuit of an interpreted term over the given operands. */
export function* circuitOf(gates: Gates, operands: readonly Bits[], term: Term, count: number): Steps<Bits> {
  const circuit = encodingOf(term).circuit(gates, operands, term, count);
  return "next" in circuit ? yield* circuit : circuit;
}
