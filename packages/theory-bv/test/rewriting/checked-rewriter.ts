import {
  Budget,
  booleanSimplification,
  type Injector,
  Options,
  type Rewrite,
  Rewriter,
  RewritesToken,
  Statistics,
  type Term,
} from "@polysat/core";
import { bitVectorRewrites } from "../../src/rewriting/index.js";
import { examples } from "./examples.js";
import { Language, mutated, parse, tryBuild } from "./language.js";

export const groups = [...booleanSimplification, ...bitVectorRewrites]
  .filter(({ token }) => token === RewritesToken)
  .map(
    (group) => group.create({ get: () => ({ options: new Options() }) } as unknown as Injector) as readonly Rewrite[],
  );
export const allRewrites = groups.flat();

export function createRewriter(rewrites = allRewrites, budget = new Budget()): Rewriter {
  return new Rewriter(rewrites, budget, new Statistics());
}

/** Throws unless the evaluator finds the terms equal. */
export function checkEquivalent(language: Language, before: Term, after: Term, culprit: string): void {
  if (before.sort !== after.sort) throw new Error(`${culprit} changes the sort of ${before}`);
  for (const model of language.models([before, after])) {
    if (model.evaluate(before) !== model.evaluate(after)) throw new Error(`${culprit} turns ${before} into ${after}`);
  }
}

/**
 * Rewrites the examples and near misses of them, and checks up to `mostChecks` applications of each rewrite against the
 * evaluator. Returns the names of the rewrites that were checked.
 */
export function checkRewrites(
  width: number,
  seed: number,
  mutants: number,
  mostChecks: number,
  rewrites = allRewrites,
): Set<string> {
  const language = new Language(width, { seed });
  const checks = new Map<string, number>();
  const checked = rewrites.map((rule) => ({
    name: rule.name,
    operators: rule.operators,
    apply(term: Term) {
      const result = rule.apply(term);
      const count = checks.get(rule.name) ?? 0;
      if (result === undefined || result === term || count >= mostChecks) return result;
      checks.set(rule.name, count + 1);
      checkEquivalent(language, term, result, rule.name);
      return result;
    },
  }));
  const rewriter = createRewriter(checked);
  const patterns = examples.map(([text]) => parse(text));
  for (let round = 0; round <= mutants; round++) {
    for (const pattern of patterns) {
      language.shuffle();
      const term = tryBuild(language, round === 0 ? pattern : mutated(pattern, language.random));
      if (term === undefined) continue;
      const result = rewriter.rewrite(term);
      const culprit = rewrites.find((rule) => rule.operators.includes(result.op) && changes(rule, result));
      if (culprit !== undefined) throw new Error(`${culprit.name} is in a cycle at ${result}`);
    }
  }
  return new Set(checks.keys());
}

function changes(rule: Rewrite, term: Term): boolean {
  return (rule.apply(term) ?? term) !== term;
}
