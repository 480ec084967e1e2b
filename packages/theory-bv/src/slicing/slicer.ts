import type { Cell, EGraph, Literal, Services, Term, Trail, UndoableMap } from "@polysat/core";
import { concatOp, extractOp, signExtendOp } from "../language/basis.js";
import { bitVec, extract } from "../language/builders.js";
import { bitVecFamily, widthOf } from "../language/sort.js";
import { slicerOptions } from "./options.js";
import { Partition } from "./partition.js";
import type { Piece } from "./pieces.js";
import { premisesOf, signatureOf, valueOfWord } from "./signature.js";
import type { Embedding, FixedSlice, SliceView } from "./slice-view.js";
import { collectEqual, collectFixed, type Premise, type Slice, type SliceClass, type Word } from "./slices.js";

const WORK_PER_SLICE = 10;
const NOTHING: readonly never[] = [];

/** An answer that holds while the partition has this shape. */
interface KnownEmbeddings {
  readonly shape: number;
  readonly embeddings: readonly Embedding[];
}

/** A word as constants and the oldest bits that its own are equal to. */
export interface SolvedForm {
  /** Lowest first. */
  readonly pieces: readonly Piece[];
  /** True literals that entail it. */
  explain(): readonly Literal[];
}

/**
 * Teaches the e-graph extract and concat (Rath's thesis, section 7.1). It merges nodes whose bits are equal range by range,
 * merges a node with a constant once all its bits are fixed, and tells the word-level theory about partial knowledge.
 */
export class Slicer implements SliceView {
  private readonly partition: Partition;
  private readonly words = new Map<Term, Word>();
  private readonly ordered: Word[] = [];
  /** The words before this are tied to their arguments. Backtracking lowers it, so that later ones are tied again. */
  private readonly tied: Cell<number>;
  private readonly merges: Premise[] = [];
  /** Outdated entries stay, since they name a class or width that no word has until they are right again. */
  private readonly bySignature: UndoableMap<string, Word>;
  private readonly parts = new Map<Word, KnownEmbeddings>();
  private readonly wholes = new Map<Word, KnownEmbeddings>();

  constructor(
    private readonly egraph: EGraph,
    trail: Trail,
    private readonly services: Pick<Services, "terms" | "budget" | "statistics">,
    mostCuts = slicerOptions.mostCuts.default,
  ) {
    this.partition = new Partition(trail, services.budget, mostCuts);
    this.tied = trail.cell(0);
    this.bySignature = trail.map();
    trail.listen({
      backtrack: () => {
        this.merges.length = 0;
        this.partition.changed.clear();
        this.partition.clash = undefined;
      },
    });
  }

  added(term: Term): void {
    if (term.sort.family !== bitVecFamily || term.value !== undefined) return;
    const word = this.partition.newWord(term);
    this.words.set(term, word);
    this.ordered.push(word);
  }

  merged(root: Term, absorbed: Term): void {
    if (root.sort.family === bitVecFamily) this.merges.push([root, absorbed]);
  }

  propagate(): void {
    const { partition, ordered, merges } = this;
    if (this.tied.value < ordered.length) {
      for (const word of ordered.slice(this.tied.value)) this.tie(word);
      this.tied.value = ordered.length;
    }
    if (merges.length > 0) for (const merge of merges.splice(0)) this.embed(merge[0], 0, merge[1], merge);
    if (partition.clash !== undefined) {
      const { terms, statistics } = this.services;
      statistics.count("slicing.conflicts");
      this.egraph.derive(terms.true, terms.false, [...partition.clash.premises]);
    } else if (partition.changed.size > 0) {
      for (const word of partition.changed) this.findEqual(word);
      partition.changed.clear();
    }
  }

  fixedSlices(term: Term): readonly FixedSlice[] {
    const root = this.egraph.find(term);
    if (root.value !== undefined) {
      const explain = (): readonly Literal[] => this.egraph.explain(term, root);
      return [{ low: 0, width: widthOf(term), value: root.value as bigint, explain }];
    }
    const word = this.words.get(term) as Word;
    word.fixed ??= word.slices.flatMap((slice) => {
      const { fixing, width } = slice.equals;
      if (fixing === undefined) return [];
      const explain = this.explainer((premises) => collectFixed(slice, fixing, premises));
      return { low: slice.low, width, value: fixing.value, explain };
    });
    return word.fixed;
  }

  subSlices(term: Term): readonly Embedding[] {
    return this.remembered(this.parts, term, (whole) =>
      whole.slices.flatMap((start) =>
        start.equals.members.flatMap(({ word, low }) =>
          low === 0 && word !== whole ? this.embedding(start, word) : NOTHING,
        ),
      ),
    );
  }

  superSlices(term: Term): readonly Embedding[] {
    return this.remembered(this.wholes, term, (part) =>
      part.slices[0].equals.members.flatMap((start) =>
        widthOf(start.word.term) > widthOf(term) ? this.embedding(start, part) : NOTHING,
      ),
    );
  }

  /** The bit that has two values, while that is the e-graph's conflict. */
  get clashingBit(): Term | undefined {
    const { clash } = this.partition;
    return clash && extract(clash.word.term, clash.low, clash.low);
  }

