import { ConfigurationError } from "../errors.js";

/**
 * The error for a part that was made with another copy of the library. Tokens, operators and sort families go by identity,
 * so such a part would never be used.
 */
export function fromAnotherCopy(part: string): ConfigurationError {
  return new ConfigurationError(
    `${part} is built on another copy of PolySAT than this solver. If one imports "polysat" and the other ` +
      '"@polysat/...", make them one copy with: npm install polysat@npm:@polysat/frontends. ' +
      "Otherwise keep one of the versions that this lists: npm ls polysat @polysat/core",
  );
}
