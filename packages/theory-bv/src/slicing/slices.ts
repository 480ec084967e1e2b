import type { Term } from "@polysat/core";
import { widthOf } from "../language/sort.js";
import type { FixedSlice } from "./slice-view.js";

/** Two nodes that the e-graph holds equal. Facts that follow from the shape of a term alone have no premise. */
export type Premise = readonly [Term, Term];

/** The value of a class, and the member that was given it. */
export interface Fixing {
  readonly value: bigint;
  readonly source: Slice;
  readonly premise: Premise | undefined;
}

/** Slices of one width that are equal. They are always cut together. */
export class SliceClass {
  readonly members: Slice[] = [];
  fixing: Fixing | undefined;

  constructor(
    readonly id: number,
    public width: number,
  ) {}
}

/** A range of a word that is not cut any further. When it is cut, this object goes on as the lower part. */
export class Slice {
  /** The edge towards the top of the class's proof tree. */
  parent: Slice | undefined;
  premise: Premise | undefined;

  constructor(
    readonly word: Word,
    readonly low: number,
    public equals: SliceClass,
  ) {
    equals.members.push(this);
  }
}

/** A bit-vector node other than a constant, as a sequence of slices. */
export class Word {
  /** Lowest first. */
  readonly slices: Slice[];
  /** The last answer about fixed bits. It is dropped whenever one of the slices changes. */
  fixed: readonly FixedSlice[] | undefined;

  constructor(
    readonly term: Term,
    classId: number,
  ) {
    this.slices = [new Slice(this, 0, new SliceClass(classId, widthOf(term)))];
  }

  /** The position in `slices` of the one that holds the bit. */
  positionOf(bit: number): number {
    const { slices } = this;
    let [low, high] = [0, slices.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (slices[middle].low <= bit) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

/** Joins two proof trees by an edge, after turning the first so that `slice` is its top. */
export function link(slice: Slice, target: Slice, premise: Premise | undefined): void {
  let [parent, label] = [target, premise];
  for (let at: Slice | undefined = slice; at !== undefined; ) {
    const next: Slice | undefined = at.parent;
    [at.premise, label] = [label, at.premise];
    at.parent = parent;
    parent = at;
    at = next;
  }
}

/** Removes the edge between two slices, whichever way it points now. */
export function unlink(a: Slice, b: Slice): void {
  (a.parent === b ? a : b).parent = undefined;
}

/** Collects the premises on the path between two slices of one class. Later cuts and unions leave that path alone. */
export function collectEqual(a: Slice, b: Slice, premises: Set<Premise>): void {
  if (a === b) return;
  const aboveA = new Set<Slice | undefined>();
  for (let at: Slice | undefined = a; at !== undefined; at = at.parent) aboveA.add(at);
  let meeting = b;
  while (!aboveA.has(meeting)) meeting = meeting.parent as Slice;
  for (const start of [a, b]) {
    for (let at = start; at !== meeting; at = at.parent as Slice) if (at.premise) premises.add(at.premise);
  }
}

/** Collects the premises for the value of a slice. */
export function collectFixed(slice: Slice, { source, premise }: Fixing, premises: Set<Premise>): void {
  collectEqual(slice, source, premises);
  if (premise !== undefined) premises.add(premise);
}
