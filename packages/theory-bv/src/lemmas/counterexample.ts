// Judges a rule from its own definition, by the evaluator alone.
import { Random, subterms, type Term, TermTable, type Value } from "@polysat/core";
import { placeholders } from "./pattern.js";
import { clauseOf, type LemmaRule, parameterChoices } from "./rule.js";

/** An instance on which a rule is false. */
export interface LemmaCounterexample {
  readonly width: number;
  readonly parameters: readonly number[];
  readonly values: readonly bigint[];
}

/** A function that tells whether the clause holds for given values of the variables. */
function compile(clause: readonly Term[], variables: readonly Term[]): (values: readonly bigint[]) => boolean {
  const steps = clause.map((formula) => subterms([formula]).filter((term) => !term.isVariable));
  const results: Value[] = [];
  return (values) => {
    for (let i = 0; i < variables.length; i++) results[variables[i].id] = values[i];
    return clause.some((formula, i) => {
      for (const term of steps[i]) {
        const args = term.args.map((arg) => results[arg.id]);
        results[term.id] = term.op.evaluate(args, term);
      }
      return results[formula.id];
    });
  };
}

function* allValues(count: number, width: number): Generator<bigint[]> {
  for (let code = 0; code < 2 ** (count * width); code++) {
    yield Array.from({ length: count }, (_, i) => BigInt(Math.floor(code / 2 ** (i * width)) % 2 ** width));
  }
}

/** Uniform values never meet a premise, so most are short, near a power of two, or near an earlier one. */
function* sampledValues(count: number, width: number, samples: number, random: Random): Generator<bigint[]> {
  for (let sample = 0; sample < samples; sample++) {
    const values: bigint[] = [];
    while (values.length < count) {
      const size = 1 + random.below(width);
      const nudge = BigInt(random.below(3) - 1);
      const magnitude = random.pick([
        random.bits(size),
        random.bits(width) << BigInt(size),
        (1n << BigInt(size)) + nudge,
        BigInt(size),
        (values.at(-1) ?? 0n) + nudge,
        nudge,
      ]);
      values.push(BigInt.asUintN(width, random.chance(0.2) ? -magnitude : magnitude));
    }
    yield values;
  }
}

/** Looks for a false instance of a rule at one width: among all instances, or among about so many `samples`. */
export function findCounterexample(rule: LemmaRule, width: number, samples?: number): LemmaCounterexample | undefined {
  const random = new Random(width);
  const variables = placeholders(new TermTable(), rule, width);
  const ranges = Object.values(rule.parameters.ranges(width));
  const judge = (parameters: readonly number[], tuples: Iterable<bigint[]>): LemmaCounterexample | undefined => {
    const statement = rule.schema(...parameters)(...variables);
    if (statement === undefined) return undefined;
    const holds = compile(clauseOf(statement), variables);
    for (const values of tuples) if (!holds(values)) return { width, parameters, values };
    return undefined;
  };
  if (samples === undefined || ranges.length === 0) {
    for (const parameters of parameterChoices(rule, width)) {
      const count = variables.length;
      const tuples = samples === undefined ? allValues(count, width) : sampledValues(count, width, samples, random);
      const found = judge(parameters, tuples);
      if (found !== undefined) return found;
    }
    return undefined;
  }
  for (const values of sampledValues(variables.length, width, samples, random)) {
    for (const parameters of rule.parameters.choose(values, width)) {
      const inRange = ranges.every(([least, greatest], i) => least <= parameters[i] && parameters[i] <= greatest);
      const found = inRange ? judge(parameters, [values]) : undefined;
      if (found !== undefined) return found;
    }
  }
  return undefined;
}
