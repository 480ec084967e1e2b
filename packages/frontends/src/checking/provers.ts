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

/** `circuits` has no rewrite, pass or rule, so its proofs rest on no step of the kinds that are audited. */
export type ProverName = "circuits" | "default" | (typeof SPECIALISTS)[number];

/** The provers that can do without the author, those that rest on least first. */
export function proversFor({ engine, plugin }: Author): ProverName[] {
  return ["circuits", ...SPECIALISTS.filter((name) => name !== engine && name !== plugin), "default"];
}

/** The provers over one table, each made when it is first needed. */
export class Provers {
  private readonly presets = new Map<PresetName, Configuration>();
  private readonly solvers = new Map<string, CoreSolver>();
  /** The same solvers, since looking a name up in a configuration takes longer than a small proof. */
  private readonly byAuthor = new Map<string, CoreSolver>();
  private plain: CoreSolver | undefined;

  constructor(private readonly terms: TermTable) {}

  /** The prover of that name, without the author's engine and plugin. */
  get(name: ProverName, author: Author = {}): CoreSolver {
    if (name === "circuits") {
      this.plain ??= new CoreSolver(without(proverConfiguration(), RewritesToken), { terms: this.terms });
      return this.plain;
    }
    const key = `${name} ${author.engine} ${author.plugin}`;
    const solver = this.byAuthor.get(key) ?? this.solver(name, author);
    this.byAuthor.set(key, solver);
    return solver;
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
