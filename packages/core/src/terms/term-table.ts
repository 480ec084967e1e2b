import { SortError } from "../errors.js";
import { andOp, boolFamily } from "./boolean.js";
import { constantOp, type Operator, uninterpreted } from "./operator.js";
import { Sort, type SortFamily, type Value, type ValueKey } from "./sort.js";
import { printSymbol } from "./symbol.js";
import { Term } from "./term.js";

const NONE: readonly never[] = [];

function sameItems<T>(a: readonly T[], b: readonly T[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

function hashApplication(op: Operator, args: readonly Term[], indices: readonly number[]): number {
  let hash = op.hash;
  for (let i = 0; i < args.length; i++) hash = Math.imul(hash ^ args[i].id, 0x9e3779b1) ^ (hash >>> 15);
  for (let i = 0; i < indices.length; i++) hash = Math.imul(hash ^ indices[i], 0x85ebca6b) ^ (hash >>> 13);
  return hash ^ (hash >>> 16);
}

function counted(count: number, one: string, many: string): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** V8 hashes a bigint by its lowest word, so wide powers of two and masks would all collide in a map. */
function spreadKey(key: ValueKey): ValueKey {
  return typeof key === "bigint" && key > 0xffffffffffffffffn ? key.toString(32) : key;
}

/** Makes and owns sorts and terms. It checks sorts and shares equal terms, and simplifies nothing. */
export class TermTable {
  private readonly terms: Term[] = [];
  /** Open addressing over pairs of (hash, term id + 1). */
  private slots = new Int32Array(512);
  private applicationCount = 0;
  private readonly sorts = new Map<SortFamily, Map<number | string, Sort>>();
  private readonly constants: Map<ValueKey, Term>[] = [];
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
  sort(family: SortFamily, indices: readonly number[] = NONE, parameters: readonly Sort[] = NONE): Sort {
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
  apply(op: Operator, args: readonly Term[], indices: readonly number[] = NONE, qualifier?: Sort): Term {
    if (args.length > 2 && op.chaining !== undefined) return this.chain(op, args);
    const hash = hashApplication(op, args, indices);
    const { slots } = this;
    const mask = slots.length - 2;
    for (let slot = (hash << 1) & mask; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== hash) continue;
      const term = this.terms[slots[slot + 1] - 1];
      const same = term.op === op && sameItems(term.args, args) && sameItems(term.indices, indices);
      if (same && (qualifier === undefined ? !op.qualified : term.sort === qualifier)) return term;
    }
    const term = this.createApplication(op, args, indices, qualifier);
    this.insert(hash, term.id + 1);
    if (++this.applicationCount * 4 > this.slots.length) this.grow();
    return term;
  }

  /** The term's operator applied to other arguments. */
  rebuild(term: Term, args: readonly Term[]): Term {
    if (sameItems(term.args, args)) return term;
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
    family.check?.(indices);
    if (indexCount > 0) text = `(_ ${text} ${indices.join(" ")})`;
    if (arity > 0) text = `(${text} ${parameters.join(" ")})`;
    const id = this.constants.push(new Map()) - 1;
    return new Sort(this, id, family, [...indices], [...parameters], text);
  }

  private createApplication(op: Operator, args: readonly Term[], indices: readonly number[], qualifier?: Sort): Term {
    if (args.length < op.minArity || args.length > op.maxArity) {
      const least = op.maxArity > op.minArity || op.chaining !== undefined ? "at least " : "";
      const expected = counted(op.minArity, "argument", "arguments");
      throw new SortError(`${printSymbol(op.name)} takes ${least}${expected}, not ${args.length}`);
    }
    if (indices.length !== op.indexCount) {
      const expected = counted(op.indexCount, "index", "indices");
      throw new SortError(`${printSymbol(op.name)} takes ${expected}, not ${indices.length}`);
    }
    if (op.qualified && qualifier === undefined) throw new SortError(`${op.name} needs a sort: (as ${op.name} SORT)`);
    let hasDerived = op.expand !== undefined;
    for (let i = 0; i < args.length; i++) {
      if (args[i].sort.table !== this) throw new SortError(`argument ${i + 1} of ${op.name} belongs to another solver`);
      hasDerived ||= args[i].hasDerived;
    }
    const sort = op.sort({ table: this, op, args, indices, qualifier });
    if (qualifier !== undefined && qualifier !== sort) {
      throw new SortError(`${printSymbol(op.name)} has sort ${sort} here, but is qualified as ${qualifier}`);
    }
    const term = new Term(this.terms.length, op, args, indices, sort, undefined, hasDerived);
    this.terms.push(term);
    return term;
  }

  private chain(op: Operator, args: readonly Term[]): Term {
    if (op.chaining === "left") return args.reduce((left, right) => this.apply(op, [left, right]));
    if (op.chaining === "right") return args.reduceRight((right, left) => this.apply(op, [left, right]));
    const links = args.slice(1).map((right, i) => this.apply(op, [args[i], right]));
    return this.apply(andOp, links);
  }

  private insert(hash: number, entry: number): void {
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = (hash << 1) & mask;
    while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
    slots[slot] = hash;
    slots[slot + 1] = entry;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(old.length * 2);
    for (let slot = 0; slot < old.length; slot += 2) if (old[slot + 1] !== 0) this.insert(old[slot], old[slot + 1]);
  }
}
