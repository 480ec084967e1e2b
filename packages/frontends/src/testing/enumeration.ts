// The judge of the kit and the fuzzer. It tries values one by one, and computes with `Operator.evaluate` alone.
import { Model, type Operator, type Sort, subterms, type Term, type Value } from "@polysat/core";

const MOST_INTERPRETATIONS = 1n << 14n;
const MOST_CHOICES = 1 << 14;

/** A variable, or a function at one point, with the position of the value that it has now. */
interface Choice {
  readonly step: number;
  readonly point: number | string;
  readonly args: readonly Value[];
  readonly count: bigint;
  position: bigint;
}

/** The first `limit` values of a sort, or all if there are fewer. */
export function countValues({ cardinality }: Sort, limit: bigint): bigint {
  return cardinality !== undefined && cardinality < limit ? cardinality : limit;
}

function modelOf(choices: readonly Choice[], steps: readonly Term[]): Model {
  const model = new Model();
  for (const { step, args, position } of choices) {
    const term = steps[step];
    const value = term.sort.family.valueAt(position, term.sort);
    if (args.length === 0) model.assign(term, value);
    else model.assignAt(term.op, args, value);
  }
  return model;
}

/**
 * Searches the interpretations that use the first `limit` values of each sort. It evaluates the subterms in order, chooses
 * where it meets a symbol, and backs up at the first false formula.
 */
export function findModel(formulas: readonly Term[], limit: bigint): Model | "none" | "too-many" {
  const steps = subterms(formulas);
  const stepOf = new Map(steps.map((term, step) => [term, step]));
  const operands = steps.map((term) => term.args.map((arg) => stepOf.get(arg) as number));
  const required = steps.map((term) => formulas.includes(term));
  const symbols: Operator[] = steps.map(({ op }) => op);
  const values: Value[] = [];
  const choices: Choice[] = [];
  for (let step = 0, tried = 0; step < steps.length; step++) {
    const term = steps[step];
    const { op, sort } = term;
    const args = operands[step].map((operand) => values[operand]);
    if (op.rank === undefined) values[step] = op.evaluate(args, term);
    else {
      const keys = args.map((arg, i) => String(term.args[i].sort.key(arg)));
      const point = args.length === 0 ? step : JSON.stringify([symbols.indexOf(op), keys]);
      let choice = choices.find((earlier) => earlier.point === point);
      if (choice === undefined) {
        choice = { step, point, args, count: countValues(sort, limit), position: 0n };
        choices.push(choice);
      }
      values[step] = sort.family.valueAt(choice.position, sort);
    }
    if (!required[step] || values[step] === true) continue;
    let latest = choices.at(-1);
    for (; latest !== undefined && ++latest.position === latest.count; latest = choices.at(-1)) choices.pop();
    if (latest === undefined) return "none";
    if (++tried > MOST_CHOICES) return "too-many";
    step = latest.step - 1;
  }
  return modelOf(choices, steps);
}

/** Decides formulas by trying every interpretation; undefined if there are too many. */
export function decideByEnumeration(formulas: readonly Term[]): "sat" | "unsat" | undefined {
  let assignments = 1n;
  for (const { op, sort, isVariable } of subterms(formulas)) {
    if (op.rank === undefined) continue;
    const count = countValues(sort, MOST_INTERPRETATIONS + 1n);
    if (isVariable) assignments *= count;
    if (count > MOST_INTERPRETATIONS || assignments > MOST_INTERPRETATIONS) return undefined;
  }
  const found = findModel(formulas, MOST_INTERPRETATIONS);
  if (found === "too-many") return undefined;
  return found === "none" ? "unsat" : "sat";
}
