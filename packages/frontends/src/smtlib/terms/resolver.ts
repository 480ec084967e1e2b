import { type Operator, type Sort, SortError, type Term, type TermTable, type Vocabulary } from "@polysat/core";

type Mismatch = NonNullable<SortError["mismatch"]>;

/** Applies operators where the vocabularies leave a choice: among overloads, and among conversions of arguments. */
export class Resolver {
  private readonly converters: readonly Vocabulary[];

  constructor(
    private readonly table: TermTable,
    vocabularies: readonly Vocabulary[],
  ) {
    this.converters = vocabularies.filter(({ coerce }) => coerce !== undefined);
  }

  /** The term at the sort, or undefined if no vocabulary converts it. */
  coerce(term: Term, sort: Sort): Term | undefined {
    if (term.sort === sort) return term;
    for (const vocabulary of this.converters) {
      const converted = vocabulary.coerce?.(term, sort);
      if (converted?.sort === sort) return converted;
    }
    return undefined;
  }

  /**
   * The first operator that fits the arguments as they are, or else the first that fits them once converted. Without one,
   * it throws the `SortError` of the first.
   */
  apply(
    operators: readonly Operator[],
    args: readonly Term[],
    indices?: readonly (number | bigint)[],
    qualifier?: Sort,
  ): Term {
    const attempt = (op: Operator, operands: readonly Term[]): Term | SortError => {
      try {
        return this.table.apply(op, operands, indices, qualifier);
      } catch (error) {
        if (error instanceof SortError) return error;
        throw error;
      }
    };
    const errors: SortError[] = [];
    for (const op of operators) {
      const result = attempt(op, args);
      if (!(result instanceof SortError)) return result;
      errors.push(result);
    }
    for (const [i, op] of operators.entries()) {
      let result: Term | SortError = errors[i];
      let operands: readonly Term[] | undefined = args;
      // The bound ends a ring of conversions.
      for (let round = 0; round < args.length && result instanceof SortError && operands !== undefined; round++) {
        operands = result.mismatch && this.mend(op, operands, result.mismatch);
        if (operands !== undefined) result = attempt(op, operands);
      }
      if (!(result instanceof SortError)) return result;
    }
    throw errors[0];
  }

  /** Converts the argument that does not fit; or else the earlier ones, which may have set the expectation. */
  private mend(op: Operator, args: readonly Term[], { position, actual, expected }: Mismatch): Term[] | undefined {
    // All arguments of these have one sort, and in a chain the position is that within a link.
    const isUniform = op.chaining !== undefined || op.maxArity > op.minArity;
    return (
      this.convertAll(args, actual, expected, (i) => isUniform || i === position) ??
      this.convertAll(args, expected, actual, (i) => isUniform || i < position)
    );
  }

  private convertAll(args: readonly Term[], from: Sort, to: Sort, isMeant: (i: number) => boolean): Term[] | undefined {
    const converted = args.map((arg, i) => (arg.sort === from && isMeant(i) ? (this.coerce(arg, to) ?? arg) : arg));
    return converted.some((arg, i) => arg !== args[i]) ? converted : undefined;
  }
}
