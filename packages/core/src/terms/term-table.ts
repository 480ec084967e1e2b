import { SortError } from "../errors.js";
import { ApplicationIndex, hashApplication, newestOf, sameTerms } from "./application-index.js";
import { andOp, boolFamily } from "./boolean.js";
import { IndexTable } from "./index-table.js";
import { logAs } from "./logging.js";
import { constantOp, type Operator, uninterpreted } from "./operator.js";
import { Sort, type SortFamily, type Value, type ValueKey } from "./sort.js";
import { printIdentifier, printSymbol } from "./symbol.js";
import type { Declaration } from "./syntax.js";
import { Term } from "./term.js";

const NONE: readonly never[] = [];

function counted(count: number, one: string, many: string): string {
  return `${count} ${count === 1 ? one : many}`;
}

function misfit(op: Operator, args: readonly Term[], indices: readonly number[]): SortError {
  if (args.length < op.minArity || args.length > op.maxArity) {
    const least = op.maxArity > op.minArity || op.chaining !== undefined ? "at least " : "";
    const expected = counted(op.minArity, "argument", "arguments");
    return new SortError(`${op} takes ${least}${expected}, not ${args.length}`);
  }
  if (indices.length !== op.indexCount) {
    const expected = counted(op.indexCount, "index", "indices");
    return new SortError(`${op} takes ${expected}, not ${indices.length}`);
  }
  return new SortError(`${op.name} needs a sort: (as ${op.name} SORT)`);
}

function bindsDistinctVariables(args: readonly Term[]): boolean {
  const variables = args.slice(0, -1);
  return variables.length > 0 && new Set(variables.filter((term) => term.isVariable)).size === variables.length;
}

/** V8 hashes a bigint by its lowest word, so wide powers of two and masks would all collide in a map. */
function spreadKey(key: ValueKey): ValueKey {
  return typeof key === "bigint" && key > 0xffffffffffffffffn ? key.toString(32) : key;
}

/** Makes and owns sorts and terms. It checks sorts and shares equal terms, and simplifies nothing. */
export class TermTable {
  static {
    logAs(TermTable, ({ size }) => `TermTable { size: ${size} }`);
  }

  private readonly terms: Term[] = [];
  private readonly applications = new ApplicationIndex(this.terms);
  private readonly sorts = new Map<SortFamily, Map<number | string, Sort>>();
  private readonly constants: Map<ValueKey, Term>[] = [];
  private readonly indexTable = new IndexTable();
  private readonly declarations = new Map<SortFamily | Operator, Declaration>();
  private symbolCount = 0;
  private freshCount = 0;

  readonly bool: Sort = this.sort(boolFamily);
  readonly true: Term = this.constant(this.bool, true);
  readonly false: Term = this.constant(this.bool, false);

  /** The number of terms, and so a bound on their ids. */
  get size(): number {
    return this.terms.length;
  }

  /** The term with this id. */
  at(id: number): Term {
    return this.terms[id];
  }

  /** The sort of a family for the given indices and parameters. */
  sort(family: SortFamily, given: readonly (number | bigint)[] = NONE, parameters: readonly Sort[] = NONE): Sort {
    const indices = this.indexTable.numbers(given, family);
    const simple = indices.length === 1 && parameters.length === 0;
    const key = simple ? indices[0] : `${indices}/${parameters.map((parameter) => parameter.id)}`;
    const instances = this.sorts.get(family) ?? new Map<number | string, Sort>();
    let sort = instances.get(key);
    if (sort === undefined) {
      sort = this.createSort(family, indices, parameters);
      this.sorts.set(family, instances.set(key, sort));
    }
    return sort;
  }

  /** The values of the `indices` of a sort, term or application. They are exact at any size. */
  bigIndices(indices: readonly number[]): readonly bigint[] {
    return this.indexTable.values(indices);
  }

  /** Makes scripts that use the declaration's sorts or operators print it first. Readers do this for each command. */
  addDeclaration(declaration: Declaration): void {
    const { sorts = NONE, operators = NONE } = declaration;
    for (const declared of [...sorts, ...operators]) this.declarations.set(declared, declaration);
  }

  /** The declaration that brought a sort family or an operator, if a vocabulary's command did. */
  declarationOf(declared: SortFamily | Operator): Declaration | undefined {
    return this.declarations.get(declared);
  }

  /** A new uninterpreted sort family. Its values are bigints, printed as abstract values. */
  declareSort(name: string, arity = 0): SortFamily {
    return {
      name,
      arity,
      uninterpreted: true,
      valueAt: (position) => position,
      print: (value, sort) => `(as ${printSymbol(`@${name}_${value}`)} ${sort})`,
    };
  }

