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

interface Bucket {
  /** A rewrite may call the rewriter, which may add to the list that is being tried. So a list in use is never changed. */
  rewrites: IndexedRewrite[];
  /** The ranks of the identities about this operator, until it is first met. */
  waiting: number[] | undefined;
}

/** Finds the rewrites for the operator at the top of a term, and compiles each identity when it is first needed. */
export class RewriteIndex {
  /** Whether the terms that are being rewritten are those of an identity, and not of a query. */
  isCompiling = false;
  private readonly buckets = new Map<Operator, Bucket>();
  /** By rank: the identities that are not compiled yet. */
  private readonly pending = new Map<number, Identity>();
  /** Those whose left sides have to be rewritten. They are tried first, so that no other rewrite takes their terms away. */
  private unprepared: Identity[] = [];
  private readonly scratch = new Scratch();

  constructor(
    rewrites: readonly Rewrite[],
    private readonly normal: (term: Term) => Term,
  ) {
    for (let rank = 0; rank < rewrites.length; rank++) {
      const rewrite = rewrites[rank];
      if (!(rewrite instanceof Identity)) {
        const { name, operators } = rewrite;
        const entry = { name, rewrite, rank, uses: undefined };
        for (let i = 0; i < operators.length; i++) {
          if (!(operators[i] instanceof Operator)) throw fromAnotherCopy(`an operator of the rewrite "${name}"`);
          this.bucketOf(operators[i]).rewrites.push(entry);
        }
      } else if (rewrite.about === undefined) this.unprepared.push(rewrite);
      else {
        this.pending.set(rank, rewrite);
        for (let i = 0; i < rewrite.about.length; i++) {
          const bucket = this.bucketOf(rewrite.about[i]);
          bucket.waiting ??= [];
          bucket.waiting.push(rank);
        }
      }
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
        for (const bucket of this.buckets.values())
          bucket.rewrites = bucket.rewrites.filter((own) => own.rank !== rank);
        this.install(identity.name, rank, new IdentityMatcher(identity, table, new Scratch(table), normal));
      }
    }
  }

  /** The rewrites to try on a term, in order. Its subterms must have been looked up before it. */
  for({ op, sort }: Term): readonly IndexedRewrite[] | undefined {
    const bucket = this.buckets.get(op);
    if (bucket?.waiting === undefined) return bucket?.rewrites;
    const { waiting } = bucket;
    bucket.waiting = undefined;
    for (let i = 0; i < waiting.length; i++) {
      const identity = this.pending.get(waiting[i]);
      if (identity === undefined) continue;
      this.pending.delete(waiting[i]);
      this.install(identity.name, waiting[i], new IdentityMatcher(identity, sort.table, this.scratch));
    }
    return bucket.rewrites;
  }

  private install(name: string, rank: number, { rewrites }: IdentityMatcher): void {
    for (let i = 0; i < rewrites.length; i++) {
      const rewrite = rewrites[i];
      const bucket = this.bucketOf(rewrite.op);
      let position = bucket.rewrites.length;
      while (position > 0 && bucket.rewrites[position - 1].rank > rank) position--;
      bucket.rewrites = bucket.rewrites.toSpliced(position, 0, { name, rewrite, rank, uses: undefined });
    }
  }

  private bucketOf(op: Operator): Bucket {
    let bucket = this.buckets.get(op);
    if (bucket === undefined) {
      bucket = { rewrites: [], waiting: undefined };
      this.buckets.set(op, bucket);
    }
    return bucket;
  }
}
