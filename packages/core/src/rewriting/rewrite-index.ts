import { fromAnotherCopy } from "../composition/copies.js";
import type { Rewrite } from "../interfaces/preprocess.js";
import type { Counter } from "../runtime/statistics.js";
import { Operator } from "../terms/operator.js";
import type { Term } from "../terms/term.js";
import type { TermTable } from "../terms/term-table.js";
import { Identity } from "./identity.js";
import { IdentityMatcher } from "./identity-matcher.js";
import { Scratch } from "./statement.js";

/** A rewrite in the list of one operator. */
export interface IndexedRewrite {
  readonly name: string;
  readonly rewrite: Pick<Rewrite, "apply">;
  /** Lower ones are tried first. */
  readonly rank: number;
  uses: Counter | undefined;
}

/** Whether the operators from `depth` on are nested in the term, each in an argument of the one before. */
function nests({ args }: Term, operators: readonly Operator[], depth: number): boolean {
  if (depth === operators.length) return true;
  for (let i = 0; i < args.length; i++) {
    if (args[i].op === operators[depth] && nests(args[i], operators, depth + 1)) return true;
  }
  return false;
}

/** Finds the rewrites for the operator at the top of a term, and compiles each identity when it is first needed. */
export class RewriteIndex {
  /** Whether the terms that are being rewritten are those of an identity, and not of a query. */
  isCompiling = false;
  /** A list may change while it is being tried, so one that is in use is replaced by a copy. */
  readonly lists = new Map<Operator, IndexedRewrite[]>();
  /**
   * Those whose left sides have to be rewritten. They are tried first, so that no other rewrite takes their terms away.
   */
  private unprepared: Identity[] = [];
  /** By rank: the other identities, once they are compiled. */
  private readonly awake = new Map<number, IdentityMatcher>();
  private scratch: Scratch | undefined = undefined;

  constructor(
    rewrites: readonly Rewrite[],
    private readonly normal: (term: Term) => Term,
  ) {
    for (let rank = 0; rank < rewrites.length; rank++) {
      const rewrite = rewrites[rank];
      if (!(rewrite instanceof Identity)) {
        for (let i = 0; i < rewrite.operators.length; i++)
          this.append(rewrite.operators[i], rewrite.name, rank, rewrite);
      } else if (rewrite.about === undefined) this.unprepared.push(rewrite);
      else for (let i = 0; i < rewrite.about.length; i++) this.postpone(rewrite, rank, rewrite.about[i]);
    }
  }

  /** Compiles the identities that cannot wait, or throws a `ConfigurationError` for one that could never apply. */
  prepare(table: TermTable): void {
    const identities = this.unprepared;
    if (identities.length === 0) return;
    this.unprepared = [];
    const normal = (term: Term): Term => {
      const { isCompiling } = this;
      this.isCompiling = true;
      try {
        return this.normal(term);
      } finally {
        this.isCompiling = isCompiling;
      }
    };
    // In the second round, each left side meets the identities after it as well.
    for (let round = Math.min(identities.length, 2); round > 0; round--) {
      for (const [i, identity] of identities.entries()) {
        const rank = i - identities.length;
        for (const op of this.lists.keys()) this.withdraw(op, rank);
        this.install(identity.name, rank, new IdentityMatcher(identity, table, new Scratch(table), normal));
      }
    }
  }

  /**
   * Lists a stand-in for an identity, which compiles it at the first term with a sign of it. Subterms are rewritten
   * first, so that happens before it could match.
   */
  private postpone(identity: Identity, rank: number, sign: Operator | readonly Operator[]): void {
    const nesting = Array.isArray(sign) ? sign : [sign];
    const apply: Rewrite["apply"] = (term) => (nests(term, nesting, 1) ? this.wake(identity, rank, term) : undefined);
    this.append(nesting[0], identity.name, rank, { apply });
  }

  private wake(identity: Identity, rank: number, term: Term): Term | undefined {
    let matcher = this.awake.get(rank);
    // A list that was in use when it woke still has its stand-ins.
    if (matcher === undefined) {
      this.scratch ??= new Scratch();
      matcher = new IdentityMatcher(identity, term.table, this.scratch);
      this.awake.set(rank, matcher);
      for (const sign of identity.about ?? []) this.withdraw(Array.isArray(sign) ? sign[0] : sign, rank);
      this.install(identity.name, rank, matcher);
    }
    return matcher.apply(term);
  }

  private append(op: Operator, name: string, rank: number, rewrite: IndexedRewrite["rewrite"]): void {
    if (!(op instanceof Operator)) throw fromAnotherCopy(`an operator of the rewrite "${name}"`);
    const list = this.lists.get(op);
    const entry = { name, rewrite, rank, uses: undefined };
    if (list === undefined) this.lists.set(op, [entry]);
    else list.push(entry);
  }

  private withdraw(op: Operator, rank: number): void {
    const others = this.lists.get(op)?.filter((entry) => entry.rank !== rank);
    this.lists.set(op, others ?? []);
  }

  private install(name: string, rank: number, { rewrites }: IdentityMatcher): void {
    for (const rewrite of rewrites) {
      const list = this.lists.get(rewrite.op) ?? [];
      const position = list.findLastIndex((entry) => entry.rank < rank) + 1;
      this.lists.set(rewrite.op, list.toSpliced(position, 0, { name, rewrite, rank, uses: undefined }));
    }
  }
}
