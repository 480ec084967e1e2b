/** A named number. Keep the object and increase `value`, so that counting costs no look-up. */
export interface Counter {
  value: number;
}

/** Counters by dotted name, such as `sat.conflicts`, `rewrite.add-zero` or `rule.cancel-factor`. */
export class Statistics {
  private readonly counters = new Map<string, Counter>();

  /** The counter of that name, made on first use. */
  counter(name: string): Counter {
    let counter = this.counters.get(name);
    if (counter === undefined) {
      counter = { value: 0 };
      this.counters.set(name, counter);
    }
    return counter;
  }

  /** Increases a counter. */
  count(name: string, amount = 1): void {
    this.counter(name).value += amount;
  }

  /** The counters that are not zero, sorted by name. */
  toJSON(): Record<string, number> {
    const used = [...this.counters].filter(([, counter]) => counter.value !== 0);
    return Object.fromEntries(used.sort(([a], [b]) => (a < b ? -1 : 1)).map(([name, { value }]) => [name, value]));
  }
}
