// Equalities between ranges are decided by cutting all words into the coarsest slices that line up (Bruttomesso and
// Sharygina, "A scalable decision procedure for fixed-width bit-vectors"). Slices are not terms, so backtracking removes
// every cut again, and the e-graph does not fill up with the extracts of abandoned branches.
import type { Budget, Cell, Term, Trail } from "@polysat/core";
import { trailingZeros } from "../language/numbers.js";
import { collectFixed, type Fixing, link, type Premise, Slice, SliceClass, unlink, Word } from "./slices.js";

const WORK_PER_SLICE = 15;

/** The bits of a word from `low` upwards. */
export interface Range {
  readonly word: Word;
  readonly low: number;
}

/** Premises that give the bit `low` of a word two values. */
export interface Clash extends Range {
  readonly premises: Set<Premise>;
}

function clashIn({ word, low }: Slice, a: Fixing, b: Fixing, premise: Premise | undefined): Clash {
  const premises = new Set(premise === undefined ? [] : [premise]);
  return { word, low: low + trailingZeros(a.value ^ b.value), premises };
}

function bitsOf(value: bigint, low: number, width: number): bigint {
  return BigInt.asUintN(width, value >> BigInt(low));
}

/** The slices of all words, their classes and their values. It follows the trail. */
export class Partition {
  /** The words whose slices have changed. The owner empties it. */
  readonly changed = new Set<Word>();
  /** The owner clears it. */
  clash: Clash | undefined;
  /** Identifies the current cuts and classes, whatever their values. */
  readonly shape: Cell<number>;
  private lastId = 0;
  private cuts = 0;

  constructor(
    private readonly trail: Trail,
    private readonly budget: Budget,
    /** A word that overlaps itself can fall into single bits, so equalities that need more cuts than this are ignored. */
    private readonly mostCuts: number,
  ) {
    this.shape = trail.cell(0);
  }

  newWord(term: Term): Word {
    return new Word(term, ++this.lastId);
  }

  /** Makes two ranges of the given width equal. */
  equate(a: Range, b: Range, width: number, premise: Premise | undefined): void {
    for (let done = 0; done < width && this.clash === undefined; ) {
      const left = this.sliceFrom(a.word, a.low + done);
      const right = this.sliceFrom(b.word, b.low + done);
      if (left === undefined || right === undefined) return;
      const step = Math.min(left.equals.width, right.equals.width, width - done);
      if (!this.narrow(left.equals, step) || !this.narrow(right.equals, step)) return;
      this.unite(left, right, premise);
      done += step;
    }
  }

  /** Gives a range of the given width a value. */
  fix({ word, low }: Range, width: number, value: bigint, premise: Premise | undefined): void {
    for (let done = 0; done < width && this.clash === undefined; ) {
      const source = this.sliceFrom(word, low + done);
      if (source === undefined || !this.narrow(source.equals, width - done)) return;
      const { equals } = source;
      const fixing = { value: bitsOf(value, done, equals.width), source, premise };
      this.budget.spend(WORK_PER_SLICE + (width >> 6));
      if (equals.fixing === undefined) this.setFixing(equals, fixing);
      else if (equals.fixing.value !== fixing.value) {
        this.clash = clashIn(source, equals.fixing, fixing, premise);
        collectFixed(source, equals.fixing, this.clash.premises);
      }
      done += equals.width;
    }
  }

  /** The slice that begins at the bit, cut off if need be. */
  private sliceFrom(word: Word, bit: number): Slice | undefined {
    const position = word.positionOf(bit);
    const slice = word.slices[position];
    if (slice.low === bit) return slice;
    return this.narrow(slice.equals, bit - slice.low) ? word.slices[word.positionOf(bit)] : undefined;
  }

  /** Cuts all members of a wider class. The upper parts form a new class with a copy of the proof tree. */
  private narrow(lower: SliceClass, width: number): boolean {
    if (lower.width <= width) return true;
    if (this.cuts + lower.members.length > this.mostCuts) return false;
    const upper = new SliceClass(++this.lastId, lower.width - width);
    const upperOf = new Map<Slice | undefined, Slice>();
    for (const slice of lower.members) upperOf.set(slice, new Slice(slice.word, slice.low + width, upper));
    for (const slice of lower.members) {
      const part = upperOf.get(slice) as Slice;
      part.parent = upperOf.get(slice.parent);
      part.premise = slice.premise;
      slice.word.slices.splice(slice.word.positionOf(slice.low) + 1, 0, part);
    }
    const { fixing } = lower;
    if (fixing !== undefined) {
      lower.fixing = { ...fixing, value: bitsOf(fixing.value, 0, width) };
      upper.fixing = { ...fixing, value: fixing.value >> BigInt(width), source: upperOf.get(fixing.source) as Slice };
    }
    lower.width = width;
    this.cuts += upper.members.length;
    this.shape.value = ++this.lastId;
    this.touch(lower);
    this.trail.record(() => {
      for (const { word, low } of upper.members) word.slices.splice(word.positionOf(low), 1);
      lower.width += upper.width;
      lower.fixing = fixing;
      this.cuts -= upper.members.length;
    });
    return true;
  }

  private unite(a: Slice, b: Slice, premise: Premise | undefined): void {
    this.budget.spend(WORK_PER_SLICE);
    if (a.equals === b.equals) return;
    const [slice, target] = a.equals.members.length <= b.equals.members.length ? [a, b] : [b, a];
    const absorbed = slice.equals;
    const root = target.equals;
    if (absorbed.fixing !== undefined && root.fixing !== undefined && absorbed.fixing.value !== root.fixing.value) {
      this.clash = clashIn(slice, absorbed.fixing, root.fixing, premise);
      collectFixed(slice, absorbed.fixing, this.clash.premises);
      collectFixed(target, root.fixing, this.clash.premises);
      return;
    }
    if (root.fixing === undefined && absorbed.fixing !== undefined) this.setFixing(root, absorbed.fixing);
    link(slice, target, premise);
    for (const member of absorbed.members) {
      member.equals = root;
      root.members.push(member);
    }
    this.shape.value = ++this.lastId;
    this.touch(absorbed);
    this.trail.record(() => {
      root.members.length -= absorbed.members.length;
      for (const member of absorbed.members) member.equals = absorbed;
      unlink(slice, target);
    });
  }

  private setFixing(equals: SliceClass, fixing: Fixing): void {
    equals.fixing = fixing;
    this.touch(equals);
    this.trail.record(() => {
      equals.fixing = undefined;
    });
  }

  private touch({ members }: SliceClass): void {
    this.budget.spend(WORK_PER_SLICE * members.length);
    for (const { word } of members) {
      word.fixed = undefined;
      this.changed.add(word);
    }
    this.trail.record(() => {
      for (const { word } of members) word.fixed = undefined;
    });
  }
}
