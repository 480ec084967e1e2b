// Random problems in a language that the kit knows nothing about: it applies operators to whatever terms it has, and keeps
// the applications that are well sorted.
import {
  eq,
  ite,
  not,
  type Operator,
  or,
  type Random,
  type Sort,
  SortError,
  type Term,
  TermTable,
} from "@polysat/core";
import { resolveSort, type SortOf } from "../api/sorts.js";
import { countValues } from "./enumeration.js";
import type { Command, Problem } from "./problem.js";

/** What random problems are made of. */
export interface Language {
  readonly sorts: readonly SortOf[];
  readonly operators: readonly Operator[];
  /** How many values of each sort may occur as constants. */
  readonly values: bigint;
  /** Whether uninterpreted functions and `ite` occur too. */
  readonly mixed: boolean;
}

const ATTEMPTS = 30;
const GREATEST_INDEX = 4;
const MOST_VARIABLES = 4;

class Pool {
  readonly table = new TermTable();
  private readonly sorts: readonly Sort[];
  private readonly operators: Operator[];
  private readonly terms: Term[] = [];
  private readonly atoms: Term[] = [];

  constructor(
    private readonly language: Language,
    private readonly random: Random,
  ) {
    const { table } = this;
    this.sorts = language.sorts.map((sort) => resolveSort(table, sort));
    // A few operators at a time meet each other more often than all at once.
    this.operators = language.operators.length === 0 ? [] : [1, 2, 3].map(() => random.pick(language.operators));
    const extra = Array.from({ length: 1 + random.below(Math.max(1, MOST_VARIABLES - this.sorts.length)) }, () =>
      random.pick(this.sorts),
    );
    for (const sort of [...this.sorts, ...extra]) this.terms.push(table.variable(`v${this.terms.length}`, sort));
    for (const sort of this.sorts) if (random.chance(0.6)) this.addConstant(sort);
    if (language.mixed && random.chance(0.3)) {
      this.operators.push(table.declareFunction("f", [random.pick(this.sorts)], random.pick(this.sorts)));
    }
    for (let count = 2 + random.below(6); count > 0; count--) this.grow();
  }

  /** Atoms come back often, so that the literals of a problem contradict each other. */
  literal(): Term {
    const { random, atoms } = this;
    const atom = atoms.length > 0 && random.chance(0.35) ? random.pick(atoms) : this.newAtom();
    return random.chance(0.4) ? not(atom) : atom;
  }

  private addConstant(sort: Sort): void {
    if (sort.family.uninterpreted || sort.parameters.length > 0) return;
    const position = BigInt(this.random.below(Number(countValues(sort, this.language.values))));
    this.terms.push(this.table.constant(sort, sort.family.valueAt(position, sort)));
  }

  private grow(): void {
    const { random, terms } = this;
    const term = this.language.mixed && random.chance(0.08) ? ite(this.newAtom(), ...this.pair()) : this.application();
    if (term !== undefined) (term.sort === this.table.bool ? this.atoms : terms).push(term);
  }

  private newAtom(): Term {
    const application = this.random.chance(0.6) ? this.application(this.table.bool) : undefined;
    this.atoms.push(application ?? eq(...this.pair()));
    return this.atoms[this.atoms.length - 1];
  }

  private pair(): [Term, Term] {
    const first = this.random.pick(this.terms);
    const others = this.terms.filter((term) => term.sort === first.sort && term !== first);
    return [first, others.length > 0 ? this.random.pick(others) : first];
  }

  private application(wanted?: Sort): Term | undefined {
    const { random, table, sorts } = this;
    const operators = wanted === undefined ? this.operators : [...this.operators, ...this.language.operators];
    for (let attempt = 0; attempt < ATTEMPTS && operators.length > 0; attempt++) {
      const op = random.pick(operators);
      const arity = op.minArity + (op.maxArity > op.minArity ? random.pick([0, 1, 1, 2]) : 0);
      const args = Array.from({ length: arity }, () => random.pick(this.terms));
      const indices = Array.from({ length: op.indexCount }, () => random.below(GREATEST_INDEX + 1));
      try {
        const term = table.apply(op, args, indices, op.qualified ? random.pick(sorts) : undefined);
        if (wanted === undefined ? term.sort === table.bool || sorts.includes(term.sort) : term.sort === wanted)
          return term;
      } catch (error) {
        if (!(error instanceof SortError)) throw error;
      }
    }
    return undefined;
  }
}

/** A short session of assertions, scopes and checks with assumptions. */
export function randomProblem(language: Language, random: Random): Problem {
  const pool = new Pool(language, random);
  const literals = (count: number): Term[] => Array.from({ length: count }, () => pool.literal());
  const commands: Command[] = [];
  for (let steps = 3 + random.below(10), depth = 0; steps > 0; steps--) {
    const kind = random.chance(0.7)
      ? "assert"
      : random.pick(["check", "check", "push", depth > 0 ? "pop" : "push"] as const);
    if (kind === "assert") commands.push({ kind, formulas: [or(...literals(random.pick([1, 1, 2, 2, 3])))] });
    else if (kind === "check") commands.push({ kind, formulas: literals(random.below(4)) });
    else {
      commands.push({ kind, formulas: [] });
      depth += kind === "push" ? 1 : -1;
    }
  }
  return { table: pool.table, commands: [...commands, { kind: "check", formulas: [] }] };
}
