import {
  booleanVocabulary,
  eq,
  ite,
  not,
  type Operator,
  type Random,
  type Sort,
  type Term,
  TermTable,
} from "@polysat/core";
import { arraySort, constArray, select, store } from "@polysat/theory-array";
import { bitVec, bitVecFamily, bitVecOperator, bitVecSort, concat, extract, widthOf } from "@polysat/theory-bv";

const operators = (names: string): Operator[] => names.split(/\s+/).map(bitVecOperator);

/** Operators by how they are applied. A palette narrows a problem to a few, which makes them interact. */
export interface Palette {
  readonly binary: readonly Operator[];
  readonly relations: readonly Operator[];
  /** The chance that a term changes width or is unary. */
  readonly reshaping: number;
}

export const EVERYTHING: Palette = {
  binary:
    operators(`bvadd bvsub bvmul bvudiv bvurem bvsdiv bvsrem bvsmod bvand bvor bvxor bvnand bvnor bvxnor bvshl bvlshr
    bvashr ext_rotate_left ext_rotate_right bvadd bvmul bvand`),
  relations: operators(`bvule bvult bvuge bvugt bvsle bvslt bvsge bvsgt bvuaddo bvsaddo bvusubo bvssubo bvumulo bvsmulo
    bvsdivo bvumul_noovfl bvsmul_noovfl bvsmul_noudfl bvule bvult bvslt`),
  reshaping: 0.3,
};
const ORDER = operators("bvule bvult");
export const RING: Palette = { binary: operators("bvadd bvadd bvsub bvmul bvmul"), relations: ORDER, reshaping: 0.08 };
export const QUOTIENTS: Palette = {
  binary: operators("bvadd bvsub bvmul bvmul bvudiv bvudiv bvurem"),
  relations: [...ORDER, ...ORDER, ...operators("bvumulo bvuaddo")],
  reshaping: 0.05,
};
export const MIXED_BITWISE: Palette = {
  binary: operators("bvadd bvsub bvmul bvand bvor bvxor"),
  relations: ORDER,
  reshaping: 0.15,
};
export const SLICES: Palette = {
  binary: operators("bvadd bvand bvshl bvlshr bvashr"),
  relations: ORDER,
  reshaping: 0.6,
};

const CONNECTIVES = booleanVocabulary.operators.filter(({ name }) => ["and", "or", "xor", "=>", "="].includes(name));
const DISTINCT = booleanVocabulary.operators.find(({ name }) => name === "distinct") as Operator;

/** Random terms over a growing pool, so that subterms are shared as in real queries. */
export class TermGenerator {
  readonly table = new TermTable();
  readonly functions: Operator[] = [];
  private readonly symbols: Term[] = [];
  private readonly pool: Term[] = [];

  constructor(
    readonly random: Random,
    private readonly palette: Palette,
  ) {}

  declare(sort: Sort): Term {
    const variable = this.table.variable(`v${this.symbols.length}`, sort);
    this.symbols.push(variable);
    return variable;
  }

  declareFunction(domain: readonly Sort[], range: Sort): void {
    this.functions.push(this.table.declareFunction(`f${this.functions.length}`, domain, range));
  }

  bitVecSort(width: number): Sort {
    return bitVecSort(this.table, width);
  }

  /** A value near the places where arithmetic changes its behaviour. */
  value(width: number): bigint {
    const { random } = this;
    const power = 1n << BigInt(random.below(width + 1));
    const small = BigInt(random.below(4));
    const choices = [small, -small, power, power - 1n, -power, power + small, BigInt(random.below(width + 2))];
    const value = random.chance(0.35)
      ? random.bits(1 + random.below(width))
      : random.pick([...choices, random.bits(width)]);
    return BigInt.asUintN(width, value);
  }

  term(sort: Sort, depth: number): Term {
    const { random } = this;
    const known = this.pool.filter((term) => term.sort === sort);
    if (known.length > 0 && random.chance(0.2)) return random.pick(known);
    if (depth <= 0 || random.chance(0.1)) return this.leaf(sort);
    const term = this.compound(sort, depth - 1);
    this.pool.push(term);
    return term;
  }

  /** An atom or its negation. */
  literal(depth: number): Term {
    const atom = this.atom(depth);
    return this.random.chance(0.4) ? not(atom) : atom;
  }

