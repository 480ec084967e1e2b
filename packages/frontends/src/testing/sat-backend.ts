import {
  type Budget,
  type Literal,
  type Plugin,
  type PropagatingSatBackend,
  Random,
  type SatBackend,
  SatBackendToken,
  type SatStatus,
} from "@polysat/core";
import { ClausePropagator } from "./clause-propagator.js";
import { faultOf, PluginFault, requireKind, type SamplingOptions } from "./fault.js";
import { instantiate } from "./instance.js";
import { shrink } from "./shrink.js";

type Clause = readonly Literal[];

/** `eager` and `lazy` clauses go to the propagator. */
interface Step {
  readonly kind: "addClause" | "solve" | "eager" | "lazy";
  readonly literals: Clause;
}

const MOST_VARIABLES = 10;
const WORK_PER_SOLVE = 200_000_000;

function randomScript(random: Random, withPropagator: boolean): Step[] {
  const variables = 1 + random.below(MOST_VARIABLES);
  const literals = (count: number): Clause => Array.from({ length: count }, () => random.below(2 * variables));
  const steps = Array.from({ length: random.below(6 * variables) }, (): Step => {
    if (random.chance(0.12)) return { kind: "solve", literals: literals(random.below(4)) };
    const kind = withPropagator ? random.pick(["addClause", "eager", "lazy"] as const) : "addClause";
    return { kind, literals: literals(random.chance(0.04) ? random.below(2) : random.pick([2, 3, 3, 3, 4])) };
  });
  return [...steps, { kind: "solve", literals: [] }];
}

function* simplerScripts(steps: readonly Step[]): Generator<Step[]> {
  for (let i = steps.length - 1; i >= 0; i--) yield steps.toSpliced(i, 1);
  for (const [i, { kind, literals }] of steps.entries()) {
    for (const [j, literal] of literals.entries()) {
      yield steps.with(i, { kind, literals: literals.toSpliced(j, 1) });
      if (literal < 2) continue;
      const lower = (other: Literal): Literal => (other >> 1 === literal >> 1 ? other - 2 : other);
      yield steps.map((step) => ({ ...step, literals: step.literals.map(lower) }));
    }
  }
}

function isSatisfiable(clauses: readonly Clause[], assumptions: Clause, variables: number): boolean {
  for (let bits = 0; bits < 2 ** variables; bits++) {
    const holds = (literal: Literal): boolean => ((bits >> (literal >> 1)) & 1) !== (literal & 1);
    if (assumptions.every(holds) && clauses.every((clause) => clause.some(holds))) return true;
  }
  return false;
}

/** The turns start tiny, so that a backend that can pause has to resume. */
function solveInTurns(backend: SatBackend, assumptions: Clause, budget: Budget): SatStatus {
  budget.limit({ work: WORK_PER_SOLVE });
  for (let turn = 4; turn < 8 * WORK_PER_SOLVE; turn *= 2) {
    budget.startTurn(turn);
    const status = backend.solve(assumptions);
    if (status !== "paused") return status;
  }
  return "paused";
}

function judgeModel(backend: SatBackend, clauses: readonly Clause[], variables: Clause): string | undefined {
  const open = variables.find((literal) => backend.value(literal) * backend.value(literal ^ 1) !== -1);
  if (open !== undefined) return `after sat, the literals ${open} and ${open ^ 1} do not have opposite values`;
  const violated = clauses.find((clause) => !clause.some((literal) => backend.value(literal) === 1));
  return violated && `its model violates [${violated.join(", ")}]`;
}

function judgeRefutation(
  core: Clause,
  clauses: readonly Clause[],
  assumptions: Clause,
  count: number,
): string | undefined {
  if (isSatisfiable(clauses, assumptions, count)) return "it answered unsat, but there is a model";
  const text = `its failed assumptions [${core.join(", ")}]`;
  if (!core.every((literal) => assumptions.includes(literal))) return `${text} are not all assumptions`;
  return isSatisfiable(clauses, core, count) ? `${text} can hold together` : undefined;
}

function play(recipe: Plugin<SatBackend>, steps: readonly Step[]): string | undefined {
  const { part: backend, budget } = instantiate(recipe);
  const hooked = steps.some(({ kind }) => kind === "eager" || kind === "lazy")
    ? (backend as PropagatingSatBackend)
    : undefined;
  const variables: Literal[] = [];
  const clauses: Clause[] = [];
  const propagator = hooked && new ClausePropagator(hooked, variables);
  if (propagator !== undefined) hooked?.connect(propagator);
  for (const { kind, literals } of steps) {
    hooked?.backtrackToRoot();
    while (literals.some((literal) => literal >> 1 >= variables.length)) {
      const literal = backend.newVariable();
      if (literal !== 2 * variables.length) return `newVariable returned ${literal}, not ${2 * variables.length}`;
      hooked?.observe(literal);
      variables.push(literal);
    }
    if (kind !== "solve") {
      clauses.push(literals);
      const borrowed = [...literals];
      if (kind === "addClause") backend.addClause(borrowed);
      else propagator?.[kind].push(literals);
      // Engines reuse their arrays, so a backend that keeps this one is found out.
      borrowed.length = 0;
      continue;
    }
    const status = solveInTurns(backend, literals, budget);
    if (status !== "sat" && status !== "unsat") return `solve returned ${status}`;
    const fault =
      status === "sat"
        ? judgeModel(backend, [...clauses, ...literals.map((literal) => [literal])], variables)
        : judgeRefutation(backend.failedAssumptions(), clauses, literals, variables.length);
    if (fault !== undefined) return fault;
  }
  return undefined;
}

function printStep({ kind, literals }: Step): string {
  const list = `[${literals.join(", ")}]`;
  if (kind === "eager") return `the propagator implies from ${list}`;
  return kind === "lazy" ? `the propagator adds ${list} once a final check violates it` : `${kind}(${list})`;
}

/**
 * Checks a SAT backend on random incremental sessions, 300 by default: answers, models, failed assumptions, pauses, and the
 * propagator hook if it claims one. Throws a `PluginFault` with a shrunk sequence of calls.
 */
export function checkSatBackend(backend: Plugin<SatBackend>, { seed = 0, runs = 300 }: SamplingOptions = {}): void {
  requireKind(backend, SatBackendToken);
  const random = new Random(seed);
  const { propagator } = instantiate(backend).part.capabilities;
  const faultIn = (steps: readonly Step[]): string | undefined => faultOf(() => play(backend, steps));
  for (let run = 0; run < runs; run++) {
    const script = randomScript(random, propagator && run % 2 === 1);
    if (faultIn(script) === undefined) continue;
    const smallest = shrink(script, simplerScripts, (candidate) => faultIn(candidate) !== undefined);
    throw new PluginFault(
      `the SAT backend "${backend.name}" failed: ${faultIn(smallest)}`,
      smallest.map(printStep).join("\n"),
    );
  }
}
