// Values for the symbols of terms: all of them where they are few, and otherwise samples that favour the corners.
import { Model, type Random, type Sort, subterms, type Term, type Value } from "@polysat/core";
import { bitVecFamily } from "@polysat/theory-bv";

/** Of a sort without end, the samples come from the first 2^16 values. */
const BITS_OF_ENDLESS = 16;

/** A value that is often at a boundary, since uniform ones never make a carry or an equality happen. */
export function sampleValue(sort: Sort, random: Random): Value {
  const { family, cardinality } = sort;
  const bits = cardinality === undefined ? BITS_OF_ENDLESS : (cardinality - 1n).toString(2).length;
  const power = 1n << BigInt(random.pick([0, bits >> 1, bits - 1, bits, random.below(bits)]));
  const corners = [power, power, power - 1n, power + 1n, -power, BigInt(random.below(9) - 2)];
  const position = random.chance(0.65)
    ? random.pick(corners)
    : random.bits(random.pick([bits, 1 + random.below(bits)]));
  const reduced = BigInt.asUintN(bits, position);
  return family.valueAt(cardinality === undefined || family === bitVecFamily ? reduced : reduced % cardinality, sort);
}

/** The interpretations of the symbols in some terms. */
export class Interpretations {
  readonly variables: readonly Term[];
  /** Whether `models` gives all there are. */
  readonly isComplete: boolean;
  private readonly applications: readonly Term[];
  private readonly count: number;

  /** Variables with `definitions` get their values from those. */
  constructor(
    terms: readonly Term[],
    exhaustiveBits: number,
    samples: number,
    private readonly definitions: ReadonlyMap<Term, Term> = new Map(),
  ) {
    const symbols = subterms(terms).filter(({ op }) => op.rank !== undefined);
    this.variables = symbols.filter((symbol) => symbol.isVariable && !definitions.has(symbol));
    this.applications = symbols.filter(({ isVariable }) => !isVariable);
    const total = this.variables.reduce((product, { sort }) => product * Number(sort.cardinality ?? Number.NaN), 1);
    this.isComplete = this.applications.length === 0 && total <= 2 ** exhaustiveBits;
    this.count = this.isComplete ? total : samples;
  }

  *models(random: Random): Generator<Model> {
    for (let row = 0; row < this.count; row++) {
      const model = new Model();
      for (const [variable, definition] of this.definitions) model.define(variable, definition);
      let rest = BigInt(row);
      for (const [i, variable] of this.variables.entries()) {
        const { sort } = variable;
        if (this.isComplete) {
          model.assign(variable, sort.family.valueAt(rest % (sort.cardinality as bigint), sort));
          rest /= sort.cardinality as bigint;
          continue;
        }
        const twin = this.variables[random.below(i + 1)];
        const isEqual = twin !== variable && twin.sort === sort && random.chance(0.3);
        model.assign(variable, isEqual ? model.evaluate(twin) : sampleValue(sort, random));
      }
      for (const { op, args, sort } of this.applications) {
        const point = args.map((arg) => model.evaluate(arg));
        model.assignAt(op, point, sampleValue(sort, random));
      }
      yield model;
    }
  }
}

/** The values of the variables, as text. */
export function printValues(variables: readonly Term[], model: Model): string {
  const print = (term: Term, value: Value): string =>
    term.sort.family === bitVecFamily ? `${value}` : term.sort.print(value);
  return variables.map((variable) => `${variable} = ${print(variable, model.evaluate(variable))}`).join(", ");
}
