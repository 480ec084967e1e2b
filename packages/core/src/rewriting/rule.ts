import { type Option, Options, type OptionValues } from "../composition/option.js";
import type { Plugin } from "../composition/plugin.js";
import { RewritesToken, ServicesToken } from "../composition/tokens.js";
import type { Rewrite } from "../interfaces/preprocess.js";
import type { Operator } from "../terms/operator.js";
import type { Term } from "../terms/term.js";

/** A rewrite that is its own plugin: `configuration.add` installs it, and so does a place in a `group`. */
export interface RewriteRule extends Rewrite, Plugin<readonly Rewrite[]> {}

/** Gets a term and its first arguments. Returns an equivalent term, or undefined if the rule does not apply. */
export type RewriteBody = (term: Term, a: Term, b: Term, c: Term) => Term | undefined;

type PairBody = (term: Term, a: Term, b: Term) => Term | undefined;
type Operators = readonly Operator[];

const DEFAULTS = new Options();

function itself(this: Rewrite): readonly Rewrite[] {
  return [this];
}

/** A named rewrite for terms with one of the operators at the top. The summary is its line in listings. */
export function rewrite(name: string, operators: readonly Operator[], body: RewriteBody): RewriteRule;
export function rewrite(name: string, summary: string, operators: readonly Operator[], body: RewriteBody): RewriteRule;
export function rewrite(name: string, second: string | Operators, third: unknown, fourth?: unknown): RewriteRule {
  const body = (fourth ?? third) as RewriteBody;
  return ruleOf(name, second, third, (term) => body(term, term.args[0], term.args[1], term.args[2]));
}

/** A rewrite for applications to two arguments, which is tried with the arguments in both orders. */
export function commutativeRewrite(
  name: string,
  operators: readonly Operator[],
  body: (term: Term, a: Term, b: Term) => Term | undefined,
): RewriteRule;
export function commutativeRewrite(
  name: string,
  summary: string,
  operators: readonly Operator[],
  body: (term: Term, a: Term, b: Term) => Term | undefined,
): RewriteRule;
export function commutativeRewrite(name: string, second: string | Operators, third: unknown, fourth?: unknown) {
  const body = (fourth ?? third) as PairBody;
  return ruleOf(name, second, third, (term) => {
    const { args } = term;
    return args.length === 2 ? (body(term, args[0], args[1]) ?? body(term, args[1], args[0])) : undefined;
  });
}

function ruleOf(name: string, second: string | Operators, third: unknown, apply: Rewrite["apply"]): RewriteRule {
  const summary = typeof second === "string" ? second : undefined;
  const operators = (summary === undefined ? second : third) as Operators;
  return { name, summary, operators, apply, token: RewritesToken, create: itself };
}

/** A rewrite that depends on options. Each solver gets the one that `make` returns for its values of them. */
export function tunedRewrite<Table extends Record<string, Option>>(
  options: Table,
  make: (values: OptionValues<Table>) => RewriteRule,
): RewriteRule {
  const { name, summary, operators, apply } = make(DEFAULTS.read(options));
  const create: RewriteRule["create"] = (injector) => [make(injector.get(ServicesToken).options.read(options))];
  return { name, summary, operators, apply, token: RewritesToken, create, options: Object.values(options) };
}
