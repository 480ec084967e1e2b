// The language of prime fields, spelt as in cvc5: a sort whose index has any size, two notations for constants, three
// operators, and one command of our own.
import {
  type Application,
  type CommandReader,
  type Declaration,
  eq,
  expectSort,
  type LiteralSyntax,
  Operator,
  type Sort,
  SortError,
  type SortFamily,
  type Term,
  type TermTable,
  type Vocabulary,
} from "polysat/core";

export function modulo(value: bigint, prime: bigint): bigint {
  return ((value % prime) + prime) % prime;
}

export function power(base: bigint, exponent: bigint, prime: bigint): bigint {
  let result = 1n;
  for (const bit of exponent.toString(2)) result = (result * result * (bit === "1" ? base : 1n)) % prime;
  return result;
}

/** The test of Miller and Rabin. With these bases it is exact below 2^78, and a composite that passes it is contrived. */
function isPrime(n: bigint): boolean {
  const bases = [2n, 3n, 5n, 7n, 11n, 13n, 17n, 19n, 23n, 29n, 31n, 37n];
  if (n < 2n || bases.some((base) => n % base === 0n)) return bases.includes(n);
  return bases.every((base) => {
    let exponent = n - 1n;
    while (exponent % 2n === 0n && power(base, exponent, n) === 1n) exponent /= 2n;
    const root = power(base, exponent, n);
    return root === 1n || (root === n - 1n && exponent < n - 1n);
  });
}

export const primeOf = (sort: Sort): bigint => sort.bigIndices[0];

/** The sorts `(_ FiniteField p)`. Their values are bigints from 0 to p − 1. */
export const fieldFamily: SortFamily = {
  name: "FiniteField",
  indexCount: 1,
  hasBigIndices: true,
  checkBigIndices([size]) {
    if (!isPrime(size)) throw new SortError(`the size of a field must be a prime, not ${size}`);
  },
  cardinality: primeOf,
  valueAt: (position) => position,
  print: (value, sort) => `#f${value}m${primeOf(sort)}`,
  // This lets the typed API take the 3 in `x.eq(3)`.
  lift(given, sort) {
    if (typeof given !== "number" && typeof given !== "bigint") return undefined;
    if (typeof given === "number" && !Number.isSafeInteger(given)) throw new RangeError(`write ${given} as a bigint`);
    return modulo(BigInt(given), primeOf(sort));
  },
};

export function element(sort: Sort, value: bigint): Term {
  return sort.table.constant(sort, modulo(value, primeOf(sort)));
}

function overOneField(application: Application): Sort {
  const { sort } = application.args[0];
  if (sort.family !== fieldFamily) throw new SortError(`${application.op} takes elements of a field, not ${sort}`);
  for (const position of application.args.keys()) expectSort(application, position, sort);
  return sort;
}

function operator(name: string, arity: 1 | 2, meaning: (a: bigint, b: bigint) => bigint): Operator {
  return new Operator({
    name,
    arity,
    chaining: arity === 2 ? "left" : undefined,
    sort: overOneField,
    evaluate: ([a, b], { sort }) => modulo(meaning(a as bigint, b as bigint), primeOf(sort)),
  });
}

export const addOp = operator("ff.add", 2, (a, b) => a + b);
export const mulOp = operator("ff.mul", 2, (a, b) => a * b);
export const negOp = operator("ff.neg", 1, (a) => -a);

/** `#f4m7` is 4 modulo 7, and `(as ff40 F)` is 40 in the field F. */
function literal({ text, sort }: LiteralSyntax, table: TermTable): Term | undefined {
  const withPrime = /^#f(-?\d+)m(\d+)$/.exec(text);
  if (withPrime !== null) return element(table.sort(fieldFamily, [BigInt(withPrime[2])]), BigInt(withPrime[1]));
  return sort?.family === fieldFamily && /^ff-?\d+$/.test(text) ? element(sort, BigInt(text.slice(2))) : undefined;
}

/** `(declare-bit b F)` declares an element of F that is 0 or 1, as a circuit does: by b · (b − 1) = 0. */
function declareBit(input: CommandReader): Declaration {
  const { table } = input;
  const name = input.symbol();
  const sort = input.sort();
  if (sort.family !== fieldFamily) input.fail(`a bit must be in a field, not in ${sort}`);
  const bit = table.variable(name, sort);
  const product = table.apply(mulOp, [bit, table.apply(addOp, [bit, element(sort, -1n)])]);
  return { operators: [bit.op], assertions: [eq(product, element(sort, 0n))] };
}

export const fieldVocabulary: Vocabulary = {
  sorts: [fieldFamily],
  operators: [addOp, mulOp, negOp],
  literal,
  commands: { "declare-bit": declareBit },
};