  private atom(depth: number): Term {
    const { random, table } = this;
    const { sort } = random.pick(this.symbols);
    const [a, b] = [this.term(sort, depth), this.term(sort, random.below(depth + 1))];
    if (sort.family !== bitVecFamily || random.chance(0.35)) {
      return random.chance(0.05) ? table.apply(DISTINCT, [a, b, this.term(sort, 0)]) : table.apply(eq(a, b).op, [a, b]);
    }
    if (this.palette === EVERYTHING && random.chance(0.02)) return table.apply(bitVecOperator("bvnego"), [a]);
    return table.apply(random.pick(this.palette.relations), random.chance(0.5) ? [a, b] : [b, a]);
  }

  private leaf(sort: Sort): Term {
    const { random, table } = this;
    const variables = this.symbols.filter((symbol) => symbol.sort === sort);
    if (variables.length > 0 && (random.chance(0.72) || sort.family.uninterpreted)) return random.pick(variables);
    if (sort === table.bool) return random.chance(0.1) ? table.constant(sort, random.chance(0.5)) : this.atom(0);
    if (sort.parameters.length > 0) return constArray(sort, this.leaf(sort.parameters[1]));
    const [width] = sort.indices;
    const wider = this.symbols.filter((symbol) => symbol.sort.family === bitVecFamily && widthOf(symbol) > width);
    if (variables.length === 0 && wider.length > 0 && random.chance(0.7)) return this.slice(random.pick(wider), width);
    return bitVec(table, width, this.value(width));
  }

  private compound(sort: Sort, depth: number): Term {
    const { random, table } = this;
    const functions = this.functions.filter(({ rank }) => rank?.range === sort);
    if (functions.length > 0 && random.chance(0.35)) {
      const symbol = random.pick(functions);
      return table.apply(symbol, symbol.rank?.domain.map((parameter) => this.term(parameter, depth)) ?? []);
    }
    const arrays = this.symbols.flatMap((symbol) => [symbol.sort, ...symbol.sort.parameters.slice(1)]);
    const holders = arrays.filter(({ parameters }) => parameters[1] === sort);
    if (holders.length > 0 && random.chance(0.45)) {
      const [index] = random.pick(holders).parameters;
      return select(this.term(arraySort(index, sort), depth), this.term(index, depth));
    }
    if (random.chance(sort.family.uninterpreted ? 0.5 : 0.08)) {
      return ite(this.term(table.bool, depth), this.term(sort, depth), this.term(sort, depth));
    }
    if (sort === table.bool) {
      if (random.chance(0.5)) return this.literal(depth);
      return table.apply(random.pick(CONNECTIVES), this.terms(sort, random.chance(0.2) ? 3 : 2, depth));
    }
    if (sort.parameters.length > 0) {
      const [index, element] = sort.parameters.map((parameter) => this.term(parameter, depth));
      return store(this.term(sort, depth), index, element);
    }
    if (sort.family !== bitVecFamily) return this.leaf(sort);
    if (random.chance(this.palette.reshaping)) return this.reshaped(sort.indices[0], depth);
    return table.apply(random.pick(this.palette.binary), this.terms(sort, 2, depth));
  }

  private terms(sort: Sort, count: number, depth: number): Term[] {
    return Array.from({ length: count }, () => this.term(sort, depth));
  }

  private reshaped(width: number, depth: number): Term {
    const { random } = this;
    const of = (bits: number): Term => this.term(this.bitVecSort(bits), depth);
    const apply = (name: string, args: Term[], ...indices: number[]): Term =>
      this.table.apply(bitVecOperator(name), args, indices);
    const part = random.chance(0.4) ? Math.ceil(width / 2) : 1 + random.below(width);
    const [main] = this.symbols.filter(({ sort }) => sort.family === bitVecFamily).map(widthOf);
    const other = main ?? width;
    switch (random.below(7)) {
      case 0:
        return apply(random.pick(["bvneg", "bvnot"]), [of(width)]);
      case 1:
        return part === width ? of(width) : concat(of(part), of(width - part));
      case 2:
        return apply(random.pick(["zero_extend", "sign_extend"]), [of(part)], width - part);
      case 3:
        if (width % part === 0) return apply("repeat", [of(part)], width / part);
        return apply(random.pick(["rotate_left", "rotate_right"]), [of(width)], random.below(2 * width));
      case 4:
        if (width > 1) return apply("bvnot", [of(width)]);
        return random.chance(0.5)
          ? apply("bvcomp", [of(other), of(other)])
          : apply(random.pick(["bvredor", "bvredand"]), [of(other)]);
      default:
        return this.slice(of(other > width ? other : width + (random.chance(0.5) ? width : part)), width);
    }
  }

  private slice(term: Term, width: number): Term {
    const spare = widthOf(term) - width;
    const low = this.random.pick([0, spare, this.random.below(spare + 1)]);
    return extract(term, low + width - 1, low);
  }
}
