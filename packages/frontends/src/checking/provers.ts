// The solvers that prove steps. They are made of built-in plugins alone, so a user's plugin never vouches for anything.
import {
  Configuration,
  CoreSolver,
  EngineToken,
  PreprocessPassToken,
  RewritesToken,
  type TermTable,
  type Token,
} from "@polysat/core";
import { LemmaRuleToken } from "@polysat/theory-bv";
import { preset } from "../presets.js";
import type { Author } from "./claim.js";

function without({ plugins }: Configuration, ...tokens: readonly Token<unknown>[]): Configuration {
  return new Configuration(plugins.filter(({ token }) => !tokens.includes(token)));
}

/** The bit-level engine without lemma rules, since a rule must not take part in its own proof. */
export function proverConfiguration(): Configuration {
  return without(preset("bitblast"), LemmaRuleToken, PreprocessPassToken);
}

/** The provers over one table, each made when it is first needed. */
export class Provers {
  private readonly standard = preset();
  private readonly solvers = new Map<string, CoreSolver>();
  private plain: CoreSolver | undefined;

  constructor(private readonly terms: TermTable) {}

  /** Circuits and nothing else: no rewrite, pass or rule. Its proofs rest on no step of the kinds that are audited. */
  get circuits(): CoreSolver {
    this.plain ??= new CoreSolver(without(proverConfiguration(), RewritesToken), { terms: this.terms });
    return this.plain;
  }

  /** The default preset without the author's plugin and engine. */
  rivalsOf({ plugin, engine }: Author): CoreSolver {
    const { standard } = this;
    const isEngine = standard.plugins.some(({ token, name }) => token === EngineToken && name === engine);
    const names = [isEngine ? engine : undefined, plugin].filter(
      (name): name is string => name !== undefined && standard.has(name),
    );
    let solver = this.solvers.get(names.join());
    if (solver === undefined) {
      solver = new CoreSolver(standard.remove(...names), { terms: this.terms });
      this.solvers.set(names.join(), solver);
    }
    return solver;
  }
}
