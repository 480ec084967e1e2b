import {
  type Contender,
  formulasOf,
  type Plugin,
  plugin,
  type Query,
  runToEnd,
  ScheduleToken,
  ServicesToken,
  type Steps,
  type Turn,
} from "@polysat/core";
import { moveOptions } from "../slicing/options.js";
import { type Allotment, allotmentsFor } from "./allotments.js";
import { type Features, featuresOf } from "./features.js";
import { type ScheduleTuning, scheduleOptions } from "./options.js";

export { widthLimit } from "./width-limit.js";

/** A clock grows by rounds, and in each round every engine catches up with what its allotment allows by then. */
function* turns(features: Features, engines: readonly Contender[], tuning: ScheduleTuning): Generator<Turn> {
  const { firstClock, growth, headStartRate, leastTurn, guestShare } = tuning;
  const known = allotmentsFor(features, tuning);
  const guests = engines.filter(({ name }) => !known.some(({ engine }) => engine === name));
  const allotments: Allotment[] = [
    ...known,
    ...guests.map(({ name }) => ({ engine: name, share: guestShare, burst: 0, setUp: 0 })),
  ];
  // The first round must cover the whole head start of the engine that is listed first.
  for (let clock = Math.max(firstClock, known[0].burst / headStartRate); Number.isFinite(clock); clock *= growth) {
    for (const { engine: name, share, burst, setUp } of allotments) {
      const engine = engines.find((candidate) => candidate.name === name);
      if (engine === undefined || engine.retired) continue;
      const work = share * clock + Math.min(burst, headStartRate * clock) - engine.spent;
      if (work >= Math.max(leastTurn, engine.spent === 0 ? setUp : 0)) yield { engine, work };
    }
  }
}

/** The schedule of the default preset. It orders and weighs the engines by cheap features of the query. */
export const scheduling: readonly Plugin[] = [
  plugin(ScheduleToken, {
    name: "feature-schedule",
    summary: "gives the engines growing turns, weighted by the query's mix of operations",
    options: [...Object.values(scheduleOptions), ...Object.values(moveOptions)],
    create(injector) {
      const services = injector.get(ServicesToken);
      const tuning = services.options.read(scheduleOptions);
      const studied = new WeakMap<Query, Features>();
      function* prepare(query: Query): Steps {
        if (!studied.has(query)) studied.set(query, yield* featuresOf(formulasOf(query), tuning.wideBits, services));
      }
      return {
        prepare,
        turns(query, engines) {
          runToEnd(prepare(query));
          return turns(studied.get(query) as Features, engines, tuning);
        },
      };
    },
  }),
];
