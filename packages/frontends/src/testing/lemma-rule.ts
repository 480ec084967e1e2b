import { Budget, Model, type Term, TermTable } from "@polysat/core";
import {
  bitVecSort,
  clauseOf,
  findCounterexample,
  LemmaMatcher,
  type LemmaRule,
  LemmaRuleToken,
} from "@polysat/theory-bv";
import { faultOf, PluginFault, requireKind } from "./fault.js";
import { shrink, simplerNumbers } from "./shrink.js";

/** Options of `checkLemmaRule`. */
export interface LemmaRuleCheckOptions {
  /** Default: 1 to 6, 8, 33, 64 and 256. */
  readonly widths?: readonly number[];
  /** All values are tried at the widths where the operands have at most so many bits together. Default 12. */
  readonly exhaustiveBits?: number;
  /** The number of samples at each other width. Default 300. */
  readonly runs?: number;
}

const NAMES = "abcdefgh";

/** The rule's clause over new variables, or undefined where it says nothing. */
function instanceOf(rule: LemmaRule, width: number, parameters: readonly number[]) {
  const table = new TermTable();
  const schema = rule.schema(...parameters);
  const name = (i: number): string => NAMES[i] ?? `v${i}`;
  const operands = Array.from({ length: schema.length }, (_, i) => table.variable(name(i), bitVecSort(table, width)));
  const statement = schema(...operands);
  return { operands, clause: statement && clauseOf(statement) };
}

function isFalse(clause: readonly Term[], operands: readonly Term[], values: readonly bigint[]): boolean {
  const model = new Model();
  for (const [i, operand] of operands.entries()) model.assign(operand, values[i]);
  return !clause.some((formula) => model.evaluate(formula));
}

function simplerValues(values: readonly bigint[]): bigint[][] {
  return values.flatMap((value, i) => simplerNumbers(value).map((simpler) => values.with(i, simpler)));
}

/**
 * Checks that a lemma rule is valid: on all values at small widths, and on samples at large ones. Throws a `PluginFault`
 * with a false instance at the narrowest width that has one, or if engines could not match the rule. Passing is no proof
 * for the sampled widths.
 */
export function checkLemmaRule(rule: LemmaRule, options: LemmaRuleCheckOptions = {}): void {
  const { widths = [1, 2, 3, 4, 5, 6, 8, 33, 64, 256], exhaustiveBits = 12, runs = 300 } = options;
  requireKind(rule, LemmaRuleToken);
  for (const width of widths.toSorted((a, b) => a - b)) {
    const ranges = rule.parameters.ranges(width);
    const arity = rule.schema(...Object.values(ranges).map(([least]) => least)).length;
    if (arity === 0) {
      throw new PluginFault(`the lemma rule "${rule.name}" has no operands; rest and default parameters do not count`);
    }
    const found = findCounterexample(rule, width, arity * width <= exhaustiveBits ? undefined : runs);
    if (found === undefined) continue;
    const { operands, clause = [] } = instanceOf(rule, width, found.parameters);
    const values = shrink(found.values, simplerValues, (candidate) => isFalse(clause, operands, candidate));
    const bindings = [
      ...operands.map((operand, i) => `${operand} = ${values[i]}`),
      ...Object.keys(ranges).map((name, i) => `parameter ${name} = ${found.parameters[i]}`),
    ];
    throw new PluginFault(
      `the lemma rule "${rule.name}" is false at width ${width}`,
      `(or ${clause.join(" ")})\n${bindings.join(", ")}`,
    );
  }
  const unmatchable = faultOf(() => {
    new LemmaMatcher([rule], new Budget()).violated({ terms: () => [], value: () => undefined }).next();
    return undefined;
  });
  if (unmatchable !== undefined) throw new PluginFault(unmatchable);
}
