import type { Configuration } from "@polysat/core";
import { type ProverOptions, proverConfiguration } from "@polysat/saturation";
import { type Changes, withChanges } from "../host/changes.js";

/** The prover that the flags of the command line describe. */
export function proverConfigurationFor(
  flags: ProverOptions & Changes & { readonly sdMatches?: number },
): Configuration {
  return withChanges(proverConfiguration({ ...flags, maxMatches: flags.sdMatches }), flags);
}
