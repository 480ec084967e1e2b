// Compiled by widths.test.ts, and never run. Each line must compile, or fail where it says so.
import { type BitVec, type Bool, Solver, sorts } from "@polysat/frontends";

const solver = new Solver();
const byte = solver.bitVec("byte", 8);
const half = solver.bitVec("half", 16);
const word = solver.bitVec("word", 256);
const late = solver.bitVec("late", Number("12"));
const memory = solver.variable("memory", sorts.array(sorts.bitVec(16), sorts.bitVec(8)));
const hash = solver.function("hash", [sorts.bitVec(8), sorts.bool], sorts.bitVec(256));

export const joined: BitVec<24> = byte.concat(half);
export const huge: BitVec<4096> = word.zeroExtend(3840);
export const carried: BitVec<1000> = word.signExtend(744);
export const borrowed: BitVec<99> = word.extract(200, 102);
export const single: BitVec<1> = word.extract(255, 255);
export const mixed: Bool = word.extract(7, 0).add(byte).eq(3n);
export const unknown: BitVec<number> = late.concat(byte).add(1);
export const checked: BitVec<12> = late.withWidth(12);
export const read: BitVec<8> = memory.store(half, 7).select(3);
export const hashed: BitVec<256> = hash(1, true);
export const chosen: BitVec<8> = mixed.ite(0, byte);
export const generic = <W extends number>(x: BitVec<W>): Bool => x.mul(x).add(1).eq(x).and(x.ne(0));

// @ts-expect-error 8 bits and 16 bits
byte.add(half);
// @ts-expect-error 8 bits and 16 bits
byte.eq(half);
// @ts-expect-error 9 bits and 8 bits
word.extract(8, 0).ult(byte);
// @ts-expect-error 24 bits and 16 bits
half.sub(byte.concat(half));
// @ts-expect-error a formula is no bit-vector
byte.eq(mixed);
// @ts-expect-error a number is no formula
mixed.eq(1);
// @ts-expect-error a bit-vector is no formula
solver.assert(byte);
// @ts-expect-error the index has 16 bits
memory.select(byte);
// @ts-expect-error the first argument has 8 bits
hash(half, true);
// @ts-expect-error the branches differ
mixed.ite(byte, half);
