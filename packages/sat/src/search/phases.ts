import { type Literal, Random, resized } from "@polysat/core";
import type { Formula } from "../formula.js";

/** The share of initial phases that a seed flips. */
const SEEDED_FLIPS = 1 / 8;

/**
 * Which value a decision tries: the one the variable had last, or in stable mode the one it had on the longest trail
 * without a conflict (Biere and Fleury, 2020). Each array holds 1, -1, or 0 for no opinion.
 */
export class Phases {
  saved = new Int8Array(0);
  /** What the user asked for. It holds for the next decision on the variable. */
  private preferred = new Int8Array(0);
  private original = new Int8Array(0);
  private target = new Int8Array(0);
  private best = new Int8Array(0);
  private targetSize = 0;
  private bestSize = 0;

  private readonly random: Random | undefined;

  constructor(
    private readonly formula: Formula,
    seed: number,
  ) {
    this.random = seed === 0 ? undefined : new Random(seed);
  }

  resize(variables: number): void {
    this.saved = resized(this.saved, variables);
    this.preferred = resized(this.preferred, variables);
    this.original = resized(this.original, variables);
    this.target = resized(this.target, variables);
    this.best = resized(this.best, variables);
  }

  add(variable: number): void {
    const flipped = this.random?.chance(SEEDED_FLIPS) ?? false;
    const phase = this.formula.options.initialPhase !== flipped ? 1 : -1;
    this.saved[variable] = phase;
    this.original[variable] = phase;
    this.preferred[variable] = 0;
    this.target[variable] = 0;
    this.best[variable] = 0;
  }

  prefer(literal: Literal): void {
    const phase = 1 - 2 * (literal & 1);
    this.preferred[literal >> 1] = phase;
    this.original[literal >> 1] = phase;
    this.target[literal >> 1] = 0;
  }

  choose(variable: number, useTarget: boolean): Literal {
    const phase = this.preferred[variable] || (useTarget ? this.target[variable] : 0) || this.saved[variable];
    this.preferred[variable] = 0;
    return 2 * variable + (phase < 0 ? 1 : 0);
  }

  /** Notes that the first `size` literals of the trail propagate without a conflict. */
  reached(size: number): void {
    if (size > this.targetSize) {
      this.targetSize = size;
      this.copyTrail(this.target, size);
    }
    if (size > this.bestSize) {
      this.bestSize = size;
      this.copyTrail(this.best, size);
    }
  }

  /** Lets the next trail become the target, however short. */
  lowerTarget(): void {
    this.targetSize = 0;
  }

  /** Overwrites the saved phases, and starts the record of longest trails anew. */
  rephase(source: "best" | "original" | "inverted"): void {
    const { saved, best, original } = this;
    const variables = this.formula.variables;
    for (let variable = 0; variable < variables; variable++) {
      if (source === "best") saved[variable] = best[variable] || saved[variable];
      else saved[variable] = source === "original" ? original[variable] : -original[variable];
    }
    this.target.fill(0, 0, variables);
    this.formula.unpaid += variables >> 2;
    this.clear();
  }

  clear(): void {
    this.targetSize = 0;
    this.bestSize = 0;
  }

  private copyTrail(phases: Int8Array, size: number): void {
    const { trail, fixed } = this.formula.assignment;
    for (let position = fixed; position < size; position++)
      phases[trail[position] >> 1] = 1 - 2 * (trail[position] & 1);
    this.formula.unpaid += (size - fixed) >> 2;
  }
}