  /** A new uninterpreted function, distinct from all others whatever its name. */
  declareFunction(name: string, domain: readonly Sort[], range: Sort): Operator {
    return uninterpreted(name, { domain, range }, ++this.symbolCount);
  }

  /** A new variable, distinct from all others whatever its name. */
  variable(name: string, sort: Sort): Term {
    return this.apply(this.declareFunction(name, NONE, sort), NONE);
  }

  /** A new variable for the solver's own use, with a numbered name. */
  fresh(prefix: string, sort: Sort): Term {
    return this.variable(`.${prefix}${this.freshCount++}`, sort);
  }

  /** The constant for a value, which must be a valid one of the sort. */
  constant(sort: Sort, value: Value): Term {
    const key = spreadKey(sort.key(value));
    let term = this.constants[sort.id].get(key);
    if (term === undefined) {
      term = new Term(this.terms.length, constantOp, NONE, NONE, sort, value, false);
      this.terms.push(term);
      this.constants[sort.id].set(key, term);
    }
    return term;
  }

  /** Applies an operator, or throws a `SortError`. The term keeps the arrays, so do not change them afterwards. */
  apply(op: Operator, args: readonly Term[], given: readonly (number | bigint)[] = NONE, qualifier?: Sort): Term {
    if (args.length > 2 && op.chaining !== undefined) return this.chain(op, args, given);
    const indices = given.length === 0 ? NONE : this.indexTable.numbers(given, op);
    const { applications } = this;
    const hash = hashApplication(op, args, indices);
    const newest = newestOf(args);
    const known = applications.find(hash, newest, op, args, indices, qualifier);
    if (known !== undefined) return known;
    const term = this.createApplication(op, args, indices, qualifier);
    applications.add(hash, newest, term.id);
    return term;
  }

  /** The term's operator applied to other arguments. */
  rebuild(term: Term, args: readonly Term[]): Term {
    if (sameTerms(term.args, args)) return term;
    return this.apply(term.op, args, term.indices, term.op.qualified ? term.sort : undefined);
  }

  private createSort(family: SortFamily, indices: readonly number[], parameters: readonly Sort[]): Sort {
    const { indexCount = 0, arity = 0 } = family;
    let text = printSymbol(family.name);
    if (indices.length !== indexCount) {
      throw new SortError(`sort ${text} takes ${counted(indexCount, "index", "indices")}, not ${indices.length}`);
    }
    if (parameters.length !== arity) {
      throw new SortError(`sort ${text} takes ${counted(arity, "parameter", "parameters")}, not ${parameters.length}`);
    }
    if (family.hasBigIndices) family.checkBigIndices?.(this.bigIndices(indices));
    else family.check?.(indices);
    text = printIdentifier(text, family.hasBigIndices ? this.bigIndices(indices) : indices);
    if (arity > 0) text = `(${text} ${parameters.join(" ")})`;
    const id = this.constants.push(new Map()) - 1;
    return new Sort(this, id, family, [...indices], [...parameters], text);
  }

  private createApplication(op: Operator, args: readonly Term[], indices: readonly number[], qualifier?: Sort): Term {
    const fits = args.length >= op.minArity && args.length <= op.maxArity && indices.length === op.indexCount;
    if (!fits || (op.qualified && qualifier === undefined)) throw misfit(op, args, indices);
    let hasDerived = op.expand !== undefined;
    for (let i = 0; i < args.length; i++) {
      if (args[i].sort.table !== this) throw new SortError(`argument ${i + 1} of ${op.name} belongs to another solver`);
      hasDerived ||= args[i].hasDerived;
    }
    if (op.binder && !bindsDistinctVariables(args)) {
      throw new SortError(`${op.name} takes distinct variables, and then a body`);
    }
    const sort = op.sort({ table: this, op, args, indices, qualifier });
    if (qualifier !== undefined && qualifier !== sort) {
      throw new SortError(`${op} has sort ${sort} here, but is qualified as ${qualifier}`);
    }
    const term = new Term(this.terms.length, op, args, indices, sort, undefined, hasDerived);
    this.terms.push(term);
    return term;
  }

  private chain(op: Operator, args: readonly Term[], indices: readonly (number | bigint)[]): Term {
    if (op.chaining === "left") return args.reduce((left, right) => this.apply(op, [left, right], indices));
    if (op.chaining === "right") return args.reduceRight((right, left) => this.apply(op, [left, right], indices));
    const links = args.slice(1).map((right, i) => this.apply(op, [args[i], right], indices));
    return this.apply(andOp, links);
  }
}
