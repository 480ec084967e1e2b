import { Random } from "@polysat/core";
import { CdclSolver } from "../src/index.js";

/** Options under which every scheduled step runs after a handful of conflicts. */
export const restless = {
  firstModeConflicts: 3,
  focusedRestartInterval: 1,
  stableRestartInterval: 2,
  rephaseInterval: 2,
  reduceInterval: 3,
  coreGlue: 0,
  tierGlue: 1,
  inprocessingInterval: 1,
  inprocessingConflicts: 1,
  longestJump: 2,
  substitutionEffort: 1000,
  probingEffort: 1000,
  vivificationEffort: 1000,
  subsumptionEffort: 1000,
  eliminationEffort: 1000,
  sweepEffort: 1000,
  walkEffort: 2,
};

export function randomClause(random, variables, size) {
  return Array.from({ length: size }, () => random.below(2 * variables));
}

export function randomThreeSat(seed, variables, ratio = 4.26) {
  const random = new Random(seed);
  return Array.from({ length: Math.round(ratio * variables) }, () => randomClause(random, variables, 3));
}

/** The clauses of a random and, xor, if-then-else or equivalence gate. */
export function randomGate(random, variables) {
  const [o, a, b, c] = randomClause(random, variables, 4);
  const clauses = (...signs) =>
    signs.map((row) => [o, a, b, c].flatMap((x, i) => (row[i] === "." ? [] : [row[i] === "-" ? x ^ 1 : x])));
  return random.pick([
    clauses("-+..", "-.+.", "+--."),
    clauses("-++.", "---.", "+-+.", "++-."),
    clauses("--+.", "+--.", "-+.+", "++.-"),
    clauses("-+..", "+-.."),
  ]);
}

/** One pigeon more than holes. */
export function pigeonhole(holes) {
  const sits = (pigeon, hole) => 2 * (pigeon * holes + hole);
  const clauses = [];
  for (let pigeon = 0; pigeon <= holes; pigeon++) {
    clauses.push(Array.from({ length: holes }, (_, hole) => sits(pigeon, hole)));
    for (let other = 0; other < pigeon; other++) {
      for (let hole = 0; hole < holes; hole++) clauses.push([sits(pigeon, hole) ^ 1, sits(other, hole) ^ 1]);
    }
  }
  return clauses;
}

export function load(clauses, solver = new CdclSolver()) {
  const highest = clauses.reduce((most, clause) => Math.max(most, ...clause), 0);
  while (solver.newVariable() + 1 < highest);
  for (const clause of clauses) solver.addClause(clause);
  return solver;
}

export function satisfies(solver, clauses) {
  return clauses.every((clause) => clause.some((literal) => solver.value(literal) === 1));
}

/** The clauses as DIMACS numbers. */
export function signed(clauses) {
  return clauses.map((clause) => clause.map((literal) => (Math.floor(literal / 2) + 1) * (literal % 2 ? -1 : 1)));
}
