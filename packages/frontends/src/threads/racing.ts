import {
  type Configuration,
  type Contender,
  type Engine,
  EngineToken,
  formulasOf,
  type Operator,
  type Outcome,
  plugin,
  type Query,
  type Schedule,
  type Services,
  ServicesToken,
  Token,
  type Turn,
} from "@polysat/core";
import type { ConfigurationSource } from "../host/config-file.js";
import { printScript, symbolsOf } from "../smtlib/print-script.js";
import { unpackModel } from "./messages.js";
import { Racer } from "./racer.js";
import { wrapSchedule } from "./wrap-schedule.js";

/** How to race. */
export interface RaceOptions extends ConfigurationSource {
  /** The number of threads, the caller's included. */
  readonly threads: number;
}

const ENGINE = "threads";
/** A check is hard after so much work, which is about what a worker takes to start. */
const HARD = 8_000_000;
const WORK_BETWEEN_POLLS = 1_000_000;
/** An engine with this share of the work is so likely the best that a second seed of it beats the other engines alone. */
const DOMINANT_SHARE = 0.7;

/**
 * The workers of a check: an engine that passes on their answers, and a schedule that starts and polls them. The engine
 * that has worked most stays on this thread. The first worker takes the others, and further workers take other seeds.
 */
class Race implements Engine {
  private racers: Racer[] = [];
  private symbols: Operator[] = [];

  constructor(
    private readonly options: RaceOptions,
    private readonly services: Services,
  ) {}

  solve(query: Query): Outcome {
    for (const racer of this.racers) {
      const report = racer.poll();
      if (report?.status === "unsat") return { status: "unsat", core: report.core.map((i) => query.assumptions[i]) };
      if (report?.status !== "sat") continue;
      // A plugin's values may not survive the copy to this thread.
      const model = unpackModel(report.model, this.symbols);
      if (formulasOf(query).every((formula) => model.evaluate(formula))) return { status: "sat", model };
    }
    return { status: "paused" };
  }

  *turns(inner: Schedule, query: Query, engines: readonly Contender[]): Generator<Turn> {
    const own = engines.filter(({ name }) => name !== ENGINE);
    const poll = { engine: engines.find(({ name }) => name === ENGINE) as Contender, work: 1 };
    let leader: Contender | undefined;
    try {
      for (const { engine, work } of inner.turns(query, own)) {
        if (own.every(({ retired }) => retired)) return;
        for (const end = engine.spent + work; engine.spent < end && !engine.retired; ) {
          if (leader !== undefined && engine !== leader && !leader.retired && this.racers[0]?.isWorking) break;
          yield { engine, work: Math.min(WORK_BETWEEN_POLLS, end - engine.spent) };
          if (leader === undefined) leader = this.startIfHard(query, own);
          else yield poll;
        }
      }
    } finally {
      for (const racer of this.racers.splice(0)) racer.stop();
    }
  }

  /** Returns the engine that stays, once the workers have been started. */
  private startIfHard(query: Query, engines: readonly Contender[]): Contender | undefined {
    const total = engines.reduce((sum, { spent }) => sum + spent, 0);
    const [leader] = engines.filter(({ retired }) => !retired).sort((a, b) => b.spent - a.spent);
    if (total < HARD || leader === undefined) return undefined;
    const { options, services } = this;
    const formulas = formulasOf(query);
    this.symbols = symbolsOf(formulas);
    const script = printScript(formulas, { symbols: this.symbols });
    const task = { preset: options.preset, config: options.config, script, assumptions: query.assumptions.length };
    for (let i = 1; i < options.threads; i++) {
      const without = i === 1 && leader.spent < DOMINANT_SHARE * total ? leader.name : undefined;
      try {
        this.racers.push(new Racer({ ...task, seed: services.seed + i, without }));
        services.statistics.count("threads.started");
      } catch {
        // The system may refuse a thread, and this one can do all the work.
        services.statistics.count("threads.refused");
      }
    }
    return leader;
  }
}

const RaceToken = new Token<Race>("race", { scope: "solver" });

/** The configuration with workers added. The options must describe the same configuration, for the workers to load. */
export function withRace(configuration: Configuration, options: RaceOptions): Configuration {
  return wrapSchedule(configuration, (inner, injector) => {
    const race = injector.get(RaceToken);
    return { turns: (query, engines) => race.turns(inner, query, engines) };
  }).add(
    plugin(RaceToken, {
      name: "race",
      summary: `${options.threads} threads`,
      create: (injector) => new Race(options, injector.get(ServicesToken)),
    }),
    plugin(EngineToken, {
      name: ENGINE,
      summary: "passes on the answers of worker threads",
      create: (injector) => injector.get(RaceToken),
    }),
  );
}
