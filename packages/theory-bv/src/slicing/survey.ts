// Finds in a query what the slicing plugin can use, and puts it into the e-graph.
import { type Budget, type Cell, eqOp, iteOp, type Literal, not, type Term, type TheoryContext } from "@polysat/core";
import { signExtendOp, sleOp, uleOp } from "../language/basis.js";
import { bitVec, concat, constantLike, extract, isNegative } from "../language/builders.js";
import { bitLength, ones } from "../language/numbers.js";
import { isBitVec, widthOf } from "../language/sort.js";
import { isWiring, piecesOf, valueOfPiece } from "./pieces.js";
import { NEGATIVE, POSITIVE, Polarities } from "./polarity.js";
import type { Link } from "./routes.js";

const WORK_PER_TERM = 30;
const WORK_PER_LOOK = 2;

/** Whether the term is an atom over other sorts than the Boolean one. */
export function isAtom({ sort, table, args }: Term): boolean {
  return sort === table.bool && args.some((arg) => arg.sort !== sort);
}

/** How many leading bits of a word are known to be `bit` by its shape, or that of `word + offset` for a constant. */
function leadingBits(word: Term, bit: bigint, offset: bigint): number {
  const top = piecesOf(word).at(-1);
  const value = top && valueOfPiece(top);
  if (top === undefined || value === undefined) return 0;
  const moved = word.value === undefined ? value : BigInt.asUintN(top.width, value + offset);
  return top.width - bitLength(bit === 0n ? moved : moved ^ ones(top.width));
}

/** The terms of an engine's queries, by what they are to slicing. It only grows. */
export class Survey {
  /** The words that something other than a link depends on: operands, and the sides of disequalities. */
  readonly observed = new Set<Term>();
  /** The terms directly above each term that is no formula. */
  readonly users = new Map<Term, Term[]>();
  readonly polarities = new Polarities();
  greatestWidth = 0;
  /** The links that are no equations of the query, by their first guard. */
  private readonly guarded = new Map<Literal, Link[]>();
  /** All links. Those whose guards have been decided in this branch come first. */
  private readonly links: (Link & { readonly isAtom: boolean })[] = [];
  private readonly decided: Cell<number>;

  constructor(
    private readonly context: TheoryContext,
    private readonly budget: Budget,
    private readonly readsBounds: boolean,
  ) {
    this.decided = context.trail.cell(0);
  }

  /** Whether every link is known to hold or to be off, as of the last `applyLinks`. */
  get isComplete(): boolean {
    return this.decided.value === this.links.length;
  }

  /** The literals of the query's equations that can be true. */
  get switches(): Literal[] {
    return this.links.flatMap(({ guards, isAtom }) => (isAtom ? guards : []));
  }

  /** Reads what is new in the formulas of a check. */
  read(formulas: readonly Term[]): void {
    this.polarities.read(formulas, (term, gained, isNew) => {
      this.budget.spend(WORK_PER_TERM);
      if (isNew) this.readTerm(term);
      if (isAtom(term) && isBitVec(term.args[0])) this.readAtom(term, gained);
    });
  }

  /** Merges the sides of the links whose guards have become true. Returns whether there were any. */
  applyLinks(): boolean {
    const { context, links } = this;
    let [count, hasMerged] = [this.decided.value, false];
    this.budget.spend(WORK_PER_LOOK * (links.length - count));
    for (let i = count; i < links.length; i++) {
      const link = links[i];
      const truth = link.guards.reduce((least, guard) => Math.min(least, context.truth(guard)), 1);
      if (truth === 0) continue;
      links[i] = links[count];
      links[count++] = link;
      const [a, b] = link.sides;
      if (truth < 0 || link.isAtom || context.egraph.find(a) === context.egraph.find(b)) continue;
      context.equate(a, b, link.guards);
      hasMerged = true;
    }
    if (count > this.decided.value) this.decided.value = count;
    return hasMerged;
  }

