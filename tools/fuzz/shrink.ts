import { substitute, subterms, type Term } from "@polysat/core";
import type { Command, Problem } from "./problem.js";

const formulasOf = (commands: readonly Command[]): Term[] => commands.flatMap(({ formulas }) => formulas);

function simplerTerms(term: Term): Term[] {
  const { sort, table } = term;
  const parts = subterms([term]).filter((part) => part !== term && part.sort === sort);
  const plain = sort.parameters.length === 0 && !sort.family.uninterpreted;
  const constants = plain ? [0n, 1n].map((position) => table.constant(sort, sort.family.valueAt(position, sort))) : [];
  if (constants.includes(term)) return [];
  const variable = term.args.length > 0 ? [table.variable(`s${table.size}`, sort)] : [];
  return [...constants, ...parts.slice(-4), ...variable];
}

function* simplerCommands(commands: readonly Command[]): Generator<Command[]> {
  for (let i = commands.length - 1; i >= 0; i--) yield commands.toSpliced(i, 1);
  for (const term of subterms(formulasOf(commands)).reverse()) {
    for (const simpler of simplerTerms(term)) {
      const replacements = new Map([[term, simpler]]);
      yield commands.map(
        ({ kind, formulas }) => ({ kind, formulas: formulas.map((f) => substitute(f, replacements)) }) as Command,
      );
    }
  }
}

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
