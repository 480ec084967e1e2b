import { resolve } from "node:path";
import type { Configuration } from "@polysat/core";
import { withChanges } from "../host/changes.js";
import { loadConfiguration } from "../host/config-file.js";
import { preset } from "../presets.js";
import { type RaceOptions, withRace } from "./racing.js";

export type { RaceOptions };

/**
 * A configuration that races engines and seeds on worker threads once a check proves hard. Code cannot pass between threads,
 * so it starts from what each thread can load by itself: a `preset`, or the path of a module as for `polysat --config`.
 */
export async function threadedConfiguration(options: RaceOptions): Promise<Configuration> {
  const { threads } = options;
  if (!Number.isInteger(threads) || threads < 1)
    throw new RangeError(`threads must be a positive integer, not ${threads}`);
  const config = options.config === undefined ? undefined : resolve(options.config);
  const single = config === undefined ? preset(options.preset) : await loadConfiguration(config, options.preset);
  return threads === 1 ? withChanges(single, options) : withRace(single, { ...options, config });
}
