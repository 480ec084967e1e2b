/** Demodulation: rewriting by unit equalities, which keeps each term in one form. */
import type { Clause } from "../clauses/clause.js";
import { DiscriminationTree } from "../indexes/discrimination-tree.js";
import type { Entry } from "../indexes/entry.js";
import { FingerprintIndex } from "../indexes/fingerprint-index.js";
import type { ClauseIndex, SearchContext, Simplification, Simplifier } from "../search/context.js";
import { Matcher } from "../terms/matcher.js";
import { EQUAL, type Literal, subterms, type Term } from "../terms/term.js";

interface RewriteRule extends Entry {
  readonly left: Term;
  readonly right: Term;
  /** Whether every instance is decreasing, so that none needs a check. */
  readonly oriented: boolean;
}

/** The directions of a unit equality that can have decreasing instances. */
function rewriteRulesOf(clause: Clause, { order }: SearchContext): RewriteRule[] {
  if (clause.literals.length !== 1 || clause.literals[0].symbol !== EQUAL) return [];
  const sides = clause.literals[0].args;
  return [sides, sides.toReversed()]
    .filter(([left, right]) => left.symbol >= 0 && (right.variableMask & ~left.variableMask) === 0)
    .filter(([left, right]) => !order.greater(right, left))
    .map(([left, right]) => ({ clause, left, right, oriented: order.greater(left, right) }));
}

class RewriteRuleIndex implements ClauseIndex {
  readonly tree: DiscriminationTree<RewriteRule>;
  /** How many rules were ever inserted. A normal form stays one until this changes. */
  version = 0;

  constructor(private readonly context: SearchContext) {
    this.tree = new DiscriminationTree(context.budget);
  }

  insert(clause: Clause): void {
    for (const rule of rewriteRulesOf(clause, this.context)) {
      this.tree.insert(rule.left, rule);
      this.version++;
    }
  }
}

class SubtermIndex implements ClauseIndex {
  readonly index: FingerprintIndex<Entry>;

  constructor({ budget }: SearchContext) {
    this.index = new FingerprintIndex(budget);
  }

  insert(clause: Clause): void {
    const entry = { clause };
    for (const term of subterms(clause.literals.flatMap((literal) => literal.args))) {
      if (term.symbol >= 0) this.index.insert(term, entry);
    }
  }
}

/** Rewrites new clauses to normal form, and active clauses by each new unit equality. */
export class Demodulation implements Simplifier {
  private readonly rules: RewriteRuleIndex;
  private readonly matcher: Matcher;
  /** By term id: the version of the rules under which the term was last found to be a normal form. */
  private normalAt = new Int32Array(1024);
  private used: Clause[] = [];
  private readonly frames: Term[] = [];
  private readonly positions: number[] = [];
  private readonly values: Term[] = [];

  constructor(private readonly context: SearchContext) {
    this.rules = context.index(RewriteRuleIndex);
    this.matcher = new Matcher(context.budget);
  }

  immediate(clause: Clause): Simplification | undefined {
    if (this.rules.version === 0) return undefined;
    this.used = [];
    const literals = [...clause.literals];
    for (let i = 0; i < literals.length; i++) this.normalizeLiteral(literals, i);
    return this.used.length === 0 ? undefined : { replacement: literals, by: this.used };
  }

  *backward(side: Clause): Iterable<readonly [Clause, Simplification]> {
    const { terms } = this.context;
    for (const rule of rewriteRulesOf(side, this.context)) {
      for (const { term, entries } of this.context.index(SubtermIndex).index.instances(rule.left)) {
        const reduct = this.reduce(rule, term);
        if (reduct === undefined) continue;
        for (const { clause } of entries) {
          if (clause.state !== "active") continue;
          const replacement = clause.literals.map((literal) => terms.replace(literal, term, reduct));
          const changed = clause.literals.filter((literal, i) => literal !== replacement[i]);
          const onlyAtTop = changed.every((literal) => literal.symbol === EQUAL && literal.args.includes(term));
          if (!onlyAtTop || this.exceeds(clause.literals, term, reduct)) yield [clause, { replacement, by: [side] }];
        }
      }
    }
  }

