// Judges a rule from its own definition, by the evaluator alone.
import { Random, subterms, type Term, TermTable, type Value } from "@polysat/core";
import { placeholders } from "./matching/pattern.js";
import { chosenParameters, clauseOf, type LemmaRule, parameterChoices } from "./rule.js";

/** An instance on which a rule is false. */
export interface LemmaCounterexample {
  readonly width: number;
  readonly parameters: readonly number[];
  readonly values: readonly bigint[];
}

/**
 * Values from `choices` that make every formula false. Variables are chosen in the order of their first occurrence,
 * each term is evaluated as soon as it can be, and a true formula cuts the search off.
 */
function falsify(
  clause: readonly Term[],
  variables: readonly Term[],
  choices: (position: number) => readonly bigint[],
): bigint[] | undefined {
  const order: Term[] = [];
  const stages: Term[][] = [[]];
  const depths = new Map<Term, number>();
  for (const term of subterms([...clause, ...variables])) {
    const depth = term.isVariable
      ? order.push(term)
      : Math.max(0, ...term.args.map((arg) => depths.get(arg) as number));
    depths.set(term, depth);
    if (term.isVariable) stages.push([]);
    else stages[depth].push(term);
  }
  const results: Value[] = [];
  const search = (depth: number): boolean => {
    for (const term of stages[depth]) {
      results[term.id] = term.op.evaluate(
        term.args.map((arg) => results[arg.id]),
        term,
      );
      if (results[term.id] === true && clause.includes(term)) return false;
    }
    if (depth === order.length) return true;
    return choices(variables.indexOf(order[depth])).some((value) => {
      results[order[depth].id] = value;
      return search(depth + 1);
    });
  };
  return search(0) ? variables.map((variable) => results[variable.id] as bigint) : undefined;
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
  const variables = placeholders(new TermTable(), rule, width);
  const judge = (
    parameters: readonly number[],
    choices: (position: number) => readonly bigint[],
  ): LemmaCounterexample | undefined => {
    const statement = rule.schema(...parameters)(...variables);
    const values = statement && falsify(clauseOf(statement), variables, choices);
    return values && { width, parameters, values };
  };
  if (samples === undefined) {
    const everything = Array.from({ length: 2 ** width }, (_, value) => BigInt(value));
    for (const parameters of parameterChoices(rule, width)) {
      const found = judge(parameters, () => everything);
      if (found !== undefined) return found;
    }
    return undefined;
  }
  for (const values of sampledValues(variables.length, width, samples, new Random(width))) {
    for (const parameters of chosenParameters(rule, values, width)) {
      const found = judge(parameters, (position) => [values[position]]);
      if (found !== undefined) return found;
    }
  }
  return undefined;
}
