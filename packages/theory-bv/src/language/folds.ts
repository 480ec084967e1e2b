// The basis operators on constants, as the rewriter and the engines compute them. This deliberately repeats, in other words,
// the meanings in basis.ts: those check every model, and must not share a mistake with the code that finds one.
import type { Term } from "@polysat/core";

type Fold = (values: readonly bigint[], term: Term) => bigint | boolean;

const widthOf = (term: Term): number => term.sort.indices[0];
const wrap = (value: bigint, term: Term): bigint => BigInt.asUintN(widthOf(term), value);
const signBit = (term: Term): bigint => 1n << BigInt(widthOf(term) - 1);
/** Flipping the sign bit and subtracting it again gives the two's complement value. */
const asSigned = (value: bigint, term: Term): bigint => (value ^ signBit(term)) - signBit(term);

export const folds: Readonly<Record<string, Fold>> = {
  bvadd(values, term) {
    let sum = values[0];
    for (let i = 1; i < values.length; i++) sum += values[i];
    return wrap(sum, term);
  },
  bvand(values) {
    let bits = values[0];
    for (let i = 1; i < values.length; i++) bits &= values[i];
    return bits;
  },
  bvor(values) {
    let bits = values[0];
    for (let i = 1; i < values.length; i++) bits |= values[i];
    return bits;
  },
  bvxor(values) {
    let bits = values[0];
    for (let i = 1; i < values.length; i++) bits ^= values[i];
    return bits;
  },
  concat(values, { args }) {
    let bits = values[0];
    for (let i = 1; i < values.length; i++) bits = (bits << BigInt(widthOf(args[i]))) + values[i];
    return bits;
  },
  bvnot: (values, term) => wrap(-1n - values[0], term),
  bvmul: (values, term) => wrap(values[0] * values[1], term),
  bvudiv: (values, term) => (values[1] > 0n ? values[0] / values[1] : wrap(-1n, term)),
  bvurem: (values) => (values[1] > 0n ? values[0] % values[1] : values[0]),
  bvshl: (values, term) => (values[1] < widthOf(term) ? wrap(values[0] << values[1], term) : 0n),
  bvlshr: (values, term) => (values[1] < widthOf(term) ? values[0] >> values[1] : 0n),
  bvashr(values, term) {
    const amount = values[1] < widthOf(term) ? values[1] : BigInt(widthOf(term) - 1);
    return wrap(asSigned(values[0], term) >> amount, term);
  },
  extract: (values, term) => wrap(values[0] >> BigInt(term.indices[1]), term),
  sign_extend: (values, term) => wrap(asSigned(values[0], term.args[0]), term),
  bvule: (values) => values[1] >= values[0],
  bvsle: (values, { args }) => (values[1] ^ signBit(args[0])) >= (values[0] ^ signBit(args[0])),
  bvumulo: (values, { args }) => wrap(values[0] * values[1], args[0]) !== values[0] * values[1],
};