  /** What the rule makes of the term, if it matches and is decreasing there. */
  private reduce({ left, right, oriented }: RewriteRule, term: Term): Term | undefined {
    this.matcher.undo();
    if (!this.matcher.match(left, term)) return undefined;
    const reduct = this.matcher.instantiate(this.context.terms, right);
    return reduct !== undefined && (oriented || this.context.order.greater(term, reduct)) ? reduct : undefined;
  }

  /** Whether the clause is greater than `term = reduct`. That is in doubt only at the top of a positive equality. */
  private exceeds(literals: readonly Literal[], term: Term, reduct: Term): boolean {
    const equality = this.context.terms.equal(term, reduct);
    return literals.some((literal) => this.context.order.greaterLiteral(literal, equality));
  }

  private normalizeLiteral(literals: Literal[], position: number): void {
    const { symbol, args } = literals[position];
    const normal = [...args];
    for (let i = 0; i < args.length; i++) {
      normal[i] = this.normalize(args[i], symbol === EQUAL ? literals : undefined, position, normal[1 - i]);
      if (symbol === EQUAL && normal[i] !== args[i]) literals[position] = this.context.terms.apply(symbol, normal);
    }
    if (normal.some((arg, i) => arg !== args[i])) literals[position] = this.context.terms.apply(symbol, normal);
  }

  /**
   * Rewrites innermost first. If the term is a side of the positive equality `clause[position]`, facing `otherSide`,
   * then a step at its top must leave the clause redundant.
   */
  private normalize(root: Term, clause: readonly Literal[] | undefined, position: number, otherSide: Term): Term {
    const { frames, positions, values } = this;
    const { terms, order, budget } = this.context;
    let depth = 0;
    let top = 0;
    let term = root;
    let next = 0;
    let reduct: Term | undefined;
    let withheld = false;
    const applies = (rule: RewriteRule): boolean => {
      reduct = this.reduce(rule, term);
      if (reduct === undefined) return false;
      // Once the side has changed, the original clause is greater than any equality that rewrites it further.
      if (depth > 0 || clause === undefined || term !== root || order.greater(otherSide, reduct)) return true;
      if (this.exceeds(clause.toSpliced(position, 1), term, reduct)) return true;
      withheld = true;
      return false;
    };
    for (;;) {
      budget.spend(3);
      if (next > 0 || !this.isNormal(term)) {
        if (next < term.args.length) {
          frames[depth] = term;
          positions[depth++] = next + 1;
          term = term.args[next];
          next = 0;
          continue;
        }
        top -= next;
        for (let i = 0; i < next; i++) {
          if (values[top + i] === term.args[i]) continue;
          term = terms.apply(term.symbol, values, top, top + next);
          break;
        }
        next = 0;
        const rule = this.isNormal(term) ? undefined : this.rules.tree.find(term, applies);
        if (rule !== undefined) {
          if (!this.used.includes(rule.clause)) this.used.push(rule.clause);
          term = reduct as Term;
          continue;
        }
        if (depth > 0 || !withheld) this.markNormal(term);
      }
      if (depth === 0) return term;
      values[top++] = term;
      term = frames[--depth];
      next = positions[depth];
    }
  }

  private isNormal(term: Term): boolean {
    return term.symbol < 0 || (term.id < this.normalAt.length && this.normalAt[term.id] === this.rules.version);
  }

  private markNormal(term: Term): void {
    if (term.id >= this.normalAt.length) {
      const larger = new Int32Array(2 * term.id);
      larger.set(this.normalAt);
      this.normalAt = larger;
    }
    this.normalAt[term.id] = this.rules.version;
  }
}
