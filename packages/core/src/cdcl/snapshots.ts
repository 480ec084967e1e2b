import type { Named } from "../composition/plugin.js";
import { InternalError } from "../errors.js";

/** The contract check that backtracking restores the state of each plugin that can describe its state. */
export class Snapshots {
  private readonly levels: (string | undefined)[][] = [];

  constructor(private readonly plugins: readonly Named<{ snapshot?(): string }>[]) {}

  newLevel(): void {
    this.levels.push(this.plugins.map(({ part }) => part.snapshot?.()));
  }

  backtrack(level: number): void {
    const [expected] = this.levels.splice(level);
    this.plugins.forEach(({ name, part }, i) => {
      const actual = part.snapshot?.();
      if (expected === undefined || actual === expected[i]) return;
      throw new InternalError(
        `"${name}" has state that survived a backtrack: level ${level} had ${expected[i]} before, and has ${actual} now`,
      );
    });
  }
}
