import {
  type Configuration,
  type Contender,
  type Engine,
  EngineToken,
  formulasOf,
  type Model,
  type Operator,
  type Outcome,
  option,
  plugin,
  type Query,
  type Schedule,
  type Services,
  ServicesToken,
  type Term,
  Token,
  type Turn,
} from "@polysat/core";
import { type Changes, withChanges } from "../host/changes.js";
import type { ConfigurationSource } from "../host/config-file.js";
import { describeError } from "../host/failure.js";
import { printScript } from "../smtlib/print-script.js";
import { symbolsOf } from "../smtlib/terms/free-symbols.js";
import { type Report, unpackModel } from "./messages.js";
import { Racer } from "./racer.js";
import { wrapSchedule } from "./wrap-schedule.js";

/** How to race. */
export interface RaceOptions extends ConfigurationSource, Changes {
  /** The number of threads, the caller's included. */
  readonly threads: number;
  /** Hears of a worker that failed, with the original error as `cause`. The check goes on. Default: a line on stderr. */
  readonly onError?: (error: Error) => void;
}

const ENGINE = "threads";
/** A worker's answer waits for this much work at most, a small part of what the worker took to start. */
const WORK_BETWEEN_POLLS = 1_000_000;

const delay = option("threads.delay", {
  default: 8_000_000,
  meaning: "the work after which a check starts its workers; about what one takes to start",
});
const dominantShare = option("threads.dominant-share", {
  default: 0.7,
  max: 1,
  meaning: "with this share of the work, an engine gets a second seed instead of leaving a worker to the others",
});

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
      const model = this.checkedModel(report, formulasOf(query));
      if (model !== undefined) return { status: "sat", model };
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

  /** A plugin's values may not survive the copy to this thread. */
  private checkedModel(report: Report & { status: "sat" }, formulas: readonly Term[]): Model | undefined {
    let cause: unknown = "its model does not hold after the copy between threads";
    try {
      const model = unpackModel(report.model, this.symbols, formulas);
      if (formulas.every((formula) => model.evaluate(formula))) return model;
    } catch (error) {
      cause = error;
    }
    this.reportFailure(cause);
    return undefined;
  }

  private readonly reportFailure = (cause: unknown): void => {
    const { onError = ({ message }) => console.error(`polysat: ${message}`) } = this.options;
    this.services.statistics.count("threads.failed");
    onError(new Error(`a worker thread failed: ${describeError(cause)}`, { cause }));
  };

  /** Returns the engine that stays, once the workers have been started. */
  private startIfHard(query: Query, engines: readonly Contender[]): Contender | undefined {
    const total = engines.reduce((sum, { spent }) => sum + spent, 0);
    const [leader] = engines.filter(({ retired }) => !retired).sort((a, b) => b.spent - a.spent);
    const { options, services } = this;
    if (total < services.options.get(delay) || leader === undefined) return undefined;
    const formulas = formulasOf(query);
    this.symbols = symbolsOf(formulas);
    const script = printScript(formulas, { symbols: this.symbols });
    const { preset, config, without } = options;
    // A worker runs no race, so it does not know these options.
    const { [delay.name]: _delay, [dominantShare.name]: _share, ...set } = options.set ?? {};
    const task = { preset, config, without, set, script, assumptions: query.assumptions.length };
    for (let i = 1; i < options.threads; i++) {
      const skipped = i === 1 && leader.spent < services.options.get(dominantShare) * total ? leader.name : undefined;
      try {
        this.racers.push(new Racer({ ...task, seed: services.seed + i, skipped }, this.reportFailure));
        services.statistics.count("threads.started");
      } catch (error) {
        // The system may refuse a thread, and this one can do all the work.
        services.statistics.count("threads.refused");
        this.reportFailure(error);
      }
    }
    return leader;
  }
}

const RaceToken = new Token<Race>("race", { scope: "solver" });

/** The configuration with its changes, and with workers. The options must name the same source, for them to load. */
export function withRace(configuration: Configuration, options: RaceOptions): Configuration {
  const single = withChanges(configuration, { without: options.without });
  const racing = wrapSchedule(single, (inner, injector) => {
    const race = injector.get(RaceToken);
    return { prepare: inner.prepare?.bind(inner), turns: (query, engines) => race.turns(inner, query, engines) };
  }).add(
    plugin(RaceToken, {
      name: "race",
      summary: `${options.threads} threads`,
      options: [delay, dominantShare],
      create: (injector) => new Race(options, injector.get(ServicesToken)),
    }),
    plugin(EngineToken, {
      name: ENGINE,
      summary: "passes on the answers of worker threads",
      create: (injector) => injector.get(RaceToken),
    }),
  );
  return withChanges(racing, { set: options.set });
}
