import type { Budget, Operator, Steps, Term } from "@polysat/core";
import { flatten, junctionOf } from "./junctions.js";

const WORK_PER_TERM = 40;

/** A term up to the nesting of conjunctions and disjunctions, and up to the order of commutative arguments. */
interface Shape {
  readonly symbol: string;
  readonly commutative: boolean;
  /** The numbers of other shapes. */
  readonly operands: readonly number[];
}

function keyOf({ symbol, commutative }: Shape, operands: readonly number[]): string {
  return `${symbol}:${commutative ? operands.toSorted((a, b) => a - b) : operands}`;
}

/** Tells whether a set of formulas stays the same when two variables are swapped. */
export class SwapTest {
  /** How many tests have said no. */
  failures = 0;
  /** By number, each after its operands. */
  private readonly shapes: Shape[] = [];
  private readonly numberOfKey = new Map<string, number>();
  private readonly numbers = new Map<Term, number>();
  private readonly operators = new Map<Operator, number>();
  private readonly asserted = new Set<number>();

  constructor(private readonly budget: Budget) {}

  /** Takes in the formulas, before any test. */
  read(formulas: readonly Term[]): Steps {
    return this.budget.each(formulas, 0, (formula) => this.asserted.add(this.numberOf(formula)));
  }

  preserves(a: Term, b: Term): boolean {
    const preserved = this.mapsOntoItself(this.numberOf(a), this.numberOf(b));
    if (!preserved) this.failures++;
    return preserved;
  }

  private mapsOntoItself(a: number, b: number): boolean {
    const images = this.shapes.map((_, number) => number);
    [images[a], images[b]] = [b, a];
    this.budget.spend(4 * images.length);
    for (const [number, shape] of this.shapes.entries()) {
      if (shape.operands.every((operand) => images[operand] === operand)) continue;
      this.budget.spend(WORK_PER_TERM + 8 * shape.operands.length);
      const operands = shape.operands.map((operand) => images[operand]);
      const image = this.numberOfKey.get(keyOf(shape, operands));
      if (image === undefined) return false;
      images[number] = image;
    }
    return [...this.asserted].every((number) => this.asserted.has(images[number]));
  }

  private numberOf(root: Term): number {
    const { numbers } = this;
    const stack: { term: Term; operands?: readonly Term[] }[] = [{ term: root }];
    for (let frame = stack.pop(); frame !== undefined; frame = stack.pop()) {
      const { term, operands } = frame;
      if (numbers.has(term)) continue;
      if (operands !== undefined) {
        numbers.set(term, this.intern(term, operands));
        continue;
      }
      const junction = junctionOf(term);
      frame.operands = junction === undefined ? term.args : flatten(junction);
      stack.push(frame);
      for (const operand of frame.operands) stack.push({ term: operand });
    }
    return numbers.get(root) as number;
  }

  private intern(term: Term, operands: readonly Term[]): number {
    const { op, args, indices, sort, id } = term;
    this.budget.spend(2 * WORK_PER_TERM + 16 * operands.length);
    if (!this.operators.has(op)) this.operators.set(op, this.operators.size);
    const junction = junctionOf(term);
    const own = args.length === 0 ? `#${id}` : `${this.operators.get(op)} ${sort.id} ${indices}`;
    const shape = {
      symbol: junction === undefined ? own : String(junction.all),
      commutative: junction !== undefined || op.commutative,
      operands: operands.map((operand) => this.numbers.get(operand) as number),
    };
    const key = keyOf(shape, shape.operands);
    if (!this.numberOfKey.has(key)) this.numberOfKey.set(key, this.shapes.push(shape) - 1);
    return this.numberOfKey.get(key) as number;
  }
}
