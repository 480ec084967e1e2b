import { Budget, Random, Statistics } from "@polysat/core";
import { CdclSolver, DratWriter } from "../src/index.js";
import { checkRefutation } from "./drat-checker.js";
import { randomClause, randomGate, restless, satisfies, signed } from "./support.js";

function check(condition, message) {
  if (!condition) throw new Error(message);
}

/** Enumerates assignments, leaving out those that already falsify a clause. */
function hasModel(clauses) {
  if (clauses.length === 0) return true;
  const shortest = clauses.reduce((best, clause) => (clause.length < best.length ? clause : best));
  if (shortest.length === 0) return false;
  const under = (literal) =>
    clauses.filter((clause) => !clause.includes(literal)).map((clause) => clause.filter((x) => x !== (literal ^ 1)));
  return hasModel(under(shortest[0])) || (shortest.length > 1 && hasModel(under(shortest[0] ^ 1)));
}

/** Enforces hidden clauses in every way the interface allows, and checks the solver's side of the contract. */
class RandomPropagator {
  hidden = [];
  observed = new Set();
  trail = [];
  starts = [];
  reasons = new Map();
  /** Clauses given for good: unit propagation must be complete on them. */
  permanent = [];

  constructor(solver, random, session) {
    Object.assign(this, { solver, random, session, eagerness: random.pick([0, 0.1, 0.5, 1]) });
  }

  assigned(literal) {
    check(this.observed.has(literal >> 1) && !this.trail.includes(literal), "reported twice or unobserved");
    check(this.solver.value(literal) === 1 && this.solver.levelOf(literal) === this.starts.length, "reported late");
    this.trail.push(literal);
    if (this.random.chance(0.05)) this.act();
  }

  newLevel() {
    this.starts.push(this.trail.length);
  }

  backtrack(level) {
    check(level < this.starts.length, "backtracked to a level that is not lower");
    this.trail.length = this.starts[level];
    this.starts.length = level;
  }

  propagate() {
    const { solver } = this;
    for (const variable of this.observed) {
      const value = solver.value(2 * variable);
      check(value === 0 || this.trail.includes(2 * variable + (value < 0 ? 1 : 0)), "an assignment was not reported");
    }
    for (const clause of this.session.inprocessing ? [] : this.permanent) {
      const open = new Set(clause.filter((literal) => solver.value(literal) >= 0));
      check(open.size > 1 || satisfies(solver, [clause]), "a propagation was lost");
    }
    if (this.random.chance(this.eagerness)) this.act();
  }

  act() {
    const { solver, random } = this;
    for (const clause of this.hidden) {
      const open = [...new Set(clause.filter((literal) => solver.value(literal) >= 0))];
      if (open.length > 1 || satisfies(solver, [clause])) {
        if (random.chance(0.003)) this.reveal(clause);
      } else if (open.length === 1 && this.observed.has(open[0] >> 1) && random.chance(0.8)) {
        this.reasons.set(
          open[0],
          clause.filter((x) => x !== open[0]).map((x) => x ^ 1),
        );
        solver.imply(open[0]);
      } else if (random.chance(0.5)) this.reveal(clause);
    }
  }

  reveal(clause) {
    const { solver, random, session } = this;
    if (random.chance(0.05) && session.variables < 40) {
      const link = session.newVariable();
      solver.addClause([link, ...clause.slice(0, 1)]);
      solver.addClause([link ^ 1, ...clause.slice(1)]);
      return;
    }
    const redundant = random.chance(0.5);
    solver.addClause(clause, redundant);
    if (!redundant) this.permanent.push(clause);
  }

  explain(literal) {
    return this.reasons.get(literal);
  }

  decide() {
    const literal = this.random.below(2 * this.session.variables);
    if (this.random.chance(0.1)) this.solver.prefer(literal, this.random.chance(0.5));
    return this.random.chance(0.2) && this.solver.value(literal) === 0 ? literal : undefined;
  }

  finalCheck() {
    const { solver, session } = this;
    for (let literal = 0; literal < 2 * session.variables; literal++) {
      check(solver.value(literal) * solver.value(literal ^ 1) === -1, "incomplete in the final check");
    }
    check(
      satisfies(solver, session.clauses) && satisfies(solver, this.permanent),
      "a clause is false in the final check",
    );
    const violated = this.hidden.filter((clause) => !satisfies(solver, [clause]));
    for (const clause of violated.slice(0, 1 + this.random.below(4))) this.reveal(clause);
    return violated.length === 0 ? "accept" : "continue";
  }
}

