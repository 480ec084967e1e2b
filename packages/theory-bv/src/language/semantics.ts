// The operators' meaning is what checks every model, so only their definitions may import this file.
import type { Term, Value } from "@polysat/core";
import { widthOf } from "./sort.js";

/** A meaning over unbounded integers: the arguments, the width of the first, and the term. */
type Meaning<Result> = (values: readonly bigint[], width: number, term: Term) => Result;

function signedValues(values: readonly Value[], width: number): bigint[] {
  return values.map((value) => BigInt.asIntN(width, value as bigint));
}

/** Reads the arguments as unsigned, and reduces a numeric result to the term's width. */
export function unsigned(meaning: Meaning<bigint | boolean>): (values: readonly Value[], term: Term) => Value {
  return (values, term) => {
    const result = meaning(values as readonly bigint[], widthOf(term.args[0]), term);
    return typeof result === "boolean" ? result : BigInt.asUintN(widthOf(term), result);
  };
}

/** Reads the arguments in two's complement, and reduces a numeric result to the term's width. */
export function signed(meaning: Meaning<bigint | boolean>): (values: readonly Value[], term: Term) => Value {
  return unsigned((values, width, term) => meaning(signedValues(values, width), width, term));
}

export function outOfSignedRange(value: bigint, width: number): boolean {
  return BigInt.asIntN(width, value) !== value;
}

export function rotatedLeft(value: bigint, amount: bigint, width: number): bigint {
  const size = BigInt(width);
  const left = ((amount % size) + size) % size;
  return (value << left) | (value >> (size - left));
}
