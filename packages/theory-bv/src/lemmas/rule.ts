// A lemma rule is written once, as a statement over terms. Matching, statistics, docs and tests are derived from it.
import { not, type Plugin, type Term, Token } from "@polysat/core";
import type { LemmaView } from "./view.js";

/** If all of `given` hold, then one of `oneOf` holds. */
export interface Statement {
  readonly given?: readonly Term[];
  readonly oneOf: readonly Term[];
  /**
   * The subterms that must all occur in the query for the rule to fire; together they must mention every variable.
   * By default, that is any one operation that mentions every variable, or else as many of the premises, operations
   * and conclusions as needed.
   */
  readonly on?: readonly Term[];
}

/** A statement about bit-vectors of one width. It returns undefined at a width where it does not hold. */
export type Schema = (...operands: Term[]) => Statement | undefined;

/** How a rule is used and listed. */
export interface LemmaOptions {
  /** A hint about order: an engine tries its own tiers first, and then all other rules. Default: "saturation". */
  readonly tier?: string;
  /**
   * A lazy rule costs nothing until a candidate model violates it, and is matched only as it is written. Any other rule
   * is also matched against the query before the search, and in every spelling that the solver knows. Default: false.
   */
  readonly lazy?: boolean;
  /** One line for listings. */
  readonly summary?: string;
  /** The engines that may use it. Default: all. */
  readonly engines?: readonly string[];
  /** Replaces the derived matching: the operands to try, each list of one width. */
  match?(view: LemmaView): Iterable<readonly Term[]>;
}

/** The integer parameters of a family of rules. */
export interface LemmaParameters {
  /** The least and the greatest value of each parameter, by name and in order. */
  ranges(width: number): Readonly<Record<string, readonly [number, number]>>;
  /** The parameters worth trying for these values of the operands. Those out of range are skipped. */
  choose(values: readonly bigint[], width: number): Iterable<readonly number[]>;
}

/** A valid clause schema. It is its own plugin, so `configuration.add(rule)` installs it. */
export interface LemmaRule extends Plugin<LemmaRule>, LemmaOptions {
  readonly tier: string;
  readonly parameters: LemmaParameters;
  /** The statement for these parameters. Its `length` is the number of operands. */
  schema(...parameters: number[]): Schema;
}

/** The lemma rules, which all engines share. Within a tier, earlier ones are tried first. */
export const LemmaRuleToken = new Token<LemmaRule>("lemma rule", { many: true });

/** The parameters of a rule that is no family. */
export const NO_PARAMETERS: LemmaParameters = { ranges: () => ({}), choose: () => [[]] };

/** Defines a rule. The schema's parameters are its variables, so it must not use rest or default parameters. */
export function lemma(name: string, schema: Schema, options: LemmaOptions = {}): LemmaRule {
  return lemmaFamily(name, () => schema, NO_PARAMETERS, options);
}

/** Defines a rule with integer parameters, such as a bit position. What it fires `on` must not depend on them. */
export function lemmaFamily(
  name: string,
  schema: (...parameters: number[]) => Schema,
  parameters: LemmaParameters,
  options: LemmaOptions = {},
): LemmaRule {
  const tier = options.tier ?? "saturation";
  const rule: LemmaRule = { ...options, token: LemmaRuleToken, name, tier, schema, parameters, create: () => rule };
  return rule;
}

/** The statement as a clause. */
export function clauseOf({ given = [], oneOf }: Statement): Term[] {
  return [...given.map(not), ...oneOf];
}

/** Every choice of a rule's parameters at a width, lazily. */
export function* parameterChoices(rule: LemmaRule, width: number): Generator<readonly number[]> {
  const ranges = Object.values(rule.parameters.ranges(width));
  if (ranges.some(([least, greatest]) => least > greatest)) return;
  const choice = ranges.map(([least]) => least);
  for (;;) {
    yield [...choice];
    const open = choice.findIndex((value, i) => value < ranges[i][1]);
    if (open < 0) return;
    choice[open]++;
    for (let i = 0; i < open; i++) choice[i] = ranges[i][0];
  }
}

/** The parameters that a rule chooses for these values of its operands, without those out of range. */
export function chosenParameters(rule: LemmaRule, values: readonly bigint[], width: number): (readonly number[])[] {
  const ranges = Object.values(rule.parameters.ranges(width));
  const isInRange = (choice: readonly number[]): boolean =>
    ranges.every(([least, greatest], i) => least <= choice[i] && choice[i] <= greatest);
  return [...rule.parameters.choose(values, width)].filter(isInRange);
}