  /** The solved forms of nodes, over the words that `isBase` accepts. */
  solvedForms(nodes: Iterable<Term>, isBase: (term: Term) => boolean): Map<Term, SolvedForm> {
    const { terms, budget } = this.services;
    const oldest = new Map<SliceClass, Slice>();
    const oldestOf = (equals: SliceClass): Slice => {
      if (!oldest.has(equals)) {
        budget.spend(2 * equals.members.length);
        const bases = equals.members.filter(({ word }) => isBase(word.term));
        const older = (a: Slice, b: Slice): Slice => ((a.word.term.id - b.word.term.id || a.low - b.low) < 0 ? a : b);
        oldest.set(equals, bases.reduce(older, bases[0] ?? equals.members[0]));
      }
      return oldest.get(equals) as Slice;
    };
    const forms = new Map<Term, SolvedForm>();
    for (const node of nodes) {
      const slices = this.words.get(node)?.slices ?? [];
      budget.spend(WORK_PER_SLICE * slices.length);
      const sources = slices.map((slice) => ({ slice, from: slice.equals.fixing ?? oldestOf(slice.equals) }));
      const pieces = sources.map(({ slice: { equals }, from }): Piece => {
        const { width } = equals;
        if ("value" in from) return { base: bitVec(terms, width, from.value), low: 0, width };
        return { base: from.word.term, low: from.low, width };
      });
      const explain = this.explainer((premises) => {
        for (const { slice, from } of sources) {
          if ("value" in from) collectFixed(slice, from, premises);
          else collectEqual(slice, from, premises);
        }
      });
      if (slices.length > 0) forms.set(node, { pieces, explain });
    }
    return forms;
  }

  /** States how a term lies in or around its arguments. */
  private tie(word: Word): void {
    const { term } = word;
    const { op, args, indices } = term;
    this.partition.changed.add(word);
    if (op === extractOp) this.embed(args[0], indices[1], term, undefined);
    else if (op === signExtendOp && this.egraph.has(args[0])) this.embed(term, 0, args[0], undefined);
    else if (op === concatOp) {
      let low = widthOf(term);
      for (const arg of args) {
        low -= widthOf(arg);
        this.embed(term, low, arg, undefined);
      }
    }
  }

  /** Makes `part` equal to the bits of `whole` from `low` upwards. At most one of them is a constant. */
  private embed(whole: Term, low: number, part: Term, premise: Premise | undefined): void {
    const { partition } = this;
    const outer = this.words.get(whole);
    const inner = this.words.get(part) as Word;
    const width = widthOf(part);
    if (outer === undefined)
      partition.fix({ word: inner, low: 0 }, width, (whole.value as bigint) >> BigInt(low), premise);
    else if (part.value !== undefined) partition.fix({ word: outer, low }, width, part.value as bigint, premise);
    else partition.equate({ word: outer, low }, { word: inner, low: 0 }, width, premise);
  }

  /** Merges a word with its value, or with a word that has the same slices. */
  private findEqual(word: Word): void {
    const { egraph } = this;
    const { terms, budget, statistics } = this.services;
    const root = egraph.find(word.term);
    if (root.value !== undefined) return;
    budget.spend(WORK_PER_SLICE * (2 + word.slices.length));
    const value = valueOfWord(word);
    if (value !== undefined) {
      const constant = terms.constant(root.sort, value);
      statistics.count("slicing.constants");
      egraph.add(constant);
      egraph.derive(word.term, constant, premisesOf(word));
      return;
    }
    const signature = signatureOf(word);
    const twin = this.bySignature.get(signature);
    if (twin === undefined) this.bySignature.set(signature, word);
    else if (egraph.find(twin.term) !== root) {
      statistics.count("slicing.equalities");
      egraph.derive(word.term, twin.term, premisesOf(word, twin));
    }
  }

  private remembered(
    answers: Map<Word, KnownEmbeddings>,
    term: Term,
    compute: (word: Word) => Embedding[],
  ): readonly Embedding[] {
    const word = this.words.get(term);
    if (word === undefined) return NOTHING;
    const shape = this.partition.shape.value;
    const known = answers.get(word);
    if (known?.shape === shape) return known.embeddings;
    for (const { equals } of word.slices) this.services.budget.spend(WORK_PER_SLICE * equals.members.length);
    const embeddings = compute(word);
    answers.set(word, { shape, embeddings });
    return embeddings;
  }

  /** The embedding of `part` that begins at the slice, if the following slices match too. */
  private embedding(start: Slice, part: Word): readonly Embedding[] {
    const whole = start.word;
    const position = whole.positionOf(start.low);
    this.services.budget.spend(2 * part.slices.length);
    if (part.slices.some(({ equals }, i) => whole.slices[position + i]?.equals !== equals)) return NOTHING;
    const pairs = part.slices.map((slice, i) => [slice, whole.slices[position + i]]);
    const explain = this.explainer((premises) => {
      for (const [a, b] of pairs) collectEqual(a, b, premises);
    });
    return [{ whole: whole.term, part: part.term, low: start.low, explain }];
  }

  private explainer(collect: (premises: Set<Premise>) => void): () => readonly Literal[] {
    return () => {
      const premises = new Set<Premise>();
      collect(premises);
      return [...new Set([...premises].flatMap(([a, b]) => this.egraph.explain(a, b)))];
    };
  }
}