/** Runs random calls on one solver, and throws if an answer differs from enumeration. */
export function fuzzSession(seed, statistics = new Statistics()) {
  const random = new Random(seed);
  const budget = new Budget();
  const inprocessing = random.chance(0.7);
  const options = { ...restless, inprocessing, initialPhase: random.chance(0.5) };
  for (const name of Object.keys(options)) if (name.endsWith("Effort") && random.chance(0.25)) options[name] = 0;
  const solver = new CdclSolver({ ...options, budget, statistics, seed });
  const withPropagator = random.chance(0.6);

  for (let life = 0; life < 2; life++) {
    const session = { variables: 0, clauses: [], inprocessing };
    const propagator = new RandomPropagator(solver, random, session);
    const observing = random.pick([0.1, 0.5, 1]);
    session.newVariable = () => {
      const literal = solver.newVariable();
      check(literal === 2 * session.variables++, "variables are out of order");
      if (withPropagator && random.chance(observing)) {
        solver.observe(literal);
        propagator.observed.add(literal >> 1);
      }
      return literal;
    };
    if (withPropagator) solver.connect(propagator);
    const size = 4 + random.below(24);
    while (session.variables < size) session.newVariable();

    for (let round = 0; round < 12; round++) {
      for (let count = random.below(round === 0 ? 3 * size : size / 2); count > 0; count--) {
        const length = random.chance(0.01) ? 1 : random.pick([2, 3, 3, 3, 3, 3, 4, 4, 6]);
        for (const clause of random.chance(0.1) ? randomGate(random, size) : [randomClause(random, size, length)]) {
          if (withPropagator && random.chance(0.3)) propagator.hidden.push(clause);
          else {
            session.clauses.push(clause);
            solver.addClause(clause);
          }
        }
      }
      if (random.chance(0.3)) {
        solver.backtrackToRoot();
        const literal = random.below(2 * size);
        if (withPropagator && solver.value(literal) === 0) {
          solver.observe(literal);
          propagator.observed.add(literal >> 1);
        }
      }
      const assumptions = randomClause(random, size, random.pick([0, 0, 1, 2, 5]));
      let status = "paused";
      while (status === "paused") {
        budget.startTurn(random.pick([1, 100, 1e9]));
        status = solver.solve(assumptions);
      }
      const all = [...session.clauses, ...propagator.hidden];
      if (status === "sat") {
        check(satisfies(solver, [...all, ...assumptions.map((x) => [x])]), "the model is wrong");
        continue;
      }
      const failed = solver.failedAssumptions();
      check(status === "unsat" && failed.every((x) => assumptions.includes(x)), "the core is not of assumptions");
      check(!hasModel([...all, ...failed.map((x) => [x])]), "the core has a model");
      if (failed.length === 0) break;
    }
    solver.reset();
  }
}

/**
 * Feeds a larger formula in batches until it is refuted, with assumptions on the way. Models are checked against the
 * clauses, and the refutation by its proof.
 */
export function fuzzProof(seed, statistics = new Statistics()) {
  const random = new Random(seed);
  let text = "";
  const proof = new DratWriter((chunk) => {
    text += chunk;
  });
  const options = { ...restless, adapt: random.chance(0.3), inprocessingInterval: random.pick([1, 300, 3000]) };
  for (const name of Object.keys(options)) if (name.endsWith("Effort")) options[name] *= random.pick([0, 0.002, 1, 1]);
  const solver = new CdclSolver({ ...options, statistics, seed, proof });
  const size = 30 + random.below(70);
  for (let count = 0; count < size; count++) solver.newVariable();
  const gates = random.pick([0, 0.02, 0.1, 0.5]);
  const clauses = [];
  for (;;) {
    for (const end = clauses.length + (clauses.length === 0 ? 3 * size : size / 3); clauses.length < end; ) {
      const length = random.chance(0.9) ? 3 : random.pick([2, 4, 5]);
      for (const clause of random.chance(gates) ? randomGate(random, size) : [randomClause(random, size, length)]) {
        clauses.push(clause);
        solver.addClause(clause);
      }
    }
    const assumptions = randomClause(random, size, random.pick([0, 0, 3]));
    if (solver.solve(assumptions) === "sat") {
      check(satisfies(solver, [...clauses, ...assumptions.map((x) => [x])]), "the model is wrong");
    } else if (solver.failedAssumptions().length === 0) {
      return checkRefutation(signed(clauses), text);
    }
  }
}
