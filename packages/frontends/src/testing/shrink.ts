import { Model, substitute, subterms, type Term } from "@polysat/core";
import { bitVecFamily } from "@polysat/theory-bv";
import type { Command } from "./problem.js";

const formulasOf = (commands: readonly Command[]): Term[] => commands.flatMap(({ formulas }) => formulas);

function simplerTerms(term: Term): Term[] {
  const { sort, table } = term;
  const parts = subterms([term]).filter((part) => part !== term && part.sort === sort);
  const plain = sort.parameters.length === 0 && !sort.family.uninterpreted;
  const positions = sort.cardinality === 1n ? [0n] : [0n, 1n];
  const constants = plain ? positions.map((position) => table.constant(sort, sort.family.valueAt(position, sort))) : [];
  if (constants.includes(term)) return [];
  const variable = term.args.length > 0 ? [table.variable(`s${table.size}`, sort)] : [];
  return [...constants, ...parts.slice(-4), ...variable];
}

export function* simplerCommands(commands: readonly Command[]): Generator<Command[]> {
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

/** The terms with one left out, or with a subterm replaced by a simpler one. */
export function* simplerFormulas(formulas: readonly Term[]): Generator<readonly Term[]> {
  for (const commands of simplerCommands(formulas.map((formula) => ({ kind: "assert", formulas: [formula] })))) {
    if (commands.length > 0) yield formulasOf(commands);
  }
}

/** The values of the variables, with that of one word made simpler. */
export function* simplerModels(variables: readonly Term[], from: Model): Generator<Model> {
  for (const word of variables.filter(({ sort }) => sort.family === bitVecFamily)) {
    for (const simpler of simplerNumbers(from.evaluate(word) as bigint)) {
      const model = new Model();
      for (const variable of variables) model.assign(variable, variable === word ? simpler : from.evaluate(variable));
      yield model;
    }
  }
}

/** Numbers nearer to 0 or with fewer bits set, simplest first. */
export function simplerNumbers(value: bigint): bigint[] {
  const candidates = [0n, 1n, value >> 1n, value & (value - 1n), value - (value >> 3n)];
  if (value < 64n) candidates.push(value - 1n);
  return [...new Set(candidates)].filter((candidate) => candidate >= 0n && candidate < value);
}

/** Moves to a simpler case that still fails, for as long as there is one. */
export function shrink<Case>(
  start: Case,
  simpler: (from: Case) => Iterable<Case>,
  fails: (candidate: Case) => boolean,
): Case {
  let smallest = start;
  for (let shrunk = true; shrunk; ) {
    shrunk = false;
    for (const candidate of simpler(smallest)) {
      shrunk = fails(candidate);
      if (!shrunk) continue;
      smallest = candidate;
      break;
    }
  }
  return smallest;
}
