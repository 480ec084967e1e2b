import { logAs, type Sort, type Universes, type Value } from "@polysat/core";

/** All declared sorts are infinite. */
export const NO_UNIVERSES: Universes = new Map();

/** A text that identifies a value within its sort. Hexadecimal is linear in the width, and hashes well. */
export function textKey(sort: Sort, value: Value): string {
  return sort.key(value).toString(16);
}

/** Shorter keys first, which orders hexadecimal numbers by their size. */
function compareKeys(a: string, b: string): number {
  return a.length - b.length || (a < b ? -1 : Number(a > b));
}

/** One point of an array. */
export interface ArrayEntry {
  readonly index: Value;
  readonly element: Value;
}

/** An array as its most frequent element and the exceptions, in a fixed order. Equal arrays have equal forms. */
export interface ArrayForm {
  readonly fill: Value;
  readonly entries: readonly ArrayEntry[];
}

/** How a version of an array differs from a neighbouring one. */
interface Difference {
  readonly neighbour: ArrayValue;
  readonly key: string;
  readonly entry: ArrayEntry | undefined;
}

/**
 * An immutable array. All versions that `store` derives from one another share a single map, held by the version last
 * read, while the others record a difference (Baker's rerooting). So a chain of n stores takes O(n) memory and not O(n²).
 */
export class ArrayValue {
  static {
    logAs(ArrayValue, String);
  }

  private canonicalKey: string | undefined;

  private constructor(
    /** The array sort. */
    readonly sort: Sort,
    /** The finite declared sorts of the model that the array belongs to. They decide whether stores leave a fill. */
    readonly universes: Universes,
    private readonly fill: Value,
    private state: Map<string, ArrayEntry> | Difference,
  ) {}

  /** The array of the given array sort with the same element everywhere. */
  static filled(sort: Sort, element: Value, universes: Universes = NO_UNIVERSES): ArrayValue {
    return new ArrayValue(sort, universes, element, new Map());
  }

  /** The element at an index. */
  select(index: Value): Value {
    return this.written().get(textKey(this.sort.parameters[0], index))?.element ?? this.fill;
  }

  /** The array that differs from this one at most at the index. */
  store(index: Value, element: Value): ArrayValue {
    const key = textKey(this.sort.parameters[0], index);
    return new ArrayValue(this.sort, this.universes, this.fill, { neighbour: this, key, entry: { index, element } });
  }

  /** The canonical form. */
  get form(): ArrayForm {
    const elementSort = this.sort.parameters[1];
    const { fill, points } = this.mostFrequentFill();
    const fillKey = elementSort.key(fill);
    const exceptions = points.filter(([, { element }]) => elementSort.key(element) !== fillKey);
    return { fill, entries: exceptions.sort(([a], [b]) => compareKeys(a, b)).map(([, entry]) => entry) };
  }

  /** Identical for two arrays of one sort exactly if they agree at every index. */
  get key(): string {
    if (this.canonicalKey === undefined) {
      const [indexSort, elementSort] = this.sort.parameters;
      const { fill, entries } = this.form;
      const parts = [textKey(elementSort, fill)];
      for (const { index, element } of entries) parts.push(textKey(indexSort, index), textKey(elementSort, element));
      this.canonicalKey = parts.map((part) => `${part.length}:${part}`).join("");
    }
    return this.canonicalKey;
  }

  /** The array as an SMT-LIB term: stores over a constant array. */
  toString(): string {
    const [indexSort, elementSort] = this.sort.parameters;
    const { fill, entries } = this.form;
    const stores = entries.map(({ index, element }) => ` ${indexSort.print(index)} ${elementSort.print(element)})`);
    return `${"(store ".repeat(stores.length)}((as const ${this.sort}) ${elementSort.print(fill)})${stores.join("")}`;
  }

  /** Once stores cover half of a small index sort, the original fill may be outnumbered, or gone altogether. */
  private mostFrequentFill(): { fill: Value; points: [string, ArrayEntry][] } {
    const [indexSort, elementSort] = this.sort.parameters;
    const written = this.written();
    const size = indexSort.cardinalityIn(this.universes);
    if (size === undefined || size > 2 * written.size) return { fill: this.fill, points: [...written] };
    const points: [string, ArrayEntry][] = [];
    const counts = new Map<string, number>();
    let best = { fill: this.fill, key: "", count: 0 };
    for (let position = 0n; position < size; position++) {
      const index = indexSort.valueIn(this.universes, position);
      const element = this.select(index);
      points.push([textKey(indexSort, index), { index, element }]);
      const key = textKey(elementSort, element);
      const count = (counts.get(key) ?? 0) + 1;
      counts.set(key, count);
      if ((count - best.count || compareKeys(best.key, key)) > 0) best = { fill: element, key, count };
    }
    return { fill: best.fill, points };
  }

  /** Fetches the shared map, and turns around the differences on its way. It is valid until another version is read. */
  private written(): Map<string, ArrayEntry> {
    const path: ArrayValue[] = [];
    let holder: ArrayValue = this;
    while (!(holder.state instanceof Map)) {
      path.push(holder);
      holder = holder.state.neighbour;
    }
    const map = holder.state;
    for (const version of path.reverse()) {
      const { neighbour, key, entry } = version.state as Difference;
      neighbour.state = { neighbour: version, key, entry: map.get(key) };
      if (entry === undefined) map.delete(key);
      else map.set(key, entry);
      version.state = map;
    }
    return map;
  }
}
