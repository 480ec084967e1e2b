// A whole solver from this package and toys, so that these tests need no other package.
import {
  Configuration,
  CoreSolver,
  cdclEngine,
  EGraphToken,
  EngineToken,
  Operator,
  plugin,
  SatBackendToken,
  ServicesToken,
  TheoryContextToken,
  TheoryToken,
  TrailToken,
} from "@polysat/core";
import { ToyBackend } from "./toys/backend.js";
import { digitFamily } from "./toys/digits.js";
import { ToyEGraph } from "./toys/egraph.js";

/** The CDCL(T) loop, without a theory, a rewrite or a pass. */
export function toyEngine({ propagator = true, backends = [] } = {}) {
  const createBackend = (injector) => {
    backends.push(new ToyBackend(injector.get(ServicesToken).budget, { propagator, cores: true }));
    return backends.at(-1);
  };
  const createEGraph = (injector) => new ToyEGraph(injector.get(TrailToken), injector.get(ServicesToken).terms);
  return new Configuration().add(
    cdclEngine("search"),
    plugin(SatBackendToken, { name: "toy-backend", create: createBackend }),
    plugin(EGraphToken, { name: "toy-egraph", create: createEGraph }),
  );
}

const markOp = new Operator({ name: "mark", arity: 1, sort: ({ table }) => table.bool, evaluate: ([value]) => value });

/** An atom of a `scripted` theory. It means the same as its argument, so a model needs both to agree. */
export const mark = (formula) => formula.table.apply(markOp, [formula]);

/** A theory of `mark` that does nothing but what `methods` makes of its context. */
export function scripted(methods, name = "scripted") {
  const create = (injector) => ({
    sorts: [],
    claims: (term) => term.op === markOp,
    register() {},
    finalCheck: () => "consistent",
    value: () => false,
    ...methods(injector.get(TheoryContextToken)),
  });
  return plugin(TheoryToken, { name, create });
}

/** An engine of the methods that `methods` makes of the solver's services. */
export function engine(name, methods) {
  return plugin(EngineToken, { name, create: (injector) => methods(injector.get(ServicesToken)) });
}

/** A solver that checks contracts, with some symbols. */
export function solverOf(configuration, options = {}) {
  const solver = new CoreSolver(configuration, { checkContracts: true, ...options });
  const { terms } = solver;
  const digit = terms.sort(digitFamily);
  const [p, q, r] = [..."pqr"].map((name) => terms.variable(name, terms.bool));
  const [x, y, z] = [..."xyz"].map((name) => terms.variable(name, digit));
  const symbol = terms.declareFunction("f", [digit], digit);
  const heard = (name) => {
    const events = [];
    solver.events.on(name, (event) => events.push(event));
    return events;
  };
  return {
    ...{ solver, terms, digit, p, q, r, x, y, z, symbol, heard },
    f: (arg) => terms.apply(symbol, [arg]),
    n: (value) => terms.constant(digit, BigInt(value)),
    count: (name) => solver.statistics.toJSON()[name] ?? 0,
    /** Asserts the formulas for good, and checks. */
    check(...formulas) {
      for (const formula of formulas) solver.assert(formula);
      return solver.check();
    },
  };
}
