import type { Budget } from "@polysat/core";
import type { Term } from "../terms/term.js";
import { dropRemoved, type Entry } from "./entry.js";

/** The sampled positions after the root, each as an earlier sample and an argument of it. */
const PARENTS = [0, 0, 0, 1, 1, 2, 2, 4, 4, 5, 5];
const ARGUMENTS = [0, 1, 2, 0, 1, 0, 1, 0, 1, 0, 1];
const SAMPLES = PARENTS.length + 1;

const VARIABLE = -1;
const BELOW_VARIABLE = -2;
const ABSENT = -3;

/** The entries stored under one term. */
export interface Bucket<T> {
  readonly term: Term;
  readonly entries: T[];
}

class Node<T> {
  readonly features: number[] = [];
  readonly children: Node<T>[] = [];
  readonly buckets: Bucket<T>[] = [];

  constructor(readonly depth: number) {}
}

/** Whether some instance of a term with the feature `general` can have the feature `special`. */
function mayBecome(general: number, special: number): boolean {
  return general === special || general === BELOW_VARIABLE || (general === VARIABLE && special >= 0);
}

/**
 * Finds candidates for unification and for instances by the symbols at a few fixed positions (Schulz, "Fingerprint
 * Indexing for Paramodulation and Rewriting", 2012). The caller still has to unify or match.
 */
export class FingerprintIndex<T extends Entry> {
  private readonly root = new Node<T>(0);
  private readonly buckets = new Map<Term, Bucket<T>>();
  private readonly fingerprint = new Int32Array(SAMPLES);
  private readonly sampled: Term[] = [];

  constructor(private readonly budget: Budget) {}

  /** Stores an entry under a term. */
  insert(term: Term, entry: T): void {
    this.budget.spend(30);
    const known = this.buckets.get(term);
    if (known !== undefined) {
      known.entries.push(entry);
      return;
    }
    this.sample(term, term.symbol, term.args);
    let node = this.root;
    for (const feature of this.fingerprint) {
      if (!node.features.includes(feature)) {
        node.features.push(feature);
        node.children.push(new Node(node.depth + 1));
      }
      node = node.children[node.features.indexOf(feature)];
    }
    const bucket = { term, entries: [entry] };
    node.buckets.push(bucket);
    this.buckets.set(term, bucket);
    this.budget.spend(150);
  }

  /** The terms that may unify with the query. `head` stands in for its head. */
  unifiable(query: Term, head: number = query.symbol): Bucket<T>[] {
    this.sample(query, head, query.args);
    return this.retrieve(undefined);
  }

  /** The terms that may be instances of the query. `head` and `args` stand in for its own. */
  instances(query: Term, head: number = query.symbol, args: readonly Term[] = query.args): Bucket<T>[] {
    this.sample(query, head, args);
    return this.retrieve(query);
  }

  private sample(term: Term, head: number, args: readonly Term[]): void {
    const { fingerprint, sampled } = this;
    fingerprint[0] = Math.max(head, VARIABLE);
    for (let i = 1; i < SAMPLES; i++) {
      const parent = PARENTS[i - 1];
      sampled[i - 1] = term;
      if (fingerprint[parent] < 0) {
        fingerprint[i] = fingerprint[parent] === ABSENT ? ABSENT : BELOW_VARIABLE;
        continue;
      }
      const siblings = parent === 0 ? args : sampled[parent - 1].args;
      if (ARGUMENTS[i - 1] >= siblings.length) fingerprint[i] = ABSENT;
      else {
        sampled[i - 1] = siblings[ARGUMENTS[i - 1]];
        fingerprint[i] = Math.max(sampled[i - 1].symbol, VARIABLE);
      }
    }
  }

  private retrieve(pattern: Term | undefined): Bucket<T>[] {
    const found: Bucket<T>[] = [];
    const pending = [this.root];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      const { features, buckets } = node;
      this.budget.spend(5 + features.length + 3 * buckets.length);
      for (let i = 0; i < features.length; i++) {
        const own = this.fingerprint[node.depth];
        if (mayBecome(own, features[i]) || (pattern === undefined && mayBecome(features[i], own))) {
          pending.push(node.children[i]);
        }
      }
      for (const bucket of buckets) {
        const { size, symbolMask } = bucket.term;
        if (pattern !== undefined && (pattern.size > size || (pattern.symbolMask & ~symbolMask) !== 0)) continue;
        this.budget.spend(2 * bucket.entries.length);
        if (dropRemoved(bucket.entries).length > 0) found.push(bucket);
      }
    }
    return found;
  }
}
