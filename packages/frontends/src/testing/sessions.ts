// Runs random sessions on a solver with the contract checks on. The solver checks its own models, so what is left to judge
// is each `unsat`, and each clause that a plugin states on the way: those show a fault long before an answer does.
import {
  type Configuration,
  CoreSolver,
  type Model,
  not,
  Random,
  type SolverEvents,
  subterms,
  type Term,
} from "@polysat/core";
import { findModel } from "./enumeration.js";
import { faultOf, PluginFault, type SamplingOptions } from "./fault.js";
import { type Command, type Problem, printCommands } from "./problem.js";
import { type Language, randomProblem } from "./random-problems.js";
import { shrink, simplerCommands } from "./shrink.js";

/** A solver under test. */
export interface Subject {
  /** Such as `the theory "sets"`. */
  readonly title: string;
  readonly configuration: Configuration;
  readonly language: Language;
  /** Whether `unknown` is a fault. */
  readonly complete: boolean;
  /** The rule that must be heard from for the check to mean anything. Default: any, or an `unsat`. */
  readonly witness?: string;
}

const WORK_PER_CHECK = 30_000_000;
const MOST_JUDGED_CLAUSES = 40;

/** The values that a model gives to the symbols of the formulas. */
function describe(model: Model, formulas: readonly Term[]): string {
  const unknowns = subterms(formulas).filter(({ op }) => op.rank !== undefined);
  const values = unknowns.map((term) => `${term} = ${term.sort.print(model.evaluate(term))}`);
  return values.length === 0 ? "" : ` for ${values.join(", ")}`;
}

/** The words before the first term or number, which tell the kind of a fault. Shrinking must not trade it for another. */
function kindOf(fault: string | undefined): string | undefined {
  return fault?.split(/[(,\d]| with | violates /, 1)[0];
}

class Session {
  /** Whether an `unsat` or a clause was judged. */
  judged = false;
  private readonly solver: CoreSolver;
  private readonly clauses = new Map<string, SolverEvents["lemma"]>();

  constructor(
    private readonly subject: Subject,
    private readonly problem: Problem,
  ) {
    this.solver = new CoreSolver(subject.configuration, { terms: problem.table, checkContracts: true });
    const given = subterms(problem.commands.flatMap(({ formulas }) => formulas)).map(({ op }) => op);
    const known = new Set([...given, ...this.solver.vocabularies.flatMap(({ operators }) => operators)]);
    this.solver.events.on("lemma", (lemma) => {
      if (this.clauses.size >= MOST_JUDGED_CLAUSES) return;
      // A plugin's own symbols are witnesses, so a clause about them need not hold for all their values.
      if (!subterms(lemma.clause).every(({ op, value }) => value !== undefined || known.has(op))) return;
      const key = lemma.clause.map(({ id }) => id).join();
      if (!this.clauses.has(key)) this.clauses.set(key, lemma);
    });
  }

  /** The first fault. An invalid clause comes before whatever it led to. */
  run(): string | undefined {
    const fault = faultOf(() => this.play());
    for (const { rule, clause } of this.clauses.values()) {
      const values = this.satisfy(clause.map(not), rule);
      if (values !== undefined) return `"${rule}" stated (or ${clause.join(" ")}), which is false${values}`;
    }
    return fault;
  }

  private play(): string | undefined {
    const { solver } = this;
    for (const { kind, formulas } of this.problem.commands) {
      if (kind === "assert") for (const formula of formulas) solver.assert(formula);
      else if (kind === "push") solver.push();
      else if (kind === "pop" && solver.depth > 0) solver.pop();
      if (kind !== "check") continue;
      const result = solver.check({ assumptions: formulas, work: WORK_PER_CHECK });
      if (result.status === "unknown" && this.subject.complete) return `it answered unknown: ${result.reason}`;
      const values = result.status === "unsat" ? this.satisfy(solver.assertions.concat(result.core)) : undefined;
      if (values !== undefined) return `it answered unsat, but the formulas hold${values}`;
    }
    return undefined;
  }

  private satisfy(formulas: readonly Term[], rule?: string): string | undefined {
    const model = findModel(formulas, this.subject.language.values);
    const { witness = rule } = this.subject;
    this.judged ||= model !== "too-many" && rule === witness;
    return typeof model === "string" ? undefined : describe(model, formulas);
  }
}

/** Throws a `PluginFault` with a shrunk SMT-LIB script at the first fault. */
export function checkSessions(subject: Subject, { seed = 0, runs = 200 }: SamplingOptions): void {
  const random = new Random(seed);
  let judged = false;
  for (let run = 0; run < runs; run++) {
    const { table, commands } = randomProblem(subject.language, random);
    const session = new Session(subject, { table, commands });
    const fault = session.run();
    judged ||= session.judged;
    if (fault === undefined) continue;
    const faultIn = (script: readonly Command[]) => new Session(subject, { table, commands: script }).run();
    const smallest = shrink(commands, simplerCommands, (script) => kindOf(faultIn(script)) === kindOf(fault));
    throw new PluginFault(`${subject.title} failed: ${faultIn(smallest) ?? fault}`, printCommands(smallest));
  }
  if (!judged)
    throw new PluginFault(
      `${subject.title} stated nothing that could be judged; try other sorts, operators or more runs`,
    );
}
