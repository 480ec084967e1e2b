// The solvers that prove steps. They are made of built-in plugins alone, so a user's plugin never vouches for anything.
import {
  Configuration,
  CoreSolver,
  PreprocessPassToken,
  RewritesToken,
  type TermTable,
  type Token,
} from "@polysat/core";
import { LemmaRuleToken } from "@polysat/theory-bv";
import { type PresetName, preset } from "../presets.js";
import type { Author } from "./claim.js";

function without({ plugins }: Configuration, ...tokens: readonly Token<unknown>[]): Configuration {
  return new Configuration(plugins.filter(({ token }) => !tokens.includes(token)));
}

/** The bit-level engine without lemma rules, since a rule must not take part in its own proof. */
export function proverConfiguration(): Configuration {
  return without(preset("bitblast"), LemmaRuleToken, PreprocessPassToken);
}

/** The engines whose effort hardly depends on the width. In a schedule they get too little of a short check. */
const SPECIALISTS = ["integer", "polysat"] as const;

/** Gives a prover, which it makes on the first call. */
export type Prover = () => CoreSolver;

/** The provers over one table. */
export class Provers {
  private readonly presets = new Map<PresetName, Configuration>();
  private readonly solvers = new Map<string, CoreSolver>();
  private plain: CoreSolver | undefined;

  constructor(private readonly terms: TermTable) {}

  /** Circuits and nothing else: no rewrite, pass or rule. Its proofs rest on no step of the kinds that are audited. */
  readonly circuits: Prover = () => {
    this.plain ??= new CoreSolver(without(proverConfiguration(), RewritesToken), { terms: this.terms });
    return this.plain;
  };

  /** All engines but the author's, the model finders too. */
  team(author: Author): Prover {
    return () => this.solver("default", author);
  }

  /** Each engine on whole words but the author's, alone. */
  specialists(author: Author): Prover[] {
    return SPECIALISTS.filter((name) => name !== author.engine && name !== author.plugin).map(
      (name) => () => this.solver(name, author),
    );
  }

  private solver(name: PresetName, { plugin, engine }: Author): CoreSolver {
    const standard = this.presets.get(name) ?? preset(name);
    this.presets.set(name, standard);
    // Authors that the preset does not have share one prover.
    const names = [engine, plugin].flatMap((some) => (some !== undefined && standard.has(some) ? [some] : []));
    const key = [name, ...names].join();
    const solver = this.solvers.get(key) ?? new CoreSolver(standard.remove(...names), { terms: this.terms });
    this.solvers.set(key, solver);
    return solver;
  }
}
