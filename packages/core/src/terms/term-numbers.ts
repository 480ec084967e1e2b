import type { Term } from "./term.js";

/** A 32-bit integer for each term, 0 until it is set. Far cheaper than a `Map`, since ids are dense. */
export class TermNumbers {
  private numbers = new Int32Array(16);

  get(term: Term): number {
    return term.id < this.numbers.length ? this.numbers[term.id] : 0;
  }

  set(term: Term, value: number): void {
    if (term.id >= this.numbers.length) {
      const larger = new Int32Array(Math.max(2 * this.numbers.length, term.table.size));
      larger.set(this.numbers);
      this.numbers = larger;
    }
    this.numbers[term.id] = value;
  }

  clear(): void {
    this.numbers.fill(0);
  }
}

/** A term for each term, on top of `TermNumbers`. */
export class TermImages {
  private readonly ids = new TermNumbers();

  get(term: Term): Term | undefined {
    const entry = this.ids.get(term);
    return entry === 0 ? undefined : term.table.at(entry - 1);
  }

  set(term: Term, image: Term): void {
    this.ids.set(term, image.id + 1);
  }

  clear(): void {
    this.ids.clear();
  }
}
