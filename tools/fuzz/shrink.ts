import type { Problem } from "../../packages/frontends/src/testing/problem.js";
import { simplerCommands } from "../../packages/frontends/src/testing/shrink.js";

/** Greedily drops commands and simplifies terms while the problem still fails, for at most `seconds`. */
export async function shrink(
  problem: Problem,
  fails: (problem: Problem) => Promise<boolean>,
  seconds: number,
): Promise<Problem> {
  const deadline = Date.now() + 1000 * seconds;
  let smallest = problem;
  for (let shrunk = true; shrunk; ) {
    shrunk = false;
    for (const commands of simplerCommands(smallest.commands)) {
      if (Date.now() > deadline) return smallest;
      shrunk = await fails({ table: problem.table, commands });
      if (!shrunk) continue;
      smallest = { table: problem.table, commands };
      break;
    }
  }
  return smallest;
}
