import { type Injector, type Plugin, plugin } from "../composition/plugin.js";
import {
  EGraphPluginToken,
  EGraphToken,
  EngineToken,
  SatBackendToken,
  ServicesToken,
  TheoryContextToken,
  TheoryToken,
  TrailToken,
} from "../composition/tokens.js";
import { type Engine, formulasOf, type Outcome, type Query } from "../interfaces/engine.js";
import type { Literal } from "../interfaces/literal.js";
import { runForTurn, type Steps } from "../runtime/steps.js";
import { eqOp, notOp } from "../terms/boolean.js";
import type { Term } from "../terms/term.js";
import { Scopes } from "./scopes.js";
import { Search } from "./search.js";
import { Snapshots } from "./snapshots.js";
import { TheoryPropagator } from "./theory-propagator.js";

class CdclEngine implements Engine {
  private readonly search: Search;
  private readonly propagator: TheoryPropagator;
  private readonly scopes: Scopes;
  private query: Query | undefined;
  /** What is left of turning the query or its facts into clauses. */
  private loading: Steps | undefined;
  private activations: Literal[] = [];
  private assumptions: Literal[] = [];
  private factsSeen = 0;

  constructor(injector: Injector) {
    const search = injector.get(TheoryContextToken) as Search;
    const plugins = injector.all(EGraphPluginToken);
    for (const { part } of plugins) search.egraph.attach(part);
    const theories = injector.all(TheoryToken);
    search.theories.install(theories);
    search.bridge.listenForTheories();
    const snapshots = search.services.checkContracts ? new Snapshots([...plugins, ...theories]) : undefined;
    this.search = search;
    this.propagator = new TheoryPropagator(search, snapshots);
    this.scopes = new Scopes(search);
    search.sat.connect(this.propagator);
  }

  solve(query: Query): Outcome {
    const { sat, inferences, combination, services } = this.search;
    if (query !== this.query) {
      this.loading?.return();
      this.query = query;
      this.loading = this.load(query);
    }
    // Facts are taken at level 0, so they wait for the end of a step that is paused.
    if (this.factsSeen < query.facts.length && !sat.isMidStep) this.loading ??= this.loadFacts(query);
    if (this.loading !== undefined && !runForTurn(this.loading, services.budget).done) return { status: "paused" };
    this.loading = undefined;
    inferences.searching = true;
    const status = sat.solve([...this.activations, ...this.assumptions]);
    inferences.searching = false;
    if (status === "paused") return { status };
    if (status === "sat") return { status, model: combination.model() };
    if (status === "unknown") {
      return { status: "gave-up", reason: this.propagator.reasonForGivingUp ?? "the SAT backend gave up" };
    }
    const failed = new Set(sat.failedAssumptions());
    return { status, core: query.assumptions.filter((_, i) => failed.delete(this.assumptions[i])) };
  }

  takeFacts(): readonly Term[] {
    const { search } = this;
    if (search.sat.isMidStep) return [];
    const units = this.propagator.units.splice(0).map((literal) => search.formula(literal) as Term);
    const encoded = search.theories.all.flatMap(({ part }) => part.takeFacts?.() ?? []);
    return units.concat(encoded).filter((fact) => this.isPortable(fact.op === notOp ? fact.args[0] : fact));
  }

  isStale(query: Query): boolean {
    return this.scopes.isMostlyDead(query.frames);
  }

  private *load(query: Query): Steps {
    this.search.sat.backtrackToRoot();
    this.search.assertions = formulasOf(query);
    this.factsSeen = 0;
    this.propagator.reasonForGivingUp = undefined;
    yield* this.search.internalizer.tieAtoms();
    this.activations = yield* this.scopes.load(query.frames);
    this.assumptions = yield* this.scopes.assume(query.assumptions);
    yield* this.loadFacts(query);
  }

  private *loadFacts({ facts }: Query): Steps {
    this.search.sat.backtrackToRoot();
    while (this.factsSeen < facts.length) yield* this.scopes.assert(facts[this.factsSeen++]);
  }

  /** Whether other engines can read the atom: it is part of the query, or equates parts of it. */
  private isPortable(atom: Term): boolean {
    const { internalizer } = this.search;
    if (internalizer.isFromInput(atom)) return true;
    return atom.op === eqOp && atom.args.every((side) => side.value !== undefined || internalizer.isFromInput(side));
  }
}

/** An engine that runs the CDCL(T) loop with the SAT backend, e-graph and theories that take part under this name. */
export function cdclEngine(name: string, summary = "the CDCL(T) loop"): Plugin<Engine> {
  return plugin(EngineToken, {
    name,
    summary,
    needs: [SatBackendToken, EGraphToken],
    create: (injector) => new CdclEngine(injector),
  });
}

/** The context of one engine's theories. */
export function theoryContext(engine: string): Plugin {
  return plugin(TheoryContextToken, {
    name: `context of ${engine}`,
    engines: [engine],
    create: (injector) =>
      new Search(
        engine,
        injector.get(SatBackendToken),
        injector.get(EGraphToken),
        injector.get(TrailToken),
        injector.get(ServicesToken),
      ),
  });
}
