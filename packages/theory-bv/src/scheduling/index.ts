import {
  type Budget,
  type Contender,
  formulasOf,
  type Plugin,
  plugin,
  type Query,
  ScheduleToken,
  ServicesToken,
  type Turn,
} from "@polysat/core";
import { type Allotment, allotmentsFor } from "./allotments.js";
import { featuresOf } from "./features.js";

const FIRST_CLOCK = 200_000;
const HEAD_START_RATE = 4;
const GROWTH = 1.5;
/** A shorter turn would not repay the cost of switching. */
const LEAST_TURN = 20_000;
/** The share of an engine that this schedule does not know. */
const GUEST_SHARE = 0.5;

/** A clock grows by rounds, and in each round every engine catches up with what its allotment allows by then. */
function* turns(query: Query, engines: readonly Contender[], budget: Budget): Generator<Turn> {
  const known = allotmentsFor(featuresOf(formulasOf(query), budget));
  const guests = engines.filter(({ name }) => !known.some(({ engine }) => engine === name));
  const allotments: Allotment[] = [
    ...known,
    ...guests.map(({ name }) => ({ engine: name, share: GUEST_SHARE, burst: 0, setUp: 0 })),
  ];
  // The first round must cover the whole head start of the engine that is listed first.
  for (let clock = Math.max(FIRST_CLOCK, known[0].burst / HEAD_START_RATE); Number.isFinite(clock); clock *= GROWTH) {
    for (const { engine: name, share, burst, setUp } of allotments) {
      const engine = engines.find((candidate) => candidate.name === name);
      if (engine === undefined || engine.retired) continue;
      const work = share * clock + Math.min(burst, HEAD_START_RATE * clock) - engine.spent;
      if (work >= Math.max(LEAST_TURN, engine.spent === 0 ? setUp : 0)) yield { engine, work };
    }
  }
}

/** The schedule of the default preset. It orders and weighs the engines by cheap features of the query. */
export const scheduling: readonly Plugin[] = [
  plugin(ScheduleToken, {
    name: "feature-schedule",
    summary: "gives the engines growing turns, weighted by the query's mix of operations",
    create(injector) {
      const { budget } = injector.get(ServicesToken);
      return { turns: (query, engines) => turns(query, engines, budget) };
    },
  }),
];