  /** The links that these literals switch on. */
  *linksAmong(literals: readonly Literal[]): Generator<Link> {
    const present = new Set(literals);
    for (const literal of present) {
      const formula = this.context.formula(literal);
      if (formula?.op === eqOp && isBitVec(formula.args[0])) {
        yield { sides: [formula.args[0], formula.args[1]], guards: [literal] };
      }
      for (const link of this.guarded.get(literal) ?? []) {
        if (link.guards.every((guard) => present.has(guard))) yield link;
      }
    }
  }

  private readTerm(term: Term): void {
    const { op, args, table } = term;
    if (isBitVec(term)) this.greatestWidth = Math.max(this.greatestWidth, widthOf(term));
    for (const arg of args) {
      if (arg.sort === table.bool || arg.value !== undefined) continue;
      if (!this.users.has(arg)) this.users.set(arg, []);
      this.users.get(arg)?.push(term);
      if (op !== eqOp && op !== iteOp && !isWiring(term)) this.observe(arg);
    }
    if (op === iteOp && isBitVec(term)) {
      this.link([args[0]], term, args[1]);
      this.link([not(args[0])], term, args[2]);
    } else if (op === signExtendOp && this.readsBounds && term.indices[0] > 0) {
      const filled = (value: bigint): Term => concat(bitVec(table, term.indices[0], value), args[0]);
      this.link([isNegative(args[0])], term, filled(-1n));
      this.link([not(isNegative(args[0]))], term, filled(0n));
    }
  }

  private readAtom(atom: Term, polarity: number): void {
    const { context } = this;
    const [a, b] = atom.args;
    if (atom.op === eqOp) {
      context.share(atom);
      if (polarity & POSITIVE) this.links.push({ sides: [a, b], guards: [context.literal(atom)], isAtom: true });
      if (!(polarity & NEGATIVE)) return;
      for (const side of atom.args) this.observe(side);
      const [bit, constant] = a.value === undefined ? [a, b] : [b, a];
      if (widthOf(bit) !== 1 || constant.value === undefined) return;
      this.link([not(atom)], bit, constantLike(bit, ~(constant.value as bigint)));
    } else if (this.readsBounds && (atom.op === uleOp || atom.op === sleOp)) {
      if (polarity & POSITIVE) this.readOrder(atom, a, b, 0n, atom.op === sleOp);
      if (polarity & NEGATIVE) this.readOrder(not(atom), b, a, 1n, atom.op === sleOp);
    }
  }

  /**
   * If `lesser + gap ≤ greater`, the lesser has the leading zeros of the greater, and the greater the leading ones of the
   * lesser. In the signed order, that holds for a word of the same sign as its bound.
   */
  private readOrder(guard: Term, lesser: Term, greater: Term, gap: bigint, isSigned: boolean): void {
    for (const [word, bound, bit, offset] of [
      [lesser, greater, 0n, -gap],
      [greater, lesser, 1n, gap],
    ] as const) {
      const count = word.value === undefined ? leadingBits(bound, bit, offset) : 0;
      if (count <= Number(isSigned)) continue;
      const top = extract(word, widthOf(word) - 1, widthOf(word) - count);
      const sign = isSigned ? [bit === 1n ? isNegative(word) : not(isNegative(word))] : [];
      this.link([guard, ...sign], top, constantLike(top, -bit));
    }
  }

  private observe(term: Term): void {
    if (!isBitVec(term) || term.value !== undefined) return;
    this.observed.add(term);
    this.context.share(term);
  }

  private link(conditions: readonly Term[], a: Term, b: Term): void {
    const { context, guarded } = this;
    context.share(a);
    context.share(b);
    const link = { sides: [a, b] as const, guards: conditions.map((term) => context.literal(term)), isAtom: false };
    this.links.push(link);
    if (!guarded.has(link.guards[0])) guarded.set(link.guards[0], []);
    guarded.get(link.guards[0])?.push(link);
  }
}
