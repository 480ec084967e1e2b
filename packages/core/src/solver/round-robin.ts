import type { Schedule } from "../interfaces/engine.js";

const FIRST_TURN = 1_000_000;

/** Equal turns in the order of the configuration, doubling each round. */
export const roundRobin: Schedule = {
  *turns(_query, engines) {
    for (let work = FIRST_TURN; ; work *= 2) {
      for (const engine of engines) yield { engine, work };
    }
  },
};
