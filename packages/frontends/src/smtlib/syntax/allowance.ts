import type { Configuration } from "@polysat/core";
import { Fault } from "./fault.js";

const OPTION = "reader.expansion";
/** What each term may expand to for free: about ten megabytes, or a few copies of all that has been defined. */
const FREE_TERMS = 100_000;
/** Each further explosion wastes its free share before it is refused. */
const LAST_FREE_TERMS = 1_000;
const FREE_COPIES = 4;

/**
 * Bounds the expansion of defined functions, which forty short lines can make astronomical. Terms are never freed, so the
 * cost past a term's free share comes from one reserve, which is refilled only as long as it has never run out.
 */
export class Allowance {
  /** The offset of the call that is being expanded. */
  offset = 0;
  private defined = 0;
  private free = 0;
  private drawn = 0;
  private hasRunOut = false;
  private reserve: number | undefined = undefined;

  constructor(
    private readonly configuration: Configuration,
    private readonly onStep: () => void,
  ) {}

  /** Counts the cost of a new definition. */
  define(cost: number): void {
    this.defined += cost;
  }

  /** Starts on a term of a command. */
  renew(): void {
    this.free = (this.hasRunOut ? LAST_FREE_TERMS : FREE_TERMS) + FREE_COPIES * this.defined;
  }

  /** Starts on another query. A model checker expands as much for each of its steps, and may take any number. */
  refill(): void {
    if (!this.hasRunOut) this.drawn = 0;
  }

  /** Throws if the expansion has to end. */
  spend(cost: number): void {
    this.onStep();
    this.free -= cost;
    if (this.free < 0) this.draw();
  }

  private draw(): void {
    const { configuration } = this;
    this.reserve ??= Number(
      configuration.settings.get(OPTION) ?? configuration.options.find(({ name }) => name === OPTION)?.default,
    );
    this.drawn -= this.free;
    this.free = 0;
    if (this.drawn <= this.reserve) return;
    this.hasRunOut = true;
    throw new Fault(
      this.offset,
      `defined functions expand past the limit of ${this.reserve} terms here; the option ${OPTION} raises it`,
    );
  }
}
